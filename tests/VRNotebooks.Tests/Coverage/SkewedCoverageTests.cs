using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>
/// A slice of the coverage study, on the cases where Student's interval fails. A 95% interval misses in more than 75 of
/// 1,000 seeds about once in 4,000 tries.
/// </summary>
public class SkewedCoverageTests
{
    private const int MostMisses = 75;

    private static readonly RandomVariable U = Uniform(), V = Uniform(), Z = Normal();

    [Theory]
    [InlineData("call", "Sobol", 16_384)]
    [InlineData("call", "Sobol", 1_000_000)]
    [InlineData("exp(Z)", "Sobol", 16_384)]
    [InlineData("exp(Z)", "Latin hypercube", 16_384)]
    [InlineData("exp(Z)", "control + Sobol", 16_384)]
    [InlineData("log U", "Sobol", 1024)]
    [InlineData("call", "antithetic + lattice", 1024)]
    [InlineData("ratio", "Sobol", 1024)]
    [InlineData("jump at 0.37", "Latin hypercube", 1024)]
    [InlineData("U + V < 0.2", "optimal strata", 1024)]
    [InlineData("U + V < 0.2", "control + optimal strata", 1024)]
    public void A_skewed_mean_is_covered_with_hardly_a_warning(string model, string method, long n)
    {
        StudyCell cell = Measure(model, method, n);
        Assert.InRange(cell.Missed, 1, MostMisses);
        Assert.InRange(cell.Warned, 0, 50);
    }

    [Theory]
    [InlineData("Sobol")]
    [InlineData("Latin hypercube")]
    [InlineData("regression")]
    [InlineData("Auto")]
    public void A_smooth_bounded_model_keeps_nearly_Students_interval(string method)
    {
        StudyCell cell = Measure("exp(2UV)", method, 4096);
        Assert.InRange(cell.Missed, 0, MostMisses);
        Assert.InRange(cell.Warned, 0, 9);
        Assert.InRange(cell.Width, 0.99, 1.1);
    }

    /// <summary>The control takes out the slope of the last cell, and leaves its far more skewed curvature.</summary>
    [Fact]
    public void What_a_control_leaves_of_a_long_tail_is_covered()
    {
        RandomVariable x = Exponential();
        Estimator growth = Mean(Exp(x / 5)).Control(x, mean: 1).Sobol();
        Estimator root = Mean(Sqrt(x)).Control(x, mean: 1).Sobol().Antithetic();
        Assert.InRange(growth.Repeat(1000, 1024, seed: 1).Coverage(1.25), 0.925, 1);
        Assert.InRange(root.Repeat(1000, 1024, seed: 1).Coverage(Sqrt(PI) / 2), 0.925, 1);
    }

    [Fact]
    public void The_interval_leans_towards_the_long_tail()
    {
        Estimate up = Mean(Exp(Z)).Sobol().Run(16_384, seed: 1);
        Estimate down = Mean(-Exp(Z)).Sobol().Run(16_384, seed: 1);
        Assert.True(up.Upper - up.Value > up.Value - up.Lower);
        Expect.Close(-up.Upper, down.Lower, 1e-12);
        Expect.Close(-up.Lower, down.Upper, 1e-12);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_lean_is_the_same_in_any_units(double unit)
    {
        Estimate ordinary = Mean(Exp(Z)).Sobol().Run(16_384, seed: 1);
        Estimate scaled = Mean(unit * Exp(Z)).Sobol().Run(16_384, seed: 1);
        Expect.Close(ordinary.Upper, scaled.Upper / unit, 1e-9);
        Expect.Close(ordinary.Lower, scaled.Lower / unit, 1e-9);
    }

    [Fact]
    public void A_higher_level_holds_the_interval_of_a_lower_one()
    {
        double[] levels = [0.2, 0.5, 0.9, 0.99, 0.9999];
        Estimate[] runs = Array.ConvertAll(levels, level => Mean(Exp(Z)).Sobol().Run(1024, seed: 1, confidence: level));
        Assert.True(runs[0].Covers(runs[0].Value));
        Assert.All(runs.Zip(runs.Skip(1)), pair =>
            Assert.True(pair.Second.Lower < pair.First.Lower && pair.First.Upper < pair.Second.Upper));
    }

    /// <summary>
    /// The jump cuts a hundredth off one of 100 cells, so 72% of the runs have none of its 32 draws there.
    /// </summary>
    [Fact]
    public void A_slice_beside_a_jump_is_allowed_for_when_no_draw_reached_it()
    {
        Repetition runs = Mean(U + (U < 0.5001)).LatinHypercube().Repeat(1000, 3200, seed: 1);
        Assert.InRange(runs.Coverage(1.0001), 0.925, 1);
    }

    /// <summary>Where the replicates agree but for rounding, the slice is still worth less than one of 313 cells.</summary>
    [Fact]
    public void The_allowance_for_a_slice_is_no_more_than_its_cell()
    {
        Repetition runs = Mean(Z > 1.5).LatinHypercube().Repeat(200, 10_000, seed: 1);
        Assert.All(runs.Estimates, run => Assert.InRange(run.HalfWidth, 0, 1.0 / 313));
    }

    [Fact]
    public void A_stratum_that_can_hold_a_hit_is_not_starved_and_one_that_cannot_keeps_the_least()
    {
        Repetition runs = Mean(U + V < 0.2).Stratified(U, 20, Allocation.Optimal).Repeat(200, 1024, seed: 1);
        Assert.All(runs.Estimates, run => Assert.All(run.Strata.Take(4), stratum => Assert.True(stratum.Draws >= 51)));
        Assert.Contains(runs.Estimates, run => run.Strata.Skip(4).All(stratum => stratum.Draws == 5));
    }

    [Fact]
    public void Strata_that_the_formula_shows_to_be_flat_leave_the_draws_to_the_one_with_the_jump()
    {
        Estimate estimate = Mean(U > 0.525).Stratified(U, 20, Allocation.Optimal).Run(10_000, seed: 1);
        Assert.Equal(10_000 - 19 * 50, estimate.Strata[10].Draws);
    }

    [Fact]
    public void Too_few_replicates_or_pairs_for_a_long_tail_get_a_warning()
    {
        Estimator[] thin = [Mean(Exp(Z)).Sobol(4), Mean(Exp(Z)).Stratified(Z, 200).Antithetic()];
        Assert.All(thin, estimator => Assert.NotEmpty(estimator.Run(10_000, seed: 1).Warnings));
        Assert.Equal(WarningKind.Skewed, Assert.Single(thin[0].Run(10_000, seed: 1).Warnings).Kind);
        Assert.Empty(Mean(Exp(U)).Sobol(4).Run(10_000, seed: 1).Warnings);
    }

    /// <summary>The values 0 (nine times) and 10 have the skewness √10, and so their mean has 1.</summary>
    [Fact]
    public void Your_own_sample_gets_the_same_lean()
    {
        Estimate estimate = Samples.Plain([.. new double[9], 10]);
        const double T = 2.2621571627409915;
        Assert.InRange(estimate.Upper - 1, 1.4 * T, 1.5 * T);
        Assert.InRange(1 - estimate.Lower, 0.8 * T, 0.85 * T);
        Expect.Close(Sqrt(10.0 / 10), estimate.StandardError, 1e-14);
    }

    private static StudyCell Measure(string model, string method, long n) => StudyCell.Measure(
        StudyModels.Development.Single(each => each.Name == model),
        StudyMethod.Single.Concat(StudyMethod.Variants).Single(each => each.Name == method),
        n)!;
}
