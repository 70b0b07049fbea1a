using CsCheck;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class StatisticsTests
{
    [Fact]
    public void Merged_moments_are_those_of_the_whole_sample() =>
        Gen.Select(Gen.Int[-1000, 1000].Array[1, 300], Gen.Int[-1000, 1000].Array[1, 300], Gen.OneOfConst(0, 1e9)).Check(100, sample =>
        {
            var (first, second, offset) = sample;
            int[] all = [.. first, .. second];
            long sum = all.Sum(), squares = all.Sum(x => (long)x * x);
            Moments merged = Sums.Describe([.. first.Select(x => x + offset)]).Merge(Sums.Describe([.. second.Select(x => x + offset)]));
            Assert.Equal((all.Length, all.Min() + offset, all.Max() + offset), (merged.Count, merged.Min, merged.Max));
            Expect.Close(offset + (double)sum / all.Length, merged.Mean, 1e-15, 1e-12);
            Expect.Close((double)(squares * all.Length - sum * sum) / all.Length, merged.SquaredDeviations, 1e-7);
        });

    [Fact]
    public void Two_billion_zeros_merge_with_two_billion_ones() =>
        Assert.Equal(new(1L << 32, 0.5, 1L << 30, 0, 0, 1), new Moments(1L << 31, 0, 0, 0, 0, 0).Merge(new(1L << 31, 1, 0, 0, 1, 1)));

    // The expected values of the next two tests are SciPy's.
    [Theory]
    [InlineData(0.95, 1, 12.706204736432095)]
    [InlineData(0.9999, 1, 6366.1976656379375)]
    [InlineData(0.95, 2.5, 3.5746548420118773)]
    [InlineData(0.5, 15, 0.6911969489584897)]
    [InlineData(0.95, 199, 1.971956544249395)]
    [InlineData(0.99, 200, 2.600634436165038)]
    [InlineData(0.95, 1000000000000.0, 1.9599639845424262)]
    public void The_multiplier_is_Students(double confidence, double degrees, double expected) => Expect.Close(expected, Intervals.Multiplier(confidence, degrees), 1e-7);

    [Theory]
    [InlineData(0, 100, 0, 0.03621669264517641)]
    [InlineData(100, 100, 0.9637833073548235, 1)]
    [InlineData(7, 20, 0.15390920478454118, 0.5921885345328282)]
    [InlineData(32, 1000000, 2.18880760342963e-05, 4.517415450414004e-05)]
    [InlineData(90000, 200000, 0.4478179155408181, 0.4521835338027296)]
    [InlineData(90000, 90000000, 0.0009934805523667772, 0.0010065515784933527)]
    [InlineData(3, 10000000000, 6.186721229383308e-11, 8.767273067214335e-10)]
    [InlineData(80000, 10000000000, 7.944658842469666e-06, 8.055630929788297e-06)]
    [InlineData(200000, 10000000, 0.019913317672670364, 0.020086960393088712)]
    [InlineData(4000000000, 10000000000, 0.3999903981547954, 0.40000960190309104)]
    public void The_binomial_interval_is_Clopper_and_Pearsons(long hits, long trials, double lower, double upper)
    {
        (double ourLower, double ourUpper) = Intervals.Binomial(hits, trials, 0.95);
        Expect.Close(lower, ourLower, 0, 1e-5 * (upper - lower));
        Expect.Close(upper, ourUpper, 0, 1e-5 * (upper - lower));
    }

    [Theory]
    [InlineData("shuffled")]
    [InlineData("rising")]
    [InlineData("ties")]
    public void The_tails_are_the_extremes_of_the_whole_sample(string order)
    {
        double[] x = [.. Enumerable.Range(0, 90_000).Select(i => order == "rising" ? i + 40 * Sin(i) : order == "ties" ? Floor(1.001 * Sin(i)) : Tan(i))];
        Tails[] parts = [new(x.Length), new(x.Length)];
        foreach ((int i, double[] block) in x.Chunk(Block.Size - 1).Index())
            parts[i % 2].Add(block, Sums.Describe(block));
        Tails all = parts[0].Merge(parts[1]);
        Assert.Equal(x.Order().TakeLast(901), all.Sorted(upperTail: true));
        Assert.Equal(x.Select(value => -value).Order().TakeLast(901), all.Sorted(upperTail: false));
    }

    /// <summary>With four values the tail lies within a tie, and with 300 it spans a few.</summary>
    [Theory]
    [InlineData(4, 1)]
    [InlineData(300, 2)]
    [InlineData(int.MaxValue, 1)]
    [InlineData(int.MaxValue, 5)]
    public void Foreseeing_the_tails_of_independent_values_loses_none_of_them(int distinct, int threads)
    {
        Random random = new(1);
        double[] x = [.. Enumerable.Range(0, 90_000).Select(_ => (double)random.Next(distinct))];
        Tails[] parts = [.. Enumerable.Range(0, threads).Select(_ => new Tails(x.Length, inRandomOrder: true))];
        foreach ((int i, double[] block) in x.Chunk(Block.Size).Index())
            parts[i % threads].Add(block, Sums.Describe(block));
        Tails all = parts.Aggregate((some, more) => some.Merge(more));
        Assert.Equal(x.Order().TakeLast(901), all.Sorted(upperTail: true));
        Assert.Equal(x.Select(value => -value).Order().TakeLast(901), all.Sorted(upperTail: false));
    }

    [Theory]
    [InlineData(-0.5)]
    [InlineData(0.25)]
    [InlineData(1)]
    public void The_Pareto_fit_finds_the_shape_of_exact_quantiles(double shape) =>
        Expect.Close(shape, Pareto.Fit([.. Enumerable.Range(0, 3000).Select(i => (Pow(1 - (i + 0.5) / 3000, -shape) - 1) / shape)])!.Value.Shape, 0, 0.01);

    [Theory]
    [InlineData(32)]
    [InlineData(513)]
    [InlineData(16 * 512 * 3 + 2)]
    public void The_neighbours_error_is_the_sum_of_third_differences_across_blocks_and_shares(int strata)
    {
        RandomVariable u = Uniform();
        Estimator estimator = Mean(Exp(u) + Normal()).Stratified(u, strata);
        IReadOnlyList<double> y = estimator.Draw(strata, seed: 1).Values;
        double[] squares = [.. Enumerable.Range(0, strata - 3).Select(i => Pow(y[i + 3] - 3 * y[i + 2] + 3 * y[i + 1] - y[i], 2))];
        Estimate estimate = estimator.Run(strata, seed: 1);
        Expect.Close(y.Average(), estimate.Value, 1e-13);
        Expect.Close(Sqrt((squares.Sum() + 4 * (squares[0] + squares[^1])) / 20) / strata, estimate.StandardError, 1e-12);
    }

    [Theory]
    [InlineData(3, 7000)]
    [InlineData(3000, 7)]
    [InlineData(300, 70)]
    public void The_stratified_error_is_the_textbooks_across_blocks_and_shares(int strata, int each)
    {
        RandomVariable z = Normal();
        Estimator estimator = Mean(Models.Call(z)).Stratified(z, strata);
        double[][] groups = [.. estimator.Draw(strata * each, seed: 1).Values.Chunk(each)];
        double[] parts = Array.ConvertAll(groups, group => MathNet.Numerics.Statistics.Statistics.Variance(group) / each / strata / strata);
        Estimate estimate = estimator.Run(strata * each, seed: 1);
        Expect.Close(groups.Average(group => group.Average()), estimate.Value, 1e-13);
        Expect.Close(Sqrt(parts.Sum()), estimate.StandardError, 1e-11);
        Expect.Close(Pow(parts.Sum(), 2) / parts.Sum(part => part * part / (each - 1)), estimate.DegreesOfFreedom, 1e-10);
        Assert.All(groups.Zip(estimate.Strata), pair => Expect.Close(pair.First.Average(), pair.Second.Mean, 1e-12));
    }
}
