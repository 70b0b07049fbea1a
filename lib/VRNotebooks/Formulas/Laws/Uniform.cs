using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new input, uniform on (0, 1). It is never 0 or 1.</summary>
    public static RandomVariable Uniform() => Uniform(0, 1);

    /// <summary>A new input, uniform between a and b.</summary>
    public static RandomVariable Uniform(double a, double b)
    {
        Require.That(a < b && double.IsFinite(b - a), nameof(b),
            $"A uniform law needs finite ends with a below b, but they are {a} and {b}.");
        return RandomVariable.Input(new UniformLaw(a, b));
    }

    /// <summary>Several new independent inputs, uniform on (0, 1).</summary>
    public static RandomVariable[] Uniforms(int count) => Several(count, Uniform);
}

internal sealed record UniformLaw(double From, double To) : Law
{
    public override string Name => Invariant.Text($"Uniform({From:G6}, {To:G6})");

    public override double Lower => From;

    public override double Upper => To;

    public override RandomVariable Quantile(RandomVariable p) => From + (To - From) * p;

    public override RandomVariable UpperQuantile(RandomVariable q) => To - (To - From) * q;

    public override RandomVariable FromNormal(RandomVariable z) =>
        Quantile(Clamp(Phi(z), 1e-300, 1 - UnitInterval.Smallest));

    public override RandomVariable Distribution(RandomVariable x) => Clamp((x - From) / (To - From), 0, 1);

    public override RandomVariable Survival(RandomVariable x) => Clamp((To - x) / (To - From), 0, 1);

    protected override RandomVariable LogDensityInside(RandomVariable x) => -Math.Log(To - From);
}
