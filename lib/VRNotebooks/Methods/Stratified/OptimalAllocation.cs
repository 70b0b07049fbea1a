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
    // A pilot can underrate any stratum, so each keeps this part of its proportional share.
    private const double FloorShare = 0.1;

    // The pilot is taken at its word unless what its flat strata may hide would multiply the error by more than this.
    private const double TolerableLoss = 1.2;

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
        Stratum[] found = StrataOf(experiment.Pilot(experiment.Recipe, pilot, AllocationPilot));

        double[] probabilities = Probabilities ?? [.. Enumerable.Repeat(1.0 / Count, Count)];
        double[] seen = Array.ConvertAll(found, stratum => stratum.Deviation);
        long[] trusting = Neyman(probabilities, seen, points);

        double[] feared = [.. seen.Zip(HiddenDeviations(found, pilot, experiment), double.Hypot)];
        long[] wary = Neyman(probabilities, feared, points);
        bool wouldStarve = Error(trusting) > TolerableLoss * Error(wary);
        return Lay(new Strata(Probabilities, wouldStarve ? wary : trusting), pairing);

        double Error(long[] sizes) =>
            sizes.Select((size, h) => probabilities[h] * feared[h] / Math.Sqrt(size)).Aggregate(double.Hypot);
    }

    private static Stratum[] StrataOf(Observations pilot) => ((StratifiedSummary)pilot.Summary).Strata;

    private double[] HiddenDeviations(Stratum[] found, Layout pilot, Experiment experiment)
    {
        // A correction gives a flat stratum some spread, so the same points are looked at without it.
        Recipe recipe = experiment.Recipe;
        if (recipe.IsCorrected)
        {
            recipe = recipe.Keeping(method => method.Stage != Stage.Corrections);
            found = StrataOf(experiment.SampleAside(recipe, pilot, AllocationPilot));
        }

        return FlatStrata.HiddenDeviations(found, recipe.Integrand.MayJump, Enclose);

        Enclosure Enclose(int h) =>
            Enclosure.Of(recipe.Compiled.Routine, output: 0, coordinate => Side(found[h], h, coordinate));
    }

    /// <summary>A stratum's range along one coordinate. A jump on its very edge does not count as inside it.</summary>
    private Enclosure Side(Stratum stratum, int index, int coordinate)
    {
        const double Margin = 1e-15;
        if (coordinate >= Cuts.Length)
            return new(Margin, 1 - Margin);
        if (Cuts.Length == 1)
            return new(stratum.Lower + Margin, stratum.Upper - Margin);

        int stride = Cuts.Take(coordinate).Aggregate(1, (product, cuts) => product * cuts);
        double cell = index / stride % Cuts[coordinate];
        return new(cell / Cuts[coordinate] + Margin, (cell + 1) / Cuts[coordinate] - Margin);
    }
}
