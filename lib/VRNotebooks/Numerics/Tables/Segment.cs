namespace VRNotebooks;

/// <summary>A value that was found from a probability.</summary>
/// <param name="X">The value.</param>
/// <param name="Slope">Its derivative by what it was found from.</param>
/// <param name="Blur">How far rounding and noise may have moved it.</param>
/// <param name="Anchor">The anchor of the segment that it lies in.</param>
internal readonly record struct Located(double X, double Slope, double Blur, double Anchor);

/// <summary>
/// A density between two places, in a form that can be integrated. It is a function of the logarithm of the distance
/// from an anchor, which is an end of the range, a pole or 0. In that variable a pole and a heavy tail are both smooth.
/// </summary>
internal abstract class Segment(double anchor, double oneEnd, double otherEnd)
{
    public double Anchor { get; } = anchor;

    public double From { get; } = Math.Min(oneEnd, otherEnd);

    public double To { get; } = Math.Max(oneEnd, otherEnd);

    /// <summary>The logarithm of its integral.</summary>
    public double LogMass { get; protected init; }

    /// <summary>An estimate of the relative error of its integral.</summary>
    public double Error { get; set; }

    public abstract double LogDensity(double x);

    /// <summary>The share of its integral that lies below x, or above it.</summary>
    public abstract double Share(double x, bool below);

    /// <summary>The inverse of <see cref="Share"/>.</summary>
    public abstract Located Locate(double share, bool below);
}
