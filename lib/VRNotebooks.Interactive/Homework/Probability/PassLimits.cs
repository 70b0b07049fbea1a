namespace VRNotebooks.Interactive;

/// <summary>
/// How far the averages of a right answer may stray. They come from Bernstein's inequality and assume nothing of an
/// estimate's law but a bound on its fourth moment; docs/check-limits.md has the derivation.
/// </summary>
internal static class PassLimits
{
    public const int Problems = 3;
    public const int RunsPerProblem = 400;
    public const int LeastBudget = 500;
    public const int Runs = Problems * RunsPerProblem;

    /// <summary>The chance, at most, that a right answer crosses one given limit.</summary>
    public const double Risk = 1e-6;

    /// <summary>The budget of a run is raised until the estimate's excess kurtosis is this small.</summary>
    public const double ExcessKurtosis = 0.25;

    /// <summary>The kurtosis that the limits allow: a normal's 3, the excess, and as much again for a pilot's noise.</summary>
    public const double Kurtosis = 3 + 2 * ExcessKurtosis;

    /// <summary>No run counts as more than this many standard errors off, so one wild run cannot fail an answer.</summary>
    public const double Clip = 4;

    /// <summary>The limit on the mean clipped error. Clipping moves a mean by at most 27 E Z^4 / (256 c^3).</summary>
    public static readonly double Bias = Deviation(1, 2 * Clip) + 27 * Kurtosis / (256 * Clip * Clip * Clip);

    /// <summary>The upper limit on a mean of clipped squares whose expectation is 1.</summary>
    public static readonly double HighestSquare = 1 + Deviation(Kurtosis - 1, Clip * Clip);

    /// <summary>The lower limit on a mean of squares whose expectation is 1.</summary>
    public static readonly double LowestSquare = 1 - Deviation(Kurtosis - 1, 1);

    /// <summary>Hoeffding's limit on the errors of several proportions of one sample, for all of them at once.</summary>
    public static double Proportion(int proportions, int draws) => Math.Sqrt(Math.Log(2 * proportions / Risk) / (2 * draws));

    /// <summary>The t at which exp(-Runs t^2 / (2 variance + 2 reach t / 3)) equals the risk.</summary>
    private static double Deviation(double variance, double reach)
    {
        double rate = -Math.Log(Risk) / Runs, shift = reach * rate / 3;
        return shift + Math.Sqrt(shift * shift + 2 * variance * rate);
    }
}
