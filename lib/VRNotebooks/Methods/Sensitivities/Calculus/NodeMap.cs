namespace VRNotebooks;

/// <summary>
/// Something about each node that follows from the same about its operands. It is worked out when first asked for, once
/// for each node and without recursion. A constant that came from a parameter counts as the operation that gave it.
/// </summary>
internal sealed class NodeMap<T>(Func<RandomVariable, T[], T> fromOperands)
{
    private readonly Dictionary<RandomVariable, T> known = [];

    public int Count => known.Count;

    public T this[RandomVariable root]
    {
        get
        {
            if (known.TryGetValue(root, out T? value))
                return value;

            Stack<(RandomVariable Node, int Next)> path = new([(root, 0)]);
            while (path.TryPop(out var top))
            {
                RandomVariable[] operands = top.Node.Unfolded.Operands;
                if (top.Next == operands.Length)
                {
                    known[top.Node] = fromOperands(top.Node, Array.ConvertAll(operands, operand => known[operand]));
                    continue;
                }

                path.Push((top.Node, top.Next + 1));
                if (!known.ContainsKey(operands[top.Next]))
                    path.Push((operands[top.Next], 0));
            }

            return known[root];
        }

        set => known[root] = value;
    }
}

/// <summary>The maps that list or copy a formula.</summary>
internal static class NodeMap
{
    /// <summary>Each node once, after its operands, down to the parameters.</summary>
    public static List<RandomVariable> Nodes(RandomVariable root)
    {
        List<RandomVariable> order = [];
        NodeMap<bool> visit = new((node, _) =>
        {
            order.Add(node);
            return true;
        });
        _ = visit[root];
        return order;
    }

    /// <summary>Formulas with some nodes replaced. Whatever does not depend on those is shared, not copied.</summary>
    public static NodeMap<RandomVariable> Replacing(IEnumerable<(RandomVariable Node, RandomVariable Image)> changes)
    {
        NodeMap<RandomVariable> images = new(Rebuilt);
        foreach ((RandomVariable node, RandomVariable image) in changes)
            images[node] = image;
        return images;
    }

    /// <summary>The node's operation on other operands.</summary>
    public static RandomVariable Rebuilt(RandomVariable node, RandomVariable[] operands)
    {
        RandomVariable origin = node.Unfolded;
        return operands.SequenceEqual(origin.Operands)
            ? node
            : RandomVariable.Apply(origin.Operation, operands, origin.Detail);
    }
}
