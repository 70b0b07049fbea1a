using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new Cauchy input.</summary>
    public static RandomVariable Cauchy(double location = 0, double scale = 1) =>
        RandomVariable.Input(new CauchyLaw(Require.Finite(location), Require.Positive(scale)));
}

/// <summary>The standard one has the density 1 / (π (1 + x²)).</summary>
internal sealed record CauchyLaw(double Centre, double Scale) : SymmetricLaw(Centre, Scale)
{
    public override string Name => Invariant.Text($"Cauchy({Centre:G6}, {Scale:G6})");

    // tan(π (p - 1/2)) as a quotient of sines, each of which keeps its relative accuracy.
    protected override RandomVariable StandardQuantile(RandomVariable p) =>
        Sin(Math.PI * (p - 0.5)) / Sin(Math.PI * Min(p, 1 - p));

    protected override RandomVariable StandardDistribution(RandomVariable x) => Atan2(1, -x) / Math.PI;

    protected override RandomVariable StandardLogDensity(RandomVariable x) => -Log1P(x * x) - Math.Log(Math.PI);
}
