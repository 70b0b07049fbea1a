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

    /// <summary>The words of all their states.</summary>
    public const int Words = 4 * Generators;

    /// <summary>Writes <paramref name="count"/> uniforms, rounded up to a multiple of 8.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Fill(Streams stream, double* target, int count)
    {
        ulong* states = stackalloc ulong[Words];
        Seed(stream, states);
        if (Vector512.IsHardwareAccelerated)
            Fill<WideLanes>(states, target, count);
        else
            Fill<NativeLanes>(states, target, count);
    }

    /// <summary>Word w of generator g's state is states[8 w + g].</summary>
    [MethodImpl(Compiled.Inline)]
    public static void Seed(Streams stream, ulong* states)
    {
        if (Vector512.IsHardwareAccelerated)
            stream.Words<WideLanes>(states, Words);
        else
            stream.Words<NativeLanes>(states, Words);
    }

    /// <summary>Two vectors of generators run side by side, unless one holds them all.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Fill<T>(ulong* states, double* target, int count) where T : struct, ILanes<T>
    {
        for (int lane = 0; lane < Generators; lane += 2 * T.Count)
        {
            double* state = (double*)states + lane, other = state + T.Count % Generators;
            T s0 = T.Load(state), s1 = T.Load(state + Generators);
            T s2 = T.Load(state + 2 * Generators), s3 = T.Load(state + 3 * Generators);
            T t0 = T.Load(other), t1 = T.Load(other + Generators);
            T t2 = T.Load(other + 2 * Generators), t3 = T.Load(other + 3 * Generators);
            for (double* next = target + lane, end = next + count; next < end; next += Generators)
            {
                T.Store(Next(ref s0, ref s1, ref s2, ref s3), next);
                if (T.Count < Generators)
                    T.Store(Next(ref t0, ref t1, ref t2, ref t3), next + T.Count);
            }
        }
    }

    /// <summary>A uniform from each lane's generator, whose state moves on.</summary>
    [MethodImpl(Compiled.Inline)]
    public static T Next<T>(ref T s0, ref T s1, ref T s2, ref T s3) where T : struct, ILanes<T>
    {
        T uniform = ToUniform(T.AddBits(T.RotateLeft(T.AddBits(s0, s3), 23), s0));
        T carried = T.ShiftLeft(s1, 17);
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= carried;
        s3 = T.RotateLeft(s3, 45);
        return uniform;
    }

    /// <summary>(k + 1/2) / 2^52 from the top 52 bits k.</summary>
    [MethodImpl(Compiled.Inline)]
    public static T ToUniform<T>(T bits) where T : struct, ILanes<T> =>
        (T.ShiftRight(bits, 12) | T.All(1)) - T.All(1 - UnitInterval.Smallest);
}
