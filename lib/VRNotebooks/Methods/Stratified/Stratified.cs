namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Cuts one input's range into equally likely strata. If n leaves one point, or one mirrored pair, for each of 32
    /// strata or more, the error comes from neighbouring strata; otherwise each gets at least two.
    /// </summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Console.WriteLine(Mean(Exp(u)).Stratified(u, strata: 20).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Stratified(RandomVariable input, int strata, Allocation allocation = Allocation.Proportional) =>
        Stratified([input], strata, allocation);

    /// <summary>Cuts one input's range, from its low end up, into strata of the given probabilities.</summary>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Estimator finerAtTheTop = Mean(Exp(z)).Stratified(z, [0.6, 0.3, 0.09, 0.01], Allocation.Optimal);
    /// Console.WriteLine(finerAtTheTop.Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Stratified(
        RandomVariable input, IEnumerable<double> probabilities, Allocation allocation = Allocation.Proportional)
    {
        double[] shares = Require.Probabilities(probabilities, zeroAllowed: false);
        Require.Between(shares.Length, 1, Strata.MostListed, "The number of strata");
        return WithScheme(new StratifiedSampling([shares.Length], shares, allocation), [input]);
    }

    /// <summary>A grid: each of a few inputs is cut into <paramref name="strata"/> equally likely pieces.</summary>
    /// <example><code>
    /// RandomVariable[] u = Uniforms(2);
    /// Console.WriteLine(Mean(Exp(u[0] * u[1])).Stratified(u, strata: 10).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Stratified(
        IReadOnlyList<RandomVariable> inputs, int strata, Allocation allocation = Allocation.Proportional) =>
        WithScheme(StratifiedSampling.Grid(inputs?.Count ?? 0, strata, allocation), inputs!);
}

/// <summary>
/// Cut the inputs' range into strata of known probabilities p_h, and draw n_h points in each. The estimate is the sum
/// of p_h times the stratum's mean, and its variance is the sum of p_h² σ_h² / n_h. The variance between the strata is
/// gone, and only that within them is left. With n_h = n p_h it is never worse than plain sampling.
/// </summary>
/// <param name="Cuts">The number of pieces along each leading input.</param>
/// <param name="Probabilities">Those of the strata; null if they are equally likely.</param>
/// <param name="Allocation">How the points are shared among them.</param>
internal sealed partial record StratifiedSampling(int[] Cuts, double[]? Probabilities, Allocation Allocation)
    : Stratification
{
    public override string Name => Allocation == Allocation.Optimal ? "optimally stratified" : "stratified";

    private int Count => Cuts.Aggregate((product, cuts) => product * cuts);

    /// <summary>Equally likely strata, with the same number of pieces along each of some inputs.</summary>
    public static StratifiedSampling Grid(int inputs, int strata, Allocation allocation)
    {
        Require.That(inputs > 0, nameof(inputs), $"Give at least one input to stratify.");
        Require.That(Enum.IsDefined(allocation), nameof(allocation),
            $"The allocation must be Proportional or Optimal.");
        Require.Between(strata, 1, Strata.MostEqual);

        double cells = Math.Pow(strata, inputs);
        int most = allocation == Allocation.Optimal ? Strata.MostListed : Strata.MostEqual;
        Require.That(cells <= most, nameof(strata),
            $"That makes {cells:G3} strata, and the limit with this allocation is {most:N0}. "
            + $"Use fewer, or LatinHypercube for many inputs.");
        return new([.. Enumerable.Repeat(strata, inputs)], null, allocation);
    }

    /// <summary>
    /// Proportional allocation, n_h = n p_h, with the two points that a stratum needs to show its variance.
    /// </summary>
    public override Layout Lay(long n, Pairing? pairing)
    {
        long points = Points(n, pairing);
        if (Probabilities is not null)
        {
            long[] twoEach = [.. Enumerable.Repeat(2L, Count)];
            return Lay(new Strata(Probabilities, Strata.Apportion(Probabilities, twoEach, points)), pairing);
        }

        // Only strata along one axis have neighbours that can stand in for a second point.
        int fewest = Cuts.Length == 1 && Count >= NeighbourTally.FewestStrata ? 1 : 2;
        long each = Math.Max(fewest, Design.DivideUp(points, Count));
        return Lay(new Strata(Count, each), pairing);
    }

    /// <summary>Where the pilot cannot fill every stratum, coarser ones stand in.</summary>
    public override Layout LayPilot(long n, Pairing? pairing, int coefficients)
    {
        n = Math.Max(n, 16 * (coefficients + 1));
        long points = Points(n, pairing);
        if (Probabilities is not null || Count <= points / 2)
            return Lay(n, pairing);

        int mostCuts = Math.Max(1, (int)Math.Pow(points / 2.0, 1.0 / Cuts.Length));
        StratifiedSampling coarser = this with { Cuts = Array.ConvertAll(Cuts, cuts => Math.Min(cuts, mostCuts)) };
        return coarser.Lay(n, pairing);
    }

    public Layout Lay(Strata strata, Pairing? pairing)
    {
        StratifiedDesign design = new(strata, Cuts, pairing);
        return strata.HaveOnePointEach
            ? new(design, outputs => new NeighbourTally(outputs))
            : new(design, outputs => new StratifiedTally(outputs, strata));
    }
}

/// <summary>What stratifying before the draws and after them have in common: their warning, and their table.</summary>
internal abstract record Stratification : Scheme
{
    /// <summary>
    /// If a few strata hold most of the variance, the error rests on their few draws, however large n is.
    /// </summary>
    public override IEnumerable<EstimateWarning> Diagnose(Diagnosis diagnosis)
    {
        Summary terms = diagnosis.Outcome.Terms;
        bool restsOnFew = terms.DegreesOfFreedom < Math.Min(50, terms.NominalDegrees / 20);
        bool exceedsRounding = terms.Errors[diagnosis.Model] > 1e-14 * Math.Abs(terms.Means[diagnosis.Model]);
        if (restsOnFew && exceedsRounding && !diagnosis.HasDoubts)
        {
            yield return EstimateWarning.Of(WarningKind.FewDraws,
                $"The error rests on a few draws: a few strata hold most of the variance, so the degrees of "
                + $"freedom fall to about {terms.DegreesOfFreedom:F0}. The interval is widened, but may still be too "
                + $"narrow. Try fewer strata with more draws in each, or Allocation.Optimal.");
        }
        else if (IsTooSkewed(diagnosis) && exceedsRounding && !diagnosis.HasDoubts)
        {
            yield return EstimateWarning.Of(WarningKind.Skewed,
                $"The model has a long tail, and the stratum that holds it has too few draws to measure it: the "
                + $"degrees of freedom are about {terms.DegreesOfFreedom:F0}. The interval leans that way, but may "
                + $"still be too narrow. Try a larger n, or Allocation.Optimal.");
        }
    }

    public override Estimate Report(Estimate estimate, Outcome outcome, int? model)
    {
        if (model != 0 || outcome.Terms is not StratifiedSummary { Strata: var strata })
            return estimate;

        // The tally counts a pair as one point, and the user counts evaluations.
        if (outcome.Design.IsPaired)
            strata = Array.ConvertAll(strata, stratum => stratum with { Draws = 2 * stratum.Draws });
        return estimate with { Strata = strata };
    }

    /// <summary>Whether one stratum of a few dozen units, with a long tail in it, makes most of the error.</summary>
    private static bool IsTooSkewed(Diagnosis diagnosis)
    {
        Summary terms = diagnosis.Outcome.Terms;
        return terms.DegreesOfFreedom < Math.Min(32, terms.NominalDegrees / 3) && diagnosis.HasLongTail;
    }
}
