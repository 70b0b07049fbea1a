namespace VRNotebooks;

/// <summary>
/// The pilot of <see cref="Estimator.Auto"/>. Each of its steps has a folder: it explores the model, finds its failure
/// regions, fits a proposal, lists the candidates that these suggest, and holds their trials.
/// </summary>
/// <param name="estimator">The user's, or for a quantile that of the mean which stands in for it.</param>
/// <param name="n">The size of the run.</param>
/// <param name="request">Its seed and threads.</param>
/// <param name="spent">The evaluations that it took to find such a stand-in.</param>
internal sealed class Search(Estimator estimator, long n, Request request, long spent)
{
    private const long LeastBudget = 200;
    private const long MostBudget = 1 << 17;
    private const int MostInputsToExplore = 20_000;
    private const int LeastForEvenPoints = 128;

    private readonly long budget = Math.Min(n / 5, MostBudget);
    private readonly Streams streams = Streams.Of(request.Seed, Purpose.Search);

    public Advice Run()
    {
        Plan plain = Plan.Of(estimator);
        if (plain.Recipe.Sampled.All(model => model.IsFixed))
            return Untried(plain, "nothing is random");
        if (ExactAnswer(plain) is { } exact)
            return Untried(exact, "exact");
        if (budget < LeastBudget)
            return Untried(SafeGuess(plain), "n is too small for trials");

        // A proposal for the first draws of a loop of random length would weigh many that the run never uses.
        bool isOpenEnded = SimulationCall.In(plain.Recipe.Sampled).Exists(call => call.Simulation.Script.IsOpenEnded);
        bool mayExplore = !plain.Recipe.IsWeighted && plain.Originals.Count <= MostInputsToExplore && !isOpenEnded;
        Findings? findings = mayExplore ? new(plain, budget, streams, request.Job) : null;
        if (findings?.Subspace is { } subspace)
            plain = plain with { Order = ByInfluence(plain.Originals, subspace) };

        Shortlist shortlist = new(plain, budget);
        List<Candidate> candidates = findings is null ? shortlist.WithoutFindings() : shortlist.From(findings);
        long explored = findings?.Model.Spent ?? 0;

        TrialRunner runner = new(plain, findings?.RemoteDeviation ?? 0, request with { Seed = streams.Seed(1) });
        RankingAndSelection selection = new(runner);
        Candidate winner = selection.Select(candidates, budget - explored - shortlist.ControlPilot) ?? new(plain);
        IEnumerable<Trial> rows = selection.Rows(winner, plain, findings?.PlainDeviation);
        return new(AtFullSize(winner), rows, spent + explored + runner.Spent);
    }

    private Advice Untried(Plan plan, string reason)
    {
        Trial only = new(plan.Estimator.Method, Evaluations: 0, Gain: null, Work: 1, "chosen; " + reason);
        return new(plan, [only], spent);
    }

    /// <summary>A model of one input may have its whole mean in closed form.</summary>
    private static Plan? ExactAnswer(Plan plain)
    {
        if (!Findings.MayIntegrate(plain.Recipe) || plain.Originals is not [var only])
            return null;

        Plan? integrated = plain.IntegrateOut(only);
        return integrated?.Recipe.Models.All(mean => double.IsFinite(mean.Number)) == true ? integrated : null;
    }

    /// <summary>Scores that differ only by rounding keep their order.</summary>
    private static RandomVariable[] ByInfluence(IReadOnlyList<RandomVariable> inputs, ActiveSubspace subspace) =>
    [
        .. from input in inputs.Index()
           orderby Math.Round(subspace.ActivityScores[input.Index], 6) descending
           select input.Item,
    ];

    /// <summary>
    /// Even points, except for an event: few hits need the exact interval that only plain sampling has.
    /// </summary>
    private Plan SafeGuess(Plan plain)
    {
        bool isEvent = Formula.TwoValues(plain.Result.Recipe.Sampled[0]) is not null;
        if (n < LeastForEvenPoints || isEvent)
            return plain;
        return AtFullSize(new Candidate(plain, new Shortlist(plain, budget).EvenDesign));
    }

    /// <summary>
    /// The error of an even design in one or two dimensions comes from the few cells at a jump or in a tail. The
    /// replicates' means are then far from normal, and it takes more of them to make the interval right.
    /// </summary>
    private Plan AtFullSize(Candidate winner)
    {
        HashSet<RandomVariable> inputs = winner.Plan.Used;
        bool mayJump = winner.Plan.Recipe.Sampled.Any(Formula.MayJump);
        bool hasTail = inputs.Any(input => !double.IsFinite(input.Law!.Upper - input.Law.Lower));
        bool isSkewed = inputs.Count <= 2 && (mayJump || hasTail);
        return winner.AtSize(n, units: isSkewed ? 128 : 32);
    }
}
