using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new Laplace input, with density exp(-|x - location| / scale) / (2 scale).</summary>
    public static RandomVariable Laplace(double location = 0, double scale = 1) =>
        RandomVariable.Input(new LaplaceLaw(Require.Finite(location), Require.Positive(scale)));
}

internal sealed record LaplaceLaw(double Centre, double Scale) : SymmetricLaw(Centre, Scale)
{
    public override string Name => Invariant.Text($"Laplace({Centre:G6}, {Scale:G6})");

    protected override RandomVariable StandardQuantile(RandomVariable p) =>
        Log(2 * Min(p, 1 - p)) * (2 * (p < 0.5) - 1);

    protected override RandomVariable StandardDistribution(RandomVariable x)
    {
        RandomVariable tail = Exp(-Abs(x)) / 2;
        return If(x < 0, tail, 1 - tail);
    }

    protected override RandomVariable StandardLogDensity(RandomVariable x) => -Abs(x) - Math.Log(2);
}
