using System.Collections.Immutable;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// The estimator of the p-quantile: the least level at or below which y stays with probability p. Of a loss it is
    /// the value-at-risk. Every method but conditioning applies, and acts on the event that y is beyond the quantile.
    /// </summary>
    /// <param name="y">The model.</param>
    /// <param name="p">A probability, such as 0.5 for the median or 0.99.</param>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Console.WriteLine(Quantile(Exp(z), 0.999).Importance(z, Normal(3, 1)).Run(10_000, seed: 1));
    /// </code></example>
    public static Estimator Quantile(RandomVariable y, double p)
    {
        ArgumentNullException.ThrowIfNull(y);

        // Weights need not add up to 1, so the two tails give two estimates. The smaller tail's is the better.
        QuantileMeasure measure = new(y, TailMeasure.CheckedProbability(p)) { IsUpper = p >= 0.5 };
        return new(new Recipe([y]).With(measure));
    }
}

/// <summary>
/// The estimate is the level at which the estimated tail probability falls to 1 - p. That probability is a mean, whose
/// error every method knows. The interval holds the levels whose estimated tail probability is within that error's
/// reach of 1 - p (Woodruff, 1952). It needs no density, so atoms and gaps do it no harm.
/// </summary>
internal sealed record QuantileMeasure(RandomVariable Variable, double P) : TailMeasure(Variable, P)
{
    // The standard error reads the curve this many errors wide, and this many draws at least, to steady its slope.
    private const double Widening = 2;
    private const double FewestDrawsWide = 5;

    private static readonly double[] NormalScores =
        [.. Enumerable.Range(0, 16).Select(i => MonteCarlo.NormalQuantile((i + 0.5) / 16))];

    public override string Description => Invariant.Text($"the {P}-quantile");

    public override ImmutableArray<RandomVariable> Beyond(RandomVariable loss, double level) => [IsAbove(loss, level)];

    /// <summary>At an atom, the event holds it or leaves it out, whichever brings its probability nearer.</summary>
    public override double LevelAt(TailCurve curve, double mass)
    {
        Band band = curve.At(mass);
        double middle = (Math.Sqrt(band.MassAbove) + Math.Sqrt(band.MassAbove + band.Mass)) / 2;
        return band.IsAtom && Math.Sqrt(mass) > middle ? Math.BitDecrement(band.Low) : curve.LevelAt(mass);
    }

    public override bool KnowsErrorFromAfar(Outcome outcome) => Crossing.IsBinomial(outcome);

    /// <summary>Turns the estimate of the tail probability into that of the quantile.</summary>
    public override Estimate Report(Estimate estimate, Outcome outcome, int? model)
    {
        (TailCurve curve, _, double mass, _) = Found!;
        (double inwards, double outwards) = Reach(estimate, outcome);
        double value = curve.LevelAt(mass);
        double lower = mass + inwards >= curve.Mass ? Range().Low : curve.At(mass + inwards).Low;
        double upper = mass - outwards < 0 ? Range().High : curve.At(mass - outwards).High;

        // Well inside an atom the quantile is certain, whatever troubles the probability has.
        bool isCertain = lower == upper;
        double error = isCertain ? 0 : StandardError(value);
        List<EstimateWarning> warnings = [.. estimate.Warnings.Where(warning => Applies(warning, outcome, isCertain))];
        warnings.AddRange(WeightWarnings(outcome, inwards));

        bool isUnbounded = !double.IsFinite(upper - lower) && warnings.Count == 0;
        if ((Found.Hits < FewestHits && !isCertain) || isUnbounded)
            warnings.Add(FewHits(Found.Hits, estimate.Evaluations, "too few to place it well or to tell its error"));

        // Adding 0 turns -0 into 0.
        estimate = estimate with { Warnings = warnings.AsReadOnly() };
        return IsUpper
            ? estimate.Giving(value + 0, error, lower + 0, upper + 0)
            : estimate.Giving(0 - value, error, 0 - upper, 0 - lower);
    }

    /// <summary>
    /// The hits are as many as the share makes them, so the warnings about their number do not hold. Nor does a
    /// stratum's few draws matter, when it is known how many of them are hits.
    /// </summary>
    private static bool Applies(EstimateWarning warning, Outcome outcome, bool isCertain) => warning.Kind switch
    {
        WarningKind.NoHits or WarningKind.FewHits => false,
        WarningKind.FewDraws or WarningKind.Skewed or WarningKind.InfiniteVariance =>
            outcome.Recipe.IsWeighted && !isCertain,
        WarningKind.WorseThanPlain => !isCertain,
        _ => true,
    };

    /// <summary>How much more and less mass than the estimate's may lie beyond the true quantile.</summary>
    private (double Inwards, double Outwards) Reach(Estimate probability, Outcome outcome)
    {
        double t = Intervals.Multiplier(probability.Confidence, probability.DegreesOfFreedom);
        (double inwards, double outwards) = (t, t);

        // Skewed weights make the probability's interval lean. If it may be higher, the quantile may be further out.
        if (outcome.Recipe.IsWeighted && probability.StandardError > 0)
        {
            inwards = Math.Max(t, (probability.Value - probability.Lower) / probability.StandardError);
            outwards = Math.Max(t, (probability.Upper - probability.Value) / probability.StandardError);
        }

        return (Found!.Reach(inwards), Found.Reach(outwards));
    }

    /// <summary>
    /// The spread of the curve's level when its mass is moved by normal errors. They move its logarithm, in which most
    /// tails are nearly straight.
    /// </summary>
    private double StandardError(double value)
    {
        (TailCurve curve, _, double mass, double error) = Found!;
        mass = Math.Max(mass, Found.Draw);
        double wide = Math.Max(Widening * error, FewestDrawsWide * Found.Draw);
        wide = Math.Min(wide, Math.Max(error, mass / 3));

        double[] moves = Array.ConvertAll(NormalScores, z => curve.LevelAt(mass * Math.Exp(z * wide / mass)) - value);
        double mean = moves.Average();
        double spread = moves.Aggregate(0.0, (root, move) => double.Hypot(root, move - mean));
        return spread / NormalScores.Aggregate(0.0, double.Hypot) * (error / wide);
    }
}
