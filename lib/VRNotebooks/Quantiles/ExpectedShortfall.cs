using System.Collections.Immutable;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// The estimator of the mean of y above its p-quantile: the average of its largest 1 - p of outcomes. Every method
    /// but conditioning applies, and acts on the excess of y over the quantile.
    /// </summary>
    /// <param name="y">The model, a loss. For the worst outcomes of a profit, pass its negative.</param>
    /// <param name="p">A probability, such as 0.975.</param>
    /// <example><code>
    /// RandomVariable loss = Exponential() + Exponential();
    /// Console.WriteLine(ExpectedShortfall(loss, 0.975).Sobol().Run(16_384, seed: 1));
    /// </code></example>
    public static Estimator ExpectedShortfall(RandomVariable y, double p)
    {
        ArgumentNullException.ThrowIfNull(y);
        return new(new Recipe([y]).With(new ShortfallMeasure(y, TailMeasure.CheckedProbability(p))));
    }
}

/// <summary>
/// The shortfall is the least value of t + E max(Y - t, 0) / (1 - p), which it takes at the quantile (Rockafellar and
/// Uryasev, 2002). That holds at an atom too. A function is flat at its minimum, so a small error in the quantile costs
/// nothing, and the shortfall has the error of the mean excess.
/// </summary>
internal sealed record ShortfallMeasure(RandomVariable Variable, double P) : TailMeasure(Variable, P)
{
    // A sample that lacks its largest losses has too low a quantile, excess and error all at once. So with k draws in
    // the tail, the upper side is made longer by this over k. It was chosen by simulation.
    private const double Stretch = 6;

    // The rule of three: so many draws could have differed from those that all came out alike.
    private const double UnseenDraws = 3;

    public override string Description => Invariant.Text($"the expected shortfall at {P}");

    public override ImmutableArray<RandomVariable> Beyond(RandomVariable loss, double level) =>
        [MonteCarlo.Max(loss - level, 0), IsAbove(loss, level)];

    /// <summary>Turns the estimate of the mean excess into that of the shortfall.</summary>
    public override Estimate Report(Estimate estimate, Outcome outcome, int? model)
    {
        (TailCurve curve, double level, double mass, _) = Found!;
        Band quantile = curve.At(mass);
        double hits = quantile.IsAtom ? quantile.DrawsAbove : Found.Hits;
        double reach = Found.Reach(Intervals.Multiplier(estimate.Confidence, estimate.DegreesOfFreedom));

        // A long run was tallied at a pilot's level. The draws between that and the quantile make up the difference.
        double whole = Crossing.MeanWeight(outcome) * estimate.Evaluations;
        double value = level + (estimate.Value + curve.Excess(level, mass) / whole) / Share;

        bool sawNothing = curve.MassAbove(level) == 0;
        double below = sawNothing ? 0 : (estimate.Value - estimate.Lower) / Share;
        double above = sawNothing
            ? Math.Max(0, Range().High - value)
            : (estimate.Upper - estimate.Value) / Share * (1 + Stretch / Math.Max(1, hits));

        // If the true quantile is lower, the minimum is lower too, by about a triangle under the curve.
        double step = quantile.Low - curve.At(mass + reach).Low;
        below += step * Math.Min(1, reach / mass) / (quantile.IsAtom ? 1 : 2);

        // Losses that stop at a cap show no spread until some fall short of it.
        if (curve.At(0).IsAtom)
            below = Math.Max(below, (curve.At(0).High - quantile.Low) * Math.Min(1, UnseenDraws * Found.Draw / mass));

        List<EstimateWarning> warnings = [.. Warnings(estimate, outcome), .. WeightWarnings(outcome, reach: 0)];
        if (hits < FewestHits && !(sawNothing && above == 0))
            warnings.Add(FewHits(hits, estimate.Evaluations, "too few to tell their mean or its error"));

        estimate = estimate with { Warnings = warnings.AsReadOnly() };
        return estimate.Giving(value, estimate.StandardError / Share, value - below, value + above);
    }

    /// <summary>Those of the mean excess. A few excesses cannot show a heavy tail, but the losses below them can.</summary>
    private IEnumerable<EstimateWarning> Warnings(Estimate excess, Outcome outcome)
    {
        List<EstimateWarning> warnings =
            [.. excess.Warnings.Where(warning => warning.Kind is not (WarningKind.NoHits or WarningKind.FewHits))];
        bool isSeen = warnings.Exists(warning => warning.Kind == WarningKind.InfiniteVariance);
        if (!isSeen && HeavyShape(outcome) is { } shape)
            warnings.Add(CommonWarnings.InfiniteVariance(shape, outcome.Recipe));

        return warnings.Select(warning => warning.Kind != WarningKind.InfiniteVariance ? warning : warning with
        {
            Message = $"{warning.Message} If the loss has a shape of 1 or more, its shortfall is infinite.",
        });
    }

    private double? HeavyShape(Outcome outcome)
    {
        int count = outcome.Observations.TailsOf(Output.Model(0)).Length;
        bool areAlike = !outcome.Recipe.IsWeighted && outcome.Design.IsRepresentative;
        if (!areAlike || Found!.Hits >= count || Found.Curve.Highest(count) is not { } tail)
            return null;

        bool isPossible = HeavyTail.IsPossible(WatchedLoss.Reader.SpreadIn(outcome.Observations), upper: true);
        return isPossible && HeavyTail.Shape(tail) is { } shape && Range().High == double.PositiveInfinity ? shape : null;
    }
}
