using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>What one pass over a design found.</summary>
/// <param name="Summary">The estimated means of the tallied outputs, with their errors from the design's units.</param>
/// <param name="Spreads">For every output, its single evaluations taken as one sample.</param>
/// <param name="Tails">For each of the first outputs, its most extreme evaluations.</param>
/// <param name="Collected">What the layout's collector gathered, if it has one.</param>
internal sealed record Pass(Summary Summary, Spread[] Spreads, Tails[] Tails, Collector? Collected);

/// <summary>An output was NaN or infinite at one point.</summary>
internal sealed class BadValueException(Block block, int place, double value) : Exception
{
    public Block Block { get; } = block;

    /// <summary>The evaluation's place in the block.</summary>
    public int Place { get; } = place;

    public double Value { get; } = value;
}

/// <summary>The one sampling loop.</summary>
/// <param name="routine">The outputs, each of which has its moments taken.</param>
/// <param name="layout">The points, and their tally.</param>
/// <param name="streams">Their random numbers.</param>
/// <param name="tallied">How many of the first outputs go to the tally.</param>
/// <param name="tailed">For each of the first outputs, the most values of its tails to keep.</param>
/// <param name="job">It is told of progress, and may cancel.</param>
internal sealed class Engine(Routine routine, Layout layout, Streams streams, int tallied, int[] tailed, Job job)
{
    // The blocks are cut into shares by their number alone, so that the order of summation does not depend on the
    // threads.
    private const int MostShares = 256, FewestBlocksInShare = 16;

    // Beyond this size, and below its inverse, fourth powers leave the range of a double.
    private const double Ordinary = 1e60;

    private readonly Design design = layout.Design;
    private readonly double[] scales = [.. Enumerable.Repeat(1.0, routine.Outputs)];

    /// <summary>
    /// Runs the design; and again, scaled by powers of two, if an output turns out to be of extreme size.
    /// </summary>
    public Pass Run(int threads)
    {
        (Share total, Tails[] tails) = RunShares(threads);
        for (int k = 0; k < scales.Length; k++)
        {
            double size = Math.Max(Math.Abs(total.Moments[k].Min), Math.Abs(total.Moments[k].Max));
            if (size is (> 0 and < 1 / Ordinary) or (> Ordinary and <= double.MaxValue))
                scales[k] = Math.ScaleB(1, -Math.Clamp(Math.ILogB(size), -1000, 1000));
        }

        bool isScaled = Array.Exists(scales, scale => scale != 1);
        if (isScaled)
            (total, tails) = RunShares(threads);

        Summary summary = total.Tally?.Finish() ?? Summary.OfIndependent(total.Moments[0]);
        Spread[] spreads = [.. total.Moments.Select((moments, k) => new Spread(moments, scales[k]))];
        return new(isScaled ? summary.Unscaled(scales) : summary, spreads, tails, total.Collector);
    }

    /// <summary>Every output at every point, in the design's order, each partner right after its point.</summary>
    public static double[][] Collect(Routine routine, Design design, Streams streams)
    {
        double[][] all = [.. Enumerable.Range(0, routine.Outputs).Select(_ => new double[design.Evaluations])];
        using Evaluator evaluator = new(routine, design, streams);
        for (long index = 0, start = 0; index < design.Blocks; index++)
        {
            Block block = design.Locate(index);
            Columns values = evaluator.Evaluate(block);
            for (int k = 0; k < all.Length; k++)
            {
                for (int i = 0; i < values.Length; i++)
                    all[k][start + (i % block.Points * design.EvaluationsAPoint) + i / block.Points] = values[k][i];
            }

            start += values.Length;
        }

        return all;
    }

    private (Share, Tails[]) RunShares(int threads)
    {
        long blocks = design.Blocks;

        // One block of a simulation may be work enough for a thread.
        bool simulates = Array.Exists(routine.Steps, step => SimulationOutput.Of(step.Function) is not null);
        int shares = (int)Math.Clamp(simulates ? blocks : blocks / FewestBlocksInShare, 1, MostShares);
        FusedLoop?[]? loops = Fusion.Plan(routine, design, threads);
        Share? total = null;
        Tails[]? allTails = null;
        Lock gate = new();
        InOrder<Share> order = new(shares, share => total = total?.Merge(share) ?? share);
        Job.Spread(Math.Min(threads, shares), () =>
        {
            using Evaluator evaluator = new(routine, design, streams, job) { Loops = loops };
            Tails[] tails = [.. tailed.Select(most => new Tails(design.Evaluations, most, design is IndependentDesign))];
            order.Work(share => RunShare(evaluator, tails, blocks * share / shares, blocks * (share + 1) / shares));
            lock (gate)
                allTails = allTails is null ? tails : [.. allTails.Zip(tails, (some, more) => some.Merge(more))];
        });
        order.ThrowIfFailed();
        return (total!, allTails!);
    }

    [MethodImpl(Compiled.Kernel)]
    private Share RunShare(Evaluator evaluator, Tails[] tails, long from, long to)
    {
        // With one output and single independent points, the evaluations' own moments are the tally.
        Tally? tally = tallied == 1 && design.EvaluationsAreUnits ? null : layout.NewTally(tallied);
        Share share = new(tally, new Moments[routine.Outputs], layout.NewCollector?.Invoke());
        Moments[] ofBlock = new Moments[routine.Outputs];
        for (long index = from, unreported = 0; index < to; index++)
        {
            Block block = design.Locate(index);
            Columns values = evaluator.Evaluate(block);
            share.Collector?.Add(block, values);
            for (int k = 0; k < scales.Length; k++)
            {
                if (scales[k] != 1)
                    TensorPrimitives.Multiply(values[k], scales[k], values[k]);
                bool needsCubes = k < tallied && !design.IsPaired;
                Moments moments = ofBlock[k] = needsCubes ? Sums.Describe(values[k]) : Sums.DescribeSpread(values[k]);
                if (k < tallied && !double.IsFinite(moments.Mean))
                    RefuseBadValue(block, values[k]);
                share.Moments[k] = share.Moments[k].Merge(moments);
                if (k < tails.Length)
                    tails[k].Add(values[k], moments);
            }

            for (int k = 0; design.IsPaired && k < tallied; k++)
                evaluator.AveragePairs(k, block.Points);
            share.Tally?.Add(block, values.Slice(0, block.Points), design.IsPaired ? default : ofBlock);

            unreported += values.Length;
            if (unreported * routine.Steps.Length >= 32 * Block.Size || index == to - 1)
            {
                job.Advance(unreported);
                unreported = 0;
            }
        }

        return share;
    }

    /// <summary>Finite values whose sum overflowed pass, to be scaled.</summary>
    private static void RefuseBadValue(Block block, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!double.IsFinite(values[i]))
                throw new BadValueException(block, i, values[i]);
        }
    }

    private sealed record Share(Tally? Tally, Moments[] Moments, Collector? Collector)
    {
        public Share Merge(Share later)
        {
            Tally?.Merge(later.Tally!);
            Collector?.Merge(later.Collector!);
            for (int k = 0; k < Moments.Length; k++)
                Moments[k] = Moments[k].Merge(later.Moments[k]);
            return this;
        }
    }
}
