namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// The estimator of the limit of ever finer approximations P₀, P₁, ..., by the sum E P₀ + E[P₁ - P₀] + ... Each term
    /// is estimated by itself. The fine ones are costly, but vary little, and so need few samples (Giles, 2008).
    /// </summary>
    /// <param name="level">
    /// For a level, its approximation and that of the level before, both from the same inputs. Coarse is 0 on level 0.
    /// </param>
    /// <param name="cost">
    /// The cost of one sample on a level, in any unit. Without it, the operations of the formulas and the draws of a
    /// simulation are counted, and the cost of a C# function is taken to double at least from each level to the next.
    /// </param>
    /// <example><code>
    /// RandomVariable Euler(int steps, RandomVariable rate) => Product(Enumerable.Repeat(1 + rate / steps, steps));
    /// RandomVariable rate = Uniform();
    /// MultilevelEstimator growth = Multilevel(level =>
    ///     (Euler(1 &lt;&lt; level, rate), level == 0 ? 0 : Euler(1 &lt;&lt; (level - 1), rate)));
    /// Console.WriteLine(growth.RunUntil(halfWidth: 0.01, seed: 1));
    /// </code></example>
    public static MultilevelEstimator Multilevel(
        Func<int, (RandomVariable Fine, RandomVariable Coarse)> level, Func<int, double>? cost = null)
    {
        ArgumentNullException.ThrowIfNull(level);
        return Multilevel(WithoutMethods, cost);

        (RandomVariable, RandomVariable, Func<Estimator, Estimator>) WithoutMethods(int number)
        {
            (RandomVariable fine, RandomVariable coarse) = level(number);
            return (fine, coarse, plain => plain);
        }
    }

    /// <summary>
    /// The same where each level also gives the methods for its correction, which can then name its own variables.
    /// </summary>
    /// <example><code>
    /// RandomVariable Euler(int steps, RandomVariable rate) => Product(Enumerable.Repeat(1 + rate / steps, steps));
    /// MultilevelEstimator growth = Multilevel(level =>
    /// {
    ///     RandomVariable rate = Uniform();
    ///     RandomVariable coarse = level == 0 ? 0 : Euler(1 &lt;&lt; (level - 1), rate);
    ///     return (Euler(1 &lt;&lt; level, rate), coarse, e => e.Control(rate * rate, 1.0 / 3));
    /// });
    /// Console.WriteLine(growth.RunUntil(halfWidth: 0.01, seed: 1));
    /// </code></example>
    public static MultilevelEstimator Multilevel(
        Func<int, (RandomVariable Fine, RandomVariable Coarse, Func<Estimator, Estimator> Methods)> level,
        Func<int, double>? cost = null)
    {
        ArgumentNullException.ThrowIfNull(level);
        return new(new Hierarchy(level, cost, Methods: plain => plain));
    }

    /// <summary><see cref="MultilevelEstimator.RunUntil"/>, for a cap such as 1e7.</summary>
    public static Estimate RunUntil(
        this MultilevelEstimator estimator, double? halfWidth = null, long? seed = null, double? relative = null,
        double maxEvaluations = 1e9, int maxLevel = 20, int? threads = null, double confidence = 0.95,
        CancellationToken cancellation = default) =>
        estimator.RunUntil(halfWidth, seed, relative, Require.Whole(maxEvaluations), maxLevel, threads, confidence, cancellation);
}

/// <summary>A hierarchy of approximations, and the methods for its corrections. It never changes.</summary>
public sealed class MultilevelEstimator
{
    private readonly Hierarchy hierarchy;

    internal MultilevelEstimator(Hierarchy hierarchy) => this.hierarchy = hierarchy;

    /// <summary>Applies methods to the correction of every level, as in <c>With(e => e.Stratified(e.Inputs[0], 8))</c>.</summary>
    public MultilevelEstimator With(Func<Estimator, Estimator> methods)
    {
        ArgumentNullException.ThrowIfNull(methods);
        return new(hierarchy with { Methods = estimator => methods(hierarchy.Methods(estimator)) });
    }

    /// <summary><see cref="Estimator.Antithetic"/> on every level.</summary>
    public MultilevelEstimator Antithetic() => With(level => level.Antithetic());

    /// <summary><see cref="Estimator.LatinHypercube"/> on every level.</summary>
    public MultilevelEstimator LatinHypercube(int replicates = 32) => With(level => level.LatinHypercube(replicates));

    /// <summary><see cref="Estimator.Sobol"/> on every level.</summary>
    public MultilevelEstimator Sobol(int replicates = 16) => With(level => level.Sobol(replicates));

    /// <summary><see cref="Estimator.Lattice"/> on every level.</summary>
    public MultilevelEstimator Lattice(int replicates = 32) => With(level => level.Lattice(replicates));

    /// <summary>
    /// Adds levels and samples until the interval, with its allowance for the remaining bias, is narrow enough. The
    /// estimate's evaluations are counted at the cost of level 0, and its <see cref="Estimate.Levels"/> has the rest.
    /// </summary>
    /// <param name="halfWidth">The half-width wanted.</param>
    /// <param name="seed">The same seed gives the same estimate.</param>
    /// <param name="relative">
    /// The half-width wanted, as a part of the estimate. If both are given, either is enough.
    /// </param>
    /// <param name="maxEvaluations">About the largest cost to spend. A run that ends there has a warning.</param>
    /// <param name="maxLevel">The finest level that may be asked for; at least 2.</param>
    /// <param name="threads">All cores by default.</param>
    /// <param name="confidence">The interval's level.</param>
    /// <param name="cancellation">Ends the run early.</param>
    public Estimate RunUntil(
        double? halfWidth = null,
        long? seed = null,
        double? relative = null,
        long maxEvaluations = 1_000_000_000,
        int maxLevel = 20,
        int? threads = null,
        double confidence = 0.95,
        CancellationToken cancellation = default)
    {
        StoppingRule rule = new(halfWidth, relative, maxEvaluations);
        Require.That(maxLevel >= 2, nameof(maxLevel),
            $"The bias is judged from two corrections or more, so maxLevel must be at least 2, not {maxLevel}.");
        Estimate.CheckConfidence(confidence);
        using Job job = new(0, threads, cancellation);
        Request request = new(seed ?? Streams.FreshSeed(), job, job.Threads);
        return new MultilevelRun(hierarchy, rule, maxLevel, request, confidence).Run();
    }

    /// <summary>What it is.</summary>
    public override string ToString() => "multilevel: the limit of the levels' means, which RunUntil estimates";
}
