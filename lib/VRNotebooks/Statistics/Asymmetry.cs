namespace VRNotebooks;

/// <summary>
/// Why an interval should reach further on one side than Student's does. A skewed sample that lacks its rare large
/// values has both too low a mean and too small a spread, so Student's interval misses mostly on the long side.
/// The constants were chosen by simulation, which docs/coverage.md describes.
/// </summary>
/// <param name="Skewness">That of the estimate, as the sample shows it.</param>
/// <param name="UnseenBelow">The variance that the lower tail should have added, as a part of what was seen.</param>
/// <param name="UnseenAbove">The same for the upper tail.</param>
internal readonly record struct Asymmetry(double Skewness, double UnseenBelow, double UnseenAbove)
{
    /// <summary>With fewer degrees of freedom than this, a sample's skewness is all noise.</summary>
    public const int FewestDegrees = 7;

    // This much skewness makes no difference to the coverage, and leaves Student's interval as it is.
    private const double Harmless = 0.03;

    // The samples that miss are those that understate the skewness, so it counts this many times over.
    private const double Understatement = 2.3;

    // A sample that shows a large skewness has its large values, and needs no more than this.
    private const double MostStretch = 0.5;

    // The short side gives up this part of what would keep the product of the two sides.
    private const double ShortSideShare = 0.55;

    /// <summary>How many standard errors further each end must go, for a known part that no draw reached.</summary>
    public (double Below, double Above) Undrawn { get; init; }

    public bool HasUnseenVariance => UnseenBelow > 0 || UnseenAbove > 0;

    /// <summary>For a standard error of which the sample's own is only this part, the rest being rounding.</summary>
    public Asymmetry InLargerErrors(double part) => this with { Undrawn = (part * Undrawn.Below, part * Undrawn.Above) };

    /// <summary>How many standard errors to reach below and above the estimate, where Student's would reach t.</summary>
    public (double Below, double Above) Multipliers(double t)
    {
        // Cornish and Fisher's expansion moves both ends by skewness (2 t² + 1) / 6 (Johnson, 1978; Hall, 1992).
        double skewness = Understatement * Math.Max(0, Math.Abs(Skewness) - Harmless);
        double shift = skewness * (2 * t * t + 1) / 6;
        double stretch = shift == 0 ? 0 : MostStretch * shift / double.Hypot(shift, MostStretch * t);

        double longSide = t * (1 + stretch);
        double shortSide = t * (1 - ShortSideShare * stretch / (1 + stretch));
        (double below, double above) = Skewness > 0 ? (shortSide, longSide) : (longSide, shortSide);
        return (AtLeast(below, UnseenBelow) + Undrawn.Below, AtLeast(above, UnseenAbove) + Undrawn.Above);

        double AtLeast(double side, double unseen) => unseen > 0 ? Math.Max(side, t * Math.Sqrt(1 + unseen)) : side;
    }
}
