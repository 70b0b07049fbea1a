namespace VRNotebooks;

/// <summary>What every pass of one run shares.</summary>
/// <param name="Seed">It fixes every random number.</param>
/// <param name="Job">The progress and cancellation of the whole call.</param>
/// <param name="Threads">How many to use. It has no effect on any result.</param>
internal readonly record struct Request(long Seed, Job Job, int Threads)
{
    /// <summary>Whether the caller allows for <see cref="Slivers"/> itself, so that none are searched for.</summary>
    public bool SkipsSlivers { get; init; }
}

/// <summary>
/// The pipeline: one run of a recipe with one seed. The methods run their pilots, the design is sampled, and the
/// methods finish what was tallied.
/// </summary>
internal sealed class Experiment(Recipe recipe, Request request)
{
    /// <summary>The usual number of evaluations in a pilot.</summary>
    public const int PilotSize = 1000;

    private readonly List<EstimateWarning> warnings = [.. recipe.Integrand.Warnings];
    private long pilotEvaluations;

    /// <summary>The recipe as the user gave it.</summary>
    public Recipe Given { get; } = recipe;

    /// <summary>The recipe with what the pilots have found so far.</summary>
    public Recipe Recipe { get; private set; } = recipe;

    /// <summary>The n that was asked for.</summary>
    public long Size { get; private set; }

    public Outcome Run(long n)
    {
        Layout layout = Prepare(n);
        Verify();
        return Finish(Recipe, layout.Design, Sample(Recipe, layout));
    }

    /// <summary>Has each method test what the user has claimed.</summary>
    public void Verify()
    {
        foreach (Method method in Recipe.Methods)
            method.Verify(this);
    }

    /// <summary>A pass over the run's own points. It may be of other models than the pilots saw.</summary>
    public Observations Sample(Recipe sampled, Layout layout) =>
        Sample(sampled, layout, Purpose.Run, TailLengths(layout.Design));

    /// <summary>Has each method finish what such a pass tallied.</summary>
    public Outcome Finish(Recipe sampled, Design design, Observations observations)
    {
        Outcome outcome = new(sampled, design, observations)
        {
            Seed = request.Seed,
            PilotEvaluations = pilotEvaluations,
            Warnings = [.. warnings],
        };

        foreach (Method method in sampled.Methods.Reverse())
            outcome = method.Finish(outcome);
        return outcome;
    }

    /// <summary>Runs the pilots that the run depends on, and lays it out.</summary>
    public Layout Prepare(long n)
    {
        Size = n;
        Layout layout = Recipe.Scheme.Lay(n, Recipe.Pairing);
        foreach (Method method in Given.Methods)
        {
            Method tuned = method.Pilot(this);
            if (!ReferenceEquals(tuned, method))
                Recipe = Recipe.With(tuned);
        }

        return Recipe.Scheme.Refine(layout, n, this);
    }

    /// <summary>Samples a recipe on streams that the run does not use, and counts the cost.</summary>
    public Observations Pilot(Recipe sampled, Layout layout, Purpose purpose)
    {
        pilotEvaluations += layout.Design.Evaluations;
        return SampleAside(sampled, layout, purpose);
    }

    /// <summary>The same for a check that cannot change the estimate, and so is not a part of its cost.</summary>
    public Observations SampleAside(Recipe sampled, Layout layout, Purpose purpose) =>
        Sample(sampled, layout, purpose, tailed: []);

    /// <summary>
    /// A formula's values at some independent points that the run does not use. They count as a pilot.
    /// </summary>
    public double[] PilotValues(RandomVariable formula, int count, Purpose purpose)
    {
        pilotEvaluations += count;
        Routine routine = Recipe.Integrand.Compile([formula]);
        return Engine.Collect(routine, new IndependentDesign(count), Streams.Of(request.Seed, purpose))[0];
    }

    public void Warn(params IEnumerable<EstimateWarning> found) => warnings.AddRange(found);

    /// <summary>The models' tails are kept in full, and the end of the bare model's if it may be needed.</summary>
    public int[] TailLengths(Design design)
    {
        int models = Recipe.Models.Length;
        bool needsBare = !Recipe.IsWeighted && ModelTail.IsThinlyDrawn(design);
        int others = needsBare ? Math.Max(0, Recipe.Compiled.ColumnOf(Output.BareModel) + 1 - models) : 0;
        int end = (int)(ExtremeCell.MostCells * design.DrawsInCell + 1);
        return [.. Enumerable.Repeat(int.MaxValue, models), .. Enumerable.Repeat(end, others)];
    }

    private Observations Sample(Recipe sampled, Layout layout, Purpose purpose, int[] tailed)
    {
        CompiledIntegrand compiled = sampled.Compiled;
        Streams streams = Streams.Of(request.Seed, purpose);
        try
        {
            Engine engine = new(compiled.Routine, layout, streams, compiled.Tallied, tailed, request.Job);
            return new(compiled, engine.Run(request.Threads));
        }
        catch (BadValueException bad)
        {
            throw Explain(bad, sampled.Integrand, layout.Design, streams);
        }
    }

    /// <summary>Draws the point again, to tell the user which values of the inputs gave a NaN or an infinity.</summary>
    private NotFiniteNumberException Explain(BadValueException bad, Integrand integrand, Design design, Streams streams)
    {
        IEnumerable<RandomVariable> simulated = Formula.Nodes(integrand.Terms.Select(term => term.Formula))
            .Where(node => SimulationOutput.Of(node.Detail) is { } output && output.Index != output.Simulation.LogWeight);
        if (simulated.FirstOrDefault(node => !double.IsFinite(AtBadPoint(node))) is { } returned)
        {
            return new(Invariant.Text(
                $"A run of the simulation returned {AtBadPoint(returned)} (seed {request.Seed}). Look for a division by "
                + $"0, as in an average over a run with no customers, or a logarithm or root of a negative number. For an "
                + $"average, return the total and the count, and take their Ratio."), bad.Value);
        }

        const int MostShown = 8;
        IEnumerable<string> shown = integrand.Inputs.Take(MostShown)
            .Select(input => Invariant.Text($"{input} = {AtBadPoint(input):R}"));
        string more = integrand.Inputs.Count > MostShown ? ", ..." : "";
        string where = integrand.Inputs.Count == 0 ? "everywhere" : $"where {string.Join(", ", shown)}{more}";

        string subject = Recipe.IsCorrected ? "The model or a control" : "The model";
        if (integrand.Weight is { } weight && !double.IsFinite(AtBadPoint(weight)))
            subject = "The importance weight";

        string message = Invariant.Text(
            $"{subject} is {bad.Value} {where} (seed {request.Seed}). Look for a logarithm or root of a negative "
            + $"number, a division by 0 or an overflow, and guard it with If(condition, then, otherwise).");
        return new(message, bad.Value);

        double AtBadPoint(RandomVariable formula)
        {
            using Evaluator evaluator = new(integrand.Compile([formula]), design, streams);
            return evaluator.Evaluate(bad.Block)[0][bad.Place];
        }
    }
}
