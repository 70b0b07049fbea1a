namespace VRNotebooks;

/// <summary>An event of the model whose border moves with the parameter.</summary>
/// <param name="Event">One comparison, or ands and ors of several, as "no step of the path is above the barrier".</param>
/// <param name="Comparisons">Those of its comparisons that move.</param>
/// <param name="Nodes">The nodes of the model that are this event, or its opposite.</param>
internal sealed record Border(
    RandomVariable Event, List<RandomVariable> Comparisons, List<(RandomVariable Node, bool IsSame)> Nodes)
{
    /// <summary>
    /// Comparisons that the model uses only through one event are one border, which then takes one copy of the model.
    /// </summary>
    public static List<Border> Group(RandomVariable y, List<RandomVariable> comparisons, SharedNodes shared)
    {
        (Dictionary<RandomVariable, RandomVariable> owners, HashSet<RandomVariable> overlapping) = Owners(y);
        List<Border> singles = Singly(comparisons, shared);
        foreach (Border single in singles.Where(single => single.Nodes.DistinctBy(use => owners[use.Node]).Count() > 1))
            overlapping.UnionWith(single.Nodes.Select(use => owners[use.Node]));

        List<Border> borders = [];
        foreach (IGrouping<RandomVariable, Border> group in singles.GroupBy(single => owners[single.Event]))
        {
            List<RandomVariable> parts = [.. group.SelectMany(single => single.Nodes).Select(use => use.Node)];
            if (overlapping.Contains(group.Key) || group.Count() == 1)
                borders.AddRange(group);
            else
                borders.Add(new(group.Key, parts, [(group.Key, true)]));
        }

        return borders;
    }

    /// <summary>A border for each comparison. Those of the same two things, either way round, share one.</summary>
    public static List<Border> Singly(List<RandomVariable> comparisons, SharedNodes shared)
    {
        List<Border> borders = [];
        Dictionary<RandomVariable, (Border Border, bool IsGap)> known = [];
        foreach (RandomVariable comparison in comparisons)
        {
            RandomVariable gap = shared.Gap(comparison), shortfall = shared.Shortfall(comparison);
            if (known.TryGetValue(gap, out var earlier))
            {
                earlier.Border.Nodes.Add((comparison, earlier.IsGap));
            }
            else if (known.TryGetValue(shortfall, out earlier))
            {
                earlier.Border.Nodes.Add((comparison, !earlier.IsGap));
            }
            else
            {
                borders.Add(new(comparison, [comparison], [(comparison, true)]));
                (known[gap], known[shortfall]) = ((borders[^1], true), (borders[^1], false));
            }
        }

        return borders;
    }

    /// <summary>The model where the event holds, less the model where it fails.</summary>
    public RandomVariable JumpOf(RandomVariable y)
    {
        return Given(holds: true) - Given(holds: false);

        RandomVariable Given(bool holds) =>
            NodeMap.Replacing(Nodes.Select(use => (use.Node, (RandomVariable)(use.IsSame == holds ? 1 : 0))))[y];
    }

    /// <summary>For each event, the outermost one that it is a part of; and those that have a part in common.</summary>
    private static (Dictionary<RandomVariable, RandomVariable>, HashSet<RandomVariable>) Owners(RandomVariable y)
    {
        Dictionary<RandomVariable, RandomVariable> owners = [];
        HashSet<RandomVariable> overlapping = [];
        Claim(y, y);
        foreach (RandomVariable node in Enumerable.Reverse(Formula.Nodes([y])))
        {
            // An event and its opposite have one border.
            bool isPassedOn = Formula.IsLogical(node) && !(node.Operation == Operation.Not && owners[node].Equals(node));
            foreach (RandomVariable operand in node.Operands)
                Claim(operand, isPassedOn ? owners[node] : operand);
        }

        return (owners, overlapping);

        void Claim(RandomVariable node, RandomVariable owner)
        {
            bool isEvent = Formula.IsLogical(node) || Formula.IsComparison(node);
            if (isEvent && !owners.TryAdd(node, owner) && !owners[node].Equals(owner))
                overlapping.UnionWith([owner, owners[node]]);
        }
    }
}
