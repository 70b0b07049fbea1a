using System.Text;

namespace VRNotebooks;

/// <summary>A Monte Carlo result, with its error and how it was made.</summary>
public sealed partial record Estimate
{
    /// <summary>
    /// An estimate from numbers worked out elsewhere, with a normal 95% interval. An error of 0 marks a deterministic
    /// result.
    /// </summary>
    public Estimate(double value, double standardError, long evaluations)
        : this(value, standardError, double.PositiveInfinity, 0.95, null)
    {
        Require.That(!(standardError < 0), nameof(standardError),
            $"A standard error cannot be negative, but this is {standardError}.");
        Evaluations = Require.Between(evaluations, 0, long.MaxValue);
    }

    internal Estimate(
        double value,
        double standardError,
        double degrees,
        double confidence,
        Func<(double, double)>? bounds,
        Asymmetry asymmetry = default)
    {
        (Value, StandardError, DegreesOfFreedom, Confidence) = (value, standardError, degrees, confidence);
        bounds ??= () => Intervals.Student(value, standardError, degrees, confidence, asymmetry);
        Bounds = new(bounds, LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>The estimate itself.</summary>
    public double Value { get; private init; }

    /// <summary>Its estimated standard deviation, from the design's independent units.</summary>
    public double StandardError { get; private init; }

    /// <summary>The interval's lower end.</summary>
    public double Lower => Bounds.Value.Lower;

    /// <summary>The interval's upper end.</summary>
    public double Upper => Bounds.Value.Upper;

    /// <summary>
    /// Half the interval's width. For a skewed model or a probability the interval is not centred on the estimate, so
    /// read its ends from <see cref="Lower"/> and <see cref="Upper"/>.
    /// </summary>
    public double HalfWidth => (Upper - Lower) / 2;

    /// <summary>The interval's level.</summary>
    public double Confidence { get; }

    /// <summary>The effective degrees of freedom of the standard error.</summary>
    public double DegreesOfFreedom { get; }

    /// <summary>
    /// The evaluations of the model that the estimate is made of: n, rounded up to what the design needs.
    /// </summary>
    public long Evaluations { get; internal init; }

    /// <summary>The evaluations that were spent on pilots and thrown away.</summary>
    public long PilotEvaluations { get; internal init; }

    /// <summary>All the evaluations, pilots included.</summary>
    public long Cost => Evaluations + PilotEvaluations;

    /// <summary>
    /// The squared standard error times the cost: the variance for one evaluation, by which methods are compared.
    /// </summary>
    public double VariancePerEvaluation => StandardError * StandardError * Cost;

    /// <summary>
    /// The seed that gives this estimate again. For numbers drawn elsewhere it is 0, and is not shown.
    /// </summary>
    public long Seed { get => KnownSeed ?? 0; init => KnownSeed = value; }

    internal long? KnownSeed { get; init; }

    /// <summary>The methods in words.</summary>
    public string Method { get; init; } = "";

    /// <summary>Reasons to doubt the result; empty when all is well.</summary>
    public IReadOnlyList<EstimateWarning> Warnings { get; init; } = [];

    /// <summary>Each control's c in Y - c (X - mean). A control that adds nothing to the earlier ones has 0.</summary>
    public IReadOnlyList<double> Coefficients { get; internal init; } = [];

    /// <summary>
    /// The correlation of model and control on the design's units; the multiple correlation for several; null for none.
    /// </summary>
    public double? Correlation { get; internal init; }

    /// <summary>
    /// (Sum of w)^2 / (sum of w^2) under importance sampling. It is small for a rare event even when the proposal is
    /// good.
    /// </summary>
    public double? EffectiveSampleSize { get; internal init; }

    /// <summary>The strata, if there are at most 100,000 and each has two units or more.</summary>
    public IReadOnlyList<Stratum> Strata { get; internal init; } = [];

    /// <summary>Whether the interval holds the value.</summary>
    public bool Covers(double exact) => Lower <= exact && exact <= Upper;

    /// <summary>The evaluations that this half-width would take, by the square-root law.</summary>
    public long EvaluationsFor(double halfWidth)
    {
        Require.That(StandardError > 0, null,
            $"This estimate has no spread to plan from. Run it with a larger n first.");
        double wantedError = Require.Positive(halfWidth) / Intervals.Multiplier(Confidence, double.PositiveInfinity);
        return MonteCarlo.SampleSize(Evaluations, wantedError / StandardError);
    }

    /// <summary>Whether the two have the same numbers, method and warnings.</summary>
    public bool Equals(Estimate? other) =>
        other is not null && Key.Equals(other.Key) && Warnings.SequenceEqual(other.Warnings);

    /// <inheritdoc/>
    public override int GetHashCode() => Key.GetHashCode();

    /// <summary>The result, rounded to what its error supports, then how it was made and any warnings.</summary>
    public override string ToString()
    {
        StringBuilder text = new();
        void Write(FormattableString part) => text.Append(FormattableString.Invariant(part));
        Write($"{Rounded.Value(this)} (standard error {Rounded.Error(StandardError)}), ");
        Write($"{100 * Confidence:0.###}% interval {Rounded.Interval(this)}\n");
        Write($"{(Method.Length > 0 ? Method + ", " : "")}{Evaluations:N0} evaluations");
        if (PilotEvaluations > 0)
            Write($" and {PilotEvaluations:N0} in pilots");
        if (KnownSeed is { } seed)
            Write($", seed {seed}");
        if (Coefficients.Count > 0)
            Write($"\nc = {string.Join(", ", Coefficients.Select(c => Rounded.Significant(c)))}");
        if (Coefficients.Count > 0 && Correlation is { } rho)
            Write($", correlation {Rounded.Significant(rho)}");
        if (EffectiveSampleSize is { } size)
            Write($"\neffective sample size {(size < 100 ? Rounded.Significant(size, 2) : Rounded.Count((long)size))}");
        if (Levels is not null)
            Write($"\n{Levels.Summary}");
        foreach (EstimateWarning warning in Warnings)
            Write($"\nWarning: {warning}");
        return text.ToString();
    }

    internal static void CheckConfidence(double confidence) => Require.That(confidence is > 0 and < 1, nameof(confidence),
        $"The confidence is a probability such as 0.95, but it is {confidence}.");

    /// <summary>The estimate of something that follows from this one, from the same run.</summary>
    internal Estimate Giving(double value, double standardError, double lower, double upper) =>
        this with { Value = value, StandardError = standardError, Bounds = new((lower, upper)) };

    // An exact or small-sample interval costs more than a short run, and many studies never ask for it.
    private Lazy<(double Lower, double Upper)> Bounds { get; init; }

    private (double, double, double, double, long, long, long, string) Key =>
        (Value, StandardError, Confidence, DegreesOfFreedom, Evaluations, PilotEvaluations, Seed, Method);
}

/// <summary>One stratum of a run.</summary>
/// <param name="Lower">
/// The probability of the strata before it. The input's Quantile turns this into the input's own units.
/// </param>
/// <param name="Upper">The same with this stratum included.</param>
/// <param name="Probability">Its probability.</param>
/// <param name="Draws">The evaluations made in it.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Deviation">The standard deviation of its units: single draws, or means of mirrored pairs.</param>
public readonly record struct Stratum(
    double Lower, double Upper, double Probability, long Draws, double Mean, double Deviation);
