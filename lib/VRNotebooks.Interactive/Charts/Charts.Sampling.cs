using Plotly.NET;
using static VRNotebooks.Interactive.ChartInput;
using static VRNotebooks.Interactive.Rounding;

namespace VRNotebooks.Interactive;

// The methods that move the points: hit-or-miss, strata, designs and proposals.
public static partial class Charts
{
    private const int MostStrata = 100;
    private const int MostPoints = 1024, FewPoints = 16;

    /// <summary>Draws of two variables, marked by whether an event holds.</summary>
    public static GenericChart HitOrMiss(RandomVariable hit, RandomVariable x, RandomVariable y, int n, long seed)
    {
        double[][] draws = Sample(n, seed, hit, x, y);
        double[] across = draws[1], up = draws[2];
        var hits = Thinning.Evenly(n, 2 * Thinning.CloudPoints).ToLookup(i => draws[0][i] != 0);
        double aspect = (across.Max() - across.Min()) / (up.Max() - up.Min());
        var toScale = aspect is > 0.4 and < 2.5 ? new { scaleanchor = "y", constrain = "domain" } : null;
        string shown = n > 2 * Thinning.CloudPoints ? $" ({Count(2 * Thinning.CloudPoints)} shown)" : "";
        int count = draws[0].Count(value => value != 0);
        return Figure.Single($"{Count(count)} hits in {Count(n)} points{shown}", new("x") { More = toScale }, new("y"), height: 520)
            .Markers($"hit ({Count(count)})", across.At(hits[true]), up.At(hits[true]), Palette.Plain, size: 6)
            .Markers($"miss ({Count(n - count)})", across.At(hits[false]), up.At(hits[false]), Palette.Antithetic with { Symbol = "x" }, size: 6)
            .ToChart();
    }

    /// <summary>The strata of a stratified run over the graph of its one-input model, and below them the draws that each was given.</summary>
    public static GenericChart Strata(RandomVariable model, Estimate stratified)
    {
        ArgumentNullException.ThrowIfNull(stratified);
        var strata = stratified.Strata;
        if (strata.Count is 0 or > MostStrata)
            throw new ArgumentException($"This chart shows a run of Stratified(...) with 1 to {MostStrata} strata, and this estimate lists {strata.Count}.", nameof(stratified));

        RandomVariable input = OnlyInput(model);
        double[] inner = Each(strata.Skip(1), stratum => input.Quantile(stratum.Lower)), x = Span(input, inner), edges = [x[0], .. inner, x[^1]];
        double total = strata.Sum(stratum => (double)stratum.Draws), top = 1.15 * strata.Max(stratum => Math.Max(stratum.Draws, total * stratum.Probability));
        var figure = new Figure("The strata and their share of the draws", 540);
        Panel graph = figure.AddPanel(new("") { Range = (x[0], x[^1]), More = new { showticklabels = false, showgrid = false } }, new("value of the model") { Domain = (0.38, 1) })
            .Line("model", x, model.At(input, x), Palette.Plain)
            .Segments("stratum mean", Across(stratum => stratum.Mean), Palette.Stratified with { Width = 3.5 });
        foreach (double edge in inner)
            graph.Divider(edge);

        // A count is a level across its stratum. A filled bar would be read by its area, as a histogram's is.
        return figure.AddPanel(new("input") { Range = (x[0], x[^1]), More = new { matches = "x", showgrid = false } }, new("draws") { Domain = (0, 0.31), Range = (0, top) })
            .Segments(null, inner.Select(edge => (edge, 0.0, edge, top)), Palette.Faint)
            .Segments("proportional share", Across(stratum => total * stratum.Probability), Palette.Reference with { Dash = "dot" })
            .Segments(null, Across(stratum => stratum.Draws), Palette.Control)
            .Markers("draws in the stratum", edges.Zip(edges.Skip(1), (a, b) => (a + b) / 2), strata.Select(stratum => (double)stratum.Draws), Palette.Control, size: strata.Count > 20 ? 4 : 9)
            .ToChart();

        IEnumerable<(double, double, double, double)> Across(Func<Stratum, double> height) =>
            strata.Select((stratum, i) => (edges[i], height(stratum), edges[i + 1], height(stratum)));
    }

    /// <summary>Where each design puts its n points, in the plane of two inputs, with their margins along the axes.</summary>
    /// <remarks>A design with replicates shows one replicate of n points. Above 16 points, the grid's empty cells are shaded.</remarks>
    public static GenericChart PointSets(RandomVariable x, RandomVariable y, int n, long seed, params (string Name, Estimator Estimator)[] designs)
    {
        Between(n, 2, MostPoints);
        int columns = Some(designs).Length == 4 ? 2 : Math.Min(designs.Length, 3), rows = (designs.Length + columns - 1) / columns;
        var figure = new Figure($"{Count(n)} points, and their margins along the axes", 150 + rows * (columns == 3 ? 200 : 325));
        foreach (var (i, (name, estimator)) in designs.Index())
        {
            Draws draws = estimator.Draw((long)n * estimator.Draw(n, seed).Replicates, seed);
            int points = draws.Count / draws.Replicates;
            if (points > 2 * MostPoints)
                throw new ArgumentException($"\"{name}\" needs {Count(points)} points, too many to show. Give it fewer strata.", nameof(designs));
            Pen pen = Palette.Of(estimator.Method);
            double[] across = draws.Of(x)[..points], up = draws.Of(y)[..points], width = Span(x, across), height = Span(y, up);
            double left = width[0] - 0.04 * (width[^1] - width[0]), bottom = height[0] - 0.04 * (height[^1] - height[0]);
            Panel panel = figure.AddPanel(
                Side("first input", width, Figure.Share(i % columns, columns, gap: 0.07)),
                Side(i % columns == 0 ? "second input" : "", height, Figure.Share(rows - 1 - i / columns, rows, gap: 0.3 / rows)));
            string caption = points == n ? name : $"{name} ({Count(points)} points)";
            if (n > FewPoints)
            {
                var empty = EmptyCells(Edges(x, width), Edges(y, height), across, up);
                panel.Boxes(empty, Palette.Reference);
                caption += $": {Count(empty.Length)} empty";
            }

            panel.Segments(null, [.. Cuts(x).Select(cut => (cut, height[0], cut, height[^1])), .. Cuts(y).Select(cut => (width[0], cut, width[^1], cut))], Palette.Faint)
                .Caption(caption)
                .Markers(null, across, up, pen with { Symbol = "circle" }, size: n <= 32 ? 9 : n <= 64 ? 7 : n <= 256 ? 5 : 3)
                .Rug(across, Each(across, _ => bottom), "line-ns-open", pen)
                .Rug(Each(up, _ => left), up, "line-ew-open", pen);
        }

        return figure.ToChart();

        // A few points get a row and a column each, as in a Latin hypercube; more get about a cell each.
        IEnumerable<double> Cuts(RandomVariable input) => Grid(0, 1, 1 + (n <= FewPoints ? n : Math.Min(16, (int)Math.Sqrt(n)))).Select(input.Quantile);

        double[] Edges(RandomVariable input, double[] span) => Each(Cuts(input), cut => Math.Clamp(cut, span[0], span[^1]));

        static Axis Side(string title, double[] span, (double, double) domain) =>
            new(title) { Range = (span[0] - 0.08 * (span[^1] - span[0]), span[^1] + 0.02 * (span[^1] - span[0])), Domain = domain, More = new { showgrid = false, nticks = 4 } };
    }

    /// <summary>
    /// The density of a one-input model's input, the densities of proposals, and the ideal proposal: the product of
    /// |model| and the input's density, scaled to have area 1 between <paramref name="from"/> and <paramref name="to"/>.
    /// </summary>
    public static GenericChart Proposals(RandomVariable model, double from, double to, params (string Name, RandomVariable Law)[] proposals)
    {
        ArgumentNullException.ThrowIfNull(proposals);
        RandomVariable input = OnlyInput(model);
        double[] x = Grid(from, to, 401), target = Each(x, input.Density);
        double[] product = [.. model.At(input, x).Zip(target, (value, density) => density > 0 ? Math.Abs(value) * density : 0)];
        double area = product.Zip(product.Skip(1), (a, b) => (a + b) / 2).Where(double.IsFinite).Sum() * (x[1] - x[0]);
        if (area == 0)
            throw new ArgumentException("The model times its input's density is 0 all the way from \"from\" to \"to\". Choose a range in which it is not.", nameof(from));

        Panel panel = Figure.Single("Where the draws fall, and where they matter", new("input"), new("density"))
            .Line("target density", x, target, Palette.Plain)
            .Line("|model| × target, scaled: the ideal", x, Each(product, value => value / area), Palette.Reference with { Dash = "solid", Width = 1.5 }, filled: true);
        foreach (var ((name, law), pen) in proposals.Zip(Palette.Distinct(["plain", .. proposals.Select(_ => "importance")]).Skip(1)))
            panel.Line(name, x, Each(x, law.Density), pen);
        return panel.ToChart();
    }

    /// <summary>The share of the total weight that the heaviest draws hold. Equal weights follow the dashed line.</summary>
    public static GenericChart WeightShare(int n, long seed, params (string Name, Estimator Estimator)[] methods) =>
        Shares("weight", n, seed, methods, draws => draws.Weights);

    /// <summary>The share of the estimate that its largest terms, |weight × value|, hold. For a rare event this matters, and the bare weights do not.</summary>
    public static GenericChart TermShare(int n, long seed, params (string Name, Estimator Estimator)[] methods) =>
        Shares("sum", n, seed, methods, draws => draws.Values.Select(Math.Abs));

    private static GenericChart Shares(string whole, int n, long seed, (string Name, Estimator Estimator)[] methods, Func<Draws, IEnumerable<double>> parts)
    {
        Between(n, 2, MostDraws);
        Panel panel = Figure.Single(
            $"How much of the {whole} rests on a few draws", new("number of draws, largest first") { Log = true }, new($"share of the {whole} (%)") { Range = (0, 103) });
        int[] ranks = [.. Grid(0, Math.Log(n), 80).Select(log => (int)Math.Round(Math.Exp(log))).Distinct()];
        double[] x = Each(ranks, rank => rank);
        foreach (var ((name, estimator), pen) in Some(methods).Zip(Palette.Distinct(methods.Select(method => method.Estimator.Method))))
        {
            double[] sorted = [.. parts(estimator.Draw(n, seed)).OrderDescending()];
            double total = sorted.Sum(), sum = 0;
            double[] cumulative = Each(sorted, part => sum += part);
            string remark = total > 0 ? $"{Count((long)Math.Round(1 / sorted.Sum(part => part / total * (part / total))))} effective draws" : "all 0";
            panel.Line($"{name} ({remark})", x, Each(ranks, rank => 100 * cumulative[rank - 1] / total), pen);
        }

        return panel.Line("all equal", x, Each(x, rank => 100 * rank / n), Palette.Reference).ToChart();
    }

    private static (double X0, double Y0, double X1, double Y1)[] EmptyCells(double[] columns, double[] rows, double[] x, double[] y)
    {
        HashSet<(int, int)> filled = [.. x.Zip(y, (across, up) => (Cell(columns, across), Cell(rows, up)))];
        return
        [
            .. from i in Enumerable.Range(0, columns.Length - 1)
               from j in Enumerable.Range(0, rows.Length - 1)
               where !filled.Contains((i, j))
               select (columns[i], rows[j], columns[i + 1], rows[j + 1]),
        ];

        static int Cell(double[] edges, double value) => edges[1..^1].Count(edge => edge < value);
    }

    private static RandomVariable OnlyInput(RandomVariable model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model.Inputs is [var input]
            ? input
            : throw new ArgumentException($"This chart draws the graph of a model of one input, and this model has {model.Inputs.Count}.", nameof(model));
    }

    // A grid over an input's support. An endless side is cut at the 0.2% tail, or further out to take in the given points.
    private static double[] Span(RandomVariable input, double[] points)
    {
        double from = input.Quantile(0), to = input.Quantile(1), margin = 0.1 * (input.Quantile(0.75) - input.Quantile(0.25));
        return Grid(
            double.IsFinite(from) ? from : points.Select(point => point - margin).Append(input.Quantile(0.002)).Min(),
            double.IsFinite(to) ? to : points.Select(point => point + margin).Append(input.Quantile(0.998)).Max());
    }
}
