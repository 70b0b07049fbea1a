using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// A distribution, as pure functions that build formulas. Given a constant they fold to a constant, so the same code
/// serves single numbers and the vector engine.
/// </summary>
internal abstract record Law
{
    /// <summary>The call that makes an input of this law.</summary>
    public abstract string Name { get; }

    /// <summary>The lower end of the support.</summary>
    public virtual double Lower => double.NegativeInfinity;

    /// <summary>The upper end of the support.</summary>
    public virtual double Upper => double.PositiveInfinity;

    public virtual bool IsDiscrete => false;

    public virtual bool IsZeroOrOne => false;

    public virtual bool HasDensity => true;

    /// <summary>The increasing function that turns a uniform into this law.</summary>
    public abstract RandomVariable Quantile(RandomVariable p);

    /// <summary>The quantile at 1 - q, without rounding 1 - q where the law can avoid it.</summary>
    public virtual RandomVariable UpperQuantile(RandomVariable q) => Quantile(1 - Max(q, UnitInterval.Smallest));

    /// <summary>The increasing function that turns a standard normal into this law.</summary>
    public virtual RandomVariable FromNormal(RandomVariable z)
    {
        RandomVariable tail = Max(Phi(-Abs(z)), 1e-300);
        return If(z < 0, Quantile(tail), UpperQuantile(tail));
    }

    public abstract RandomVariable Distribution(RandomVariable x);

    /// <summary>The probability above x.</summary>
    public virtual RandomVariable Survival(RandomVariable x) => 1 - Distribution(x);

    /// <summary>
    /// The logarithm of the density, or of a discrete law's probability; minus infinity off the support.
    /// </summary>
    public RandomVariable LogDensity(RandomVariable x) => If(Contains(x), LogDensityInside(x), double.NegativeInfinity);

    /// <summary>The logarithm of this law's density over the other's.</summary>
    public virtual RandomVariable LogRatio(Law other, RandomVariable x) => LogDensity(x) - other.LogDensity(x);

    /// <summary>The event that x lies between the ends of the support.</summary>
    public RandomVariable Contains(RandomVariable x) => (double.IsFinite(Lower), double.IsFinite(Upper)) switch
    {
        (true, true) => x >= Lower & x <= Upper,
        (true, false) => x >= Lower,
        (false, true) => x <= Upper,
        _ => 1,
    };

    /// <summary>The probability that this law gives to values that none of the proposals can draw.</summary>
    public virtual double MassOutside(IReadOnlyList<Law> proposals)
    {
        double missed = 0, reached = Lower;
        foreach (Law proposal in proposals.OrderBy(proposal => proposal.Lower))
        {
            if (proposal.Lower > reached)
                missed += Between(reached, proposal.Lower);
            reached = Math.Max(reached, proposal.Upper);
        }

        return reached < Upper ? missed + Between(reached, Upper) : missed;
    }

    /// <summary>The probability of (from, to], taken from the nearer tail.</summary>
    public double Between(double from, double to) => Distribution(from).Number > 0.5
        ? Survival(from).Number - Survival(to).Number
        : Distribution(to).Number - Distribution(from).Number;

    /// <summary>The logarithm of the density, for x between the ends of the support.</summary>
    protected abstract RandomVariable LogDensityInside(RandomVariable x);
}
