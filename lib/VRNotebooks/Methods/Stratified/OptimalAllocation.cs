namespace VRNotebooks;

/// <summary>How a stratified estimator shares its draws among the strata.</summary>
public enum Allocation
{
    /// <summary>In proportion to the strata's probabilities. It is never worse than plain sampling.</summary>
    Proportional,

    /// <summary>
    /// In proportion to probability times standard deviation (Neyman's rule), which a discarded pilot estimates.
    /// </summary>
    Optimal,
}

public static partial class MonteCarlo
{
    /// <summary>
    /// Neyman's allocation of n draws, in proportion to probability times standard deviation. Every stratum keeps two
    /// draws, and a tenth of its proportional share.
    /// </summary>
    /// <example><code>
    /// long[] draws = OptimalAllocation(probabilities: [0.9, 0.1], deviations: [1, 9], n: 1000);
    /// Console.WriteLine(string.Join(", ", draws));
    /// </code></example>
    public static long[] OptimalAllocation(IEnumerable<double> probabilities, IEnumerable<double> deviations, long n)
    {
        double[] shares = Require.Probabilities(probabilities, zeroAllowed: false);
        double[] spreads = [.. deviations];
        bool areDeviations = Array.TrueForAll(spreads, spread => spread >= 0 && double.IsFinite(spread));
        Require.That(spreads.Length == shares.Length && areDeviations, nameof(deviations),
            $"Give one finite standard deviation, at least 0, for each of the {shares.Length} strata.");
        Require.Between(n, 2L * shares.Length, Limits.Evaluations);
        return StratifiedSampling.Neyman(shares, spreads, n);
    }
}

// The variance, the sum of p_h² σ_h² / n_h, is least when n_h is proportional to p_h σ_h. A pilot estimates each σ_h.
internal sealed partial record StratifiedSampling
{
    // A stratum that looked flat in the pilot may not be, so it keeps this part of its proportional share.
    private const double FloorShare = 0.1;

    private static readonly Purpose AllocationPilot = new(2);

    public static long[] Neyman(double[] probabilities, double[] deviations, long points)
    {
        bool allAreFlat = !(deviations.Max() > 0);
        double[] weights = allAreFlat ? probabilities : [.. probabilities.Zip(deviations, (p, sigma) => p * sigma)];
        long[] floors = Array.ConvertAll(probabilities, p => Math.Max(2, (long)(FloorShare * p * points)));
        return Strata.Apportion(weights, floors, points);
    }

    public override Layout Refine(Layout layout, long n, Experiment experiment)
    {
        if (Allocation != Allocation.Optimal)
            return layout;

        Pairing? pairing = experiment.Recipe.Pairing;
        long points = Points(n, pairing);

        // The pilot costs a tenth of the run, within 8 to 1,000 points a stratum.
        long each = Math.Clamp(points / 10 / Count, 8, 1000);
        Layout pilot = Lay(new Strata(Probabilities, [.. Enumerable.Repeat(each, Count)]), pairing);
        StratifiedSummary found = (StratifiedSummary)experiment.Pilot(experiment.Recipe, pilot, AllocationPilot).Summary;

        double[] probabilities = Probabilities ?? [.. Enumerable.Repeat(1.0 / Count, Count)];
        double[] deviations = Array.ConvertAll(found.Strata, stratum => stratum.Deviation);
        return Lay(new Strata(Probabilities, Neyman(probabilities, deviations, points)), pairing);
    }
}
