using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>An event solved for x: the interval on which it holds, the interval on which it fails, or both.</summary>
internal sealed record SolutionSet(Interval? Holds, Interval? Fails)
{
    public SolutionSet Negated => new(Fails, Holds);

    /// <summary>The one or two intervals on which it holds.</summary>
    public Interval[] Intervals => Holds is null ? Fails!.Outside : [Holds];

    public static SolutionSet On(Interval interval) => new(interval, interval.Complement);

    /// <summary>Null unless each holds on one interval.</summary>
    public static SolutionSet? Both(SolutionSet? a, SolutionSet? b) =>
        a?.Holds is null || b?.Holds is null ? null : On(a.Holds.Intersect(b.Holds));

    public static SolutionSet? Either(SolutionSet? a, SolutionSet? b) => Both(a?.Negated, b?.Negated)?.Negated;

    /// <summary>Where intercept + slope x is positive.</summary>
    /// <param name="intercept">A formula of the other inputs.</param>
    /// <param name="slope">Another.</param>
    /// <param name="sign">The slope's sign if it is always the same, and otherwise 0.</param>
    /// <param name="comparison">Strict or not, which matters where the slope is 0.</param>
    public static SolutionSet OfLine(RandomVariable intercept, RandomVariable slope, int sign, Operation comparison)
    {
        RandomVariable root = -intercept / slope;
        if (sign != 0)
            return On(sign > 0 ? new(root, null) : new(null, root));

        RandomVariable holdsIfFlat = RandomVariable.Apply(comparison, [0, intercept]);
        return new(HalfLine(slope > 0, slope < 0, holdsIfFlat), HalfLine(slope < 0, slope > 0, !holdsIfFlat));

        // Above the root, or below it; and where it is neither, all or nothing.
        Interval HalfLine(RandomVariable above, RandomVariable below, RandomVariable all) =>
            new(If(above, root, Interval.Where(below | all).Low!), If(below, root, double.PositiveInfinity));
    }

    /// <summary>Where c + b x + a x² is positive. The roots are taken in the form that does not cancel.</summary>
    public static SolutionSet OfParabola(RandomVariable c, RandomVariable b, double a)
    {
        RandomVariable discriminant = b * b - 4 * a * c;
        RandomVariable hasRoots = discriminant > 0;
        RandomVariable q = -0.5 * (b + If(b < 0, -1, 1) * Sqrt(Max(discriminant, 0)));
        Interval between = new(If(hasRoots, Min(q / a, c / q), 0), If(hasRoots, Max(q / a, c / q), 0));
        return a < 0 ? new(between, null) : new(null, between);
    }

    /// <summary>The image under a monotone function.</summary>
    public SolutionSet Through(Func<RandomVariable, RandomVariable> function, bool rising) =>
        new(Holds?.Through(function, rising), Fails?.Through(function, rising));
}
