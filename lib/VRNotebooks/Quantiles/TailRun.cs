namespace VRNotebooks;

/// <summary>
/// One run of a quantile or a shortfall. Its error is that of a mean at the quantile, which is not known until the run
/// is over. So a run that fits in memory is kept, and tallied afterwards. A longer one is tallied at a pilot's level,
/// with bins about it, and is made again on the same points only if the pilot was too far off.
/// </summary>
internal sealed class TailRun
{
    // The pilot of a long run is this part of it, and a bracket reaches this many of the pilot's errors each way.
    private const int PilotDivisor = 16, FewestInPilot = 200;
    private const double BracketErrors = 6;

    // The error at a level stands for that at the quantile if their tail probabilities are within this factor.
    private const double Near = 1.3;

    private const int MostRounds = 4;

    private static readonly Purpose LevelPilot = new(47);

    private readonly TailMeasure measure;
    private readonly Recipe methods;
    private readonly RandomVariable loss;
    private readonly Request request;

    private Bracket bracket;
    private long discarded;

    public TailRun(TailMeasure measure, Recipe recipe, Request request)
    {
        (this.measure, this.request) = (measure, request);
        loss = measure.Loss;
        methods = recipe.Keeping(method => method is not TailMeasure).With(new WatchedLoss(loss));
        if (methods.Find<ControlVariates>() is { } controls)
            methods = methods.With(controls with { PilotSize = ControlVariates.NoPilot });
    }

    public Outcome Run(long n)
    {
        (Experiment experiment, Layout layout) = Prepare(n);
        experiment.Verify();
        (Outcome outcome, Crossing crossing) = FitsInMemory(layout) ? Keep(experiment, layout) : Bin(experiment, layout);
        return outcome with
        {
            Recipe = outcome.Recipe.With(measure with { Found = crossing }),
            PilotEvaluations = outcome.PilotEvaluations + discarded,
        };
    }

    /// <summary>Runs the pilots, and lays the run out.</summary>
    public (Experiment Experiment, Layout Layout) Prepare(long n)
    {
        // An allocation made for a level a little short of the quantile starves no stratum that matters.
        double level = 0;
        bool isAllocated = methods.Scheme is StratifiedSampling { Allocation: Allocation.Optimal };
        if (isAllocated || !FitsInMemory(methods.Scheme.Lay(n, methods.Pairing)))
        {
            Crossing pilot = Pilot(Math.Max(n / PilotDivisor, FewestInPilot)).Crossing;
            bracket = Around(pilot);
            level = measure.LevelAt(pilot.Curve, pilot.Mass + 2 * pilot.Error);
        }

        Experiment experiment = new(At(methods, level), request);
        return (experiment, experiment.Prepare(n));
    }

    /// <summary>Finds the quantile roughly, with the same methods on about this many draws of its own.</summary>
    public (Crossing Crossing, long Cost) Pilot(long size)
    {
        Recipe recipe = methods.Scheme is StratifiedSampling strata
            ? methods.With(strata with { Allocation = Allocation.Proportional })
            : methods;
        TailRun pilot = new(measure, recipe, request with { Seed = Streams.Of(request.Seed, LevelPilot).Seed(0) });

        // A design may round its size up, to less than twice as much.
        size = Math.Min(size, KeptDraws.Capacity(recipe) / 2);
        Experiment experiment = new(pilot.At(pilot.methods, level: 0), pilot.request);
        experiment.Prepare(size);
        Layout layout = recipe.Scheme.LayPilot(size, recipe.Pairing, ControlVariates.In(recipe).Controls.Count);
        (Outcome outcome, Crossing crossing) = pilot.Keep(experiment, layout);

        long cost = layout.Design.Evaluations + outcome.PilotEvaluations;
        discarded += cost;
        return (crossing, cost);
    }

    private bool FitsInMemory(Layout layout) => layout.Design.Evaluations <= KeptDraws.Capacity(methods);

    private Recipe At(Recipe recipe, double level) => recipe.WithModels(measure.Beyond(loss, level));

    private (Outcome, Crossing) Keep(Experiment experiment, Layout layout)
    {
        Design design = layout.Design;
        KeptDraws kept = new(experiment.Recipe, layout);
        experiment.Sample(experiment.Recipe, layout with { NewCollector = () => kept });
        TailCurve curve = kept.ToCurve();
        int[] tailed = experiment.TailLengths(design);

        // Controls move the quantile, and their coefficients move with it, so the two are settled in a few rounds.
        double whole = experiment.Recipe.Integrand.Denominator is null ? design.Evaluations : curve.Mass;
        double level = measure.LevelAt(curve, measure.Nudged(measure.Share * whole));
        for (int round = 1; ; round++)
        {
            Recipe recipe = At(experiment.Recipe, level);
            Observations seen = kept.Replay(recipe, y => measure.Beyond(y, level), tailed, request);
            Outcome outcome = experiment.Finish(recipe, design, seen);
            Crossing crossing = Crossing.Of(measure, outcome, curve, level);

            level = measure.LevelAt(curve, crossing.Mass);
            if (level == crossing.Level || round == MostRounds)
                return (outcome, crossing);
        }
    }

    private (Outcome, Crossing) Bin(Experiment experiment, Layout layout)
    {
        for (int round = 1; ; round++)
        {
            Recipe recipe = At(experiment.Recipe, bracket.Level);
            WatchedLoss.Reader reader = new(recipe, layout.Design);
            Layout binned = layout with { NewCollector = () => new BinnedDraws(reader, bracket) };
            Observations seen = experiment.Sample(recipe, binned);
            TailCurve curve = ((BinnedDraws)seen.Collected!).ToCurve(WatchedLoss.SpreadIn(seen));
            Outcome outcome = experiment.Finish(recipe, layout.Design, seen);
            Crossing crossing = Crossing.Of(measure, outcome, curve, bracket.Level);

            bool hasError = IsNear(crossing) || measure.KnowsErrorFromAfar(outcome);
            if ((hasError && crossing.IsResolved) || round == MostRounds)
                return (outcome, crossing);

            discarded += layout.Design.Evaluations;
            bracket = Around(crossing);
        }
    }

    private Bracket Around(Crossing crossing)
    {
        (TailCurve curve, _, double mass, double error) = crossing;
        double reach = BracketErrors * error;
        double level = measure.LevelAt(curve, mass);
        double low = Math.Min(level, curve.At(mass + reach).Low);
        double high = curve.At(mass - reach).High;

        // Past its highest draw a pilot knows nothing, so the bracket goes well beyond.
        return new(low, level, reach > mass ? high + 8 * (high - low) : high);
    }

    private bool IsNear(Crossing crossing)
    {
        double ratio = crossing.Curve.MassAbove(crossing.Level) / crossing.Mass;
        return ratio is > 1 / Near and < Near || crossing.Level == measure.LevelAt(crossing.Curve, crossing.Mass);
    }
}
