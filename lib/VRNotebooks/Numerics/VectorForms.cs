using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// A function of a whole block. Its buffers need the room that <see cref="Elementwise"/> asks for, and its target is none
/// of its operands.
/// </summary>
internal unsafe delegate void BlockFunction(ReadOnlySpan<Operand> operands, double* target, int count);

/// <summary>As <see cref="IRestricted"/>, for two arguments.</summary>
internal interface IRestrictedPair : IBinary
{
    static abstract T Covers<T>(T x, T y) where T : struct, ILanes<T>;

    static abstract double Otherwise(double x, double y);
}

/// <summary>Makes a <see cref="BlockFunction"/> of a function of lanes, on the processor's widest vectors.</summary>
internal static unsafe class VectorForms
{
    /// <summary>Whether a multiply-add rounds only once, and so can find the rounding error of a product.</summary>
    public static bool AreFused
    {
        [MethodImpl(Compiled.Inline)]
        get => System.Runtime.Intrinsics.X86.Fma.IsSupported || System.Runtime.Intrinsics.Arm.AdvSimd.Arm64.IsSupported;
    }

    public static BlockFunction Power { get; } =
        Vector512.IsHardwareAccelerated ? Power<WideLanes>.Apply : Power<NativeLanes>.Apply;

    public static BlockFunction Of<TFunction>() where TFunction : struct, IRestricted =>
        Vector512.IsHardwareAccelerated ? Single<WideLanes, TFunction> : Single<NativeLanes, TFunction>;

    public static BlockFunction OfPair<TFunction>() where TFunction : struct, IRestrictedPair =>
        Vector512.IsHardwareAccelerated ? Pair<WideLanes, TFunction> : Pair<NativeLanes, TFunction>;

    /// <summary>The function at single numbers, so that constants fold to what a run would give.</summary>
    public static double At(this BlockFunction function, params ReadOnlySpan<double> arguments)
    {
        double* zeros = stackalloc double[24];
        new Span<double>(zeros, 24).Clear();
        double* result = stackalloc double[8];
        function([new(zeros, -1, arguments[0]), new(zeros, -1, arguments[^1])], result, 1);
        return result[0];
    }

    public static void Single<T, TFunction>(ReadOnlySpan<Operand> operands, double* target, int count)
        where T : struct, ILanes<T>
        where TFunction : struct, IRestricted =>
        Elementwise<T>.Restricted<TFunction>(operands[0], target, count);

    [MethodImpl(Compiled.Kernel)]
    public static void Pair<T, TFunction>(ReadOnlySpan<Operand> operands, double* target, int count)
        where T : struct, ILanes<T>
        where TFunction : struct, IRestrictedPair
    {
        Operand x = operands[0], y = operands[1];
        for (int i = 0; i < count; i += T.Count)
        {
            T first = Read<T>(x, i), second = Read<T>(y, i);
            T.Store(TFunction.Apply(first, second), target + i);
            for (ulong missed = Missed(TFunction.Covers(first, second)); missed != 0; missed &= missed - 1)
            {
                int place = i + BitOperations.TrailingZeroCount(missed);
                target[place] = TFunction.Otherwise(x[place], y[place]);
            }
        }
    }

    [MethodImpl(Compiled.Inline)]
    public static T Read<T>(in Operand x, nint place) where T : struct, ILanes<T> =>
        T.MultiplyAdd(T.Load(x.Data + place), T.All(x.Scale), T.All(x.Shift));

    /// <summary>One bit for each lane in which the mask is clear.</summary>
    [MethodImpl(Compiled.Inline)]
    public static ulong Missed<T>(T mask) where T : struct, ILanes<T> => T.Signs(mask) ^ ((1UL << T.Count) - 1);

    /// <summary>A size, which is not negative, with the sign of x.</summary>
    [MethodImpl(Compiled.Inline)]
    public static T WithSign<T>(T size, T x) where T : struct, ILanes<T> => size | (x & T.All(-0.0));

    /// <summary>c0 + c1 x + c2 x² + x³ rest: three steps of Horner's rule.</summary>
    [MethodImpl(Compiled.Inline)]
    public static T Horner<T>(T x, double c0, double c1, double c2, T rest) where T : struct, ILanes<T> =>
        T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(rest, x, T.All(c2)), x, T.All(c1)), x, T.All(c0));
}
