namespace VRNotebooks;

/// <summary>
/// A descent to a design point for a model that shows no margin, such as an event inside a Map. It asks only whether a
/// point is a hit: bisection finds the edge, and the way that the edge shifts with each coordinate gives its normal.
/// </summary>
internal sealed class BlindDescent(Probe probe)
{
    private const int Halvings = 9, MostSteps = 4;
    private const double Nudge = 0.1, Reach = 0.4, Settled = 0.3, Flat = 0.05;

    /// <summary>The evaluations that one step takes at most.</summary>
    public int StepCost => (probe.Dimension + 4) * Halvings + 1;

    /// <summary>Null unless it settles, or comes to a known point: an edge like a staircase has no normal to follow.</summary>
    public double[]? From(double[] hit, Func<bool> mayStep, Func<double[], bool> isKnown)
    {
        double[] edge = Edge(hit);
        for (int step = 0; step < MostSteps && mayStep() && edge.Unit() is { } ray; step++)
        {
            double[][] beside = [.. edge.Select((_, j) => edge.Select((x, i) => i == j ? x + Nudge : x).ToArray())];
            if (Crossings(beside, ray, -Reach, Reach, Halvings).Times(-1).Unit() is not { } normal)
                return null;
            double[] aim = normal.Times(normal.Dot(edge));
            if (aim.DistanceTo(edge) < Settled || isKnown(aim))
                return aim;
            double[] further = normal.Times(edge.Norm());
            if (probe.Read(further).Value == 0)
                return null;

            // An edge that is just where the normal said is a plane, and needs no second look.
            edge = Edge(further);
            if (edge.DistanceTo(aim) < Flat)
                return edge;
        }

        return null;
    }

    private double[] Edge(double[] hit) => hit.Times(Crossings([new double[hit.Length]], hit, 0, 1, 2 * Halvings)[0]);

    /// <summary>How far along a direction the hits begin, from each start.</summary>
    private double[] Crossings(double[][] starts, double[] direction, double from, double to, int halvings)
    {
        double[] steps = Array.ConvertAll(starts, _ => (from + to) / 2);
        for (double change = (to - from) / 4; halvings-- > 0; change /= 2)
        {
            Reading[] readings = probe.Read(starts.Select((start, j) => start.Times(1).Add(steps[j], direction)));
            for (int j = 0; j < steps.Length; j++)
                steps[j] += readings[j].Value == 0 ? change : -change;
        }

        return steps;
    }
}
