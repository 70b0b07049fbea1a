using MathNet.Numerics.RootFinding;

namespace VRNotebooks.Interactive;

/// <summary>A law on an interval, known by the shape of its density; the rest is found by quadrature.</summary>
internal sealed class SamplingLaw
{
    private readonly Func<double, double> shape;
    private readonly double mass;

    public SamplingLaw(Func<double, double> density, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(density);
        if (!(lower < upper && double.IsFinite(upper - lower)))
            throw new ArgumentException("The range must be finite, with lower < upper. Cut an infinite one where the density is negligible.", nameof(upper));

        (shape, Lower, Upper) = (density, lower, upper);
        mass = Quadrature.Open(x => density(x) is >= 0 and var value ? value : double.NaN, lower, upper);
        if (!(mass > 0 && double.IsFinite(mass)))
            throw new ArgumentException("The density must never be negative, and must have a positive, finite integral over its range.", nameof(density));
    }

    public double Lower { get; }

    public double Upper { get; }

    public bool Contains(double x) => x >= Lower && x <= Upper;

    public double Density(double x) => Contains(x) ? Formula(x) : 0;

    /// <summary>The density's formula, even outside the range.</summary>
    public double Formula(double x) => shape(x) / mass;

    /// <summary>E g(X). The function is not called where the density is zero.</summary>
    public double Mean(Func<double, double> g) =>
        Quadrature.Open(x => Density(x) is > 0 and var density ? density * g(x) : 0, Lower, Upper);

    public double Quantile(double p) => Brent.FindRoot(x => Below(x) - p, Lower, Upper, 1e-9, maxIterations: 1000);

    /// <summary>The point about which the law is symmetric, so that a draw can be mirrored.</summary>
    public double Centre()
    {
        double centre = Mean(x => x);
        if (Quadrature.Open(x => Math.Abs(Density(x) - Density(2 * centre - x)) is > 1e-6 and var gap ? gap : 0, Lower, Upper) > 1e-6)
            throw new ArgumentException("Antithetic pairs can be checked only under a symmetric density.");
        return centre;
    }

    /// <summary>The distribution function.</summary>
    public double Below(double x) => x <= Lower ? 0 : x >= Upper ? 1 : Quadrature.Open(Density, Lower, x);
}
