using System.Text;

namespace VRNotebooks;

/// <summary>
/// Consecutive steps as one loop, in which a result stays in a register unless a later step needs it. The code reads
/// its buffers' numbers and its constants from lists, so it serves every stretch of the same shape.
/// </summary>
internal sealed class Stretch
{
    private readonly bool[] isStored;

    /// <param name="steps">Steps of arithmetic, and at most one that draws a coordinate.</param>
    /// <param name="isStored">Whether each one's result is read after the loop.</param>
    public Stretch(Step[] steps, bool[] isStored)
    {
        (Steps, this.isStored) = (steps, isStored);
        StringBuilder shape = new();
        for (int i = 0; i < steps.Length; i++)
        {
            shape.Append((char)steps[i].Operation).Append((char)(isStored[i] ? 1 + SlotOf(steps[i].Target) : 0));
            shape.Append(IsSquare(steps[i]) ? '2' : '1');
            foreach (Value operand in steps[i].Operands)
            {
                int writer = WriterOf(operand, i);
                int source = operand.IsConstant ? 0 : writer >= 0 ? writer : steps.Length + SlotOf(operand.Source);
                shape.Append((char)FormOf(operand)).Append((char)source);
                Numbers.AddRange(operand.Scale, operand.Shift);
            }
        }

        Shape = shape.Append((char)steps.Length).ToString();
    }

    /// <summary>What an operand's scale and shift come to. Each form rounds as the whole multiply-add would.</summary>
    private enum Form { Constant, Bare, Scaled, Shifted, Both }

    public Step[] Steps { get; }

    /// <summary>Stretches with equal shapes have the same code.</summary>
    public string Shape { get; }

    /// <summary>The buffers that the code reads or writes.</summary>
    public List<int> Slots { get; } = [];

    /// <summary>The scale and shift of each operand.</summary>
    public List<double> Numbers { get; } = [];

    /// <summary>
    /// The kernel of an operation that is worth fusing; null for any other, which stays a step of its own. A function
    /// such as exp keeps the processor busy by itself, and is slower in a longer loop.
    /// </summary>
    public static Func<TracedLanes[], TracedLanes>? KernelOf(Operation operation) => operation switch
    {
        Operation.Copy => x => x[0],
        Operation.Sqrt => x => Arithmetic.Sqrt.Apply(x[0]),
        Operation.Abs => x => Arithmetic.Abs.Apply(x[0]),
        Operation.Floor => x => Arithmetic.Floor.Apply(x[0]),
        Operation.Not => x => Arithmetic.Not.Apply(x[0]),
        Operation.Add => x => Arithmetic.Add.Apply(x[0], x[1]),
        Operation.Multiply => x => Arithmetic.Multiply.Apply(x[0], x[1]),
        Operation.Divide => x => Arithmetic.Divide.Apply(x[0], x[1]),
        Operation.Weigh => x => Arithmetic.Weigh.Apply(x[0], x[1]),
        Operation.Min => x => Arithmetic.Min.Apply(x[0], x[1]),
        Operation.Max => x => Arithmetic.Max.Apply(x[0], x[1]),
        Operation.Less => x => Arithmetic.Less.Apply(x[0], x[1]),
        Operation.LessOrEqual => x => Arithmetic.LessOrEqual.Apply(x[0], x[1]),
        Operation.Equal => x => Arithmetic.Equal.Apply(x[0], x[1]),
        Operation.And => x => Arithmetic.And.Apply(x[0], x[1]),
        Operation.Or => x => Arithmetic.Or.Apply(x[0], x[1]),
        Operation.If => x => Arithmetic.Select(Arithmetic.IsZero(x[0]), x[2], x[1]),
        _ => null,
    };

    /// <summary>Generates the code, for vectors of 4 or 8 lanes.</summary>
    public Loop Write(int width)
    {
        LoopWriter writer = new(width);
        TracedLanes[][] results = new TracedLanes[Steps.Length][];
        int number = 0;
        foreach ((int i, Step step) in Steps.Index())
        {
            TracedLanes[][] operands = Array.ConvertAll(step.Operands, operand => Read(operand, WriterOf(operand, i)));
            if (IsSquare(step))
                operands[1] = operands[0];
            results[i] = ForBoth(copy => step.Operation == Operation.Coordinate
                ? Draw(writer, firstGenerator: copy * width % Xoshiro.Generators)
                : writer.Compute(KernelOf(step.Operation)!(Array.ConvertAll(operands, operand => operand[copy]))));
            for (int copy = 0; isStored[i] && copy < results[i].Length; copy++)
                writer.Store(results[i][copy], SlotOf(step.Target), copy);
        }

        return writer.Finish();

        TracedLanes[] Read(Value operand, int source)
        {
            Form form = FormOf(operand);
            int scale = number++, shift = number++;
            TracedLanes[] x = form == Form.Constant ? []
                : source >= 0 ? results[source]
                : ForBoth(copy => writer.Load(SlotOf(operand.Source), copy));
            TracedLanes a = writer.Number(scale), b = writer.Number(shift);
            return ForBoth(copy => form switch
            {
                Form.Constant => b,
                Form.Bare => x[copy],
                Form.Scaled => x[copy] * a,
                Form.Shifted => x[copy] + b,
                _ => TracedLanes.MultiplyAdd(x[copy], a, b),
            });
        }
    }

    /// <summary>A turn of the loop takes two vectors.</summary>
    private static TracedLanes[] ForBoth(Func<int, TracedLanes> ofCopy) => [ofCopy(0), ofCopy(1)];

    private static TracedLanes Draw(LoopWriter writer, int firstGenerator)
    {
        int[] places = [.. Enumerable.Range(0, 4).Select(word => firstGenerator + word * Xoshiro.Generators)];
        TracedLanes[] state = Array.ConvertAll(places, writer.Carried);
        TracedLanes uniform = writer.Compute(Xoshiro.Next(ref state[0], ref state[1], ref state[2], ref state[3]));
        for (int word = 0; word < places.Length; word++)
            writer.Carry(state[word], places[word]);
        return uniform;
    }

    private static bool IsSquare(Step step) =>
        step is { Operation: Operation.Multiply, Operands: [var x, var y] } && x == y && FormOf(x) == FormOf(y);

    private static Form FormOf(Value operand)
    {
        bool isShifted = operand.Shift != 0 || !double.IsNegative(operand.Shift);
        return operand.IsConstant ? Form.Constant
            : operand.Scale == 1 ? (isShifted ? Form.Shifted : Form.Bare)
            : (isShifted ? Form.Both : Form.Scaled);
    }

    /// <summary>The step of this stretch whose result another one reads; -1 if it was there before.</summary>
    private int WriterOf(Value operand, int reader)
    {
        int writer = reader - 1;
        while (writer >= 0 && Steps[writer].Target != operand.Source)
            writer--;
        return writer;
    }

    private int SlotOf(int buffer)
    {
        if (!Slots.Contains(buffer))
            Slots.Add(buffer);
        return Slots.IndexOf(buffer);
    }
}
