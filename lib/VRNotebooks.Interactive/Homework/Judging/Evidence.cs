using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>
/// Weighs an answer's runs. <see cref="PassLimits"/> alone decides whether it passes; the other figures here only
/// describe a failure, for when <see cref="EstimatorMistakes"/> cannot name its cause.
/// </summary>
internal sealed class Evidence(IReadOnlyList<Trial> trials, Technique technique)
{
    /// <summary>A variance over ten sweeps that divides by 10, not 9, is forgiven.</summary>
    private const double Divisor = 0.9;

    /// <summary>
    /// Whether a trial's runs so far already exceed an upper limit for the whole check. Squares only add up, so no
    /// further run could save the answer.
    /// </summary>
    public static bool IsHopeless(Trial trial)
    {
        double most = PassLimits.HighestSquare * PassLimits.Runs;
        return trial.Runs.Sum(run => ClippedSquare(trial, run.Value - trial.Benchmark.Mean)) > most
            || trial.Runs.Sum(run => ClippedSquare(trial, run.Error)) > most;
    }

    public Verdict Weigh()
    {
        double bias = Average((trial, run) =>
            Math.Clamp((run.Value - trial.Benchmark.Mean) / Scale(trial), -PassLimits.Clip, PassLimits.Clip));
        bool centred = Math.Abs(bias) <= PassLimits.Bias + trials.Average(trial => trial.Benchmark.Error.GreatestBias / Scale(trial));
        bool spreadFits = Fits((trial, run) => run.Value - trial.Benchmark.Mean, 1);
        bool errorFits = Fits((_, run) => run.Error, Divisor);
        if (centred && spreadFits && errorFits)
        {
            return Verdict.Pass($"In {Count(PassLimits.Runs)} runs on {PassLimits.Problems} problems: "
                + "no bias, an honest standard error, the variance of the method, and within budget.");
        }

        if (trials.Any(Biased) || (!centred && spreadFits))
            return Bias();

        // Near a limit the reported error, which is less noisy than the spread, is the first to show a wrong variance.
        double overstatement = Math.Sqrt(trials.Average(trial => Reported(trial) / Spread(trial)));
        return spreadFits && Math.Abs(overstatement - 1) > 0.08 ? Dishonest(overstatement) : WrongVariance();
    }

    private static double Scale(Trial trial) =>
        Math.Sqrt(trial.Benchmark.Error.HighestVariance + Square(trial.Benchmark.Error.GreatestBias));

    private static double Square(double x) => x * x;

    private static double ClippedSquare(Trial trial, double size) =>
        Square(Math.Min(Math.Abs(size) / Scale(trial), PassLimits.Clip));

    private static double Centre(Trial trial) => trial.Runs.Average(run => run.Value);

    private static double Spread(Trial trial) => trial.Runs.Select(run => run.Value).Variance();

    private static double Reported(Trial trial) => trial.Runs.Average(run => Square(run.Error));

    private static bool Biased(Trial trial) =>
        Math.Abs(Centre(trial) - trial.Benchmark.Mean) > trial.Benchmark.Error.GreatestBias + 5 * Math.Sqrt(Spread(trial) / trial.Runs.Count);

    /// <summary>Whether the mean square of a quantity is the variance of the method, or of a sound variant.</summary>
    private bool Fits(Func<Trial, TrialRun, double> size, double allowance) =>
        Average((trial, run) => ClippedSquare(trial, size(trial, run))) <= PassLimits.HighestSquare
        && Average((trial, run) => Square(size(trial, run)) / trial.Benchmark.Error.LowestVariance) >= allowance * PassLimits.LowestSquare;

    private double Average(Func<Trial, TrialRun, double> term) =>
        trials.Average(trial => trial.Runs.Average(run => term(trial, run)));

    private Verdict Bias()
    {
        string side = trials.All(trial => Centre(trial) > trial.Benchmark.Mean) ? "too high"
            : trials.All(trial => Centre(trial) < trial.Benchmark.Mean) ? "too low" : "off";
        return Verdict.Fail($"Biased: on average the estimates are {side}, by more than chance allows. {technique.BiasHint}");
    }

    private Verdict WrongVariance()
    {
        double ratio = trials.Average(trial => Spread(trial) / trial.Benchmark.Error.Cumulants.Variance);
        double overPlain = trials.Average(trial => Spread(trial) / trial.Benchmark.PlainVariance);
        if (Near(overPlain, 1, 0.15) && !Near(ratio, 1, 0.15))
        {
            return Verdict.Fail("No bias shows, but the variance is that of plain sampling, not of this method. "
                + $"{technique.VarianceHint}");
        }

        if (overPlain > 100)
            return Verdict.Fail($"The estimates swing too much to tell whether they are biased. {technique.BiasHint}");
        return Verdict.Fail($"No bias shows, but the variance is about {Text(ratio, 2)} times that of this method. "
            + $"{technique.VarianceHint}");
    }

    private Verdict Dishonest(double ratio) => Verdict.Fail(
        "The estimates are right, "
            + $"but the standard error you report is about {Text(ratio, 2)} times their real spread. {technique.ErrorHint}");
}
