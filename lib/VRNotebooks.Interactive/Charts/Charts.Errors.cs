using MathNet.Numerics.Statistics;
using Plotly.NET;
using static VRNotebooks.Interactive.ChartInput;
using static VRNotebooks.Interactive.Rounding;

namespace VRNotebooks.Interactive;

// How an estimate and its error behave: over n, over seeds and from one method to another.
public static partial class Charts
{
    private const string Cost = "evaluations, n";

    /// <summary>An estimate and its interval as the run grows, from <c>estimator.Trace(from, to, seed)</c>.</summary>
    public static GenericChart RunningEstimate(EstimateSeries trace, double? exact = null)
    {
        ArgumentNullException.ThrowIfNull(trace);
        Estimate[] runs = Some(trace.Estimates);
        Estimate[] bounded = [.. runs.Where(run => double.IsFinite(run.HalfWidth))];
        Pen pen = Palette.Of(runs[0].Method);
        return Figure.Single("The estimate as the run grows", new(Cost) { Log = true }, new("estimate"))
            .Band(IntervalName(runs[0]), Each(bounded, run => run.Evaluations), Each(bounded, run => run.Lower), Each(bounded, run => run.Upper), pen)
            .Line("estimate", Each(runs, run => run.Evaluations), Each(runs, run => run.Value), pen)
            .Rule("exact", y: exact)
            .ToChart();
    }

    /// <summary>For each method, a histogram of the estimates from many runs, all on one axis.</summary>
    public static GenericChart Repeats(int times, long n, long seed, double? exact, params (string Name, Estimator Estimator)[] methods) =>
        Histograms($"{Count(times)} runs of {Count(n)} evaluations each", "estimate", "runs", exact,
            [.. Some(methods).Select(method => (method.Name, Each(method.Estimator.Repeat(times, n, seed).Estimates, run => run.Value), Palette.Of(method.Estimator.Method)))]);

    /// <summary>A ladder of the intervals from <c>estimator.Repeat(100, n, seed)</c>, with those that miss marked. It shows the first 200.</summary>
    public static GenericChart Intervals(Repetition repetition, double exact)
    {
        ArgumentNullException.ThrowIfNull(repetition);
        var runs = repetition.Estimates.Take(200).Select((run, i) => (Number: i + 1.0, Run: run)).ToArray();
        var byCover = runs.ToLookup(each => each.Run.Covers(exact));
        Panel panel = Figure.Single(
            $"{byCover[true].Count()} of {runs.Length} intervals cover the exact value", new("run"), new($"estimate and {IntervalName(runs[0].Run)}"));
        Pen pen = Palette.Of(runs[0].Run.Method);
        foreach (var (covers, name, ink) in new[] { (true, "covers", pen == Palette.Importance ? Palette.Plain : pen), (false, "misses", Palette.Miss) })
        {
            panel.Segments(null, byCover[covers].Select(each => (each.Number, each.Run.Lower, each.Number, each.Run.Upper)), ink with { Width = covers ? 1.5 : 3 })
                .Markers(name, byCover[covers].Select(each => each.Number), byCover[covers].Select(each => each.Run.Value), ink, covers ? 5 : 8);
        }

        return panel.Rule("exact", y: exact).ToChart();
    }

    /// <summary>A forest plot of a table from <c>Compare</c>: each method's estimate and interval on a line of its own.</summary>
    public static GenericChart Forest(ResultTable table)
    {
        ArgumentNullException.ThrowIfNull(table);
        var rows = Some(table.Rows);
        Panel panel = Figure.Single(
            "The methods side by side", new($"estimate and {IntervalName(rows[0].Estimate)}"), Axis.Rows("", [.. rows.Select(row => row.Method)]), HeightOfRows(rows.Length) + 30);
        foreach (var (i, row) in rows.Index())
        {
            Pen pen = Palette.Of(row.Estimate.Method is "" ? row.Method : row.Estimate.Method);
            panel.Add("scatter", null, [row.Estimate.Lower, row.Estimate.Value, row.Estimate.Upper], [i, i, i], new
            {
                mode = "lines+markers",
                hoverinfo = "x",
                line = new { color = pen.Colour, width = 3 },
                marker = new { symbol = new[] { "line-ns", pen.Symbol, "line-ns" }, size = 11, color = pen.Colour, line = new { color = pen.Colour, width = 2 } },
            });
        }

        foreach (var (i, exact) in rows.Select(row => row.Exact).OfType<double>().Distinct().Index())
            panel.Rule(i == 0 ? "exact" : null, x: exact);
        return panel.ToChart();
    }

    /// <summary>The standard error against a parameter, such as a proposal's mean, from <c>Sweep(values, v => estimator, n, seed)</c>.</summary>
    public static GenericChart ErrorAgainstParameter(EstimateSeries sweep)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        var runs = Some(sweep.Parameters.Zip(sweep.Estimates, (x, run) => (X: x, Error: Round(Significant(run.StandardError, run.Value), 4), Doubted: run.Warnings.Count > 0)), nameof(sweep));
        Pen pen = Palette.Of(sweep.Estimates[^1].Method);
        Panel panel = Figure.Single("The error against the parameter", new("parameter"), new("standard error") { Log = true })
            .Line(null, Each(runs, run => run.X), Each(runs, run => run.Error > 0 ? run.Error : double.NaN), pen with { Symbol = "circle" }, marked: true);
        if (runs.Where(run => run.Doubted && run.Error > 0).ToArray() is [_, ..] doubted)
            panel.Markers("came with a warning", Each(doubted, run => run.X), Each(doubted, run => run.Error), Palette.Reference with { Symbol = "square-open" }, size: 16);

        // A run that missed the event reports a tiny error, and must not pass for the best.
        if (runs.Where(run => !run.Doubted && run.Error > 0).ToArray() is [_, ..] trusted)
        {
            double best = trusted.MinBy(run => run.Error).X;
            panel.Rule($"least{(trusted.Length < runs.Length ? " with no warning" : "")}, at {Text(best)}", x: best);
        }

        return panel.ToChart();
    }

    // One histogram above another. Each has its own bins and height, since one may be a hundred times narrower than the next.
    private static GenericChart Histograms(string title, string value, string counted, double? exact, (string Name, double[] Values, Pen Pen)[] samples, bool magnifyLast = false)
    {
        // The samples share one axis. A magnified copy has its own, and needs room for the ticks above it.
        var panels = magnifyLast ? [.. samples, samples[^1] with { Name = "the same, magnified" }] : samples;
        double gap = (magnifyLast ? 0.45 : 0.3) / panels.Length;
        var figure = new Figure(title, 180 + 130 * panels.Length);
        foreach (var (i, (name, values, pen)) in panels.Index())
        {
            var bins = new Bins(values);
            bool last = i == panels.Length - 1, shares = i > 0 && i < samples.Length;
            figure.AddPanel(
                    new(last ? value : "") { More = new { matches = shares ? "x" : null, showticklabels = i >= samples.Length - 1 } },
                    new(counted) { Domain = Figure.Share(panels.Length - 1 - i, panels.Length, gap), More = new { nticks = 4, rangemode = "tozero" } })
                .Caption($"{name}: standard deviation {Rounded.Error(Significant(values.StandardDeviation(), values[0]))}")
                .Steps(null, bins.Edges, bins.Counts(values), pen)
                .Rule(i == 0 ? "exact" : null, x: exact);
        }

        return figure.ToChart();
    }

    // An error at the level of rounding is noise, and differs between processors.
    private static double Significant(double error, double value) => error > 1e-14 * Math.Abs(value) ? error : 0;

    private static string IntervalName(Estimate run) => $"{Text(100 * run.Confidence)}% interval";

    private static double[] Each<T>(IEnumerable<T> items, Func<T, double> number) => [.. items.Select(number)];
}
