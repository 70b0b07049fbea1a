using System.Runtime.CompilerServices;

namespace VRNotebooks;

internal interface IUnary
{
    static abstract T Apply<T>(T x) where T : struct, ILanes<T>;
}

internal interface IBinary
{
    static abstract T Apply<T>(T x, T y) where T : struct, ILanes<T>;
}

/// <summary>The operations that take a few instructions, with the meaning that they have in scalar C#.</summary>
internal static class Arithmetic
{
    public readonly struct Copy : IUnary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => x;
    }

    public readonly struct Sqrt : IUnary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => T.Sqrt(x);
    }

    public readonly struct Abs : IUnary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => T.Abs(x);
    }

    public readonly struct Floor : IUnary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => T.Floor(x);
    }

    public readonly struct Not : IUnary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x) where T : struct, ILanes<T> => IsZero(x) & T.All(1);
    }

    public readonly struct Add : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => x + y;
    }

    public readonly struct Multiply : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => x * y;
    }

    public readonly struct Divide : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => x / y;
    }

    /// <summary>A product in which 0 beats infinity and NaN: a draw of weight 0, or of value 0, adds nothing.</summary>
    public readonly struct Weigh : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => T.Unless(x * y, IsZero(x) | IsZero(y));
    }

    // Taken in both orders, a NaN survives on every processor, and or-ing it with a number leaves a NaN.
    public readonly struct Min : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => T.Min(x, y) | T.Min(y, x);
    }

    public readonly struct Max : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T>
        {
            T one = T.Max(x, y), other = T.Max(y, x);

            // The two differ for +0 against -0 too, where the maximum is +0.
            return (one | other) ^ ((one ^ other) & T.All(-0.0));
        }
    }

    public readonly struct Less : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => T.Less(x, y) & T.All(1);
    }

    public readonly struct LessOrEqual : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => T.LessOrEqual(x, y) & T.All(1);
    }

    public readonly struct Equal : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => T.Equal(x, y) & T.All(1);
    }

    public readonly struct And : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => T.Unless(T.All(1), IsZero(x) | IsZero(y));
    }

    public readonly struct Or : IBinary
    {
        [MethodImpl(Compiled.Inline)]
        public static T Apply<T>(T x, T y) where T : struct, ILanes<T> => T.Unless(T.All(1), IsZero(x) & IsZero(y));
    }

    [MethodImpl(Compiled.Inline)]
    public static T IsZero<T>(T x) where T : struct, ILanes<T> => T.Equal(x, T.All(0));

    [MethodImpl(Compiled.Inline)]
    public static T Select<T>(T mask, T set, T clear) where T : struct, ILanes<T> =>
        (set & mask) | T.Unless(clear, mask);
}
