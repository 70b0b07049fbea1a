namespace VRNotebooks.Interactive;

/// <summary>The share of points in a box that fall under the curve.</summary>
internal sealed class HitOrMissSampling(double height) : Technique
{
    public double Height => height;

    public override string BiasHint => "Do the points fill the whole box, with a separate random number for each coordinate? A share of hits is not yet an area.";

    public override string VarianceHint => "Hit-or-miss keeps only whether each point is under the curve, not the height of the curve.";

    public override string ErrorHint => "Whatever turns the share of hits into an area scales its error too.";

    public override SoundError Error(SamplingUnit plain, bool paired, int budget)
    {
        double box = height * plain.Length, share = plain.Mean() / box;
        if (!(plain.Law.Mean(x => plain.Value(x) >= 0 && plain.Value(x) <= box ? 0 : 1) < 1e-9))
            throw new ArgumentException("For hit-or-miss the integrand must lie between 0 and the height of the box.");
        return new(Cumulants.FromRawMoments(_ => share).Times(box).Averaged(budget));
    }
}
