namespace VRNotebooks;

/// <summary>
/// A correction that is fitted on an even design cancels the model's slope in the last cell, and leaves its curvature.
/// That rest is very skewed, and the sample's extremes do not trace it. With one input the formula itself can tell how
/// much variance the two end cells hold. The same serves a design whose inner cells add no error to soften their skew.
/// </summary>
internal static class EndCells
{
    private const int Nodes = 32;
    private const int FewestCells = 4;

    // The nodes go as far out as about one run in this many does.
    private const double Rarity = 20;

    // A sample is made good only up to this part of the cells' variance.
    private const double TypicalShare = 0.6;

    /// <summary>The variance that the run lacks on each side, as a part of what it showed.</summary>
    public static (double Below, double Above) UnseenVariance(Outcome outcome, int model)
    {
        double errorOfSum = outcome.Means.Errors[model] * outcome.Design.Evaluations;
        if (!(errorOfSum > 0) || !Applies(outcome))
            return (0, 0);

        // A node lies at this part of a cell from the axis's end. They are evenly spaced in its logarithm.
        long draws = outcome.Design.DrawsInCell;
        double step = Math.Log(Rarity * draws) / Nodes;
        double[] parts = [.. Enumerable.Range(0, Nodes).Select(i => Math.Exp(-(i + 0.5) * step))];
        double[][] cells = ValuesInCells(outcome, model, parts);

        double variance = 0;
        double third = 0;
        double total = parts.Sum();
        foreach (double[] cell in cells)
        {
            double mean = cell.Zip(parts, (value, weight) => weight * value).Sum() / total;
            foreach ((double value, double weight) in cell.Zip(parts))
            {
                double deviation = (value - mean) / errorOfSum;
                variance += draws * weight / total * deviation * deviation;
                third += weight * deviation * deviation * deviation;
            }
        }

        double unseen = double.IsFinite(variance) ? Math.Max(0, TypicalShare * variance - 1) : 0;
        return third > 0 ? (0, unseen) : (unseen, 0);
    }

    /// <summary>For each end, what a point at each node adds to the sum, with the points that come with it.</summary>
    private static double[][] ValuesInCells(Outcome outcome, int model, double[] parts)
    {
        Design design = outcome.Design;
        double width = (double)design.DrawsInCell / design.Evaluations;
        double[][] ends = AtBothEnds(parts.Select(part => part * width));

        // Such a design reflects each point into the next cell.
        if (design.CancelsSlopes)
            ends = [.. ends.Zip(AtBothEnds(parts.Select(part => (2 - part) * width)), Added)];

        // A point and its mirror image fall in the two ends together.
        return design.MirrorsWholeAxis ? [Added(ends[0], ends[1])] : ends;

        double[][] AtBothEnds(IEnumerable<double> distances)
        {
            RecordedDesign nodes = new([[.. distances, .. distances.Select(distance => 1 - distance)]]);
            return [.. Engine.Collect(outcome.Observations.Routine, nodes, streams: default)[model].Chunk(Nodes)];
        }

        static double[] Added(double[] some, double[] others) => [.. some.Zip(others, (one, other) => one + other)];
    }

    /// <summary>The estimate must be the plain average of a formula that calls no function of the user's.</summary>
    private static bool Applies(Outcome outcome) =>
        (outcome.Recipe.IsCorrected || outcome.Design.CancelsSlopes)
        && outcome.Integrand.Coordinates == 1
        && !outcome.Recipe.Scheme.IsRecorded
        && (outcome.Design.MirrorsWholeAxis || !outcome.Design.IsPaired)
        && ModelTail.IsThinlyDrawn(outcome.Design)
        && outcome.Design.Evaluations >= FewestCells * outcome.Design.DrawsInCell
        && ReferenceEquals(outcome.Means, outcome.Observations.Summary)
        && !UserFunction.In(Formula.Nodes(outcome.Recipe.Formulas)).Any();
}
