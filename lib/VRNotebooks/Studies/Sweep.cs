namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// Runs the estimator made for each value of a parameter, all with the same seed, so that the curve through them is
    /// smooth.
    /// </summary>
    /// <example><code>
    /// RandomVariable price = LogNormal(0, 0.2);
    /// Console.WriteLine(Sweep([0.9, 1, 1.1], strike => Mean(Max(price - strike, 0)), 10_000, seed: 1));
    /// </code></example>
    public static EstimateSeries Sweep(
        IEnumerable<double> values, Func<double, Estimator> estimator, long n, long? seed = null)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        double[] parameters = [.. values];
        Require.That(parameters.Length > 0, nameof(values), $"Give at least one value of the parameter.");

        using Job job = Job.OfRuns(parameters.Length, n);
        Request request = new(seed ?? Streams.FreshSeed(), job, job.Threads);
        return new(parameters, Array.ConvertAll(parameters, value => estimator(value).Run(n, request)));
    }
}
