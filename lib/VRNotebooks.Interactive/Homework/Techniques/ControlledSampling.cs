namespace VRNotebooks.Interactive;

/// <summary>
/// A control variate with an estimated coefficient. The pilot may come out of the budget or on top of it, and may be
/// reused; or the coefficient may be fitted on the main sample; and the covariance may be estimated in any usual way.
/// </summary>
internal sealed class ControlledSampling(Func<double, double> control, int pilot) : Technique
{
    public Func<double, double> Control => control;

    /// <summary>Whether the coefficient must come from a pilot that is used for nothing else.</summary>
    public bool NeedsPilot { get; init; }

    public override string BiasHint => "What you subtract must have mean zero. Is the control centred on its exact mean?";

    public override string VarianceHint =>
        "Look at the coefficient: its sign, what the covariance is divided by, and whether it is estimated for this f. Do f and the control see the same point, and is the control centred on its exact mean?";

    public override int Pilot => pilot;

    public override int Budget(int least) => least + 7 * pilot / 2;

    public override SoundError Error(SamplingUnit plain, bool paired, int budget)
    {
        var (y, law) = (plain.Value, plain.Law);
        double mean = plain.Mean(), centre = law.Mean(control), spread = Math.Sqrt(law.Mean(x => Math.Pow(control(x) - centre, 2)));
        if (!(spread > 1e-9 * Math.Abs(centre)))
            throw new ArgumentException("The control must vary, and have a finite mean and variance.");

        double Standard(double x) => (control(x) - centre) / spread;
        double slope = law.Mean(x => (y(x) - mean) * Standard(x));
        double Residual(double x) => y(x) - mean - slope * Standard(x);
        var unit = Cumulants.Of(Residual, law.Mean);

        // To first order, the error of the slope is that of a sample mean of g * Standard, where g is the residual for a
        // regression, y - mean when the control's variance is taken as known, and y when only the control is centred.
        Func<double, double>[] variants = [Residual, x => y(x) - mean, y];
        double noise = variants.Max(g => law.Mean(x => Math.Pow(g(x) * Standard(x), 2))) / pilot;
        double bias = variants.Max(g => Math.Abs(law.Mean(x => g(x) * Math.Pow(Standard(x), 2))));
        return new(unit.Averaged(budget - pilot))
        {
            LowestVariance = unit.Variance / (budget + pilot),
            HighestVariance = (unit.Variance + noise) / (budget - pilot),
            GreatestBias = bias / (budget - pilot),
        };
    }
}
