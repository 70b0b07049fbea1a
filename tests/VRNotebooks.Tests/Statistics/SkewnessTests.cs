using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>The skewness that the tallies gather block by block, against the textbook's formula on the same draws.</summary>
public class SkewnessTests
{
    // Enough for two shares of the work, and a last block that is not full.
    private const int Size = 20_003;

    private static readonly RandomVariable U = Uniform(), Z = Normal();
    private static readonly RandomVariable Model = 1000 + Exp(Z) + U;

    [Fact]
    public void That_of_a_plain_mean_is_right()
    {
        double[] values = [.. Mean(Model).Draw(Size, seed: 1).Values];
        Expect.Close(SkewnessOfMean([values]), Skewness(Mean(Model), Size), 1e-7);
    }

    [Fact]
    public void That_of_a_regression_is_that_of_its_residuals()
    {
        Estimator estimator = Mean(Model).Control(Z, 0).Control(U * Z, 0).FitByRegression();
        IReadOnlyList<double> c = estimator.Run(Size, seed: 1).Coefficients;
        double[] residuals = Mean(Model).Draw(Size, seed: 1).Of(Model - c[0] * Z - c[1] * U * Z);
        Expect.Close(SkewnessOfMean([residuals]), Skewness(estimator, Size), 1e-7);
    }

    [Fact]
    public void That_of_strata_adds_up_their_third_moments()
    {
        Estimator estimator = Mean(Model).Stratified(Z, 4);
        double[][] strata = [.. estimator.Draw(20_000, seed: 1).Values.Chunk(5000)];
        Expect.Close(SkewnessOfMean(strata), Skewness(estimator, 20_000), 1e-7);
    }

    [Fact]
    public void That_of_post_strata_does_too()
    {
        Estimator estimator = Mean(Model).PostStratified(Z, 5);
        Draws draws = estimator.Draw(Size, seed: 1);
        double[] places = draws.Of(Floor(5 * Phi(Z)));
        double[][] strata = [.. draws.Values.Index().GroupBy(y => places[y.Index], y => y.Item).Select(y => y.ToArray())];
        Expect.Close(SkewnessOfMean(strata), Skewness(estimator, Size), 1e-7);
    }

    private static double Skewness(Estimator estimator, long n)
    {
        using Job job = new(n);
        return estimator.Begin(n, new Request(Seed: 1, job, Threads: 2)).Run(n).Means.Skewness(0);
    }

    /// <summary>For equally likely strata, from Fisher's k statistics.</summary>
    private static double SkewnessOfMean(double[][] strata)
    {
        double variance = strata.Sum(y => Central(y, 2) / (y.Length - 1.0) / y.Length);
        double third = strata.Sum(y => Central(y, 3) / (y.Length - 1.0) / (y.Length - 2.0) / y.Length);
        return third / Math.Pow(variance, 1.5);

        static double Central(double[] values, int power)
        {
            double mean = values.Average();
            return values.Sum(value => Math.Pow(value - mean, power));
        }
    }
}
