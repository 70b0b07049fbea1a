namespace VRNotebooks;

/// <summary>
/// An even design puts the same few draws in each of many equally likely cells. With a long tail, the last cell then
/// holds most of the variance, and its few draws usually understate it. But the cells before it trace the tail almost
/// without error, and a Pareto law through three of their edges tells how much spread the last one should have.
/// </summary>
internal static class ExtremeCell
{
    public const int FewestCells = 3;
    public const int MostCells = 16;

    // A tail whose shape is below this ends too soon to hide anything.
    private const double LeastShape = -0.1;

    // The variance is skewed too, so a sample is made good only up to this part of its mean: about its median.
    private const double TypicalShare = 0.5;

    // If the cell's draws alone would give this many times the variance, the method cancels them.
    private const double Cancelled = 20;

    /// <summary>The variance that the last cell should have shown and did not, as a part of the estimate's.</summary>
    /// <param name="tail">
    /// The draws of some whole cells and one more, from the most extreme inwards. Each is in the units in which it
    /// moves the estimate by one standard error.
    /// </param>
    /// <param name="draws">The number in a cell.</param>
    /// <param name="mostShape">The heaviest tail to believe in.</param>
    public static double UnseenVariance(double[] tail, int draws, double mostShape)
    {
        int last = (tail.Length - 1) / draws;
        int middle = (int)Math.Round(Math.Sqrt(last));
        double outerScale = (Edge(1) - Edge(middle)) / Math.Log(middle);
        double innerScale = (Edge(middle) - Edge(last)) / Math.Log((double)last / middle);

        // A Pareto law's local scale grows as (1 / probability)^shape.
        double shape = 2 * Math.Log(outerScale / innerScale) / Math.Log(last);
        double seen = Sums.Describe(tail.AsSpan(0, draws)).Variance * draws;
        if (!double.IsFinite(shape) || shape <= LeastShape || seen > Cancelled)
            return 0;

        shape = Math.Min(shape, mostShape);
        double span = Math.Abs(shape) < 1e-6 ? Math.Log(last) : (1 - Math.Pow(last, -shape)) / shape;
        double scale = (Edge(1) - Edge(last)) / span;
        double expected = draws * Math.Pow(scale / (1 - shape), 2) / (1 - 2 * shape);
        return Math.Max(0, TypicalShare * expected - seen) / Math.Max(1, seen);

        double Edge(int cells) => (tail[cells * draws - 1] + tail[cells * draws]) / 2;
    }
}
