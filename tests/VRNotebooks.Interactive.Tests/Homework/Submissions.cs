using MathNet.Numerics.Statistics;
using static System.Math;

namespace VRNotebooks.Interactive.Tests.Homework;

/// <summary>Problems like those of the exercises, and the pieces from which the tests build answers to them.</summary>
internal static class Submissions
{
    public static readonly LineProblem Arcs = Problem.Integral((a, x) => 4 * Pow(1 - x * x, a), 0.4, 1.5);
    public static readonly LineProblem Logarithms = Problem.Integral((a, x) => Pow(-Log(x), a), 0.3, 0.7);
    public static readonly LineProblem Growth = Problem.Integral((a, x) => Exp(a * x), 2, 4);
    public static readonly LineProblem Wide = Problem.Integral((a, x) => Exp(-a * x), 0.5, 1.5, lower: 2, upper: 5);
    public static readonly LineProblem NearTails = Problem.Normal((a, z) => z > a ? 1 : 0, 0.2, 0.6);
    public static readonly LineProblem FarTails = Problem.Normal((a, z) => z > a ? 1 : 0, 3.5, 4.5).Importance((_, x) => Exp(-(x - 4) * (x - 4) / 2));

    public static Verdict Judge<TPoint>(Func<Func<TPoint, double>, int, Func<double>, (double, double)> answer, Problem<TPoint> problem, long seed = 1) =>
        EstimatorCheck.Judge((f, _, n, draw) => answer(f, n, draw), problem, seed);

    public static double[] Sample(int n, Func<double> draw)
    {
        var values = new double[n];
        for (int i = 0; i < n; i++)
            values[i] = draw();
        return values;
    }

    public static (double Value, double Error) Summary(double[] values) => (values.Mean(), values.StandardDeviation() / Sqrt(values.Length));

    public static (double Value, double Error) Plain(Func<double, double> f, int n, Func<double> draw) => Summary(Sample(n, () => f(draw())));

    public static (double Value, double Error) Pairs(Func<double, double> f, int n, Func<double> uniform) => Plain(u => (f(u) + f(1 - u)) / 2, n / 2, uniform);

    /// <summary>The control 1 - u, with a coefficient made from a pilot's values of f and of the control.</summary>
    public static (double Value, double Error) Controlled(Func<double, double> f, int n, Func<double> uniform, Func<double[], double[], double> coefficient, int pilot = 1000)
    {
        double[] points = Sample(pilot, uniform);
        double c = coefficient([.. points.Select(f)], [.. points.Select(u => 1 - u)]);
        return Plain(u => f(u) - c * (0.5 - u), n, uniform);
    }

    public static double Slope(double[] y, double[] x) => y.Covariance(x) / x.Variance();

    public static double Sweep(Func<double, double> f, int strata, Func<double> uniform) => Enumerable.Range(0, strata).Average(j => f((j + uniform()) / strata));

    public static double[] Laplace(double alpha, Func<double> uniform) => Sample(6, () => (uniform() < 0.5 ? 1 : -1) * Log(uniform()) / alpha);

    public static void Passes(Verdict verdict) => Assert.True(verdict.Outcome == Outcome.Pass, verdict.Hint);

    public static void Fails(Verdict verdict, string hint)
    {
        Assert.True(verdict.Outcome == Outcome.Fail, verdict.Hint);
        Assert.True(verdict.Hint.Contains(hint, StringComparison.Ordinal), verdict.Hint);
    }
}
