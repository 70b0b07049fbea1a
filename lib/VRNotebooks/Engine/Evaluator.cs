using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VRNotebooks;

/// <summary>One thread's buffers, and the loop that runs a routine over a block in them.</summary>
internal sealed unsafe class Evaluator : IDisposable
{
    private readonly Routine routine;
    private readonly Design design;
    private readonly Streams streams;
    private readonly SimulationSteps simulations;

    // Buffer -1, before the others, holds the zeros that constants read.
    private readonly double* buffers;

    public Evaluator(Routine routine, Design design, Streams streams, Job? job = null)
    {
        simulations = new(job);
        (this.routine, this.design, this.streams) = (routine, design, streams);
        nuint bytes = (nuint)(routine.Buffers + 1) * Block.Stride * sizeof(double);
        buffers = (double*)NativeMemory.AlignedAlloc(bytes, 64) + Block.Stride;
        NativeMemory.Clear(Buffer(Value.None), bytes);
    }

    /// <summary>For each step, the fused loop that starts at it, if any.</summary>
    public FusedLoop?[]? Loops { get; init; }

    /// <summary>The outputs at the block's points and then at their partners; valid until the next call.</summary>
    [MethodImpl(Compiled.Kernel)]
    public Columns Evaluate(in Block block)
    {
        int count = block.Points * design.EvaluationsAPoint;
        FusedLoop?[]? loops = count == Block.Size ? Loops : null;
        Step[] steps = routine.Steps;
        for (int i = 0; i < steps.Length; i++)
        {
            if (loops?[i] is { } loop)
            {
                loop.Run(buffers, streams, block);
                i += loop.Length - 1;
                continue;
            }

            Step step = steps[i];
            Value[] operands = step.Operands;
            double* target = Buffer(step.Target);
            if (step.Operation == Operation.Coordinate)
            {
                design.Fill(streams, step.Coordinate, block, target);
            }
            else if (step.Function is { } function)
            {
                if (SimulationOutput.Of(function) is { } output)
                    simulations.Apply(step, output, Array.ConvertAll(operands, Read), target, count);
                else
                    function.Apply(Array.ConvertAll(operands, Read), target, count);
            }
            else
            {
                // An operation of one or two operands ignores the repeats.
                Value first = operands[0], middle = operands[operands.Length / 2], last = operands[^1];
                Elementwise.Apply(step.Operation, Read(first), Read(middle), Read(last), target, count);
            }
        }

        return new(new Span<double>(buffers, routine.Outputs * Block.Stride), count);
    }

    /// <summary>Replaces the first values of an output by their averages with their partners.</summary>
    public void AveragePairs(int output, int points)
    {
        double* values = Buffer(output);
        Elementwise.Apply(Operation.Add, new(values, 0.5), new(values + points, 0.5), default, values, points);
    }

    public void Dispose() => NativeMemory.AlignedFree(Buffer(Value.None));

    [MethodImpl(Compiled.Inline)]
    private double* Buffer(int index) => buffers + (nint)index * Block.Stride;

    [MethodImpl(Compiled.Inline)]
    private Operand Read(Value value) => new(Buffer(value.Source), value.Scale, value.Shift);
}
