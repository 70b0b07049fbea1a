using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new input whose logarithm is normal with mean mu and standard deviation sigma.</summary>
    public static RandomVariable LogNormal(double mu = 0, double sigma = 1) =>
        RandomVariable.Input(new LogNormalLaw(new NormalLaw(Require.Finite(mu), Require.Positive(sigma))));
}

internal sealed record LogNormalLaw(NormalLaw Logarithm) : Law
{
    public override string Name => "Log" + Logarithm.Name;

    public override double Lower => 0;

    public override RandomVariable Quantile(RandomVariable p) => Exp(Logarithm.Quantile(p));

    public override RandomVariable UpperQuantile(RandomVariable q) => Exp(Logarithm.UpperQuantile(q));

    public override RandomVariable FromNormal(RandomVariable z) => Exp(Logarithm.FromNormal(z));

    public override RandomVariable Distribution(RandomVariable x) => Logarithm.Distribution(Log(Max(x, 0)));

    public override RandomVariable Survival(RandomVariable x) => Logarithm.Survival(Log(Max(x, 0)));

    protected override RandomVariable LogDensityInside(RandomVariable x) =>
        If(x > 0, Logarithm.LogDensity(Log(x)) - Log(x), double.NegativeInfinity);
}
