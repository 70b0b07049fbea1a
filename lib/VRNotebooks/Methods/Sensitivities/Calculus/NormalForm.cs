using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// Rewrites a formula so that its jumps show. A condition becomes ands and ors of plain comparisons, however it was
/// written; and a choice whose branches meet, as in If(x &gt; k, x - k, 0), becomes the kink that it is.
/// </summary>
internal sealed class NormalForm
{
    // Comparing each running maximum of a path makes a comparison for every pair of steps. Beyond this, they stay whole.
    private const int MostNewNodes = 200_000;

    private readonly SharedNodes shared;
    private readonly NodeMap<RandomVariable> forms;
    private int newNodes;

    public NormalForm(SharedNodes shared)
    {
        this.shared = shared;
        forms = new((node, operands) =>
            node.Detail is Differentiation earlier ? this[earlier.Result]
            : shared[node.IsConstant ? node : Rewrite(shared[NodeMap.Rebuilt(node, operands)])]);
    }

    public RandomVariable this[RandomVariable formula] => forms[formula];

    private static bool IsEvent(RandomVariable node) => Formula.IsEvent(node) || node.Is(0) || node.Is(1);

    private static RandomVariable Both(RandomVariable x, RandomVariable y) =>
        x.Is(1) || y.Is(0) ? y : y.Is(1) || x.Is(0) ? x : x & y;

    private static RandomVariable Either(RandomVariable x, RandomVariable y) =>
        x.Is(0) || y.Is(1) ? y : y.Is(0) || x.Is(1) ? x : x | y;

    private RandomVariable Rewrite(RandomVariable node) => (node.Operation, node.Operands) switch
    {
        (Operation.Less or Operation.LessOrEqual, _) => Expanded(node),
        (Operation.Equal, [var x, var y]) => Equality(x, y) ?? node,
        (Operation.Not, [var x]) => !Condition(x),
        (Operation.And, [var x, var y]) => Both(Condition(x), Condition(y)),
        (Operation.Or, [var x, var y]) => Either(Condition(x), Condition(y)),
        (Operation.Min, [var x, var y]) when IsEvent(x) && IsEvent(y) => Both(x, y),
        (Operation.Max, [var x, var y]) when IsEvent(x) && IsEvent(y) => Either(x, y),
        (Operation.Add, [var one, { Operation: Operation.Multiply, Operands: [var x, var sign] }])
            when one.Is(1) && sign.Is(-1) && IsEvent(x) => !x,
        (Operation.Multiply, [var x, var y]) => Product(x, y) ?? Product(y, x) ?? node,
        (Operation.If, [var condition, var x, var y]) => Choice(Condition(condition), x, y),
        _ => node,
    };

    /// <summary>A number that is used as a condition holds where it is not 0.</summary>
    private RandomVariable Condition(RandomVariable x) => IsEvent(x) ? x : !(Equality(x, 0) ?? x == 0);

    /// <summary>An equality with a maximum can hold on a whole region, whose borders are comparisons.</summary>
    private RandomVariable? Equality(RandomVariable x, RandomVariable y)
    {
        RandomVariable atMost = shared[RandomVariable.Apply(Operation.LessOrEqual, [x, y])];
        RandomVariable expanded = Expanded(atMost);
        return expanded.Equals(atMost) ? null : Both(expanded, Expanded(RandomVariable.Apply(Operation.LessOrEqual, [y, x])));
    }

    private RandomVariable Expanded(RandomVariable comparison)
    {
        if (comparison.IsConstant || newNodes > MostNewNodes)
            return comparison;

        int before = shared.Count;
        RandomVariable expanded = shared[Comparisons.Expand(comparison)];
        if (!Formula.IsLogical(expanded))
            return expanded;

        newNodes += shared.Count - before;
        return shared[Simplified(expanded)];

        // The depth is that to which the comparison was expanded, which is small.
        static RandomVariable Simplified(RandomVariable node) => node.Operation switch
        {
            Operation.And => Comparisons.Chain(node).Select(Simplified).Aggregate(Both),
            Operation.Or => Comparisons.Chain(node).Select(Simplified).Aggregate(Either),
            _ => node,
        };
    }

    /// <summary>Null unless the second factor is an event, or a multiple of one, and something comes of that.</summary>
    private RandomVariable? Product(RandomVariable x, RandomVariable y)
    {
        if (!IsEvent(y))
            return Factors(y) is var (scale, hit) && Kinked(x, hit, holds: true) is { } kink ? scale * kink : null;
        if (IsEvent(x))
            return Both(x, y);
        return Kinked(x, y, holds: true) ?? (Factors(x) is var (value, earlier) ? value * Both(earlier, y) : null);

        static (RandomVariable Value, RandomVariable Event)? Factors(RandomVariable node) =>
            node is not { Operation: Operation.Multiply, Operands: [var a, var b] } ? null
            : Formula.IsEvent(b) ? (a, b)
            : Formula.IsEvent(a) ? (b, a)
            : null;
    }

    private RandomVariable Choice(RandomVariable condition, RandomVariable then, RandomVariable otherwise)
    {
        if (IsEvent(then) && IsEvent(otherwise) && (then.IsConstant || otherwise.IsConstant))
        {
            (RandomVariable when, RandomVariable sure, RandomVariable other) =
                then.IsConstant ? (condition, then, otherwise) : (!condition, otherwise, then);
            return sure.Is(1) ? Either(when, other) : Both(!when, other);
        }

        if (condition is { Operation: Operation.Less or Operation.LessOrEqual, Operands: [var low, var high] })
        {
            if (then.Equals(low) && otherwise.Equals(high))
                return Min(low, high);
            if (then.Equals(high) && otherwise.Equals(low))
                return Max(high, low);

            // Sign(x) gives x itself where x is neither above 0 nor below it.
            if (low.Is(0) && otherwise is { Operation: Operation.If, Operands: [var next, var below, var rest] }
                && rest.Equals(high) && next.Equals(shared[RandomVariable.Apply(Operation.Less, [high, low])]))
            {
                otherwise = If(next, below, 0);
            }
        }

        return (otherwise.Is(0) ? Kinked(then, condition, holds: true) : null)
            ?? (then.Is(0) ? Kinked(otherwise, condition, holds: false) : null)
            ?? Nested(condition, then, otherwise)
            ?? If(condition, then, otherwise);
    }

    /// <summary>Two choices with a branch in common are one, as when a loop knocks a value out at each step.</summary>
    private static RandomVariable? Nested(RandomVariable condition, RandomVariable then, RandomVariable otherwise) =>
        otherwise is { Operation: Operation.If, Operands: [var next, var same, var rest] } && same.Equals(then)
            ? If(Either(condition, next), then, rest)
        : then is { Operation: Operation.If, Operands: [var inner, var value, var alike] } && alike.Equals(otherwise)
            ? If(Both(condition, inner), value, otherwise)
        : null;

    /// <summary>The value where a comparison holds (or fails) and 0 elsewhere, if the gap is a factor of it.</summary>
    private RandomVariable? Kinked(RandomVariable value, RandomVariable comparison, bool holds, int depth = 3)
    {
        if (comparison.Operation is not (Operation.Less or Operation.LessOrEqual) || depth == 0)
            return null;

        bool isGap = value.Equals(shared.Gap(comparison));
        if (isGap || value.Equals(shared.Shortfall(comparison)))
            return isGap == holds ? Max(value, 0) : Min(value, 0);
        if (value is not { Operation: Operation.Multiply, Operands: [var x, var y] })
            return null;

        // The other factor is now also met where the comparison hid it, and it may be NaN there.
        return Kinked(y, comparison, holds, depth - 1) is { } second ? Weigh(x, second)
            : Kinked(x, comparison, holds, depth - 1) is { } first ? Weigh(first, y)
            : null;
    }
}

/// <summary>How a derivative came about, which it keeps so that it can be differentiated in turn.</summary>
/// <param name="Of">What was differentiated.</param>
/// <param name="By">The parameter.</param>
/// <param name="Result">The derivative, as a formula that holds for nearby values of the parameters too.</param>
internal sealed record Differentiation(RandomVariable Of, RandomVariable By, RandomVariable Result);
