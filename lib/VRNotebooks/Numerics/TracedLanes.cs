using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>One vector instruction, and those that give its operands.</summary>
/// <param name="name">The member of <see cref="ILanes{TLanes}"/> that asked for it.</param>
/// <param name="operands">Its vector operands.</param>
/// <param name="bits">A constant's bits, or the length of a shift.</param>
internal sealed class Instruction(string name, Instruction[] operands, ulong bits = 0)
{
    public string Name { get; } = name;

    public Instruction[] Operands { get; } = operands;

    public ulong Bits { get; } = bits;

    /// <summary>The code that fetches it, if it comes from outside the kernel.</summary>
    public Action? Fetch { get; init; }

    /// <summary>Where its result is, once a <see cref="LoopWriter"/> has written it.</summary>
    public LocalBuilder? Result { get; set; }
}

/// <summary>
/// Lanes that compute nothing, and record what is done to them. A kernel that is applied to them yields its own
/// instructions, so generated code needs no second copy of any formula, and rounds as the kernel does.
/// </summary>
internal readonly unsafe struct TracedLanes(Instruction instruction) : ILanes<TracedLanes>
{
    public Instruction Instruction { get; } = instruction;

    public static TracedLanes All(double value) => AllBits(BitConverter.DoubleToUInt64Bits(value));
    public static TracedLanes AllBits(ulong bits) => Record([], bits);

    public static TracedLanes operator +(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes operator -(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes operator *(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes operator /(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes operator &(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes operator |(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes operator ^(TracedLanes x, TracedLanes y) => Record([x, y]);

    public static TracedLanes MultiplyAdd(TracedLanes x, TracedLanes y, TracedLanes z) => Record([x, y, z]);
    public static TracedLanes Sqrt(TracedLanes x) => Record([x]);
    public static TracedLanes Abs(TracedLanes x) => Record([x]);
    public static TracedLanes Floor(TracedLanes x) => Record([x]);
    public static TracedLanes Min(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes Max(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes Less(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes LessOrEqual(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes Equal(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes Unless(TracedLanes x, TracedLanes mask) => Record([x, mask]);
    public static TracedLanes AddBits(TracedLanes x, TracedLanes y) => Record([x, y]);
    public static TracedLanes ShiftLeft(TracedLanes x, [ConstantExpected] byte bits) => Record([x], bits);
    public static TracedLanes ShiftRight(TracedLanes x, [ConstantExpected] byte bits) => Record([x], bits);
    public static TracedLanes RotateLeft(TracedLanes x, [ConstantExpected] byte bits) => Record([x], bits);

    // A kernel that needs any of these is not traced, and stays a step of its own.
    public static int Count => throw new NotSupportedException();
    public static TracedLanes Load(double* source) => throw new NotSupportedException();
    public static void Store(TracedLanes x, double* target) => throw new NotSupportedException();
    public static TracedLanes Gather(double* table, int* places) => throw new NotSupportedException();
    public static ulong Signs(TracedLanes x) => throw new NotSupportedException();
    public static TracedLanes LoadBits(uint* source) => throw new NotSupportedException();
    public static TracedLanes MultiplyBits(TracedLanes x, TracedLanes y) => throw new NotSupportedException();

    private static TracedLanes Record(TracedLanes[] operands, ulong bits = 0, [CallerMemberName] string name = "") =>
        new(new(name, Array.ConvertAll(operands, operand => operand.Instruction), bits));
}
