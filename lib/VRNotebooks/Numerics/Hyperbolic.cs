using System.Runtime.CompilerServices;
using static VRNotebooks.VectorForms;

namespace VRNotebooks;

/// <summary>The hyperbolic functions, from exp(|x|) - 1, so that small arguments keep their digits.</summary>
internal static class Hyperbolic
{
    public readonly struct Sinh : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T>
        {
            T growth = Growth(T.Abs(x));
            return WithSign((growth + growth / (growth + T.All(1))) * T.All(0.5), x);
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => Exponentials.Exp.Covers(x);

        public static double Otherwise(double x) => Math.Sinh(x);
    }

    public readonly struct Cosh : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T>
        {
            T growth = Growth(T.Abs(x));
            return T.MultiplyAdd(growth * T.All(0.5), growth / (growth + T.All(1)), T.All(1));
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => Exponentials.Exp.Covers(x);

        public static double Otherwise(double x) => Math.Cosh(x);
    }

    public readonly struct Tanh : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T>
        {
            // From 20 on it rounds to 1.
            T size = T.Min(T.Abs(x), T.All(20)), growth = Growth(size + size);
            return WithSign(growth / (growth + T.All(2)), x);
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => T.Equal(x, x);

        public static double Otherwise(double x) => x;
    }

    /// <summary>exp(x) - 1 = 2^k (exp(r) - 1) + (2^k - 1), for |x| up to 707.</summary>
    [MethodImpl(Compiled.Inline)]
    public static T Growth<T>(T x) where T : struct, ILanes<T>
    {
        T rounder = T.All(6755399441055744);
        T shifted = T.MultiplyAdd(x, T.All(1.4426950408889634), rounder), k = shifted - rounder;
        T r = T.MultiplyAdd(k, T.All(-Exponentials.Ln2Low), T.MultiplyAdd(k, T.All(-Exponentials.Ln2High), x));
        T power = T.AddBits(T.All(1), T.ShiftLeft(shifted, 52));
        return T.MultiplyAdd(power, T.MultiplyAdd(Exponentials.Curvature(r), r * r, r), power - T.All(1));
    }
}
