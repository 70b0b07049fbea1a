namespace VRNotebooks;

/// <summary>
/// What a formula can do over a box of points, found by interval arithmetic and without drawing. It errs on the safe
/// side: the bounds may be too wide, and a branch may be suspected that is never taken.
/// </summary>
/// <param name="Low">A bound below its values.</param>
/// <param name="High">A bound above them.</param>
/// <param name="MayBranch">Whether it may have a jump or a kink in the box.</param>
internal readonly record struct Enclosure(double Low, double High, bool MayBranch = false)
{
    private static Enclosure Anything => new(double.NegativeInfinity, double.PositiveInfinity);

    private static Enclosure Undecided => new(0, 1, MayBranch: true);

    private bool IsZero => Low == 0 && High == 0;

    private bool HoldsZero => Low <= 0 && High >= 0;

    /// <summary>That of one of a routine's outputs, given the range of each coordinate.</summary>
    public static Enclosure Of(Routine routine, int output, Func<int, Enclosure> coordinate)
    {
        Enclosure[] buffers = new Enclosure[routine.Buffers];
        foreach (Step step in routine.Steps)
        {
            buffers[step.Target] = step.Operation == Operation.Coordinate
                ? coordinate(step.Coordinate)
                : step.Function is { IsMonotone: true } function ? Apply(function, Array.ConvertAll(step.Operands, Read))
                : Apply(step.Operation, Array.ConvertAll(step.Operands, Read));
        }

        return buffers[output];

        Enclosure Read(Value value)
        {
            if (value.IsConstant)
                return new(value.Shift, value.Shift);
            Enclosure source = buffers[value.Source];
            Enclosure moved = Spanning(source.Low * value.Scale + value.Shift, source.High * value.Scale + value.Shift);
            return moved with { MayBranch = source.MayBranch };
        }
    }

    private static Enclosure Apply(ScalarFunction monotone, Enclosure[] operands)
    {
        (Enclosure x, Enclosure last) = (operands[0], operands[^1]);
        if (operands.Length > 1 && last.Low != last.High)
            return Anything with { MayBranch = true };

        Enclosure result = x is { Low: < 0, High: >= 0 }
            ? Spanning(At(x.Low), At(-0.0), At(0), At(x.High))
            : Spanning(At(x.Low), At(x.High));
        bool mayBranch = x.MayBranch || monotone.Range != ValueRange.Continuous;
        return result with { MayBranch = mayBranch && result.Low != result.High };

        double At(double value) => monotone.Invoke([value, last.Low]);
    }

    /// <summary>That of one operation.</summary>
    public static Enclosure Apply(Operation operation, Enclosure[] operands)
    {
        if (operation == Operation.If && (operands[0].IsZero || !operands[0].HoldsZero))
            return operands[0].IsZero ? operands[2] : operands[1];

        Enclosure result = Bound(operation, operands[0], operands[operands.Length / 2], operands[^1]);
        bool mayBranch = result.MayBranch || Array.Exists(operands, operand => operand.MayBranch);
        return result with { MayBranch = mayBranch && result.Low != result.High };
    }

    private static Enclosure Bound(Operation operation, Enclosure x, Enclosure y, Enclosure z) => operation switch
    {
        Operation.Copy => x,
        Operation.Add => Spanning(x.Low + y.Low, x.High + y.High),
        Operation.Multiply or Operation.Weigh => Product(x, y),
        Operation.Divide => y.HoldsZero ? Anything : Product(x, new(1 / y.High, 1 / y.Low)),
        Operation.Min => new(Math.Min(x.Low, y.Low), Math.Min(x.High, y.High), Overlap(x, y)),
        Operation.Max => new(Math.Max(x.Low, y.Low), Math.Max(x.High, y.High), Overlap(x, y)),
        Operation.Abs when x.HoldsZero => new(0, Math.Max(-x.Low, x.High), MayBranch: true),
        Operation.Floor => new(Math.Floor(x.Low), Math.Floor(x.High), MayBranch: true),
        Operation.Less => Truth(always: x.High < y.Low, never: x.Low >= y.High),
        Operation.LessOrEqual => Truth(always: x.High <= y.Low, never: x.Low > y.High),
        Operation.Equal => Truth(always: x.Low == y.High && x.High == y.Low, never: x.High < y.Low || y.High < x.Low),
        Operation.And => Truth(always: !x.HoldsZero && !y.HoldsZero, never: x.IsZero || y.IsZero),
        Operation.Or => Truth(always: !x.HoldsZero || !y.HoldsZero, never: x.IsZero && y.IsZero),
        Operation.Not => Truth(always: x.IsZero, never: !x.HoldsZero),
        Operation.If => Spanning(y.Low, y.High, z.Low, z.High) with { MayBranch = true },
        Operation.Sin or Operation.Cos => new(-1, 1),

        // These are monotone.
        Operation.Abs or Operation.Sqrt or Operation.Exp or Operation.ExpM1 or Operation.Log or Operation.Log1P
            or Operation.NormalQuantile or Operation.Phi =>
            Spanning(Elementwise.Apply(operation, x.Low), Elementwise.Apply(operation, x.High)),

        // A function of the user's own can do anything.
        _ => Anything with { MayBranch = true },
    };

    private static Enclosure Product(Enclosure x, Enclosure y) => x.IsZero || y.IsZero
        ? default
        : Spanning(x.Low * y.Low, x.Low * y.High, x.High * y.Low, x.High * y.High);

    private static Enclosure Truth(bool always, bool never) => always ? new(1, 1) : never ? default : Undecided;

    private static bool Overlap(Enclosure x, Enclosure y) => x.Low < y.High && y.Low < x.High;

    private static Enclosure Spanning(params ReadOnlySpan<double> values)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (double value in values)
        {
            low = Math.Min(low, value);
            high = Math.Max(high, value);
        }

        return double.IsNaN(low) ? Anything : new(low, high);
    }
}
