using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>What calculus knows of a function of one variable.</summary>
/// <param name="Slope">Its derivative, from its argument and its value.</param>
internal sealed record Elementary(Func<RandomVariable, RandomVariable, RandomVariable> Slope)
{
    private static readonly Dictionary<string, Elementary> Table = new()
    {
        [nameof(Exp)] = new((_, y) => y),
        [nameof(ExpM1)] = new((x, _) => Exp(x)) { Inverse = y => Log1P(Max(y, -1)) },
        [nameof(Log)] = new((x, _) => 1 / x) { Inverse = Exp, Edge = x => x },
        [nameof(Log1P)] = new((x, _) => 1 / (1 + x)) { Inverse = ExpM1, Edge = x => 1 + x },
        [nameof(Log2)] = Logarithm(2),
        [nameof(Log10)] = Logarithm(10),
        [nameof(Sqrt)] = new((_, y) => 0.5 / y) { Edge = x => x, IsRoot = true },
        [nameof(Cbrt)] = new((_, y) => 1 / (3 * y * y)) { Inverse = y => y * y * y, Edge = Abs, IsRoot = true },
        [nameof(Sin)] = new((x, _) => Cos(x)),
        [nameof(Cos)] = new((x, _) => -Sin(x)),
        [nameof(Tan)] = new((_, y) => 1 + y * y) { Edge = Cos },
        [nameof(Asin)] = new((x, _) => 1 / Sqrt(1 - x * x)) { Edge = x => (1 - x) * (1 + x), IsRoot = true },
        [nameof(Acos)] = new((x, _) => -1 / Sqrt(1 - x * x)) { Edge = x => (1 - x) * (1 + x), IsRoot = true },
        [nameof(Atan)] = new((x, _) => 1 / (1 + x * x)) { Inverse = y => Tan(Clamp(y, -Math.PI / 2, Math.PI / 2)) },
        [nameof(Sinh)] = new((x, _) => Cosh(x)) { Inverse = y => Log(y + Sqrt(1 + y * y)) },
        [nameof(Cosh)] = new((x, _) => Sinh(x)),
        [nameof(Tanh)] = new((x, _) => Pow(Cosh(x), -2)) { Inverse = y => (Log1P(Max(y, -1)) - Log1P(Max(-y, -1))) / 2 },
        [nameof(Phi)] = new((x, _) => NormalDensity(x)) { Inverse = y => NormalQuantile(Clamp(y, 0, 1)) },
        [nameof(NormalQuantile)] = new((_, y) => 1 / NormalDensity(y)) { Inverse = Phi, Edge = x => x * (1 - x) },
    };

    /// <summary>If it is increasing, its inverse, continued to the values that it does not take.</summary>
    public Func<RandomVariable, RandomVariable>? Inverse { get; private init; }

    /// <summary>A formula of its argument that is 0 where its slope is infinite, and negative where it is NaN.</summary>
    public Func<RandomVariable, RandomVariable>? Edge { get; private init; }

    /// <summary>Whether it stays continuous at that edge.</summary>
    public bool IsRoot { get; private init; }

    /// <summary>Null for any other node.</summary>
    public static Elementary? Of(RandomVariable node) =>
        node.Unfolded.Operands.Length == 1 ? Table.GetValueOrDefault(NameOf(node)) : null;

    /// <summary>The call that made a node. A function of the user's is always called Map.</summary>
    public static string NameOf(RandomVariable node) =>
        (node.Unfolded.Detail as ScalarFunction)?.Name ?? node.Unfolded.Operation.ToString();

    public static bool IsPower(RandomVariable node) => NameOf(node) == nameof(Pow);

    private static Elementary Logarithm(double radix) =>
        new((x, _) => 1 / Math.Log(radix) / x) { Inverse = y => Exp(Math.Log(radix) * y), Edge = x => x };

    private static RandomVariable NormalDensity(RandomVariable x) => Exp(NormalLaw.Standard.LogDensity(x));
}
