namespace VRNotebooks;

/// <summary>
/// Giles's algorithm. The half-width is a sampling margin plus the remaining bias. Levels are added until the bias is
/// at most a third of it. The margin gets the rest, at the least cost if level l has samples in proportion to
/// sqrt(V_l / C_l), for the variance V_l and the cost C_l of one.
/// </summary>
internal sealed class MultilevelRun(
    Hierarchy hierarchy, StoppingRule rule, int maxLevel, Request request, double confidence)
{
    private const int FirstLevels = 4;
    private const double BiasShare = 1.0 / 3;

    // With no finer level to be had, the tolerance is still met if the bias leaves this part of it for the margin.
    private const double LeastMarginShare = 0.25;

    // Corrections that have not begun to shrink by this level are taken never to.
    private const int LevelOfDespair = 10;

    // A formula is doubled no further once it has this many nodes: its buffers would fill the memory.
    private const int MostNodes = 250_000;

    private readonly double multiplier = Intervals.Multiplier(confidence, double.PositiveInfinity);
    private readonly List<LevelSample> levels = [];

    private double Value => levels.Sum(level => level.Mean);

    private double Spent => levels.Sum(level => level.Spent * level.Cost);

    private double CostRate => -Rate.Fit(levels.Skip(1).Select(level => (level.Level.Number, level.Cost, 0.0))).Halvings;

    /// <summary>Whether no level has shown any spread, although one might: a rare event that has had no hit yet.</summary>
    private bool SawNothing =>
        levels.TrueForAll(level => level.Reach == 0) && StoppingRule.SawTooLittle(levels[0].Largest);

    /// <summary>With the best allocation, the margin is this over the root of the cost.</summary>
    private double MarginAtUnitCost => levels.Sum(level => MarginOfOne(level) * Math.Sqrt(level.Cost));

    public Estimate Run()
    {
        while (levels.Count < Math.Min(FirstLevels, maxLevel + 1))
            AddLevel();

        while (true)
        {
            ShareRareSizes();
            RemainingBias bias = new(levels[1..], CostRate);
            double tolerance = rule.Tolerance(Value);
            string? lastLevel = WhyNoFinerLevel(bias);

            bool canMakeUp = lastLevel is not null && bias.Bound <= (1 - LeastMarginShare) * tolerance;
            bool isBiasSmall = bias.Bound <= BiasShare * tolerance || canMakeUp;
            double wantedMargin = tolerance - (isBiasSmall ? bias.Bound : BiasShare * tolerance);
            bool isMarginSmall = !SawNothing && levels.Select(Margin).Aggregate(double.Hypot) <= wantedMargin;

            if (isMarginSmall && isBiasSmall)
                return Finish(bias, warning: null);
            if (Spent >= rule.Cap)
                return Finish(bias, rule.NotReached());

            // Where the cap will stop the run first, the levels are chosen for the margin that it can buy.
            double reachable = Math.Max(tolerance, MarginAtUnitCost / Math.Sqrt(rule.Cap));
            if (lastLevel is null && bias.Least > BiasShare * reachable)
                AddLevel();
            else if (!isMarginSmall && double.IsFinite(bias.Least))
                Allocate(wantedMargin);
            else if (!bias.Weakest.IsMeanClear && bias.Least < tolerance)
                bias.Weakest.GrowTowards(2.0 * bias.Weakest.Count);
            else if (lastLevel is null)
                AddLevel();
            else
                return Finish(bias, BiasRemains(bias, lastLevel));
        }
    }

    private static EstimateWarning BiasRemains(RemainingBias bias, string lastLevel) => new(
        WarningKind.ToleranceNotReached,
        double.IsFinite(bias.Bound)
            ? $"The levels end at {lastLevel}, and the bias may still be {Rounded.Error(bias.Bound)}, too much for the "
                + "tolerance. The interval allows for it. Ask for less, or use approximations that converge faster."
            : $"The corrections had not begun to shrink at {lastLevel}, so nothing bounds the bias. Check that each "
                + "level is finer than the last, and that its coarse is the fine of the level before.");

    private void AddLevel()
    {
        Level level = hierarchy.After(levels.LastOrDefault()?.Level);
        double cost = level.Work / (levels.FirstOrDefault()?.Level ?? level).Work;
        levels.Add(new(level, cost, request, confidence));
        levels[^1].GrowTowards(LevelSample.FirstSize);
    }

    /// <summary>Null if another level may be added; else the last level, and why it is the last.</summary>
    private string? WhyNoFinerLevel(RemainingBias bias)
    {
        Level last = levels[^1].Level;
        double nextCost = LevelSample.FirstSize * levels[^1].Cost * Math.Pow(2, CostRate);
        string? reason = last.Number >= maxLevel ? ", which is maxLevel"
            : last.Number >= LevelOfDespair && double.IsInfinity(bias.Least) ? ""
            : last.Nodes * Math.Pow(2, CostRate) > 2 * MostNodes && last.Nodes > 1.5 * levels[^2].Level.Nodes
                ? ", since a finer formula would be too large (Simulate has no such limit)"
            : Spent + nextCost > rule.Cap ? ", since a finer one would pass maxEvaluations"
            : null;
        return reason is null ? null : Invariant.Text($"level {last.Number}{reason}");
    }

    /// <summary>A level that has seen no spread borrows from the nearest coarser one that has, or else from a finer one.</summary>
    private void ShareRareSizes()
    {
        double size = levels.Find(level => level.Reach > 0)?.Reach ?? 0;
        foreach (LevelSample level in levels)
        {
            size = level.Reach > 0 ? level.Reach : size;
            level.RareSize = level.Level.Correction.Model.IsConstant ? 0 : size;
        }
    }

    private (double Below, double Above) Margins(LevelSample level)
    {
        double unseen = multiplier * level.UnseenError;
        return (double.Hypot(level.Margins.Below, unseen), double.Hypot(level.Margins.Above, unseen));
    }

    private double Margin(LevelSample level) =>
        Margins(level) is var (below, above) ? double.Hypot(below, above) / Math.Sqrt(2) : 0;

    /// <summary>The margin of a single sample, by the square-root law. With nothing seen, the levels count alike.</summary>
    private double MarginOfOne(LevelSample level) => SawNothing ? 1 : Margin(level) * Math.Sqrt(level.Count);

    /// <summary>Samples further on each level that has less than its best share, as far as the cap allows.</summary>
    private void Allocate(double wantedMargin)
    {
        double atUnitCost = MarginAtUnitCost;
        double needed = SawNothing ? double.PositiveInfinity : Math.Pow(atUnitCost / wantedMargin, 2);

        // A little more than is needed, so that some level is sure to grow.
        double budget = 1.02 * Math.Min(needed, rule.Cap);
        double[] best = [.. levels.Select(level => budget * (MarginOfOne(level) / atUnitCost) / Math.Sqrt(level.Cost))];
        foreach ((LevelSample level, double count) in levels.Zip(best))
        {
            if (count > level.Count && Spent < rule.Cap)
                level.GrowTowards(count);
        }
    }

    private Estimate Finish(RemainingBias bias, EstimateWarning? warning)
    {
        double value = Value;
        double error = levels.Select(level => level.StandardError).Aggregate(double.Hypot);
        double allowance = SawNothing ? double.PositiveInfinity : bias.Bound;
        double below = levels.Select(level => Margins(level).Below).Aggregate(double.Hypot) + allowance;
        double above = levels.Select(level => Margins(level).Above).Aggregate(double.Hypot) + allowance;
        double kept = levels.Sum(level => level.Count * level.Cost);

        LevelSurvey survey = new(levels, kept, request);
        IEnumerable<EstimateWarning?> warnings = [.. survey.Warnings(), .. LevelWarnings(error), warning];
        return new(value, error, DegreesOfFreedom(error), confidence, () => (value - below, value + above))
        {
            Method = levels[0].Level.Correction.Method is var name and not "plain" ? $"multilevel + {name}" : "multilevel",
            Evaluations = (long)Math.Round(kept),
            PilotEvaluations = (long)Math.Round(Spent - kept),
            KnownSeed = request.Seed,
            Warnings = [.. warnings.OfType<EstimateWarning>()],
            Levels = Table(bias, survey),
        };
    }

    /// <summary>Satterthwaite's rule.</summary>
    private double DegreesOfFreedom(double error) => error == 0
        ? double.PositiveInfinity
        : 1 / levels.Sum(level => Math.Pow(level.StandardError / error, 4) / level.Largest.DegreesOfFreedom);

    /// <summary>The first of each kind. A doubt about a level's error counts only if that is much of the whole.</summary>
    private IEnumerable<EstimateWarning> LevelWarnings(double error)
    {
        IEnumerable<EstimateWarning> all =
            from level in levels
            from warning in level.Largest.Warnings
            where warning.Kind switch
            {
                WarningKind.NoHits or WarningKind.FewHits => SawNothing,
                WarningKind.InfiniteVariance or WarningKind.FewDraws or WarningKind.Skewed or WarningKind.WorseThanPlain
                    or WarningKind.DegenerateWeights => level.StandardError > error / 2,
                _ => true,
            }
            select EstimateWarning.Of(warning.Kind, $"On level {level.Level.Number}: {warning.Message}");
        return all.DistinctBy(warning => warning.Kind);
    }

    private LevelTable Table(RemainingBias bias, LevelSurvey survey) => new([.. levels.Select(level => Row(level, survey))])
    {
        Alpha = bias.Alpha.Halvings,
        Beta = 2 * Rate.Fit(levels.Skip(1).Select(level => (level.Level.Number, level.Deviation, 0.0))).Halvings,
        Gamma = CostRate,
        RemainingBias = bias.Bound,
    };

    private static MultilevelRow Row(LevelSample level, LevelSurvey survey) => new(
        level.Level.Number,
        level.Count,
        level.Cost,
        level.Mean,
        level.StandardError,
        Variance: Math.Pow(level.Deviation, 2),
        FineVariance: Math.Pow(survey.FineDeviation(level.Level.Number), 2));
}
