using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>The first thing wrong with a comparison of two systems: the draws, the estimate, or its error.</summary>
internal static class DifferenceMistakes
{
    private const string Subtracted =
        "you subtract one system's spread from the other's. Means subtract, and noise does not.";
    private const string OneSystem = "the error is that of one system alone.";

    public static string? Find(IReadOnlyList<Comparison> runs, bool common) =>
        runs.Select(run => Draws(run, common)).FirstOrDefault(fault => fault is not null)
        ?? Estimate(runs, common)
        ?? Error(runs, common);

    private static string? Draws(Comparison run, bool common)
    {
        foreach (var (name, calls) in new[] { ("first", run.First), ("second", run.Second) })
        {
            int distinct = calls.Distinct().Count();
            if (distinct == 0)
                return $"You never call the {name} system. The check varies both, so use those that you are handed.";
            if (distinct == 1 && calls.Count > 1)
                return "You use one draw at every step. Make a new one inside the loop.";
            if (distinct < calls.Count)
                return $"You run the {name} system more than once on a draw: keep the value in a variable.";
        }

        int spent = run.First.Count == run.Size ? run.Second.Count : run.First.Count;
        if (spent != run.Size)
        {
            string advice = spent % run.Size == 0
                ? "A Select runs again each time that it is read: end it with ToArray()."
                : "Look at the limits of your loops.";
            return $"With n = {run.Size} you run a system {spent} times, and not n. {advice}";
        }

        int shared = run.First.Intersect(run.Second).Count();
        if (common && shared < run.Size)
            return "The two systems get different draws, so nothing is common. Draw once, keep it, and hand it to both.";
        return !common && shared > 0 ? "The two systems share their draws. Here each should get draws of its own." : null;
    }

    private static string? Estimate(IReadOnlyList<Comparison> runs, bool common)
    {
        // The room is for sums in single precision.
        bool Is(Func<Comparison, double> formula) =>
            runs.All(run => Math.Abs(run.Estimate - formula(run)) <= 0.01 * ErrorOf(Differences(run, common)));
        double Right(Comparison run) => Differences(run, common).Mean();

        if (Is(Right))
            return null;
        if (Is(run => -Right(run)))
            return "The estimate has the wrong sign. Subtract the second system from the first.";
        if (Is(run => run.Size * Right(run)))
            return AverageMistakes.NotDivided;
        if (Is(run => Right(run) / 2))
            return "The estimate is half of what it should be. There are n differences, and none is halved.";
        if (Is(run => Differences(run, common).Average(Math.Abs)))
            return "You average the sizes of the differences. Keep their signs.";
        return runs.All(run => run.Estimate == 0)
            ? "The estimate is always 0. Look for an integer division: in C#, 1 / n is 0."
            : "The draws are right, but the estimate is not the mean of the first system less that of the second.";
    }

    private static string? Error(IReadOnlyList<Comparison> runs, bool common)
    {
        // The room is for dividing by n where these formulas divide by n - 1.
        bool Is(Func<Comparison, double> formula) => runs.All(run => Near(run.Error, formula(run), 1.5 / run.Size));
        static double Apart(Comparison run) => double.Hypot(ErrorOf(run.FirstValues), ErrorOf(run.SecondValues));
        double Paired(Comparison run) => ErrorOf(Differences(run, common));

        // Independent values may be paired off too.
        Func<Comparison, double>[] sound = common ? [Paired] : [Paired, Apart];
        if (sound.Any(Is))
            return null;

        (Func<Comparison, double> Formula, string Hint)[] ofSystems =
        [
            (Apart, "you add the variances of the two systems, as if they were independent. "
                + "Use the spread of the differences."),
            (run => ErrorOf(run.FirstValues) + ErrorOf(run.SecondValues),
                "you add two standard errors. Only variances add."),
            (run => Math.Abs(ErrorOf(run.FirstValues) - ErrorOf(run.SecondValues)), Subtracted),
            (run => Math.Sqrt(Math.Abs(run.FirstValues.Variance() - run.SecondValues.Variance()) / run.Size), Subtracted),
            (run => ErrorOf(run.FirstValues), OneSystem),
            (run => ErrorOf(run.SecondValues), OneSystem),
        ];
        (Func<double, int, double> Slip, string Hint)[] ofAnyError =
        [
            ((error, _) => error * error, "you return its variance as the error: a square root is missing."),
            ((error, n) => error * Math.Sqrt(n), "you return the standard deviation of one difference, not of their mean."),
            ((error, n) => error * error * Math.Sqrt(n), "the error has the variance where the standard deviation belongs."),
            ((error, n) => error / Math.Sqrt(n), "the standard deviation is divided by n, not by its root."),
            ((error, _) => error / Math.Sqrt(2), "the error divides by the root of 2n, and there are only n differences."),
            ((error, _) => 1.96 * error, "you return the half-width of a 95% interval. Return one standard error."),
        ];
        string hint = ofSystems.FirstOrDefault(each => Is(each.Formula)).Hint
            ?? ofAnyError.FirstOrDefault(each => sound.Any(right => Is(run => each.Slip(right(run), run.Size)))).Hint
            ?? (runs.Any(run => double.IsNaN(run.Error))
                ? "the standard error is NaN. Are variances subtracted under a root?"
                : $"the standard error is {Text(runs[0].Error / Paired(runs[0]))} times the one from the sample variance.");
        return $"The estimate is right, but {hint}";
    }

    private static double[] Differences(Comparison run, bool common) => common
        ? [.. run.First.Select(input => input.First - input.Second)]
        : [.. run.FirstValues.Zip(run.SecondValues, (first, second) => first - second)];

    private static double ErrorOf(double[] values) => Math.Sqrt(values.Variance() / values.Length);
}
