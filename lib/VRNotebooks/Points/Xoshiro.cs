using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// Uniforms from xoshiro256++ (Blackman and Vigna, 2021). A block takes turns among eight generators, whatever the
/// vector width, each seeded from the block's own key.
/// </summary>
internal static unsafe class Xoshiro
{
    public const int Generators = 8;

    /// <summary>Writes <paramref name="count"/> uniforms, rounded up to a multiple of 8.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Fill(Streams stream, double* target, int count)
    {
        ulong* states = stackalloc ulong[4 * Generators];
        if (Vector512.IsHardwareAccelerated)
        {
            stream.Words<WideLanes>(states, 4 * Generators);
            Fill<WideLanes>(states, target, count);
        }
        else
        {
            stream.Words<NativeLanes>(states, 4 * Generators);
            Fill<NativeLanes>(states, target, count);
        }
    }

    /// <summary>Word w of generator g's state is states[8 w + g].</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Fill<T>(ulong* states, double* target, int count) where T : struct, ILanes<T>
    {
        for (int lane = 0; lane < Generators; lane += T.Count)
        {
            double* state = (double*)states + lane;
            T s0 = T.Load(state), s1 = T.Load(state + Generators);
            T s2 = T.Load(state + 2 * Generators), s3 = T.Load(state + 3 * Generators);
            for (double* next = target + lane, end = next + count; next < end; next += Generators)
            {
                T.Store(ToUniform(T.AddBits(T.RotateLeft(T.AddBits(s0, s3), 23), s0)), next);
                T carried = T.ShiftLeft(s1, 17);
                s2 ^= s0;
                s3 ^= s1;
                s1 ^= s2;
                s0 ^= s3;
                s2 ^= carried;
                s3 = T.RotateLeft(s3, 45);
            }
        }
    }

    /// <summary>(k + 1/2) / 2^52 from the top 52 bits k.</summary>
    [MethodImpl(Compiled.Inline)]
    public static T ToUniform<T>(T bits) where T : struct, ILanes<T> =>
        (T.ShiftRight(bits, 12) | T.All(1)) - T.All(1 - UnitInterval.Smallest);
}
