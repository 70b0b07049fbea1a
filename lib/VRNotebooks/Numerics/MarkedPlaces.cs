using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>Turns a block's marks into a list of places, with no branch that depends on a mark.</summary>
internal static unsafe class MarkedPlaces
{
    // For each byte, the places of its set bits, one to a byte from the lowest up.
    private static readonly ulong[] OfByte = Tabulate();

    /// <summary>Lists the marked places below the count, and tells how many there are.</summary>
    /// <param name="marks">A byte for each vector, with a bit for each lane, up to a multiple of 8 lanes.</param>
    /// <param name="count">The number of values.</param>
    /// <param name="places">It needs room for the count rounded up to 8.</param>
    [MethodImpl(Compiled.Inline)]
    public static int List<T>(byte* marks, int count, ushort* places) where T : struct, ILanes<T>
    {
        nint found = 0;
        fixed (ulong* table = OfByte)
        {
            Vector128<ushort> start = Vector128<ushort>.Zero;
            for (int i = 0; i < count; i += 8, marks += 8 / T.Count, start += Vector128.Create((ushort)8))
            {
                int eight = T.Count == 8 ? marks[0]
                    : T.Count == 4 ? marks[0] | marks[1] << 4
                    : marks[0] | marks[1] << 2 | marks[2] << 4 | marks[3] << 6;
                (start + Vector128.WidenLower(Vector128.CreateScalar(table[(uint)eight]).AsByte())).Store(places + found);
                found += BitOperations.PopCount((uint)eight);
            }
        }

        while (found > 0 && places[found - 1] >= count)
            found--;
        return (int)found;
    }

    private static ulong[] Tabulate()
    {
        ulong[] table = new ulong[256];
        for (int bits = 1; bits < table.Length; bits++)
            table[bits] = table[bits & (bits - 1)] << 8 | (uint)BitOperations.TrailingZeroCount(bits);
        return table;
    }
}
