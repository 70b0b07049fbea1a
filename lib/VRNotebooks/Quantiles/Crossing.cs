namespace VRNotebooks;

/// <summary>Where a run's tail curve crosses the wanted probability, and how well that is known.</summary>
/// <param name="Curve">The run's draws.</param>
/// <param name="Level">The level at which the run tallied the tail's probability.</param>
/// <param name="Mass">The mass of the draws beyond the quantile.</param>
/// <param name="Error">The standard error of that mass.</param>
internal sealed record Crossing(TailCurve Curve, double Level, double Mass, double Error)
{
    // A design can make every unit agree at one level by luck, so a mass is never known to better than this many draws.
    private const double LeastError = 0.7;

    // A cell that is cut at a part f has the variance f (1 - f) for each of its draws.
    private const double MeanCellVariance = 1.0 / 6;

    /// <summary>How many draws fell beyond the quantile, before any control moved it.</summary>
    public double Hits { get; private init; }

    /// <summary>What one draw counts for near the quantile.</summary>
    public double Draw => Curve.MassOfDraw(Mass);

    /// <summary>Whether the bins of a long run are narrow beside the error, as far out as a result reads them.</summary>
    public bool IsResolved
    {
        get
        {
            const double Errors = 4.5, WidestBin = 0.125;
            Band[] read = [Curve.At(Mass - Errors * Error), Curve.At(Mass), Curve.At(Mass + Errors * Error)];
            double width = read[0].High - read[^1].Low;
            return Array.TrueForAll(read, band => band.High - band.Low <= WidestBin * width);
        }
    }

    /// <param name="measure">What is wanted.</param>
    /// <param name="outcome">A run whose last model is the event that the loss is above the level.</param>
    /// <param name="curve">Its draws.</param>
    /// <param name="level">That level.</param>
    public static Crossing Of(TailMeasure measure, Outcome outcome, TailCurve curve, double level)
    {
        // Controls and normalising move the tail probability at the level. They move the curve near it by as much.
        int tail = outcome.Recipe.Models.Length - 1;
        double whole = MeanWeight(outcome) * outcome.Design.Evaluations;
        double atLevel = curve.MassAbove(level);
        double mass = measure.Nudged(Math.Max(0, atLevel + (measure.Share - outcome.Means.Means[tail]) * whole));
        double draw = curve.MassOfDraw(mass);

        // A small probability's variance is in proportion to it. With no hit to go by, it is that of a plain count.
        double error = IsBinomial(outcome) ? Math.Sqrt(mass * (1 - measure.Share))
            : atLevel > 0 ? outcome.Means.Errors[tail] * whole * Math.Sqrt(mass / atLevel)
            : Math.Sqrt(mass) * Math.Sqrt(draw);

        // In an even design the variance depends on where the level cuts a cell, which a pilot's level does not show.
        double unseen = Math.Min(Math.Abs(atLevel - mass) / draw, MeanCellVariance * outcome.Design.DrawsInCell);
        if (!curve.At(mass).IsAtom)
            error = Math.Max(error, draw * Math.Sqrt(unseen));

        return new(curve, level, mass, double.Hypot(error, LeastError * draw))
        {
            Hits = curve.DrawsAbove(measure.Share * whole) * (1 + TailCurve.Rounding),
        };
    }

    /// <summary>Whether the hits are a plain count, whose error needs no tally.</summary>
    public static bool IsBinomial(Outcome outcome) => outcome.Recipe.IsBare && outcome.Design.EvaluationsAreUnits;

    /// <summary>What the masses are divided by: 1, unless the run is self-normalised.</summary>
    public static double MeanWeight(Outcome outcome) => outcome.Integrand.Denominator is { } denominator
        ? outcome.Terms.Means[outcome.Observations.ColumnOf(denominator)]
        : 1;

    /// <summary>The mass that this many errors make, and half a draw as the correction for continuity.</summary>
    public double Reach(double errors) => errors * Error + Draw / 2;
}
