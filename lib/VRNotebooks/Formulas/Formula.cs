namespace VRNotebooks;

/// <summary>Walks over formulas. None recurses, since a loop can build a formula of any depth.</summary>
internal static class Formula
{
    /// <summary>Each node once, after its operands, from left to right.</summary>
    public static List<RandomVariable> Nodes(IEnumerable<RandomVariable> roots)
    {
        List<RandomVariable> order = [];
        HashSet<RandomVariable> seen = [];
        Stack<(RandomVariable Node, int Next)> path = [];
        foreach (RandomVariable root in roots)
        {
            if (seen.Add(root))
                path.Push((root, 0));
            while (path.TryPop(out var top))
            {
                if (top.Next == top.Node.Operands.Length)
                {
                    order.Add(top.Node);
                    continue;
                }

                path.Push((top.Node, top.Next + 1));
                if (seen.Add(top.Node.Operands[top.Next]))
                    path.Push((top.Node.Operands[top.Next], 0));
            }
        }

        return order;
    }

    /// <summary>Each node once, in the order in which the user's program made them.</summary>
    public static List<RandomVariable> NodesAsWritten(IEnumerable<RandomVariable> roots)
    {
        List<RandomVariable> nodes = Nodes(roots);
        nodes.Sort((a, b) => a.Serial.CompareTo(b.Serial));
        return nodes;
    }

    /// <summary>
    /// In their order of appearance. A path ranks its own, and the k-th of each path then stands with the k-th of the
    /// other inputs, so that what matters most in each comes early.
    /// </summary>
    public static List<RandomVariable> InputsOf(IEnumerable<RandomVariable> roots)
    {
        List<RandomVariable> inputs = Nodes(roots).FindAll(node => node.Operation == Operation.Input);
        if (inputs.TrueForAll(input => input.Rank is null))
            return inputs;

        int others = 0;
        (RandomVariable Input, int Turn)[] turns = [.. inputs.Select(input => (input, input.Rank ?? others++))];
        return [.. turns.OrderBy(pair => pair.Turn).Select(pair => pair.Input)];
    }

    /// <summary>The place of each variable in a list.</summary>
    public static Dictionary<RandomVariable, int> Places(IEnumerable<RandomVariable> variables) =>
        variables.Index().ToDictionary(pair => pair.Item, pair => pair.Index);

    public static void RequireDistinctInputs(IReadOnlyList<RandomVariable> inputs)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        HashSet<RandomVariable> seen = [];
        foreach (RandomVariable input in inputs)
        {
            RandomVariable.LawOf(input, nameof(inputs));
            Require.That(seen.Add(input), nameof(inputs), $"The input {input} is listed twice. List each once.");
        }
    }

    /// <summary>
    /// The formulas with every input replaced. The nodes keep their order of creation, and a replacement is asked for
    /// once, where it is first used.
    /// </summary>
    public static RandomVariable[] Substitute(
        IReadOnlyList<RandomVariable> roots, Func<RandomVariable, RandomVariable> replace)
    {
        Dictionary<RandomVariable, RandomVariable> images = [];
        foreach (RandomVariable node in NodesAsWritten(roots))
        {
            if (node.Operands.Length == 0)
                continue;
            RandomVariable[] operands = Array.ConvertAll(node.Operands, Image);
            images[node] = RandomVariable.Apply(node.Operation, operands, node.Detail);
        }

        return [.. roots.Select(Image)];

        RandomVariable Image(RandomVariable node) =>
            images.TryGetValue(node, out RandomVariable? image) ? image
            : node.Operation == Operation.Input ? images[node] = replace(node)
            : node;
    }

    /// <summary>The same, to be looked up by formula.</summary>
    public static Dictionary<RandomVariable, RandomVariable> Images(
        IEnumerable<RandomVariable> formulas, Func<RandomVariable, RandomVariable> replace)
    {
        RandomVariable[] distinct = [.. formulas.Distinct()];
        return distinct.Zip(Substitute(distinct, replace)).ToDictionary();
    }

    public static bool IsLogical(RandomVariable node) =>
        node.Operation is Operation.And or Operation.Or or Operation.Not;

    public static bool IsComparison(RandomVariable node) =>
        node.Operation is Operation.Less or Operation.LessOrEqual or Operation.Equal;

    /// <summary>
    /// Whether a node may have steps that no comparison shows: a delegate of the user's, or a discrete input.
    /// </summary>
    public static bool HidesSteps(RandomVariable node) =>
        node.Detail is ScalarFunction { Range: not ValueRange.Continuous } or Law { IsDiscrete: true };

    /// <summary>Whether the formula can jump, so that a sample may miss a piece of it without a trace.</summary>
    public static bool MayJump(RandomVariable formula) =>
        Nodes([formula]).Exists(node => IsComparison(node) || node.Operation == Operation.Floor || HidesSteps(node));

    /// <summary>The values on a miss and on a hit, if the formula is an event, perhaps scaled and shifted.</summary>
    public static (double Miss, double Hit)? TwoValues(RandomVariable formula)
    {
        double scale = 1, shift = 0;
        for (RandomVariable node = formula; ;)
        {
            switch (node.Operation, node.Operands)
            {
                case (Operation.Add or Operation.Multiply, [var x, var y]) when x.IsConstant || y.IsConstant:
                    double number = x.IsConstant ? x.Number : y.Number;
                    if (node.Operation == Operation.Add)
                        shift += scale * number;
                    else
                        scale *= number;
                    node = x.IsConstant ? y : x;
                    break;
                case (Operation.Divide, [var x, { IsConstant: true } y]):
                    (scale, node) = (scale / y.Number, x);
                    break;
                case (Operation.If, [_, { IsConstant: true } then, { IsConstant: true } otherwise]):
                    return Distinct(shift + scale * otherwise.Number, shift + scale * then.Number);
                default:
                    return IsEvent(node) ? Distinct(shift, shift + scale) : null;
            }
        }

        static (double, double)? Distinct(double miss, double hit) => miss == hit ? null : (miss, hit);
    }

    public static bool IsEvent(RandomVariable formula) =>
        IsComparison(formula)
        || IsLogical(formula)
        || formula.Detail is ScalarFunction { Range: ValueRange.ZeroOrOne } or Law { IsDiscrete: true, IsZeroOrOne: true };
}
