using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace VRNotebooks.Interactive;

/// <summary>Changes to a chart, the course's or your own. Each returns a new chart.</summary>
public static class ChartStyle
{
    /// <summary>The chart with another title and, where given, other axis labels. All are plain text.</summary>
    public static GenericChart Titled(this GenericChart chart, string title, string? x = null, string? y = null)
    {
        ArgumentNullException.ThrowIfNull(title);
        return Restyled(chart, layout =>
        {
            layout.With(new { title = Figure.Heading(title) });
            Relabel(layout, "xaxis", x);
            Relabel(layout, "yaxis", y);
        });
    }

    /// <summary>The chart with a logarithmic x axis.</summary>
    public static GenericChart LogX(this GenericChart chart) => Logarithmic(chart, "xaxis");

    /// <summary>The chart with a logarithmic y axis.</summary>
    public static GenericChart LogY(this GenericChart chart) => Logarithmic(chart, "yaxis");

    /// <summary>The chart with a dashed guide line at a value of x or of y, named in the legend.</summary>
    public static GenericChart Marked(this GenericChart chart, string name, double? x = null, double? y = null)
    {
        if ((x ?? y) is null || !double.IsFinite(x ?? 0) || !double.IsFinite(y ?? 0))
            throw new ArgumentException("Say where the line goes with a finite x or y, as in Marked(\"exact\", y: 0.5).");
        return Restyled(chart, layout => layout.With(new
        {
            shapes = (layout.Get("shapes") as IEnumerable<object> ?? []).Concat(Panel.Rules(name, x, y, "x", "y")).ToArray(),
        }));
    }

    /// <summary>The chart with the dashed graph of a function, such as an exact answer or the edge of a region.</summary>
    /// <remarks>A null name keeps the curve out of the legend. Where the function is not finite the curve has a gap.</remarks>
    public static GenericChart WithCurve(this GenericChart chart, string? name, double from, double to, Func<double, double> curve)
    {
        ArgumentNullException.ThrowIfNull(chart);
        ArgumentNullException.ThrowIfNull(curve);
        double[] x = ChartInput.Grid(from, to);
        GenericChart line = Figure.Single("", new(""), new("")).Line(name, x, [.. x.Select(curve)], Palette.Reference with { Width = 3 }).ToChart();
        List<Trace> traces = [.. GenericChart.getTraces(chart), .. GenericChart.getTraces(line)];
        GenericChart both = GenericChart.setLayout(GenericChart.getLayout(chart), GenericChart.ofTraceObjects(false, traces));
        return GenericChart.setConfig(GenericChart.getConfig(chart), both);
    }

    private static GenericChart Logarithmic(GenericChart chart, string axis) =>
        Restyled(chart, layout =>
        {
            layout.SetProperty(axis, (layout.Get(axis) as LinearAxis).Copy().With(new { type = "log", autorange = true }));
            Axis.TickLogarithms(layout, GenericChart.getTraces(chart));
        });

    // Panels that share the first label share the new one.
    private static void Relabel(Layout layout, string direction, string? label)
    {
        if (label is null)
            return;

        string? LabelOf(string axis) => ((layout.Get(axis) as LinearAxis)?.Get("title") as Title)?.Get("text") as string;
        string[] labelled = [.. layout.GetProperties(false).Select(property => property.Key)
            .Where(name => name.StartsWith(direction, StringComparison.Ordinal) && !string.IsNullOrEmpty(LabelOf(name)))];
        foreach (string axis in labelled.Where(name => LabelOf(name) == LabelOf(labelled[0])).DefaultIfEmpty(direction).ToArray())
            layout.SetProperty(axis, (layout.Get(axis) as LinearAxis).Copy().With(new { title = Figure.Heading(label) }));
    }

    private static GenericChart Restyled(GenericChart chart, Action<Layout> change)
    {
        ArgumentNullException.ThrowIfNull(chart);
        Layout layout = GenericChart.getLayout(chart).Copy();
        change(layout);
        return GenericChart.setLayout(layout, chart);
    }
}
