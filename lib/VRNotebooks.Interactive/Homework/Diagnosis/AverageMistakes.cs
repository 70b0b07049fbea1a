using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes in turning the right points into a weighted average: a factor, an added constant, or the weights.</summary>
internal static class AverageMistakes
{
    public const string NoJacobian = "That is the mean of f, not its integral. The size of the region, the Jacobian, "
        + "is missing.";
    public const string NotDivided = "The estimate is a sum, not a mean. Divide it by the number of its terms.";

    public static string? Find(IReadOnlyList<Probe> probes)
    {
        if (probes.All(probe => probe.Replays.All(replay => IsRight(probe, replay))))
            return ErrorMistakes.Find(probes, Units);

        bool weighted = probes[0].Technique is ImportanceSampling;
        if (weighted && WeightMistakes.Known(probes) is { } weight)
            return weight;

        var lines = probes.Select(probe =>
            Line.Through(probe.Replays.Select(replay => (probe.Terms(replay).Average(), replay.Estimate))));
        Line[] found = [.. lines.OfType<Line>()];
        if (found.Length < probes.Count || found.Any(line => line.Slope == 0))
            return weighted ? WeightMistakes.Other(probes[0]) : Unequal(probes[0]);
        if (found.All(line => Near(line.Slope, -1) && Near(line.Intercept, 1)))
            return "That is the complement, one less the mean of f: the wrong side of the event. Average f as it is.";
        return found.All(line => Near(line.Slope, 1))
            ? Added(probes, [.. found.Select(line => line.Intercept)])
            : Factor(probes, [.. found.Select(line => line.Slope)]);
    }

    private static bool IsRight(Probe probe, Replay replay)
    {
        double right = probe.Terms(replay).Average() + probe.Setting.Offset;
        return Math.Abs(replay.Estimate - right) < 0.15 * Math.Sqrt(probe.Trial.Benchmark.Error.Cumulants.Variance);
    }

    /// <summary>The independent values behind a right estimate.</summary>
    private static double[] Units(Probe probe, Replay replay)
    {
        if (probe.Technique is StratifiedSweeps strata)
            return StrataMistakes.SweepMeans(probe, replay, strata.Sweeps);

        double[] terms = [.. probe.Terms(replay).Select(term => term + probe.Setting.Offset)];
        if (!probe.Paired)
            return terms;

        // In the order of their points, the halves of a pair are equally far from the two ends.
        Array.Sort(replay.Points.ToArray(), terms);
        return [.. Enumerable.Range(0, terms.Length / 2).Select(i => (terms[i] + terms[^(i + 1)]) / 2)];
    }

    private static string? Unequal(Probe probe)
    {
        int last = probe.First.Evaluations - 1;
        double[] influences = [.. new[] { 0, 1, last / 2, last }.Select(probe.Influence)];
        if (influences[0] == 0 && influences[1] == 0 && influences[^1] != 0)
            return "Only the last values count in your estimate. Does = stand where += should?";
        if (probe.Paired && Near(influences[1], -influences[0]))
            return "You subtract one half of a pair from the other. Take their mean.";
        if (probe.Paired && (Near(influences[1], influences[0] / 2) || Near(influences[0], influences[1] / 2)))
            return "Only one value of each pair is halved. Mind the brackets: a + b / 2 is not (a + b) / 2.";
        if (probe.Technique is StratifiedSweeps && influences[0] > 1.5 * influences[^1])
            return "Early sweeps count more than late ones. Set the sum back to 0 at the start of each sweep.";
        if (influences.All(influence => Near(influence * probe.First.Evaluations, probe.Setting.Volume)))
        {
            return "To the mean of your values you add something that changes with the points. "
                + "Only a constant belongs there, if anything.";
        }

        // A weighted mean is the sum of what its even and its odd terms bring.
        double Half(int parity) => probe.Run(new() { Value = (index, value) => index % 2 == parity ? 3 * value : 0 }).Estimate / 3;
        bool linear = Near(Half(0) + Half(1), probe.First.Estimate, 1e-9);
        return linear && influences.All(influence => influence > 0) && !Constant(influences)
            ? "Your values count unequally. The points already have the right law, so they need no weight."
            : null;
    }

    private static string Factor(IReadOnlyList<Probe> probes, double[] factors)
    {
        var probe = probes[0];
        double factor = factors[0];
        bool Is(Func<Probe, double> wanted) => probes.Zip(factors).All(each => Near(each.Second, wanted(each.First), 1e-3));

        if (Is(_ => -1))
            return "The values of the function enter your estimate with the wrong sign.";
        if (probe.Paired && Is(_ => 2))
            return "The values count too much, by a factor of 2. The two values of a pair are added but not halved.";
        if (probe.Paired && Is(_ => 0.5))
        {
            return "The values count half as much as they should. The means of n / 2 pairs are divided by n, "
                + "or a pair is halved twice.";
        }

        if (Is(each => each.First.Evaluations) || Is(each => each.First.Evaluations / 2.0))
            return NotDivided;
        if (probe.Technique is StratifiedSweeps { Sweeps: var sweeps })
        {
            if (Is(each => (double)each.First.Evaluations / sweeps) || Is(each => each.First.Evaluations / 2.0 / sweeps))
                return "A sweep is a sum, not a mean. Divide it by the number of strata.";
            if (Is(_ => sweeps))
                return "The sweeps are added up. Take their mean.";
            if (Is(_ => 1.0 / sweeps))
                return $"The estimate is {sweeps} times too small. Divide a sweep by its own number of points, not by n.";
        }

        if (probe.Technique is ImportanceSampling)
            return WeightMistakes.Factor(probe, factors);
        if (probe.Setting.Volume == 1)
        {
            return $"The estimate is {Text(factor)} times the mean of your values. Look for an extra factor, "
                + "and at the count that you divide by.";
        }

        return Is(each => 1 / each.Setting.Volume)
            ? NoJacobian
            : $"You multiply the mean of f by {Text(factor * probe.Setting.Volume)}, which is not the volume of the region.";
    }

    private static string Added(IReadOnlyList<Probe> probes, double[] added)
    {
        double[] wanted = [.. probes.Select(probe => probe.Setting.Offset)];
        double[] gaps = [.. added.Zip(wanted, (given, right) => given - right)];
        bool Is(double multiple) =>
            added.Zip(wanted).All(each => Math.Abs(each.First - multiple * each.Second) <= 1e-4 * Math.Abs(each.Second));

        if (wanted.All(offset => offset == 0))
            return $"The estimate is the mean of your values plus {Text(added[0])}. Does your sum start at 0?";
        if (Is(0))
            return "That is the mean of the function that you are handed. The difference between the two means is missing.";
        if (Is(-1))
            return "The difference between the two means is applied the wrong way round.";
        if (probes[0].Paired && Is(0.5))
            return "The constant is halved along with the pair. Add it to the mean of the pair.";
        if (Constant(added))
            return "You add the same constant on every problem. Use the parameter that you are handed, not a value typed in.";
        return Constant(gaps)
            ? $"The constant that you add is {Text(Math.Abs(gaps[0]))} too {(gaps[0] < 0 ? "low" : "high")} on every problem. "
                + "Look at the term without the parameter, and for an integer division: in C#, 1 / 2 is 0."
            : "The mean of your values is right, but the constant that you add depends on the parameter in the wrong way.";
    }
}
