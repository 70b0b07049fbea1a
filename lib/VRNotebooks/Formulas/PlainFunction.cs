namespace VRNotebooks;

/// <summary>A formula of one variable as a function of a number, for the set-up that calls it thousands of times.</summary>
internal sealed class PlainFunction
{
    private readonly List<RandomVariable> nodes;
    private readonly Dictionary<RandomVariable, int> places;
    private readonly ScalarFormula formula;
    private readonly Lock turn = new();

    /// <summary>The formula is made once, so that what it reads from the user's variables stays as it is now.</summary>
    public PlainFunction(Func<RandomVariable, RandomVariable> make)
    {
        RandomVariable argument = RandomVariable.Coordinate(0);
        nodes = Formula.Nodes([make(argument)]);
        Require.That(nodes.TrueForAll(node => node.Operands.Length > 0 || node.IsConstant || node.Equals(argument)), null,
            $"The function must depend on its argument alone, not on other random inputs.");

        places = Formula.Places(nodes);
        formula = new(nodes[^1]);
    }

    /// <summary>The formula, of another variable.</summary>
    public RandomVariable Of(RandomVariable x)
    {
        RandomVariable[] images = new RandomVariable[nodes.Count];
        for (int i = 0; i < images.Length; i++)
        {
            RandomVariable node = nodes[i];
            images[i] = node.IsConstant ? node
                : node.Operands.Length == 0 ? x
                : RandomVariable.Apply(node.Operation, [.. node.Operands.Select(one => images[places[one]])], node.Detail);
        }

        return images[^1];
    }

    public double At(double argument)
    {
        lock (turn)
            return formula.At([argument]);
    }
}
