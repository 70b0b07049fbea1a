using System.Collections.Immutable;

namespace VRNotebooks;

/// <summary>
/// The name of something that a run samples. Whoever adds it to the integrand finds it again by this.
/// </summary>
internal readonly record struct Output(string Name, int Index = 0)
{
    /// <summary>The first model's own values, before any correction. A weighted run does not have them.</summary>
    public static Output BareModel { get; } = new("bare model");

    /// <summary>The values that are averaged for one model.</summary>
    public static Output Model(int index) => new("model", index);
}

internal sealed record NamedFormula(Output Name, RandomVariable Formula);

/// <summary>An input's value, given a way to sample any law at that input's coordinate.</summary>
internal delegate RandomVariable DrawInput(RandomVariable input, Func<Law, RandomVariable> sample);

/// <summary>
/// What a run samples, and how a point of the unit cube becomes values of the inputs. It starts as the bare models,
/// with each input drawn by inverting its own law, and each method in turn rewrites it.
/// </summary>
internal sealed record Integrand
{
    private readonly Dictionary<RandomVariable, int> coordinateOf;

    private Integrand(Recipe recipe)
    {
        RandomVariable[] formulas = recipe.Evaluated;
        Images = formulas.Distinct().ToDictionary(formula => formula);

        // Inputs are numbered by where they stand in the formulas, so re-running a cell that makes one changes nothing.
        Inputs = [.. recipe.Scheme.Leading.Union(Formula.InputsOf(formulas))];
        coordinateOf = Formula.Places(Inputs);
        Coordinates = Inputs.Count;

        Models = recipe.Sampled;
        Terms = [.. Models.Select((model, k) => new NamedFormula(Output.Model(k), model))];
        Watched = [new(Output.BareModel, Models[0])];
    }

    /// <summary>In the order of their coordinates.</summary>
    public List<RandomVariable> Inputs { get; }

    /// <summary>The dimension of the cube: a coordinate for each input, and then any that a method has added.</summary>
    public int Coordinates { get; init; }

    /// <summary>The sampled formulas, before any weight or correction.</summary>
    public ImmutableArray<RandomVariable> Models { get; private init; }

    /// <summary>
    /// What is averaged for the estimate: a term for each model, in their order, and then any others.
    /// </summary>
    public ImmutableArray<NamedFormula> Terms { get; init; }

    /// <summary>The term by whose mean the others are divided in the end, if there is one.</summary>
    public Output? Denominator { get; init; }

    /// <summary>What is tallied beside the terms, so that their covariances with it are known.</summary>
    public ImmutableArray<NamedFormula> Companions { get; init; } = [];

    /// <summary>What only the diagnosis looks at: each has its mean, spread and range taken.</summary>
    public ImmutableArray<NamedFormula> Watched { get; init; }

    /// <summary>What each point's values are multiplied by; null if the points carry no weights.</summary>
    public RandomVariable? Weight { get; init; }

    public DrawInput Draw { get; init; } = (input, sample) => sample(input.Law!);

    /// <summary>
    /// The inputs that are driven by a formula for a standard normal, and not by their own coordinate.
    /// </summary>
    public IReadOnlyDictionary<RandomVariable, RandomVariable> Drivers { get; init; } =
        ImmutableDictionary<RandomVariable, RandomVariable>.Empty;

    /// <summary>Turns a formula of the user's inputs into one of the inputs that are drawn.</summary>
    public Func<RandomVariable, RandomVariable> Translate { get; init; } = formula => formula;

    /// <summary>A last change to any formulas, just before they are compiled.</summary>
    public Func<IReadOnlyList<RandomVariable>, IReadOnlyList<RandomVariable>> Amend { get; init; } = formulas => formulas;

    /// <summary>The standard deviation that plain sampling would have had; null if the run cannot tell.</summary>
    public Func<Outcome, double>? PlainDeviation { get; init; } =
        outcome => outcome.Observations.SpreadOf(Output.BareModel).Deviation;

    /// <summary>What is known to be amiss before anything is drawn.</summary>
    public ImmutableArray<EstimateWarning> Warnings { get; init; } = [];

    /// <summary>Whether a model can jump, so that a sample may miss a piece of it without a trace.</summary>
    public bool MayJump => Models.Any(Formula.MayJump) || Inputs.Exists(input => input.Law!.IsDiscrete);

    private Dictionary<RandomVariable, RandomVariable> Images { get; init; }

    public static Integrand Of(Recipe recipe)
    {
        Integrand integrand = new(recipe);
        foreach (Method method in recipe.Methods)
            integrand = method.Rewrite(integrand);

        Require.That(integrand.Coordinates <= Limits.Inputs, null,
            $"A model may have {Limits.Inputs:N0} inputs, but this one has {integrand.Coordinates:N0}.");
        recipe.Scheme.CheckDimension(integrand.Coordinates);
        return integrand;
    }

    /// <summary>One of a method's own <see cref="Method.Formulas"/>, as the earlier methods have left it.</summary>
    public RandomVariable ImageOf(RandomVariable formula) => Images[formula];

    public RandomVariable Weighted(RandomVariable formula) =>
        Weight is null ? formula : MonteCarlo.Weigh(formula, Weight);

    /// <summary>
    /// With each input seen through a formula of itself, by the models and by the methods' own formulas.
    /// </summary>
    public Integrand SeenThrough(Func<RandomVariable, RandomVariable> replaceInput)
    {
        NamedFormula[] outputs = [.. Terms, .. Companions, .. Watched];
        RandomVariable[] all = [.. Images.Values, .. outputs.Select(output => output.Formula)];
        Dictionary<RandomVariable, RandomVariable> seen = Formula.Images(all, replaceInput);
        return this with
        {
            Images = Images.ToDictionary(pair => pair.Key, pair => seen[pair.Value]),
            Models = [.. Models.Select(model => seen[model])],
            Terms = [.. Terms.Select(Seen)],
            Companions = [.. Companions.Select(Seen)],
            Watched = [.. Watched.Select(Seen)],
        };

        NamedFormula Seen(NamedFormula output) => output with { Formula = seen[output.Formula] };
    }

    /// <summary>Any formulas of the inputs, as steps that start from a design's points.</summary>
    public Routine Compile(IReadOnlyList<RandomVariable> formulas) =>
        Compiler.Compile(Formula.Substitute(Amend(formulas), ValueOf));

    private RandomVariable ValueOf(RandomVariable input)
    {
        Require.That(coordinateOf.TryGetValue(input, out int coordinate), null,
            $"The estimator does not draw this {input}. Use a formula of its own inputs.");
        return Drivers.TryGetValue(input, out RandomVariable? normal)
            ? Draw(input, law => law.FromNormal(normal))
            : Draw(input, law => law.Quantile(RandomVariable.Coordinate(coordinate)));
    }
}
