using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// Counts the edges below each of a block's keys, in about one step a key (Chen and Asau's indexed search). An even grid
/// of cells says where to start, and a cell that holds several edges is bisected.
/// </summary>
internal sealed unsafe class GuideTable
{
    // Adding 2^52 rounds to an integer and leaves it in the low bits.
    private const double Rounder = 4503599627370496;

    private readonly double[] edges;
    private readonly int[] starts;
    private readonly double from, to, scale;

    /// <summary>The edges are in rising order. Keys outside the range from one number to the other are slower.</summary>
    public GuideTable(ReadOnlySpan<double> edges, double from, double to)
    {
        this.edges = [.. edges, double.PositiveInfinity];
        int cells = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(4L * edges.Length, 2048, 1 << 17));
        scale = (cells - 1) / (to - from);
        (this.from, this.to, scale) = double.IsNormal(scale) ? (from, to, scale) : (0, 0, 0);

        starts = new int[cells + 1];
        foreach (double edge in edges)
            starts[(int)Math.Round((Math.Clamp(edge, this.from, this.to) - this.from) * scale) + 1]++;
        for (int cell = 0; cell < cells; cell++)
            starts[cell + 1] += starts[cell];
    }

    /// <summary>The function that is values[i] where i of the edges lie below its argument.</summary>
    public BlockFunction Steps(double[] values) => Vector512.IsHardwareAccelerated
        ? (operands, target, count) => LookUp<WideLanes>(values, operands[0], target, count)
        : (operands, target, count) => LookUp<NativeLanes>(values, operands[0], target, count);

    [MethodImpl(Compiled.Kernel)]
    public void LookUp<T>(double[] values, Operand x, double* target, int count) where T : struct, ILanes<T>
    {
        int* places = stackalloc int[Block.Stride];
        for (int i = 0; i < count; i += T.Count)
            T.Store(VectorForms.Read<T>(x, i), target + i);
        Count<T>(target, places, count);
        fixed (double* table = values)
        {
            for (int i = 0; i < count; i += T.Count)
                T.Store(T.Gather(table, places + i), target + i);
        }
    }

    /// <summary>Works on whole vectors. Any key, NaN included, gets a count from 0 to the number of edges.</summary>
    [MethodImpl(Compiled.Kernel)]
    public void Count<T>(double* keys, int* counts, int count) where T : struct, ILanes<T>
    {
        long* cells = stackalloc long[Block.Stride];
        T least = T.All(from), most = T.All(to), factor = T.All(scale), mask = T.AllBits((ulong)starts.Length - 2);
        nint length = 0;
        for (; length < count; length += T.Count)
        {
            T key = T.Min(T.Max(T.Load(keys + length), least), most);
            T.Store(((key - least) * factor + T.All(Rounder)) & mask, (double*)cells + length);
        }

        fixed (double* edge = edges)
        fixed (int* start = starts)
        {
            for (nint i = 0; i < length; i++)
            {
                double key = keys[i];
                int below = start[cells[i]];
                below += key > edge[below] ? 1 : 0;
                if (key > edge[below])
                {
                    for (int above = start[cells[i] + 1]; below < above;)
                    {
                        int middle = (below + above) >>> 1;
                        (below, above) = key > edge[middle] ? (middle + 1, above) : (below, middle);
                    }
                }

                counts[i] = below;
            }
        }
    }
}
