namespace VRNotebooks.Interactive;

/// <summary>Independent sweeps, each with one point or pair in every equal stratum.</summary>
internal sealed class StratifiedSweeps(int sweeps) : Technique
{
    public int Sweeps => sweeps;

    public override string BiasHint => "Do the strata cover the interval exactly once? Look at the first and the last, and at any division of one int by another.";

    public override string VarianceHint => "Does every sweep visit every stratum, with a fresh random number in each? Are there as many sweeps as the question says?";

    public override string ErrorHint => "It should come from the spread of the sweeps, and from how many there are.";

    public override int Budget(int least) => (least + 2 * sweeps - 1) / (2 * sweeps) * 2 * sweeps;

    public override SoundError Error(SamplingUnit plain, bool paired, int budget)
    {
        int strata = budget / sweeps / (paired ? 2 : 1);
        Cumulants sum = default;
        for (int j = 0; j < strata; j++)
            sum = sum.Plus(Cumulants.Of(u => paired ? (At(j + u) + At(j + 1 - u)) / 2 : At(j + u), g => Quadrature.Closed(g, 0, 1, panels: 2)));
        return new(sum.Times(1.0 / strata).Averaged(sweeps));

        double At(double position) => plain.Value(plain.Law.Lower + (plain.Law.Upper - plain.Law.Lower) * position / strata);
    }
}
