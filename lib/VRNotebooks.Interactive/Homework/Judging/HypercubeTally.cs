namespace VRNotebooks.Interactive;

/// <summary>
/// Counts, over many hypercubes of three points on three axes, the orders of the strata and the places in them.
/// </summary>
internal sealed class HypercubeTally
{
    public const int Side = 3;

    private const int Entries = Side * Side;
    private const int Quarters = 4;

    /// <summary>The six orders of three strata, each read as a number in base 3.</summary>
    private static readonly int[] Orders = [5, 7, 11, 15, 19, 21];

    private static readonly (int First, int Second)[] AxisPairs = [(0, 1), (0, 2), (1, 2)];

    /// <summary>For each axis, its order in every hypercube.</summary>
    private readonly List<int>[] axes = [[], [], []];
    private readonly int[,] quarters = new int[Entries, Quarters];

    /// <summary>Bit e of an index says whether entry e was in the upper half of its stratum.</summary>
    private readonly int[] halves = new int[1 << Entries];

    private int Draws => axes[0].Count;

    /// <summary>The stratum of a coordinate. The nudge keeps a point on an edge, such as 29 / 100, in its own.</summary>
    public static int Stratum(double x, int strata) => Math.Clamp((int)(x * strata + 1e-12), 0, strata - 1);

    public void Add(double[][] points)
    {
        Span<int> order = stackalloc int[Side];
        int upper = 0;
        for (int entry = 0; entry < Entries; entry++)
        {
            double x = points[entry / Side][entry % Side];
            int stratum = Stratum(x, Side), quarter = Stratum(x * Side - stratum, Quarters);
            order[entry % Side] = Side * order[entry % Side] + stratum;
            quarters[entry, quarter]++;
            upper |= quarter / 2 << entry;
        }

        for (int axis = 0; axis < Side; axis++)
            axes[axis].Add(order[axis]);
        halves[upper]++;
    }

    /// <summary>The end of a sentence that says what is unfair, or null.</summary>
    public string? Fault() => Shuffles() ?? Places();

    private string? Shuffles()
    {
        // The order of the points means nothing, so one axis may stay as it is.
        bool[] still = [.. axes.Select(axis => axis.Distinct().Count() == 1)];
        if (still.Count(isStill => isStill) > 1)
            return "the strata come in the same order every time. Shuffle them afresh for each axis.";

        foreach (List<int> axis in axes.Where((_, k) => !still[k]))
        {
            if (!Orders.All(axis.Contains))
            {
                return "some orders of the strata never occur. "
                    + "In a shuffle by swaps, an entry must be able to stay where it is.";
            }

            if (!Orders.All(order => IsFair(axis.Count(each => each == order), 1.0 / Orders.Length)))
            {
                return "some orders of the strata are likelier than others. "
                    + "In a shuffle by swaps, choose only among the entries that are not yet settled.";
            }
        }

        bool Independent((int First, int Second) pair) => still[pair.First] || still[pair.Second]
            || axes[pair.First].Zip(axes[pair.Second]).CountBy(both => both).All(both => IsFair(both.Value, 1 / 36.0));
        return AxisPairs.All(Independent) ? null : "two axes share a shuffle. Each needs one of its own.";
    }

    private string? Places()
    {
        if (quarters.Cast<int>().Any(count => count == Draws))
            return "always at the same place in it, which biases an average. Put it at a uniform place.";
        if (!quarters.Cast<int>().All(count => IsFair(count, 1.0 / Quarters)))
            return "its place in the stratum is not uniform.";

        var pairs =
            from first in Enumerable.Range(0, Entries)
            from second in Enumerable.Range(0, first)
            select 1 << first | 1 << second;
        return pairs.All(pair => IsFair(halves.Where((_, upper) => (upper & pair) == pair).Sum(), 0.25))
            ? null
            : "the places within the strata depend on each other. Draw a new number for each coordinate of each point.";
    }

    private bool IsFair(int count, double chance)
    {
        // Orders on one axis and on two; quarters; pairs of entries.
        const int Proportions = 3 * 6 + 3 * 36 + Entries * Quarters + Entries * (Entries - 1) / 2;
        return Math.Abs((double)count / Draws - chance) <= PassLimits.Proportion(Proportions, Draws);
    }
}
