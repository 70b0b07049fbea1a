using System.Diagnostics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace VRNotebooks.Benchmarks;

/// <summary>Tabled laws and vectorised functions, beside NumPy's samplers and SciPy's tables.</summary>
internal static class LawsAndFunctions
{
    private const int Size = 1 << 20;

    public static void AgainstPython()
    {
        SetUp();
        (string Name, RandomVariable Model)[] workloads =
        [
            ("gamma", FromDistribution(new Gamma(2.5, 1))), ("beta", FromDistribution(new Beta(2, 5))),
            ("t", FromDistribution(new StudentT(0, 1, 6))), ("weibull", FromDistribution(new Weibull(1.5, 1))),
            ("poisson", FromDistribution(new Poisson(20))),
            ("power", Pow(Uniform(), 1.7)), ("tanh", Tanh(Uniform())), ("atan", Atan(Uniform())),
        ];
        using Peer python = Peer.Python("laws_peer.py");
        (string Name, double Ours, double NumPy, double? SciPy, double Ratio)[] rows = [.. workloads.Select(work =>
        {
            // SciPy's tables are timed in both of their forms: drawing for themselves, and inverting given uniforms.
            string[] forms = work.Model.Law is null ? ["numpy"] : ["numpy", "rvs", "ppf"];
            double[] t = Race.Best([Race.Of(Mean(work.Model), 4 * Size), .. forms.Select(form => python.Run(form, work.Name, Size))]);
            return (work.Name, t[0], t[1], t.Length > 2 ? t[2..].Min() : (double?)null, t[1..].Min() / t[0]);
        })];
        Race.Print("Laws and functions, on one thread", ["Workload", "ns an evaluation", "NumPy", "SciPy's table", "Faster than the faster"],
        [
            .. rows.Select(row => (object?[])[row.Name, row.Ours, row.NumPy, row.SciPy, row.Ratio]),
            ["geometric mean", null, null, null, rows.Select(row => row.Ratio).GeometricMean()],
        ]);
    }

    /// <summary>Each law differs a little from the last, since equal ones share a table.</summary>
    private static void SetUp()
    {
        const double Inf = double.PositiveInfinity;
        (string Name, Func<double, Func<RandomVariable>> Prepare)[] laws =
        [
            ("gamma", step => Prepared(new Gamma(2.5 + step, 1))),
            ("beta", step => Prepared(new Beta(2 + step, 5))),
            ("t", step => Prepared(new StudentT(0, 1, 6 + step))),
            ("normal above 40", step => () => Truncated(Normal(), 40 + step, Inf)),
            ("FromLogDensity, two modes", step => () => FromLogDensity(x => -Pow(x * x - 1 - step, 2), -Inf, Inf)),
        ];
        Race.Print("Building a table, in milliseconds; the first also compiles the code", ["Law", "First", "Best of the next 7"], [.. laws.Select(law =>
        {
            double[] times = [.. Enumerable.Range(0, 8).Select(round => Milliseconds(law.Prepare((round + 1) / 1000.0)))];
            return (object[])[law.Name, times[0], times[1..].Min()];
        })]);

        static Func<RandomVariable> Prepared(IContinuousDistribution law) => () => FromDistribution(law);
    }

    private static double Milliseconds(Func<RandomVariable> build)
    {
        long start = Stopwatch.GetTimestamp();
        build();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
