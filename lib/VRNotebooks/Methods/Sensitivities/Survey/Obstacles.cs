namespace VRNotebooks;

/// <summary>Why the pathwise derivative may miss something at a node.</summary>
internal enum Trouble
{
    /// <summary>A root of something that reaches 0. The derivative is unbiased, but its variance may be infinite.</summary>
    Root,

    /// <summary>A comparison whose sides cross.</summary>
    Crossing,

    /// <summary>A comparison whose sides are equal on a whole region, with a kink for its border.</summary>
    Plateau,

    /// <summary>A floor, which has steps without end.</summary>
    Stairs,

    /// <summary>A quotient or a logarithm of something that reaches 0, or any function at the end of its domain.</summary>
    Pole,

    /// <summary>A function that cannot be looked into.</summary>
    Opaque,
}

/// <summary>A place where a formula is not smooth enough to be differentiated under the mean.</summary>
/// <param name="Trouble">What is the matter.</param>
/// <param name="Node">Where.</param>
/// <param name="Argument">What moves it. If this is held fixed, the node does no harm.</param>
internal sealed record Obstacle(Trouble Trouble, RandomVariable Node, RandomVariable Argument);

/// <summary>Finds the obstacles that move. Kinks are none: a continuous formula with a bounded slope is safe.</summary>
internal sealed class Obstacles(Workspace work, Slopes motion)
{
    public List<Obstacle> In(RandomVariable formula)
    {
        List<RandomVariable> nodes = NodeMap.Nodes(formula);
        IEnumerable<Obstacle> opaque =
            from node in nodes
            where Slopes.IsOpaque(node)
            from operand in node.Unfolded.Operands
            where motion.Moves(operand)
            select new Obstacle(Trouble.Opaque, node, operand);
        IEnumerable<Obstacle> stairs =
            from node in nodes
            where node.Operation == Operation.Floor && Slides(node.Operands[0])
            select new Obstacle(Trouble.Stairs, node, node.Operands[0]);
        return [.. opaque, .. stairs, .. AtEdges(nodes), .. AtComparisons(nodes)];
    }

    /// <summary>Whether a formula reaches 0 at a place that moves.</summary>
    public bool MovesZeroOf(RandomVariable formula) =>
        Reached([.. Zeros(formula, Trouble.Pole, []).Select(zero => new Obstacle(Trouble.Pole, formula, zero))]).Count > 0;

    /// <summary>What is 0 at the end of a node's domain, and whether the node stays continuous there.</summary>
    private static (RandomVariable Edge, bool IsRoot)? EdgeOf(RandomVariable node)
    {
        if (node.Operation == Operation.Divide)
            return (node.Operands[1], false);
        if (Elementary.Of(node) is { Edge: { } edge } function)
            return (edge(node.Operands[0]), function.IsRoot);
        if (!Elementary.IsPower(node))
            return null;

        RandomVariable power = node.Operands[1];
        bool isPolynomial = power is { IsConstant: true, IsMarked: false, Number: >= 0 } && double.IsInteger(power.Number);
        return isPolynomial ? null : (node.Operands[0], power is { IsConstant: true, Number: > 0 });
    }

    /// <summary>One that takes separate values only does not cross a level, except in a tie.</summary>
    private bool Slides(RandomVariable node) => motion.Moves(node) && work.ByChance.Moves(node);

    private List<Obstacle> AtComparisons(List<RandomVariable> nodes)
    {
        List<Obstacle> moving =
        [
            .. from node in nodes
               where Formula.IsComparison(node) && node.Operands.Any(motion.Moves)
               let gap = work.Shared.Gap(node)
               where Slides(gap)
               select new Obstacle(Trouble.Crossing, node, gap),
        ];

        NodeMap<bool> hasKink = new((node, operands) =>
            operands.Contains(true) || (Workspace.IsKink(node) && motion.Moves(node)));
        List<Obstacle> kinked = moving.FindAll(obstacle => hasKink[obstacle.Argument]);
        if (work.Probe.Happening(kinked.Select(obstacle => obstacle.Argument == 0)) is { } flat)
            return [kinked[flat] with { Trouble = Trouble.Plateau }, .. moving];

        // Continuous sides are otherwise equal with probability 0.
        return moving.FindAll(obstacle => obstacle.Node.Operation != Operation.Equal);
    }

    private List<Obstacle> AtEdges(List<RandomVariable> nodes)
    {
        List<Obstacle> suspects = [];
        HashSet<(RandomVariable, Trouble)> seen = [];
        foreach (RandomVariable node in nodes.Where(node => !node.IsConstant && node.Operands.Any(motion.Moves)))
        {
            if (EdgeOf(node) is not var (edge, isRoot))
                continue;

            // Beyond its edge a root is NaN, which a guard or a comparison may turn into a jump.
            Trouble trouble = isRoot && work.Ranges[edge].Low >= 0 ? Trouble.Root : Trouble.Pole;
            suspects.AddRange(Zeros(edge, trouble, seen).Select(zero => new Obstacle(trouble, node, zero)));
        }

        return Reached(suspects);
    }

    private List<Obstacle> Reached(List<Obstacle> suspects)
    {
        double[][] values = work.Probe.Wide([.. suspects.Select(suspect => suspect.Argument)]);
        return [.. suspects.Where((suspect, k) => ReachesZero(suspect.Argument, values[k]))];
    }

    /// <summary>The moving factors of a formula that the bounds do not keep from 0.</summary>
    private IEnumerable<RandomVariable> Zeros(RandomVariable edge, Trouble trouble, HashSet<(RandomVariable, Trouble)> seen)
    {
        Stack<RandomVariable> open = new([edge]);
        while (open.TryPop(out RandomVariable? node))
        {
            if (!seen.Add((node, trouble)) || work.Ranges.Sign(node) != 0 || !Slides(node))
                continue;

            RandomVariable[] factors = (node.Operation, node.Operands) switch
            {
                (Operation.Multiply or Operation.Weigh or Operation.Abs or Operation.Sqrt, var all) => all,
                (Operation.Divide, [var x, _]) => [x],
                (Operation.If, [_, var x, var y]) => [x, y],
                (Operation.Max, [var x, var y]) when x.Is(0) || y.Is(0) => [x, y],
                _ => [],
            };
            Array.ForEach(factors, open.Push);
            if (factors.Length == 0)
                yield return node;
        }
    }

    /// <summary>
    /// A bound of exactly 0 is that of a sum of squares or the like, which touches 0 and does not change sign. Other
    /// bounds are often too wide, so the probe decides.
    /// </summary>
    private bool ReachesZero(RandomVariable node, double[] values) =>
        work.Ranges[node] is { Low: 0 } or { High: 0 }
        || (values.Any(value => value <= 0) && values.Any(value => value >= 0));
}
