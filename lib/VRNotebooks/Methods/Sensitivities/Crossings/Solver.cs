using System.Globalization;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// Solves events for one input t. Each node is written as a polynomial of degree 2 at most in one invertible function of
/// t. Its coefficients are formulas of the other inputs and of the parameters, so the solution can be differentiated.
/// </summary>
internal sealed class Solver
{
    private const int MostNested = 16;

    private readonly Workspace work;
    private readonly NodeMap<Quadratic?> forms;
    private readonly Dictionary<(Basis, RandomVariable), Basis> exponentials = [];

    // Formulas with their numbers cut to 11 digits, so that rates which differ by rounding are seen to be one.
    private readonly NodeMap<RandomVariable> rounded = new((node, operands) => node is { IsConstant: true, IsMarked: false }
        ? double.Parse(Invariant.Text($"{node.Number:G11}"), CultureInfo.InvariantCulture)
        : NodeMap.Rebuilt(node, operands));

    public Solver(Workspace work, RandomVariable t)
    {
        this.work = work;
        forms = new(Expand) { [t] = new(new Basis(null, set => set), [null, 1]) };
    }

    /// <summary>Whether a solution took the roots of a parabola, which move ever faster as they come together.</summary>
    public bool MetParabola { get; private set; }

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

    /// <summary>Where the absolute value lies in a half-line.</summary>
    private static SolutionSet? Mirrored(SolutionSet set) => set.Holds switch
    {
        { Low: null, High: { } high } => new(new(-Max(high, 0), Max(high, 0)), null),
        { Low: { } low, High: null } => new(null, new(-Max(low, 0), Max(low, 0))),
        _ => null,
    };

    private SolutionSet? Compare(RandomVariable comparison)
    {
        Quadratic? gap = Quadratic.Sum(forms[comparison.Operands[1]], forms[comparison.Operands[0]]?.Scaled(-1));
        if (gap is null)
            return null;
        if (gap.Basis is null)
            return SolutionSet.On(Interval.Where(RandomVariable.Apply(comparison.Operation, [0, gap.Constant])));

        SolutionSet? set = WherePositive(gap, comparison.Operation);
        for (Basis basis = gap.Basis; basis.Inner is not null && set is not null; basis = basis.Inner)
            set = basis.Preimage(set);
        return set;
    }

    private SolutionSet? WherePositive(Quadratic x, Operation comparison)
    {
        if (x.Coefficients is not [_, { } slope])
            return Parabola(x.Constant, x.Coefficients[1] ?? 0, x.Coefficients[2]!);

        // In (z - θ) t > 0 the border z = θ runs along t, and is no root. Such a border is a zero of the slope.
        int sign = work.Ranges.Sign(slope);
        bool mayMissBorder = sign == 0 && new Obstacles(work, work.ByParameter).MovesZeroOf(slope);
        return mayMissBorder ? null : SolutionSet.OfLine(x.Constant, slope, sign, comparison);
    }

    /// <summary>Where a polynomial lies in a set. Unless it is monotone, the set has to be a half-line.</summary>
    private SolutionSet? Preimage(Quadratic x, SolutionSet set)
    {
        if (x.Coefficients is [_, { } slope] && work.Ranges.Sign(slope) is not 0 and var sign)
            return set.Through(end => (end - x.Constant) / slope, rising: sign > 0);

        return set.Holds switch
        {
            { Low: { } low, High: null } => Above(low),
            { Low: null, High: { } high } => Above(high)?.Negated,
            _ => null,
        };

        SolutionSet? Above(RandomVariable level) => WherePositive(Quadratic.Sum(x, Quadratic.Free(-level))!, Operation.Less);
    }

    /// <summary>Where c + b w + a w² is positive. This form of the roots has no branch, and so no false corner.</summary>
    private SolutionSet? Parabola(RandomVariable c, RandomVariable b, RandomVariable a)
    {
        MetParabola = true;
        int sign = work.Ranges.Sign(a) is not 0 and var sure ? sure : work.Probe.Sign(a);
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
            Operation.Min or Operation.Max when x[0].Basis is null => Held(x[1], x[0].Constant, node.Operation),
            Operation.Min or Operation.Max when x[1].Basis is null => Held(x[0], x[1].Constant, node.Operation),
            Operation.Abs when x[0].Basis is { Depth: < MostNested } inner =>
                new(new Basis(inner, set => Mirrored(set) is { } both ? Preimage(x[0], both) : null), [null, 1]),
            Operation.Exp => Exponential(x[0]),
            Operation.Sqrt => Power(x[0], node.Operands[0], 0.5),
            Operation.Log when x[0].AsExponential is var (factor, rate, inner) && work.Ranges.Sign(factor) > 0 =>
                new(inner, [Log(factor), rate]),
            _ when Elementary.IsPower(node) && x[1].Basis is null => Power(x[0], node.Operands[0], x[1].Constant),
            _ when Elementary.IsPower(node) && x[0].Basis is null && work.Ranges.Sign(x[0].Constant) > 0 =>
                Exponential(x[1].Scaled(Log(x[0].Constant))),
            _ when Elementary.Of(node) is { Inverse: { } inverse } function && IsInside(function, node.Operands[0]) =>
                Monotone(x[0], inverse),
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
        x.Coefficients is [_, { } rate] && work.Ranges.Sign(rate) != 0
            ? Exponential(Exp(x.Constant), rate, x.Basis!)
            : Monotone(x, w => Log(Max(w, 0)));

    /// <summary>Factor exp(rate w). Terms whose rates are written alike get one basis, and so can be added.</summary>
    private Quadratic? Exponential(RandomVariable factor, RandomVariable rate, Basis inner)
    {
        int sign = work.Ranges.Sign(rate);
        if (sign == 0 || inner.Depth == MostNested)
            return null;

        (Basis, RandomVariable) key = (inner, work.Shared[rounded[rate]]);
        if (!exponentials.TryGetValue(key, out Basis? basis))
            basis = exponentials[key] = new(inner, set => set.Through(w => Log(Max(w, 0)) / rate, sign > 0), rate);
        return new(basis, [null, factor]);
    }

    private Quadratic? Power(Quadratic x, RandomVariable node, RandomVariable power)
    {
        if (x.Basis is null)
            return Quadratic.Free(Pow(x.Constant, power));
        if (x.AsExponential is var (factor, rate, inner))
            return Exponential(Pow(factor, power), rate * power, inner);

        int sign = work.Ranges.Sign(power);
        return sign != 0 && work.Ranges[node].Low >= 0 ? Monotone(x, Inverse, rising: sign > 0) : null;

        // Below a negative level is not even the power of 0.
        RandomVariable Inverse(RandomVariable w) => If(w < 0, sign * double.NegativeInfinity, Pow(w, 1 / power));
    }

    /// <summary>A monotone function of a polynomial is a new basis.</summary>
    private Quadratic? Monotone(Quadratic? x, Func<RandomVariable, RandomVariable> inverse, bool rising = true) =>
        x?.Basis is { Depth: < MostNested }
            ? new(new Basis(x.Basis, set => Preimage(x, set.Through(inverse, rising))), [null, 1])
            : null;

    /// <summary>The larger of x and a floor, or the smaller of x and a cap. On its flat part it crosses no level.</summary>
    private Quadratic? Held(Quadratic x, RandomVariable bound, Operation kink) => Monotone(x, level => kink == Operation.Max
        ? If(level > bound, level, double.NegativeInfinity)
        : If(level < bound, level, double.PositiveInfinity));
}
