namespace VRNotebooks;

/// <summary>
/// Turns formulas over coordinates into steps: equal subformulas once, scalings and shifts fused, buffers reused.
/// </summary>
internal sealed class Compiler
{
    private const int FewBuffers = 16;

    private readonly List<Step> steps = [];
    private readonly Dictionary<Step, int> known = [];

    /// <summary>
    /// The order in which the nodes were written needs no more buffers than the user's loop has variables. Where that
    /// loop stored a whole path before adding it up, the order from the outputs down does better.
    /// </summary>
    public static Routine Compile(IReadOnlyList<RandomVariable> outputs)
    {
        Routine downwards = new Compiler().Translate(Formula.Nodes(outputs), outputs);
        if (downwards.Buffers <= outputs.Count + FewBuffers)
            return downwards;
        Routine asWritten = new Compiler().Translate(Formula.NodesAsWritten(outputs), outputs);
        return asWritten.Buffers < downwards.Buffers ? asWritten : downwards;
    }

    private Routine Translate(List<RandomVariable> nodes, IReadOnlyList<RandomVariable> outputs)
    {
        Dictionary<RandomVariable, Value> values = new(nodes.Count);
        foreach (RandomVariable node in nodes)
            values[node] = Lower(node, Array.ConvertAll(node.Operands, operand => values[operand]));

        Dictionary<int, int> outputOfStep = [];
        for (int k = 0; k < outputs.Count; k++)
        {
            Value value = values[outputs[k]];
            if (value.IsBare && outputOfStep.TryAdd(value.Source, k))
                continue;
            outputOfStep[steps.Count] = k;
            steps.Add(new(Operation.Copy, [value]));
        }

        return AssignBuffers(outputOfStep);
    }

    private Value Lower(RandomVariable node, Value[] operands) => (node.Operation, operands) switch
    {
        (Operation.Constant, _) => Value.Constant(node.Number),
        (Operation.Coordinate, _) => Emit(new(Operation.Coordinate, [], (int)node.Number)),
        (Operation.Add, [var x, { IsConstant: true } y]) => Shifted(x, y.Shift),
        (Operation.Add, [{ IsConstant: true } x, var y]) => Shifted(y, x.Shift),
        (Operation.Multiply, [var x, { IsConstant: true } y]) => Scaled(x, y.Shift),
        (Operation.Multiply, [{ IsConstant: true } x, var y]) => Scaled(y, x.Shift),
        (Operation.Divide, [var x, { IsConstant: true } y]) when IsPowerOfTwo(y.Shift) => Scaled(x, 1 / y.Shift),
        _ when SimulationOutput.Of(node.Detail) is { Index: > 0 } output => LaterOutput(output, operands),
        _ => Emit(new(node.Operation, operands, Function: node.Detail as ScalarFunction)),
    };

    /// <summary>A simulation is run once, by the step of its first output.</summary>
    private Value LaterOutput(SimulationOutput output, Value[] operands)
    {
        Value run = Emit(new(Operation.Map, operands, Function: output.Simulation.Function(0)));
        return Emit(new(Operation.Map, [run], Function: output.Simulation.Function(output.Index)));
    }

    // Two shifts are never merged, nor a shift scaled unless that is exact: (x - a) b has to keep its accuracy near
    // x = a.
    private Value Shifted(Value x, double shift) =>
        shift == 0 ? x : (x.Shift == 0 ? x : Stored(x)) with { Shift = shift };

    private Value Scaled(Value x, double factor) =>
        double.IsNormal(x.Scale * factor) && (x.Shift == 0 || (IsPowerOfTwo(factor) && double.IsNormal(x.Shift * factor)))
            ? new(x.Source, x.Scale * factor, x.Shift == 0 ? -0.0 : x.Shift * factor)
            : Stored(x) with { Scale = factor };

    private Value Stored(Value x) => x.IsBare ? x : Emit(new(Operation.Copy, [x]));

    private Value Emit(Step step)
    {
        if (known.TryAdd(step, steps.Count))
            steps.Add(step);
        return new(known[step]);
    }

    private static bool IsPowerOfTwo(double x) =>
        double.IsPow2(Math.Abs(x)) && double.IsNormal(x) && double.IsNormal(1 / x);

    /// <summary>
    /// A buffer is free after its last reader. No step writes over its own operand, which some kernels read twice.
    /// </summary>
    private Routine AssignBuffers(Dictionary<int, int> outputOfStep)
    {
        int[] lastReader = new int[steps.Count];
        for (int i = 0; i < steps.Count; i++)
        {
            foreach (Value operand in steps[i].Operands.Where(operand => !operand.IsConstant))
                lastReader[operand.Source] = i;
        }

        int buffers = outputOfStep.Count;
        Stack<int> free = [];
        for (int i = 0; i < steps.Count; i++)
        {
            if (outputOfStep.TryGetValue(i, out int output))
                steps[i].Target = output;
            else
                steps[i].Target = free.TryPop(out int used) ? used : buffers++;

            foreach (ref Value operand in steps[i].Operands.AsSpan())
            {
                if (operand.IsConstant)
                    continue;
                int source = operand.Source;
                operand = operand with { Source = steps[source].Target };
                if (lastReader[source] == i && operand.Source >= outputOfStep.Count)
                {
                    free.Push(operand.Source);
                    lastReader[source] = Value.None;
                }
            }
        }

        return new([.. steps], outputOfStep.Count, buffers);
    }
}
