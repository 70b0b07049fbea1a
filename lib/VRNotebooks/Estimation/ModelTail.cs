namespace VRNotebooks;

/// <summary>The upper or the lower tail of one model's values in a finished run.</summary>
/// <param name="outcome">The run.</param>
/// <param name="output">The values.</param>
/// <param name="upper">Which tail.</param>
internal sealed class ModelTail(Outcome outcome, Output output, bool upper)
{
    // A long tail has a draw this many standard deviations out, and room to go this many times as far.
    private const double Outlying = 4;
    private const double Room = 3;

    // Fewer draws in a cell have no spread to speak of, and more show their own skewness well enough.
    private const int FewestDraws = 4;
    private const int MostDraws = 128;

    // A design traces the tail of one input closely. With more the fitted shape is noisy, and is hardly believed.
    private const double MostShapeOfOneInput = 0.35;
    private const double MostShapeOfSeveral = 0.1;

    private readonly Spread values = outcome.Observations.SpreadOf(output);

    /// <summary>Whether the draws reach far out, and the formula allows values much further still.</summary>
    public bool IsLong => Reach > Outlying * values.Deviation && HasRoom();

    private double Reach => upper ? values.Max - values.Mean : values.Mean - values.Min;

    /// <summary>Whether a design's last cell has so few draws that the rest of the tail must speak for it.</summary>
    public static bool IsThinlyDrawn(Design design) => design.DrawsInCell is >= FewestDraws and <= MostDraws;

    /// <summary>Whether the formula allows values much further out than any that was drawn.</summary>
    public bool HasRoom()
    {
        int column = outcome.Observations.ColumnOf(output);
        Enclosure bounds = Enclosure.Of(outcome.Observations.Routine, column, _ => new(0, 1));
        return (upper ? bounds.High - values.Mean : values.Mean - bounds.Low) > Room * Reach;
    }

    /// <summary>The variance that the design's last cell should have shown, as a part of the estimate's.</summary>
    /// <param name="error">The estimate's standard error.</param>
    public double UnseenVariance(double error)
    {
        bool isAverage = outcome.Integrand.Denominator is null;
        if (!IsThinlyDrawn(outcome.Design) || !isAverage || !(error > 0) || !IsLong)
            return 0;

        long draws = outcome.Design.DrawsInCell;
        Tails tails = outcome.Observations.TailsOf(output);
        long cells = Math.Min((tails.Length - 1) / draws, ExtremeCell.MostCells);
        if (cells < ExtremeCell.FewestCells)
            return 0;

        // The engine may have scaled the tail, whose first value is the sample's extreme.
        double[] tail = tails.MostExtreme(upper, (int)(cells * draws + 1));
        double unscale = tail[0] == 0 ? 1 : (upper ? values.Max : -values.Min) / tail[0];
        double[] inErrors = Array.ConvertAll(tail, value => value * unscale / error / values.Count);
        double mostShape = outcome.Integrand.Coordinates == 1 ? MostShapeOfOneInput : MostShapeOfSeveral;
        return ExtremeCell.UnseenVariance(inErrors, (int)draws, mostShape);
    }
}
