using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// Pathwise derivatives, by the chain rule: how fast each node moves when some parameters or inputs do. Steps count as
/// flat. A slope is null where the formula's form shows it to be 0.
/// </summary>
internal sealed class Slopes
{
    // A sum of two numbers that is this much smaller than they are is rounding.
    private const double Cancelled = 1e-11;

    private readonly NodeMap<RandomVariable?> slopes;

    /// <param name="speedOf">The slope of each input, parameter and opaque node.</param>
    public Slopes(Func<RandomVariable, RandomVariable?> speedOf) => slopes = new((node, operands) =>
        operands.Length == 0 || IsOpaque(node) ? speedOf(node)
        : Array.TrueForAll(operands, slope => slope is null) ? null
        : ChainRule(node, node.Unfolded.Operands, operands));

    public RandomVariable? this[RandomVariable node]
    {
        get => slopes[node];
        set => slopes[node] = value;
    }

    public static Slopes By(RandomVariable variable) => new(node => node.Equals(variable) ? 1 : (RandomVariable?)null);

    /// <summary>Whether nothing is known of an operation. That is so of any that is not listed here.</summary>
    public static bool IsOpaque(RandomVariable node) => node.Unfolded.Operation switch
    {
        Operation.Constant or Operation.Input or Operation.Add or Operation.Multiply or Operation.Weigh
            or Operation.Divide or Operation.Min or Operation.Max or Operation.Abs or Operation.If or Operation.Floor
            or Operation.Less or Operation.LessOrEqual or Operation.Equal
            or Operation.And or Operation.Or or Operation.Not => false,
        _ => Elementary.Of(node) is null && !Elementary.IsPower(node),
    };

    /// <summary>A sum in which null is 0.</summary>
    public static RandomVariable? Plus(RandomVariable? x, RandomVariable? y)
    {
        if (x is null || y is null)
            return x ?? y;

        RandomVariable sum = x.Equals(y) ? 2 * x : x + y;
        bool isNumber = sum is { IsConstant: true, IsMarked: false };
        return isNumber && Math.Abs(sum.Number) < Cancelled * Math.Abs(x.Number) ? null : sum;
    }

    /// <summary>A product in which null is 0.</summary>
    public static RandomVariable? Times(RandomVariable? x, RandomVariable? y) =>
        x is null || y is null || x.Is(0) || y.Is(0) ? null : x.Is(1) ? y : y.Is(1) ? x : x * y;

    /// <summary>A choice in which null is 0.</summary>
    public static RandomVariable? Choose(RandomVariable condition, RandomVariable? then, RandomVariable? otherwise) =>
        Equals(then, otherwise) ? then : If(condition, then ?? 0, otherwise ?? 0);

    public bool Moves(RandomVariable node) => this[node] is not null;

    private static RandomVariable? ChainRule(RandomVariable node, RandomVariable[] x, RandomVariable?[] dx) =>
        node.Unfolded.Operation switch
        {
            Operation.Add => Plus(dx[0], dx[1]),
            Operation.Multiply when x[0].Equals(x[1]) => Times(2 * x[0], dx[0]),
            Operation.Multiply => Plus(Times(dx[0], x[1]), Times(x[0], dx[1])),
            Operation.Weigh => Plus(Steep(x[1], dx[0]), Steep(x[0], dx[1])),
            Operation.Divide => Plus(dx[0], Times(-node, dx[1])) is { } numerator ? Steep(1 / x[1], numerator) : null,
            Operation.Min => Choose(Below(x[0], x[1]), dx[0], dx[1]),
            Operation.Max => Choose(Below(x[1], x[0]), dx[0], dx[1]),
            Operation.Abs => Choose(Below(x[0], 0), -dx[0]!, dx[0]),
            Operation.If => Choose(x[0], dx[1], dx[2]),
            _ when Elementary.Of(node) is { } function => Steep(function.Slope(x[0], node), dx[0]),
            _ when Elementary.IsPower(node) =>
                Plus(Steep(x[1] * Pow(x[0], x[1] - 1), dx[0]), Steep(Weigh(node, Log(x[0])), dx[1])),
            _ => null,
        };

    /// <summary>A product whose first factor may be infinite where the slope is 0, as in the root of max(x, 0).</summary>
    private static RandomVariable? Steep(RandomVariable factor, RandomVariable? slope) => slope switch
    {
        null => null,
        { IsConstant: true, Number: not 0 } => Times(factor, slope),
        _ => factor is { IsConstant: true, Number: not 0 } && double.IsFinite(factor.Number)
            ? Times(factor, slope)
            : Weigh(factor, slope),
    };

    private static RandomVariable Below(RandomVariable x, RandomVariable y) => RandomVariable.Apply(Operation.Less, [x, y]);
}
