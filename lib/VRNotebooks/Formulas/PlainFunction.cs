using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>A formula of one variable as a function of a number, for the set-up that calls it thousands of times.</summary>
internal sealed class PlainFunction
{
    private readonly List<RandomVariable> nodes;
    private readonly (int First, int Middle, int Last)[] operands;
    private readonly Dictionary<RandomVariable, int> places = [];
    private readonly double[] values;
    private readonly Lock turn = new();

    /// <summary>The formula is made once, so that what it reads from the user's variables stays as it is now.</summary>
    public PlainFunction(Func<RandomVariable, RandomVariable> make)
    {
        RandomVariable argument = RandomVariable.Coordinate(0);
        nodes = Formula.Nodes([make(argument)]);
        Require.That(nodes.TrueForAll(node => node.Operands.Length > 0 || node.IsConstant || node.Equals(argument)), null,
            $"The function must depend on its argument alone, not on other random inputs.");

        (operands, values) = (new (int, int, int)[nodes.Count], new double[nodes.Count]);
        for (int i = 0; i < nodes.Count; i++)
        {
            RandomVariable[] own = nodes[i].Operands;
            (places[nodes[i]], values[i]) = (i, nodes[i].Number);
            operands[i] = own.Length == 0 ? default : (places[own[0]], places[own[own.Length / 2]], places[own[^1]]);
        }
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

    /// <summary>The common operations are done here, which is much quicker than a kernel for one number.</summary>
    [MethodImpl(Compiled.Kernel)]
    public double At(double argument)
    {
        lock (turn)
        {
            for (int i = 0; i < values.Length; i++)
            {
                RandomVariable node = nodes[i];
                double x = values[operands[i].First], y = values[operands[i].Middle], z = values[operands[i].Last];
                values[i] = node.Operation switch
                {
                    Operation.Constant => node.Number,
                    Operation.Coordinate => argument,
                    Operation.Add => x + y,
                    Operation.Multiply => x * y,
                    Operation.Divide => x / y,
                    Operation.Weigh => x == 0 || y == 0 ? 0 : x * y,
                    Operation.Less => x < y ? 1 : 0,
                    Operation.If => x != 0 ? y : z,
                    Operation.Abs => Math.Abs(x),
                    Operation.Exp => Math.Exp(x),
                    Operation.Log => Math.Log(x),
                    Operation.Log1P => Doubles.Log1P(x),
                    Operation.Map => Call(node),
                    _ => Elementwise.Apply(node.Operation, x, y, z),
                };
            }

            return values[^1];
        }
    }

    private double Call(RandomVariable node) =>
        ((ScalarFunction)node.Detail!).Invoke(Array.ConvertAll(node.Operands, operand => values[places[operand]]));
}
