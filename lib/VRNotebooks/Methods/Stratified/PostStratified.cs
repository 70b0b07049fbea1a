namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Draws independently, then sorts the draws into equally likely strata of one input and weighs each stratum by its
    /// probability.
    /// </summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Console.WriteLine(Mean(Exp(u)).PostStratified(u, strata: 20).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator PostStratified(RandomVariable input, int strata)
    {
        Require.Between(strata, 1, Strata.MostListed);
        return WithScheme(new PostStratification(strata), [input]);
    }
}

/// <summary>
/// The stratified estimate, the sum of p_h times the stratum's mean, from draws that were not stratified. The counts
/// n_h are then random, but near n p_h, so for large n it is as good as proportional allocation.
/// </summary>
internal sealed record PostStratification(int Count) : Stratification
{
    // With more draws in a stratum than this, its mean is seldom skewed enough to repay the cost of finding out.
    private const int MostDrawsWithCubes = 5000;

    public override string Name => "post-stratified";

    /// <summary>The stratified input has the first coordinate, whose uniform tells the stratum.</summary>
    public override IEnumerable<RandomVariable> SortKeys => [RandomVariable.Coordinate(0)];

    public override void Check(Recipe recipe) => Require.That(recipe.Pairing is null, null,
        $"Post-stratification sorts single draws into strata, and a mirrored pair falls in two. "
        + $"Use Stratified, which mirrors within each stratum.");

    public override Layout Lay(long n, Pairing? pairing) => Sorted(n, Count);

    /// <summary>Where the pilot cannot put four draws in a stratum, coarser ones stand in.</summary>
    public override Layout LayPilot(long n, Pairing? pairing, int coefficients)
    {
        n = Math.Max(n, 8 * (coefficients + 1));
        return Sorted(n, (int)Math.Min(Count, n / 4));
    }

    public override Outcome Finish(Outcome outcome)
    {
        if (outcome.Terms is not StratifiedSummary { JoinedStrata: > 0 and var joined })
            return outcome;

        EstimateWarning sparse = EstimateWarning.Of(WarningKind.SparseStrata,
            $"{joined:N0} of the strata had fewer than two draws and were joined to their neighbours, which biases the "
            + $"estimate a little. Try fewer strata, a larger n, or Stratified.");
        return outcome with { Warnings = [.. outcome.Warnings, sparse] };
    }

    private static Layout Sorted(long n, int strata)
    {
        bool withCubes = n / strata <= MostDrawsWithCubes;
        return new(new SortedDesign(n), columns => new PostStratifiedTally(outputs: columns - 1, strata, withCubes));
    }

    /// <summary>Independent points, which are not the units, since they are sorted before they are averaged.</summary>
    private sealed class SortedDesign(long points) : Design(points, replicates: 1, pairing: null);
}
