namespace VRNotebooks.Interactive;

/// <summary>The points of one run, in whatever order the answer visited them.</summary>
internal sealed class PointSet(IEnumerable<double> points)
{
    private readonly double[] sorted = [.. points.Order()];

    /// <summary>Halfway between the least point and the greatest.</summary>
    public double Middle => (sorted[0] + sorted[^1]) / 2;

    /// <summary>How many times a point is visited, on average.</summary>
    public double Repeats => (double)sorted.Length / sorted.Distinct().Count();

    /// <summary>Whether nearly every point has its image among the points.</summary>
    public bool IsClosedUnder(Func<double, double> image) => sorted.Count(x => Holds(image(x))) > 0.9 * sorted.Length;

    /// <summary>The greatest number of equal pieces of a range that all hold the same number of points.</summary>
    public int Strata(double lower, double upper) => Enumerable.Range(1, sorted.Length).Last(strata =>
    {
        int each = sorted.Length / strata;
        int Stratum(double x) => (int)((x - lower) / (upper - lower) * strata);
        return sorted.Length % strata == 0
            && (strata == 1 || sorted.Index().All(point => Stratum(point.Item) == point.Index / each));
    });

    private bool Holds(double x)
    {
        const double Rounding = 1e-7;
        int at = Array.BinarySearch(sorted, x - Rounding);
        at = at < 0 ? ~at : at;
        return at < sorted.Length && sorted[at] <= x + Rounding;
    }
}
