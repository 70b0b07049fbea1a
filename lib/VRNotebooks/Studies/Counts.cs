using System.Numerics;

// Each has the optional parameters of the method that it stands for.
#pragma warning disable RS0026, RS0027

namespace VRNotebooks;

// In C#, 1e6 is a double. These let it stand for a count of evaluations. They are extension methods or generic, since
// a plain overload would take away the single type that `var run = estimator.Run;` needs.
public static partial class MonteCarlo
{
    /// <summary><see cref="Estimator.Run(long, long?, int?, double, CancellationToken)"/>, for an n such as 1e6.</summary>
    public static Estimate Run(
        this Estimator estimator, double n, long? seed = null, int? threads = null, double confidence = 0.95,
        CancellationToken cancellation = default) =>
        estimator.Run(Require.Whole(n), seed, threads, confidence, cancellation);

    /// <summary><see cref="JointEstimator.Run"/>, for an n such as 1e6.</summary>
    public static JointEstimate Run(
        this JointEstimator estimator, double n, long? seed = null, int? threads = null, double confidence = 0.95,
        CancellationToken cancellation = default) =>
        estimator.Run(Require.Whole(n), seed, threads, confidence, cancellation);

    /// <summary><see cref="Estimator.RunUntil"/>, for a cap such as 1e7.</summary>
    public static Estimate RunUntil(
        this Estimator estimator, double? halfWidth = null, long? seed = null, double? relative = null,
        double maxEvaluations = 1e9, int? threads = null, double confidence = 0.95,
        CancellationToken cancellation = default) =>
        estimator.RunUntil(halfWidth, seed, relative, Require.Whole(maxEvaluations), threads, confidence, cancellation);

    /// <summary><see cref="Estimator.Repeat"/>, for counts such as 1e3.</summary>
    public static Repetition Repeat(
        this Estimator estimator, double times, double n, long? seed = null, double confidence = 0.95)
    {
        int runs = (int)Require.Between(Require.Whole(times), 2, Limits.Stored, nameof(times));
        return estimator.Repeat(runs, Require.Whole(n), seed, confidence);
    }

    /// <summary><see cref="Estimator.Trace"/>, for sizes such as 1e6.</summary>
    public static EstimateSeries Trace(this Estimator estimator, double from, double to, long? seed = null, int points = 30) =>
        estimator.Trace(Require.Whole(from), Require.Whole(to), seed, points);

    /// <summary><see cref="Estimator.Draw"/>, for an n such as 1e4.</summary>
    public static Draws Draw(this Estimator estimator, double n, long? seed = null) => estimator.Draw(Require.Whole(n), seed);

    /// <summary><see cref="Estimator.Time"/>, for an n such as 1e6.</summary>
    public static Timing Time(this Estimator estimator, double n, long? seed = null) => estimator.Time(Require.Whole(n), seed);

    /// <summary><see cref="Estimator.FitOnPilot"/>, for a size such as 1e4.</summary>
    public static Estimator FitOnPilot(this Estimator estimator, double evaluations) =>
        estimator.FitOnPilot(Require.Whole(evaluations));

    /// <summary>Runs estimators with the same seed, and an n such as 1e6.</summary>
    public static ResultTable Compare(double n, long seed, double? exact, params Estimator[] estimators) =>
        Compare(Require.Whole(n), seed, exact, estimators);

    /// <summary>Runs labelled estimators with the same seed, and an n such as 1e6.</summary>
    public static ResultTable Compare(
        double n, long seed, double? exact, params (string Label, Estimator Estimator)[] estimators) =>
        Compare(Require.Whole(n), seed, exact, estimators);

    /// <summary>Runs the estimator made for each value of a parameter, with an n such as 1e6.</summary>
    public static EstimateSeries Sweep<TNumber>(
        IEnumerable<double> values, Func<double, Estimator> estimator, TNumber n, long? seed = null)
        where TNumber : IFloatingPoint<TNumber> =>
        Sweep(values, estimator, Require.Whole(n), seed);

    /// <summary>Finds the value of a parameter with the least variance, with an n such as 1e4.</summary>
    public static Tuning Tune<TNumber>(Func<double, Estimator> estimator, double from, double to, TNumber n, long? seed = null)
        where TNumber : IFloatingPoint<TNumber> =>
        Tune(estimator, from, to, Require.Whole(n), seed);

    /// <summary>The left Riemann sum, over a number of panels such as 1e6.</summary>
    public static double Riemann<TNumber>(Func<double, double> f, double a, double b, TNumber panels)
        where TNumber : IFloatingPoint<TNumber> =>
        Riemann(f, a, b, Require.Whole(panels));

    /// <summary>The trapezoid rule, over a number of panels such as 1e6.</summary>
    public static double Trapezoid<TNumber>(Func<double, double> f, double a, double b, TNumber panels)
        where TNumber : IFloatingPoint<TNumber> =>
        Trapezoid(f, a, b, Require.Whole(panels));

    /// <summary>Neyman's allocation, of an n such as 1e6.</summary>
    public static long[] OptimalAllocation<TNumber>(IEnumerable<double> probabilities, IEnumerable<double> deviations, TNumber n)
        where TNumber : IFloatingPoint<TNumber> =>
        OptimalAllocation(probabilities, deviations, Require.Whole(n));
}
