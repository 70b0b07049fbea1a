namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Runs with a growing n until the interval is narrow enough, and there are hits enough to believe it. The result
    /// is the last run's; the earlier ones count as its pilot.
    /// </summary>
    /// <param name="halfWidth">The half-width wanted.</param>
    /// <param name="seed">The same seed gives the same estimate.</param>
    /// <param name="relative">
    /// The half-width wanted, as a part of the estimate. If both are given, either is enough.
    /// </param>
    /// <param name="maxEvaluations">The largest n to try. A run that ends there has a warning.</param>
    /// <param name="threads">All cores by default.</param>
    /// <param name="confidence">The interval's level.</param>
    /// <param name="cancellation">Ends the run early.</param>
    /// <example><code>
    /// Console.WriteLine(Mean(Exp(Uniform())).RunUntil(halfWidth: 0.001, seed: 1));
    /// </code></example>
    public Estimate RunUntil(
        double? halfWidth = null,
        long? seed = null,
        double? relative = null,
        long maxEvaluations = 1_000_000_000,
        int? threads = null,
        double confidence = 0.95,
        CancellationToken cancellation = default)
    {
        StoppingRule rule = new(halfWidth, relative, maxEvaluations);
        Estimate.CheckConfidence(confidence);
        using Job job = new(0, threads, cancellation);
        Request request = new(seed ?? Streams.FreshSeed(), job, job.Threads);
        bool mayConvergeFaster = Recipe.Methods.Any(method => method.MayConvergeFaster);

        long n = rule.FirstSize;
        long spent = 0;
        while (true)
        {
            job.Expected = spent + n;
            Estimate estimate = Run(n, request, confidence);
            estimate = estimate with { PilotEvaluations = estimate.PilotEvaluations + spent };
            if (rule.IsMetBy(estimate))
                return estimate;
            if (estimate.Evaluations >= maxEvaluations || n == maxEvaluations)
                return estimate with { Warnings = [.. estimate.Warnings, rule.NotReached()] };

            n = rule.NextSize(estimate, mayConvergeFaster);
            spent = estimate.Cost;
        }
    }
}

/// <summary>When an interval is narrow enough, and what n to try if it is not.</summary>
internal sealed class StoppingRule
{
    private readonly double absolute, relative;
    private readonly long cap;

    public StoppingRule(double? halfWidth, double? relative, long maxEvaluations)
    {
        Require.That(halfWidth is not null || relative is not null, nameof(halfWidth),
            $"Give a tolerance: halfWidth, or relative.");
        absolute = halfWidth is { } width ? Require.Positive(width, nameof(halfWidth)) : 0;
        this.relative = relative is { } share ? Require.Positive(share, nameof(relative)) : 0;
        cap = Require.Between(maxEvaluations, 2, Limits.Evaluations);
    }

    public long Cap => cap;

    public long FirstSize => Math.Min(4096, cap);

    /// <summary>The half-width that is wanted of an estimate with this value.</summary>
    public double Tolerance(double value) => Math.Max(absolute, relative * Math.Abs(value));

    public bool IsMetBy(Estimate estimate) => Excess(estimate) <= 1 && !SawTooLittle(estimate);

    /// <summary>
    /// By the square-root law, with a tenth to spare. Only independent draws are sure to follow that law; a method that
    /// may get there much sooner takes smaller steps.
    /// </summary>
    public long NextSize(Estimate estimate, bool mayConvergeFaster)
    {
        double excess = Excess(estimate);
        double growth = SawTooLittle(estimate) ? 8 : Math.Clamp(1.1 * excess * excess, 1.25, mayConvergeFaster ? 4 : 64);
        return (long)Math.Min(cap, estimate.Evaluations * growth);
    }

    public EstimateWarning NotReached() => EstimateWarning.Of(WarningKind.ToleranceNotReached,
        $"The run stopped at its cap of {cap:N0} evaluations without reaching the tolerance. "
        + $"Reduce the variance, ask for less, or raise maxEvaluations.");

    public static bool SawTooLittle(Estimate estimate) => estimate.Warnings.Any(warning =>
        warning.Kind is WarningKind.NoHits or WarningKind.FewHits or WarningKind.DegenerateWeights);

    /// <summary>How many times too wide the interval is.</summary>
    private double Excess(Estimate estimate) => estimate.HalfWidth == 0 ? 0 : estimate.HalfWidth / Tolerance(estimate.Value);
}
