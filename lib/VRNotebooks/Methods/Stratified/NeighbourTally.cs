using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// One point or mirrored pair in each of many equal strata, where no stratum has a spread of its own. The third
/// difference d of four neighbours cancels the model's trend, down to the curvature that pairs leave, and
/// E d^2 = (1 + 9 + 9 + 1) sigma^2, so each d^2 / 20 stands for one stratum's variance.
/// </summary>
internal sealed class NeighbourTally(int outputs) : Tally
{
    public const int FewestStrata = 32;

    private const int Window = 4;

    // An end stratum enters one window only, with the smallest coefficient, yet a singular or unbounded model puts most
    // of its variance there. So the end windows count this many times more. On a regular model that adds 5 strata to
    // thousands.
    private const double EndWeight = 4;

    private readonly CompensatedSum[] sums = new CompensatedSum[outputs];
    private readonly double[,] products = new double[outputs, outputs];
    private readonly double[] sequence = new double[outputs * Block.Stride];
    private readonly double[] differences = new double[outputs * Block.Stride];

    // The first and the last values, which also belong to the windows of the tallies on either side.
    private readonly double[] head = new double[outputs * Block.Stride];
    private int inHead, inSequence;
    private double fourthPowers;
    private long count;

    [MethodImpl(Compiled.Kernel)]
    public override void Add(in Block block, Columns values, ReadOnlySpan<Moments> known)
    {
        for (int k = 0; k < sums.Length; k++)
            sums[k].Add(Sums.Describe(values[k]).Mean * values.Length);
        if (count == 0)
        {
            inHead = Math.Min(Window, values.Length);
            Copy(values.Slice(0, inHead), new(head, inHead));
        }

        count += values.Length;
        Extend(values);
    }

    public override void Merge(Tally later)
    {
        NeighbourTally other = (NeighbourTally)later;
        for (int k = 0; k < sums.Length; k++)
            sums[k].Add(other.sums[k]);
        Extend(new(other.head, Math.Min(Window - 1, other.inHead)));
        JointMoments.AddProducts(products, other.products, 1);
        fourthPowers += other.fourthPowers;
        count += other.count;
        inSequence = other.inSequence;
        Copy(new(other.sequence, inSequence), new(sequence, inSequence));
    }

    public override Summary Finish()
    {
        AddWindows(new(head, Window), EndWeight);
        AddWindows(new(sequence, Window), EndWeight);

        // For normal noise this is a third of the strata; neighbouring windows overlap, and the true figure is 0.43 of
        // them.
        double degrees = products[0, 0] * products[0, 0] / fourthPowers;
        double[] means = Array.ConvertAll(sums, sum => sum.Value / count);
        return Summary.Of(means, products, 1.0 / 20 / count / count, degrees, nominalDegrees: count / 3.0);
    }

    /// <summary>Counts the windows that end in the new values, and keeps the last window.</summary>
    private void Extend(Columns values)
    {
        Columns all = new(sequence, inSequence + values.Length);
        Copy(values, all.Slice(inSequence, values.Length));
        int counted = Math.Max(0, inSequence - (Window - 1));
        AddWindows(all.Slice(counted, all.Length - counted), 1);
        inSequence = Math.Min(Window, all.Length);
        Copy(all.Slice(all.Length - inSequence, inSequence), all);
    }

    [MethodImpl(Compiled.Kernel)]
    private void AddWindows(Columns values, double weight)
    {
        Columns d = new(differences, Math.Max(0, values.Length - (Window - 1)));
        for (int k = 0; k < sums.Length; k++)
        {
            ThirdDifferences(values[k], d[k]);
            for (int l = 0; l <= k; l++)
                products[k, l] += weight * Sums.Cross(d[k], 0, d[l], 0);
        }

        TensorPrimitives.Multiply(d[0], d[0], d[0]);
        fourthPowers += weight * weight * Sums.Cross(d[0], 0, d[0], 0);
    }

    [MethodImpl(Compiled.Kernel)]
    private static unsafe void ThirdDifferences(Span<double> values, Span<double> differences)
    {
        fixed (double* y = values, d = differences)
        {
            for (nint i = 0; i < differences.Length; i += Vector<double>.Count)
            {
                Vector<double> outer = Vector.Load(y + i + 3) - Vector.Load(y + i);
                Vector<double> inner = Vector.Load(y + i + 2) - Vector.Load(y + i + 1);
                (outer - 3 * inner).Store(d + i);
            }
        }
    }

    private void Copy(Columns from, Columns to)
    {
        for (int k = 0; k < sums.Length; k++)
            from[k].CopyTo(to[k]);
    }
}
