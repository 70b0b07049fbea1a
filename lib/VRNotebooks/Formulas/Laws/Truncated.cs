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
/// that sum would lose digits, the density between the bounds is tabulated instead.
/// </summary>
internal sealed record TruncatedLaw(Law Whole, double From, double To) : Law
{
    public override string Name => NameOf(Whole, From, To);

    public override double Lower => From;

    public override double Upper => To;

    public override bool HasDensity => Whole.HasDensity;

    public double Mass { get; } = Whole.Between(From, To);

    private TabledLaw? Table { get; init; }

    private double Below { get; } = Whole.Distribution(From).Number;

    private double Above { get; } = Whole.Survival(To).Number;

    /// <summary>There it works from above, since probabilities near 1 have lost their digits.</summary>
    private bool IsInUpperTail => Below > Above;

    /// <summary>Null if the range has no probability that can be computed.</summary>
    public static TruncatedLaw? Of(Law whole, double from, double to)
    {
        if (!(from < to))
            return null;

        TruncatedLaw law = new(whole, from, to);
        if (!whole.HasDensity || law.KeepsItsDigits())
            return law.Mass > 0 ? law : null;
        try
        {
            return law with { Table = TabledLaw.Shared(law, law.Tabulate) };
        }
        catch (ArgumentException) when (law.Mass > 0)
        {
            // The range may hold only a few doubles, for example.
            return law;
        }
        catch (ArgumentException error)
        {
            string message = Invariant.Text($"{whole.Name} has no probability from {from} to {to} that can be computed.");
            throw new ArgumentException($"{message} {error.Message}", error);
        }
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

        (double Value, double Mass)[] kept = [.. ((DiscreteLaw)whole).Atoms.Where(atom => atom.Value >= from && atom.Value <= to)];
        return kept.Length > 0 ? new DiscreteLaw(name, kept) : null;
    }

    public override RandomVariable Quantile(RandomVariable p) => Table?.Quantile(p)
        ?? (IsInUpperTail ? UpperQuantile(1 - p) : Clamp(Whole.Quantile(Below + Mass * p), From, To));

    public override RandomVariable UpperQuantile(RandomVariable q) => Table?.UpperQuantile(q)
        ?? (IsInUpperTail ? Clamp(Whole.UpperQuantile(Above + Mass * q), From, To) : base.UpperQuantile(q));

    public override RandomVariable FromNormal(RandomVariable z) => Table?.FromNormal(z) ?? base.FromNormal(z);

    public override RandomVariable Distribution(RandomVariable x) => Table?.Distribution(x)
        ?? (IsInUpperTail ? 1 - Survival(x) : Clamp((Whole.Distribution(x) - Below) / Mass, 0, 1));

    public override RandomVariable Survival(RandomVariable x) => Table?.Survival(x)
        ?? (IsInUpperTail ? Clamp((Whole.Survival(x) - Above) / Mass, 0, 1) : 1 - Distribution(x));

    protected override RandomVariable LogDensityInside(RandomVariable x) =>
        Table?.LogDensity(x) ?? Whole.LogDensity(x) - Math.Log(Mass);

    private static string NameOf(Law whole, double from, double to) =>
        Invariant.Text($"Truncated({whole.Name}, {from:G6}, {to:G6})");

    /// <summary>
    /// Rounding the whole law's probability moves a value by about 1e-16 of that probability over the density. At both
    /// ends this must be small beside the value, which it is not at a cut near 0, nor at the far end of an open range.
    /// </summary>
    private bool KeepsItsDigits()
    {
        double start = Math.Min(Below, Above), end = start + Mass;
        if (!(Mass > 1e-6 && Mass > 1e-3 * end))
            return false;

        // The user's own quantile function is the law, whatever its density says.
        return Whole is QuantileLaw
            || (IsSharp(start, IsInUpperTail ? To : From) && IsSharp(end, IsInUpperTail ? From : To));

        bool IsSharp(double level, double x) =>
            (level == 0 && (x == Whole.Lower || x == Whole.Upper))
            || (level > 0 && level < 1000 * Math.Abs(x) * Math.Exp(Whole.LogDensity(x).Number));
    }

    private TabledLaw Tabulate()
    {
        Law source = Whole;
        while (source is TruncatedLaw inner)
            source = inner.Whole;
        if (source is TabledLaw tabled)
            return new(Name, tabled.Shape.Within(From, To), tabled.LogShape);

        bool isSimple = source is SymmetricLaw or LogNormalLaw or ExponentialLaw or UniformLaw;
        return new(Name, new(new PlainFunction(source.LogDensity).At, From, To) { IsSimple = isSimple }, source.LogDensity);
    }
}
