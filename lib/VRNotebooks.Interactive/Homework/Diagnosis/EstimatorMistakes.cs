using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>
/// Names what is wrong with an estimator that has failed. It follows the answer's own steps, and stops at the first
/// that is wrong: where the points go, how the values become an estimate, and how they become an error.
/// </summary>
internal static class EstimatorMistakes
{
    public static string? Find(IReadOnlyList<Probe> probes) =>
        NoLoop(probes[0])
        ?? PointMistakes.Find(probes[0])
        ?? Underspent(probes[0])
        ?? SameEveryTime(probes)
        ?? Swapped(probes)
        ?? OfTechnique(probes);

    /// <summary>Why an answer spends more than its budget.</summary>
    public static string Overspent(Probe probe)
    {
        var replay = probe.First;
        if (probe.Technique is StratifiedSweeps strata && StrataMistakes.Allocation(probe, strata.Sweeps) is { } allocation)
            return allocation;

        int distinct = replay.Points.Chunk(probe.Setting.Dimension).DistinctBy(point => point[0]).Count();
        if (distinct < 0.95 * replay.Evaluations)
            return "You evaluate it more than once at the same point: keep the value in a variable.";
        if (HasIdlePass(probe))
        {
            return "You go through the points more than once. A Select runs again each time that it is read: "
                + "end it with ToArray().";
        }

        if (probe.Paired && Near(replay.Evaluations, 2 * probe.Trial.Budget, 0.01))
            return "A pair costs two evaluations, so the budget buys n / 2 pairs.";
        if (Near(replay.Evaluations, 2 * (probe.Trial.Budget + probe.Technique.Pilot), 0.01))
            return "That is two evaluations for each step: take the value and its square from one.";
        return probe.Technique.Pilot > 0
            ? $"The pilot may have {Count(probe.Technique.Pilot)} points, and the main run n."
            : "Look at the limits of your loops, which should depend on n.";
    }

    private static string? OfTechnique(IReadOnlyList<Probe> probes) => probes[0].Technique switch
    {
        HitOrMissSampling box => HitOrMissMistakes.Find(probes, box.Height),
        ControlledSampling control => ControlMistakes.Find(probes, control),
        ConditionalSampling conditional => ConditionalMistakes.Find(probes, conditional),
        _ => AverageMistakes.Find(probes),
    };

    private static string? Swapped(IReadOnlyList<Probe> probes)
    {
        static bool IsSwapped(Probe probe)
        {
            double error = Math.Sqrt(probe.Trial.Benchmark.Error.HighestVariance);
            return Math.Abs(probe.First.Error - probe.Trial.Benchmark.Mean) < 5 * error
                && Math.Abs(probe.First.Estimate - probe.Trial.Benchmark.Mean) > 5 * error
                && Near(probe.First.Estimate, error, 0.9);
        }

        return probes.All(IsSwapped) ? "The two numbers come back in the wrong order. Return the estimate first, "
            + "and then its error." : null;
    }

    /// <summary>Whether a whole pass over the points, the first or the last, has no part in the estimate.</summary>
    private static bool HasIdlePass(Probe probe)
    {
        int last = probe.First.Evaluations - 1;
        bool AreIdle(int from) => Enumerable.Range(from, 4).All(index => probe.Influence(index) == 0);
        return probe.Technique is not HitOrMissSampling && AreIdle(0) != AreIdle(last - 3);
    }

    private static string? NoLoop(Probe probe) => probe.First.Evaluations <= 2
        ? $"You evaluate f only {(probe.First.Evaluations == 1 ? "once" : "twice")}. Is the call inside the loop, and the return after it?"
        : null;

    private static string? Underspent(Probe probe)
    {
        double share = (double)probe.First.Evaluations / probe.Trial.Budget;
        return share < 0.7 ? $"You use only {Count(100 * share)}% of the n evaluations. "
            + "Look at the limits of your loops." : null;
    }

    private static string? SameEveryTime(IReadOnlyList<Probe> probes)
    {
        double[] estimates = [.. probes.SelectMany(probe => probe.Replays).Select(replay => replay.Estimate)];
        if (estimates.All(estimate => estimate == 0))
        {
            return probes[0].Run(new() { Value = (_, _) => 1e6 }).Estimate > 0 && probes[0].Technique is not HitOrMissSampling
                ? "The estimate is always 0, because the value of f is not used as it is. Average it, "
                    + "with no further test or rounding."
                : "The estimate is always 0. Look for an integer division: in C#, 1 / 2 and hits / n are 0, "
                    + "while 1.0 / 2 is 0.5.";
        }

        // Where f itself is a whole number, so are a sum and a single value.
        bool isCount = probes[0].Technique is not HitOrMissSampling && probes[0].First.Values.All(double.IsInteger);
        if (!isCount && estimates.All(estimate => double.IsInteger(estimate) && Math.Abs(estimate) < 20))
        {
            return "The estimate is always a whole number. Look for an integer division: in C#, 7 / 2 is 3, "
                + "while 7.0 / 2 is 3.5.";
        }

        return estimates.All(estimate => estimate == estimates[0]) && probes[0].Influence(probes[0].First.Evaluations - 1) == 0
            ? "The estimate is the same whatever the problem and the random numbers are. A value typed in will not do."
            : null;
    }
}
