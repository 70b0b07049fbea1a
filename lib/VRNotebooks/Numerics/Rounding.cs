using System.Runtime.CompilerServices;
using static VRNotebooks.VectorForms;

namespace VRNotebooks;

/// <summary>Rounding and remainders, which are exact.</summary>
internal static class Rounding
{
    // From here on every double is a whole number.
    private const double Two52 = 4503599627370496;

    public readonly struct Round : IRestricted
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> =>
            WithSign(T.Abs(x) + T.All(Two52) - T.All(Two52), x);

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x) where T : struct, ILanes<T> => T.Less(T.Abs(x), T.All(Two52));

        public static double Otherwise(double x) => x;
    }

    public readonly struct Remainder : IRestrictedPair
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T>
        {
            T size = T.Abs(x), step = T.Abs(y);
            T rest = T.MultiplyAdd(T.All(0) - T.Floor(size / step), step, size);

            // The quotient may have been rounded up to a whole number.
            return WithSign(rest + (step & T.Less(rest, T.All(0))), x);
        }

        [MethodImpl(Compiled.Inline)]
        public static T Covers<T>(T x, T y) where T : struct, ILanes<T> =>
            AreFused ? T.Less(T.Abs(x), T.Abs(y) * T.All(Two52)) & T.Less(T.Abs(y), T.All(1e290)) : T.All(0);

        public static double Otherwise(double x, double y) => x % y;
    }
}
