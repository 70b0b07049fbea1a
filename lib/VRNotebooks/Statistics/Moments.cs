using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>The count, mean, spread, skew and range of a sample, in a form that merges without cancellation.</summary>
internal readonly record struct Moments(
    long Count, double Mean, double SquaredDeviations, double CubedDeviations, double Min, double Max)
{
    public double Variance => Count > 1 ? SquaredDeviations / (Count - 1) : double.NaN;

    /// <summary>The moments of both samples together (Chan, Golub and LeVeque's update, and Pébay's for cubes).</summary>
    [MethodImpl(Compiled.Inline)]
    public Moments Merge(in Moments other)
    {
        if (Count == 0)
            return other;
        long count = Count + other.Count;
        double gap = other.Mean - Mean;
        double share = (double)other.Count / count;
        double squares = SquaredDeviations + other.SquaredDeviations + gap * gap * share * Count;
        double cubes = CubedDeviations + other.CubedDeviations
            + gap * gap * gap * share * Count * (1 - 2 * share)
            + 3 * gap * ((1 - share) * other.SquaredDeviations - share * SquaredDeviations);
        double min = double.MinNative(Min, other.Min);
        double max = double.MaxNative(Max, other.Max);
        return new(count, Mean + gap * share, squares, cubes, min, max);
    }
}

/// <summary>
/// Moments of values that were multiplied by a scale, read in the values' own units. It holds no square, so nothing
/// overflows.
/// </summary>
internal readonly record struct Spread(long Count, double Mean, double Deviation, double Min, double Max)
{
    public Spread(Moments moments, double scale)
        : this(
            moments.Count,
            moments.Mean / scale,
            Math.Sqrt(moments.Variance) / scale,
            moments.Min / scale,
            moments.Max / scale)
    {
    }

    public bool IsFlat => Min == Max;

    /// <summary>The largest distance from the mean, in standard deviations.</summary>
    public double Reach => Math.Max(Max - Mean, Mean - Min) / Deviation;

    /// <summary>(Sum of x)^2 / (sum of x^2): for weights, Kish's effective sample size.</summary>
    public double EffectiveCount => Mean == 0 ? 0 : Count / (1 + Math.Pow(Deviation / Mean, 2) * (Count - 1) / Count);
}
