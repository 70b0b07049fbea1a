using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// The values between two ends that are formulas. A null end is infinite, and ends that cross leave it empty.
/// </summary>
internal sealed record Interval(RandomVariable? Low, RandomVariable? High)
{
    public static Interval Whole { get; } = new(null, null);

    public bool IsWhole => Low is null && High is null;

    /// <summary>All the other values, if they make one interval.</summary>
    public Interval? Complement => (Low, High) switch
    {
        (null, null) => new(double.PositiveInfinity, null),
        (null, _) => new(High, null),
        (_, null) => new(null, Low),
        _ => null,
    };

    /// <summary>All the other values.</summary>
    public Interval[] Outside => Complement is { } other ? [other] : [new(null, Low), new(Max(Low!, High!), null)];

    /// <summary>Everything where a condition holds, and nothing elsewhere.</summary>
    public static Interval Where(RandomVariable condition) =>
        new(If(condition, double.NegativeInfinity, double.PositiveInfinity), null);

    public Interval Intersect(Interval other) => new(
        Low is null || other.Low is null ? Low ?? other.Low : Max(Low, other.Low),
        High is null || other.High is null ? High ?? other.High : Min(High, other.High));

    /// <summary>The image under a monotone function.</summary>
    public Interval Through(Func<RandomVariable, RandomVariable> function, bool rising = true)
    {
        RandomVariable? low = Low is null ? null : function(Low);
        RandomVariable? high = High is null ? null : function(High);
        return rising ? new(low, high) : new(high, low);
    }

    /// <summary>Its probability, from the nearer tail so that a small one keeps its digits.</summary>
    public RandomVariable Probability(Law law)
    {
        if (Low is null)
            return High is null ? 1 : law.Distribution(High);
        if (High is null)
            return law.Survival(Low);

        RandomVariable fromAbove = law.Survival(Low) - law.Survival(High);
        RandomVariable fromBelow = law.Distribution(High) - law.Distribution(Low);
        return Max(If(Low > law.Quantile(0.5), fromAbove, fromBelow), 0);
    }
}
