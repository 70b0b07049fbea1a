namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Estimates at sizes spaced evenly on a logarithmic scale, all with one seed. With independent draws each run
    /// extends the one before, so this is the running estimate.
    /// </summary>
    /// <example><code>
    /// Console.WriteLine(Mean(Exp(Uniform())).Trace(from: 100, to: 100_000, seed: 1, points: 4));
    /// </code></example>
    public EstimateSeries Trace(long from, long to, long? seed = null, int points = 30)
    {
        Require.Between(from, 2, Limits.Evaluations);
        Require.Between(to, from, Limits.Evaluations);
        Require.Between(points, 2, 10_000);
        long[] sizes = [.. Enumerable.Range(0, points).Select(Size).Distinct()];

        using Job job = new(sizes.Sum());
        Request request = new(seed ?? Streams.FreshSeed(), job, job.Threads);

        // A design may round two sizes up to the same one.
        Estimate[] estimates = [.. sizes.Select(n => Run(n, request)).DistinctBy(estimate => estimate.Evaluations)];
        return new([.. estimates.Select(estimate => (double)estimate.Evaluations)], estimates);

        long Size(int i) => (long)Math.Round(from * Math.Pow((double)to / from, (double)i / (points - 1)));
    }
}
