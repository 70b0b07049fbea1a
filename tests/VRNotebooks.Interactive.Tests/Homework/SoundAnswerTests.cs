using MathNet.Numerics.Statistics;
using static System.Math;
using static VRNotebooks.Interactive.Tests.Homework.Submissions;

namespace VRNotebooks.Interactive.Tests.Homework;

public class SoundAnswerTests
{
    [Fact]
    public void Plain_sampling_passes_in_any_order_of_draws()
    {
        Passes(Judge(Plain, Arcs));
        Passes(Judge((f, n, uniform) => Summary([.. Sample(2 * n, uniform).Skip(n).Reverse().Select(u => f(1 - u))]), Logarithms));
        Passes(Judge((f, n, uniform) => Plain(u => 3 * f(2 + 3 * u), n, uniform), Wide));
    }

    [Fact]
    public void An_error_from_as_few_as_two_batches_passes() =>
        Passes(Judge((f, n, uniform) => Summary(Sample(2, () => Plain(f, n / 2, uniform).Value)), Arcs));

    [Fact]
    public void Hit_or_miss_passes_with_the_binomial_error() => Passes(Judge(
        (f, n, uniform) =>
        {
            double share = Sample(n, () => 4 * uniform() < f(uniform()) ? 1 : 0).Mean();
            return (4 * share, 4 * Sqrt(share * (1 - share) / n));
        },
        Arcs.HitOrMiss(4)));

    [Fact]
    public void Antithetic_pairs_pass_for_uniforms_and_for_normals()
    {
        Passes(Judge(Pairs, Logarithms.Antithetic()));
        Passes(Judge((f, n, normal) => Plain(z => (f(z) + f(-z)) / 2, n / 2, normal), NearTails.Antithetic()));
    }

    [Theory]
    [InlineData("pilot on top")]
    [InlineData("pilot from the budget")]
    [InlineData("small pilot")]
    [InlineData("known variance")]
    [InlineData("only the control centred")]
    [InlineData("regression on every point")]
    public void Every_usual_way_to_find_the_coefficient_passes(string way) => Passes(Judge(
        (f, n, uniform) => way switch
        {
            "pilot on top" => Controlled(f, n, uniform, Slope),
            "pilot from the budget" => Controlled(f, n - 1000, uniform, Slope),
            "small pilot" => Controlled(f, n, uniform, Slope, pilot: 100),
            "known variance" => Controlled(f, n, uniform, (y, x) => 12 * y.Covariance(x)),
            "only the control centred" => Controlled(f, n - 1000, uniform, (y, x) => 12 * (y.Zip(x, (a, b) => a * b).Average() - y.Mean() / 2)),
            _ => Regression(f, n + 1000, uniform),
        },
        Arcs.Control(x => 1 - x)));

    [Fact]
    public void A_skewed_control_fitted_on_the_main_sample_passes_despite_its_small_bias() => Passes(Judge(
        (f, n, uniform) =>
        {
            double[] points = Sample(n, uniform), y = [.. points.Select(f)], x = [.. points.Select(u => -Log(u))];
            double c = y.Covariance(x);
            return Summary([.. y.Zip(x, (a, b) => a - c * (b - 1))]);
        },
        Logarithms.Control(x => -Log(x))));

    [Fact]
    public void Importance_sampling_of_a_rare_event_passes() =>
        Passes(Judge((f, n, normal) => Plain(z => f(z + 4) * Exp(-4 * z - 8), n, normal), FarTails));

    [Fact]
    public void A_rare_event_gets_a_budget_at_which_plain_sampling_passes()
    {
        var rare = Problem.Normal((a, z) => z > a ? 1 : 0, 2.9, 3);

        // P(Z > 3) = 0.00135 and the kurtosis of a hit is about 1 / p, so the budget must reach 4 / p = 2,963.
        Assert.Equal(4000, rare.Calibrate(3, 1000).Budget);
        Passes(Judge(Plain, rare));
    }

    [Fact]
    public void A_proposal_may_reach_outside_the_interval() => Passes(Judge(
        (f, n, uniform) => Plain(u => -Log(u) is < 1 and var x ? f(x) / u : 0, n, uniform),
        Arcs.Importance((_, x) => Exp(-x), 0, 40)));

    [Fact]
    public void Stratified_sweeps_pass_with_and_without_mirroring_and_with_either_divisor()
    {
        Passes(Judge((f, n, uniform) => Summary(Sample(10, () => Sweep(f, n / 10, uniform))), Growth.Stratified(10)));
        Passes(Judge(
            (f, n, uniform) =>
            {
                int k = n / 20;
                double[] sweeps = Sample(10, () => Sweep(x => (f(x) + f((2 * Floor(x * k) + 1) / k - x)) / 2, k, uniform));
                return (sweeps.Mean(), sweeps.PopulationStandardDeviation() / Sqrt(10));
            },
            Growth.Stratified(10).Antithetic()));
    }

    [Fact]
    public void An_answer_may_be_handed_the_parameter_and_another_function()
    {
        var calls = Problem.Normal((k, z) => Max(Exp(z) - k, 0), 1, 5).Through((k, z) => Max(k - Exp(z), 0));

        Passes(EstimatorCheck.Judge((put, k, n, normal) => Plain(z => Exp(0.5) - k + put(z), n, normal), calls, 1));
        Fails(EstimatorCheck.Judge((put, _, n, normal) => Plain(z => Exp(0.5) - 5 + put(z), n, normal), calls, 1), "the same constant");
    }

    private static (double, double) Regression(Func<double, double> f, int n, Func<double> uniform)
    {
        double[] points = Sample(n, uniform), y = [.. points.Select(f)];
        double c = Slope(y, points);
        return Summary([.. y.Zip(points, (value, u) => value - c * (u - 0.5))]);
    }
}
