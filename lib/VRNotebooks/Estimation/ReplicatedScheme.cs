namespace VRNotebooks;

/// <summary>
/// A scheme whose points depend on each other, so that their own spread says nothing of the error. It is randomised
/// several times over, independently, and the error comes from the spread of those replicates' means.
/// </summary>
internal abstract record ReplicatedScheme : Scheme
{
    private const int MostReplicates = 10_000_000;
    private const long MostPoints = 1L << 31;
    private const int FewestToFit = 128;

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

    public override IEnumerable<EstimateWarning> Diagnose(Diagnosis diagnosis)
    {
        bool areTooFew = Replicates - 1 < Asymmetry.FewestDegrees;

        // With one input, each replicate's mean hangs on its last cell, and a fit on a few dozen of them is biased.
        bool isFittedOnThem = diagnosis.Outcome.Terms.NominalDegrees < Replicates - 1;
        bool isFitBiased = isFittedOnThem && Replicates < FewestToFit && diagnosis.Outcome.Integrand.Coordinates == 1;
        if ((areTooFew || isFitBiased) && !diagnosis.HasDoubts && diagnosis.HasLongTail)
        {
            bool mayUsePilot = diagnosis.Outcome.Recipe.Find<Functional>() is null;
            string remedy = isFitBiased
                ? $"Use {FewestToFit} replicates or more{(mayUsePilot ? ", or fit the coefficients on a pilot" : "")}."
                : "Use 16 replicates or more.";
            yield return EstimateWarning.Of(WarningKind.Skewed,
                $"The model has a long tail, and {Replicates} replicates are too few to show how it skews their "
                + $"means, so the interval may be too narrow. {remedy}");
        }
    }

    /// <summary>The design, with at least this many points in each replicate.</summary>
    protected abstract Design NewDesign(long points, Pairing? pairing);
}
