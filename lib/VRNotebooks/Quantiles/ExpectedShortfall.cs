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
    // A sample that lacks its largest losses has too low a quantile, excess and error all at once. So the upper side
    // is made longer: by the stretch over the number of hits, and for a Pareto shape above the harmless one, by so
    // many times what lies beyond the largest draw. These were chosen by simulation.
    private const double Stretch = 6, StretchWithControls = 16;
    private const double HarmlessShape = 0.2, MostShape = 0.75, UnseenTails = 6;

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
        double[] tail = LargestLosses(outcome);
        double shape = tail.Length > 0 ? Pareto.Fit(tail)?.Shape ?? 0 : 0;

        // A long run was tallied at a pilot's level. The draws between that and the quantile make up the difference.
        double whole = Crossing.MeanWeight(outcome) * estimate.Evaluations;
        double value = level + (estimate.Value + curve.Excess(level, mass) / whole) / Share;

        // Excesses that are all 0 say nothing of how large one can be. Only the formula may.
        bool sawNothing = curve.MassAbove(level) == 0;
        double below = ReachBelow(sawNothing ? 0 : (estimate.Value - estimate.Lower) / Share, estimate);
        double above = sawNothing
            ? Math.Max(0, Range().High - value)
            : ReachAbove((estimate.Upper - estimate.Value) / Share, hits, shape, outcome.Recipe);

        bool isHeavy = shape > HarmlessShape && HeavyTail.Shape(tail) is not null && double.IsInfinity(Range().High);
        List<EstimateWarning> warnings = [.. Warnings(estimate, outcome, isHeavy ? shape : null)];
        if (hits < FewestHits && !(sawNothing && above == 0))
            warnings.Add(FewHits(hits, estimate.Evaluations, "too few to tell their mean or its error"));

        estimate = estimate with { Warnings = warnings.AsReadOnly() };
        return estimate.Giving(value, estimate.StandardError / Share, value - below, value + above);
    }

    /// <summary>How far below the estimate the interval goes, given how far that of the mean excess does.</summary>
    private double ReachBelow(double ofExcess, Estimate excess)
    {
        // If the true quantile is lower, so is the minimum: by a triangle under the curve, or at an atom a whole step.
        (TailCurve curve, _, double mass, _) = Found!;
        Band quantile = curve.At(mass), top = curve.At(0);
        double reach = Found.Reach(Intervals.Multiplier(excess.Confidence, excess.DegreesOfFreedom));
        double step = quantile.Low - curve.At(mass + reach).Low;
        double below = ofExcess + step * Math.Min(1, reach / mass) / (quantile.IsAtom ? 1 : 2);

        // Losses that stop at a cap show no spread until some fall short of it.
        double shortOfCap = (top.High - quantile.Low) * Math.Min(1, UnseenDraws * Found.Draw / mass);
        bool isAtCap = top.IsAtom && quantile.DrawsAbove - top.Draws < FewestHits;
        return isAtCap ? Math.Max(below, shortOfCap) : below;
    }

    /// <summary>The same above it.</summary>
    private double ReachAbove(double ofExcess, double hits, double shape, Recipe recipe)
    {
        // A control that is fitted to a few hits explains too much of them.
        double stretch = ControlVariates.In(recipe).NeedsFit ? StretchWithControls : Stretch;
        double above = ofExcess * (1 + stretch / Math.Max(1, hits));
        if (!(shape > HarmlessShape))
            return above;

        // Beyond its largest draw, a tail of shape k holds k / (1 - k) times as much as that draw adds.
        (TailCurve curve, double level, double mass, _) = Found!;
        shape = Math.Min(shape, MostShape);
        double ofLargest = (curve.At(0).High - level) * Math.Min(1, curve.MassOfDraw(0) / mass);
        return above + UnseenTails * (shape - HarmlessShape) / (1 - shape) * ofLargest;
    }

    /// <summary>
    /// The end of the losses' tail in rising order, but for a shift and a scale; none if they are weighed. A few
    /// excesses cannot show how heavy it is, and then the losses below the quantile help.
    /// </summary>
    private double[] LargestLosses(Outcome outcome)
    {
        if (outcome.Recipe.IsWeighted)
            return [];

        Tails excesses = outcome.Observations.TailsOf(Output.Model(0));
        bool areTooFew = Found!.Hits < excesses.Length && outcome.Design.IsRepresentative;
        return (areTooFew ? Found.Curve.Highest(excesses.Length) : null) ?? excesses.Sorted(upperTail: true);
    }

    /// <summary>Those of the mean excess but for its number of hits, those of the weights, and any heavy tail.</summary>
    private IEnumerable<EstimateWarning> Warnings(Estimate excess, Outcome outcome, double? heavyShape)
    {
        List<EstimateWarning> warnings =
            [.. excess.Warnings.Where(warning => warning.Kind is not (WarningKind.NoHits or WarningKind.FewHits))];
        bool isSeen = warnings.Exists(warning => warning.Kind == WarningKind.InfiniteVariance);
        if (!isSeen && heavyShape is { } shape)
            warnings.Add(CommonWarnings.InfiniteVariance(shape, outcome.Recipe));

        warnings.AddRange(WeightWarnings(outcome, reach: 0));
        return warnings.Select(warning => warning.Kind != WarningKind.InfiniteVariance ? warning : warning with
        {
            Message = $"{warning.Message} If the loss has a shape of 1 or more, its shortfall is infinite.",
        });
    }
}
