using System.Globalization;

namespace VRNotebooks;

/// <summary>
/// The pilot of <see cref="Estimator.Auto"/>: it surveys the model, fits a proposal, finds the directions that matter,
/// and lets the mixes that these suggest compete. None of its draws enters the estimate, so the choice brings no bias.
/// </summary>
internal sealed class Search(Estimator estimator, long n, Request request)
{
    private const long LeastBudget = 200, MostBudget = 1 << 17;

    // A smaller budget goes wholly to the mixes with Sobol points, which nearly always win.
    private const long FullFieldBudget = 5000;

    // The survey is kept in memory, so its points times their coordinates are limited.
    private const int MostNumbers = 1 << 22, MostInputs = 20_000;

    // A short trial flatters every design against Sobol points, whose gain grows with n, and a proposal against none.
    private const double WithoutSobol = 10, WithWeights = 1.5;

    // Beyond this rarity a trial without weights sees too few of the draws that matter to be believed.
    private const double Rare = 50;

    private readonly Recipe recipe = estimator.Recipe;
    private readonly Streams streams = Streams.Of(request.Seed, Purpose.Search);
    private readonly long budget = Math.Min(n / 5, MostBudget);
    private readonly DesignKind even = Formula.InputsOf(estimator.Recipe.Formulas).Count < SobolAxis.Count ? DesignKind.Sobol : DesignKind.LatinHypercube;
    private Plan plain = Plan.Of(estimator) with { Order = [.. estimator.Inputs] };
    private double? deviation;
    private double unseen, offset;
    private long spent;

    private bool MayReweigh => recipe is { IsWeighted: false, IsCorrected: false, StandIn: null } && (recipe.Models.Length == 1 || recipe.Function is not null);

    private bool IsOpaque => Formula.Nodes(recipe.Sampled).Exists(node => node.Detail is ScalarFunction { Range: not ValueRange.Continuous } or Law { IsDiscrete: true });

    private long ControlPilot => Math.Min(Experiment.PilotSize, budget / 16);

    public Advice Run()
    {
        if (plain.Used.Count == 0)
            return Untried(plain, "nothing is random");
        if (MayReweigh && plain.Originals is [var only] && plain.IntegrateOut(only) is { } exact && exact.Estimator.Recipe.Models.All(mean => double.IsFinite(mean.Number)))
            return Untried(exact, "exact");

        // Few hits need the exact interval that only plain sampling has.
        if (budget < LeastBudget)
            return Untried(n < 128 || Formula.TwoValues(recipe.Sampled[0]) is not null ? plain : Final(new(plain, even)), "n is too small for trials");

        List<Candidate> candidates = recipe.IsWeighted || plain.Originals.Count > Math.Min(MostInputs, MostNumbers / LeastBudget) ? Designs(plain) : Explore();
        Tournament tournament = new(plain, deviation, request with { Seed = streams.Seed(1) }) { Unseen = unseen };
        Candidate? winner = tournament.Play(candidates, budget - spent - ControlPilot);
        return winner is null
            ? new(plain, tournament.Trials(new(plain, DesignKind.Independent)), spent + tournament.Spent)
            : new(Final(winner), tournament.Trials(winner), spent + tournament.Spent);
    }

    private static Advice Untried(Plan plan, string reason) => new(plan, [new(plan.Estimator.Method, 0, null, 1, "chosen; " + reason)], 0);

    /// <summary>
    /// The error of an even design in one or two dimensions comes from the few cells at a jump or in a tail. The replicates'
    /// means are then far from normal, and it takes more of them to make the interval right.
    /// </summary>
    private Plan Final(Candidate winner)
    {
        HashSet<RandomVariable> inputs = winner.Plan.Used;
        bool lopsided = inputs.Count <= 2 && (winner.Plan.Estimator.Recipe.Sampled.Any(Formula.MayJump) || inputs.Any(input => !double.IsFinite(input.Law!.Upper - input.Law.Lower)));
        return winner.At(n, Math.Max(lopsided ? 128 : 32, 4 * ControlVariates.In(recipe).Controls.Count));
    }

    /// <summary>The mixes that need no look inside the model.</summary>
    private List<Candidate> Designs(Plan plan) =>
    [
        .. deviation is null ? [Rival(plan, DesignKind.Independent)] : (Candidate[])[],
        Rival(plan.Antithetic(), DesignKind.Independent),
        .. even == DesignKind.Sobol ? [Rival(plan, DesignKind.LatinHypercube)] : (Candidate[])[],
        new(plan, even),
    ];

    private Candidate Rival(Plan plan, DesignKind layout) => new(plan, layout) { Handicap = even == DesignKind.Sobol ? WithoutSobol : 1 };

    private List<Candidate> Explore()
    {
        int dimension = plain.Originals.Count;
        Probe probe = new(recipe.Sampled, plain.Originals, streams, request.Job);
        Reading[] survey = probe.Survey((int)Math.Clamp(budget / 14, 16, MostNumbers / dimension));

        // The run itself will say where the model is not finite.
        if (probe.MetBadValue)
        {
            spent = probe.Spent;
            return [new(plain, DesignKind.Independent)];
        }

        FittedProposal? proposal = MayReweigh ? CrossEntropy.Fit(probe, survey, budget * 3 / 5) : null;
        bool fewHits = survey.Count(reading => reading.Value != 0) < 5, rare = proposal is not null && (proposal.Rarity > Rare || fewHits);
        spent = probe.Spent;
        if (MayReweigh && proposal is null && fewHits)
            return [new(plain, DesignKind.Independent)];

        unseen = proposal?.Hidden.Aggregate(0.0, (root, region) => double.Hypot(root, region.Deviation)) ?? 0;

        // Weights that serve a small part of the model would otherwise multiply all of its mean.
        offset = unseen > 0 && recipe.Models.Length == 1 ? double.Parse(Rounded.Significant(probe.Usual + survey.Average(reading => reading.Value), 3), CultureInfo.InvariantCulture) : probe.Usual;
        if (recipe is { Models.Length: 1, Function: null, IsCorrected: false })
            deviation = double.Hypot(rare ? proposal!.Deviation : Deviation(survey), unseen);

        // With thousands of inputs, one slope is worth more than its share of the budget.
        int slopes = Math.Max(Influence.Affordable(budget / (rare ? 16 : 8), dimension), dimension < budget * 4 / 5 - probe.Spent ? 1 : 0);
        Influence influence = rare
            ? new(probe, slopes == 0 ? [] : proposal!.Cloud.Typical(slopes), proposal!.Mixture.Bells.Select(one => (one.Share, one.Bell.Mean)), IsOpaque)
            : new(probe, survey.OrderBy(reading => probe.Branches.Length == 0 && reading.Value == 0).Take(slopes).Select(reading => reading.Point), [(1, Influence.Trend(survey))], IsOpaque);
        spent = probe.Spent;
        plain = plain with { Order = [.. plain.Originals.Index().OrderByDescending(pair => Math.Round(influence.Energies[pair.Index], 6)).Select(pair => pair.Item)] };

        Plan? turned = Turned(plain, influence), smoothed = MayReweigh ? plain.Order.Take(4).Select(plain.IntegrateOut).FirstOrDefault(plan => plan is not null) : null;
        Plan? both = (MayReweigh ? turned?.IntegrateOut(turned.Normals[0]) : null) ?? (smoothed is null ? null : Turned(smoothed, influence));
        Plan[] frames = [.. new[] { plain, smoothed, turned, both }.OfType<Plan>()];
        if (rare)
            return [.. frames.SelectMany(frame => Weighted(frame, proposal!, probe, rare)).DefaultIfEmpty(new(plain, DesignKind.Independent))];

        IEnumerable<Candidate> evenly = frames.Select(frame => new Candidate(frame, frame.Used.Count == 0 ? DesignKind.Independent : even))
            .Concat(proposal is null ? [] : new[] { plain, frames[^1] }.Distinct().SelectMany(frame => Weighted(frame, proposal, probe, rare)));
        if (budget < FullFieldBudget && even == DesignKind.Sobol)
            return [.. evenly];

        Plan straight = turned ?? plain.ThroughNormals();
        return
        [
            .. Designs(plain)[..^1],
            .. !recipe.IsCorrected && straight.Used.Contains(straight.Normals[0]) ? [Rival(straight.Controls(ControlPilot), DesignKind.Independent)] : (Candidate[])[],
            Rival(turned ?? plain, DesignKind.Stratified),
            .. evenly,
        ];
    }

    private static Plan? Turned(Plan plan, Influence influence) => influence.Directions(plan.Places) is { Length: > 0 } directions ? plan.ThroughNormals(directions) : null;

    private IEnumerable<Candidate> Weighted(Plan frame, FittedProposal proposal, Probe probe, bool rare)
    {
        if (frame.Used.Count == 0)
            return [new(frame, DesignKind.Independent)];
        if (frame.Estimator.Recipe.Find<ChangeOfVariables>() is { IsTurned: true } && probe.Steps.Any(steps => steps is not null))
            return [];
        Plan normal = frame.Normals.Length > 0 ? frame : frame.ThroughNormals();
        Mixture mixture = normal.Restate(proposal);

        // Integrating out can leave nothing rare, and then nothing to weigh.
        if (mixture.IsIdle && (!rare || (frame.Estimator.Recipe.Find<Preintegration>() is not null && !IsOpaque)))
            return rare ? [new(frame, even)] : [];
        return normal.Importance(rare && !probe.MetBadValue ? mixture : mixture.WithoutBroad, offset) is { } weighted ? [new(weighted, even) { Handicap = WithWeights }] : [];
    }

    private static double Deviation(Reading[] survey) =>
        survey.Average(reading => reading.Value) is var mean ? survey.Aggregate(0.0, (root, reading) => double.Hypot(root, reading.Value - mean)) / Math.Sqrt(survey.Length - 1) : 0;
}
