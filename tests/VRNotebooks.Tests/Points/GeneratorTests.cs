using MathNet.Numerics.Statistics;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class GeneratorTests
{
    [Fact]
    public unsafe void Xoshiro_gives_its_published_numbers_in_every_lane()
    {
        // The first outputs of xoshiro256++ from the state (1, 2, 3, 4), of which a uniform keeps the top 52 bits.
        double[] expected = [.. new ulong[] { 41943041, 58720359, 3588806011781223 }.SelectMany(bits => Enumerable.Repeat(((bits >> 12) + 0.5) / (1L << 52), 8))];
        double[] wide = new double[24], native = new double[24];
        fixed (ulong* states = Enumerable.Range(0, 32).Select(i => (ulong)(i / 8 + 1)).ToArray())
        fixed (double* a = wide, b = native)
        {
            Xoshiro.Fill<WideLanes>(states, a, 24);
            Xoshiro.Fill<NativeLanes>(states, b, 24);
        }

        Assert.Equal(expected, wide);
        Assert.Equal(expected, native);
    }

    [Fact]
    public unsafe void SplitMix_gives_its_published_numbers_one_by_one_and_in_vectors()
    {
        Streams stream = new(1234567);
        ulong[] words = [.. Enumerable.Range(0, 32).Select(stream.Word)], wide = new ulong[32], native = new ulong[32];
        Assert.Equal([6457827717110365317, 3203168211198807973, 9817491932198370423], words[..3]);
        fixed (ulong* a = wide, b = native)
        {
            stream.Words<WideLanes>(a, 32);
            stream.Words<NativeLanes>(b, 32);
        }

        Assert.Equal(words, wide);
        Assert.Equal(words, native);
    }

    [Theory]
    [InlineData(0, -8.209536)]
    [InlineData(ulong.MaxValue, 8.209536)]
    public unsafe void Bits_all_zero_or_all_one_give_a_finite_normal(ulong bits, double normal)
    {
        double* u = stackalloc double[8];
        NativeLanes.Store(Xoshiro.ToUniform(NativeLanes.AllBits(bits)), u);
        Assert.Equal(normal, NormalQuantile(u[0]), 6);
        Assert.Equal(u[0], 1 - (1 - u[0]));
    }

    [Fact]
    public void Neighbouring_seeds_inputs_and_positions_are_uncorrelated()
    {
        Estimator estimator = Mean(Uniform());
        double[] first = [.. Enumerable.Range(0, 10_000).Select(seed => estimator.Draw(2, seed).Values[0])];
        Assert.InRange(Correlation.Pearson(first[1..], first[..^1]), -0.04, 0.04);

        // Four standard errors of a correlation of 160,000 pairs.
        RandomVariable u = Uniform(), v = Uniform();
        Draws draws = Mean(u + v).Draw(160_000, seed: 1);
        double[] x = draws.Of(u);
        Assert.InRange(Correlation.Pearson(x, draws.Of(v)), -0.01, 0.01);
        Assert.All([1, 8, Block.Size], lag => Assert.InRange(Correlation.Pearson(x[lag..], x[..^lag]), -0.01, 0.01));
    }
}
