namespace VRNotebooks;

/// <summary>
/// Decides, for one model of a finished run, what to warn of and which interval is the right one. It looks
/// for the troubles that any method can have, and asks each method about its own.
/// </summary>
internal sealed class Diagnosis
{
    private const int FewHits = 10;

    private readonly Recipe recipe;
    private readonly List<EstimateWarning> doubts = [];

    // The model's values on a miss and on a hit, if it has only two.
    private readonly (double Miss, double Hit)? twoValues;

    private readonly ModelTail lowerTail, upperTail;

    private bool sawNothing;
    private bool missedJump;

    public Diagnosis(Outcome outcome, int model)
    {
        Outcome = outcome;
        Model = model;
        recipe = outcome.Recipe;
        Values = outcome.Observations.SpreadOf(Output.Model(model));
        lowerTail = new(outcome, UncorrectedOutput, upper: false);
        upperTail = new(outcome, UncorrectedOutput, upper: true);

        twoValues = Formula.TwoValues(recipe.Sampled[model]);
        if (twoValues is null && recipe.IsBare && IsZeroOrOne(Values))
            twoValues = (0, 1);
        if (twoValues is var (miss, hit) && recipe.IsBare && outcome.Design.EvaluationsAreUnits)
            CountedValue = miss + (hit - miss) * CountHits(Values, miss, hit) / Values.Count;

        if (!IsConstant())
            Examine();
        Warnings = [.. outcome.Warnings, .. doubts];
    }

    public Outcome Outcome { get; }

    /// <summary>Which of the run's models this is.</summary>
    public int Model { get; }

    /// <summary>The single values that were averaged, weights and corrections included.</summary>
    public Spread Values { get; }

    public List<EstimateWarning> Warnings { get; }

    /// <summary>Whether the standard error is already in doubt, so that a lesser reason need not be given.</summary>
    public bool HasDoubts => doubts.Count > 0;

    public bool HasLongTail => upperTail.IsLong || lowerTail.IsLong;

    /// <summary>For a plain probability, the estimate from the count of hits, free of rounding.</summary>
    public double? CountedValue { get; }

    /// <summary>The values before any correction was taken off, where they were kept.</summary>
    private Output UncorrectedOutput => Model == 0 && !recipe.IsWeighted ? Output.BareModel : Output.Model(Model);

    private Spread Uncorrected => Outcome.Observations.SpreadOf(UncorrectedOutput);

    /// <summary>How Student's interval should lean.</summary>
    public Asymmetry Asymmetry()
    {
        double error = Outcome.Means.Errors[Model];
        (double below, double above) = EndCells.UnseenVariance(Outcome, Model);
        below = Math.Max(below, lowerTail.UnseenVariance(error));
        above = Math.Max(above, upperTail.UnseenVariance(error));
        return new(Outcome.Means.Skewness(Model), below, above)
        {
            Undrawn = MissedSlices.Reach(Outcome, Model),
        };
    }

    /// <summary>The interval, where it is not Student's. It is worked out only if it is asked for.</summary>
    public Func<(double, double)>? Interval(double confidence)
    {
        Design design = Outcome.Design;
        long trials = Values.Count / design.EvaluationsAPoint;

        bool isBinomial = CountedValue is not null || (sawNothing && recipe.IsBare && design.IsRepresentative);
        if (twoValues is var (miss, hit) && isBinomial)
        {
            long hits = CountHits(Values, miss, hit) / design.EvaluationsAPoint;
            return BinomialInterval(hits, trials, miss, hit, confidence);
        }

        // A sample with no spread bounds only how often something else happens, not how large it is.
        if (sawNothing)
            return () => (double.NegativeInfinity, double.PositiveInfinity);

        double range = Values.Max - Values.Min;
        return missedJump ? MissedSliceInterval(Outcome.Means.Means[Model], range, trials, confidence) : null;
    }

    // These two are static so that an estimate, which keeps the function, does not keep the whole run with it.
    private static Func<(double, double)> BinomialInterval(
        long hits, long trials, double miss, double hit, double confidence) => () =>
    {
        (double least, double most) = Intervals.Binomial(hits, trials, confidence);
        double atLeast = miss + (hit - miss) * least;
        double atMost = miss + (hit - miss) * most;
        return hit > miss ? (atLeast, atMost) : (atMost, atLeast);
    };

    /// <summary>Allows for the widest slice that the trials could all have missed, over the values' range.</summary>
    private static Func<(double, double)> MissedSliceInterval(
        double value, double range, long trials, double confidence) => () =>
    {
        double reach = Intervals.Binomial(0, trials, confidence).Upper * range;
        return (value - reach, value + reach);
    };

    private static long CountHits(Spread values, double miss, double hit) =>
        (long)Math.Round((values.Mean - miss) / (hit - miss) * values.Count);

    /// <summary>Between those bounds, only values of 0 and 1 have the variance mean (1 - mean).</summary>
    private static bool IsZeroOrOne(Spread values)
    {
        double variance = values.Deviation * values.Deviation * (values.Count - 1) / values.Count;
        return values is { Min: 0, Max: 1 } && Math.Abs(variance / (values.Mean * (1 - values.Mean)) - 1) < 1e-12;
    }

    /// <summary>A constant has nothing to warn of, nor has a formula that is constant but for rounding.</summary>
    private bool IsConstant() =>
        (recipe.Sampled[Model].IsFixed && !recipe.IsWeighted)
        || Values.Deviation < Outcome.Rounding(sampledError: 0) * Math.Abs(Values.Mean);

    private void Examine()
    {
        Add(NoSpread() ?? FewHitsOrHeavyTail());
        if (sawNothing)
            return;

        // A method's own warning names the cause, so it goes before the symptom.
        int own = 0;
        foreach (EstimateWarning warning in recipe.Methods.SelectMany(method => method.Diagnose(this)))
            doubts.Insert(own++, warning);

        if (!HasDoubts)
            Add(OneDraw());
        if (Model == 0 && recipe.Function is null)
            Add(WorseThanPlain());
    }

    private void Add(EstimateWarning? warning)
    {
        if (warning is not null)
            doubts.Add(warning);
    }

    private EstimateWarning? NoSpread()
    {
        // Equal values are the aim of a perfect correction or weight, so it is the model's own values that count.
        Spread own = Uncorrected;
        sawNothing = own.IsFlat && (!recipe.IsWeighted || own.Max == 0);
        if (sawNothing)
            return CommonWarnings.NoHits(own.Count, own.Max);

        bool unitsAgree = Outcome.Means.Errors[Model] == 0 && !Values.IsFlat;
        missedJump = unitsAgree && !recipe.IsCorrected && !recipe.Scheme.IsRecorded && Outcome.Integrand.MayJump;
        return missedJump ? CommonWarnings.MissedJump() : null;
    }

    private EstimateWarning? FewHitsOrHeavyTail()
    {
        if (twoValues is var (miss, hit) && !recipe.IsWeighted && (Model == 0 || recipe.IsBare))
        {
            long hits = CountHits(Uncorrected, miss, hit);
            long fewer = Math.Min(hits, Values.Count - hits);
            if (fewer < FewHits)
                return CommonWarnings.FewHits(fewer, Values.Count);
            if (recipe.IsBare)
                return null;
        }

        return ExamineTail(upper: true) ?? ExamineTail(upper: false);
    }

    private EstimateWarning? ExamineTail(bool upper)
    {
        if (!HeavyTail.IsPossible(Values, upper))
            return null;

        double[] tail = Outcome.Observations.TailsOf(Output.Model(Model)).Sorted(upper);
        int beyond = tail.Count(value => value > tail[0]);
        bool restAreEqual = tail[0] == (upper ? Values.Min : -Values.Max);
        if (beyond < FewHits && tail.Length > FewHits + 1 && restAreEqual)
            return CommonWarnings.FewHits(beyond, Values.Count);

        if (HeavyTail.Shape(tail) is not { } shape || !new ModelTail(Outcome, Output.Model(Model), upper).HasRoom())
            return null;
        return CommonWarnings.InfiniteVariance(shape, recipe);
    }

    private EstimateWarning? OneDraw()
    {
        double shareOfVariance = Values.Reach * Values.Reach / (Values.Count - 1);
        bool isExact = Values.Deviation <= 1e-12 * Math.Abs(Values.Mean);
        return shareOfVariance > 0.5 && Values.Count >= 30 && !isExact ? CommonWarnings.OneDraw(shareOfVariance) : null;
    }

    private EstimateWarning? WorseThanPlain()
    {
        bool isPlain = recipe.IsBare && Outcome.Design.EvaluationsAreUnits;
        bool isComparable = Outcome.Design.IsRepresentative && !recipe.Scheme.IsRecorded;
        if (isPlain || !isComparable || Outcome.Integrand.PlainDeviation is not { } plainDeviation)
            return null;

        double ratio = Math.Pow(Outcome.Means.Errors[0] / plainDeviation(Outcome), 2) * Values.Count;

        // The margin covers the noise of both variances: few units, or one large draw.
        double largestShare = Values.Reach * Values.Reach / Values.Count;
        double noise = Math.Sqrt(2 / Outcome.Means.DegreesOfFreedom + Math.Pow(largestShare, 2));
        bool isWorse = ratio > 1.03 + 5 * Math.Min(noise, 2) && double.IsFinite(ratio);
        return isWorse ? CommonWarnings.WorseThanPlain(ratio, recipe) : null;
    }
}
