using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace VRNotebooks;

/// <summary>
/// Sobol points with Owen's nested scrambling. The digits that name a point's cell are scrambled by a keyed hash in
/// which each digit depends on the earlier ones alone (after Laine and Karras, 2011). No two points share a cell, so
/// the later digits are independent and uniform. Unlike a linear scramble this gives replicate means that are close to
/// normal, which the interval relies on.
/// </summary>
internal sealed unsafe class SobolDesign(long points, int replicates, Pairing? pairing)
    : ReplicatedDesign(points, replicates, pairing)
{
    [MethodImpl(Compiled.Kernel)]
    protected override void AssignCells(Streams key, int coordinate, in Block block, uint* cells)
    {
        SobolAxis axis = SobolAxis.Of(coordinate);

        // Three words of the key give the hash its six constants.
        ulong one = key.Word(0), two = key.Word(1), three = key.Word(2);
        Vector<uint> start = Vector.Create(axis.Point(block.First) ^ (uint)one);
        Vector<uint> added = Vector.Create((uint)(one >> 32));
        Vector<uint> even = Vector.Create((uint)two & ~1u);
        Vector<uint> odd = Vector.Create((uint)(two >> 32) | 1);
        Vector<uint> secondEven = Vector.Create((uint)three & ~1u);
        Vector<uint> flipped = Vector.Create((uint)(three >> 32));

        Vector<uint> mask = Vector.Create((uint)(PointsInReplicate - 1));
        int unused = 32 - BitOperations.Log2((ulong)PointsInReplicate);
        fixed (uint* offsets = axis.FirstPoints)
        {
            for (nint i = 0, count = block.Points; i < count; i += Vector<uint>.Count)
            {
                // The first digit is the lowest bit, and carries only run upwards.
                Vector<uint> digits = start ^ Vector.Load(offsets + i);
                digits = (digits ^ (digits * even)) * odd + added;
                digits ^= (digits * secondEven) ^ flipped;
                ((Reverse(digits) >>> unused) & mask).Store(cells + i);
            }
        }
    }

    [MethodImpl(Compiled.Inline)]
    private static Vector<uint> Reverse(Vector<uint> x)
    {
        if (Gfni.V256.IsSupported && Vector<byte>.Count == Vector256<byte>.Count)
        {
            // One instruction reverses the bytes, and one the bits of each.
            Vector256<byte> bytes = Vector256.Shuffle(x.AsVector256().AsByte(), Vector256.Create(
                (byte)3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12,
                19, 18, 17, 16, 23, 22, 21, 20, 27, 26, 25, 24, 31, 30, 29, 28));
            Vector256<byte> reversal = Vector256.Create(0x8040201008040201).AsByte();
            return Gfni.V256.GaloisFieldAffineTransform(bytes, reversal, 0).AsUInt32().AsVector();
        }

        x = (x << 16) | (x >>> 16);
        Vector<ushort> halves = x.As<uint, ushort>();
        x = ((halves << 8) | (halves >>> 8)).As<ushort, uint>();
        x = ((x & Vector.Create(0x0F0F0F0Fu)) << 4) | ((x >>> 4) & Vector.Create(0x0F0F0F0Fu));
        x = ((x & Vector.Create(0x33333333u)) << 2) | ((x >>> 2) & Vector.Create(0x33333333u));
        return ((x & Vector.Create(0x55555555u)) << 1) | ((x >>> 1) & Vector.Create(0x55555555u));
    }
}
