namespace VRNotebooks;

/// <summary>Which way a comparison's sign pointed, as it was typed.</summary>
internal enum Direction
{
    Below,
    Equal,
    Above,
}

/// <summary>
/// How a comparison was typed, which its node alone does not tell: <c>a &lt; x</c> and <c>x &gt; a</c> are one node.
/// C# takes <c>a &lt; x &lt; b</c> to compare the 0 or 1 of <c>a &lt; x</c> with b, and this is how that is noticed.
/// </summary>
/// <param name="Direction">Of its sign.</param>
/// <param name="Right">What stood on its right.</param>
/// <param name="Meant">If it continues a chain, the event that a mathematician would read.</param>
internal sealed record WrittenComparison(Direction Direction, RandomVariable Right, RandomVariable? Meant)
{
    public static RandomVariable Of(RandomVariable left, Operation operation, Direction direction, RandomVariable right)
    {
        RandomVariable? meant = null;
        if (left?.Detail is WrittenComparison earlier && right is not null && earlier.IsContinuedBy(direction, right))
            meant = (earlier.Meant ?? left) & RandomVariable.Apply(operation, InOrder(earlier.Right));

        return RandomVariable.Apply(operation, InOrder(left!), new WrittenComparison(direction, right!, meant));

        RandomVariable[] InOrder(RandomVariable first) => direction == Direction.Above ? [right!, first] : [first, right!];
    }

    /// <summary>
    /// Events are compared on purpose too: with each other, and as in <c>(z &gt; 1) &gt; 0</c> or <c>hit == 0</c>.
    /// </summary>
    private bool IsContinuedBy(Direction direction, RandomVariable next)
    {
        bool testsAnEvent = direction == Direction.Equal && next is { IsConstant: true, Number: 0 or 1 };
        return direction == Direction && !Right.IsConstant && !Formula.IsEvent(next) && !testsAnEvent;
    }
}
