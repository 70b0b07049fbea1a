using System.Globalization;
using VRNotebooks.Tests.Auto;

namespace VRNotebooks.AutoStudy;

/// <summary>How Auto did on one problem, over many seeds.</summary>
/// <param name="Problem">The model and its answer.</param>
/// <param name="Runs">Auto's estimates.</param>
/// <param name="Slowness">Its processor time for an evaluation, the search included, over plain sampling's.</param>
internal sealed record Measurement(KnownProblem Problem, Repetition Runs, double Slowness)
{
    // An answer this close is exact but for rounding.
    private const double Exact = 1e-11;

    public static string[] Headings { get; } =
    [
        "Problem", "Inputs", "Answer", "Gain", "In seconds", "Worst relative error", "Coverage", "Warned", "Usual choice",
    ];

    /// <summary>Plain sampling's variance over Auto's mean squared error, at the same number of evaluations.</summary>
    public double Gain => WorstError < Exact
        ? double.PositiveInfinity
        : Math.Pow(Problem.Deviation / Runs.RootMeanSquareError(Problem.Exact), 2) / MeanCost(Runs);

    /// <summary>The same in equal time.</summary>
    public double GainInSeconds => Gain / Slowness;

    public double Coverage => Runs.Coverage(Problem.Exact);

    private double WorstError => Runs.Estimates.Max(estimate => Math.Abs(estimate.Value / Problem.Exact - 1));

    private string UsualChoice => Runs.Estimates.CountBy(estimate => estimate.Method).MaxBy(pair => pair.Value).Key
        .Replace("auto: ", "", StringComparison.Ordinal)
        .Replace("defensive ", "", StringComparison.Ordinal);

    public static Measurement Of(KnownProblem problem, int seeds, long n)
    {
        // Plain sampling keeps the better of two times, so that compiling its code does not flatter Auto.
        Estimator plain = MonteCarlo.Mean(problem.Model);
        double plainSeconds = Math.Min(Timed(plain, times: 2, n).Seconds, Timed(plain, times: 2, n).Seconds);
        (Repetition runs, double seconds) = Timed(plain.Auto(), seeds, n);
        return new(problem, runs, seconds / plainSeconds);
    }

    public static string Percent(double share) => Rounded.Significant(100 * share, 3) + "%";

    public string[] Row() =>
    [
        Problem.Name,
        Count(Problem.Model.Inputs.Count),
        Rounded.Significant(Problem.Exact, 3),
        GainText(Gain),
        GainText(GainInSeconds),
        Rounded.Significant(WorstError, 1),
        Percent(Coverage),
        Count(Runs.Estimates.Count(estimate => estimate.Warnings.Count > 0)),
        UsualChoice,
    ];

    /// <summary>The runs, and the processor's seconds for each of their evaluations.</summary>
    private static (Repetition Runs, double Seconds) Timed(Estimator estimator, int times, long n)
    {
        TimeSpan start = Environment.CpuUsage.TotalTime;
        Repetition runs = estimator.Repeat(times, n, seed: 1);
        return (runs, (Environment.CpuUsage.TotalTime - start).TotalSeconds / (times * MeanCost(runs)));
    }

    private static double MeanCost(Repetition runs) => runs.Estimates.Average(estimate => estimate.Cost);

    private static string GainText(double gain) => double.IsInfinity(gain) ? "inf" : Rounded.Significant(gain, 2);

    private static string Count(int count) => count.ToString(CultureInfo.InvariantCulture);
}
