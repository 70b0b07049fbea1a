using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// The strata of one run: their probabilities, and how many points each gets. Equal ones take no memory.
/// </summary>
internal sealed class Strata
{
    public const int MostEqual = int.MaxValue;

    /// <summary>
    /// The limit where each needs its own record: given probabilities, unequal sizes, or sorting afterwards.
    /// </summary>
    public const int MostListed = 100_000;

    private readonly double[]? probabilities, edges;
    private readonly long[]? starts;
    private readonly long each;

    /// <summary>Equally likely strata with the same number of points in each.</summary>
    public Strata(int count, long each) => (Count, this.each) = (count, each);

    /// <summary>
    /// Strata with their own numbers of points, and with their own probabilities unless those are null.
    /// </summary>
    public Strata(double[]? probabilities, long[] sizes)
    {
        (Count, this.probabilities) = (sizes.Length, probabilities);
        starts = new long[Count + 1];
        edges = probabilities is null ? null : new double[Count + 1];
        for (int h = 0; h < Count; h++)
        {
            starts[h + 1] = starts[h] + sizes[h];
            edges?[h + 1] = Math.Min(1, edges[h] + probabilities![h]);
        }
    }

    public int Count { get; }

    public long Points => starts?[^1] ?? each * Count;

    public bool AreEquallyLikely => probabilities is null;

    /// <summary>Whether all have one probability and one size.</summary>
    public bool AreAlike => starts is null;

    public bool HaveOnePointEach => each == 1;

    /// <summary>Whether the points follow the probabilities, but for rounding.</summary>
    public bool AreProportional =>
        AreAlike || Enumerable.Range(0, Count).All(h => Math.Abs(Size(h) / (Probability(h) * Points) - 1) < 0.05);

    [MethodImpl(Compiled.Inline)]
    public double Probability(int stratum) => probabilities is null ? 1.0 / Count : probabilities[stratum];

    /// <summary>The probability of the strata before this one.</summary>
    public double Below(int stratum) => edges?[stratum] ?? (double)stratum / Count;

    [MethodImpl(Compiled.Inline)]
    public long Size(int stratum) => starts is null ? each : starts[stratum + 1] - starts[stratum];

    /// <summary>The stratum of a point, and how many of its points are left from there on.</summary>
    public (int Stratum, long Left) Find(long point)
    {
        if (starts is null)
            return ((int)(point / each), each - point % each);
        int found = Array.BinarySearch(starts, point);
        int stratum = found >= 0 ? found : ~found - 1;
        return (stratum, starts[stratum + 1] - point);
    }

    /// <summary>
    /// Shares out points in proportion to the weights, with none below its floor. The total is exact unless the floors
    /// alone exceed it.
    /// </summary>
    public static long[] Apportion(double[] weights, long[] floors, long total)
    {
        // The strata that stay on their floor are those with the least weight for it.
        int[] order = [.. Enumerable.Range(0, weights.Length).OrderBy(h => weights[h] / floors[h])];
        double weightLeft = weights.Sum();
        long pointsLeft = total;
        int held = 0;
        foreach (int h in order)
        {
            if (weights[h] / weightLeft * pointsLeft > floors[h])
                break;
            weightLeft -= weights[h];
            pointsLeft -= floors[h];
            held++;
        }

        // The others share the rest. Rounding the running total, and not each share, keeps the sum exact.
        int[] free = [.. order.Skip(held).Order()];
        double freeWeight = free.Sum(h => weights[h]);
        double weightSoFar = 0;
        long given = 0;
        long[] sizes = [.. floors];
        foreach (int h in free)
        {
            weightSoFar += weights[h];
            sizes[h] = Math.Max(floors[h], (long)Math.Round(weightSoFar / freeWeight * pointsLeft) - given);
            given += sizes[h];
        }

        return sizes;
    }
}
