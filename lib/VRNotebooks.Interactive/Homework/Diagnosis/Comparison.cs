namespace VRNotebooks.Interactive;

/// <summary>One run of an answer that compares two systems, with every call of either written down.</summary>
/// <param name="size">The number of draws that each system should get.</param>
internal sealed class Comparison(int size)
{
    public int Size => size;

    /// <summary>The inputs on which the first system was run, in order.</summary>
    public List<Outputs> First { get; } = [];

    public List<Outputs> Second { get; } = [];

    public double Estimate { get; set; } = double.NaN;

    public double Error { get; set; } = double.NaN;

    public double[] FirstValues => [.. First.Select(input => input.First)];

    public double[] SecondValues => [.. Second.Select(input => input.Second)];
}

/// <summary>What both systems give on one input.</summary>
internal readonly record struct Outputs(double First, double Second);
