using System.Numerics;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Independently scrambled Sobol nets of n / replicates points, rounded up to a power of two. Their means give the
    /// error.
    /// </summary>
    /// <param name="replicates">More give a steadier error; fewer, a smaller one.</param>
    /// <param name="first">
    /// The inputs that matter most, to get the first and best coordinates. The rest follow in the order of
    /// <see cref="Inputs"/>.
    /// </param>
    /// <example><code>
    /// RandomVariable[] u = Uniforms(5);
    /// Console.WriteLine(Mean(Cos(Sum(u))).Sobol().Run(16_384, seed: 1));
    /// </code></example>
    public Estimator Sobol(int replicates = 16, IReadOnlyList<RandomVariable>? first = null)
    {
        Estimator estimator = WithScheme(new SobolSampling(replicates), first ?? []);

        // Too many inputs are refused now, not at the run.
        _ = estimator.Recipe.Integrand;
        return estimator;
    }
}

/// <summary>
/// Randomised quasi-Monte Carlo. The first 2^k Sobol points are a net: every box of a certain volume, with sides that
/// are powers of 1/2, holds just its share of them. Scrambling their binary digits keeps that, and makes each point
/// uniform, so the estimate is unbiased. For a smooth model its error falls nearly as n^(-3/2) (Owen, 1997).
/// </summary>
internal sealed record SobolSampling(int Replicates) : ReplicatedScheme(Replicates)
{
    public override string Name => "Sobol";

    public override void CheckDimension(int coordinates) => Require.That(coordinates <= SobolAxis.Count, null,
        $"Sobol points reach {SobolAxis.Count:N0} dimensions, but this model needs {coordinates:N0}. "
        + $"Use LatinHypercube, which has no such limit.");

    /// <summary>Only a power of two of the points makes a net.</summary>
    protected override Design NewDesign(long points, Pairing? pairing) =>
        new SobolDesign((long)BitOperations.RoundUpToPowerOf2((ulong)points), Replicates, pairing);
}
