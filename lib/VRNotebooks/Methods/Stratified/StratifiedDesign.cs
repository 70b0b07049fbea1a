using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// Points in the order of their strata, which cut the first coordinates into a grid. Each is drawn in the unit cube and
/// then moved into its stratum, together with any partner.
/// </summary>
/// <param name="strata">The cells of the grid, the first coordinate's running fastest.</param>
/// <param name="cuts">The number of pieces along each of the first coordinates.</param>
/// <param name="pairing">How each point gets a partner, if it does.</param>
internal sealed unsafe class StratifiedDesign(Strata strata, int[] cuts, Pairing? pairing)
    : Design(strata.Points, 1, pairing)
{
    public override bool IsRepresentative => strata.AreProportional;

    public override long DrawsInCell => strata.AreAlike ? Evaluations / strata.Count : 0;

    [MethodImpl(Compiled.Kernel)]
    public override void Fill(Streams streams, int coordinate, in Block block, double* target)
    {
        base.Fill(streams, coordinate, block, target);
        if (coordinate >= cuts.Length)
            return;

        uint* cells = stackalloc uint[Block.Stride + 16];
        int count = block.Points * EvaluationsAPoint;
        AssignCells(coordinate, block.First, block.Points, cells);
        new Span<uint>(cells, count - block.Points).CopyTo(new(cells + block.Points, block.Points));
        if (strata.AreEquallyLikely)
        {
            Place(target, cells, cuts[coordinate], count);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            target[i] = strata.Below((int)cells[i]) + strata.Probability((int)cells[i]) * target[i];
            cells[i] = 0;
        }

        Place(target, cells, 1, count);
    }

    /// <summary>A point counts for its stratum's probability over the stratum's share of the points.</summary>
    public override void Weigh(in Block block, Span<double> numbers)
    {
        for (int start = 0; !strata.AreAlike && start < block.Points;)
        {
            (int stratum, long left) = strata.Find(block.First + start);
            int count = (int)Math.Min(left, block.Points - start);
            double factor = strata.Probability(stratum) * strata.Points / strata.Size(stratum);
            for (int half = 0; half < EvaluationsAPoint; half++)
            {
                Span<double> inStratum = numbers.Slice(half * block.Points + start, count);
                TensorPrimitives.Multiply(inStratum, factor, inStratum);
            }

            start += count;
        }
    }

    [MethodImpl(Compiled.Kernel)]
    private void AssignCells(int coordinate, long first, int count, uint* cells)
    {
        (int stratum, long left) = strata.Find(first);
        if (cuts.Length == 1 && strata.AreAlike && strata.Size(0) <= Block.Size)
        {
            // Numbers this small divide exactly by a product and a shift.
            uint size = (uint)strata.Size(0);
            uint inverse = (1 << 20) / size + 1;
            Vector<uint> start = Vector.Create((uint)stratum);
            Vector<uint> places = Vector<uint>.Indices + Vector.Create(size - (uint)left);
            for (int i = 0; i < count; i += Vector<uint>.Count, places += Vector.Create((uint)Vector<uint>.Count))
                (start + ((places * inverse) >>> 20)).Store(cells + i);
            return;
        }

        int stride = 1;
        for (int before = 0; before < coordinate; before++)
            stride *= cuts[before];
        for (int i = 0; ; left = strata.Size(++stratum))
        {
            Vector<uint> cell = Vector.Create((uint)(stratum / stride % cuts[coordinate]));
            int end = (int)Math.Min(i + left, count);
            for (; i < end; i += Vector<uint>.Count)
                cell.Store(cells + i);
            i = end;
            if (i == count)
                return;
        }
    }
}
