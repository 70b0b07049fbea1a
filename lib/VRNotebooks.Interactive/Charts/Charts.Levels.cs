using Plotly.NET;
using static VRNotebooks.Interactive.Rounding;

namespace VRNotebooks.Interactive;

// The levels of a multilevel run.
public static partial class Charts
{
    /// <summary>
    /// The means, variances, costs and samples of a multilevel run's levels, in powers of 2, so that the three rates are
    /// slopes. A mean within three standard errors of 0 has an open marker.
    /// </summary>
    public static GenericChart Levels(Estimate multilevel)
    {
        ArgumentNullException.ThrowIfNull(multilevel);
        LevelTable levels = multilevel.Levels ?? throw new ArgumentException(
            "This chart shows a run of Multilevel(...), and this estimate has no levels.", nameof(multilevel));

        Figure figure = new("The levels, and the three rates", height: 660);
        double[] numbers = Each(levels, row => row.Number);
        MultilevelRow[] noisy = [.. levels.Where(row => row.Mean != 0 && Math.Abs(row.Mean) <= 3 * row.StandardError)];

        Panel means = Quarter(0, "log₂ |mean|", Rate("Mean", "α", levels.Alpha))
            .Line("correction", numbers, Log2(levels, row => noisy.Contains(row) ? 0 : row.Mean), Palette.Control, marked: true);
        if (noisy.Length > 0)
            means.Markers("lost in noise", Each(noisy, row => row.Number), Log2(noisy, row => row.Mean), Palette.Control with { Symbol = "diamond-open" }, size: 8);

        Quarter(1, "log₂ variance", Rate("Variance", "β", levels.Beta))
            .Line("fine value alone", numbers, Log2(levels, row => row.FineVariance), Palette.Plain, marked: true)
            .Line(null, numbers, Log2(levels, row => row.Variance), Palette.Control, marked: true);
        Quarter(2, "log₂ cost of a sample", Rate("Cost", "γ", levels.Gamma))
            .Line(null, numbers, Log2(levels, row => row.Cost), Palette.Control, marked: true);
        return Quarter(3, "log₂ samples", "Samples taken")
            .Line(null, numbers, Log2(levels, row => row.Samples), Palette.Control, marked: true)
            .ToChart();

        Panel Quarter(int place, string label, string caption) => figure
            .AddPanel(
                new("level") { Domain = Figure.Share(place % 2, 2, gap: 0.14), More = new { dtick = 1 + levels.Count / 11 } },
                new(label) { Domain = Figure.Share(1 - place / 2, 2, gap: 0.2), More = new { zeroline = false } })
            .Caption(caption);

        static string Rate(string what, string letter, double rate) =>
            double.IsNaN(rate) ? $"{what}: no rate shows" : $"{what}: {letter} = {Text(Math.Round(rate, 1) + 0)}";

        // A 0 has no logarithm, and leaves a gap.
        static double[] Log2(IEnumerable<MultilevelRow> rows, Func<MultilevelRow, double> figure) =>
            Each(rows, row => figure(row) == 0 ? double.NaN : Math.Round(Math.Log2(Math.Abs(figure(row))), 2));
    }
}
