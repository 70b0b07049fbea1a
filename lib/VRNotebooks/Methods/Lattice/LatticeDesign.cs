using System.Numerics;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// Point i + m / 2 lies half a turn from point i on every axis, and the tent makes that its mirror image. To mirror the
/// whole lattice would only repeat it. So a paired design takes the first half of a lattice of twice the size, and the
/// partners are the second half.
/// </summary>
internal sealed unsafe class LatticeDesign(long points, int replicates, Pairing? pairing)
    : Design(points, replicates, pairing)
{
    private readonly int digits = BitOperations.Log2((ulong)points) + (pairing is null ? 0 : 1);

    /// <summary>Folded or not, a lattice has one point in each of the m cells of an axis.</summary>
    public override long DrawsInCell => Replicates;

    public override int PartsOfCell => 1;

    public override bool MirrorsWholeAxis => true;

    public override bool CancelsSlopes => true;

    [MethodImpl(Compiled.Kernel)]
    public override void Fill(Streams streams, int coordinate, in Block block, double* target)
    {
        // A place on the axis is a fraction of 2^64, so an overflow takes it modulo 1.
        ulong step = digits == 0 ? 0 : (ulong)GeneratingVector.Component(digits, coordinate) << (64 - digits);
        ulong shift = streams.Branch(coordinate).Branch(~block.Replicate).Word(0);
        Vector<ulong> x = Vector.CreateSequence(shift + (ulong)block.First * step, step);
        Vector<ulong> stride = Vector.Create(step * (ulong)Vector<ulong>.Count);

        Vector<ulong> bitsOfOne = Vector.AsVectorUInt64(Vector<double>.One);
        Vector<double> nearlyOne = Vector.Create(1 - UnitInterval.Smallest);
        for (nint i = 0, count = block.Points; i < count; i += Vector<ulong>.Count, x += stride)
        {
            // The tent doubles x, and flips every digit if x is past the half.
            Vector<long> isPastHalf = Vector.LessThan(Vector.AsVectorInt64(x), Vector<long>.Zero);
            Vector<ulong> folded = (x << 1) ^ Vector.AsVectorUInt64(isPastHalf);
            (Vector.AsVectorDouble((folded >>> 12) | bitsOfOne) - nearlyOne).Store(target + i);
        }

        AddPartners(target, block.Points);
    }
}
