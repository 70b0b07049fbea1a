using System.Numerics;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Independently shifted copies of a rank-1 lattice, folded by the tent transform. Each has n / replicates points,
    /// rounded up to a power of two, and their means give the error. The points come in mirrored pairs already.
    /// </summary>
    /// <param name="replicates">More give a steadier error; fewer, a smaller one.</param>
    /// <param name="first">
    /// The inputs that matter most, to get the first and best coordinates. The rest follow in the order of
    /// <see cref="Inputs"/>.
    /// </param>
    /// <example><code>
    /// RandomVariable[] u = Uniforms(5);
    /// Console.WriteLine(Mean(Cos(Sum(u))).Lattice().Run(16_384, seed: 1));
    /// </code></example>
    public Estimator Lattice(int replicates = 32, IReadOnlyList<RandomVariable>? first = null) =>
        WithScheme(new LatticeSampling(replicates), first ?? []);
}

/// <summary>
/// The m points i z / m, modulo 1, for a vector z of odd numbers. They average every wave exp(2πi h·x) to 0, except
/// those with h·z a multiple of m, so they suit a periodic model. The tent u = 1 - |2x - 1| keeps a uniform uniform, and
/// gives any model equal values on opposite faces. One uniform shift of all the points makes the estimate unbiased.
/// For a smooth model its error falls nearly as 1 / m² (Hickernell, 2002).
/// </summary>
internal sealed record LatticeSampling(int Replicates) : ReplicatedScheme(Replicates)
{
    public override string Name => "lattice";

    public override IEnumerable<EstimateWarning> Diagnose(Diagnosis diagnosis)
    {
        EstimateWarning[] usual = [.. base.Diagnose(diagnosis)];
        bool isTrusted = usual.Length == 0 && !diagnosis.HasDoubts;
        return isTrusted && new FalseAgreement(diagnosis).IsSuspected() ? [FalseAgreement.Warning] : usual;
    }

    protected override Design NewDesign(long points, Pairing? pairing) =>
        new LatticeDesign((long)BitOperations.RoundUpToPowerOf2((ulong)points), Replicates, pairing);
}
