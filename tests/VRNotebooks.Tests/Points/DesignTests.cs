using CsCheck;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class DesignTests
{
    private readonly RandomVariable u = Uniform(), v = Uniform();

    private Estimator Plain => Mean(u + v);

    [Fact]
    public void Strata_get_equal_numbers_of_points_and_a_mirror_image_stays_in_its_stratum() =>
        Gen.Select(Gen.Int[1, 700], Gen.Int[2, 40], Gen.Long).Check(30, sample =>
        {
            var (strata, each, seed) = sample;
            Draws draws = Plain.Stratified(u, strata).Antithetic().Draw(2 * strata * each, seed);
            foreach ((int i, double[] pair) in draws.Of(u).Chunk(2).Index())
            {
                Assert.Equal(i / each, (int)(pair[0] * strata));
                Expect.Close((2 * (i / each) + 1.0) / strata, pair.Sum(), 0, 1e-15);
            }

            Assert.All(draws.Of(v).Chunk(2), pair => Assert.Equal(1, pair.Sum()));
        });

    [Fact]
    public void A_grid_has_the_same_number_of_points_in_every_cell()
    {
        Draws draws = Plain.Stratified([u, v], 7).Draw(49 * 30, seed: 1);
        Assert.Equal(Enumerable.Repeat(30, 49), draws.Of(Floor(7 * u) + 7 * Floor(7 * v)).CountBy(cell => cell).Select(cell => cell.Value));
    }

    [Fact]
    public void Given_probabilities_get_their_share_of_the_points()
    {
        double[] x = Plain.Stratified(u, [0.5, 0.3, 0.2]).Draw(1000, seed: 1).Of(u);
        Assert.Equal([500, 300, 200], x.CountBy(value => value < 0.5 ? 0 : value < 0.8 ? 1 : 2).Select(stratum => stratum.Value));
    }

    [Fact]
    public void A_direction_is_stratified_and_the_inputs_stay_independent_standard_normals()
    {
        RandomVariable[] z = Normals(3);
        Draws draws = Mean(Sum(z)).Stratified(z, [-2, 1, 2], 40_000).Draw(40_000, seed: 1);
        Assert.Equal(Enumerable.Range(0, 40_000), draws.Of(Phi((-2 * z[0] + z[1] + 2 * z[2]) / 3)).Select(p => (int)(p * 40_000)));
        foreach ((int i, int j) in from i in Enumerable.Range(0, 3) from j in Enumerable.Range(0, 3) select (i, j))
            Expect.Close(i == j ? 1 : 0, draws.Of(z[i] * z[j]).Average(), 0, 4.5 * Sqrt(2.0 / 40_000));
    }

    [Fact]
    public void Every_replicate_of_a_Latin_hypercube_has_one_point_in_each_cell_of_each_axis() =>
        Gen.Select(Gen.OneOf(Gen.Int[1, 20], Gen.Int[250, 5000]), Gen.Bool, Gen.Long).Check(60, sample =>
        {
            var (points, mirrored, seed) = sample;
            CheckAxes((mirrored ? Plain.Antithetic() : Plain).LatinHypercube(3).Draw(3 * points * (mirrored ? 2 : 1), seed), points);
        });

    [Fact]
    public void Latin_points_are_not_midpoints() => Expect.Unbiased(1.0 / 3, Mean(u * u).LatinHypercube(50_000).Run(100_000, seed: 1));

    /// <summary>The variance of a product of two centred uniforms, under uniformly random permutations, follows from those of the cell means.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(513)]
    [InlineData(3000)]
    public void Latin_permutations_give_the_variance_of_truly_random_ones(int points)
    {
        const int Replicates = 4000;
        double between = (1 - 1.0 / points / points) / 12, exact = (1.0 / 144 + between * between / (points - 1)) / points;
        Estimate estimate = Mean((u - 0.5) * (v - 0.5)).LatinHypercube(Replicates).Run(Replicates * points, seed: 1);
        Expect.Close(exact, Pow(estimate.StandardError, 2) * Replicates, 4.5 * Sqrt(2.0 / Replicates));
    }

    [Fact]
    public void Unscrambled_Sobol_points_are_the_published_ones()
    {
        static double Point(int axis, long index) => Enumerable.Range(0, 32).Sum(bit => (SobolAxis.Of(axis).Point(index) >> bit & 1) * Pow(2, -bit - 1));
        Assert.Equal([(0, 0), (0.5, 0.5), (0.75, 0.25), (0.25, 0.75)], Enumerable.Range(0, 4).Select(i => (Point(0, i), Point(1, i))));

        // Point 1,000,000 of SciPy's unscrambled generator.
        Assert.Equal([0.8279962539672852, 0.016793251037597656, 0.039420127868652344, 0.2988424301147461, 0.8630762100219727], new[] { 2, 7, 100, 1023, 4095 }.Select(axis => Point(axis, 1_000_000)));
    }

    [Fact]
    public void Scrambled_Sobol_points_have_one_point_in_every_elementary_box() =>
        Gen.Select(Gen.Int[0, 12], Gen.Long).Check(30, sample =>
        {
            var (bits, seed) = sample;
            Draws draws = Plain.Sobol(2).Draw(2 << bits, seed);
            CheckAxes(draws, 1 << bits);
            for (int across = 0; across <= bits; across++)
                Assert.All(draws.Of(Floor(u * (1 << across)) + (1 << across) * Floor(v * (1 << (bits - across)))).Chunk(1 << bits), boxes => Assert.Distinct(boxes));
        });

    [Fact]
    public void Sobol_points_stratify_every_one_of_1024_axes()
    {
        RandomVariable[] inputs = Uniforms(1024);
        Draws draws = Mean(Sum(inputs)).Sobol(2).Draw(2048, seed: 1);
        Assert.All(inputs, input => Assert.Distinct(draws.Of(Floor(1024 * input)).Take(1024)));
    }

    /// <summary>
    /// Under Owen's scrambling the product's Haar coefficients of levels (i, j) count with a gain that is 0 for
    /// i + j + 2 up to m, 2 for i + j + 1 = m, and 1 beyond (Owen, 1997), which sums to a closed form.
    /// </summary>
    [Theory]
    [InlineData(4)]
    [InlineData(10)]
    public void The_scramble_gives_the_variance_of_Owens(int m)
    {
        const int Replicates = 20_000;
        double exact = Enumerable.Range(m - 1, 60).Sum(level => (level == m - 1 ? 2 : 1) * (level + 1) * Pow(4, -level) / 256) / (1 << m);
        Estimate estimate = Mean((u - 0.5) * (v - 0.5)).Sobol(Replicates).Run(Replicates << m, seed: 1);
        Expect.Close(exact, Pow(estimate.StandardError, 2) * Replicates, 4.5 * Sqrt(2.0 / Replicates));
    }

    private void CheckAxes(Draws draws, int points)
    {
        foreach (RandomVariable input in new[] { u, v })
        {
            double[] x = [.. draws.Of(input).Where((_, i) => !draws.Mirrored || i % 2 == 0)];
            Assert.All(x.Chunk(points), replicate => Assert.Equal(Enumerable.Range(0, points), replicate.Select(value => (int)(value * points)).Order()));
            Assert.All(x, value => Assert.Equal(1, value * (1L << 53) % 2));
        }
    }
}
