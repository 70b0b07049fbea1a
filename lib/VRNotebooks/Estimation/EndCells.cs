namespace VRNotebooks;

/// <summary>
/// A correction that is fitted on an even design cancels the model's slope in the last cell, and leaves its curvature.
/// That rest is very skewed, and the sample's extremes do not trace it. With one input the formula itself can tell how
/// much variance the two end cells hold. The same serves a design whose inner cells add no error to soften their skew.
/// </summary>
internal static class EndCells
{
    private const int Nodes = 32;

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
        double[] nearZero = Array.ConvertAll(parts, part => part * draws / outcome.Design.Evaluations);
        RecordedDesign nodes = new([[.. nearZero, .. nearZero.Select(u => 1 - u)]]);
        double[] values = Engine.Collect(outcome.Observations.Routine, nodes, streams: default)[model];

        // A point and its mirror image fall in the two cells together, and count as one.
        double[][] cells = [.. values.Chunk(Nodes)];
        if (outcome.Design.MirrorsWholeAxis)
            cells = [[.. cells[0].Zip(cells[1], (low, high) => low + high)]];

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

    /// <summary>The estimate must be the plain average of a formula that calls no function of the user's.</summary>
    private static bool Applies(Outcome outcome) =>
        (outcome.Recipe.IsCorrected || outcome.Design.CancelsSlopes)
        && outcome.Integrand.Coordinates == 1
        && !outcome.Recipe.Scheme.IsRecorded
        && (outcome.Design.MirrorsWholeAxis || !outcome.Design.IsPaired)
        && ModelTail.IsThinlyDrawn(outcome.Design)
        && ReferenceEquals(outcome.Means, outcome.Observations.Summary)
        && !UserFunction.In(Formula.Nodes(outcome.Recipe.Formulas)).Any();
}
