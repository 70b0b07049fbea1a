using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes in hit-or-miss. The heights of the points cannot be seen, so they are sounded with flat curves.</summary>
internal static class HitOrMissMistakes
{
    public static string? Find(IReadOnlyList<Probe> probes, double height)
    {
        var probe = probes[0];
        double box = height * probe.Setting.Length;
        double Under(double level) => probe.Run(new() { Value = (_, _) => level }).Estimate;

        if (probe.Replays.All(replay => Near(replay.Estimate, probe.Terms(replay).Average())))
            return "That is the sample mean of f. Hit-or-miss keeps only whether each point is under the curve.";

        double all = Under(1e6 * height);
        if (all == 0 && Under(0) > 0)
            return "You count the points above the curve. A hit is a point under it.";
        if (probe.First.Draws < 1.5 * probe.First.Evaluations)
            return "A point's height has no random number of its own. Draw one for x and another for y.";
        if (Under(0.75 * height) > 0.95 * all)
            return $"Your points do not reach the top of the box, whose height is {Text(height)}.";
        if (Under(height) < 0.95 * all)
            return $"Your points go above the box, whose height is {Text(height)}.";
        if (Near(all, box, 0.01))
            return ErrorMistakes.Find(probes, (_, replay) => Scores(replay, box));
        if (Near(all, 1, 0.01))
            return "That is the share of hits, not yet an area. Multiply it by the area of the box.";
        return all >= 0.99 * probe.First.Evaluations
            ? "That is a count of hits. Divide it by the number of points."
            : $"You multiply the share of hits by {Text(all)}, which is not the area of this box.";
    }

    /// <summary>What each point scores: the area of the box for a hit, and otherwise 0.</summary>
    private static double[] Scores(Replay replay, double box)
    {
        double hits = Math.Round(replay.Estimate / box * replay.Evaluations);
        return [.. Enumerable.Range(0, replay.Evaluations).Select(i => i < hits ? box : 0)];
    }
}
