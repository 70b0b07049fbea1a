using System.Diagnostics;

namespace VRNotebooks.Benchmarks;

/// <summary>One timed run: nanoseconds for each evaluation, and the answer, so that the contestants can be seen to agree.</summary>
internal readonly record struct Lap(double Nanoseconds, double Value = 0, double Error = 0);

/// <summary>Contestants take turns for several rounds, and each keeps its best.</summary>
internal static class Race
{
    private const int Rounds = 7;

    public static double[] Best(params Func<Lap>[] contestants) => Best(Rounds, contestants);

    public static double[] Best(int rounds, params Func<Lap>[] contestants)
    {
        Lap[][] laps = [.. Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(contestants, contestant => contestant()))];
        Lap first = laps[0][0];
        foreach (Lap lap in laps[0].Where(lap => first.Error > 0 && Abs(lap.Value - first.Value) > 5 * double.Hypot(lap.Error, first.Error)))
            throw new InvalidOperationException($"The contestants disagree: {first} and {lap}.");
        return [.. contestants.Select((_, i) => laps.Min(round => round[i].Nanoseconds))];
    }

    public static Func<Lap> Of(Estimator estimator, long n, int threads = 1, int repeats = 1) => () =>
    {
        long start = Stopwatch.GetTimestamp();
        Estimate estimate = estimator.Run(n, seed: 1, threads);
        for (int seed = 2; seed <= repeats; seed++)
            estimator.Run(n, seed, threads);
        return new(Stopwatch.GetElapsedTime(start).TotalNanoseconds / repeats / estimate.Cost, estimate.Value, estimate.StandardError);
    };

    public static Func<Lap> Of(long count, Func<(double Value, double Error)> work) => () =>
    {
        long start = Stopwatch.GetTimestamp();
        (double value, double error) = work();
        return new(Stopwatch.GetElapsedTime(start).TotalNanoseconds / count, value, error);
    };

    public static void Print(string title, string[] headings, IEnumerable<IEnumerable<object?>> rows) =>
        Console.WriteLine($"## {title}\n\n{new TextTable(headings, rows.Select(row => row.Select(cell => cell is double x ? Rounded.Significant(x, 3) : cell))).ToMarkdown()}");
}
