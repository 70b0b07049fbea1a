using MathNet.Numerics;
using MathNet.Numerics.Statistics;
using Plotly.NET;
using static VRNotebooks.Interactive.ChartInput;
using static VRNotebooks.Interactive.Rounding;

namespace VRNotebooks.Interactive;

// The methods that work through dependence: mirrored draws, controls, conditioning and common numbers.
public static partial class Charts
{
    /// <summary>The graph of a model of one input, with mirrored pairs joined by chords. A chord's midpoint is that pair's average.</summary>
    public static GenericChart AntitheticPairs(RandomVariable model, int pairs, long seed)
    {
        Between(pairs, 1, 50);
        RandomVariable input = OnlyInput(model);
        double[] u = Sample(Math.Max(pairs, 2), seed, MonteCarlo.Uniform())[0][..pairs];

        // Either end of a pair can be called the draw. They take turns, since a few draws on one side would look like a rule.
        for (int i = 1; i < pairs; i++)
            u[i] = (u[i] < 0.5) == (u[i - 1] < 0.5) ? 1 - u[i] : u[i];
        double[] first = Each(u, input.Quantile), second = Each(u, p => input.Quantile(1 - p));
        double[] atFirst = model.At(input, first), atSecond = model.At(input, second), x = Span(input, [.. first, .. second]);
        return Figure.Single("Each draw and its mirror image", new("input"), new("value of the model"))
            .Line("model", x, model.At(input, x), Palette.Reference with { Dash = "solid" })
            .Segments(null, Enumerable.Range(0, pairs).Select(i => (first[i], atFirst[i], second[i], atSecond[i])), Palette.Antithetic with { Width = 1.2 })
            .Markers("draw", first, atFirst, Palette.Plain)
            .Markers("its mirror", second, atSecond, Palette.Plain with { Symbol = "circle-open" })
            .Markers("average of the pair", first.Zip(second, Midway), atFirst.Zip(atSecond, Midway), Palette.Antithetic, size: 9)
            .ToChart();

        static double Midway(double a, double b) => (a + b) / 2;
    }

    /// <summary>A model's value at a draw against its value at the mirrored draw, with their correlation. It may have any number of inputs.</summary>
    public static GenericChart AntitheticScatter(RandomVariable model, int n, long seed)
    {
        Between(n, 4, MostDraws);
        double[][] pairs = [.. MonteCarlo.Mean(model).Antithetic().Draw(n, seed).Of(model).Chunk(2)];
        double[] first = Each(pairs, pair => pair[0]), second = Each(pairs, pair => pair[1]);
        return Figure.Single("A value against its mirror's", new("value at the draw"), new("value at the mirrored draw"))
            .Cloud($"pairs, {CorrelationText(first, second)}", first, second, Palette.Antithetic with { Symbol = "circle" })
            .ToChart();
    }

    /// <summary>A model against a control, with the least-squares line. Its slope is the best coefficient.</summary>
    public static GenericChart ControlScatter(RandomVariable model, RandomVariable control, int n, long seed)
    {
        var (x, y) = Varying(control, model, n, seed);
        var (intercept, slope) = Fit.Line(x, y);
        double[] ends = [x.Min(), x.Max()];
        return Figure.Single("The target against its control", new("control, X"), new("target, Y"))
            .Cloud($"draws, {CorrelationText(x, y)}", x, y, Palette.Plain)
            .Line($"fitted line, c = {Text(slope)}", ends, Each(ends, end => intercept + slope * end), Palette.Control with { Width = 3 })
            .ToChart();
    }

    /// <summary>The variance of Y - c (X - mean) against c, estimated from one sample.</summary>
    public static GenericChart ControlVariance(RandomVariable model, RandomVariable control, int n, long seed)
    {
        var (x, y) = Varying(control, model, n, seed);
        double spread = x.Variance(), best = x.Covariance(y) / spread, plain = y.Variance();
        double least = Significant(plain - best * best * spread, 100 * plain), reach = 1.4 * Math.Sqrt((plain > 0 ? plain : spread) / spread);
        double[] c = Grid(best - reach, best + reach, 101);
        return Figure.Single("The variance against the coefficient", new("coefficient, c"), new("variance of Y - c (X - mean)") { More = new { rangemode = "tozero" } })
            .Line(null, c, Each(c, each => least + spread * (each - best) * (each - best)), Palette.Control)
            .Markers($"least: {Text(least)} at c = {Text(best)}", [Round(best, 5)], [Round(least, 5)], Palette.Control, size: 14)
            .Markers($"no control: {Text(plain)}", [0], [Round(plain, 5)], Palette.Plain, size: 13)
            .Rule(null, y: Round(plain, 5))
            .ToChart();
    }

    /// <summary>Draws of a model, such as an indicator, beside its conditional mean, both against the variable that is given.</summary>
    public static GenericChart ConditionalMean(RandomVariable model, RandomVariable conditionalMean, RandomVariable given, int n, long seed)
    {
        double[][] draws = Sample(n, seed, model, conditionalMean, given);
        double[] y = draws[0], mean = draws[1], x = draws[2];
        return Figure.Single("The model beside its conditional mean", new("the variable given"), new("value"))
            .Cloud($"model, variance {Rounded.Error(y.Variance())}", x, y, Palette.Plain with { Symbol = "circle-open" }, most: 600)
            .Cloud($"conditional mean, variance {Rounded.Error(mean.Variance())}", x, mean, Palette.Conditional with { Symbol = "circle" }, most: 600)
            .ToChart();
    }

    /// <summary>Histograms of the difference of two models over the same inputs, with independent and with common random numbers.</summary>
    /// <remarks>If the second is too narrow to see on the axis of the first, a third panel magnifies it.</remarks>
    public static GenericChart Difference(RandomVariable first, RandomVariable second, int n, long seed)
    {
        ArgumentNullException.ThrowIfNull(second);
        double[] independent = Sample(n, seed, first - second.IndependentCopy())[0], common = Sample(n, seed, first - second)[0];
        double spread = Significant(common.StandardDeviation(), common[0]);
        return Histograms($"{Count(n)} draws of the difference", "difference", "draws", null,
            [("independent numbers", independent, Palette.Plain), ("common numbers", common, Palette.CommonNumbers)],
            magnifyLast: spread > 0 && spread < independent.StandardDeviation() / 10);
    }

    /// <summary>An estimate against a parameter, once with fresh random numbers at each value and once with the same ones.</summary>
    public static GenericChart CommonNumbers(IEnumerable<double> values, Func<double, Estimator> estimator, long n, long seed)
    {
        ArgumentNullException.ThrowIfNull(estimator);
        double[] x = Finite(values);
        return Figure.Single("The same curve, with and without common numbers", new("parameter"), new("estimate"))
            .Line("independent numbers", x, [.. x.Select((value, i) => estimator(value).Run(n, seed + 1 + i).Value)], Palette.Plain with { Width = 1.5 }, marked: true)
            .Line("common numbers", x, Each(x, value => estimator(value).Run(n, seed).Value), Palette.CommonNumbers, marked: true)
            .ToChart();
    }

    // Variables at the same points. Their sum is drawn only because it has all their inputs, the first one's first.
    private static double[][] Sample(int n, long seed, params RandomVariable[] variables)
    {
        Between(n, 2, MostDraws);
        Draws draws = MonteCarlo.Mean(variables.Aggregate((a, b) => a + b)).Draw(n, seed);
        return [.. variables.Select(variable => Finite(draws.Of(variable), $"the draws of {variable}"))];
    }

    private static (double[] X, double[] Y) Varying(RandomVariable control, RandomVariable model, int n, long seed)
    {
        double[][] draws = Sample(n, seed, model, control);
        return draws[1].Min() < draws[1].Max()
            ? (draws[1], draws[0])
            : throw new ArgumentException("The control took one value in every draw, so no line can be fitted. Use more draws, or a control that varies.", nameof(control));
    }

    // Near 1 the distance from 1 is what counts, so it keeps two digits.
    private static string CorrelationText(double[] x, double[] y) =>
        Correlation.Pearson(x, y) is var rho && double.IsFinite(rho)
            ? $"correlation {Text(rho, Math.Abs(rho) switch { < 0.9 => 2, < 0.99 => 3, < 0.999 => 4, _ => 5 })}"
            : "no correlation: one side is constant";
}
