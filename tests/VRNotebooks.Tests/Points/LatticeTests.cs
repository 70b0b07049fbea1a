using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class LatticeTests
{
    private readonly RandomVariable u = Uniform(), v = Uniform();

    [Fact]
    public void Each_component_has_the_least_error_of_all_odd_numbers()
    {
        const int Digits = 7, Size = 1 << Digits;
        long[] z = [.. Enumerable.Range(0, 8).Select(axis => (long)GeneratingVector.Component(Digits, axis))];
        for (int axes = 2; axes <= z.Length; axes++)
        {
            double least = Enumerable.Range(0, Size / 2).Min(k => Error([.. z[..(axes - 1)], 2 * k + 1]));
            Expect.Close(least, Error(z[..axes]), 1e-10);
        }

        static double Error(long[] vector) => Enumerable.Range(0, Size).Average(i => vector
            .Select((component, j) => 1 + PI * PI / (j + 1) * Bernoulli2(i * component % Size / (double)Size))
            .Aggregate((a, b) => a * b)) - 1;

        static double Bernoulli2(double x) => x * x - x + 1.0 / 6;
    }

    /// <summary>A seed's numbers depend on these. The test also runs with vector instructions switched off.</summary>
    [Fact]
    public void The_vector_is_the_same_on_every_machine()
    {
        Assert.Equal([1, 275, 167, 403, 317, 495, 481, 193], First(digits: 10, count: 8));
        Assert.Equal([1, 6229, 2799, 1013, 1503], First(digits: 14, count: 5));

        static long[] First(int digits, int count) =>
            [.. Enumerable.Range(0, count).Select(axis => (long)GeneratingVector.Component(digits, axis))];
    }

    [Fact]
    public void A_lattice_beyond_the_search_holds_the_largest_searched_one() =>
        Assert.Equal(GeneratingVector.Component(20, axis: 1), GeneratingVector.Component(24, axis: 1) % (1 << 20));

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 3)]
    [InlineData(64, 1100)]
    [InlineData(2048, 3)]
    public void Every_axis_has_one_point_in_each_cell(int points, int axes)
    {
        RandomVariable[] inputs = Uniforms(axes);
        Draws draws = Mean(Sum(inputs)).Lattice(2).Draw(2 * points, seed: 1);
        foreach (double[] replicate in new[] { inputs[0], inputs[2], inputs[^1] }.SelectMany(x => draws.Of(x).Chunk(points)))
            Assert.Equal(Enumerable.Range(0, points), replicate.Select(x => (int)(x * points)).Order());
    }

    [Fact]
    public void Mirroring_gives_the_same_points_and_none_twice()
    {
        Estimator lattice = Mean(Exp(u * v)).Lattice(2);
        double[] plain = [.. lattice.Draw(2048, seed: 1).Of(v).Order()];
        Assert.Equal(plain, lattice.Antithetic().Draw(2048, seed: 1).Of(v).Order());
        Assert.Distinct(plain);
    }

    /// <summary>With the offset δ, the mean of u² is off by (4 / m²) (δ² - δ + 1/6), whose variance is 16 / (180 m⁴).</summary>
    [Fact]
    public void The_error_on_a_parabola_falls_as_the_square_of_the_points()
    {
        Estimate estimate = Mean(u * u).Lattice(1000).Run(1000 * 256, seed: 1);
        Expect.Unbiased(1.0 / 3, estimate);
        Expect.Close(4 / Sqrt(180.0 * 1000) / (256 * 256), estimate.StandardError, 0.08);
    }

    [Fact]
    public void It_runs_to_a_tolerance_and_a_linear_control_changes_nothing()
    {
        Estimate estimate = Mean(Exp(u + v)).Control(u, 0.5).Lattice().RunUntil(halfWidth: 1e-6, seed: 1);
        Expect.Unbiased(Pow(E - 1, 2), estimate);
        Assert.InRange(estimate.HalfWidth, 0, 1e-6);
        Assert.Equal([0], estimate.Coefficients);
    }

    /// <summary>Each has a feature that nearly every shift meets in the same way, at this n.</summary>
    [Fact]
    public void Replicates_that_agree_too_well_do_not_mislead()
    {
        AssertHonest(Mean(Max(u - 0.6797, 0)).Lattice(), 8192, 0.3203 * 0.3203 / 2);
        AssertHonest(Mean((u + v < 0.2442) + 0.1 * Exp(u)).Lattice(), 1024, 0.2442 * 0.2442 / 2 + 0.1 * (E - 1));
        AssertHonest(Mean(If(u < 0.37, u, 2 + u)).Lattice(16), 16_384, 0.5 + 2 * 0.63);

        RandomVariable x = Exponential();
        AssertHonest(Mean(x * Sqrt(x)).Control(x, 1).Lattice(), 1024, 0.75 * Sqrt(PI));

        static void AssertHonest(Estimator estimator, long n, double exact) => Assert.InRange(
            estimator.Repeat(400, n, seed: 1).Estimates.Count(run => run.Warnings.Count == 0 && !run.Covers(exact)), 0, 30);
    }
}
