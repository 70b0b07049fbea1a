using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace VRNotebooks;

/// <summary>Eight lanes, for AVX-512, where the runtime keeps its portable vector at four.</summary>
internal readonly unsafe struct WideLanes(Vector512<double> value) : ILanes<WideLanes>
{
    private readonly Vector512<double> v = value;

    public static int Count => Vector512<double>.Count;

    [MethodImpl(Compiled.Inline)]
    public static WideLanes All(double value) => new(Vector512.Create(value));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes AllBits(ulong bits) => new(Vector512.Create(bits).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Compiled.Inline)]
    public static void Store(WideLanes x, double* target) => x.v.Store(target);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Gather(double* table, int* places) => new(Vector512.Create(
        table[places[0]], table[places[1]], table[places[2]], table[places[3]],
        table[places[4]], table[places[5]], table[places[6]], table[places[7]]));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes operator +(WideLanes x, WideLanes y) => new(x.v + y.v);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes operator -(WideLanes x, WideLanes y) => new(x.v - y.v);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes operator *(WideLanes x, WideLanes y) => new(x.v * y.v);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes operator /(WideLanes x, WideLanes y) => new(x.v / y.v);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes operator &(WideLanes x, WideLanes y) => new(x.v & y.v);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes operator |(WideLanes x, WideLanes y) => new(x.v | y.v);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes operator ^(WideLanes x, WideLanes y) => new(x.v ^ y.v);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes MultiplyAdd(WideLanes x, WideLanes y, WideLanes z) =>
        new(Vector512.MultiplyAddEstimate(x.v, y.v, z.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Sqrt(WideLanes x) => new(Vector512.Sqrt(x.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Abs(WideLanes x) => new(Vector512.Abs(x.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Floor(WideLanes x) => new(Vector512.Floor(x.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Min(WideLanes x, WideLanes y) => new(Vector512.MinNative(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Max(WideLanes x, WideLanes y) => new(Vector512.MaxNative(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Less(WideLanes x, WideLanes y) => new(Vector512.LessThan<double>(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes LessOrEqual(WideLanes x, WideLanes y) => new(Vector512.LessThanOrEqual<double>(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Equal(WideLanes x, WideLanes y) => new(Vector512.Equals<double>(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes Unless(WideLanes x, WideLanes mask) => new(Vector512.AndNot(x.v, mask.v));

    [MethodImpl(Compiled.Inline)]
    public static WideLanes LoadBits(uint* source) =>
        new(Vector512.WidenLower(Vector256.Load(source).ToVector512Unsafe()).AsDouble());

    [MethodImpl(Compiled.Inline)]
    public static WideLanes AddBits(WideLanes x, WideLanes y) =>
        new((x.v.As<double, ulong>() + y.v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static WideLanes MultiplyBits(WideLanes x, WideLanes y) =>
        new((x.v.As<double, ulong>() * y.v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static WideLanes ShiftLeft(WideLanes x, [ConstantExpected] byte bits) => new(x.v << bits);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes ShiftRight(WideLanes x, [ConstantExpected] byte bits) => new(x.v >>> bits);

    [MethodImpl(Compiled.Inline)]
    public static WideLanes RotateLeft(WideLanes x, [ConstantExpected] byte bits) =>
        new(Avx512F.IsSupported
            ? Avx512F.RotateLeft(x.v.AsUInt64(), bits).AsDouble()
            : (x.v << bits) | (x.v >>> (64 - bits)));

    [MethodImpl(Compiled.Inline)]
    public static ulong Signs(WideLanes x) =>
        x.v.ExtractMostSignificantBits();
}
