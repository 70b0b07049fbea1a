using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>Factor x^Power exp(Rate x) on an interval of x, and 0 outside it. The factor is free of x.</summary>
internal sealed record Term(RandomVariable Factor, int Power = 0, double Rate = 0)
{
    public Interval On { get; init; } = Interval.Whole;

    /// <summary>Whether it is Factor exp(Rate x) for every x.</summary>
    public bool IsExponential => Power == 0 && On.IsWhole;

    /// <summary>The mean of the term without its factor; null if it has no closed form under this law.</summary>
    public RandomVariable? Moment(Law law)
    {
        if (Power == 0 && Rate == 0)
            return On.Probability(law);
        if (law is UniformLaw uniform && Rate == 0)
            return UniformMoment(uniform);
        if (law != NormalLaw.Standard || (Power > 0 && Rate != 0) || Power > 2 || Math.Abs(Rate) > 20)
            return null;

        // exp(r x) times the normal density is exp(r² / 2) times that density moved by r.
        if (Power == 0)
            return Math.Exp(Rate * Rate / 2) * On.Through(end => end - Rate).Probability(law);

        // By parts, since the normal density's derivative is -x times itself.
        RandomVariable? high = On.Low is null || On.High is null ? On.High : Max(On.Low, On.High);
        RandomVariable ends = BoundaryTerm(On.Low) - BoundaryTerm(high);
        return Power == 1 ? ends : ends + On.Probability(law);
    }

    private static RandomVariable Raised(RandomVariable x, int power) => Product(Enumerable.Repeat(x, power));

    /// <summary>The mean of x^p from a to b is the average of a^k b^(p - k), in which nothing cancels.</summary>
    private RandomVariable UniformMoment(UniformLaw uniform)
    {
        RandomVariable from = Clamp(On.Low ?? uniform.From, uniform.From, uniform.To);
        RandomVariable to = Clamp(On.High ?? uniform.To, from, uniform.To);
        RandomVariable probability = (to - from) / (uniform.To - uniform.From);
        return probability * Average(Enumerable.Range(0, Power + 1).Select(k => Raised(from, k) * Raised(to, Power - k)));
    }

    private RandomVariable BoundaryTerm(RandomVariable? end) =>
        end is null ? 0 : Weigh(Raised(end, Power - 1), Exp(NormalLaw.Standard.LogDensity(end)));
}

/// <summary>
/// Arithmetic on sums of terms. Null stands for a formula that is no such sum, and it spreads as NaN does.
/// </summary>
internal static class Terms
{
    private const int MostTerms = 16;

    public static Term[]? Plus(Term[]? x, Term[]? y) => x is null || y is null ? null : Collect([.. x, .. y]);

    public static Term[]? Negative(Term[]? x) => Times(x, [new(-1)]);

    public static Term[]? Minus(Term[]? x, Term[]? y) => Plus(x, Negative(y));

    public static Term[]? Times(Term[]? x, Term[]? y) => x is null || y is null ? null : Collect(
        from a in x
        from b in y
        select new Term(a.Factor * b.Factor, a.Power + b.Power, a.Rate + b.Rate) { On = a.On.Intersect(b.On) });

    public static Term[]? Indicator(SolutionSet? set) =>
        set is null ? null : [.. set.Intervals.Select(interval => new Term(1) { On = interval })];

    public static Term[]? Choose(SolutionSet? condition, Term[]? then, Term[]? otherwise) =>
        Plus(Times(Indicator(condition), then), Times(Indicator(condition?.Negated), otherwise));

    /// <summary>Adds up like terms and drops those that are 0.</summary>
    public static Term[]? Collect(IEnumerable<Term> terms)
    {
        Term[] collected = terms
            .GroupBy(term => (term.Power, term.Rate, term.On))
            .Select(like => like.First() with { Factor = Sum(like.Select(term => term.Factor)) })
            .Where(term => term.Factor is not { IsConstant: true, Number: 0 })
            .ToArray();
        return collected.Length <= MostTerms ? collected : null;
    }

    /// <summary>The coefficients from the constant up, if the sum is a polynomial of at most this degree.</summary>
    public static RandomVariable[]? Polynomial(Term[]? form, int degree)
    {
        if (form is null || !Array.TrueForAll(form, term => term.Rate == 0 && term.On.IsWhole && term.Power <= degree))
            return null;
        return [.. Enumerable.Range(0, degree + 1).Select(Coefficient)];

        RandomVariable Coefficient(int power) => Array.Find(form, term => term.Power == power)?.Factor ?? 0;
    }

    /// <summary>The sum as a formula of the other inputs, if x has no part in it.</summary>
    public static RandomVariable? FreeOfX(Term[]? form) => Polynomial(form, 0)?[0];

    /// <summary>The mean over x, if every term has one in closed form.</summary>
    public static RandomVariable? MeanOf(Term[]? form, Law law)
    {
        if (form is null)
            return null;

        RandomVariable?[] moments = Array.ConvertAll(form, term => term.Moment(law));
        if (Array.Exists(moments, moment => moment is null))
            return null;
        return Sum(form.Zip(moments, (term, moment) => Weigh(term.Factor, moment!)));
    }
}
