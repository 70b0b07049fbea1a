namespace VRNotebooks;

/// <summary>
/// What has been drawn of one level's correction, in independent batches. Batches are averaged by their sizes. But a
/// design that beats the square-root law does better with one large batch, which then replaces the earlier one.
/// </summary>
/// <param name="level">What is sampled.</param>
/// <param name="cost">That of one evaluation, where one on level 0 costs 1.</param>
/// <param name="request">The whole run's.</param>
/// <param name="confidence">The intervals' level.</param>
internal sealed class LevelSample(Level level, double cost, Request request, double confidence)
{
    public const int FirstSize = 256;

    // A sample that lacks its rare large values lacks their variance too, so it is credited with this many more.
    private const int UnseenValues = 2;

    // A count is trusted to plan this many times further, and no more.
    private const int MostGrowth = 16;

    private static readonly Purpose Batches = new(71);

    private readonly bool replaces = level.Correction.Recipe.Methods.Any(method => method.MayConvergeFaster);
    private readonly List<(Estimate Estimate, Spread Values)> batches = [];
    private int drawn;

    public Level Level => level;

    public double Cost => cost;

    /// <summary>The evaluations that the mean is made of.</summary>
    public long Count { get; private set; }

    /// <summary>All the evaluations, with pilots and replaced batches.</summary>
    public long Spent { get; private set; }

    /// <summary>The largest distance of a value from its batch's mean.</summary>
    public double Reach { get; private set; }

    /// <summary>How large a rare value may be: <see cref="Reach"/>, or another level's if this one has seen none.</summary>
    public double RareSize { get; set; }

    /// <summary>The largest batch, whose warnings speak for the level.</summary>
    public Estimate Largest => batches.MaxBy(batch => batch.Estimate.Evaluations).Estimate;

    public double Mean => batches.Sum(batch => Share(batch.Estimate) * batch.Estimate.Value);

    public double StandardError => double.Hypot(Pooled(batch => batch.StandardError), UnseenError);

    /// <summary>Whether the mean stands out from its noise.</summary>
    public bool IsMeanClear => Math.Abs(Mean) > 3 * StandardError;

    /// <summary>The standard deviation of single values.</summary>
    public double Deviation =>
        batches.Select(batch => Math.Sqrt(Share(batch.Estimate)) * batch.Values.Deviation).Aggregate(double.Hypot);

    /// <summary>How far the interval reaches below and above the mean.</summary>
    public (double Below, double Above) Margins { get; private set; }

    public double UnseenError =>
        !replaces || StoppingRule.SawTooLittle(Largest) ? Math.Sqrt(UnseenValues) * RareSize / Count : 0;

    /// <summary>Draws towards a total of n evaluations, and always some.</summary>
    public void GrowTowards(double n)
    {
        double growth = n / Math.Max(Count, 1);
        double size = Count == 0 ? n
            : replaces ? (growth > 8 ? 4 : 2) * Count
            : Math.Max(FirstSize, Math.Clamp(growth - 1, 1.0 / MostGrowth, MostGrowth - 1) * Count);
        Draw((long)Math.Ceiling(size));
    }

    private void Draw(long n)
    {
        // The fine and the coarse model jump at nearly the same place on purpose, and UnseenError allows for that.
        long seed = Streams.Of(request.Seed, Batches).Branch(level.Number).Seed(drawn++);
        request.Job.Expected += n;
        Outcome outcome = Perform(n, request with { Seed = seed, SkipsSlivers = level.Number > 0 });
        Estimate estimate = outcome.ToEstimate(confidence);
        Spread values = outcome.Observations.SpreadOf(Output.Model(0));

        if (replaces)
            batches.Clear();
        batches.Add((estimate, values));
        Count = batches.Sum(batch => batch.Estimate.Evaluations);
        Spent += estimate.Cost;
        Reach = Math.Max(Reach, values.IsFlat ? 0 : Math.Max(values.Max - values.Mean, values.Mean - values.Min));
        Margins = (Pooled(batch => Known(batch.Value - batch.Lower)), Pooled(batch => Known(batch.Upper - batch.Value)));

        // A batch with no spread has no interval. UnseenError stands in for it.
        static double Known(double margin) => double.IsFinite(margin) ? margin : 0;
    }

    private Outcome Perform(long n, Request batch)
    {
        try
        {
            return level.Correction.Perform(n, batch);
        }
        catch (NotFiniteNumberException bad)
        {
            string message = Invariant.Text($"On level {level.Number} of the run with seed {request.Seed}: {bad.Message}");
            throw new NotFiniteNumberException(message, bad.OffendingNumber, bad);
        }
    }

    private double Share(Estimate batch) => (double)batch.Evaluations / Count;

    /// <summary>An error of the average, from the same error of each batch.</summary>
    private double Pooled(Func<Estimate, double> error) =>
        batches.Select(batch => Share(batch.Estimate) * error(batch.Estimate)).Aggregate(0.0, double.Hypot);
}
