using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// The ways in which a formula can leave its usual value, read from its comparisons and kinks. A branch is a list of
/// margins, and is taken where all are positive. They only guide the search, so a wrong one costs variance and no bias.
/// </summary>
internal sealed class Branches
{
    private const int Most = 128, Longest = 64, Deepest = 24, MostVisits = 50_000;

    private int visits;

    private static List<RandomVariable[]> Always => [[]];

    public static List<RandomVariable[]> Of(IEnumerable<RandomVariable> models, double usual)
    {
        Branches reader = new();
        return Any(models.Select(model => reader.Differs(model, usual, 0))).FindAll(branch => branch.Length > 0);
    }

    private List<RandomVariable[]> Differs(RandomVariable node, double usual, int depth)
    {
        if (node.IsConstant)
            return node.Number == usual ? [] : Always;
        if (++depth > Deepest || ++visits > MostVisits)
            return Always;
        switch (node.Operation, node.Operands)
        {
            case (Operation.Less or Operation.LessOrEqual or Operation.Equal or Operation.And or Operation.Or or Operation.Not, _):
                return Holds(node, usual < 0.5, depth);
            case (Operation.If, [var condition, var then, var otherwise]):
                return Any([All([Holds(condition, true, depth), Differs(then, usual, depth)]), All([Holds(condition, false, depth), Differs(otherwise, usual, depth)])]);
            case (Operation.Add or Operation.Multiply, [var x, var y]) when x.IsConstant || y.IsConstant:
                (RandomVariable rest, double number) = x.IsConstant ? (y, x.Number) : (x, y.Number);
                return Differs(rest, node.Operation == Operation.Add ? usual - number : usual / number, depth);
            case (Operation.Add, _):
                return Any(Comparisons.Chain(node).Select(term => Differs(term, 0, depth)));
            case (Operation.Multiply, _):
                return All(Comparisons.Chain(node).Select(factor => Differs(factor, 0, depth)));
            case (Operation.Divide, [var x, var y]):
                return Differs(x, y.IsConstant ? usual * y.Number : 0, depth);
            case (Operation.Min, [var x, var y]) when (x.IsConstant ? x : y) is { IsConstant: true } cap && cap.Number != usual:
                return Differs(x.IsConstant ? y : x, usual, depth);
            case (Operation.Max, _):
                return Holds(node > usual, true, depth);
            case (Operation.Min, _):
                return Holds(Comparisons.Chain(node).Exists(term => term.IsConstant) ? node < usual : node > usual, true, depth);
            case (Operation.Abs or Operation.Sqrt, [var x]) when usual == 0:
                return Differs(x, 0, depth);
            default:
                return Always;
        }
    }

    private List<RandomVariable[]> Holds(RandomVariable node, bool wanted, int depth, bool expanded = false)
    {
        if (node.IsConstant)
            return node.Number != 0 == wanted ? Always : [];
        if (++depth > Deepest || ++visits > MostVisits)
            return Always;
        switch (node.Operation, node.Operands)
        {
            case (Operation.Not, [var x]):
                return Holds(x, !wanted, depth);
            case (Operation.And or Operation.Or, _):
                IEnumerable<List<RandomVariable[]>> parts = Comparisons.Chain(node).Select(part => Holds(part, wanted, depth, expanded));
                return node.Operation == Operation.And == wanted ? All(parts) : Any(parts);
            case (Operation.Less or Operation.LessOrEqual, [var low, var high]):
                return expanded ? [[wanted ? high - low : low - high]] : Holds(Comparisons.Expand(node), wanted, depth, expanded: true);
            case (Operation.Equal, [var x, var y]):
                return wanted ? [[1e-9 - Abs(x - y)]] : [[Abs(x - y)]];
            default:
                return [[wanted ? Abs(node) - 0.5 : 0.5 - Abs(node)]];
        }
    }

    private static List<RandomVariable[]> Any(IEnumerable<List<RandomVariable[]>> parts)
    {
        List<RandomVariable[]> all = [.. parts.SelectMany(part => part)], guarded = all.FindAll(branch => branch.Length > 0);

        // Too many branches are joined with their neighbours, which along a path are much alike.
        if (guarded.Count > Most)
            guarded = [.. guarded.Chunk((guarded.Count + Most - 1) / Most).Select(Joined)];
        return all.Exists(branch => branch.Length == 0) ? [.. guarded, []] : guarded;
    }

    private static List<RandomVariable[]> All(IEnumerable<List<RandomVariable[]>> parts) => parts.Aggregate(Always, (sofar, part) =>
    [
        .. from first in sofar
           from second in sofar.Count * part.Count > Most ? [Joined(part)] : part
           select first.Length + second.Length > Longest ? [Min(first.Concat(second))] : (RandomVariable[])[.. first, .. second],
    ]);

    private static RandomVariable[] Joined(IReadOnlyList<RandomVariable[]> branches) =>
        branches.Any(branch => branch.Length == 0) ? [] : [Max(branches.Select(branch => Min(branch)))];
}
