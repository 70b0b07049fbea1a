using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>What the steps of one differentiation share.</summary>
internal sealed class Workspace
{
    // Two numbers that differ by less than this part of their size are taken as equal.
    public const double Tolerance = 1e-9;

    // A step or a kink that the parameter reaches within this part of its value is taken to be at it.
    private const double Touching = 1e-12;

    private int sources;

    public Workspace(IReadOnlyList<RandomVariable> inputs, RandomVariable parameter)
    {
        Parameter = parameter;
        Probe = new(inputs);
        ByParameter = Slopes.By(parameter);

        // No sum of the speeds with small whole coefficients is 0.
        ByChance = new(node => IsContinuousSource(node) ? 2 + Math.Sin(++sources * (double)sources) : (RandomVariable?)null);
    }

    public RandomVariable Parameter { get; }

    public Probe Probe { get; }

    public Ranges Ranges { get; } = new();

    public SharedNodes Shared { get; } = new();

    public Slopes ByParameter { get; }

    /// <summary>As every continuous input moves at once. What does not move so takes separate values only.</summary>
    public Slopes ByChance { get; }

    public static bool IsKink(RandomVariable node) =>
        node.Unfolded.Operation is Operation.Min or Operation.Max or Operation.Abs;

    /// <summary>Two formulas that are equal just where a node has a step or a kink; null if it has none.</summary>
    public static (RandomVariable Left, RandomVariable Right)? Sides(RandomVariable node) => node.Unfolded switch
    {
        { Operation: Operation.Abs, Operands: [var x] } => (x, 0),
        { Operation: Operation.Floor, Operands: [var x] } => (x, Floor(x + 0.5)),
        { Operands: [var x, var y] } origin when IsKink(node) || Formula.IsComparison(origin) => (x, y),
        _ => null,
    };

    /// <summary>
    /// Refuses a formula that sits right on a step or a kink with positive probability, as max(θ, 1) does at θ = 1. Its
    /// mean then has one slope to the left and another to the right, or jumps.
    /// </summary>
    public void RequireNoCorner(RandomVariable formula)
    {
        List<(RandomVariable Node, RandomVariable Tie)> ties = [];
        foreach (RandomVariable node in NodeMap.Nodes(formula))
        {
            if (Sides(node) is not var (left, right) || !(ByParameter.Moves(left) || ByParameter.Moves(right)))
                continue;

            RandomVariable leftSlope = ByParameter[left] ?? 0, rightSlope = ByParameter[right] ?? 0;
            RandomVariable closing = Abs(leftSlope - rightSlope);
            RandomVariable areParting = closing > Tolerance * (Abs(leftSlope) + Abs(rightSlope));
            ties.Add((node, areParting & (Abs(left - right) <= Touching * Math.Abs(Parameter.Number) * closing)));
        }

        int? found = Probe.Happening(ties.Select(tie => tie.Tie));
        Require.That(found is null, "y",
            $"The mean has a corner or a jump at {Parameter.Number:G6}, and so no derivative there: "
            + $"a tie has positive probability in {ties[found!.Value].Node.Unfolded}. Move the parameter a little "
            + $"to the side that you want, as in Parameter({Parameter.Number:G6} + 1e-6).");
    }

    private static bool IsContinuousSource(RandomVariable node) =>
        node.Law is { } law ? !law.IsDiscrete : !node.IsConstant && !Formula.IsEvent(node);
}
