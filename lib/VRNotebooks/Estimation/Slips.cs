namespace VRNotebooks;

/// <summary>
/// Finds what C# accepts in a formula but reads otherwise than its author is likely to. Each check is narrow, so that
/// what is written on purpose passes.
/// </summary>
internal sealed class Slips
{
    private readonly List<RandomVariable> nodes;

    // The nodes that take no single value with a positive probability, as far as their form shows.
    private readonly HashSet<RandomVariable> continuous = [];

    private Slips(List<RandomVariable> nodes)
    {
        this.nodes = nodes;
        foreach (RandomVariable node in nodes.Where(IsContinuous))
            continuous.Add(node);
    }

    /// <param name="nodes">All those of some formulas, each after its operands.</param>
    public static EstimateWarning[] In(List<RandomVariable> nodes)
    {
        Slips slips = new(nodes);
        EstimateWarning?[] found =
            [slips.Chain(), slips.ExactEquality(), slips.NumberAsEvent(), slips.AddedToItself(), slips.QueryReadTwice()];
        return [.. found.OfType<EstimateWarning>()];
    }

    private static EstimateWarning Suspect(string message) => new(WarningKind.SuspectFormula, message);

    private bool IsContinuous(RandomVariable node) => (node.Operation, node.Operands) switch
    {
        (Operation.Input, _) => node.Law is { IsDiscrete: false, HasDensity: true },
        (Operation.Add or Operation.Multiply or Operation.Divide, var operands) =>
            operands.All(x => continuous.Contains(x) || (x.IsConstant && (x.Number != 0 || node.Operation == Operation.Add))),
        (Operation.Exp or Operation.Log or Operation.Sqrt or Operation.Abs or Operation.Sin or Operation.Cos, [var x]) =>
            continuous.Contains(x),
        _ => false,
    };

    /// <summary>-1 &lt; z &lt; 1. The last one found has all the links of a longer chain.</summary>
    private EstimateWarning? Chain()
    {
        RandomVariable? chain = nodes.FindLast(node => node.Detail is WrittenComparison { Meant: not null });
        return chain?.Detail is not WrittenComparison written ? null : new(WarningKind.ChainedComparison,
            "Comparisons do not chain in C#: a < x < b compares the 0 or 1 of a < x with b. Join them with &, as in "
            + $"(a < x) & (x < b). Here that is {written.Meant}.");
    }

    /// <summary>u == 0.5. As the condition of an If it is a guard, such as that of sin(x) / x.</summary>
    private EstimateWarning? ExactEquality()
    {
        HashSet<RandomVariable> guards = [];
        foreach (RandomVariable node in Enumerable.Reverse(nodes))
        {
            if (node.Operation == Operation.If || (Formula.IsLogical(node) && guards.Contains(node)))
                guards.UnionWith(node.Operation == Operation.If ? [node.Operands[0]] : node.Operands);
            if (node is { Operation: Operation.Equal, Operands: [var x, var y] } && !guards.Contains(node)
                && (NeverMeets(x, y) || NeverMeets(y, x)))
            {
                return Suspect("A continuous variable equals any one value with probability 0, so == never holds and != "
                    + $"always does, in {node}. Use a range, as in Abs(x - a) < 0.01, or a Discrete input.");
            }
        }

        return null;

        bool NeverMeets(RandomVariable x, RandomVariable y) =>
            continuous.Contains(x) && (y.IsConstant || (y.Law is not null && x.Law is not null && !x.Equals(y)));
    }

    /// <summary>!z &gt; 1, die == 1 | 2, If(u, a, b).</summary>
    private EstimateWarning? NumberAsEvent()
    {
        RandomVariable? number = nodes
            .SelectMany(node => Formula.IsLogical(node) ? node.Operands : node.Operation == Operation.If ? [node.Operands[0]] : [])
            .FirstOrDefault(x => continuous.Contains(x) || x is { IsConstant: true, Number: not (0 or 1) });
        return number is null ? null : Suspect(
            $"&, |, ! and If take events, but one was given {number}, which is never 0 and so always counts as true. "
            + "Write each comparison in full, as in (x == 1) | (x == 2), and bracket one after !, as in !(x > 1).");
    }

    /// <summary>die + die. A sum over all pairs of several inputs has such terms on purpose.</summary>
    private EstimateWarning? AddedToItself()
    {
        RandomVariable? input = nodes.Find(IsDoubling)?.Operands[1];
        if (input is null || nodes.Count(node => node.Law?.Name == input.Law!.Name) > 1)
            return null;

        return Suspect($"One {input} is added to itself, which doubles a single draw. For independent draws call the law "
            + "again for each, or use x.IndependentCopy(). If twice the same draw is meant, write 2 * x.");

        // A loop that adds to a total starts from a number.
        static bool IsDoubling(RandomVariable node) =>
            node is { Operation: Operation.Add, Operands: [var sum, { Law: not null } x] }
            && (sum.Equals(x) || (sum is { Operation: Operation.Add, Operands: [{ IsConstant: true }, var y] } && y.Equals(x)));
    }

    /// <summary>Max(z) - Min(z), where z is a Select that calls a law.</summary>
    private EstimateWarning? QueryReadTwice()
    {
        HashSet<RandomVariable> twins = [];
        bool hasTwoReadings = nodes.Exists(node => node.Law is not null && !twins.Add(node.Twin ?? node));
        return !hasTwoReadings ? null : Suspect(
            "A sequence such as Select(_ => Normal()) is used twice, and made new, independent inputs each time. "
            + "To use the same inputs, end it with .ToArray(), or use Normals(count) or Uniforms(count).");
    }
}
