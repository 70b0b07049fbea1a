namespace VRNotebooks;

/// <summary>
/// Takes a comparison apart: a maximum is above a level if any of its terms is, and below it if all are.
/// </summary>
internal static class Comparisons
{
    private const int Deepest = 6, MostParts = 20_000;

    /// <summary>
    /// The same event, as ands and ors of comparisons with no minimum, maximum or absolute value on top.
    /// </summary>
    public static RandomVariable Expand(RandomVariable comparison)
    {
        int parts = 0;
        return Below(comparison.Operands[0], comparison.Operands[1], 0);

        RandomVariable Below(RandomVariable low, RandomVariable high, int depth)
        {
            if (depth < Deepest && ++parts < MostParts)
            {
                if (high.IsConstant && Unwrap(low, high) is var (inner, level, rising))
                    return rising ? Below(inner, level, depth + 1) : Below(level, inner, depth + 1);
                if (low.IsConstant && Unwrap(high, low) is var (other, bound, keeps))
                    return keeps ? Below(bound, other, depth + 1) : Below(other, bound, depth + 1);
                if (low.Operation is Operation.Min or Operation.Max)
                    return Join(Chain(low).Select(term => Below(term, high, depth + 1)), all: IsMaximum(low));
                if (high.Operation is Operation.Min or Operation.Max)
                    return Join(Chain(high).Select(term => Below(low, term, depth + 1)), all: !IsMaximum(high));
                if (low.Operation == Operation.Abs)
                    return Below(low.Operands[0], high, depth + 1) & Below(-high, low.Operands[0], depth + 1);
                if (high.Operation == Operation.Abs)
                    return Below(low, high.Operands[0], depth + 1) | Below(high.Operands[0], -low, depth + 1);
            }

            return RandomVariable.Apply(comparison.Operation, [low, high]);
        }
    }

    /// <summary>The distinct operands of a run of one operation, such as a + (b + c), from left to right.</summary>
    public static List<RandomVariable> Chain(RandomVariable node)
    {
        List<RandomVariable> terms = [];
        HashSet<RandomVariable> seen = [];
        Stack<RandomVariable> open = new([node]);
        while (open.TryPop(out RandomVariable? next))
        {
            if (!seen.Add(next))
                continue;
            if (next.Operation != node.Operation)
            {
                terms.Add(next);
                continue;
            }

            open.Push(next.Operands[1]);
            open.Push(next.Operands[0]);
        }

        return terms;
    }

    private static bool IsMaximum(RandomVariable node) => node.Operation == Operation.Max;

    private static RandomVariable Join(IEnumerable<RandomVariable> events, bool all) =>
        events.Aggregate((a, b) => all ? a & b : a | b);

    /// <summary>
    /// Moves a shift, a scaling or an exponential over to the level, where that uncovers a minimum, a maximum or an
    /// absolute value. The level is a constant, kept as a formula so that it keeps the mark of any parameter.
    /// </summary>
    private static (RandomVariable Inner, RandomVariable Level, bool Rising)? Unwrap(
        RandomVariable node, RandomVariable level)
    {
        bool rising = true;
        for (RandomVariable inner = node; ;)
        {
            switch (inner.Operation, inner.Operands)
            {
                case (Operation.Add or Operation.Multiply, [var x, var y])
                    when (x.IsConstant ? x : y) is { IsConstant: true, Number: not 0 } number:
                    if (inner.Operation == Operation.Add)
                        level -= number;
                    else
                        (level, rising) = (level / number, rising == number.Number > 0);
                    inner = x.IsConstant ? y : x;
                    break;
                case (Operation.Divide, [var x, { IsConstant: true, Number: not 0 } y]):
                    (inner, level, rising) = (x, level * y, rising == y.Number > 0);
                    break;
                case (Operation.Exp, [var x]) when level.Number > 0:
                    (inner, level) = (x, level.IsMarked ? MonteCarlo.Log(level) : Math.Log(level.Number));
                    break;
                default:
                    bool isKink = inner.Operation is Operation.Min or Operation.Max or Operation.Abs;
                    return isKink && !inner.Equals(node) ? (inner, level, rising) : null;
            }
        }
    }
}
