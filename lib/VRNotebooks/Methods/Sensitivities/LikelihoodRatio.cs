using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// Moves the parameter out of the obstacles and into a density. If t moves at the speed a as θ does, and that holds
/// every obstacle fixed, the model is smooth along the way. The density p of t pays for the move: by parts,
/// d E[Y] / dθ = E[dY/dθ + Y (a p)' / p] - [Y a p], where the last term is taken at the ends of the support.
/// </summary>
internal sealed class LikelihoodRatio(Workspace work, RandomVariable y, List<Obstacle> obstacles)
{
    private const int MostLines = 12;

    // At this many deviations, a p must have fallen to this part of its usual size.
    private const double Far = 7.5, Negligible = 1e-6;

    private readonly RandomVariable[] arguments = [.. obstacles.Select(obstacle => obstacle.Argument).Distinct()];

    /// <summary>The whole derivative; null if no one line holds all the obstacles fixed.</summary>
    public RandomVariable? Derivative() => Lines.Across(arguments)
        .Where(line => HasSmoothDensity(line) && arguments.All(line.Slopes.Moves))
        .Take(MostLines)
        .SelectMany(line => Anchors(line).Select(anchor => Holding(anchor, line)))
        .FirstOrDefault(derivative => derivative is not null);

    /// <summary>Any other density may have jumps, or be a table, whose slope is not known.</summary>
    private static bool HasSmoothDensity(Line line) =>
        ((line.Law as TruncatedLaw)?.Whole ?? line.Law) is SymmetricLaw or LogNormalLaw or UniformLaw or ExponentialLaw
        && !Formula.Nodes([line.Density(line.Variable)]).Exists(Slopes.IsOpaque);

    /// <summary>Parts of an obstacle that are smooth and monotone in t: the largest two, and the smallest.</summary>
    private IEnumerable<RandomVariable> Anchors(Line line)
    {
        NodeMap<bool> isRough = new((node, operands) => operands.Contains(true)
            || ((Workspace.Sides(node) is not null || Slopes.IsOpaque(node)) && node.Operands.Any(line.Slopes.Moves)));
        List<RandomVariable> parts = Formula.Nodes([arguments[0]]).FindAll(node =>
            work.ByParameter.Moves(node) && !isRough[node] && line.Slopes[node] is { } slope && work.Ranges.Sign(slope) != 0);
        return parts.TakeLast(2).Reverse().Union(parts.Take(1));
    }

    /// <summary>The derivative at the speed that holds one node fixed, if that holds all the obstacles.</summary>
    private RandomVariable? Holding(RandomVariable anchor, Line line)
    {
        RandomVariable speed = -work.ByParameter[anchor]! / line.Slopes[anchor]!;
        if (Slips([arguments[^1]], line, speed))
            return null;

        // What the parameter leaves alone may still be moved by t.
        Obstacles alongLine = new(work, line.Slopes);
        RandomVariable[] held = [.. arguments.Union(alongLine.In(y).Select(obstacle => obstacle.Argument))];
        if (Slips(held, line, speed) || alongLine.In(speed).Count > 0 || !Lines.HasInfluence(line, [anchor], work.Probe))
            return null;

        Slopes total = new(node =>
            node.Equals(work.Parameter) ? 1 : Slopes.Times(speed, line.Velocities.GetValueOrDefault(node)));
        foreach (RandomVariable node in held.Append(anchor))
            total[node] = null;

        // A constant has the derivative 0, so any may be taken off. That keeps a large level out of the variance.
        RandomVariable centred = y - Probe.Quantile(work.Probe.Usual(y)[0], 0.5);
        RandomVariable? ofDensity = line.Slopes[line.Law.LogDensity(line.Position)];
        RandomVariable? score = Slopes.Plus(line.Slopes[speed], Slopes.Times(speed, ofDensity));
        RandomVariable? below = Outflow(centred, line, speed, side: -1), above = Outflow(centred, line, speed, side: 1);
        if (below is null || above is null)
            return null;

        RandomVariable? inside = Slopes.Plus(score is null ? null : Weigh(centred, score), total[y]);
        return Slopes.Plus(inside, below - above);
    }

    /// <summary>
    /// Whether an argument moves after all. The parameters are shifted for this, so that it does not pass by the luck
    /// of two equal values, and the derivative can be differentiated again.
    /// </summary>
    private bool Slips(RandomVariable[] held, Line line, RandomVariable speed)
    {
        RandomVariable slips = Max(held.Select(argument =>
        {
            RandomVariable direct = work.ByParameter[argument] ?? 0;
            RandomVariable carried = Slopes.Times(speed, line.Slopes[argument]) ?? 0;

            // A difference has the rounding of its terms.
            RandomVariable[] terms = argument.Operation == Operation.Add ? argument.Operands : [argument];
            RandomVariable size = Sum(terms.Select(term => Abs(work.ByParameter[term] ?? 0)));
            return Abs(direct + carried) > Workspace.Tolerance * size;
        }));
        var shifted = NodeMap.Nodes(slips)
            .Where(node => node.IsParameter)
            .Select((node, k) => (node, node + 1e-4 * (2 + Math.Sin(k)) * (node.Number == 0 ? 1 : node.Number)));
        return work.Probe.Happens(slips) || work.Probe.Happens(NodeMap.Replacing(shifted)[slips]);
    }

    /// <summary>Y a p at one end of the support; null if it has no finite limit there.</summary>
    private RandomVariable? Outflow(RandomVariable value, Line line, RandomVariable speed, int side)
    {
        double end = side < 0 ? line.Law.Lower : line.Law.Upper;
        if (double.IsFinite(end) && line.Density(end).Number > 0)
        {
            RandomVariable outflow = line.Density(end) * line.At(end)[Weigh(speed, value)];
            if (work.Probe.IsFinite(outflow))
            {
                if (work.Probe.Happens(line.At(end)[speed] != 0))
                    work.RequireNoCorner(outflow);
                return outflow;
            }
        }

        RandomVariable flow = Abs(speed * line.Density(line.Position));
        double[][] flows = work.Probe.Usual(flow, line.At(line.Law.FromNormal(side * Far))[flow]);
        return flows[1].Average() <= Negligible * flows[0].Average() ? 0 : (RandomVariable?)null;
    }
}
