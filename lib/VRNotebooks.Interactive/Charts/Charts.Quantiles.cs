using Plotly.NET;
using static VRNotebooks.Interactive.ChartInput;
using static VRNotebooks.Interactive.Rounding;

namespace VRNotebooks.Interactive;

// Where a quantile's interval comes from.
public static partial class Charts
{
    /// <summary>
    /// The share of n plain draws that lie beyond each level, near the p-quantile. The band about the wanted share is
    /// that share's own error, and the levels at which the curve is inside it make the quantile's interval.
    /// </summary>
    public static GenericChart QuantileInterval(RandomVariable y, double p, long n, long seed)
    {
        // The curve is shown this many half-widths of the band to each side.
        const double Shown = 2.5;
        Between(n, 2, MostDraws);
        Estimator estimator = MonteCarlo.Quantile(y, p);
        Estimate quantile = estimator.Run(n, seed);

        // From the end of the nearer tail inwards, so that the k-th has k draws beyond it.
        bool isUpper = p >= 0.5;
        double[] sorted = [.. estimator.Draw(n, seed).Values.OrderBy(value => isUpper ? -value : value)];
        double share = isUpper ? 1 - p : p;
        double reach = 1.96 * Math.Sqrt(p * (1 - p) / n) + 0.5 / n;
        int first = (int)Math.Max(0, n * (share - Shown * reach));
        int last = (int)Math.Min(n - 1, Math.Ceiling(n * (share + Shown * reach)));

        int[] ranks = [.. Enumerable.Range(first, last - first + 1)];
        double[] levels = [.. ranks.SelectMany(k => new[] { sorted[k], sorted[k] })];
        double[] shares = [.. ranks.SelectMany(k => new[] { k / (double)n, (k + 1.0) / n })];

        // An interval that is open on one side runs to the edge.
        (double left, double right, double floor) = (levels.Min(), levels.Max(), shares[0]);
        (double lower, double upper) = (Math.Max(left, quantile.Lower), Math.Min(right, quantile.Upper));
        (double least, double most) = (Math.Max(0, share - reach), share + reach);
        (double atLower, double atUpper) = isUpper ? (most, least) : (least, most);

        Axis height = new(isUpper ? "share of draws above the level" : "share of draws below the level");
        return Figure.Single($"The {Text(100 * p)}% quantile of {Count(n)} draws", new("level"), height)
            .Band($"{Text(share)} ± its error", [left, right], [least, least], [most, most], Palette.Antithetic)
            .Line("draws", levels, shares, Palette.Plain)
            .Segments(null, [(lower, atLower, lower, floor), (upper, atUpper, upper, floor)], Palette.Reference)
            .Segments(IntervalName(quantile), [(lower, floor, upper, floor)], Palette.Control with { Width = 6 })
            .Markers("estimate", [quantile.Value], [share], Palette.Importance with { Symbol = "circle" })
            .ToChart();
    }
}
