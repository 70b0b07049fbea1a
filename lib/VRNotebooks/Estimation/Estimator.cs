using System.Collections.Immutable;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>The plain estimator of a variable's mean; of an event, its probability.</summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Console.WriteLine(Mean(Exp(u)).Run(10_000, seed: 1));
    /// </code></example>
    public static Estimator Mean(RandomVariable model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return new(new Recipe([model]));
    }
}

/// <summary>
/// A model and a choice of methods. It never changes: each method returns a new estimator, and the order of the calls
/// does not matter. A mix that makes no sense is refused with an <see cref="ArgumentException"/>.
/// </summary>
public sealed partial class Estimator
{
    // The models as the user wrote them. A method may have put others in the recipe.
    private readonly ImmutableArray<RandomVariable> written;
    private Review? review;

    /// <param name="recipe">The models and methods.</param>
    /// <param name="origin">The estimator that this one is made from, if any.</param>
    internal Estimator(Recipe recipe, Estimator? origin = null)
    {
        recipe.Check();
        Recipe = recipe;
        written = origin?.written ?? recipe.Models;
    }

    /// <summary>The methods in words, such as "stratified + antithetic".</summary>
    public string Method => Recipe.Name;

    /// <summary>The formula whose mean, or quantile, is wanted; the first, where there are several.</summary>
    public RandomVariable Model => Recipe.Models[0];

    /// <summary>The model's inputs. Those of an integral have no other name.</summary>
    public IReadOnlyList<RandomVariable> Inputs =>
        Recipe.Models.Length == 1 ? Model.Inputs : Formula.InputsOf(Recipe.Models).AsReadOnly();

    internal Recipe Recipe { get; }

    /// <summary>Estimates from n evaluations of the model, rounded up to what the design needs.</summary>
    /// <param name="n">The cost: an antithetic pair counts as two. Pilots come on top.</param>
    /// <param name="seed">
    /// The same seed gives the same estimate. Without one, a fresh one is drawn and reported.
    /// </param>
    /// <param name="threads">All cores by default. It has no effect on the result.</param>
    /// <param name="confidence">The interval's level.</param>
    /// <param name="cancellation">Ends the run early, with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="NotFiniteNumberException">The model was NaN or infinite; the message says where.</exception>
    /// <example><code>
    /// Estimate estimate = Mean(Normal() > 1).Run(100_000, seed: 1);
    /// Console.WriteLine($"{estimate.Value}, between {estimate.Lower} and {estimate.Upper}");
    /// </code></example>
    public Estimate Run(
        long n, long? seed = null, int? threads = null, double confidence = 0.95, CancellationToken cancellation = default)
    {
        Estimate.CheckConfidence(confidence);
        using Job job = new(n, threads, cancellation);
        return Run(n, new Request(seed ?? Streams.FreshSeed(), job, job.Threads), confidence);
    }

    /// <summary>The method and the model.</summary>
    public override string ToString()
    {
        string mean = Recipe.Function is null ? "the mean" : "a function of means, the first";
        return $"{Method}: {Recipe.Find<Functional>()?.Description ?? mean} of {Model}";
    }

    internal Estimate Run(long n, Request request, double confidence = 0.95) =>
        Perform(n, request).ToEstimate(confidence);

    /// <summary>One whole run, with the review of the user's formulas. Every estimate comes from here.</summary>
    internal Outcome Perform(long n, Request request)
    {
        review ??= new([.. written, .. Recipe.Evaluated.Except(Recipe.Models)]);
        return review.Of(request, () =>
        {
            Experiment experiment = Begin(n, request);
            return experiment.Given.Find<Functional>()?.Run(experiment.Given, n, request) ?? experiment.Run(n);
        });
    }

    /// <summary>The experiment for one run, with any open choice of methods made.</summary>
    internal Experiment Begin(long n, Request request)
    {
        Require.That(n is >= 2 and <= Limits.Evaluations, nameof(n),
            $"n must be at least 2, to give an error, and at most {Limits.Evaluations:N0}, but it is {n:N0}.");
        Recipe recipe = Recipe.Find<Chooser>()?.Choose(Recipe, n, request) ?? Recipe;
        return new(recipe, request);
    }

    /// <summary>What every verb ends with.</summary>
    internal Estimator With(Method method) => new(Recipe.With(method), this);

    /// <summary>With a scheme to place the points, whose first coordinates go to the leading inputs.</summary>
    internal Estimator WithScheme(Scheme scheme, IReadOnlyList<RandomVariable> leading)
    {
        Require.That(Recipe.Scheme.Name is null, null,
            $"The points can follow one design only, and this estimator is already {Recipe.Scheme.Name}, so it "
            + $"cannot be {scheme.Name} too. LatinHypercube, Sobol and Lattice stratify every input by themselves; "
            + $"for a grid, give Stratified a list of inputs.");
        Formula.RequireDistinctInputs(leading);
        return With(scheme with { Leading = [.. leading] });
    }
}
