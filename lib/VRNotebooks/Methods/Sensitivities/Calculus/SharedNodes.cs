namespace VRNotebooks;

/// <summary>
/// Gives one node for all the formulas that are written alike, so that they can be recognised. Two parameters are never
/// alike, whatever their values.
/// </summary>
internal sealed class SharedNodes
{
    private readonly NodeMap<RandomVariable> shared;
    private readonly Dictionary<Key, RandomVariable> written = [];

    public SharedNodes() => shared = new(Share);

    public int Count => shared.Count;

    public RandomVariable this[RandomVariable formula] => shared[formula];

    /// <summary>The b - a of a &lt; b, which is positive where that holds.</summary>
    public RandomVariable Gap(RandomVariable comparison) => Less(comparison.Operands[1], comparison.Operands[0]);

    /// <summary>The a - b of a &lt; b.</summary>
    public RandomVariable Shortfall(RandomVariable comparison) => Less(comparison.Operands[0], comparison.Operands[1]);

    private RandomVariable Less(RandomVariable x, RandomVariable y) => this[y.Is(0) ? x : x - y];

    private RandomVariable Share(RandomVariable node, RandomVariable[] operands)
    {
        bool isNumber = node is { IsConstant: true, IsMarked: false };
        if (operands.Length is 0 or > 3 && !isNumber)
            return NodeMap.Rebuilt(node, operands);

        RandomVariable origin = node.Unfolded;
        object? function = origin.Detail is WrittenComparison ? null : origin.Detail;
        Key key = new(
            origin.Operation,
            isNumber ? BitConverter.DoubleToInt64Bits(node.Number) : function,
            operands.ElementAtOrDefault(0),
            operands.ElementAtOrDefault(1),
            operands.ElementAtOrDefault(2));
        if (!written.TryGetValue(key, out RandomVariable? first))
            first = written[key] = NodeMap.Rebuilt(node, operands);
        return first;
    }

    private readonly record struct Key(
        Operation Operation, object? Detail, RandomVariable? First, RandomVariable? Second, RandomVariable? Third);
}
