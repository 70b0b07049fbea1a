namespace VRNotebooks;

/// <summary>
/// A search for a design point of a model that shows no margin, such as an event inside a Map. It asks only whether a
/// point is a hit: bisection finds the boundary, and the way that the boundary shifts with each coordinate gives its
/// normal.
/// </summary>
internal sealed class DerivativeFreeSearch(StandardSpaceModel model)
{
    private const int Halvings = 9;
    private const int MostSteps = 4;

    // Each coordinate is moved by the first, and the boundary is then looked for within the second.
    private const double Nudge = 0.1;
    private const double Bracket = 0.4;

    // A step shorter than the first ends the search. A boundary within the second of its tangent is a plane.
    private const double Converged = 0.3;
    private const double Flat = 0.05;

    /// <summary>The evaluations that one step takes at most.</summary>
    public int StepCost => (model.Dimension + 4) * Halvings + 1;

    /// <summary>Null unless it converges, or comes to a known point: a staircase has no normal to follow.</summary>
    public double[]? From(double[] hit, Func<bool> canStep, Func<double[], bool> isKnown)
    {
        double[] boundary = BoundaryBefore(hit);
        for (int step = 0; step < MostSteps && canStep(); step++)
        {
            if (NormalAt(boundary) is not { } normal)
                return null;

            // The point of the tangent plane that is nearest to the origin.
            double[] target = normal.Times(normal.Dot(boundary));
            if (target.DistanceTo(boundary) < Converged || isKnown(target))
                return target;

            double[] beyond = normal.Times(boundary.Norm());
            if (!model.Evaluate(beyond).IsHit)
                return null;

            boundary = BoundaryBefore(beyond);
            if (boundary.DistanceTo(target) < Flat)
                return boundary;
        }

        return null;
    }

    /// <summary>Where the hits begin on the way from the origin to this one.</summary>
    private double[] BoundaryBefore(double[] hit)
    {
        double[] origin = new double[hit.Length];
        return hit.Times(Crossings([origin], hit, from: 0, to: 1, 2 * Halvings)[0]);
    }

    /// <summary>The further a nudge goes along the normal, the sooner the hits begin along the ray.</summary>
    private double[]? NormalAt(double[] boundary)
    {
        if (boundary.Unit() is not { } ray)
            return null;

        double[][] nudged = [.. boundary.Select((_, j) => StandardSpaceModel.Moved(boundary, j, Nudge))];
        return Crossings(nudged, ray, -Bracket, Bracket, Halvings).Times(-1).Unit();
    }

    /// <summary>How far along a direction the hits begin, from each start. The bisections run side by side.</summary>
    private double[] Crossings(double[][] starts, double[] direction, double from, double to, int halvings)
    {
        double[] distances = Array.ConvertAll(starts, _ => (from + to) / 2);
        double change = (to - from) / 4;
        for (int round = 0; round < halvings; round++)
        {
            Evaluation[] tried = model.Evaluate(starts.Select((start, j) => start.Times(1).Add(distances[j], direction)));
            for (int j = 0; j < distances.Length; j++)
                distances[j] += tried[j].IsHit ? -change : change;
            change /= 2;
        }

        return distances;
    }
}
