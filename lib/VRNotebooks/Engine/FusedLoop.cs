using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>Generated code that does the work of several steps on a full block. Threads share it.</summary>
internal sealed unsafe class FusedLoop(Stretch stretch, Loop code)
{
    private readonly int[] slots = [.. stretch.Slots];
    private readonly double[] numbers = [.. stretch.Numbers];
    private readonly int? coordinate =
        Array.Find(stretch.Steps, step => step.Operation == Operation.Coordinate)?.Coordinate;

    /// <summary>How many steps it stands for.</summary>
    public int Length { get; } = stretch.Steps.Length;

    [MethodImpl(Compiled.Kernel)]
    public void Run(double* buffers, Streams streams, in Block block)
    {
        ulong* states = stackalloc ulong[Xoshiro.Words];
        if (coordinate is { } drawn)
            Xoshiro.Seed(Design.StreamOf(streams, drawn, block), states);
        fixed (int* slot = slots)
        fixed (double* number = numbers)
            code(buffers, slot, number, states);
    }
}
