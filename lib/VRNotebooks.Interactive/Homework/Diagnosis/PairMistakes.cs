using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Why the points of an answer do not come in mirrored pairs.</summary>
internal static class PairMistakes
{
    public static string Unpaired(Probe probe, PointSet points)
    {
        var replay = probe.First;
        if (Near(points.Repeats, 2, 0.05))
            return "Both halves of a pair are the same point. Evaluate f at the point, and at the mirror image of the point.";
        if (replay.Draws < 0.9 * replay.Evaluations)
            return "The two points of a pair share a random number, but the second is not the mirror image of the first.";
        return Near(replay.Evaluations, probe.Trial.Budget / 2.0, 0.05)
            ? "You evaluate f only once for each pair. Mirror the point, not the value of f, and evaluate f there too."
            : "Every point has a random number of its own, so there are no pairs. Draw one number, keep it, "
                + "and make both points from it.";
    }
}
