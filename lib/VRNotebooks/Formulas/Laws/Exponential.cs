using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new exponential input, with mean 1 / rate.</summary>
    public static RandomVariable Exponential(double rate = 1) =>
        RandomVariable.Input(new ExponentialLaw(Require.Positive(rate)));
}

/// <summary>P(X > x) = exp(-Rate x).</summary>
internal sealed record ExponentialLaw(double Rate) : Law
{
    public override string Name => Invariant.Text($"Exponential({Rate:G6})");

    public override double Lower => 0;

    public override RandomVariable Quantile(RandomVariable p) => Log1P(-p) * (-1 / Rate);

    public override RandomVariable UpperQuantile(RandomVariable q) => Log(q) * (-1 / Rate);

    public override RandomVariable Distribution(RandomVariable x) => 0 - ExpM1(-Rate * Max(x, 0));

    public override RandomVariable Survival(RandomVariable x) => Exp(-Rate * Max(x, 0));

    protected override RandomVariable LogDensityInside(RandomVariable x) => Math.Log(Rate) - Rate * x;
}
