using System.Runtime.CompilerServices;
using static VRNotebooks.Arithmetic;
using static VRNotebooks.VectorForms;

namespace VRNotebooks;

/// <summary>The circular functions and their inverses. The polynomials are Chebyshev fits.</summary>
internal static class Trigonometry
{
    // Adding 1.5 * 2^52 rounds to an integer and leaves it in the low bits.
    private const double Rounder = 6755399441055744;

    // Below this, the number of quarter turns times 33 bits of π / 2 is exact.
    private const double Reach = 1e6;

    public readonly struct Sin : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> =>
            SineAfter(Reduce(T.Abs(x), out T turns), turns) ^ (x & T.All(-0.0));

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => T.Less(T.Abs(x), T.All(Reach));

        public static double Otherwise(double x) => Math.Sin(x);
    }

    public readonly struct Cos : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> =>
            SineAfter(Reduce(x, out T turns), turns + T.All(1));

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => Sin.Covers(x);

        public static double Otherwise(double x) => Math.Cos(x);
    }

    public readonly struct Tan : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T>
        {
            T r = Reduce(T.Abs(x), out T turns), sine = SmallSine(r), cosine = SmallCosine(r), isOdd = IsOdd(turns);
            return (Select(isOdd, cosine, sine) / Select(isOdd, sine, cosine)) ^ ((x ^ isOdd) & T.All(-0.0));
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => Sin.Covers(x);

        public static double Otherwise(double x) => Math.Tan(x);
    }

    public readonly struct Atan : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => WithSign(Angle(T.Abs(x), T.All(1)), x);

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => T.Equal(x, x);

        public static double Otherwise(double x) => x;
    }

    public readonly struct Asin : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => WithSign(Angle(T.Abs(x), OtherLeg(x)), x);

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => T.Equal(x, x);

        public static double Otherwise(double x) => x;
    }

    public readonly struct Acos : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => UpperAngle(OtherLeg(x), x);

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => T.Equal(x, x);

        public static double Otherwise(double x) => x;
    }

    public readonly struct Atan2 : IRestrictedPair
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T y, T x) where T : struct, ILanes<T> => WithSign(UpperAngle(T.Abs(y), x), y);

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T y, T x) where T : struct, ILanes<T>
        {
            T size = T.Abs(x) + T.Abs(y);
            return T.Less(T.All(1e-290), size) & T.Less(size, T.All(1e300));
        }

        public static double Otherwise(double y, double x) => Math.Atan2(y, x);
    }

    /// <summary>What is left of x after the nearest number of quarter turns (Cody and Waite's reduction).</summary>
    [MethodImpl(Compiled.Inline)]
    private static T Reduce<T>(T x, out T turns) where T : struct, ILanes<T>
    {
        turns = T.MultiplyAdd(x, T.All(2 / Math.PI), T.All(Rounder));
        T k = turns - T.All(Rounder);
        T r = T.MultiplyAdd(k, T.All(-6.077100506303966e-11), T.MultiplyAdd(k, T.All(-1.5707963267341256), x));
        return T.MultiplyAdd(k, T.All(-2.0222662487959506e-21), r);
    }

    /// <summary>The sine of r plus the quarter turns.</summary>
    [MethodImpl(Compiled.Inline)]
    private static T SineAfter<T>(T r, T turns) where T : struct, ILanes<T> =>
        Select(IsOdd(turns), SmallCosine(r), SmallSine(r)) ^ (T.ShiftLeft(turns, 62) & T.All(-0.0));

    /// <summary>The lowest bit is moved into the exponent, where it makes a 2.</summary>
    [MethodImpl(Compiled.Inline)]
    private static T IsOdd<T>(T turns) where T : struct, ILanes<T> =>
        T.Equal(T.Abs(T.ShiftLeft(turns, 62)), T.All(2));

    [MethodImpl(Compiled.Inline)]
    private static T SmallSine<T>(T r) where T : struct, ILanes<T>
    {
        T z = r * r;
        T sum = T.MultiplyAdd(z, T.All(1.5917848524808262e-10), T.All(-2.5051127944014188e-08));
        sum = T.MultiplyAdd(sum, z, T.All(2.755731608381636e-06));
        sum = Horner(z, -0.16666666666666666, 0.008333333333330925, -0.00019841269836722418, sum);
        return T.MultiplyAdd(sum, z * r, r);
    }

    [MethodImpl(Compiled.Inline)]
    private static T SmallCosine<T>(T r) where T : struct, ILanes<T>
    {
        T z = r * r;
        T sum = T.MultiplyAdd(z, T.All(-1.1382456778061306e-11), T.All(2.0876143827993133e-09));
        sum = Horner(z, -0.0013888888888887382, 2.480158729874307e-05, -2.7557317260008837e-07, sum);
        return Horner(z, 1, -0.5, 0.041666666666666664, sum);
    }

    /// <summary>sqrt(1 - x²), which is NaN beyond ±1.</summary>
    [MethodImpl(Compiled.Inline)]
    private static T OtherLeg<T>(T x) where T : struct, ILanes<T> => T.Sqrt((T.All(1) - x) * (T.All(1) + x));

    /// <summary>The angle of a point (x, y) of the upper half plane.</summary>
    [MethodImpl(Compiled.Inline)]
    private static T UpperAngle<T>(T y, T x) where T : struct, ILanes<T>
    {
        T angle = Angle(y, T.Abs(x));
        return Select(T.Less(x, T.All(0)), T.All(Math.PI) - angle, angle);
    }

    /// <summary>The angle of a point of the first quadrant, measured from the nearest of 0, π / 4 and π / 2.</summary>
    [MethodImpl(Compiled.Inline)]
    private static T Angle<T>(T y, T x) where T : struct, ILanes<T>
    {
        T tangent = T.All(0.41421356237309503);
        T isRaised = T.Less(x * tangent, y), isSteep = T.Less(x, y * tangent);
        T t = (T.Unless(y, isSteep) - (x & isRaised)) / (T.Unless(x, isSteep) + (y & isRaised));
        T eighths = (isRaised & T.All(1)) + (isSteep & T.All(1));

        // Even and odd powers run side by side, which halves the latency.
        T z = t * t, z2 = z * z;
        T even = T.MultiplyAdd(z2, T.All(-0.0191659065063043), T.All(-0.05085139148706638));
        T odd = T.MultiplyAdd(z2, T.All(0.03922268882347632), T.All(0.05858089538610203));
        even = T.MultiplyAdd(even, z2, T.All(-0.06664504610032648));
        even = Horner(z2, -0.3333333333333333, -0.1428571428466014, -0.09090904557214267, even);
        odd = Horner(z2, 0.1999999999999549, 0.11111111014741562, 0.0769218270524632, odd);
        T rest = T.MultiplyAdd(T.MultiplyAdd(odd, z, even), z * t, eighths * T.All(3.061616997868383e-17));
        return T.MultiplyAdd(eighths, T.All(Math.PI / 4), t + rest);
    }
}
