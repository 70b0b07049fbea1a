namespace VRNotebooks;

/// <summary>
/// A look at the fine and the coarse values apart, which the corrections do not show. The sum telescopes only if each
/// coarse has the mean of the fine before it, and it pays only if fine and coarse move together. The survey cannot
/// change the estimate, and so is not a part of its cost.
/// </summary>
internal sealed class LevelSurvey
{
    // Level 0 gets this part of the run's cost, and each later one half as much: a mismatch is largest early on.
    private const double Share = 0.05;
    private const int FewestPoints = 128, MostPoints = 1 << 20, Replicates = 32;

    // Two means differ if they are this many errors apart, besides what this many single values could move them.
    private const double MostErrors = 5, StrayValues = 8;

    private const double LeastCorrelation = 0.4;

    private static readonly Purpose Surveys = new(72);
    private static readonly Output Fine = Output.Model(0), Coarse = Output.Model(1);

    private readonly IReadOnlyList<LevelSample> levels;
    private readonly Observations[] seen;

    /// <param name="levels">Those of a finished run.</param>
    /// <param name="cost">That run's.</param>
    /// <param name="request">And its seed.</param>
    public LevelSurvey(IReadOnlyList<LevelSample> levels, double cost, Request request)
    {
        this.levels = levels;
        seen = [.. levels.Select(sample => Sample(sample.Level, Math.ScaleB(Share * cost / sample.Cost, -sample.Level.Number), request))];
    }

    public double FineDeviation(int level) => seen[level].SpreadOf(Fine).Deviation;

    public IEnumerable<EstimateWarning> Warnings()
    {
        int[] corrections = [.. Enumerable.Range(1, levels.Count - 1)];
        foreach (int level in corrections.Where(IsMismatched).Take(1))
        {
            double error = GapError(level);
            yield return EstimateWarning.Of(WarningKind.MismatchedLevels,
                $"The coarse value of level {level} has the mean {Rounded.To(seen[level].MeanOf(Coarse), error)}, but the "
                + $"fine value of level {level - 1} has {Rounded.To(seen[level - 1].MeanOf(Fine), error)}. The sum then "
                + $"does not telescope, and the estimate is off by the gap. Compute both with the same function and step.");
        }

        if (corrections.Any(SharesNoInput) || corrections.TakeLast(2).All(IsUncorrelated))
        {
            yield return new(WarningKind.UncoupledLevels,
                "The fine and the coarse value of a level do not move together, so their difference varies as much as "
                + "they do, and the levels only add cost. Compute both from the same inputs: make one path on each "
                + "level, and give the coarse value every second point of it.");
        }
    }

    /// <summary>Sobol points make the means far sharper than the run's own draws would.</summary>
    private static Observations Sample(Level level, double wanted, Request request)
    {
        Estimator both = new(new Recipe([level.Fine, level.Coarse]));
        if (both.Inputs.Count <= SobolAxis.Count)
            both = both.Sobol(Replicates);

        long n = 1L << Math.ILogB(Math.Clamp(wanted, FewestPoints, MostPoints));
        request.Job.Expected += n;
        Experiment experiment = new(both.Recipe, request with { Seed = Streams.Of(request.Seed, Surveys).Seed(level.Number) });
        return experiment.SampleAside(both.Recipe, both.Recipe.Scheme.Lay(n, pairing: null), Surveys);
    }

    private double GapError(int level) => double.Hypot(seen[level].ErrorOf(Coarse), seen[level - 1].ErrorOf(Fine));

    private bool IsMismatched(int level)
    {
        Spread coarse = seen[level].SpreadOf(Coarse), fine = seen[level - 1].SpreadOf(Fine);
        double range = Math.Max(coarse.Max, fine.Max) - Math.Min(coarse.Min, fine.Min);
        double stray = StrayValues * range / Math.Min(coarse.Count, fine.Count);
        double rounding = 1e-9 * Math.Abs(fine.Mean);
        return Math.Abs(coarse.Mean - fine.Mean) > MostErrors * GapError(level) + stray + rounding;
    }

    private bool SharesNoInput(int level) =>
        levels[level].Level is { Fine.Inputs: { Count: > 0 } fine, Coarse.Inputs: { Count: > 0 } coarse }
        && !fine.Intersect(coarse).Any();

    /// <summary>Rare events are left alone, since a few hits say nothing of a correlation.</summary>
    private bool IsUncorrelated(int level)
    {
        const double MostReach = 6;
        Spread fine = seen[level].SpreadOf(Fine), coarse = seen[level].SpreadOf(Coarse);
        double ifIndependent = double.Hypot(fine.Deviation, coarse.Deviation);
        bool isComparable = !levels[level].Level.Correction.Recipe.IsWeighted && fine.Reach < MostReach && coarse.Reach < MostReach;
        return isComparable && levels[level].Deviation > Math.Sqrt(1 - LeastCorrelation) * ifIndependent;
    }
}
