namespace VRNotebooks.Interactive;

/// <summary>The runs of an answer on one problem with one budget.</summary>
internal sealed record Trial(double Parameter, int Budget, Benchmark Benchmark)
{
    public List<TrialRun> Runs { get; } = [];
}

internal readonly record struct TrialRun(double Value, double Error);
