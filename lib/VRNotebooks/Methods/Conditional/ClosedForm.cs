using static VRNotebooks.MonteCarlo;
using static VRNotebooks.Terms;

namespace VRNotebooks;

/// <summary>
/// The mean of a formula over one input. Each node that depends on the input is written as a sum of
/// <see cref="Term"/>s, and each term has a known mean. Here x is the input's standard normal if it is normal or
/// log-normal, and otherwise the input itself.
/// </summary>
internal sealed class ClosedForm
{
    // A node that is not listed does not depend on x; one listed with null has no such form.
    private readonly Dictionary<RandomVariable, Term[]?> forms = [];
    private readonly Dictionary<RandomVariable, SolutionSet?> events = [];
    private readonly Dictionary<RandomVariable, int> signs = [];
    private readonly Law lawOfX;

    private ClosedForm(RandomVariable input) => (lawOfX, forms[input]) = input.Law switch
    {
        NormalLaw normal => (NormalLaw.Standard, Collect([new(normal.Centre), new(normal.Scale, Power: 1)])),
        LogNormalLaw { Logarithm: var normal } => (NormalLaw.Standard, [new(Math.Exp(normal.Centre), Rate: normal.Scale)]),
        var other => (other!, new Term[] { new(1, Power: 1) }),
    };

    /// <summary>Null if there is no closed form, or if the law's tail probabilities are slow or not accurate.</summary>
    public static RandomVariable[]? Means(IReadOnlyList<RandomVariable> models, RandomVariable input)
    {
        Law? whole = input.Law is TruncatedLaw truncated ? truncated.Whole : input.Law;
        if (whole is not (SymmetricLaw or LogNormalLaw or UniformLaw or ExponentialLaw))
            return null;

        ClosedForm algebra = new(input);
        foreach (RandomVariable node in Formula.NodesAsWritten(models))
        {
            if (Array.Exists(node.Operands, algebra.forms.ContainsKey))
                algebra.forms[node] = algebra.Expand(node);
        }

        RandomVariable?[] means = [.. models.Select(model => MeanOf(algebra.Form(model), algebra.lawOfX))];
        return Array.Exists(means, mean => mean is null)
            ? null
            : [.. means.Select(mean => mean!.WithParametersHidden(models, nameof(Estimator.IntegrateOut)))];
    }

    private Term[]? Form(RandomVariable node) =>
        forms.TryGetValue(node, out Term[]? form) ? form : Collect([new(node)]);

    /// <summary>A node's form, from those of its operands.</summary>
    private Term[]? Expand(RandomVariable node)
    {
        Term[]?[] operands = Array.ConvertAll(node.Operands, Form);
        if (node is { Operation: Operation.If, Operands: [{ IsConstant: true } condition, _, _] })
            return operands[condition.Number != 0 ? 1 : 2];

        // A turn of the axes can cancel x out of a node that seems to depend on it.
        if (Array.TrueForAll(operands, form => FreeOfX(form) is not null))
        {
            RandomVariable[] free = Array.ConvertAll(operands, form => FreeOfX(form)!);
            return [new(RandomVariable.Apply(node.Operation, free, node.Detail as ScalarFunction))];
        }

        if (Formula.IsLogical(node) || node.Operation is Operation.Less or Operation.LessOrEqual)
        {
            events[node] = SolveEvent(node);
            return Indicator(events[node]);
        }

        return (node.Operation, operands) switch
        {
            (Operation.If, [_, var then, var otherwise]) => Choose(Event(node.Operands[0]), then, otherwise),
            (Operation.Max, [var x, var y]) => Choose(WherePositive(Minus(x, y)), x, y),
            (Operation.Min, [var x, var y]) => Choose(WherePositive(Minus(x, y)), y, x),
            (Operation.Abs, [var x]) => Choose(WherePositive(x), x, Negative(x)),
            (Operation.Add, [var x, var y]) => Plus(x, y),
            (Operation.Multiply or Operation.Weigh, [var x, var y]) => Times(x, y),
            (Operation.Divide, [var x, [{ IsExponential: true } y]]) => Times(x, [new(1 / y.Factor, Rate: -y.Rate)]),
            (Operation.Exp, [var x]) when Polynomial(x, 1) is [var intercept, { IsConstant: true } slope] =>
                [new(Exp(intercept), Rate: slope.Number)],
            (Operation.Log, [[{ IsExponential: true } x]]) => Collect([new(Log(x.Factor)), new(x.Rate, Power: 1)]),
            _ => null,
        };
    }

    private SolutionSet? SolveEvent(RandomVariable node) => node.Operation switch
    {
        Operation.And => SolutionSet.Both(Event(node.Operands[0]), Event(node.Operands[1])),
        Operation.Or => SolutionSet.Either(Event(node.Operands[0]), Event(node.Operands[1])),
        Operation.Not => Event(node.Operands[0])?.Negated,
        _ => SolveComparison(Comparisons.Expand(node)),
    };

    /// <summary>Where a node that has been expanded already is not 0.</summary>
    private SolutionSet? Event(RandomVariable node) =>
        FreeOfX(Form(node)) is { } condition ? SolutionSet.On(Interval.Where(condition)) : events.GetValueOrDefault(node);

    /// <summary>An expanded comparison, whose sides are nodes of the model, their negatives or constants.</summary>
    private SolutionSet? SolveComparison(RandomVariable node) => node.Operation switch
    {
        Operation.And => Comparisons.Chain(node).Select(SolveComparison).Aggregate(SolutionSet.Both),
        Operation.Or => Comparisons.Chain(node).Select(SolveComparison).Aggregate(SolutionSet.Either),
        Operation.Constant => Event(node),
        _ => WherePositive(Minus(Side(node.Operands[1]), Side(node.Operands[0])), node.Operation),
    };

    private Term[]? Side(RandomVariable node) =>
        node is { Operation: Operation.Multiply, Operands: [var x, { IsConstant: true, Number: -1 }] }
            ? Negative(Side(x))
            : Form(node);

    /// <summary>Solves 0 &lt; form, or 0 ≤ form, if it is a line, a parabola or a sum of two exponentials.</summary>
    private SolutionSet? WherePositive(Term[]? form, Operation comparison = Operation.Less)
    {
        if (FreeOfX(form) is { } free)
            return SolutionSet.On(Interval.Where(RandomVariable.Apply(comparison, [0, free])));
        if (Polynomial(form, 1) is [var intercept, var slope])
            return SolutionSet.OfLine(intercept, slope, Sign(slope), comparison);
        if (Polynomial(form, 2) is [var c, var b, { IsConstant: true } a])
            return SolutionSet.OfParabola(c, b, a.Number);
        if (form is not [{ IsExponential: true } first, { IsExponential: true } second])
            return null;

        // Divided by one exponential, it is a line in the other.
        if (Sign(second.Factor) == 0)
            (first, second) = (second, first);
        double rate = second.Rate - first.Rate;
        SolutionSet inExponential = SolutionSet.OfLine(first.Factor, second.Factor, Sign(second.Factor), comparison);
        return inExponential.Through(end => Log(Max(end, 0)) / rate, rising: rate > 0);
    }

    /// <summary>1 or -1 if the formula's form shows that it is always positive or always negative; else 0.</summary>
    private int Sign(RandomVariable formula)
    {
        if (signs.TryGetValue(formula, out int known))
            return known;

        foreach (RandomVariable node in Formula.Nodes([formula]))
        {
            signs[node] = (node.Operation, node.Operands) switch
            {
                (Operation.Constant, _) => node.Number > 0 ? 1 : node.Number < 0 ? -1 : 0,
                (Operation.Input, _) => node.Law is { IsDiscrete: false, Lower: >= 0 } ? 1 : 0,
                (Operation.Exp, _) => 1,
                (Operation.Multiply or Operation.Divide, [var x, var y]) => signs[x] * signs[y],
                (Operation.Add, [var x, var y]) => signs[x] == signs[y] ? signs[x] : 0,
                _ => 0,
            };
        }

        return signs[formula];
    }
}
