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
    private const int MostSummands = 64;

    // Values that differ by no more than this part differ by rounding.
    private const double Rounding = 1e-12;

    private readonly Workspace work = new(y.Inputs, parameter);

    /// <summary>A derivative counts as containing the parameters of what was differentiated.</summary>
    public static bool Contains(RandomVariable formula, RandomVariable parameter) => NodeMap.Nodes(formula)
        .Exists(node => node.Equals(parameter) || (node.Detail is Differentiation earlier && Contains(earlier.Of, parameter)));

    public RandomVariable Variable()
    {
        Require.That(work.Probe.IsFinite(y), nameof(y),
            $"y is NaN or infinite on some draws, so it has no mean to differentiate. Run Mean(y) to see where.");

        RandomVariable model = Prepared(y);
        List<Obstacle> obstacles = ObstaclesIn(model);
        bool isOfDerivative = Formula.Nodes([y]).Exists(node => node.Detail is Differentiation);
        Require.That(isOfDerivative || obstacles.Count > 0 || work.ByParameter.Moves(model), nameof(y),
            $"The parameter only meets numbers and discrete inputs, in comparisons or steps. So the mean of y is a step "
            + $"function of it, whose derivative is 0 or does not exist. For the size of a step, take the Difference "
            + $"of y at two values.");

        RandomVariable result = Differentiate(model) ?? TermByTerm(model) ?? FromTheStart() ?? throw Refusal.Of(obstacles, nameof(y));
        Require.That(work.Probe.IsFinite(result), nameof(y),
            $"The derivative is infinite or NaN on some draws at the parameter's value, {parameter.Number:G6}, as that of "
            + $"a root is at 0. Move the parameter away from the end of its range.");
        return WithoutRounding(result).Listing(y.Inputs, new Differentiation(y, parameter, result));
    }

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

        return obstacles.Exists(obstacle => obstacle.Trouble == Trouble.Root)
            ? ByLikelihood() ?? ByBorders()
            : ByBorders() ?? ByLikelihood();

        RandomVariable? ByLikelihood() => new LikelihoodRatio(work, model, obstacles).Derivative();

        RandomVariable? ByBorders()
        {
            if (obstacles.Exists(obstacle => obstacle.Trouble > Trouble.Crossing))
                return null;

            List<RandomVariable> crossings = [.. obstacles.Where(each => each.Trouble == Trouble.Crossing).Select(each => each.Node)];
            return new BorderTerms(work, model).Across(crossings) is { } terms ? Slopes.Plus(work.ByParameter[model], terms) ?? 0 : null;
        }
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
            else if (top.Node is { Operation: Operation.Multiply, Operands: [var a, var b] } && (a.IsConstant || b.IsConstant))
                open.Push(a.IsConstant ? (top.Factor * a, b) : (top.Factor * b, a));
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

    /// <summary>With a direction integrated out, the other inputs may be left in the formula for nothing but rounding.</summary>
    private RandomVariable WithoutRounding(RandomVariable result)
    {
        if (result.IsConstant || !IsFlat(result))
            return result;

        // It may only seem flat because a rare branch was not met.
        IEnumerable<RandomVariable> nodes = Formula.Nodes([result]);
        bool hasNoBranch = !nodes.Any(node => Slopes.IsOpaque(node) || node.Law is { IsDiscrete: true })
            && nodes.Select(Workspace.Sides).All(sides => sides is not var (left, right) || IsFlat(left - right));
        RandomVariable value = work.Probe.Usual(result)[0][0];
        return hasNoBranch ? value.WithParametersHidden([result], nameof(Derivative)) : result;

        bool IsFlat(RandomVariable formula)
        {
            double[] values = work.Probe.Wide(formula)[0];
            return values.Max() - values.Min() < Rounding * Math.Abs(values[0]);
        }
    }
}
