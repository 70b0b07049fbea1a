using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new standard normal input.</summary>
    public static RandomVariable Normal() => Normal(0, 1);

    /// <summary>A new normal input with the given mean and standard deviation.</summary>
    public static RandomVariable Normal(double mean, double sd) =>
        RandomVariable.Input(new NormalLaw(Require.Finite(mean), Require.Positive(sd)));

    /// <summary>Several new independent standard normal inputs: the steps of a path, say.</summary>
    public static RandomVariable[] Normals(int count) => Several(count, Normal);
}

internal sealed record NormalLaw(double Centre, double Scale) : SymmetricLaw(Centre, Scale)
{
    public static NormalLaw Standard { get; } = new(0, 1);

    public override string Name => Invariant.Text($"Normal({Centre:G6}, {Scale:G6})");

    public override RandomVariable FromNormal(RandomVariable z) => Centre + Scale * z;

    /// <summary>Between normal laws of one spread the squares cancel, and the ratio is linear.</summary>
    public override RandomVariable LogRatio(Law other, RandomVariable x)
    {
        if (other is not NormalLaw normal || normal.Scale != Scale)
            return base.LogRatio(other, x);

        double midpoint = (Centre + normal.Centre) / 2;
        double slope = (Centre - normal.Centre) / Scale / Scale;
        return (x - midpoint) * slope;
    }

    protected override RandomVariable StandardQuantile(RandomVariable p) => NormalQuantile(p);

    protected override RandomVariable StandardDistribution(RandomVariable x) => Phi(x);

    protected override RandomVariable StandardLogDensity(RandomVariable x) => x * x * -0.5 - Math.Log(2 * Math.PI) / 2;
}
