namespace VRNotebooks;

/// <summary>The summary of a stratified sample, with its first output stratum by stratum.</summary>
internal sealed record StratifiedSummary : Summary
{
    public StratifiedSummary(Summary whole, Stratum[] strata)
        : base(whole) => Strata = strata;

    /// <summary>Empty where there are too many to list.</summary>
    public Stratum[] Strata { get; }

    /// <summary>How many strata had too few draws to stand alone.</summary>
    public int JoinedStrata { get; init; }

    public override Summary Unscaled(double[] scales)
    {
        Stratum[] strata = Array.ConvertAll(Strata, stratum => stratum with
        {
            Mean = stratum.Mean / scales[0],
            Deviation = stratum.Deviation / scales[0],
        });
        return new StratifiedSummary(base.Unscaled(scales), strata) { JoinedStrata = JoinedStrata };
    }
}
