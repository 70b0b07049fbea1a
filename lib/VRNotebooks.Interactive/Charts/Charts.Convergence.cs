using MathNet.Numerics;
using Plotly.NET;
using static VRNotebooks.Interactive.ChartInput;
using static VRNotebooks.Interactive.Rounding;

namespace VRNotebooks.Interactive;

// Error against cost, on logarithmic axes.
public static partial class Charts
{
    private const int RunsForTrueError = 20;

    /// <summary>Each method's reported standard error against its cost, on logarithmic axes with reference slopes.</summary>
    public static GenericChart Convergence(int from, int to, long seed, params (string Name, Estimator Estimator)[] methods) =>
        Convergence(from, to, seed, exact: null, methods);

    /// <summary>The same with the true error, the root mean square over 20 runs, if <paramref name="exact"/> is given.</summary>
    public static GenericChart Convergence(int from, int to, long seed, double? exact, params (string Name, Estimator Estimator)[] methods) =>
        Convergence(from, to, seed, exact, [.. Some(methods).Select(method => (method.Name, (Func<int, Estimator>)(_ => method.Estimator)))]);

    /// <summary>The same for estimators that depend on n, such as <c>n => plain.Stratified(u, n)</c>. Each n is even.</summary>
    public static GenericChart Convergence(int from, int to, long seed, double? exact, params (string Name, Func<int, Estimator> ForSize)[] methods)
    {
        Between(from, 2, int.MaxValue / 2);
        Between(to, 2 * from, int.MaxValue - 1);
        int[] sizes = [.. Generate.LogSpaced(Math.Min(12, 1 + (int)Math.Log2((double)to / from)), Math.Log10(from), Math.Log10(to)).Select(n => 2 * (int)Math.Round(n / 2))];
        Pen[] pens = Palette.Distinct(Some(methods).Select(method => method.ForSize(sizes[0]).Method));
        Panel panel = Figure.Single(
            "Error against cost", new(Cost) { Log = true }, new(exact is null ? "standard error" : $"true error (RMS of {RunsForTrueError} runs)") { Log = true }, height: 500);
        var guides = new SortedDictionary<double, (double Cost, double Error)[]>();
        List<double> errors = [];
        foreach (var ((name, forSize), pen) in methods.Zip(pens))
        {
            var runs = sizes.Select(n => Measure(forSize(n), n, seed, exact))
                .Where(each => Significant(each.Error, each.Run.Value) > 0).DistinctBy(each => each.Run.Evaluations).ToArray();
            (double Cost, double Error)[] points = [.. runs.Select(each => ((double)each.Run.Cost, Round(each.Error, 3)))];
            errors.AddRange(points.Select(point => point.Error));
            string remark = "too few errors above 0 for a slope";
            if (points.Length > 1)
            {
                // A pilot's fixed cost bends the line at small n, and has no part in the rate.
                double slope = Fit.Line(Each(runs, each => Math.Log(each.Run.Evaluations)), Each(points, point => Math.Log(point.Error))).B;
                remark = $"slope {Text(Math.Round(slope, 2))}";
                guides.TryAdd(NearestRate(-slope), points);
            }

            panel.Line($"{name} ({remark})", Each(points, point => point.Cost), Each(points, point => point.Error), pen, marked: true);
        }

        foreach (var (rate, points) in guides)
            Guide(panel, rate, points, span: errors.Max() / errors.Min());
        return panel.ToChart();
    }

    // The rates of the theory are halves, but for the 3/4 of a jump in two dimensions.
    private static double NearestRate(double rate) =>
        Math.Abs(rate - 0.75) < 0.1 ? 0.75 : Math.Clamp(Math.Round(2 * rate) / 2, 0.5, 3);

    private static (Estimate Run, double Error) Measure(Estimator estimator, int n, long seed, double? exact)
    {
        if (exact is not double truth)
        {
            Estimate run = estimator.Run(n, seed);
            return (run, run.StandardError);
        }

        Repetition runs = estimator.Repeat(RunsForTrueError, n, seed);
        return (runs.Estimates[0], runs.RootMeanSquareError(truth));
    }

    // The line of slope -rate, over the right half of the series that it describes and a little above it.
    // The gap is a share of the span of the errors, so that it looks the same over two decades as over ten.
    private static void Guide(Panel panel, double rate, (double Cost, double Error)[] points, double span)
    {
        var half = points[((points.Length - 1) / 2)..];

        // Above a series of slope -3/4 there is usually that of plain sampling, so its line goes below.
        int side = rate == 0.75 ? -1 : 1;
        double[] heights = Each(half, point => point.Error * Math.Pow(point.Cost, rate));
        double height = Math.Pow(span, 0.04 * side) * (side > 0 ? heights.Max() : heights.Min());
        double[] x = [half[0].Cost, half[^1].Cost], y = Each(x, cost => height * Math.Pow(cost, -rate));
        double labelHeight = Math.Pow(span, 0.025 * side) * Math.Sqrt(y[0]) * Math.Sqrt(y[1]);
        panel.Line(null, x, y, Palette.Reference)
            .Labels([Round(Math.Sqrt(x[0] * x[1]), 3)], [Round(labelHeight, 3)], [$"slope {Text(-rate)}"], side > 0 ? "top right" : "bottom left");
    }
}
