namespace VRNotebooks;

/// <summary>Scale times a step's result, plus Shift. Once buffers are assigned, Source is a buffer.</summary>
internal readonly record struct Value(int Source, double Scale = 1, double Shift = -0.0)
{
    /// <summary>The source of a constant, which reads as zeros.</summary>
    public const int None = -1;

    public bool IsConstant => Source == None;

    public bool IsBare => !IsConstant && Scale == 1 && Shift == 0;

    // -1 times 0 is -0, which leaves every shift as it is, a -0 included.
    public static Value Constant(double number) => new(None, -1, number);
}

/// <summary>One pass over a block.</summary>
internal sealed record Step(Operation Operation, Value[] Operands, int Coordinate = 0, ScalarFunction? Function = null)
{
    public int Target { get; set; }

    public bool Equals(Step? other) =>
        other is not null && Operation == other.Operation && Coordinate == other.Coordinate
        && ReferenceEquals(Function, other.Function) && Operands.AsSpan().SequenceEqual(other.Operands);

    public override int GetHashCode()
    {
        HashCode hash = default;
        hash.Add(((int)Operation, Coordinate));
        foreach (Value operand in Operands)
            hash.Add(operand);
        return hash.ToHashCode();
    }
}

/// <summary>Compiled formulas: steps over numbered buffers, of which the first hold the outputs.</summary>
internal sealed record Routine(Step[] Steps, int Outputs, int Buffers);
