using MathNet.Numerics.Statistics;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Runs the estimator many times, on seeds derived from one, to see its true bias, spread and coverage.
    /// </summary>
    /// <example><code>
    /// Repetition runs = Mean(Exp(Uniform())).Repeat(times: 200, n: 1000, seed: 1);
    /// Console.WriteLine(runs.Coverage(exact: E - 1));
    /// </code></example>
    public Repetition Repeat(int times, long n, long? seed = null, double confidence = 0.95)
    {
        Require.Between(times, 2, Limits.Stored);
        Estimate.CheckConfidence(confidence);
        Streams seeds = Streams.Of(seed ?? Streams.FreshSeed(), Purpose.Repetition);
        using Job job = Job.OfRuns(times, n);

        // The threads share out the runs, and each run keeps to one.
        List<Estimate> estimates = new(times);
        InOrder<Estimate> order = new(times, estimates.Add);
        Job.Spread(Math.Min(job.Threads, times), () => order.Work(RunNumber));
        order.ThrowIfFailed();
        return new(estimates);

        Estimate RunNumber(int i) => Run(n, new Request(seeds.Seed(i), job, Threads: 1), confidence);
    }
}

/// <summary>One estimator's results over many seeds.</summary>
public sealed class Repetition
{
    internal Repetition(IReadOnlyList<Estimate> estimates) => Estimates = estimates;

    /// <summary>Each run's estimate. Its seed gives it again.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>The mean of the estimates.</summary>
    public double Mean => Estimates.Select(estimate => estimate.Value).Mean();

    /// <summary>
    /// The standard deviation of the estimates: the true error of one run, which its standard error should match.
    /// </summary>
    public double Spread => RootMeanSquareError(Mean) * Math.Sqrt(Estimates.Count / (Estimates.Count - 1.0));

    /// <summary>The root mean square of the standard errors that the runs reported.</summary>
    public double ReportedError => RootMeanSquare(estimate => estimate.StandardError);

    /// <summary>
    /// The mean of the estimates less the exact value. Its own standard error is the spread over the root of the number
    /// of runs.
    /// </summary>
    public double Bias(double exact) => Mean - exact;

    /// <summary>The root mean square distance from the exact value.</summary>
    public double RootMeanSquareError(double exact) => RootMeanSquare(estimate => estimate.Value - exact);

    /// <summary>The share of the intervals that hold the exact value.</summary>
    public double Coverage(double exact) =>
        Estimates.Count(estimate => estimate.Covers(exact)) / (double)Estimates.Count;

    /// <summary>The mean, the spread and the reported error.</summary>
    public override string ToString()
    {
        string mean = Rounded.To(Mean, Spread / Math.Sqrt(Estimates.Count));
        int warned = Estimates.Count(estimate => estimate.Warnings.Count > 0);
        return $"{Rounded.Count(Estimates.Count)} runs of {Estimates[0].Method}: "
            + $"mean {mean}, spread {Rounded.Error(Spread)}, "
            + $"reported standard error {Rounded.Error(ReportedError)}, {Rounded.Count(warned)} with a warning";
    }

    private double RootMeanSquare(Func<Estimate, double> value) =>
        Estimates.Select(value).Aggregate(0.0, double.Hypot) / Math.Sqrt(Estimates.Count);
}
