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

    /// <summary>
    /// log(x) to about 64 bits, as the result plus <paramref name="low"/>. It is k ln 2 + 2 s + 2 s³ / 3 + ..., as in
    /// <see cref="Log"/>, with the rounding errors of the first three terms kept.
    /// </summary>
    [MethodImpl(Compiled.Inline)]
    public static T LongLog<T>(T x, out T low) where T : struct, ILanes<T>
    {
        (T k, T f, _) = Log.Begin(x);
        T zero = T.All(0), two = T.All(2);
        T inverse = T.All(1) / (f + two), s = f * inverse, minusS = zero - s;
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
        T high = LongLog(x, out T low);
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
        Operand x = operands[0], y = operands[1];
        Logarithms(x, target, lows, count);
        bool isOrdinary = Raise(x, y, target, lows, count);
        if (!isOrdinary)
            SetSpecialCases(x, y, target, count);
    }

    [MethodImpl(Compiled.Kernel)]
    private static void Logarithms(Operand x, double* highs, double* lows, int count)
    {
        for (nint i = 0; i < count; i += T.Count)
        {
            T.Store(Powers.LongLog(T.Abs(Read<T>(x, i)), out T low), highs + i);
            T.Store(low, lows + i);
        }
    }

    /// <summary>
    /// Replaces the logarithms by the powers, or by NaN near overflow and underflow. It tells whether all are final.
    /// </summary>
    [MethodImpl(Compiled.Kernel)]
    private static bool Raise(Operand x, Operand y, double* values, double* lows, int count)
    {
        T everything = T.AllBits(ulong.MaxValue), ordinary = everything;
        T one = T.All(1), rounder = T.All(6755399441055744);
        for (nint i = 0; i < count; i += T.Count)
        {
            T log = T.Load(values + i), power = Read<T>(y, i), exponent = log * power;
            T shifted = T.MultiplyAdd(exponent, T.All(1.4426950408889634), rounder), k = shifted - rounder;
            T high = T.MultiplyAdd(k, T.All(-Ln2High), exponent);
            T low = T.MultiplyAdd(T.Load(lows + i), power, T.MultiplyAdd(log, power, T.All(0) - exponent));
            low = T.MultiplyAdd(k, T.All(-Ln2Low), low);

            T r = high + low, sum = one + high;
            T result = sum + T.MultiplyAdd(Curvature(r), r * r, one - sum + high + low);
            T inRange = Exp.Covers(exponent);
            ordinary &= inRange & Log.Covers(Read<T>(x, i));
            T.Store(T.AddBits(result, T.ShiftLeft(shifted, 52)) | (inRange ^ everything), values + i);
        }

        return AreFused && Missed(ordinary) == 0;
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
