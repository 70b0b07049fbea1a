using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class SamplesTests
{
    [Theory]
    [InlineData(1e9, 1)]
    [InlineData(0, 1e-200)]
    [InlineData(0, 1e200)]
    public void A_large_mean_or_an_extreme_scale_keeps_the_variance(double offset, double scale)
    {
        Estimate estimate = Samples.Plain(new[] { 4, 7, 13, 16 }.Select(x => offset + scale * x));
        Expect.Close(offset + 10 * scale, estimate.Value, 1e-15);
        Expect.Close(Sqrt(30.0 / 4) * scale, estimate.StandardError, 1e-14);
        Expect.Close(3.182446305284 * estimate.StandardError, estimate.HalfWidth, 1e-7);
    }

    [Fact]
    public void Numbers_drawn_elsewhere_claim_no_seed()
    {
        Assert.DoesNotContain("seed", $"{Samples.Plain([1, 2, 4])} {new Estimate(1, 0.1, 10)}");
        Assert.Contains("seed 0", Mean(Uniform()).Run(10, seed: 0).ToString());
    }

    [Fact]
    public void Pairs_are_the_units()
    {
        Estimate estimate = Samples.Paired([1, 2, 6], [3, 6, 6]);
        Assert.Equal((4, 6, 2), (estimate.Value, estimate.Evaluations, estimate.DegreesOfFreedom));
        Expect.Close(2 / Sqrt(3), estimate.StandardError, 1e-15);
    }

    [Fact]
    public void A_control_gives_the_regression_lines_value_and_error_at_the_known_mean()
    {
        // The line is 1.3 + 1.3 x, with a residual sum of squares of 0.3, and the x have a sum of squares of 5 about 1.5.
        Estimate estimate = Samples.Controlled([1, 3, 4, 5], ([0, 1, 2, 3], 1));
        Expect.Close(2.6, estimate.Value, 1e-14);
        Expect.Close(1.3, estimate.Coefficients[0], 1e-14);
        Expect.Close(Sqrt(0.3 / 2 * (0.25 + 0.25 / 5)), estimate.StandardError, 1e-12);
        Assert.Equal(2, estimate.DegreesOfFreedom);
    }

    [Fact]
    public void Weights_are_handled_in_logarithms()
    {
        Estimate estimate = Samples.Weighted([0, 4], [-1000, -1000 + Log(3)], selfNormalised: true);
        Expect.Close(3, estimate.Value, 1e-12);
        Expect.Close(1.6, estimate.EffectiveSampleSize!.Value, 1e-12);
        Estimate equal = Samples.Weighted([1, 2, 3, 4], Enumerable.Repeat(Log(5), 4));
        Expect.Close(12.5, equal.Value, 1e-14);
        Assert.Equal(4, equal.EffectiveSampleSize);
        Assert.Equal(1, Samples.Weighted([double.NaN, 2], [double.NegativeInfinity, 0]).Value);
    }

    [Fact]
    public void Strata_are_weighed_by_their_probabilities()
    {
        Estimate estimate = Samples.Stratified([[0, 2], [10, 13, 16]], [0.75, 0.25]);
        Expect.Close(4, estimate.Value, 1e-15);
        Expect.Close(Sqrt(9.0 / 16 + 3.0 / 16), estimate.StandardError, 1e-15);
    }

    [Fact]
    public void Bad_arrays_are_refused_with_the_place()
    {
        Expect.Refused("values[1] is NaN", () => Samples.Plain([1, double.NaN]));
        Expect.Refused("at least 2", () => Samples.Plain([1]));
        Expect.Refused("3 entries where 2", () => Samples.Paired([1, 2], [1, 2, 3]));
        Expect.Refused("strata[1] needs at least 2", () => Samples.Stratified([[0, 2], [1]], [0.5, 0.5]));
    }
}
