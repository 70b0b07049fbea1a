using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

[module: SkipLocalsInit]

namespace VRNotebooks;

/// <summary>
/// A vector of doubles. Kernels are written once against this and specialised by the compiler for
/// <see cref="WideLanes"/> and <see cref="NativeLanes"/>, or recorded by <see cref="TracedLanes"/>. Comparisons give
/// masks of all ones or all zeros.
/// </summary>
internal unsafe interface ILanes<TLanes> where TLanes : struct, ILanes<TLanes>
{
    static abstract int Count { get; }

    static abstract TLanes All(double value);
    static abstract TLanes AllBits(ulong bits);
    static abstract TLanes Load(double* source);
    static abstract void Store(TLanes x, double* target);

    /// <summary>The table's entries at <see cref="Count"/> places.</summary>
    static abstract TLanes Gather(double* table, int* places);

    static abstract TLanes operator +(TLanes x, TLanes y);
    static abstract TLanes operator -(TLanes x, TLanes y);
    static abstract TLanes operator *(TLanes x, TLanes y);
    static abstract TLanes operator /(TLanes x, TLanes y);
    static abstract TLanes operator &(TLanes x, TLanes y);
    static abstract TLanes operator |(TLanes x, TLanes y);
    static abstract TLanes operator ^(TLanes x, TLanes y);

    /// <summary>x y + z, rounded once where the processor can.</summary>
    static abstract TLanes MultiplyAdd(TLanes x, TLanes y, TLanes z);
    static abstract TLanes Sqrt(TLanes x);
    static abstract TLanes Abs(TLanes x);
    static abstract TLanes Floor(TLanes x);

    /// <summary>The processor's own minimum: which operand wins against a NaN is not defined.</summary>
    static abstract TLanes Min(TLanes x, TLanes y);

    /// <summary>The processor's own maximum: which operand wins against a NaN is not defined.</summary>
    static abstract TLanes Max(TLanes x, TLanes y);

    static abstract TLanes Less(TLanes x, TLanes y);
    static abstract TLanes LessOrEqual(TLanes x, TLanes y);
    static abstract TLanes Equal(TLanes x, TLanes y);

    /// <summary>x where the mask is clear, and 0 where it is set.</summary>
    static abstract TLanes Unless(TLanes x, TLanes mask);

    /// <summary>One bit a lane: its sign.</summary>
    static abstract ulong Signs(TLanes x);

    // These treat each lane as a 64-bit integer.
    static abstract TLanes LoadBits(uint* source);
    static abstract TLanes AddBits(TLanes x, TLanes y);
    static abstract TLanes MultiplyBits(TLanes x, TLanes y);
    static abstract TLanes ShiftLeft(TLanes x, [ConstantExpected] byte bits);
    static abstract TLanes ShiftRight(TLanes x, [ConstantExpected] byte bits);
    static abstract TLanes RotateLeft(TLanes x, [ConstantExpected] byte bits);
}

/// <summary>How kernels are compiled.</summary>
internal static class Compiled
{
    /// <summary>
    /// A loop that is optimised at its first call, so that a notebook's first run is as fast as its second.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
