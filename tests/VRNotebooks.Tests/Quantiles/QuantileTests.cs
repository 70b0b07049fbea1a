using MathNet.Numerics.Statistics;
using static System.Math;
using static VRNotebooks.MonteCarlo;
using static VRNotebooks.Tests.Expect;
using Laws = MathNet.Numerics.Distributions;

namespace VRNotebooks.Tests;

public class QuantileTests
{
    // Too many draws to keep, so that the run is binned.
    private const long Long = 2_200_000;

    private static readonly RandomVariable Z = Normal(), W = Normal(), U = Uniform();

    public static TheoryData<string> Methods => [.. MethodsFor(0).Keys];

    [Theory]
    [InlineData(0.001, 10)]
    [InlineData(0.3, 3000)]
    [InlineData(0.5, 5000)]
    [InlineData(0.9, 9000)]
    [InlineData(0.99005, 9901)]
    public void A_plain_quantile_is_an_order_statistic_of_the_draws(double p, int rank)
    {
        Estimator estimator = Quantile(Exp(Z), p);
        double[] sorted = [.. estimator.Draw(10_000, seed: 1).Of(Exp(Z)).Order()];
        Estimate estimate = estimator.Run(10_000, seed: 1);
        Assert.Equal(sorted[rank - 1], estimate.Value);
        Assert.Equal((10_000, 0), (estimate.Evaluations, estimate.PilotEvaluations));
        Assert.Empty(estimate.Warnings);
    }

    [Theory]
    [InlineData(20, 0.5, 0.95)]
    [InlineData(1000, 0.99, 0.95)]
    [InlineData(1000, 0.005, 0.95)]
    [InlineData(5000, 0.9, 0.99)]
    public void The_ranks_of_a_plain_interval_have_its_level_by_the_binomial_law(int n, double p, double confidence)
    {
        Estimator estimator = Quantile(Z, p);
        double[] sorted = [.. estimator.Draw(n, seed: 2).Of(Z).Order()];
        Estimate estimate = estimator.Run(n, seed: 2, confidence: confidence);

        // The interval holds the quantile if the draws below that number from the lower rank to the upper one less 1.
        int lower = sorted.Count(value => value <= estimate.Lower), upper = sorted.Count(value => value <= estimate.Upper);
        double level = Enumerable.Range(lower, upper - lower).Sum(k => Laws.Binomial.PMF(p, n, k));
        Assert.InRange(level, confidence, 1 - (1 - confidence) / 5);
    }

    [Fact]
    public void The_standard_error_is_that_of_the_probability_over_the_density()
    {
        double exact = Sqrt(0.99 * 0.01 / 1e6) / Laws.Normal.PDF(0, 1, NormalQuantile(0.99));
        Close(exact, Quantile(Z, 0.99).Run(1_000_000, seed: 1).StandardError, relative: 0.15);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Every_method_finds_both_tails_and_the_shortfall(string method)
    {
        RandomVariable y = 0.8 * Z + 0.6 * W;
        double q = NormalQuantile(0.98);
        (Estimator Plain, double Exact, double Shift)[] problems =
        [
            (Quantile(y, 0.98), q, 1),
            (Quantile(y, 0.02), -q, -1),
            (ExpectedShortfall(y, 0.98), Laws.Normal.PDF(0, 1, q) / 0.02, 1),
        ];
        foreach ((Estimator plain, double exact, double shift) in problems)
        {
            Estimate estimate = MethodsFor(shift)[method](plain).Run(20_000, seed: 3);
            Unbiased(exact, estimate);
            Assert.InRange(estimate.StandardError, 1e-5, 0.035);
        }
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("optimal strata")]
    [InlineData("all")]
    [InlineData("self-normalised")]
    public void A_run_too_long_to_keep_takes_one_pass_and_a_pilot(string method)
    {
        double q = NormalQuantile(0.98);
        (Estimator, double)[] problems =
            [(Quantile(Z + U / 1e9, 0.98), q), (ExpectedShortfall(Z + U / 1e9, 0.98), Laws.Normal.PDF(0, 1, q) / 0.02)];
        foreach ((Estimator plain, double exact) in problems)
        {
            Estimate estimate = MethodsFor(1)[method](plain).Run(Long, seed: 1);
            Unbiased(exact, estimate);
            Assert.InRange(estimate.PilotEvaluations, Long / 20, Long / 8);
        }
    }

    [Fact]
    public void Bins_give_what_sorting_would()
    {
        double[] sorted = [.. Mean(Z).Draw(Long, seed: 4).Values.Where(z => z > 2).Order()];
        Estimate quantile = Quantile(Z, 0.99).Run(Long, seed: 4);
        Estimate shortfall = ExpectedShortfall(Z, 0.99).Run(Long, seed: 4);
        Assert.Equal(sorted[^22_001], quantile.Value, quantile.StandardError / 50);
        Assert.Equal(sorted[^22_000..].Average(), shortfall.Value, shortfall.StandardError / 1000);
    }

    [Fact]
    public void A_pilot_that_cannot_see_the_quantile_costs_another_pass_which_is_counted()
    {
        long calls = 0;
        RandomVariable counted = U.Map(u => Interlocked.Increment(ref calls) > 0 ? u : 0);
        Estimate estimate = ExpectedShortfall(counted, 1 - 1e-6).Antithetic().Run(Long, seed: 1);
        Assert.True(estimate.Cost > 2 * Long);
        Close(estimate.Cost, calls, relative: 1e-3);
        Assert.Equal(1, estimate.Value, 1e-5);
    }

    [Fact]
    public void Memory_does_not_grow_with_n()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Estimate median = Quantile(U, 0.5).Run(50_000_000, seed: 1, threads: 1);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 40_000_000);
        Unbiased(0.5, median);
    }

    [Theory]
    [InlineData(50_000)]
    [InlineData(Long)]
    public void Threads_change_no_bit(long n)
    {
        Estimator estimator = ExpectedShortfall(Exp(Z), 0.99).Importance(Z, Normal(2, 1)).Antithetic();
        Estimate one = estimator.Run(n, seed: 1, threads: 1), three = estimator.Run(n, seed: 1, threads: 3);
        Assert.Equal((one, one.Lower, one.Upper), (three, three.Lower, three.Upper));
    }

    [Theory]
    [InlineData(100_000)]
    [InlineData(Long)]
    public void Well_inside_an_atom_the_quantile_is_certain(long n)
    {
        RandomVariable layer = Clamp(Exp(Z) - 1, 0, 3);
        (Estimator, double)[] problems =
        [
            (Quantile(Discrete([1, 2, 7], [0.5, 0.4, 0.1]), 0.7), 2),
            (Quantile(layer, 0.3), 0),
            (Quantile(layer, 0.99), 3),
            (ExpectedShortfall(layer, 0.99), 3),
            (Quantile(5, 0.9), 5),
        ];
        foreach ((Estimator estimator, double exact) in problems)
        {
            Estimate estimate = estimator.Run(n, seed: 1);
            Assert.Equal((exact, exact, exact, 0), (estimate.Lower, estimate.Value, estimate.Upper, estimate.StandardError));
            Assert.Empty(estimate.Warnings);
        }
    }

    [Fact]
    public void An_interval_spans_a_gap_in_the_support_that_falls_at_p()
    {
        Estimate median = Quantile(U + 5 * (U > 0.5), 0.5).Run(10_000, seed: 1);
        Assert.InRange(median.Lower, 0.47, 0.5);
        Assert.InRange(median.Upper, 5.5, 5.53);
    }

    /// <summary>The mean given that the loss is above its quantile would be 1, and at or above it 0.02.</summary>
    [Fact]
    public void The_shortfall_takes_just_the_part_of_an_atom_that_fills_the_tail() =>
        Unbiased(0.02 / 0.05, ExpectedShortfall((U < 0.02) * Exponential(), 0.95).Run(100_000, seed: 1));

    /// <summary>The top stratum is the whole tail, and in a third of the runs all its draws are at the cap.</summary>
    [Fact]
    public void A_shortfall_allows_for_losses_short_of_a_cap_that_no_draw_met()
    {
        RandomVariable x = Exponential();
        Repetition runs = ExpectedShortfall(Min(x, Log(100.0) + 0.1), 0.99).Stratified(x, 100).Repeat(200, 1100, seed: 1);
        Assert.InRange(runs.Coverage(Log(100.0) + 1 - Exp(-0.1)), 0.92, 1);
    }

    [Fact]
    public void Too_few_draws_beyond_the_quantile_leave_the_interval_open_as_far_as_the_formula_allows()
    {
        Estimate open = Quantile(Z, 0.9999).Run(1000, seed: 1), closed = Quantile(Exp(Z), 0.002).Run(1000, seed: 1);
        Warns(WarningKind.NoHits, open);
        Warns(WarningKind.FewHits, closed);
        Assert.Equal((double.PositiveInfinity, 0), (open.Upper, closed.Lower));
        Assert.Equal(double.PositiveInfinity, ExpectedShortfall((U < 1e-9) * Exponential(), 0.9).Run(1000, seed: 1).Upper);
    }

    [Fact]
    public void A_tail_with_no_mean_troubles_the_shortfall_and_not_the_quantile()
    {
        Warns(WarningKind.InfiniteVariance, ExpectedShortfall(Cauchy(), 0.99).Run(10_000, seed: 1));
        Estimate quantile = Quantile(Cauchy(), 0.99).Run(10_000, seed: 1);
        Assert.Empty(quantile.Warnings);
        Unbiased(Tan(0.49 * PI), quantile);
    }

    [Fact]
    public void A_proposal_that_overshoots_the_quantile_is_warned_of()
    {
        Estimate estimate = Quantile(Z, 0.9).Importance(Z, Normal(9, 1)).Run(1000, seed: 1);
        Assert.Contains(estimate.Warnings, warning => warning.Message.Contains("too far into the tail", StringComparison.Ordinal));
        Assert.Equal(double.NegativeInfinity, estimate.Lower);
    }

    [Fact]
    public void A_log_weight_gives_the_quantiles_of_a_posterior() => Unbiased(
        Laws.Beta.InvCDF(8, 4, 0.025), Quantile(U, 0.025).SelfNormalised(7 * Log(U) + 3 * Log(1 - U)).Run(20_000, seed: 1));

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void A_scale_carries_over(double scale)
    {
        foreach (Func<RandomVariable, double, Estimator> measure in new[] { Quantile, ExpectedShortfall })
        {
            Estimate unit = measure(Z, 0.9).Run(5000, seed: 1), scaled = measure(scale * Z, 0.9).Run(5000, seed: 1);
            Close(scale * unit.Value, scaled.Value, 1e-12);
            Close(scale * unit.StandardError, scaled.StandardError, 1e-9);
            Close(scale * unit.Upper, scaled.Upper, 1e-9);
        }
    }

    [Fact]
    public void What_has_no_meaning_is_refused_with_the_reason()
    {
        Refused("write 0.999", () => Quantile(Z, 99.9));
        Refused("strictly between", () => Quantile(Z, 1));
        Refused("strictly between", () => ExpectedShortfall(Z, double.NaN));
        Refused("other quantiles", () => Quantile(Z + W, 0.9).Conditional(Z));
        Refused("other quantiles", () => ExpectedShortfall(Z + W, 0.9).IntegrateOut(W));
        Refused("other quantiles", () => Quantile(Sin(W), 0.9).IntegrateOut(W));
        Refused("on the run itself", () => Quantile(Z, 0.9).Control(Z, 0).FitOnPilot(100));
        Assert.Throws<NotFiniteNumberException>(() => Quantile(Log(Z), 0.9).Run(100, seed: 1));
    }

    [Fact]
    public void The_older_meanings_of_the_name_still_compile()
    {
        double[] values = [1, 2, 3];
        Assert.Equal(2, values.Quantile(0.5), 1e-12);
        Assert.Equal(0, Z.Quantile(0.5), 1e-12);
    }

    [Fact]
    public void A_simulated_variable_has_quantiles()
    {
        // A geometric number of exponentials adds up to an exponential.
        RandomVariable total = Simulate(random =>
        {
            double sum = random.Exponential(1);
            while (random.Uniform() < 0.5)
                sum += random.Exponential(1);
            return sum;
        });
        Unbiased(2 * Log(100.0), Quantile(total, 0.99).Antithetic().Run(10_000, seed: 1));
        Unbiased(2 * Log(100.0) + 2, ExpectedShortfall(total, 0.99).Auto().Run(10_000, seed: 1));
    }

    [Fact]
    public void A_run_to_a_tolerance_goes_on_until_it_has_hits()
    {
        Estimate estimate = Quantile(Z, 0.9999).RunUntil(halfWidth: 0.1, seed: 1);
        Assert.InRange(estimate.HalfWidth, 0.02, 0.1);
        Unbiased(NormalQuantile(0.9999), estimate);
    }

    [Fact]
    public void Auto_reaches_a_far_tail_and_its_winner_gives_the_same_value()
    {
        Estimate estimate = Quantile(Z + W, 1e-12).Auto().Run(20_000, seed: 1);
        Unbiased(Sqrt(2.0) * NormalQuantile(1e-12), estimate);
        Assert.InRange(estimate.StandardError, 0, 0.01);
        Assert.InRange(estimate.PilotEvaluations, 1, 20_000 / 4);
        Assert.Equal(estimate.Value, estimate.Advice!.Winner.Run(20_000, seed: 1).Value);
        Assert.Contains("= estimator.", estimate.Advice.Code, StringComparison.Ordinal);
    }

    [Fact]
    public void Auto_finds_a_loss_that_its_plain_draws_never_show()
    {
        Estimate estimate = ExpectedShortfall((U < 1e-6) * Exponential(), 0.999).Auto().Run(10_000, seed: 1);
        Unbiased(1e-6 / 0.001, estimate);
        Assert.InRange(estimate.StandardError, 0, 1e-5);
    }

    [Fact]
    public void Draw_gives_the_points_of_an_optimal_allocation_for_the_tail()
    {
        Estimator estimator = Quantile(Z + W, 0.99).Stratified(Z, 2, Allocation.Optimal);
        long inUpperHalf = estimator.Draw(5000, seed: 1).Of(Z > 0).Count(isUpper => isUpper == 1);
        Assert.Equal(estimator.Run(5000, seed: 1).Strata[1].Draws, inUpperHalf);
        Assert.InRange(inUpperHalf, 3000, 5000);
    }

    [Theory]
    [InlineData(0.25)]
    [InlineData(1)]
    public void Auto_gains_thirtyfold_on_a_sum_of_ten_lognormals(double sigma)
    {
        (double exact, double density) = LognormalSum.Quantile(terms: 10, sigma, 0.999);
        RandomVariable sum = Sum(Normals(10).Select(z => Exp(sigma * z)));
        Repetition runs = Quantile(sum, 0.999).Auto().Repeat(times: 20, n: 15_000, seed: 1);
        double plainVariance = 0.999 * 0.001 / (density * density) / runs.Estimates.Average(run => run.Cost);
        Assert.InRange(plainVariance / Pow(runs.RootMeanSquareError(exact), 2), 30, 1e4);
    }

    [Fact]
    public void The_quantile_of_ten_lognormals_is_as_the_course_states() =>
        Assert.Equal(StudyQuantiles.OfTenLognormals, LognormalSum.Quantile(terms: 10, sigma: 1, 0.999).Value, 1e-4);

    private static Dictionary<string, Func<Estimator, Estimator>> MethodsFor(double shift) => new()
    {
        ["plain"] = e => e,
        ["antithetic"] = e => e.Antithetic(),
        ["strata"] = e => e.Stratified(Z, 50),
        ["one point a stratum"] = e => e.Stratified(Z, 20_000),
        ["unequal strata"] = e => e.Stratified(Z, [0.05, 0.9, 0.05], Allocation.Optimal).Antithetic(),
        ["optimal strata"] = e => e.Stratified(Z, 20, Allocation.Optimal),
        ["direction"] = e => e.Stratified([Z, W], [4, 3], strata: 30),
        ["post-stratified"] = e => e.PostStratified(Z, 20),
        ["Latin hypercube"] = e => e.LatinHypercube(),
        ["Sobol"] = e => e.Sobol(),
        ["lattice"] = e => e.Lattice(),
        ["controls"] = e => e.Control(Z, 0).Control(shift * Z > 1.5, Phi(-1.5)),
        ["given coefficient"] = e => e.Control(shift * Z > 2, Phi(-2), coefficient: 0.3),
        ["importance"] = e => e.Importance(Z, Normal(1.5 * shift, 1)),
        ["self-normalised"] = e => e.Importance(Z, Normal(shift, 1)).SelfNormalised(),
        ["all"] = e => e.Importance(Z, Normal(shift, 1)).Defensive().Control(Z, 0).LatinHypercube().Antithetic(),
        ["Auto"] = e => e.Auto(),
        ["Auto with a proposal"] = e => e.Importance(Z, Normal(shift, 1)).Auto(),
    };
}
