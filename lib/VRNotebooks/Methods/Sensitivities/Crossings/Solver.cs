using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// Solves events for one input t. Each node is written as a polynomial of degree 2 at most in one monotone function of
/// t. Its coefficients are formulas of the other inputs and of the parameters, so the solution can be differentiated.
/// </summary>
internal sealed class Solver
{
    private const int MostNested = 16;

    private readonly Workspace work;
    private readonly NodeMap<Quadratic?> forms;
    private readonly Dictionary<(Basis, RandomVariable), Basis> exponentials = [];

    public Solver(Workspace work, RandomVariable t)
    {
        this.work = work;
        forms = new(Expand) { [t] = new(new Basis(null, w => w, Rising: true), [null, 1]) };
    }

    /// <summary>The values of t at which an event holds; null if they are not found, or are too many intervals.</summary>
    public SolutionSet? Solve(RandomVariable happening)
    {
        Dictionary<RandomVariable, SolutionSet?> sets = [];
        foreach (RandomVariable node in Formula.Nodes([happening]).Where(Formula.IsLogical))
        {
            sets[node] = node.Operation switch
            {
                Operation.And => SolutionSet.Both(SetOf(node.Operands[0]), SetOf(node.Operands[1])),
                Operation.Or => SolutionSet.Either(SetOf(node.Operands[0]), SetOf(node.Operands[1])),
                _ => SetOf(node.Operands[0])?.Negated,
            };
        }

        return SetOf(happening);

        SolutionSet? SetOf(RandomVariable node) =>
            forms[node] is { Basis: null } free ? SolutionSet.On(Interval.Where(free.Constant))
            : node.Operation is Operation.Less or Operation.LessOrEqual ? Compare(node)
            : sets.GetValueOrDefault(node);
    }

    private SolutionSet? Compare(RandomVariable comparison)
    {
        Quadratic? gap = Quadratic.Sum(forms[comparison.Operands[1]], forms[comparison.Operands[0]]?.Scaled(-1));
        if (gap?.Basis is null)
            return gap is null ? null : SolutionSet.On(Interval.Where(RandomVariable.Apply(comparison.Operation, [0, gap.Constant])));

        SolutionSet? set = gap.Coefficients is [_, { } slope]
            ? SolutionSet.OfLine(gap.Constant, slope, work.Ranges.Sign(slope), comparison.Operation)
            : Parabola(gap.Constant, gap.Coefficients[1] ?? 0, gap.Coefficients[2]!);
        for (Basis basis = gap.Basis; basis.Inner is not null; basis = basis.Inner)
            set = set?.Through(basis.Inverse, basis.Rising);
        return set;
    }

    /// <summary>Where c + b w + a w² is positive. This form of the roots has no branch, and so no false corner.</summary>
    private SolutionSet? Parabola(RandomVariable c, RandomVariable b, RandomVariable a)
    {
        int sign = work.Ranges.Sign(a);
        RandomVariable vertex = -b / (2 * a);
        RandomVariable reach = Sqrt(Max(vertex * vertex - c / a, 0));
        Interval between = new(vertex - reach, vertex + reach);
        return sign == 0 ? null : sign < 0 ? new(between, null) : new(null, between);
    }

    private Quadratic? Expand(RandomVariable node, Quadratic?[] operands)
    {
        if (node.IsConstant)
            return Quadratic.Free(node);
        if (Array.Exists(operands, form => form is null))
            return null;

        Quadratic[] x = operands!;
        if (Array.TrueForAll(x, form => form.Basis is null))
            return Quadratic.Free(NodeMap.Rebuilt(node, Array.ConvertAll(x, form => form.Constant)));

        return node.Operation switch
        {
            Operation.Add => Quadratic.Sum(x[0], x[1]),
            Operation.Multiply or Operation.Weigh => Product(x[0], x[1]),
            Operation.Divide => Product(x[0], Power(x[1], node.Operands[1], -1)),
            Operation.If when x[0].Basis is null => Quadratic.Choice(x[0].Constant, x[1], x[2]),
            Operation.Exp => Exponential(x[0]),
            Operation.Sqrt => Power(x[0], node.Operands[0], 0.5),
            Operation.Log when x[0].AsExponential is var (factor, rate, inner) && work.Ranges.Sign(factor) > 0 =>
                new(inner, [Log(factor), rate]),
            _ when Elementary.IsPower(node) && x[1].Basis is null => Power(x[0], node.Operands[0], x[1].Constant),
            _ when Elementary.IsPower(node) && x[0].Basis is null && work.Ranges.Sign(x[0].Constant) > 0 =>
                Exponential(x[1].Scaled(Log(x[0].Constant))),
            _ when Elementary.Of(node) is { Inverse: { } inverse } function && IsInside(function, node.Operands[0]) =>
                Monotone(x[0], inverse, rising: true),
            _ => null,
        };

        bool IsInside(Elementary function, RandomVariable argument) =>
            function.Edge is null || work.Ranges[function.Edge(argument)].Low >= 0;
    }

    private Quadratic? Product(Quadratic x, Quadratic? y) =>
        x.AsExponential is var (a, r, inner) && y?.AsExponential is var (b, s, other) && ReferenceEquals(inner, other)
            ? Exponential(a * b, r + s, inner)
            : Quadratic.Product(x, y);

    private Quadratic? Exponential(Quadratic x) =>
        x.Coefficients is [_, { } rate] ? Exponential(Exp(x.Constant), rate, x.Basis!) : null;

    /// <summary>Factor exp(rate w). Terms whose rates are written alike get one basis, and so can be added.</summary>
    private Quadratic? Exponential(RandomVariable factor, RandomVariable rate, Basis inner)
    {
        RandomVariable r = work.Shared[rate];
        int sign = work.Ranges.Sign(r);
        if (sign == 0 || inner.Depth == MostNested)
            return null;

        if (!exponentials.TryGetValue((inner, r), out Basis? basis))
            basis = exponentials[(inner, r)] = new(inner, w => Log(Max(w, 0)) / r, Rising: sign > 0, r);
        return new(basis, [null, factor]);
    }

    private Quadratic? Power(Quadratic x, RandomVariable node, RandomVariable power)
    {
        if (x.Basis is null)
            return Quadratic.Free(Pow(x.Constant, power));
        if (x.AsExponential is var (factor, rate, inner))
            return Exponential(Pow(factor, power), rate * power, inner);

        int sign = work.Ranges.Sign(power);
        return sign != 0 && work.Ranges[node].Low >= 0 ? Monotone(x, w => Pow(Max(w, 0), 1 / power), sign > 0) : null;
    }

    /// <summary>A monotone function of a line in w is a new basis.</summary>
    private Quadratic? Monotone(Quadratic x, Func<RandomVariable, RandomVariable> inverse, bool rising)
    {
        if (x.Coefficients is not [_, { } slope] || work.Ranges.Sign(slope) == 0 || x.Basis!.Depth == MostNested)
            return null;

        Basis basis = new(x.Basis, w => (inverse(w) - x.Constant) / slope, rising == work.Ranges.Sign(slope) > 0);
        return new(basis, [null, 1]);
    }
}
