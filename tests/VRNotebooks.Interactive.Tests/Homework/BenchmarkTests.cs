using static System.Math;
using static VRNotebooks.Interactive.Tests.Homework.Submissions;

namespace VRNotebooks.Interactive.Tests.Homework;

/// <summary>The expected figures are closed forms, or come from mpmath.</summary>
public class BenchmarkTests
{
    private static readonly LineProblem Calls = Problem.Normal((k, z) => Max(Exp(z) - k, 0), 1, 5);

    [Fact]
    public void Quadrature_finds_the_variance_of_each_method_on_the_unit_interval()
    {
        Has(Arcs, 0.5, PI, 0.7970622656);
        Has(Arcs.HitOrMiss(4), 0.5, PI, 2.696766213);
        Has(Arcs.Antithetic(), 0.5, PI, 2 * 0.1097258465);
        Has(Arcs.Control(x => 1 - x), 0.5, PI, 0.1203981864 * 4 / 3);
        Has(Logarithms.Antithetic(), 0.5, Sqrt(PI) / 2, 2 * 0.005676947018);
        Has(Logarithms.Control(x => -Log(x)), 0.5, Sqrt(PI) / 2, (1 - 5 * PI / 16) * 4 / 3);
        Has(Problem.Integral((_, x) => 0.5 / Sqrt(x + x * x), 0, 0).Importance((_, x) => 1 / Sqrt(x)), 0, Asinh(1), 0.008578763502);
    }

    [Fact]
    public void Quadrature_finds_the_variance_of_each_method_under_a_normal_law()
    {
        Has(NearTails, 4, 3.16712418331199e-5, 3.167023877e-5);
        Has(FarTails, 4, 3.16712418331199e-5, 4.524946761e-9);
        Has(Calls.Through((k, z) => Max(k - Exp(z), 0)).Antithetic(), 5, 0.178194989475179, 2 * 0.2790963085);
        Has(Calls.Importance((_, x) => Exp(-(x - 1) * (x - 1) / 2)).Antithetic(), 5, 0.178194989475179, 2 * 0.04763154586);
    }

    [Fact]
    public void Quadrature_finds_the_variance_of_a_conditional_probability()
    {
        // A normal over an exponential variance; and an exponential beyond Z squared, whose k-th moment is 1 / sqrt(1 + 2k).
        var losses = Problem.Expectation((a, v) => a / Sqrt(v), 1, 4, v => Exp(-v / 2), 0, 80).Conditional(Bell, -10, 10);
        Has(losses, 4, Exp(-4) / 2, 0.0003751062);
        Has(Problem.Normal((_, z) => z * z, 0, 0).Conditional(w => Exp(-w), 0, 40), 0, 1 / Sqrt(3), 1 / Sqrt(5) - 1 / 3.0);
        Assert.Equal(0.009073954, 4000 * losses.Benchmark(4, 4000).PlainVariance, 1e-8);
    }

    [Fact]
    public void Quadrature_finds_the_variance_of_a_tilted_sum()
    {
        var alarms = Problem.Expectation((_, s) => s > 50 ? 1 : 0, 0.4, 0.45, s => s * s * Exp(-s / 2), 0, 800)
            .Importance((theta, s) => s * s * Exp((theta - 0.5) * s));
        Has(alarms, 0.44, 338.5 * Exp(-25), 16.59502 * Pow(338.5 * Exp(-25), 2));
    }

    [Fact]
    public void Sweeps_of_k_strata_divide_the_variance_by_k_squared_and_mirrored_ones_by_k_to_the_fourth()
    {
        Has(Problem.Integral((_, x) => x, 0, 0).Stratified(40), 0, 0.5, 1.0 / 12 / Pow(100, 2));
        Has(Problem.Integral((_, x) => x * x, 0, 0).Stratified(40).Antithetic(), 0, 1.0 / 3, 2.0 / 180 / Pow(50, 4));
    }

    [Fact]
    public void A_box_in_the_cube_is_a_scaled_Bernoulli_variable() =>
        Has(Problem.Cube(3, (a, x) => Abs(x) < a ? 1 : 0, 0.5, 0.9), 0.5, 1, 64 * (1.0 / 8) * (7.0 / 8));

    [Fact]
    public void An_ill_posed_problem_is_refused_with_its_cause()
    {
        Refused("no variance", () => Problem.Integral((a, x) => a * x, 1, 2).Antithetic().Validate());
        Refused("no variance", () => Problem.Integral((a, x) => a * x, 1, 2).Control(x => 1 - x).Validate());
        Refused("not a finite number", () => Problem.Integral((a, x) => Log(x - a), 0.2, 0.3).Validate());
        Refused("between 0 and the height", () => Arcs.HitOrMiss(1).Validate());
        Refused("symmetric", () => Arcs.Importance((_, x) => 2 - x).Antithetic().Validate());
        Refused("never be negative", () => Arcs.Importance((_, x) => x - 0.2).Validate());
        Refused("must vary", () => Arcs.Control(_ => 1).Validate());
        Refused("alone, with Importance", () => Arcs.Antithetic().Control(x => x));
        Refused("one of", () => Arcs.Stratified(10).HitOrMiss(4));
        Refused("uniform numbers", () => Calls.Stratified(10));
        Refused("uniform numbers", () => Problem.Expectation((a, x) => a * x, 1, 2, x => x, 0, 1).Stratified(10));
        Refused("a law for the input that is kept", () => Arcs.Conditional(Bell, -10, 10));
        Refused("must be finite, ends included", () => Calls.Conditional(w => 1 / Sqrt(w), 0, 1));
        Refused("alone, with Importance", () => Calls.Conditional(Bell, -10, 10).Antithetic());
        Refused("with Through", () => Calls.Conditional(Bell, -10, 10).Through((k, z) => k + z));
        Refused("from <= to", () => Problem.Integral((a, x) => a * x, 2, 1));
        Refused("must be finite", () => Problem.Integral((a, x) => a * x, 1, 2, upper: double.PositiveInfinity));
    }

    private static double Bell(double z) => Exp(-z * z / 2);

    private static void Refused(string cause, Action action) => Assert.Contains(cause, Assert.Throws<ArgumentException>(action).Message);

    private static void Has<TPoint>(Problem<TPoint> problem, double parameter, double mean, double variancePerEvaluation)
    {
        var benchmark = problem.Benchmark(parameter, 4000);
        Assert.Equal(1, benchmark.Mean / mean, 1e-6);
        Assert.Equal(1, 4000 * benchmark.Error.Cumulants.Variance / variancePerEvaluation, 1e-4);
    }
}
