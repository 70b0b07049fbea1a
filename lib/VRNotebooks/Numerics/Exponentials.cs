using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>A function whose vector form holds for ordinary arguments; the rest are redone one by one.</summary>
internal interface IRestricted : IUnary
{
    /// <summary>The mask of the lanes for which the vector form holds.</summary>
    static abstract T Covers<T>(T x) where T : struct, ILanes<T>;

    static abstract double Otherwise(double x);
}

/// <summary>
/// A function in two halves. Its loop begins one vector while it ends the one before, so that fewer instructions wait
/// for their operands.
/// </summary>
internal interface IStaged : IRestricted
{
    static abstract (T, T, T) Begin<T>(T x) where T : struct, ILanes<T>;

    static abstract T End<T>((T, T, T) begun) where T : struct, ILanes<T>;
}

/// <summary>
/// Exponentials and logarithms, to about one unit in the last place. The polynomials are Chebyshev fits.
/// </summary>
internal static class Exponentials
{
    // ln 2 in two parts, the first short enough to be multiplied by an exponent without rounding.
    public const double Ln2High = 0.6931471803691238, Ln2Low = 1.9082149292705877e-10;
    private const double SmallestNormal = 2.2250738585072014e-308;

    /// <summary>exp(x) = 2^k exp(r), with k the integer nearest to x / ln 2.</summary>
    public readonly struct Exp : IStaged
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => End(Begin(x));

        [MethodImpl(Compiled.Inline)]
        public static (T, T, T) Begin<T>(T x) where T : struct, ILanes<T>
        {
            // Adding 1.5 * 2^52 rounds to an integer and leaves it in the low bits.
            T rounder = T.All(6755399441055744);
            T shifted = T.MultiplyAdd(x, T.All(1.4426950408889634), rounder);
            T k = shifted - rounder;
            T r = T.MultiplyAdd(k, T.All(-Ln2Low), T.MultiplyAdd(k, T.All(-Ln2High), x));
            return (r, shifted, default);
        }

        [MethodImpl(Compiled.Inline)]
        public static T End<T>((T, T, T) begun) where T : struct, ILanes<T>
        {
            (T r, T shifted, _) = begun;
            return T.AddBits(SmallExpM1(r) + T.All(1), T.ShiftLeft(shifted, 52));
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => T.Less(T.Abs(x), T.All(707));

        public static double Otherwise(double x) => Math.Exp(x);
    }

    public readonly struct ExpM1 : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> =>
            Arithmetic.Select(T.Less(T.Abs(x), T.All(0.3465)), SmallExpM1(x), Exp.Apply(x) - T.All(1));

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => Exp.Covers(x);

        public static double Otherwise(double x) => Math.Exp(x) - 1;
    }

    /// <summary>
    /// log(2^k m) = k ln 2 + 2 atanh(s), with m between 1 / sqrt 2 and sqrt 2, and s = (m - 1) / (m + 1).
    /// </summary>
    public readonly struct Log : IStaged
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => End(Begin(x));

        [MethodImpl(Compiled.Inline)]
        public static (T, T, T) Begin<T>(T x) where T : struct, ILanes<T>
        {
            const ulong RootHalf = 0x3FE6A09E667F3BCD, One = 0x3FF0000000000000;
            const double Two52 = 4503599627370496;
            T moved = T.AddBits(x, T.AllBits(One - RootHalf));
            T k = (T.ShiftRight(moved, 52) | T.All(Two52)) - T.All(Two52 + 1023);
            T f = T.AddBits(moved & T.AllBits((1UL << 52) - 1), T.AllBits(RootHalf)) - T.All(1);
            return (k, f, f / (f + T.All(2)));
        }

        [MethodImpl(Compiled.Inline)]
        public static T End<T>((T, T, T) begun) where T : struct, ILanes<T>
        {
            (T k, T f, T s) = begun;
            T z = s * s, z2 = z * z;
            T even = T.MultiplyAdd(z2, T.All(0.14616449685043406), T.All(0.18182889125261723));
            T odd = T.MultiplyAdd(z2, T.All(0.15331721600556042), T.All(0.2222221113479508));
            even = T.MultiplyAdd(T.MultiplyAdd(even, z2, T.All(0.28571428625975487)), z2, T.All(0.666666666666667));
            odd = T.MultiplyAdd(odd, z2, T.All(0.39999999999899505));
            T rest = T.MultiplyAdd(s, T.MultiplyAdd(odd, z2, T.MultiplyAdd(even, z, T.All(0) - f)), k * T.All(Ln2Low));
            return T.MultiplyAdd(k, T.All(Ln2High), f + rest);
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> =>
            T.LessOrEqual(T.All(SmallestNormal), x) & T.Less(x, T.All(double.PositiveInfinity));

        public static double Otherwise(double x) => Math.Log(x);
    }

    /// <summary>The logarithm of the rounded 1 + x, plus the first-order effect of that rounding.</summary>
    public readonly struct Log1P : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T>
        {
            T sum = x + T.All(1);
            return Log.Apply(sum) + (x - (sum - T.All(1))) / sum;
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => Log.Covers(x + T.All(1));

        public static double Otherwise(double x) => Math.Log(1 + x);
    }

    /// <summary>exp(r) - 1 for |r| up to ln(2) / 2.</summary>
    [MethodImpl(Compiled.Inline)]
    private static T SmallExpM1<T>(T r) where T : struct, ILanes<T> => T.MultiplyAdd(Curvature(r), r * r, r);

    /// <summary>
    /// (exp(r) - 1 - r) / r² for |r| up to ln(2) / 2. Even and odd powers run side by side, which halves the latency.
    /// </summary>
    [MethodImpl(Compiled.Inline)]
    public static T Curvature<T>(T r) where T : struct, ILanes<T>
    {
        T r2 = r * r;
        T odd = T.MultiplyAdd(r2, T.All(2.5100472505694996e-08), T.All(2.7557268276905696e-06));
        T even = T.MultiplyAdd(r2, T.All(2.7620201591031547e-07), T.All(2.4801521057868204e-05));
        odd = T.MultiplyAdd(odd, r2, T.All(0.00019841269863171557));
        even = T.MultiplyAdd(even, r2, T.All(0.0013888888917367081));
        odd = T.MultiplyAdd(odd, r2, T.All(0.008333333333330039));
        even = T.MultiplyAdd(even, r2, T.All(0.041666666666623824));
        odd = T.MultiplyAdd(odd, r2, T.All(0.16666666666666669));
        even = T.MultiplyAdd(even, r2, T.All(0.5000000000000001));
        return T.MultiplyAdd(odd, r, even);
    }
}
