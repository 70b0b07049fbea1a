using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A variable whose mean is the derivative of y's mean by a parameter. It takes no step and has no bias. Where y
    /// is continuous it is the pathwise derivative; across a jump it integrates an input out, or uses the likelihood
    /// ratio. It has the inputs of y, so every method applies to it, and it can be differentiated again.
    /// </summary>
    /// <param name="y">A formula that contains the parameter.</param>
    /// <param name="parameter">A variable just as <see cref="Parameter"/> made it.</param>
    /// <exception cref="ArgumentException">
    /// There is no derivative, or no unbiased variable was found for it. The message says why, and what to write.
    /// </exception>
    /// <example><code>
    /// RandomVariable spot = Parameter(110);
    /// RandomVariable call = Exp(-0.05) * Max(spot * Exp(-0.075 + 0.5 * Normal()) - 100, 0);
    /// Console.WriteLine(Mean(Derivative(call, spot)).Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable Derivative(RandomVariable y, RandomVariable parameter)
    {
        ArgumentNullException.ThrowIfNull(y);
        ArgumentNullException.ThrowIfNull(parameter);
        Require.That(parameter.IsParameter, nameof(parameter),
            $"{parameter} is not a parameter. Make one, as in var spot = Parameter(100), build y from it, and pass that "
            + $"very variable, not a formula of it.");
        Require.That(Sensitivity.Contains(y, parameter), nameof(y),
            $"y does not contain this parameter, so its derivative would be 0. Build y from the very variable that "
            + $"Parameter({parameter.Number:G6}) gave: each call makes a new one, and an equal number is not it.");

        // A run would warn of this, but the comparison may not be in the derivative any more.
        EstimateWarning? chain = Array.Find(Slips.In(Formula.Nodes([y])), slip => slip.Kind == WarningKind.ChainedComparison);
        Require.That(chain is null, nameof(y), $"{chain!.Message}");

        return new Sensitivity(y, parameter).Variable();
    }
}

/// <summary>
/// d E[Y] / dθ = E[dY/dθ] if Y is continuous in θ with a slope that has a mean. That pathwise derivative misses what a
/// moving jump adds, which is then added by <see cref="BorderTerms"/>, or else avoided by <see cref="LikelihoodRatio"/>.
/// </summary>
internal sealed class Sensitivity(RandomVariable y, RandomVariable parameter)
{
    private const int MostSummands = 64, FewObstacles = 64;

    // Each border takes a copy of the model. Copies of more than few nodes in all are slow, and the last resort.
    private const int FewNodes = 100_000, MostNodes = 1_500_000;

    // Values that differ by no more than this part differ by rounding.
    private const double Rounding = 1e-12;

    private readonly Workspace work = new(y.Inputs, parameter);

    /// <summary>A derivative counts as containing the parameters of what was differentiated.</summary>
    public static bool Contains(RandomVariable formula, RandomVariable parameter) => NodeMap.Nodes(formula).Exists(node =>
        node.Equals(parameter) || (node.Detail is Differentiation earlier && Contains(earlier.Of, parameter)));

    public RandomVariable Variable()
    {
        RandomVariable model = Prepared(y);
        List<Obstacle> obstacles = ObstaclesIn(model);
        bool isOfDerivative = Formula.Nodes([y]).Exists(node => node.Detail is Differentiation);
        Require.That(isOfDerivative || obstacles.Count > 0 || work.ByParameter.Moves(model), nameof(y),
            $"The parameter only meets numbers and discrete inputs, in comparisons or steps. So the mean of y is a step "
            + $"function of it, whose derivative is 0 or does not exist. For the size of a step, take the Difference "
            + $"of y at two values.");

        // The ways are tried from the quickest, and the quickest for many obstacles is to start again.
        bool hasMany = obstacles.Count > FewObstacles;
        RandomVariable result = (hasMany ? FromTheStart() ?? Differentiate(model) : Differentiate(model) ?? FromTheStart())
            ?? TermByTerm(model)
            ?? WithBorders(model, obstacles, MostNodes)
            ?? throw Refusal.Of(obstacles, nameof(y));

        double[][] values = work.Probe.Usual(y, result);
        Require.That(values[0].All(double.IsFinite), nameof(y),
            $"y is NaN or infinite on some draws, so it has no mean to differentiate. Run Mean(y) to see where.");
        Require.That(values[1].All(double.IsFinite), nameof(y),
            $"The derivative is infinite or NaN on some draws at the parameter's value, {parameter.Number:G6}, as that of "
            + $"a root is at 0. Move the parameter away from the end of its range.");

        // With a direction integrated out, the other inputs may be left in the formula for nothing but rounding.
        bool isExact = !result.IsConstant && IsFlat(values[1]) && HasOneBranch(result);
        RandomVariable number = values[1][0];
        RandomVariable sampled = isExact ? number.WithParametersHidden([result], nameof(Derivative)) : result;
        return sampled.Listing(y.Inputs, new Differentiation(y, parameter, result));
    }

    private static bool IsFlat(double[] values) => values.Max() - values.Min() < Rounding * Math.Abs(values[0]);

    private RandomVariable Prepared(RandomVariable formula)
    {
        RandomVariable model = new NormalForm(work.Shared)[formula];
        work.RequireNoCorner(model);
        return model;
    }

    private List<Obstacle> ObstaclesIn(RandomVariable model) => new Obstacles(work, work.ByParameter).In(model);

    /// <summary>Border terms have far less variance than a likelihood ratio, except beside a root.</summary>
    private RandomVariable? Differentiate(RandomVariable model)
    {
        List<Obstacle> obstacles = ObstaclesIn(model);
        if (obstacles.Count == 0)
            return work.ByParameter[model] ?? 0;

        LikelihoodRatio likelihood = new(work, model, obstacles);
        return obstacles.Exists(obstacle => obstacle.Trouble == Trouble.Root)
            ? likelihood.Derivative() ?? WithBorders(model, obstacles, FewNodes)
            : WithBorders(model, obstacles, FewNodes) ?? likelihood.Derivative();
    }

    private RandomVariable? WithBorders(RandomVariable model, List<Obstacle> obstacles, int mostNodes)
    {
        if (obstacles.Exists(obstacle => obstacle.Trouble > Trouble.Crossing))
            return null;

        List<RandomVariable> comparisons =
            [.. from obstacle in obstacles where obstacle.Trouble == Trouble.Crossing select obstacle.Node];
        RandomVariable? terms = new BorderTerms(work, model).Across(comparisons, mostNodes);
        return terms is null ? null : Slopes.Plus(work.ByParameter[model], terms) ?? 0;
    }

    /// <summary>The terms of a sum may each need a way of their own, as the options of a portfolio do.</summary>
    private RandomVariable? TermByTerm(RandomVariable model)
    {
        List<RandomVariable> summands = [];
        Stack<(RandomVariable Factor, RandomVariable Node)> open = new([(1, model)]);
        while (summands.Count + open.Count <= MostSummands && open.TryPop(out var top))
        {
            if (top.Node is { Operation: Operation.Add })
                Array.ForEach(top.Node.Operands, operand => open.Push((top.Factor, operand)));
            else if (top.Node is { Operation: Operation.Multiply, Operands: [{ IsConstant: true } before, var right] })
                open.Push((top.Factor * before, right));
            else if (top.Node is { Operation: Operation.Multiply, Operands: [var left, { IsConstant: true } after] })
                open.Push((top.Factor * after, left));
            else if (top.Node is { Operation: Operation.Divide, Operands: [var x, { IsConstant: true } divisor] })
                open.Push((top.Factor / divisor, x));
            else
                summands.Add(top.Factor * top.Node);
        }

        if (open.Count > 0 || summands.Count == 1)
            return null;
        RandomVariable[] terms = [.. summands.Select(Differentiate).TakeWhile(term => term is not null)!];
        return terms.Length == summands.Count ? Sum(terms) : null;
    }

    /// <summary>Border terms can be too rough to differentiate where a likelihood ratio is not, as for a barrier.</summary>
    private RandomVariable? FromTheStart()
    {
        if (y.Detail is not Differentiation earlier)
            return null;

        Sensitivity first = new(earlier.Of, earlier.By);
        RandomVariable model = first.Prepared(earlier.Of);
        List<Obstacle> obstacles = first.ObstaclesIn(model);
        RandomVariable? other = obstacles.Count == 0 ? null : new LikelihoodRatio(first.work, model, obstacles).Derivative();
        return other is null ? null : Differentiate(Prepared(other));
    }

    /// <summary>Whether a formula that seems flat cannot be hiding a rare branch.</summary>
    private bool HasOneBranch(RandomVariable formula)
    {
        List<RandomVariable> nodes = Formula.Nodes([formula]);
        if (nodes.Exists(node => !node.IsConstant && (Slopes.IsOpaque(node) || node.Law is { IsDiscrete: true })))
            return false;

        IEnumerable<RandomVariable> gaps = nodes.Select(Workspace.Sides).OfType<(RandomVariable Left, RandomVariable Right)>()
            .Select(sides => sides.Left - sides.Right);
        return gaps.Prepend(formula).All(each => IsFlat(work.Probe.Wide(each)[0]));
    }
}
