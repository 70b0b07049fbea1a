using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes in the standard error of a right estimate, found by trying the usual wrong formulas.</summary>
internal static class ErrorMistakes
{
    private const string Preface = "The estimate is right, but";

    /// <param name="probes">The answer, on each problem.</param>
    /// <param name="units">The independent values whose mean is the estimate of a replay.</param>
    public static string? Find(IReadOnlyList<Probe> probes, Func<Probe, Replay, double[]> units)
    {
        double[] errors = [.. probes.SelectMany(probe => probe.Replays).Select(replay => replay.Error)];
        if (errors.Any(double.IsNaN))
        {
            return $"{Preface} the standard error is NaN. "
                + "Look for the square root of a negative number in your formula for the variance.";
        }

        if (errors.All(error => error == 0))
        {
            bool isIndicator = probes[0].First.Values.All(value => value is 0 or 1);
            return $"{Preface} the standard error is 0. If you do compute it, look for an integer division: in C#, 1 / n is 0."
                + (isIndicator ? " Or does your variance subtract the mean where it should subtract its square?" : "");
        }

        if (probes.All(probe => Constant(probe.Replays.Select(replay => replay.Error))))
        {
            return $"{Preface} the standard error does not depend on the values. "
                + "Look for an integer division: in C#, 1 / 2 is 0, so Pow(x, 1 / 2) is 1. Use Sqrt.";
        }

        var runs = probes
            .SelectMany(probe => probe.Replays.Take(2).Select(replay => new Run(probe, replay, units(probe, replay))))
            .ToList();
        double Distance(Func<Run, double> formula) => runs.Max(run => Math.Abs(Math.Log(run.Replay.Error / formula(run))));
        var (distance, hint) = Formulas(probes[0])
            .Select(each => (Distance: Distance(each.Formula), each.Hint))
            .Where(each => double.IsFinite(each.Distance))
            .DefaultIfEmpty((Distance: double.PositiveInfinity, Hint: null))
            .MinBy(each => each.Distance);

        // The room is for dividing by the count where these formulas divide by one less.
        if (distance < 0.01 + 1.2 / runs[0].Count)
            return hint is null ? null : $"{Preface} {hint}";

        double ratio = runs.Average(run => run.Replay.Error / run.Right);
        return ratio < 0 || Near(ratio, 1, 0.1)
            ? null
            : $"{Preface} the standard error is about {Text(ratio, 2)} times what it should be. "
                + $"{probes[0].Technique.ErrorHint}";
    }

    private static IEnumerable<(Func<Run, double> Formula, string? Hint)> Formulas(Probe probe)
    {
        yield return (run => run.Right, null);
        yield return (run => run.Right * run.Right, "you return its variance as the error: a square root is missing.");
        yield return (
            run => run.Variance / Math.Sqrt(run.Count),
            "the error has the variance where the standard deviation belongs.");
        yield return (
            run => run.Variance,
            "you return the variance of one value. Divide it by their number, and take the root.");
        yield return (
            run => Math.Sqrt(run.Variance),
            "you return the standard deviation of one value, not of their mean. Divide by the root of their number, "
                + "with Sqrt.");
        yield return (
            run => run.Right / Math.Sqrt(run.Count),
            "the standard deviation is divided by the number of values, not by its root.");
        yield return (run => 1.96 * run.Right, "you return the half-width of a 95% interval. Return one standard error.");
        yield return (
            run => run.Right / Math.Abs(run.Replay.Estimate),
            "you return a relative error. Do not divide by the estimate.");
        yield return (
            run => Math.Sqrt(Math.Sqrt(run.Variance) / run.Count),
            "the root is taken twice: a standard deviation is a root already.");
        yield return (
            run => ErrorOf(run.Replay.Points),
            "the error comes from the points, not from the values of f there.");
        yield return (
            run => Math.Sqrt(run.Units.Average(unit => unit * unit) - run.Replay.Estimate * run.Replay.Estimate / run.Count),
            "the sum of the squares is not divided by their number.");
        yield return (
            run => Math.Sqrt(run.Units.Average(unit => unit * unit) / run.Count),
            "your variance is the mean of the squares: the square of the mean is not subtracted.");

        if (probe.Setting.Offset != 0)
        {
            yield return (
                run => Math.Abs(run.Right + run.Probe.Setting.Offset),
                "the constant is added to the error too. Adding a constant does not change a spread.");
        }

        foreach (var formula in OfTechnique(probe).Concat(probe.Paired ? OfPairs(probe) : []))
            yield return formula;
    }

    private static IEnumerable<(Func<Run, double>, string?)> OfPairs(Probe probe)
    {
        const string Sums = "it comes from the sums of pairs, which are not halved.";
        yield return (run => 2 * run.Right, $"the error is too large by a factor of 2: {Sums}");
        yield return (run => Math.Sqrt(2) * run.Right, $"the error is too large, though you divide by the root of n: {Sums}");
        if (probe.Technique is StratifiedSweeps)
            yield break;

        const string Dependent = "the error treats the halves of a pair as separate draws, and they are not independent. "
            + "Use the means of the pairs.";
        yield return (run => ErrorOf(run.Probe.Terms(run.Replay)), Dependent);
        yield return (run => Math.Sqrt(2) * ErrorOf(run.Probe.Terms(run.Replay)), Dependent);
        yield return (run => run.Right / Math.Sqrt(2), "the error divides by the root of n, and there are only n / 2 pairs.");
    }

    private static IEnumerable<(Func<Run, double>, string?)> OfTechnique(Probe probe)
    {
        const string Unscaled = "the error is not scaled as the estimate is. "
            + "Whatever multiplies the estimate multiplies its error.";
        double scale = probe.Setting.Volume * (probe.Technique is HitOrMissSampling box ? box.Height : 1);
        if (scale != 1 && probe.Technique is not ImportanceSampling)
        {
            yield return (run => run.Right / scale, Unscaled);
            yield return (run => run.Right / Math.Sqrt(scale), Unscaled);
        }

        switch (probe.Technique)
        {
            case HitOrMissSampling:
                yield return (
                    run => run.Right * run.Right / scale,
                    "you return a variance as the error: a square root is missing.");
                break;
            case PlainSampling:
                yield return (
                    run => Math.Sqrt(run.Replay.Estimate * (scale - run.Replay.Estimate) / run.Count),
                    "the error uses the formula for a share, p (1 − p), which holds only where f is 0 or 1.");
                break;
            case ConditionalSampling:
                yield return (
                    run => Math.Sqrt(run.Replay.Estimate * (1 - run.Replay.Estimate) / run.Count),
                    "the error uses p (1 − p), the variance of a count, and so hides the gain. "
                        + "Use the values that you average.");
                yield return (
                    run => ErrorOf(run.Replay.Values),
                    "the error comes from the values of f, not from the probabilities that you average.");
                break;
            case ImportanceSampling:
                yield return (
                    run => ErrorOf(run.Replay.Values),
                    "the error comes from f without its weights. Use the values that you average.");
                break;
            case ControlledSampling:
                yield return (
                    run => ErrorOf([.. run.Probe.Terms(run.Replay).TakeLast(run.Count)]),
                    "the error comes from f alone, and so hides the gain. Use the values that you average, control included.");
                yield return (
                    run => Math.Sqrt(run.Variance / (run.Replay.Evaluations - run.Count)),
                    "the error divides by the size of the pilot, not by that of the main run.");
                break;
            case StratifiedSweeps:
                const string FewSweeps = "the spread of the sweeps is divided by the root of the wrong count. "
                    + "How many sweeps do you average?";
                const string ByDesign = "the error comes from values within a sweep, which differ by design. "
                    + "Use the spread of the sweeps.";
                yield return (run => ErrorOf(run.Probe.Terms(run.Replay)), ByDesign);
                yield return (run => Math.Sqrt(2) * ErrorOf(run.Probe.Terms(run.Replay)), ByDesign);
                yield return (run => Math.Sqrt(run.Variance / run.Replay.Evaluations), FewSweeps);
                yield return (run => Math.Sqrt(2 * run.Variance / run.Replay.Evaluations), FewSweeps);
                yield return (run => Math.Sqrt(run.Variance * run.Count / run.Replay.Evaluations), FewSweeps);
                yield return (run => Math.Sqrt(2 * run.Variance * run.Count / run.Replay.Evaluations), FewSweeps);
                break;
        }
    }

    private static double ErrorOf(IReadOnlyCollection<double> values) => Math.Sqrt(values.Variance() / values.Count);

    private sealed record Run(Probe Probe, Replay Replay, double[] Units)
    {
        public int Count => Units.Length;

        public double Variance { get; } = Units.Variance();

        public double Right => Math.Sqrt(Variance / Count);
    }
}
