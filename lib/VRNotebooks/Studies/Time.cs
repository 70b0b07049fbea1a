using System.Diagnostics;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Times a run on one thread, the fastest of three, to compare methods by variance times seconds. Times differ from
    /// run to run.
    /// </summary>
    /// <example><code>
    /// Console.WriteLine(Mean(Exp(Uniform())).Antithetic().Time(100_000, seed: 1));
    /// </code></example>
    public Timing Time(long n, long? seed = null)
    {
        const int Rounds = 3;
        using Job job = Job.OfRuns(Rounds, n);
        Request request = new(seed ?? Streams.FreshSeed(), job, Threads: 1);
        return Enumerable.Range(0, Rounds).Select(_ => TimeOnce()).MinBy(timing => timing.Seconds)!;

        Timing TimeOnce()
        {
            long start = Stopwatch.GetTimestamp();
            Estimate estimate = Run(n, request);
            return new(estimate, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }
    }
}

/// <summary>An estimate and the time that it took on one thread.</summary>
/// <param name="Estimate">The estimate.</param>
/// <param name="Seconds">Its time, pilots included.</param>
public sealed record Timing(Estimate Estimate, double Seconds)
{
    /// <summary>The squared standard error times the seconds: the smaller, the more efficient the method.</summary>
    public double VarianceTimesSeconds => Estimate.StandardError * Estimate.StandardError * Seconds;

    /// <summary>The time, and variance times seconds.</summary>
    public override string ToString() =>
        $"{Estimate.Method}: {Rounded.Significant(Seconds, 2)} s, standard error "
        + $"{Rounded.Error(Estimate.StandardError)}, variance x seconds "
        + $"{Rounded.Significant(VarianceTimesSeconds, 2)}";
}
