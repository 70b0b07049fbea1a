namespace VRNotebooks;

/// <summary>How a run samples what the check of the means needs.</summary>
internal enum RunCheck
{
    /// <summary>Not at all: they are checked before it.</summary>
    None,

    /// <summary>As one sample, which gives the error of independent points.</summary>
    Watched,

    /// <summary>Through the design's tally, which gives the design's own error.</summary>
    Tallied,
}

/// <summary>
/// A wrong E X biases the estimate by c times the mistake, and the standard error knows nothing of it. So the draws of
/// X - E X are held against 0.
/// </summary>
internal static class MeanCheck
{
    // In standard errors, far beyond chance.
    private const double Alarm = 6;

    // A skewed sample may lack this many draws as far out as its furthest.
    private const double MissingDraws = 10;

    private const int FewestDraws = 100;

    // Groups of fewer points than this have a fast tally for a single output, whose rounding is a part of what a seed gives.
    private const int SmallGroup = 50;

    /// <summary>A run in small groups is left as it is.</summary>
    public static RunCheck For(Recipe recipe, Design pilot, long n)
    {
        if (pilot.EvaluationsAreUnits)
            return RunCheck.Watched;

        long smallestRun = recipe.Scheme.Lay(2, recipe.Pairing).Design.Evaluations;
        return pilot.Replicates == 1 && n <= SmallGroup * smallestRun ? RunCheck.None : RunCheck.Tallied;
    }

    /// <summary>Whether an output's mean is too far from 0 for chance.</summary>
    /// <param name="output">It should have mean 0.</param>
    /// <param name="seen">A pass that sampled it.</param>
    /// <param name="design">That pass's points. Unless they are independent, the output must have been tallied.</param>
    /// <param name="size">The size of the numbers whose difference it is, for their rounding.</param>
    public static bool Fails(Output output, Observations seen, Design design, double size)
    {
        Spread draws = seen.SpreadOf(output);
        double gap = MeanOf(output, seen, design);
        if (draws.Count < FewestDraws || draws.IsFlat)
            return false;

        double reach = gap < 0 ? draws.Max - draws.Mean : draws.Mean - draws.Min;
        double slack = MissingDraws * reach / draws.Count + 1e-12 * size;
        double plainError = draws.Deviation / Math.Sqrt(draws.Count);
        if (design.EvaluationsAreUnits)
            return Math.Abs(gap) > Alarm * plainError + slack;

        // A design's own error is sharper, but can rest on a few units, all of which miss the same thin slice.
        double error = seen.ErrorOf(output);
        double draw = (draws.Max - draws.Min) / draws.Count;
        double thinSlice = draw * Math.Max(design.Replicates, design.IsRepresentative ? 20 : 200);
        double byDesign = StudentAlarm(seen.Summary.DegreesOfFreedom) * error + thinSlice;
        double byPlain = Alarm * Math.Max(error, plainError);
        return Math.Abs(gap) > (byDesign < byPlain ? byDesign : byPlain) + slack;
    }

    public static double MeanOf(Output output, Observations seen, Design design) =>
        design.EvaluationsAreUnits ? seen.SpreadOf(output).Mean : seen.MeanOf(output);

    /// <summary>About the point of Student's law that is as rare as the alarm is for a normal.</summary>
    private static double StudentAlarm(double degrees) => Math.Sqrt(degrees * (Math.Exp(Alarm * Alarm / degrees) - 1));
}
