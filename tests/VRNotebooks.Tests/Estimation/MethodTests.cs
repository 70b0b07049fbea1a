using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class MethodTests
{
    private readonly RandomVariable u = Uniform(), z = Normal();

    [Fact]
    public void The_antithetic_error_comes_from_pairs()
    {
        // The pair means have a kurtosis below 3, so the error of 500 of them is known to 1 / sqrt(1000).
        Expect.Close(0.002797, Mean(Exp(u)).Antithetic().Run(1000, seed: 1).StandardError, 4.5 / Sqrt(1000));
        Estimate linear = Mean(u).Antithetic().Run(1000, seed: 1);
        Assert.Equal((0.5, 0, 0), (linear.Value, linear.StandardError, linear.Warnings.Count));
    }

    [Fact]
    public void N_is_rounded_up_to_what_the_design_needs_and_the_result_says_so()
    {
        Estimator plain = Mean(Exp(u));
        Assert.Contains("6 evaluations", plain.Antithetic().Run(5, seed: 1).ToString(), StringComparison.Ordinal);
        Assert.Equal([1001, 1024, 2048, 2000, 1024], new[] { plain.Stratified(u, 7), plain.LatinHypercube(), plain.Sobol(1024).Antithetic(), plain.Stratified(u, 2000), plain.Sobol() }
            .Select(estimator => estimator.Run(1000, seed: 1).Evaluations));
    }

    [Fact]
    public void Redundant_controls_change_nothing()
    {
        Estimator one = Mean(Exp(u)).Control(u, 0.5);
        foreach (Func<Estimator, Estimator> fit in new Func<Estimator, Estimator>[] { e => e.FitOnPilot(1_000_000), e => e.FitByRegression() })
        {
            Estimate alone = fit(one).Run(1_000_000, seed: 1), all = fit(one.Control(2 * u, 1).Control(1, 1)).Run(1_000_000, seed: 1);
            Assert.Equal([alone.Coefficients[0], 0, 0], all.Coefficients);
            Expect.Close(alone.Value, all.Value, 1e-14);
            Expect.Close(1.690309, all.Coefficients[0], 1e-3);
            Expect.Close(0.00394022, Pow(all.StandardError, 2) * all.Evaluations, 0.01);
            Expect.Close(Sqrt(1 - 0.00394022 / 0.2420356), all.Correlation!.Value, 1e-4);
        }
    }

    [Fact]
    public void A_control_that_is_constant_on_the_units_gets_no_coefficient()
    {
        foreach (Estimator design in new[] { Mean(Exp(u)).Antithetic(), Mean(Exp(u)).Stratified(u, 10).Antithetic() })
        {
            Estimate estimate = design.Control(0.1 + u / 3, 0.1 + 0.5 / 3).Run(10_000, seed: 1);
            Assert.Equal([0], estimate.Coefficients);
            Assert.Equal(design.Run(10_000, seed: 1).Value, estimate.Value);
        }
    }

    [Fact]
    public void Given_and_fitted_coefficients_mix()
    {
        Estimate given = Mean(Exp(u)).Control(u, 0.5, coefficient: 1).Run(100_000, seed: 1);
        Assert.Equal((1, 0), (given.Coefficients[0], given.PilotEvaluations));
        Expect.Close(0.99183, given.Correlation!.Value, 1e-3);
        Estimate mixed = Mean(u + 3 * z).Control(u, 0.5, coefficient: 1).Control(z, 0).Run(1000, seed: 1);
        Assert.Equal(1, mixed.Coefficients[0]);
        Expect.Close(3, mixed.Coefficients[1], 1e-12);
        Expect.Close(0.5, mixed.Value, 1e-12);
    }

    [Fact]
    public void A_tail_of_1e_minus_89_comes_out_to_one_percent()
    {
        Estimate estimate = Mean(z > 20).Importance(z, Normal(20, 1)).Run(5_000_000, seed: 1);
        Expect.Close(2.7536241186e-89, estimate.Value, 0.01);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void A_draw_outside_the_support_adds_nothing_and_never_reaches_the_model()
    {
        Expect.Unbiased(0.524797143260270, Mean(Exp(-u) / (1 + u * u)).Importance(u, Cauchy()).Run(1_000_000, seed: 1));
        Expect.Unbiased(-1, Mean(u.Map(x => x is > 0 and < 1 ? Math.Log(x) : throw new InvalidOperationException())).Importance(u, Normal()).Run(100_000, seed: 1));
        RandomVariable die = Discrete([1, 2], [0.5, 0.5]);
        Expect.Unbiased(0.75, Mean(1 / die).Importance(die, Discrete([0, 1, 1.5, 2], [0.25, 0.25, 0.25, 0.25])).Run(10_000, seed: 1));
    }

    [Fact]
    public void A_mixture_finds_both_regions()
    {
        Estimate estimate = Mean(Abs(z) > 6).ImportanceMixture([z], (0.5, [Normal(-6, 1)]), (0.5, [Normal(6, 1)])).Run(100_000, seed: 1);
        Expect.Unbiased(2 * 9.865876450377e-10, estimate);
        Assert.InRange(estimate.StandardError / estimate.Value, 0, 0.01);
    }

    [Fact]
    public void A_log_weight_far_out_of_range_gives_the_posterior_mean()
    {
        Estimator posterior = Mean(z).SelfNormalised(-5000 - (z - 1) * (z - 1) / 2);
        Expect.Unbiased(0.5, posterior.Run(100_000, seed: 1));
        Expect.Unbiased(0.5, posterior.Control(z * z, 0.75).Run(100_000, seed: 1));
        Expect.Unbiased(0.5, posterior.Control(z * z, 0.75).FitByRegression().Run(100_000, seed: 1));
        Expect.Unbiased(0.5, posterior.Control(z * z, 0.75, coefficient: 0.3).Run(100_000, seed: 1));
        Expect.Unbiased(0.5, posterior.PostStratified(z, 10).Run(100_000, seed: 1));
    }

    [Fact]
    public void Optimal_allocation_follows_the_deviations_and_leaves_no_stratum_empty()
    {
        Assert.Equal([25, 75], OptimalAllocation([0.5, 0.5], [1, 3], 100));
        Assert.Equal([5, 95], OptimalAllocation([0.5, 0.5], [0, 3], 100));

        // At n = 100 the variances would be 0.04 and 0.05.
        Estimator twoSpreads = Mean(If(u < 0.5, z, 3 * z));
        Expect.Close(4, Pow(twoSpreads.Stratified(u, 2, Allocation.Optimal).Run(1_000_000, seed: 1).StandardError, 2) * 1e6, 0.01);
        Expect.Close(5, Pow(twoSpreads.Stratified(u, 2).Run(1_000_000, seed: 1).StandardError, 2) * 1e6, 0.01);
        Estimate call = Mean(Models.Call(z)).Stratified(z, 100, Allocation.Optimal).Run(10_000, seed: 1);
        Assert.All(call.Strata, stratum => Assert.InRange(stratum.Draws, 10, 10_000));
        Assert.Equal((10_000, 1000), (call.Evaluations, call.PilotEvaluations));
    }

    [Fact]
    public void Millions_of_strata_reach_the_exact_error()
    {
        Estimate estimate = Mean(Exp(u)).Stratified(u, 5_000_000).Run(5_000_000, seed: 1);
        Expect.Close(Sqrt((E * E - 1) / 24 / 1.25e20), estimate.StandardError, 0.01);
        Expect.Unbiased(E - 1, estimate);
        Assert.True(Mean(Exp(u)).Stratified(u, 2_000_000).Antithetic().Run(4_000_000, seed: 1).Covers(1.718281828459045235));
    }

    [Fact]
    public void Integrals_cover_finite_and_infinite_ranges_and_any_function()
    {
        Expect.Unbiased(Exp(-2) - Exp(-4), Integral(x => Exp(-x), 2, 4).Run(100_000, seed: 1));
        Expect.Unbiased(Exp(-2), Integral(x => Math.Exp(-x), 2, double.PositiveInfinity).Run(100_000, seed: 1));
        Expect.Unbiased(E, Integral(x => Exp(x), double.NegativeInfinity, 1).Run(100_000, seed: 1));
        Expect.Unbiased(Sqrt(PI), Integral(x => Exp(-x * x), double.NegativeInfinity, double.PositiveInfinity).Run(100_000, seed: 1));
        Expect.Close(3.14159465241381, Riemann(x => 4 * Sqrt(1 - x * x), 0, 1, 1_000_000), 1e-14);
        Expect.Close(3.14159265241381, Trapezoid(x => 4 * Sqrt(1 - x * x), 0, 1, 1_000_000), 1e-14);
    }

    [Fact]
    public void Several_means_come_from_one_run()
    {
        JointEstimate both = Means(u, u + z).With(e => e.Stratified(z, 1)).Run(100_000, seed: 1);
        Expect.Unbiased(0.5, both[1]);
        Expect.Close(Sqrt(1.0 / 13), both.Correlation(0, 1), 0, 4.5 / Sqrt(100_000));
        Expect.Close(Sqrt(1e-5), both.Function(m => m[1] - m[0]).StandardError, 0.01);
        Expect.Unbiased((3 - E) / 2, Covariance(1e9 + u, 1e9 + Exp(u)).Run(100_000, seed: 1));
    }

    [Fact]
    public void Without_common_numbers_the_variances_add() =>
        Expect.Close(5, Difference(2 * z, z, common: false).Run(1_000_000, seed: 1).VariancePerEvaluation, 0.01);

    [Fact]
    public void A_run_to_a_tolerance_reaches_it_and_can_be_repeated()
    {
        Estimate estimate = Mean(Exp(u)).RunUntil(halfWidth: 1e-3, seed: 1);
        Assert.InRange(estimate.HalfWidth, 0.8e-3, 1e-3);
        Assert.Equal(estimate.Value, Mean(Exp(u)).Run(estimate.Evaluations, seed: 1).Value);
        Estimate rare = Mean(z > 4.5).RunUntil(relative: 0.3, seed: 1);
        Assert.InRange(rare.HalfWidth, 0, 0.3 * rare.Value);
        Assert.InRange(Enumerable.Range(0, 1000).Count(seed => Mean(Exp(u)).RunUntil(0.01, seed).Covers(E - 1)), 925, 975);
    }

    [Fact]
    public void A_run_to_a_tolerance_goes_on_past_zeros_and_stops_at_its_cap()
    {
        Assert.True(Mean(z > 4.5).RunUntil(halfWidth: 0.01, seed: 1).Value > 0);
        Estimate capped = Mean(Max(z - 10, 0)).RunUntil(halfWidth: 0.01, seed: 1, maxEvaluations: 100_000);
        Assert.Equal(100_000, capped.Evaluations);
        Expect.Warns(WarningKind.ToleranceNotReached, capped);
    }

    [Fact]
    public void Sample_sizes_are_not_pushed_up_by_rounding()
    {
        Assert.Equal([200, 800, 20_000, 80_000, 2_000_000], new[] { 0.1, 0.05, 0.01, 0.005, 0.001 }.Select(error => SampleSize(Pow(Sqrt(2), 2), error)));
        Assert.Equal(384_146, new Estimate(0, 0.01, 1000).EvaluationsFor(0.001));
    }

    [Fact]
    public void Traces_and_sweeps_are_runs_with_one_seed()
    {
        EstimateSeries trace = Mean(u).Trace(10, 1000, seed: 1, points: 3);
        Assert.Equal([10, 100, 1000], trace.Parameters);
        Expect.Close(Mean(u).Draw(1000, seed: 1).Values.Take(100).Average(), trace.Estimates[1].Value, 1e-14);
        EstimateSeries sweep = Sweep([1, 2], scale => Mean(scale * u), 100, seed: 1);
        Assert.Equal(2 * sweep.Estimates[0].Value, sweep.Estimates[1].Value);
        Assert.Equal(Mean(u).Run(100, seed: 1), Mean(u).Time(100, seed: 1).Estimate);
    }

    [Fact]
    public void A_senseless_request_is_refused_with_the_reason()
    {
        Estimator plain = Mean(Exp(u * z));
        Expect.Refused("one design only", () => plain.Sobol().LatinHypercube());
        Expect.Refused("one design only", () => plain.Stratified(u, 2).Stratified(z, 2));
        Expect.Refused("already antithetic", () => plain.Antithetic().Antithetic());
        Expect.Refused("mirrored pair falls in two", () => plain.PostStratified(u, 5).Antithetic());
        Expect.Refused("not an input", () => plain.Stratified(2 * u, 5));
        Expect.Refused("does not depend", () => plain.Stratified(Uniform(), 5));
        Expect.Refused("does not depend", () => plain.Importance(z, Normal(1, 1)).Conditional(Exp(u * u / 2)));
        Expect.Refused("does not depend", () => plain.Conditional(Exp(u * u / 2)).Importance(z, Normal(1, 1)));
        Expect.Refused("model does not have", () => plain.Conditional(Uniform()));
        Expect.Refused("normal inputs only", () => plain.Stratified([u, z], [1, 1], 5));
        Expect.Refused("already has a proposal", () => plain.Importance(z, Cauchy()).Importance(z, Cauchy()));
        Expect.Refused("discrete", () => plain.Importance(z, Bernoulli(0.5)));
        Expect.Refused("never draws", () => plain.Importance(u, Uniform(2, 3)));
        Expect.Refused("no weights", () => plain.SelfNormalised().Run(10));
        Expect.Refused("at least 2", () => plain.Sobol(replicates: 1));
        Expect.Refused("at least 2", () => plain.Run(1));
        Expect.Refused("threads", () => plain.Run(10, threads: 0));
        Expect.Refused("too few independent units", () => plain.Control(u, 0.5).FitByRegression().Run(2, seed: 1));
        Expect.Refused("leaves the box", () => HitOrMiss(x => Sqrt(-Log(x)), 0, 1, 3));
        Expect.Refused("Give a tolerance", () => plain.RunUntil());
    }

    [Fact]
    public void A_request_beyond_the_limits_is_refused_at_once()
    {
        Expect.Refused("at most 1,000,000,000,000,000", () => Mean(u).Run(long.MaxValue));
        Expect.Refused("4,096 dimensions", () => Mean(Sum(Uniforms(4097))).Sobol());
        Expect.Refused("more replicates", () => Mean(u).Sobol(2).Run(1L << 33));
        Expect.Refused("limit", () => Mean(u + z).Stratified([u, z], 100_000));
        Expect.Refused("200 controls", () => Enumerable.Range(0, 201).Aggregate(Mean(u), (e, _) => e.Control(u, 0.5)));
    }
}
