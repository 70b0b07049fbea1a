namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// Runs estimators with the same n and seed. The gains are against the first, and allow for pilots and rounding up.
    /// </summary>
    /// <param name="n">The evaluations for each.</param>
    /// <param name="seed">The seed for each.</param>
    /// <param name="exact">The true value, or null if it is not known.</param>
    /// <param name="estimators">Each is labelled by its method.</param>
    /// <example><code>
    /// Estimator plain = Mean(Exp(Uniform()));
    /// Console.WriteLine(Compare(10_000, seed: 1, exact: E - 1, plain, plain.Antithetic(), plain.Sobol()));
    /// </code></example>
    public static ResultTable Compare(long n, long seed, double? exact, params Estimator[] estimators) =>
        Compare(n, seed, exact, [.. estimators.Select(estimator => (estimator.Method, estimator))]);

    /// <summary>
    /// Runs labelled estimators with the same n and seed. The gains are against the first, and allow for pilots and
    /// rounding up.
    /// </summary>
    public static ResultTable Compare(
        long n, long seed, double? exact, params (string Label, Estimator Estimator)[] estimators)
    {
        Require.That(estimators.Length > 0, nameof(estimators), $"Give at least one estimator to compare.");
        using Job job = Job.OfRuns(estimators.Length, n);
        Request request = new(seed, job, job.Threads);
        return new(estimators.Select(entry => new ResultRow(entry.Label, entry.Estimator.Run(n, request), exact)));
    }
}
