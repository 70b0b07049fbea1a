namespace VRNotebooks;

/// <summary>
/// A scheme whose points depend on each other, so that their own spread says nothing of the error. It is randomised
/// several times over, independently, and the error comes from the spread of those replicates' means.
/// </summary>
internal abstract record ReplicatedScheme : Scheme
{
    private const int MostReplicates = 10_000_000;
    private const long MostPoints = 1L << 31;

    protected ReplicatedScheme(int replicates)
    {
        Require.That(replicates >= 2, nameof(replicates),
            $"The error comes from the spread between replicates, so there must be at least 2, not {replicates}. "
            + $"16 or 32 is usual.");
        Replicates = (int)Require.Between(replicates, 2, MostReplicates);
    }

    public int Replicates { get; private init; }

    public override bool MayConvergeFaster => true;

    public sealed override Layout Lay(long n, Pairing? pairing)
    {
        long points = Design.DivideUp(Points(n, pairing), Replicates);
        Require.That(points <= MostPoints, nameof(n),
            $"A {Name} replicate holds at most {MostPoints:N0} points, but this one would need {points:N0}. "
            + $"Ask for more replicates.");
        return Layout.Replicated(NewDesign(points, pairing));
    }

    /// <summary>A replicate is one unit, so a fit needs many of them, however small.</summary>
    public override Layout LayPilot(long n, Pairing? pairing, int coefficients) =>
        (this with { Replicates = Math.Max(32, 8 * coefficients) }).Lay(n, pairing);

    /// <summary>The design, with at least this many points in each replicate.</summary>
    protected abstract Design NewDesign(long points, Pairing? pairing);
}
