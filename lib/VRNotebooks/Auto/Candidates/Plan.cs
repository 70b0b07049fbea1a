namespace VRNotebooks;

/// <summary>
/// An estimator and the C# that makes it. Each step is one public call, made and written side by side, so the two
/// agree.
/// </summary>
/// <param name="Estimator">The estimator so far.</param>
/// <param name="Code">Its expression.</param>
/// <param name="Owner">What the code calls the holder of the user's inputs.</param>
/// <param name="Originals">The user's inputs.</param>
internal sealed record Plan(Estimator Estimator, string Code, string Owner, IReadOnlyList<RandomVariable> Originals)
{
    // Sobol's later coordinates are much alike, so only this many are handed out by influence.
    private const int MostOrdered = 12;

    private const double DefensiveShare = 0.0625;

    /// <summary>The inputs, from the one that matters most.</summary>
    public RandomVariable[] Order { get; init; } = [];

    /// <summary>The new inputs, if the model was restated. The code calls them z.</summary>
    public RandomVariable[] Normals { get; private init; } = [];

    public Recipe Recipe => Estimator.Recipe;

    /// <summary>What the code makes. For a quantile, the trials have a mean in place of its model.</summary>
    public Estimator Result =>
        Recipe.Find<TailMeasure>() is { } measure ? new(Recipe.WithModels([measure.Variable])) : Estimator;

    /// <summary>The whole line of C#.</summary>
    public string Line =>
        (Normals.Length == 0 ? "" : Invariant.Text($"var z = Normals({Normals.Length}); ")) + $"var best = {Code};";

    /// <summary>The inputs that the sampled formulas still depend on.</summary>
    public HashSet<RandomVariable> Used => [.. Formula.InputsOf(Recipe.Sampled)];

    /// <summary>
    /// Takes a point in the standard normals of the user's inputs to its values of <see cref="Normals"/>.
    /// </summary>
    private Func<double[], double[]> ToNormals { get; init; } = point => point;

    public static Plan Of(Estimator estimator)
    {
        bool isPlainMean = estimator.Recipe is { Name: "plain", Models.Length: 1, Function: null }
            && estimator.Recipe.Find<TailMeasure>() is null;
        (string code, string owner) = isPlainMean ? ("Mean(y)", "y") : ("estimator", "estimator");
        return new(estimator, code, owner, estimator.Inputs) { Order = [.. estimator.Inputs] };
    }

    /// <summary>For each of the estimator's inputs, its place among the user's.</summary>
    public int[] Places()
    {
        Dictionary<RandomVariable, int> placeOf = Formula.Places(Originals);
        return [.. Estimator.Inputs.Select(input => placeOf[input])];
    }

    /// <summary>Null if there is no closed form.</summary>
    public Plan? IntegrateOut(RandomVariable input) =>
        Estimator.TryIntegrateOut(input) is { } integrated ? Then(integrated, $"IntegrateOut({Name(input)})") : null;

    public Plan ThroughNormals(params double[][] directions)
    {
        int[] places = Places();
        RandomVariable[] z = MonteCarlo.Normals(places.Length);
        Rotation rotation = new(z.Length, directions);
        Dictionary<RandomVariable, RandomVariable> driverOf = Estimator.Inputs.Zip(z).ToDictionary();

        string arguments = string.Join(", ", directions.Select(CodeText.List).Prepend("z"));
        return Then(Estimator.ThroughNormals(z, directions), $"ThroughNormals({arguments})") with
        {
            Normals = z,
            Order = directions.Length > 0 ? z : [.. Order.Where(driverOf.ContainsKey).Select(input => driverOf[input])],
            ToNormals = point => rotation.ToTurned(Array.ConvertAll(places, j => point[j])),
        };
    }

    /// <summary>The proposal on those of the normals that are still in use.</summary>
    public GaussianMixture Restate(FittedProposal proposal)
    {
        HashSet<RandomVariable> used = Used;
        int[] kept = [.. Enumerable.Range(0, Normals.Length).Where(j => used.Contains(Normals[j]))];
        return proposal.InCoordinates(point =>
        {
            double[] normals = ToNormals(point);
            return Array.ConvertAll(kept, j => normals[j]);
        });
    }

    /// <summary>
    /// Draws from a restated proposal, defended by the inputs' own law. Null if rounding leaves no change.
    /// </summary>
    /// <param name="mixture">The proposal.</param>
    /// <param name="offset">It is taken off the model by a constant control, so that no weight multiplies it.</param>
    public Plan? Importance(GaussianMixture mixture, double offset)
    {
        RoundedMixture rounded = new(mixture);
        if (rounded.ChangedAxes.Length == 0)
            return null;

        RandomVariable[] normals = Array.FindAll(Normals, Used.Contains);
        RandomVariable[] inputs = Array.ConvertAll(rounded.ChangedAxes, j => normals[j]);
        string verb = mixture.Parts.Length == 1 ? nameof(Estimator.Importance) : nameof(Estimator.ImportanceMixture);

        Estimator weighted = Estimator.ImportanceMixture(inputs, rounded.Components);
        Plan plan = Then(weighted, $"{verb}({Names(inputs)}, {rounded.Code})");
        plan = plan.Then(plan.Estimator.Defensive(DefensiveShare), $"Defensive({DefensiveShare})");
        return offset == 0 ? plan : plan.Then(plan.Estimator.Control(1, 1, offset), $"Control(1, 1, {offset:R})");
    }

    /// <summary>A parabola in the first normal, whose coefficients are fitted.</summary>
    public Plan Controls(long pilot)
    {
        RandomVariable z = Normals[0];
        Estimator controlled = Estimator.Control(z, 0).Control(z * z, 1).FitOnPilot(pilot);
        return Then(controlled, $"Control(z[0], 0).Control(z[0] * z[0], 1).FitOnPilot({pilot})");
    }

    public Plan Antithetic() => Then(Estimator.Antithetic(), $"Antithetic()");

    public Plan Stratified(int strata)
    {
        RandomVariable input = Leading()[0];
        return Then(Estimator.Stratified(input, strata), $"Stratified({Name(input)}, {strata})");
    }

    public Plan LatinHypercube(int replicates) =>
        Then(Estimator.LatinHypercube(replicates), $"LatinHypercube({replicates})");

    public Plan Sobol(int replicates) => Leading() is { Length: > 1 } first
        ? Then(Estimator.Sobol(replicates, first), $"Sobol({replicates}, first: {Names(first)})")
        : Then(Estimator.Sobol(replicates), $"Sobol({replicates})");

    private RandomVariable[] Leading() => [.. Order.Where(Used.Contains).Take(MostOrdered)];

    private Plan Then(Estimator next, ref Invariant call) =>
        this with { Estimator = next, Code = $"{Code}.{Invariant.Text(ref call)}" };

    private string Name(RandomVariable input)
    {
        int normal = Array.IndexOf(Normals, input);
        return normal >= 0
            ? Invariant.Text($"z[{normal}]")
            : Invariant.Text($"{Owner}.Inputs[{Originals.TakeWhile(other => !other.Equals(input)).Count()}]");
    }

    /// <summary>A range of z where that will do, and else a list.</summary>
    private string Names(RandomVariable[] inputs)
    {
        int start = Array.IndexOf(Normals, inputs[0]);
        bool isRange = start >= 0 && Normals.Skip(start).Take(inputs.Length).SequenceEqual(inputs);
        if (!isRange)
            return CodeText.List(inputs.Select(Name));
        return inputs.Length == Normals.Length ? "z" : Invariant.Text($"z[{start}..{start + inputs.Length}]");
    }
}

/// <summary>Values as C# would read them back.</summary>
internal static class CodeText
{
    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string List(double[] numbers) => List(numbers.Select(number => Invariant.Text($"{number:R}")));
}
