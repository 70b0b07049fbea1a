using System.Numerics;
using System.Runtime.CompilerServices;
using static VRNotebooks.Exponentials;
using static VRNotebooks.VectorForms;

namespace VRNotebooks;

/// <summary>
/// Roots and logarithms to other bases. They carry extra digits, so that a result that is a double, such as the
/// logarithm of 1000, comes out exactly.
/// </summary>
internal static class Powers
{
    public readonly struct Log2 : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> =>
            LogTimes(x, 1.4426950408889634, 2.0355273740931033e-17);

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => AreFused ? Log.Covers(x) : T.All(0);

        public static double Otherwise(double x) => Math.Log2(x);
    }

    public readonly struct Log10 : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> =>
            LogTimes(x, 0.4342944819032518, 1.098319650216765e-17);

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => Log2.Covers(x);

        public static double Otherwise(double x) => Math.Log10(x);
    }

    /// <summary>exp(log(x) / 3), and one step of Newton's method.</summary>
    public readonly struct Cbrt : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T>
        {
            T size = T.Abs(x), root = Exp.Apply(Log.Apply(size) * T.All(1.0 / 3)), square = root * root;
            T excess = T.MultiplyAdd(square, root, T.All(0) - size);
            return WithSign(T.Unless(root - excess / (square * T.All(3)), Arithmetic.IsZero(x)), x);
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> =>
            (T.Less(T.All(1e-280), T.Abs(x)) & T.Less(T.Abs(x), T.All(1e300))) | Arithmetic.IsZero(x);

        public static double Otherwise(double x) => Math.Cbrt(x);
    }

    /// <summary>The half with the division, which a loop does one vector ahead.</summary>
    [MethodImpl(Compiled.Inline)]
    public static (T, T, T) BeginLongLog<T>(T x) where T : struct, ILanes<T>
    {
        (T k, T f, _) = Log.Begin(x);
        return (k, f, T.All(1) / (f + T.All(2)));
    }

    /// <summary>
    /// log(x) to about 64 bits, as the result plus <paramref name="low"/>. It is k ln 2 + 2 s + 2 s³ / 3 + ..., as in
    /// <see cref="Log"/>, with the rounding errors of the first three terms kept.
    /// </summary>
    [MethodImpl(Compiled.Inline)]
    public static T EndLongLog<T>((T, T, T) begun, out T low) where T : struct, ILanes<T>
    {
        (T k, T f, T inverse) = begun;
        T two = T.All(2), s = f * inverse, minusS = s ^ T.All(-0.0);
        T sLow = T.MultiplyAdd(minusS, f, T.MultiplyAdd(minusS, two, f)) * inverse;

        T z = s * s, cube = z * s, third = cube * T.All(2.0 / 3);
        T cubeExcess = T.MultiplyAdd(T.MultiplyAdd(minusS, s, z), s, T.MultiplyAdd(minusS, z, cube));
        T thirdExcess = T.MultiplyAdd(cubeExcess, T.All(2.0 / 3), T.MultiplyAdd(cube, T.All(-2.0 / 3), third));

        T series = T.MultiplyAdd(z, T.All(0.11723603622905411), T.All(0.11706195689881364));
        series = Horner(z, 0.1818181833565416, 0.15384594934597917, 0.13334806212100603, series);
        series = Horner(z, 0.4, 0.2857142857142937, 0.22222222221654733, series);
        T small = T.MultiplyAdd(sLow + sLow, T.MultiplyAdd(z, z, z) + T.All(1), k * T.All(Ln2Low) - thirdExcess);
        small = T.MultiplyAdd(T.MultiplyAdd(series, z, T.All(3.700743415417188e-17)), cube, small);

        // Each sum is followed by what it rounded away.
        T whole = k * T.All(Ln2High), first = T.MultiplyAdd(s, two, whole), second = first + third;
        small += T.MultiplyAdd(s, two, whole - first) + (first - second + third);
        T high = second + small;
        low = second - high + small;
        return high;
    }

    [MethodImpl(Compiled.Inline)]
    private static T LogTimes<T>(T x, double factor, double factorLow) where T : struct, ILanes<T>
    {
        T high = EndLongLog(BeginLongLog(x), out T low);
        return T.MultiplyAdd(high, T.All(factor), T.MultiplyAdd(high, T.All(factorLow), low * T.All(factor)));
    }
}

/// <summary>x to the power y, as exp(y log |x|) with extra digits, so that 10 to the power 3 is exactly 1000.</summary>
internal static unsafe class Power<T> where T : struct, ILanes<T>
{
    /// <summary>Short passes let the processor overlap more points than one long one would.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Apply(ReadOnlySpan<Operand> operands, double* target, int count)
    {
        double* lows = stackalloc double[Block.Stride];
        double* scales = stackalloc double[Block.Stride];
        Operand x = operands[0], y = operands[1];
        Logarithms(x, target, lows, count);
        bool isOrdinary = Reduce(x, y, target, lows, scales, count);
        Raise(target, lows, scales, count);
        if (!isOrdinary)
            SetSpecialCases(x, y, target, count);
    }

    [MethodImpl(Compiled.Kernel)]
    private static void Logarithms(Operand x, double* highs, double* lows, int count)
    {
        (T, T, T) begun = Powers.BeginLongLog(T.Abs(Read<T>(x, 0)));
        for (nint i = 0; i < count; i += T.Count)
        {
            (T, T, T) next = Powers.BeginLongLog(T.Abs(Read<T>(x, i + T.Count)));
            T.Store(Powers.EndLongLog(begun, out T low), highs + i);
            T.Store(low, lows + i);
            begun = next;
        }
    }

    /// <summary>
    /// Writes y log |x| as k ln 2 + high + low, and tells whether all the points are ordinary. The scale is 2^k, or NaN
    /// near overflow and underflow.
    /// </summary>
    [MethodImpl(Compiled.Kernel)]
    private static bool Reduce(Operand x, Operand y, double* highs, double* lows, double* scales, int count)
    {
        T everything = T.AllBits(ulong.MaxValue), ordinary = everything, rounder = T.All(6755399441055744);
        for (nint i = 0; i < count; i += T.Count)
        {
            T log = T.Load(highs + i), power = Read<T>(y, i), exponent = log * power;
            T shifted = T.MultiplyAdd(exponent, T.All(1.4426950408889634), rounder), k = shifted - rounder;
            T low = T.MultiplyAdd(T.Load(lows + i), power, T.MultiplyAdd(log, power, exponent ^ T.All(-0.0)));
            T inRange = Exp.Covers(exponent);
            ordinary &= inRange & Log.Covers(Read<T>(x, i));
            T.Store(T.MultiplyAdd(k, T.All(-Ln2High), exponent), highs + i);
            T.Store(T.MultiplyAdd(k, T.All(-Ln2Low), low), lows + i);
            T.Store(T.AddBits(T.All(1), T.ShiftLeft(shifted, 52)) | (inRange ^ everything), scales + i);
        }

        return AreFused && Missed(ordinary) == 0;
    }

    /// <summary>Replaces the highs by the powers. The rounding error of 1 + high is kept until the last sum.</summary>
    [MethodImpl(Compiled.Kernel)]
    private static void Raise(double* highs, double* lows, double* scales, int count)
    {
        for (nint i = 0; i < count; i += T.Count)
        {
            T high = T.Load(highs + i), low = T.Load(lows + i), r = high + low, sum = T.All(1) + high;
            T rest = T.MultiplyAdd(Curvature(r), r * r, T.All(1) - sum + high + low);
            T.Store((sum + rest) * T.Load(scales + i), highs + i);
        }
    }

    /// <summary>Negative bases and zeros are common enough to be done in lanes. The rest are redone singly.</summary>
    [MethodImpl(Compiled.Kernel)]
    private static void SetSpecialCases(Operand x, Operand y, double* values, int count)
    {
        T zero = T.All(0);
        for (int i = 0; i < count; i += T.Count)
        {
            T number = Read<T>(x, i), power = Read<T>(y, i), size = T.Load(values + i), half = power * T.All(0.5);
            T isWhole = T.Equal(T.Floor(power), power), isOdd = isWhole & T.Less(T.Floor(half), half);
            T vanishes = T.Equal(number, zero) & T.Less(zero, power);
            T undefined = T.Unless(T.Less(number, zero), isWhole);
            T.Store(WithSign(T.Unless(size, vanishes), number & isOdd) | undefined, values + i);

            T covered = AreFused ? (T.Equal(size, size) & Log.Covers(T.Abs(number))) | vanishes : zero;
            for (ulong missed = Missed(covered); missed != 0; missed &= missed - 1)
            {
                int place = i + BitOperations.TrailingZeroCount(missed);
                values[place] = Math.Pow(x[place], y[place]);
            }
        }
    }
}
