namespace VRNotebooks;

/// <summary>A function w of an input t that can be undone. Two are the same only if they are one object.</summary>
/// <param name="Inner">The function of t that it is a function of; null if it is t itself.</param>
/// <param name="Preimage">The values of that function at which it lies in a set; null if they are not found.</param>
/// <param name="Rate">The r, if it is exp(r inner).</param>
internal sealed record Basis(Basis? Inner, Func<SolutionSet, SolutionSet?> Preimage, RandomVariable? Rate = null)
{
    public int Depth { get; } = Inner is null ? 0 : Inner.Depth + 1;
}

/// <summary>c₀ + c₁ w + c₂ w², where a null coefficient is 0. A formula that is free of t has no basis.</summary>
internal sealed record Quadratic(Basis? Basis, RandomVariable?[] Coefficients)
{
    private const int MostCoefficients = 3;

    public RandomVariable Constant => Coefficients[0] ?? 0;

    /// <summary>Its parts, if it is Factor exp(Rate Inner).</summary>
    public (RandomVariable Factor, RandomVariable Rate, Basis Inner)? AsExponential =>
        Basis is { Rate: { } rate, Inner: { } inner } && Coefficients is [null, { } factor] ? (factor, rate, inner) : null;

    public static Quadratic Free(RandomVariable value) => new(null, [value.Is(0) ? null : value]);

    public static Quadratic? Sum(Quadratic? x, Quadratic? y) =>
        Combine(x, y, k => Slopes.Plus(x!.Coefficient(k), y!.Coefficient(k)));

    public static Quadratic? Choice(RandomVariable condition, Quadratic x, Quadratic y) =>
        Combine(x, y, k => Slopes.Choose(condition, x.Coefficient(k), y.Coefficient(k)));

    public static Quadratic? Product(Quadratic x, Quadratic? y) =>
        x.Coefficients.Length + y?.Coefficients.Length - 1 > MostCoefficients ? null : Combine(x, y, k =>
            x.Coefficients.Take(k + 1).Select((c, j) => Slopes.Times(c, y!.Coefficient(k - j))).Aggregate(Slopes.Plus));

    public Quadratic Scaled(RandomVariable factor) => Product(this, Free(factor))!;

    /// <summary>Null unless both are polynomials in one basis.</summary>
    private static Quadratic? Combine(Quadratic? x, Quadratic? y, Func<int, RandomVariable?> coefficient)
    {
        if (x is null || y is null || (x.Basis is not null && y.Basis is not null && !ReferenceEquals(x.Basis, y.Basis)))
            return null;

        RandomVariable?[] all = [coefficient(0), coefficient(1), coefficient(2)];
        int degree = Math.Max(0, Array.FindLastIndex(all, c => c is not null));
        return new(degree == 0 ? null : x.Basis ?? y.Basis, all[..(degree + 1)]);
    }

    private RandomVariable? Coefficient(int power) => power < Coefficients.Length ? Coefficients[power] : null;
}
