namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>The estimator of several means from the same points.</summary>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Console.WriteLine(Means(z > 1, z > 2).Run(10_000, seed: 1));
    /// </code></example>
    public static JointEstimator Means(params IEnumerable<RandomVariable> models)
    {
        RandomVariable[] all = [.. models.Select(model => model ?? throw new ArgumentNullException(nameof(models)))];
        Require.Between(all.Length, 1, Limits.Means, "The number of means");
        return new(new Estimator(new Recipe([.. all])));
    }

    /// <summary>
    /// The estimator of E[numerator] / E[denominator]. Like every function of means, it has a bias of order 1 / n.
    /// </summary>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Estimator meanAboveOne = Ratio(z * (z > 1), z > 1);
    /// Console.WriteLine(meanAboveOne.Run(10_000, seed: 1));
    /// </code></example>
    public static Estimator Ratio(RandomVariable numerator, RandomVariable denominator) =>
        Means(numerator, denominator).Function(m => m[0] / m[1]);

    /// <summary>The plug-in estimator of the covariance, E[XY] - E[X] E[Y].</summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Console.WriteLine(Covariance(u, Exp(u)).Run(10_000, seed: 1));
    /// </code></example>
    public static Estimator Covariance(RandomVariable x, RandomVariable y)
    {
        // Taking off a typical value leaves the covariance as it is, and keeps a large mean from cancelling it away.
        x -= Typical(x);
        y -= Typical(y);
        return Means(x * y, x, y).Function(m => m[0] - m[1] * m[2]);

        static double Typical(RandomVariable variable)
        {
            double atMedians = Formula.Substitute([variable], input => input.Law!.Quantile(0.5))[0].Number;
            return double.IsFinite(atMedians) ? atMedians : 0;
        }
    }
}

/// <summary>Several means, estimated from the same points.</summary>
public sealed class JointEstimator
{
    private readonly Estimator estimator;

    internal JointEstimator(Estimator estimator) => this.estimator = estimator;

    /// <summary>Applies methods to all the means at once, as in <c>With(e => e.Antithetic())</c>.</summary>
    public JointEstimator With(Func<Estimator, Estimator> methods)
    {
        ArgumentNullException.ThrowIfNull(methods);
        Estimator changed = methods(estimator);
        Require.That(changed.Recipe.Models == estimator.Recipe.Models, nameof(methods),
            $"The function must add methods to the estimator that it is given, not make another.");
        return new(changed);
    }

    /// <summary>
    /// The estimator of a smooth function of the means, as in <c>Function(m => m[0] / m[1])</c>, with its error by the
    /// delta method.
    /// </summary>
    public Estimator Function(Func<double[], double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new(estimator.Recipe.WithFunction(function), estimator);
    }

    /// <summary>Estimates every mean from one run of n evaluations.</summary>
    public JointEstimate Run(
        long n, long? seed = null, int? threads = null, double confidence = 0.95, CancellationToken cancellation = default)
    {
        Estimate.CheckConfidence(confidence);
        using Job job = new(n, threads, cancellation);
        Request request = new(seed ?? Streams.FreshSeed(), job, job.Threads);
        return new(estimator.Perform(n, request), confidence);
    }
}
