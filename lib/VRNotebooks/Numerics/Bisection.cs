namespace VRNotebooks;

/// <summary>
/// Inverts an increasing function to the last bit in at most 64 steps, by halving the doubles between two ends and not
/// their distance.
/// </summary>
internal static class Bisection
{
    /// <summary>The least x in (low, high] at which the function reaches the level. The ends are never tried.</summary>
    public static double FirstAtLeast(Func<double, double> function, double level, double low, double high)
    {
        long below = Rank(low), above = Rank(high);
        while (below + 1 < above)
        {
            long middle = (below & above) + ((below ^ above) >> 1);
            (below, above) = function(AtRank(middle)) < level ? (middle, above) : (below, middle);
        }

        return AtRank(above);
    }

    private static long Rank(double x) => Math.Sign(x) * BitConverter.DoubleToInt64Bits(Math.Abs(x));

    private static double AtRank(long rank) => Math.Sign(rank) * BitConverter.Int64BitsToDouble(Math.Abs(rank));
}
