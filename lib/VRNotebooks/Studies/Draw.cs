namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// The very draws that <see cref="Run(long, long?, int?, double, CancellationToken)"/> uses with this n and seed,
    /// for a chart.
    /// </summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Draws draws = Mean(Exp(u)).Antithetic().Draw(4, seed: 1);
    /// Console.WriteLine(string.Join(", ", draws.Of(u)));
    /// </code></example>
    public Draws Draw(long n, long? seed = null)
    {
        Require.Between(n, 2, Limits.Stored);
        using Job job = new(n);
        Request request = new(seed ?? Streams.FreshSeed(), job, job.Threads);
        Experiment experiment = Begin(n, request);
        Design design = experiment.Prepare(n).Design;
        design = Recipe.Find<Functional>()?.DesignOf(experiment.Given, n, request) ?? design;
        Require.That(design.Evaluations <= 2L * Limits.Stored, nameof(n),
            $"This design needs {design.Evaluations:N0} draws, too many to keep.");
        return new(experiment.Recipe, design, request.Seed);
    }
}

/// <summary>
/// The single evaluations of a run, in the design's order: stratum by stratum, or replicate by replicate. In a mirrored
/// design the entries 2i and 2i + 1 are a pair.
/// </summary>
public sealed class Draws
{
    private readonly Integrand integrand;
    private readonly Design design;

    internal Draws(Recipe recipe, Design design, long seed)
    {
        integrand = recipe.Integrand;
        this.design = design;
        Seed = seed;
        Method = recipe.Name;
        Values = Of(integrand.Terms[0].Formula).AsReadOnly();
        Weights = Of(integrand.Weight ?? 1).AsReadOnly();
    }

    /// <summary>
    /// What the estimate averages: the model <b>already multiplied by its weight</b>, less any controls whose
    /// coefficients are known before the run. Do not weight these again. For the model's own values, as a weighted
    /// histogram needs, use <c>Of(model)</c> with <see cref="Weights"/>.
    /// </summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>
    /// The importance weights; all 1 without importance sampling. They belong with <see cref="Of"/>, since
    /// <see cref="Values"/> is already weighted. They do not make up for strata that got more than their share of draws.
    /// </summary>
    public IReadOnlyList<double> Weights { get; }

    /// <summary>The number of evaluations.</summary>
    public int Count => Values.Count;

    /// <summary>Whether the draws come in mirrored pairs.</summary>
    public bool Mirrored => design.IsPaired;

    /// <summary>The number of replicates, each with the same number of draws; 1 for a design that has none.</summary>
    public int Replicates => design.Replicates;

    /// <summary>The run's seed.</summary>
    public long Seed { get; }

    /// <summary>The methods in words.</summary>
    public string Method { get; }

    /// <summary>
    /// Any formula of the estimator's inputs, at these same points. Under importance sampling an input has the value
    /// that was really drawn, and no weight is applied.
    /// </summary>
    public double[] Of(RandomVariable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        Routine routine = integrand.Compile([integrand.Translate(variable)]);
        return Engine.Collect(routine, design, Streams.Of(Seed, Purpose.Run))[0];
    }

    /// <summary>How many draws, and of what.</summary>
    public override string ToString() => FormattableString.Invariant($"{Count:N0} draws, {Method}, seed {Seed}");
}
