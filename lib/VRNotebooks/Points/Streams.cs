using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// What some random numbers are for. Each use has streams of its own, so a pilot shares no draw with the run. A method
/// with a pilot declares a purpose in its own file, with a number that no other has.
/// </summary>
internal readonly record struct Purpose(long Number)
{
    public static readonly Purpose Run = new(0);

    /// <summary>The seeds of repeated runs.</summary>
    public static readonly Purpose Repetition = new(5);

    /// <summary>Trials that choose between estimators.</summary>
    public static readonly Purpose Search = new(6);
}

/// <summary>A tree of keys. Random numbers are addressed by seed, purpose, coordinate and position.</summary>
internal readonly record struct Streams(ulong Key)
{
    private const ulong Golden = 0x9E3779B97F4A7C15, FirstFactor = 0xBF58476D1CE4E5B9, SecondFactor = 0x94D049BB133111EB;

    private static ReadOnlySpan<ulong> Ordinals => [1, 2, 3, 4, 5, 6, 7, 8];

    public static Streams Of(long seed, Purpose purpose) => new Streams(0).Branch(seed).Branch(purpose.Number);

    /// <summary>A seed short enough to type again.</summary>
    public static long FreshSeed() => Random.Shared.NextInt64(1_000_000_000);

    [MethodImpl(Compiled.Inline)]
    public Streams Branch(long index) => new(Mix(Word(0) ^ Mix((ulong)index + Golden)));

    /// <summary>The outputs of SplitMix64 (Steele, Lea and Flood, 2014) started from this key.</summary>
    [MethodImpl(Compiled.Inline)]
    public ulong Word(int index) => Mix(Key + Golden * (ulong)(index + 1));

    /// <summary>A seed for a run of its own, made from one of the words.</summary>
    public long Seed(int index) => (long)(Word(index) >> 16);

    /// <summary>The first words, a vector at a time. The count is a multiple of 8.</summary>
    [MethodImpl(Compiled.Kernel)]
    public unsafe void Words<T>(ulong* target, int count) where T : struct, ILanes<T>
    {
        T ordinals = T.Load((double*)Unsafe.AsPointer(in Ordinals[0]));
        T counter = T.AddBits(T.AllBits(Key), T.MultiplyBits(ordinals, T.AllBits(Golden)));
        for (int i = 0; i < count; i += T.Count, counter = T.AddBits(counter, T.AllBits(Golden * (ulong)T.Count)))
        {
            T x = T.MultiplyBits(counter ^ T.ShiftRight(counter, 30), T.AllBits(FirstFactor));
            x = T.MultiplyBits(x ^ T.ShiftRight(x, 27), T.AllBits(SecondFactor));
            T.Store(x ^ T.ShiftRight(x, 31), (double*)target + i);
        }
    }

    [MethodImpl(Compiled.Inline)]
    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * FirstFactor;
        x = (x ^ (x >> 27)) * SecondFactor;
        return x ^ (x >> 31);
    }
}
