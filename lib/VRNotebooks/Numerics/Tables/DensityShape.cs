namespace VRNotebooks;

/// <summary>A density known up to a constant, by its logarithm between two ends, which may be infinite.</summary>
internal sealed record DensityShape(Func<double, double> Log, double Lower, double Upper)
{
    /// <summary>Whether it is known to have at most one peak inside its range, so that a coarse search will do.</summary>
    public bool IsSimple { get; init; }

    /// <summary>The power of a <see cref="PowerTail"/> at the lower end, where it is known exactly.</summary>
    public double? LowerPower { get; init; }

    /// <summary>The same at the upper end.</summary>
    public double? UpperPower { get; init; }

    public DensityShape Within(double from, double to) => this with
    {
        Lower = from,
        Upper = to,
        LowerPower = from == Lower ? LowerPower : null,
        UpperPower = to == Upper ? UpperPower : null,
    };
}
