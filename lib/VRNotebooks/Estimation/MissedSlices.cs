namespace VRNotebooks;

/// <summary>
/// A jump cuts one cell of an even design in two, and all the cell's few draws may fall in the wider part. The estimate
/// then lacks the thin slice, and the standard error shows nothing of it. The formula tells where the jump is.
/// </summary>
internal static class MissedSlices
{
    private const int MostCoordinates = 8;

    // A jump is placed to within this part of a cell or better, but rounding blurs a smaller part of the whole axis.
    private const double Coarsest = 1.0 / 1024;
    private const double Finest = 1e-14;

    // One draw in the slice would make the standard error about the jump over n. An error below this part of that
    // shows that there was none.
    private const double NoDraw = 0.7;

    /// <summary>How far below and above the estimate such slices put the true mean, in standard errors.</summary>
    public static (double Below, double Above) Reach(Outcome outcome, int model)
    {
        Design design = outcome.Design;
        Spread values = outcome.Observations.SpreadOf(Output.Model(model));
        double errorOfSum = outcome.Means.Errors[model] * values.Count;
        bool couldHide = errorOfSum > 0 && errorOfSum < NoDraw * (values.Max - values.Min);
        bool isAverage = outcome.Integrand.Denominator is null;
        if (!couldHide || !isAverage || design.DrawsInCell == 0 || !outcome.Integrand.MayJump)
            return (0, 0);

        double cells = design.Evaluations / design.DrawsInCell;

        // A slice that is too thin to be found must be worth less than a standard error.
        double negligible = errorOfSum / (design.DrawsInCell * (values.Max - values.Min));
        double resolution = Math.Max(Math.Min(Coarsest, negligible), Finest * cells);
        IEnumerable<(double Place, double Rise)> jumps = Enumerable
            .Range(0, Math.Min(outcome.Integrand.Coordinates, MostCoordinates))
            .SelectMany(axis => Jumps.Along(outcome.Observations.Routine, model, axis, resolution / cells));

        double below = 0;
        double above = 0;
        foreach ((double place, double rise) in jumps.Where(jump => errorOfSum < NoDraw * Math.Abs(jump.Rise)))
        {
            // The draws saw the jump at the nearest edge of a part.
            double steps = place * cells * design.PartsOfCell;
            double slice = (Math.Round(steps) - steps) / design.PartsOfCell;
            double lacking = slice * design.DrawsInCell * rise / errorOfSum;

            // A design may integrate the rest exactly. Its error is then too small to cover the doubt in the place.
            double doubt = Math.Max(0, resolution * design.DrawsInCell * Math.Abs(rise) / errorOfSum - 2);
            below += Math.Max(0, doubt - lacking);
            above += Math.Max(0, doubt + lacking);
        }

        return (below, above);
    }
}
