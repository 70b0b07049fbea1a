namespace VRNotebooks;

/// <summary>Judges from a sample's extreme values whether its law has a variance.</summary>
internal static class HeavyTail
{
    // A tail is looked into only if some value lies this many standard deviations out, and makes this share of the
    // variance. Even at the edge of infinite variance the largest value makes about 1 / log n of it.
    private const double Outlying = 4;
    private const double OutlyingShare = 0.003;

    /// <summary>Whether the sample reaches far enough on this side for its tail to be worth a look.</summary>
    public static bool IsPossible(Spread values, bool upper)
    {
        double reach = upper ? values.Max - values.Mean : values.Mean - values.Min;
        return reach > Math.Max(Outlying, Math.Sqrt(OutlyingShare * values.Count)) * values.Deviation;
    }

    /// <summary>The Pareto shape of a tail, in rising order, if it is too heavy for a variance; else null.</summary>
    public static double? Shape(double[] tail)
    {
        if (Pareto.Fit(tail) is not var (shape, used))
            return null;

        // The fit's error is about 1.25 / sqrt(count) at a shape of 1/4, which finite-variance models of real use
        // reach.
        bool isHeavy = shape > Math.Max(0.4, 0.25 + 3.2 / Math.Sqrt(used));
        return isHeavy && !LevelsOff(tail) ? shape : null;
    }

    /// <summary>
    /// Whether the very end of a tail is a cluster, or far lighter than a shape of 1/2 allows: skewed values that are
    /// bounded all the same. At that shape the five largest lie within a tenth of each other once in 1,000.
    /// </summary>
    private static bool LevelsOff(double[] tail)
    {
        if (tail[^1] - tail[0] < 1.1 * (tail[^5] - tail[0]))
            return true;

        int lastTenth = Math.Clamp(tail.Length / 10, Math.Min(25, tail.Length), tail.Length);
        return Pareto.Fit(tail[^lastTenth..]) is var (shape, used) && shape < 0.5 - 5.5 / Math.Sqrt(used);
    }
}
