using System.Collections.Immutable;

namespace VRNotebooks;

/// <summary>A simulation with its operands, as it stands in a formula. Its outputs are nodes that share these.</summary>
/// <param name="Simulation">What is run.</param>
/// <param name="Operands">The first draws, the key of the later ones, and the variables whose values it reads.</param>
internal sealed record SimulationCall(Simulation Simulation, RandomVariable[] Operands)
{
    /// <summary>The operand that gives the later draws. Calls with one key have common random numbers.</summary>
    public RandomVariable Key => Operands[FirstDraws.Length];

    /// <summary>The operands that stand for the body's own draws, with the key last.</summary>
    public RandomVariable[] Numbers => Operands[..(FirstDraws.Length + 1)];

    public RandomVariable[] Arguments => Operands[(FirstDraws.Length + 1)..];

    public ImmutableArray<FirstDraw> FirstDraws => Simulation.Script.FirstDraws;

    public static SimulationCall? Of(RandomVariable node) =>
        SimulationOutput.Of(node.Detail) is { } output ? new(output.Simulation, node.Operands) : null;

    /// <summary>Each call in the formulas once, from left to right.</summary>
    public static List<SimulationCall> In(IEnumerable<RandomVariable> formulas) =>
        [.. Formula.Nodes(formulas).Select(Of).OfType<SimulationCall>().Distinct()];

    /// <summary>The formulas with the outputs of some calls replaced. For the others, the function gives null.</summary>
    public static RandomVariable[] Replace(
        IReadOnlyList<RandomVariable> formulas, Func<SimulationCall, int, RandomVariable?> output)
    {
        Dictionary<RandomVariable, RandomVariable> images = [];
        foreach (RandomVariable node in Formula.NodesAsWritten(formulas))
        {
            RandomVariable[] operands = Array.ConvertAll(node.Operands, operand => images[operand]);
            bool isKept = Enumerable.SequenceEqual(operands, node.Operands);
            RandomVariable? replaced = SimulationOutput.Of(node.Detail) is { } old
                ? output(new(old.Simulation, operands), old.Index)
                : null;
            images[node] = replaced ?? (isKept ? node : RandomVariable.Apply(node.Operation, operands, node.Detail));
        }

        return [.. formulas.Select(formula => images[formula])];
    }

    public RandomVariable Output(int index) => Simulation.Function(index).Of(Operands);

    /// <summary>
    /// The formulas with this call's numbers in place of the other's. Their first draws may differ, and then both get
    /// all of them, so that no draw comes from an input in one and from the key in the other.
    /// </summary>
    public RandomVariable[] ShareNumbers(SimulationCall other, IReadOnlyList<RandomVariable> formulas)
    {
        OrderedDictionary<FirstDraw, RandomVariable> shared = new(FirstDraws.Zip(Operands, KeyValuePair.Create));
        Dictionary<RandomVariable, RandomVariable> images = new() { [other.Key] = Key };
        foreach ((FirstDraw draw, RandomVariable input) in other.FirstDraws.Zip(other.Operands))
        {
            if (!shared.TryAdd(draw, input))
                images[input] = shared[draw];
        }

        ImmutableArray<FirstDraw> all = [.. shared.Keys];
        Dictionary<Simulation, Simulation> widened = [];
        return Replace(Formula.Substitute(formulas, input => images.GetValueOrDefault(input) ?? input), Widened);

        RandomVariable? Widened(SimulationCall call, int index)
        {
            if (!call.Key.Equals(Key) || call.FirstDraws.SequenceEqual(all))
                return null;
            if (!widened.TryGetValue(call.Simulation, out Simulation? simulation))
                widened[call.Simulation] = simulation = call.Simulation.With(all);
            return new SimulationCall(simulation, [.. shared.Values, Key, .. call.Arguments]).Output(index);
        }
    }

    public bool Equals(SimulationCall? other) =>
        other is not null && Simulation == other.Simulation && Enumerable.SequenceEqual(Operands, other.Operands);

    public override int GetHashCode() => HashCode.Combine(Simulation, Key);
}
