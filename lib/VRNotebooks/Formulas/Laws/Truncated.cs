using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A new input with the law of <paramref name="input"/> given that it lies from lower to upper. Either may be
    /// infinite, and the range may be so far out that its probability underflows.
    /// </summary>
    public static RandomVariable Truncated(RandomVariable input, double lower, double upper)
    {
        Law whole = RandomVariable.LawOf(input, nameof(input));
        Law? part = !(lower <= upper) ? null
            : whole.IsDiscrete ? TruncatedLaw.OfDiscrete(whole, lower, upper)
            : TruncatedLaw.Of(whole, Math.Max(lower, whole.Lower), Math.Min(upper, whole.Upper));
        Require.That(part is not null, nameof(upper),
            $"{input} has no probability from {lower} to {upper}, or too little to compute. Give a range that it "
            + $"can fall in.");
        return RandomVariable.Input(part);
    }
}

/// <summary>
/// A continuous law given that it falls between two bounds. Its quantile is the whole law's at Below + Mass p. Where
/// that sum would lose digits, the density between the bounds is tabulated instead: for everything if the mass is too
/// small, and otherwise only for the far tails, once they are asked for.
/// </summary>
internal sealed record TruncatedLaw : Law
{
    // A sum that is this much smaller than its terms still has 13 digits.
    private const double Small = 1e-3;

    private readonly double below, above, mass;
    private readonly Lazy<TabledLaw?> table;

    private TruncatedLaw(Law whole, double from, double to)
    {
        (Whole, Lower, Upper) = (whole, from, to);
        (below, above, mass) = (whole.Distribution(from).Number, whole.Survival(to).Number, whole.Between(from, to));
        table = new(() => HasDensity && !(IsMassLarge && AreEndsSharp) ? Tabulate() : null);
    }

    public Law Whole { get; }

    public override string Name => NameOf(Whole, Lower, Upper);

    public override double Lower { get; }

    public override double Upper { get; }

    public override bool HasDensity => Whole.HasDensity;

    /// <summary>There it works from above, since probabilities near 1 have lost their digits.</summary>
    private bool IsInUpperTail => below > above;

    private bool IsMassLarge => mass > Small * Math.Max(Math.Min(below, above), Small);

    /// <summary>
    /// Rounding the whole law's probability moves a value by about 1e-16 of that probability over the density. That is
    /// not small beside the value at a cut near 0, nor at an end far out in a tail that the sum does not start from.
    /// A user's own quantile function is kept in any case, since its density need not show its gaps.
    /// </summary>
    private bool AreEndsSharp => Whole is QuantileLaw || (IsInUpperTail
        ? IsSharp(above, Upper) && IsSharp(above + mass, Lower)
        : IsSharp(below, Lower) && IsSharp(below + mass, Upper));

    /// <summary>Null if the range has no probability that can be computed.</summary>
    public static TruncatedLaw? Of(Law whole, double from, double to)
    {
        TruncatedLaw? law = from < to ? new(whole, from, to) : null;
        return law is { mass: > 0 } || law?.table.Value is not null ? law : null;
    }

    /// <summary>Null if the law takes no value in the range, of which both ends count.</summary>
    public static Law? OfDiscrete(Law whole, double from, double to)
    {
        string name = NameOf(whole, from, to);
        if (((whole as DiscreteLaw)?.Counts ?? (whole as WideCountLaw)?.Counts) is { } counts)
        {
            double least = Math.Max(Math.Ceiling(from), counts.Least), most = Math.Min(Math.Floor(to), counts.Most);
            return least <= most ? WideCountLaw.Of(name, counts with { Least = least, Most = most }) : null;
        }

        var kept = ((DiscreteLaw)whole).Atoms.Where(atom => atom.Value >= from && atom.Value <= to).ToArray();
        return kept.Length > 0 ? new DiscreteLaw(name, kept) : null;
    }

    public bool Equals(TruncatedLaw? other) =>
        other is not null && Whole == other.Whole && Lower == other.Lower && Upper == other.Upper;

    public override int GetHashCode() => HashCode.Combine(Whole, Lower, Upper);

    public override RandomVariable Quantile(RandomVariable p) => TableFor(p)?.Quantile(p)
        ?? (IsInUpperTail ? UpperQuantile(1 - p) : Clamp(Whole.Quantile(below + mass * p), Lower, Upper));

    public override RandomVariable UpperQuantile(RandomVariable q) => TableFor(q)?.UpperQuantile(q)
        ?? (IsInUpperTail ? Clamp(Whole.UpperQuantile(above + mass * q), Lower, Upper) : base.UpperQuantile(q));

    /// <summary>A normal can be drawn from a proposal, and so reaches much further than a uniform.</summary>
    public override RandomVariable FromNormal(RandomVariable z) =>
        (z.IsConstant ? null : table.Value?.FromNormal(z)) ?? base.FromNormal(z);

    public override RandomVariable Distribution(RandomVariable x)
    {
        RandomVariable share = IsInUpperTail ? 1 - ShareAbove(x) : ShareBelow(x);
        return TableFor(share)?.Distribution(x) ?? share;
    }

    public override RandomVariable Survival(RandomVariable x)
    {
        RandomVariable share = IsInUpperTail ? ShareAbove(x) : 1 - ShareBelow(x);
        return TableFor(share)?.Survival(x) ?? share;
    }

    protected override RandomVariable LogDensityInside(RandomVariable x) =>
        (IsMassLarge ? null : table.Value?.LogDensity(x)) ?? Whole.LogDensity(x) - Math.Log(mass);

    private static string NameOf(Law whole, double from, double to) =>
        Invariant.Text($"Truncated({whole.Name}, {from:G6}, {to:G6})");

    private RandomVariable ShareBelow(RandomVariable x) => Clamp((Whole.Distribution(x) - below) / mass, 0, 1);

    private RandomVariable ShareAbove(RandomVariable x) => Clamp((Whole.Survival(x) - above) / mass, 0, 1);

    private TabledLaw? TableFor(RandomVariable level) =>
        !IsMassLarge || level is { IsConstant: true, Number: < 10 * Small or > 1 - 10 * Small } ? table.Value : null;

    private bool IsSharp(double level, double x) => level == 0
        ? x == Whole.Lower || x == Whole.Upper
        : level * Small < Math.Abs(x) * Math.Exp(Whole.LogDensity(x).Number);

    /// <summary>Null if the density is refused but the sum will do, as where the range holds only a few doubles.</summary>
    private TabledLaw? Tabulate()
    {
        Law source = Whole;
        while (source is TruncatedLaw inner)
            source = inner.Whole;
        try
        {
            return TabledLaw.Shared(this, () => source is TabledLaw tabled
                ? new(Name, tabled.Shape.Within(Lower, Upper), tabled.LogShape)
                : new(Name, ShapeOf(source), source.LogDensity));
        }
        catch (ArgumentException error)
        {
            string message = Invariant.Text($"{Whole.Name} has no probability from {Lower} to {Upper} that can be computed.");
            return mass > 0 ? null : throw new ArgumentException($"{message} {error.Message}", error);
        }
    }

    private DensityShape ShapeOf(Law source) => new(new PlainFunction(source.LogDensity).At, Lower, Upper)
    {
        IsSimple = source is SymmetricLaw or LogNormalLaw or ExponentialLaw or UniformLaw,
    };
}
