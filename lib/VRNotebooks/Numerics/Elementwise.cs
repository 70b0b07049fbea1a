using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>Applies one operation to a block, on the widest vectors that the processor has.</summary>
internal static unsafe class Elementwise
{
    /// <summary>
    /// Reads and writes whole vectors, so each buffer needs room for <paramref name="count"/> rounded up to 8, and
    /// an operand for 16 more, which are read ahead and not used. Only the operations of <see cref="Arithmetic"/> may
    /// write over an operand.
    /// </summary>
    [MethodImpl(Compiled.Inline)]
    public static void Apply(Operation operation, in Operand x, in Operand y, in Operand z, double* target, int count)
    {
        if (Vector512.IsHardwareAccelerated)
            Elementwise<WideLanes>.Apply(operation, x, y, z, target, count);
        else
            Elementwise<NativeLanes>.Apply(operation, x, y, z, target, count);
    }

    /// <summary>The operation on single numbers, so that constants fold to what the kernels would give.</summary>
    public static double Apply(Operation operation, double x, double y = 0, double z = 0)
    {
        double* zeros = stackalloc double[24];
        new Span<double>(zeros, 24).Clear();
        double* result = stackalloc double[8];
        Apply(operation, new(zeros, -1, x), new(zeros, -1, y), new(zeros, -1, z), result, 1);
        return result[0];
    }
}

/// <summary>One loop for each number of operands, specialised by the operation's struct.</summary>
internal static unsafe class Elementwise<T> where T : struct, ILanes<T>
{
    [MethodImpl(Compiled.Kernel)]
    public static void Apply(Operation operation, in Operand x, in Operand y, in Operand z, double* target, int count)
    {
        switch (operation)
        {
            case Operation.Copy: Unary<Arithmetic.Copy>(x, target, count); break;
            case Operation.Sqrt: Unary<Arithmetic.Sqrt>(x, target, count); break;
            case Operation.Abs: Unary<Arithmetic.Abs>(x, target, count); break;
            case Operation.Floor: Unary<Arithmetic.Floor>(x, target, count); break;
            case Operation.Not: Unary<Arithmetic.Not>(x, target, count); break;
            case Operation.Exp: Staged<Exponentials.Exp>(x, target, count); break;
            case Operation.ExpM1: Restricted<Exponentials.ExpM1>(x, target, count); break;
            case Operation.Log: Staged<Exponentials.Log>(x, target, count); break;
            case Operation.Log1P: Restricted<Exponentials.Log1P>(x, target, count); break;
            case Operation.Sin: Restricted<Trigonometry.Sin>(x, target, count); break;
            case Operation.Cos: Restricted<Trigonometry.Cos>(x, target, count); break;
            case Operation.NormalQuantile: Gaussian<T>.Quantile(x, target, count); break;
            case Operation.Phi: Gaussian<T>.Distribution(x, target, count); break;
            case Operation.Add: Binary<Arithmetic.Add>(x, y, target, count); break;
            case Operation.Multiply: Binary<Arithmetic.Multiply>(x, y, target, count); break;
            case Operation.Divide: Binary<Arithmetic.Divide>(x, y, target, count); break;
            case Operation.Weigh: Binary<Arithmetic.Weigh>(x, y, target, count); break;
            case Operation.Min: Binary<Arithmetic.Min>(x, y, target, count); break;
            case Operation.Max: Binary<Arithmetic.Max>(x, y, target, count); break;
            case Operation.Less: Binary<Arithmetic.Less>(x, y, target, count); break;
            case Operation.LessOrEqual: Binary<Arithmetic.LessOrEqual>(x, y, target, count); break;
            case Operation.Equal: Binary<Arithmetic.Equal>(x, y, target, count); break;
            case Operation.And: Binary<Arithmetic.And>(x, y, target, count); break;
            case Operation.Or: Binary<Arithmetic.Or>(x, y, target, count); break;
            case Operation.If: If(x, y, z, target, count); break;
            default: throw new ArgumentOutOfRangeException(nameof(operation));
        }
    }

    [MethodImpl(Compiled.Kernel)]
    public static void Restricted<TFunction>(in Operand x, double* target, int count)
        where TFunction : struct, IRestricted
    {
        T scale = T.All(x.Scale), shift = T.All(x.Shift), covered = T.AllBits(ulong.MaxValue);
        double* source = x.Data;
        for (nint i = 0; i < count; i += T.Count)
        {
            T value = T.MultiplyAdd(T.Load(source + i), scale, shift);
            covered &= TFunction.Covers(value);
            T.Store(TFunction.Apply(value), target + i);
        }

        if (BitOperations.PopCount(T.Signs(covered)) < T.Count)
            Repair<TFunction>(x, target, count);
    }

    /// <summary>The same, with three vectors under way: one is read, one begun and one ended in each turn.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void Staged<TFunction>(in Operand x, double* target, int count) where TFunction : struct, IStaged
    {
        T scale = T.All(x.Scale), shift = T.All(x.Shift);
        double* source = x.Data;
        T read = T.MultiplyAdd(T.Load(source), scale, shift);
        T covered = T.AllBits(ulong.MaxValue), coveredNext = TFunction.Covers(read);
        (T, T, T) begun = TFunction.Begin(read);
        read = T.MultiplyAdd(T.Load(source + T.Count), scale, shift);
        for (nint i = 0, end = count; i < end; i += T.Count)
        {
            covered &= coveredNext;
            coveredNext = TFunction.Covers(read);
            (T, T, T) begunNext = TFunction.Begin(read);
            read = T.MultiplyAdd(T.Load(source + i + 2 * T.Count), scale, shift);
            T.Store(TFunction.End(begun), target + i);
            begun = begunNext;
        }

        if (BitOperations.PopCount(T.Signs(covered)) < T.Count)
            Repair<TFunction>(x, target, count);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Repair<TFunction>(in Operand x, double* target, int count) where TFunction : struct, IRestricted
    {
        for (int i = 0; i < count; i++)
        {
            if (T.Signs(TFunction.Covers(T.All(x[i]))) == 0)
                target[i] = TFunction.Otherwise(x[i]);
        }
    }

    [MethodImpl(Compiled.Kernel)]
    private static void Unary<TFunction>(in Operand x, double* target, int count) where TFunction : struct, IUnary
    {
        T scale = T.All(x.Scale), shift = T.All(x.Shift);
        double* source = x.Data;
        for (nint i = 0; i < count; i += T.Count)
            T.Store(TFunction.Apply(T.MultiplyAdd(T.Load(source + i), scale, shift)), target + i);
    }

    [MethodImpl(Compiled.Kernel)]
    private static void Binary<TFunction>(in Operand x, in Operand y, double* target, int count)
        where TFunction : struct, IBinary
    {
        T xScale = T.All(x.Scale), xShift = T.All(x.Shift), yScale = T.All(y.Scale), yShift = T.All(y.Shift);
        double* left = x.Data, right = y.Data;
        for (nint i = 0; i < count; i += T.Count)
        {
            T first = T.MultiplyAdd(T.Load(left + i), xScale, xShift);
            T second = T.MultiplyAdd(T.Load(right + i), yScale, yShift);
            T.Store(TFunction.Apply(first, second), target + i);
        }
    }

    [MethodImpl(Compiled.Kernel)]
    private static void If(Operand condition, Operand then, Operand otherwise, double* target, int count)
    {
        for (nint i = 0; i < count; i += T.Count)
            T.Store(Arithmetic.Select(Arithmetic.IsZero(Read(condition, i)), Read(otherwise, i), Read(then, i)), target + i);

        [MethodImpl(Compiled.Inline)]
        static T Read(Operand x, nint i) => T.MultiplyAdd(T.Load(x.Data + i), T.All(x.Scale), T.All(x.Shift));
    }
}
