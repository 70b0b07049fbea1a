using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Without AVX-512 the runtime emulates the loops of eight lanes, which still runs their code.</summary>
public class FusionTests
{
    private const long Endless = 1L << 40;

    private static readonly double[] Awkward =
        [0, -0.0, 1, -1, 0.5, -2.75, 1e-310, 1e308, double.PositiveInfinity, double.NegativeInfinity, double.NaN];

    private static readonly RandomVariable X = RandomVariable.Coordinate(0), Y = RandomVariable.Coordinate(1);

    [Theory]
    [InlineData(4)]
    [InlineData(8)]
    public void Every_fused_operation_has_its_steps_bits_on_awkward_numbers(int width)
    {
        IEnumerable<int> places = Enumerable.Range(0, Block.Size);
        RecordedDesign pairs = new([
            [.. places.Select(i => Awkward[i % Awkward.Length])],
            [.. places.Select(i => Awkward[i / Awkward.Length % Awkward.Length])]]);

        RandomVariable[] formulas =
        [
            Sqrt(X), Abs(X), Floor(X), !X, X + Y, X * Y, X / Y, Weigh(X, Y), Min(X, Y), Max(X, Y), X < Y, X <= Y,
            RandomVariable.Apply(Operation.Equal, [X, Y]), X & Y, X | Y, If(X, Y, -Y),
            -X, X + 3, 3 * X - 1, Max(X, 0), Min(-0.0, Y), (2 * X + 1) * (2 * X + 1), (2 * X + 1) * (2 * X - 1),
        ];
        Routine routine = Compiler.Compile([X, Y, .. formulas]);
        Assert.Subset(
            routine.Steps.Select(step => step.Operation).ToHashSet(),
            Enum.GetValues<Operation>().Where(operation => Stretch.KernelOf(operation) is not null).ToHashSet());
        Assert.Equal(formulas.Length, AssertSameBits(routine, pairs, width));
    }

    /// <summary>Buffers are reused in many patterns here, and steps that are never fused stand between the loops.</summary>
    [Theory]
    [InlineData(4, 30)]
    [InlineData(8, 4)]
    public void Random_formulas_have_the_same_bits_fused_or_not(int width, int formulas)
    {
        Random random = new(width);
        int fused = 0;
        for (int formula = 0; formula < formulas; formula++)
        {
            List<RandomVariable> nodes = [.. Enumerable.Range(0, 4).Select(RandomVariable.Coordinate)];
            while (nodes.Count < 30)
                nodes.Add(RandomNode(random, nodes));
            Routine routine = Compiler.Compile([nodes[^1] + nodes[^2], nodes[^3], nodes[random.Next(nodes.Count)]]);
            fused += AssertSameBits(routine, new IndependentDesign(2 * Block.Size + 5), width);
        }

        Assert.InRange(fused, 5 * formulas, int.MaxValue);
    }

    [Fact]
    public void A_loop_draws_no_coordinate_that_a_design_places()
    {
        Routine routine = Compiler.Compile([4 * Sqrt(1 - X * X)]);
        Assert.Equal(4, AssertSameBits(routine, new IndependentDesign(Block.Size), 4));
        Assert.Equal(3, AssertSameBits(routine, new SobolDesign(Block.Size, 2, pairing: null), 4));
        Assert.Equal(3, AssertSameBits(routine, new IndependentDesign(Block.Size, new AntitheticVariates().Pairing), 4));
    }

    [Fact]
    public void A_short_run_generates_no_code() =>
        Assert.Null(Fusion.Plan(Compiler.Compile([4 * Sqrt(1 - X * X)]), new IndependentDesign(100_000), threads: 1));

    /// <summary>The shape is new, so the first run is too short to repay its loop, and the second is long enough.</summary>
    [Fact]
    public void A_run_keeps_its_numbers_once_its_loop_is_compiled()
    {
        RandomVariable u = Uniform();
        Estimator estimator = Mean(Floor(7 * Abs(u - 0.3)) / (1 + u));
        Estimate before = estimator.Run(300_000, seed: 1, threads: 1);
        Estimate compiling = estimator.Run(40_000_000, seed: 1, threads: 1);
        Estimate after = estimator.Run(300_000, seed: 1, threads: 2);
        Assert.Equal((before.Value, before.StandardError), (after.Value, after.StandardError));
        Assert.Equal(before.Value, compiling.Value, 4 * before.StandardError);
    }

    private static RandomVariable RandomNode(Random random, List<RandomVariable> nodes)
    {
        RandomVariable x = nodes[^random.Next(1, 4)], y = nodes[random.Next(nodes.Count)];
        double c = random.NextDouble() - 0.5;
        return random.Next(12) switch
        {
            0 => x + y,
            1 => x * y,
            2 => c * x - y,
            3 => (x + c) * (x + c),
            4 => x / (2 + Abs(y)),
            5 => Max(x, c) + y,
            6 => Min(3 * x + c, y),
            7 => If(x < y, x, c),
            8 => Sqrt(Abs(x)),
            9 => Exp(-Abs(x)),
            10 => x.Map(Math.Cbrt),
            _ => x + RandomVariable.Coordinate(random.Next(8)),
        };
    }

    /// <summary>Compares every output of every block, and tells how many steps were fused.</summary>
    private static int AssertSameBits(Routine routine, Design design, int width)
    {
        Streams streams = Streams.Of(1, Purpose.Run);
        FusedLoop?[] loops = Fusion.Plan(routine, design, width, Endless);
        using Evaluator plain = new(routine, design, streams), fused = new(routine, design, streams) { Loops = loops };
        for (long index = 0; index < design.Blocks; index++)
        {
            Columns expected = plain.Evaluate(design.Locate(index)), actual = fused.Evaluate(design.Locate(index));
            for (int k = 0; k < routine.Outputs; k++)
                Assert.Equal(Bits(expected[k]), Bits(actual[k]));
        }

        return loops.Sum(loop => loop?.Length ?? 0);

        static long[] Bits(Span<double> values) =>
            Array.ConvertAll(values.ToArray(), x => BitConverter.DoubleToInt64Bits(double.IsNaN(x) ? double.NaN : x));
    }
}
