using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>The runtime's portable vector: four lanes on AVX2, two on Arm or with no vector unit.</summary>
internal readonly unsafe struct NativeLanes(Vector<double> value) : ILanes<NativeLanes>
{
    private readonly Vector<double> v = value;

    public static int Count => Vector<double>.Count;

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes All(double value) => new(Vector.Create(value));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes AllBits(ulong bits) => new(Vector.Create(bits).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Load(double* source) => new(Vector.Load(source));

    [MethodImpl(Compiled.Inline)]
    public static void Store(NativeLanes x, double* target) => x.v.Store(target);

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Gather(double* table, int* places) => new(
        Count == 2 ? Vector128.Create(table[places[0]], table[places[1]]).AsVector()
        : Count == 4 ? Vector256.Create(table[places[0]], table[places[1]], table[places[2]], table[places[3]]).AsVector()
        : Vector512.Create(
            table[places[0]], table[places[1]], table[places[2]], table[places[3]],
            table[places[4]], table[places[5]], table[places[6]], table[places[7]]).AsVector());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes operator +(NativeLanes x, NativeLanes y) => new(x.v + y.v);

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes operator -(NativeLanes x, NativeLanes y) => new(x.v - y.v);

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes operator *(NativeLanes x, NativeLanes y) => new(x.v * y.v);

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes operator /(NativeLanes x, NativeLanes y) => new(x.v / y.v);

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes operator &(NativeLanes x, NativeLanes y) =>
        new((x.v.As<double, ulong>() & y.v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes operator |(NativeLanes x, NativeLanes y) =>
        new((x.v.As<double, ulong>() | y.v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes operator ^(NativeLanes x, NativeLanes y) =>
        new((x.v.As<double, ulong>() ^ y.v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes MultiplyAdd(NativeLanes x, NativeLanes y, NativeLanes z) =>
        new(Vector.MultiplyAddEstimate(x.v, y.v, z.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Sqrt(NativeLanes x) => new(Vector.SquareRoot(x.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Abs(NativeLanes x) => new(Vector.Abs(x.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Floor(NativeLanes x) => new(Vector.Floor(x.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Min(NativeLanes x, NativeLanes y) => new(Vector.MinNative(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Max(NativeLanes x, NativeLanes y) => new(Vector.MaxNative(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Less(NativeLanes x, NativeLanes y) => new(Vector.LessThan<double>(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes LessOrEqual(NativeLanes x, NativeLanes y) =>
        new(Vector.LessThanOrEqual<double>(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Equal(NativeLanes x, NativeLanes y) => new(Vector.Equals<double>(x.v, y.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes Unless(NativeLanes x, NativeLanes mask) => new(Vector.AndNot(x.v, mask.v));

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes LoadBits(uint* source) => new(Vector.WidenLower(Vector.Load(source)).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes AddBits(NativeLanes x, NativeLanes y) =>
        new((x.v.As<double, ulong>() + y.v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes MultiplyBits(NativeLanes x, NativeLanes y) =>
        new((x.v.As<double, ulong>() * y.v.As<double, ulong>()).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes ShiftLeft(NativeLanes x, [ConstantExpected] byte bits) => new(x.v << bits);

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes ShiftRight(NativeLanes x, [ConstantExpected] byte bits) => new(x.v >>> bits);

    [MethodImpl(Compiled.Inline)]
    public static NativeLanes RotateLeft(NativeLanes x, [ConstantExpected] byte bits) =>
        new(((x.v.As<double, ulong>() << bits) | (x.v.As<double, ulong>() >>> (64 - bits))).As<ulong, double>());

    [MethodImpl(Compiled.Inline)]
    public static ulong Signs(NativeLanes x) =>
        Count == 2 ? x.v.AsVector128().ExtractMostSignificantBits()
        : Count == 4 ? x.v.AsVector256().ExtractMostSignificantBits()
        : x.v.AsVector512().ExtractMostSignificantBits();
}
