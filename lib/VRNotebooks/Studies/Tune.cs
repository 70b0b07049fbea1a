namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// Finds the value of a parameter, most often a proposal's, at which an estimator has the least variance. It tries
    /// a grid and then finer ones about the best point, all on the same random numbers, which no run shares.
    /// </summary>
    /// <param name="estimator">The estimator for each value. All must estimate the same thing.</param>
    /// <param name="from">The least value to try.</param>
    /// <param name="to">The greatest.</param>
    /// <param name="n">The evaluations at each value; about 25 values are tried.</param>
    /// <param name="seed">The same seed gives the same value.</param>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Tuning best = Tune(shift => Mean(z > 3).Importance(z, Normal(shift, 1)), from: 0, to: 6, n: 2000, seed: 1);
    /// Console.WriteLine(best.Estimator.Run(10_000, seed: 1));
    /// </code></example>
    public static Tuning Tune(Func<double, Estimator> estimator, double from, double to, long n, long? seed = null)
    {
        const int Cells = 16, Halvings = 4;
        ArgumentNullException.ThrowIfNull(estimator);
        Require.That(Require.Finite(from) < Require.Finite(to), nameof(to),
            $"The range needs from below to, but they are {from} and {to}.");

        using Job job = Job.OfRuns(Cells + 1 + 2 * Halvings, n);
        Request request = new(Streams.Of(seed ?? Streams.FreshSeed(), Purpose.Search).Seed(2), job, job.Threads);
        SortedList<double, Estimate> tried = [];

        double step = (to - from) / Cells;
        double best = BestAfterTrying([.. Enumerable.Range(0, Cells).Select(i => from + i * step), to]);
        for (int round = 0; round < Halvings; round++)
        {
            step /= 2;
            best = BestAfterTrying([best - step, best + step]);
        }

        return new(best, estimator(best), new([.. tried.Keys], [.. tried.Values]));

        double BestAfterTrying(double[] values)
        {
            foreach (double value in values.Where(value => value >= from && value <= to))
                tried[value] = estimator(value).Run(n, request);

            var believed = tried.Where(trial => IsBelieved(trial.Value)).ToArray();
            Require.That(believed.Length > 0, nameof(n),
                $"No value from {from} to {to} gave an error to be believed. Try a larger n, or another range. "
                + $"At {from}: {tried.Values[0].Warnings[0]}");
            return believed.MinBy(trial => trial.Value.StandardError * Math.Sqrt(trial.Value.Evaluations)).Key;
        }

        // A proposal that misses what matters shows a small variance, and must not win by it.
        // A slip in the formula is the same at every value, and the winner's run will tell of it.
        static bool IsBelieved(Estimate estimate) => estimate.Warnings.All(warning => warning.Kind
            is WarningKind.WorseThanPlain or WarningKind.MissedSupport or WarningKind.Skewed or WarningKind.KeepsState
            or WarningKind.ChainedComparison or WarningKind.SuspectFormula or WarningKind.UnrelatedControl);
    }
}

/// <summary>The best value that <see cref="MonteCarlo.Tune"/> found for a parameter.</summary>
public sealed class Tuning
{
    internal Tuning(double parameter, Estimator estimator, EstimateSeries trials)
    {
        Parameter = parameter;
        Estimator = estimator;
        Trials = trials;
    }

    /// <summary>The value with the least variance.</summary>
    public double Parameter { get; }

    /// <summary>The estimator at that value.</summary>
    public Estimator Estimator { get; }

    /// <summary>
    /// The trial at each value. The best one's error is a little too low, having been picked for that.
    /// </summary>
    public EstimateSeries Trials { get; }

    /// <summary>The evaluations that the trials took.</summary>
    public long Evaluations => Trials.Estimates.Sum(estimate => estimate.Cost);

    /// <summary>The value, and what it cost to find.</summary>
    public override string ToString() =>
        $"least variance at {Rounded.Significant(Parameter, 3)}, of {Trials.Parameters.Count} values tried "
        + $"with {Rounded.Count(Evaluations)} evaluations";
}
