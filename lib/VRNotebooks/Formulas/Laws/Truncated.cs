using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A new input with the law of <paramref name="input"/> given that it lies from lower to upper. Either may be
    /// infinite.
    /// </summary>
    public static RandomVariable Truncated(RandomVariable input, double lower, double upper)
    {
        Law whole = RandomVariable.LawOf(input, nameof(input));

        // A discrete law may have probability on the lower end itself.
        double below = whole.IsDiscrete ? Math.BitDecrement(lower) : lower;
        Require.That(lower <= upper && whole.Between(below, upper) > 0, nameof(upper),
            $"{input} has no probability from {lower} to {upper}, or too little to compute. Give a range that it "
            + $"can fall in.");
        if (whole is not DiscreteLaw discrete)
            return RandomVariable.Input(new TruncatedLaw(whole, Math.Max(lower, whole.Lower), Math.Min(upper, whole.Upper)));

        string name = Invariant.Text($"Truncated({whole.Name}, {lower:G6}, {upper:G6})");
        var kept = discrete.Atoms.Where(atom => atom.Value >= lower && atom.Value <= upper);
        return RandomVariable.Input(new DiscreteLaw(name, kept));
    }
}

/// <summary>A continuous law given that it falls between two bounds.</summary>
internal sealed record TruncatedLaw(Law Whole, double From, double To) : Law
{
    public override string Name => Invariant.Text($"Truncated({Whole.Name}, {From:G6}, {To:G6})");

    public override double Lower => From;

    public override double Upper => To;

    public override bool HasDensity => Whole.HasDensity;

    public double Mass { get; } = Whole.Between(From, To);

    private double Below => Whole.Distribution(From).Number;

    private double Above => Whole.Survival(To).Number;

    /// <summary>There it works from above, since probabilities near 1 have lost their digits.</summary>
    private bool IsInUpperTail => Below > Above;

    public override RandomVariable Quantile(RandomVariable p) =>
        IsInUpperTail ? UpperQuantile(1 - p) : Clamp(Whole.Quantile(Below + Mass * p), From, To);

    public override RandomVariable UpperQuantile(RandomVariable q) =>
        IsInUpperTail ? Clamp(Whole.UpperQuantile(Above + Mass * q), From, To) : base.UpperQuantile(q);

    public override RandomVariable Distribution(RandomVariable x) =>
        IsInUpperTail ? 1 - Survival(x) : Clamp((Whole.Distribution(x) - Below) / Mass, 0, 1);

    public override RandomVariable Survival(RandomVariable x) =>
        IsInUpperTail ? Clamp((Whole.Survival(x) - Above) / Mass, 0, 1) : 1 - Distribution(x);

    protected override RandomVariable LogDensityInside(RandomVariable x) => Whole.LogDensity(x) - Math.Log(Mass);
}
