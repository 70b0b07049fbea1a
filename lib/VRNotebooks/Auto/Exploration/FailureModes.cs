using static VRNotebooks.MonteCarlo;
using Modes = System.Collections.Generic.List<VRNotebooks.RandomVariable[]>;

namespace VRNotebooks;

/// <summary>
/// The ways in which a model can leave its usual value, read from its comparisons and kinks. In the words of
/// reliability theory each is a failure mode: a list of margins, which occurs where all of them are positive. So a > 3
/// | b > 4 has the modes [a - 3] and [b - 4], and a > 3 &amp; b > 4 has the one mode [a - 3, b - 4]. The modes only
/// guide the search, so a wrong one costs variance and no bias.
/// </summary>
internal sealed class FailureModes
{
    private const int MostModes = 128;
    private const int MostMargins = 64;
    private const int MostDepth = 24;
    private const int MostVisits = 50_000;

    private int visits;

    /// <summary>One mode with no condition. It also stands for a formula that cannot be read.</summary>
    private static Modes Always => [[]];

    private static Modes Never => [];

    public static Modes Of(IEnumerable<RandomVariable> models, double usual)
    {
        FailureModes reader = new();
        Modes modes = AnyOf(models.Select(model => reader.WhereDiffers(model, usual, depth: 0)));
        return modes.FindAll(mode => mode.Length > 0);
    }

    private static Modes AnyOf(IEnumerable<Modes> parts)
    {
        Modes all = [.. parts.SelectMany(part => part)];
        Modes conditional = all.FindAll(mode => mode.Length > 0);
        bool hasAlways = conditional.Count < all.Count;

        // Too many modes are merged with their neighbours, which along a path are much alike.
        if (conditional.Count > MostModes)
        {
            int groupSize = (conditional.Count + MostModes - 1) / MostModes;
            conditional = [.. conditional.Chunk(groupSize).Select(Merged)];
        }

        return hasAlways ? [.. conditional, []] : conditional;
    }

    /// <summary>Every way to take one mode from each part.</summary>
    private static Modes AllOf(IEnumerable<Modes> parts)
    {
        Modes product = Always;
        foreach (Modes part in parts)
        {
            bool tooMany = product.Count * part.Count > MostModes;
            product = [.. product.SelectMany(_ => tooMany ? [Merged(part)] : part, Both)];
        }

        return product;

        static RandomVariable[] Both(RandomVariable[] first, RandomVariable[] second) =>
            first.Length + second.Length > MostMargins ? [Min(first.Concat(second))] : [.. first, .. second];
    }

    /// <summary>One mode, of one margin, that occurs where any of these does.</summary>
    private static RandomVariable[] Merged(IReadOnlyList<RandomVariable[]> modes) =>
        modes.Any(mode => mode.Length == 0) ? [] : [Max(modes.Select(mode => Min(mode)))];

    private Modes WhereDiffers(RandomVariable node, double usual, int depth)
    {
        if (node.IsConstant)
            return node.Number == usual ? Never : Always;
        if (IsTooFar(++depth))
            return Always;
        if (Formula.IsComparison(node) || Formula.IsLogical(node))
            return WhereIs(node, wanted: usual < 0.5, depth);

        switch (node.Operation, node.Operands)
        {
            case (Operation.If, [var condition, var then, var otherwise]):
                Modes byThen = AllOf([WhereIs(condition, true, depth), WhereDiffers(then, usual, depth)]);
                Modes byOtherwise = AllOf([WhereIs(condition, false, depth), WhereDiffers(otherwise, usual, depth)]);
                return AnyOf([byThen, byOtherwise]);

            case (Operation.Add or Operation.Multiply, [var x, var y]) when x.IsConstant || y.IsConstant:
                (RandomVariable rest, double number) = x.IsConstant ? (y, x.Number) : (x, y.Number);
                return WhereDiffers(rest, node.Operation == Operation.Add ? usual - number : usual / number, depth);

            case (Operation.Add, _):
                return AnyOf(Comparisons.Chain(node).Select(term => WhereDiffers(term, 0, depth)));

            case (Operation.Multiply, _):
                return AllOf(Comparisons.Chain(node).Select(factor => WhereDiffers(factor, 0, depth)));

            case (Operation.Divide, [var x, var y]):
                return WhereDiffers(x, y.IsConstant ? usual * y.Number : 0, depth);

            case (Operation.Min, [var x, var y])
                when (x.IsConstant ? x : y) is { IsConstant: true } cap && cap.Number != usual:
                return WhereDiffers(x.IsConstant ? y : x, usual, depth);

            case (Operation.Min, _):
                bool isCapped = Comparisons.Chain(node).Exists(term => term.IsConstant);
                return WhereIs(isCapped ? node < usual : node > usual, true, depth);

            case (Operation.Max, _):
                return WhereIs(node > usual, true, depth);

            case (Operation.Abs or Operation.Sqrt, [var x]) when usual == 0:
                return WhereDiffers(x, 0, depth);

            default:
                return Always;
        }
    }

    /// <summary>Where a condition is true, or where it is false.</summary>
    private Modes WhereIs(RandomVariable condition, bool wanted, int depth, bool isExpanded = false)
    {
        if (condition.IsConstant)
            return (condition.Number != 0) == wanted ? Always : Never;
        if (IsTooFar(++depth))
            return Always;

        switch (condition.Operation, condition.Operands)
        {
            case (Operation.Not, [var x]):
                return WhereIs(x, !wanted, depth);

            case (Operation.And or Operation.Or, _):
                // By De Morgan's laws, an "and" that must be false acts as an "or".
                bool needsAll = (condition.Operation == Operation.And) == wanted;
                var parts = Comparisons.Chain(condition).Select(part => WhereIs(part, wanted, depth, isExpanded));
                return needsAll ? AllOf(parts) : AnyOf(parts);

            case (Operation.Less or Operation.LessOrEqual, _) when !isExpanded:
                return WhereIs(Comparisons.Expand(condition), wanted, depth, isExpanded: true);

            case (Operation.Less or Operation.LessOrEqual, [var low, var high]):
                return [[wanted ? high - low : low - high]];

            case (Operation.Equal, [var x, var y]):
                return [[wanted ? 1e-9 - Abs(x - y) : Abs(x - y)]];

            default:
                return [[wanted ? Abs(condition) - 0.5 : 0.5 - Abs(condition)]];
        }
    }

    private bool IsTooFar(int depth) => depth > MostDepth || ++visits > MostVisits;
}
