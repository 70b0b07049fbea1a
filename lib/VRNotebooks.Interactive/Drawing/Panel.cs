using Plotly.NET;
using static VRNotebooks.Interactive.Rounding;

namespace VRNotebooks.Interactive;

/// <summary>A pair of axes, and the marks that charts are made of. A mark with no name stays out of the legend.</summary>
internal sealed class Panel(Figure figure, string xAxis, string yAxis)
{
    public GenericChart ToChart() => figure.ToChart();

    public Panel Line(string? name, IReadOnlyList<double> x, IReadOnlyList<double> y, Pen pen, bool marked = false, bool filled = false)
    {
        int[] kept = Thinning.Line(y);
        return Add("scatter", name, x.At(kept), y.At(kept), new
        {
            mode = marked ? "lines+markers" : "lines",
            line = Stroke(pen),
            marker = marked ? new { symbol = pen.Symbol, size = 8 } : null,
            fill = filled ? "tozeroy" : null,
            fillcolor = filled ? pen.Wash(0.25) : null,
        });
    }

    /// <summary>Separate straight strokes.</summary>
    public Panel Segments(string? name, IEnumerable<(double X0, double Y0, double X1, double Y1)> segments, Pen pen)
    {
        var all = segments.ToArray();
        return Add(
            "scatter",
            name,
            all.SelectMany(segment => new[] { segment.X0, segment.X1, double.NaN }),
            all.SelectMany(segment => new[] { segment.Y0, segment.Y1, double.NaN }),
            new { mode = "lines", line = Stroke(pen) });
    }

    /// <summary>Separate shaded rectangles.</summary>
    public Panel Boxes(IReadOnlyList<(double X0, double Y0, double X1, double Y1)> boxes, Pen pen) => Add(
        "scatter",
        null,
        boxes.SelectMany(box => new[] { box.X0, box.X1, box.X1, box.X0, double.NaN }),
        boxes.SelectMany(box => new[] { box.Y0, box.Y0, box.Y1, box.Y1, double.NaN }),
        new { mode = "none", fill = "toself", fillcolor = pen.Wash(0.3), hoverinfo = "skip" });

    /// <summary>A few points, each of them drawn.</summary>
    public Panel Markers(string? name, IEnumerable<double> x, IEnumerable<double> y, Pen pen, double size = 11) =>
        Add("scatter", name, x, y, new { mode = "markers", cliponaxis = false, marker = Marker(pen, size, opacity: 1) });

    /// <summary>Any number of points. The legend says so when only some are drawn.</summary>
    public Panel Cloud(string? name, IReadOnlyList<double> x, IReadOnlyList<double> y, Pen pen, int most = Thinning.CloudPoints)
    {
        int[] kept = Thinning.Cloud(x, y, most);
        string? label = kept.Length < x.Count ? $"{name ?? "points"} ({Count(kept.Length)} of {Count(x.Count)} shown)" : name;
        return Add("scatter", label, x.At(kept), y.At(kept), new { mode = "markers", marker = kept.Length > 400 ? Marker(pen, 6, 0.65) : Marker(pen, 8, 0.85) });
    }

    /// <summary>The region between two lines.</summary>
    public Panel Band(string? name, IReadOnlyList<double> x, IReadOnlyList<double> lower, IReadOnlyList<double> upper, Pen pen)
    {
        int[] along = Thinning.Line(upper), back = [.. Thinning.Line(lower).Reverse()];
        return Add("scatter", name, [.. x.At(along), .. x.At(back)], [.. upper.At(along), .. lower.At(back)], new
        {
            mode = "none",
            fill = "toself",
            fillcolor = pen.Wash(0.25),
            hoverinfo = "skip",
        });
    }

    /// <summary>Adjoining bars, one between each edge and the next, as a single outline.</summary>
    public Panel Steps(string? name, IReadOnlyList<double> edges, IReadOnlyList<double> heights, Pen pen) =>
        Add("scatter", name, [edges[0], .. edges], [0, .. heights, 0], new
        {
            mode = "lines",
            line = new { color = pen.Colour, width = 2, shape = "hv" },
            fill = "tozeroy",
            fillcolor = pen.Wash(0.35),
        });

    /// <summary>A guide line right across the panel, at a value of x or of y.</summary>
    public Panel Rule(string? name, double? x = null, double? y = null)
    {
        foreach (object shape in Rules(name, x, y, xAxis, yAxis))
            figure.AddShape(shape);
        return this;
    }

    public static IEnumerable<object> Rules(string? name, double? x, double? y, string xAxis, string yAxis, Pen? pen = null)
    {
        object line = Stroke(pen ?? Palette.Reference);
        (bool showlegend, name) = (name is not null, Figure.Escape(name ?? ""));
        if (x is double at && double.IsFinite(at))
            yield return new { type = "line", xref = xAxis, yref = $"{yAxis} domain", x0 = Round(at), x1 = Round(at), y0 = 0, y1 = 1, line, name, showlegend };
        if (y is double level && double.IsFinite(level))
            yield return new { type = "line", xref = $"{xAxis} domain", yref = yAxis, x0 = 0, x1 = 1, y0 = Round(level), y1 = Round(level), line, name, showlegend = showlegend && x is null };
    }

    /// <summary>A faint line between one stratum and the next.</summary>
    public void Divider(double x) => figure.AddShape(Rules(null, Round(x, 5), null, xAxis, yAxis, Palette.Faint).Single());

    /// <summary>A short tick at each point, to show a margin.</summary>
    public Panel Rug(IEnumerable<double> x, IEnumerable<double> y, string symbol, Pen pen) =>
        Add("scatter", null, x, y, new { mode = "markers", marker = new { color = pen.Colour, symbol, size = 8, line = new { width = 1.2 } }, hoverinfo = "skip" });

    /// <summary>A heading above the panel.</summary>
    public Panel Caption(string text)
    {
        figure.AddCaption(new { text = Figure.Escape(text), xref = $"{xAxis} domain", yref = $"{yAxis} domain", x = 0, y = 1, xanchor = "left", yanchor = "bottom", showarrow = false });
        return this;
    }

    /// <summary>Words beside points.</summary>
    public Panel Labels(IEnumerable<double> x, IEnumerable<double> y, IEnumerable<string> texts, string position) =>
        Add("scatter", null, x, y, new { mode = "text", text = texts.Select(Figure.Escape).ToArray(), textposition = position, cliponaxis = false, hoverinfo = "skip" });

    /// <summary>A trace of any plotly.js type.</summary>
    public Panel Add(string type, string? name, IEnumerable<double> x, IEnumerable<double> y, object attributes)
    {
        figure.AddTrace(new Trace2D(type)
            .With(new { name = Figure.Escape(name ?? ""), showlegend = name is not null, x = Round(x), y = Round(y), xaxis = xAxis, yaxis = yAxis })
            .With(attributes));
        return this;
    }

    private static object Marker(Pen pen, double size, double opacity) =>
        new { color = pen.Colour, symbol = pen.Symbol, size, opacity, line = new { width = pen.Symbol.EndsWith("-open", StringComparison.Ordinal) ? 2 : 0 } };

    private static object Stroke(Pen pen) => new { color = pen.Colour, width = pen.Width, dash = pen.Dash };
}
