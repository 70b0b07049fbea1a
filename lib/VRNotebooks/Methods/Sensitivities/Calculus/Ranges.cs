namespace VRNotebooks;

/// <summary>Bounds on each node, by interval arithmetic, over all the values that its inputs are ever drawn at.</summary>
internal sealed class Ranges
{
    // No standard normal is drawn beyond this.
    private const double Furthest = 8.3;

    private static readonly Enclosure Anything = new(double.NegativeInfinity, double.PositiveInfinity);

    private readonly NodeMap<Enclosure> ranges = new(Enclose);

    public Enclosure this[RandomVariable node] => ranges[node];

    /// <summary>1 or -1 if the node is surely always positive or always negative; else 0.</summary>
    public int Sign(RandomVariable node) => Sign(ranges[node]);

    private static int Sign(Enclosure range) => range.Low > 0 ? 1 : range.High < 0 ? -1 : 0;

    private static Enclosure Enclose(RandomVariable node, Enclosure[] operands)
    {
        if (node.IsConstant)
            return new(node.Number, node.Number);
        if (node.Law is { } law)
            return Drawn(law);
        if (Slopes.IsOpaque(node))
            return Formula.IsEvent(node) ? new(0, 1) : Anything;

        Enclosure x = operands[0];
        if (node is { Operation: Operation.Multiply, Operands: [var one, var other] } && one.Equals(other))
            operands[0] = operands[1] = Enclosure.Apply(Operation.Abs, [x]);

        Enclosure range = Elementary.NameOf(node) switch
        {
            nameof(Math.Pow) when x.Low >= 0 => new(0, double.PositiveInfinity),
            nameof(Math.Cosh) => new(1, double.PositiveInfinity),
            _ when Elementary.Of(node) is { Inverse: not null } => Between(ValueAt(x.Low), ValueAt(x.High)),
            _ => Enclosure.Apply(node.Operation, operands),
        };

        // Along a path of many steps the bounds underflow, but a sign is kept.
        int sign = node.Operation switch
        {
            Operation.Exp => 1,
            Operation.Multiply or Operation.Weigh or Operation.Divide => Sign(operands[0]) * Sign(operands[1]),
            _ => Elementary.IsPower(node) && x.Low > 0 ? 1 : 0,
        };
        return sign > 0 ? range with { Low = Math.Max(range.Low, double.Epsilon) }
            : sign < 0 ? range with { High = Math.Min(range.High, -double.Epsilon) }
            : range;

        double ValueAt(double argument) => NodeMap.Rebuilt(node, [argument]).Number;
    }

    /// <summary>A continuous law never gives the ends of its support.</summary>
    private static Enclosure Drawn(Law law)
    {
        if (law.IsDiscrete)
            return new(law.Lower, law.Upper);

        double low = double.IsFinite(law.Lower) ? Math.BitIncrement(law.Lower) : law.FromNormal(-Furthest).Number;
        double high = double.IsFinite(law.Upper) ? Math.BitDecrement(law.Upper) : law.FromNormal(Furthest).Number;
        return Between(low, high);
    }

    private static Enclosure Between(double low, double high) => low <= high ? new(low, high) : Anything;
}
