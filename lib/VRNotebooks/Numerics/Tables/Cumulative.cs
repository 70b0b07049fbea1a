namespace VRNotebooks;

/// <summary>
/// The integral of a density, summed from each end so that both tails keep their relative accuracy, and its inverse.
/// </summary>
internal sealed class Cumulative
{
    // The shares of the integral that may be in doubt: from continuing a tail, and from the function's own rounding.
    private const double MostGuessed = 1e-11, MostNoise = 1e-6;

    private readonly Segment[] segments;

    // The sums have one more entry than the segments: sums[i] is the mass of the first i, from that end.
    private readonly double[] starts, masses, fromBelow, fromAbove;
    private readonly double total;

    public Cumulative(DensityShape shape)
    {
        Survey survey = Survey.Of(shape);
        segments = Paving.Of(survey);
        Lower = double.IsFinite(survey.Shape.Lower) ? survey.Shape.Lower : shape.Lower;
        Upper = double.IsFinite(survey.Shape.Upper) ? survey.Shape.Upper : shape.Upper;

        double largest = double.NegativeInfinity;
        foreach (Segment segment in segments)
            largest = Math.Max(largest, segment.LogMass);

        int count = segments.Length;
        (starts, masses) = (new double[count], new double[count]);
        (fromBelow, fromAbove) = (new double[count + 1], new double[count + 1]);
        for (int i = 0; i < count; i++)
            (starts[i], masses[i]) = (segments[i].From, TimesExp(Math.ScaleB(1, 200), segments[i].LogMass - largest));

        CompensatedSum upwards = default, downwards = default;
        for (int i = 0; i < count; i++)
        {
            upwards.Add(masses[i]);
            downwards.Add(masses[count - 1 - i]);
            (fromBelow[i + 1], fromAbove[i + 1]) = (upwards.Value, downwards.Value);
        }

        total = upwards.Value;
        LogIntegral = largest + Math.Log(Math.ScaleB(total, -200));
        RequireAccuracy();
    }

    /// <summary>The lower end of the support, which may lie inside the given range.</summary>
    public double Lower { get; }

    public double Upper { get; }

    public double LogIntegral { get; }

    /// <summary>The logarithm of the normalised density, as it is tabulated.</summary>
    public double LogDensity(double x) => SegmentAt(x) is >= 0 and var i && x <= segments[i].To
        ? segments[i].LogDensity(x) - LogIntegral
        : double.NegativeInfinity;

    /// <summary>The probability below x, or above it.</summary>
    public double Tail(double x, bool below)
    {
        int i = SegmentAt(x);
        if (double.IsNaN(x))
            return x;
        if (i < 0 || x >= segments[^1].To)
            return i < 0 == below ? 0 : 1;

        double share = x < segments[i].To ? segments[i].Share(x, below) : below ? 1 : 0;
        double beyond = below ? fromBelow[i] : fromAbove[segments.Length - 1 - i];
        return Math.Min((beyond + share * masses[i]) / total, 1);
    }

    /// <summary>The quantile at a <see cref="QuantileTable"/>'s key: the one with a tail of exp(-|key|) / 2.</summary>
    public Located Quantile(double key)
    {
        bool below = key <= 0;
        double[] sums = below ? fromBelow : fromAbove;
        double level = TimesExp(total / 2, -Math.Abs(key));
        int found = Array.BinarySearch(sums, level), passed = (found < 0 ? ~found : found) - 1;
        int i = below ? passed : segments.Length - 1 - passed;

        Located point = segments[i].Locate(Math.Min((level - sums[passed]) / masses[i], 1), below);
        double slope = point.Slope * (level / masses[i]);

        // So the median of a law that is symmetric about 0 is 0.
        bool isZero = Lower < 0 && Upper > 0 && key == 0 && Math.Abs(point.X) < 1e-15 * slope;
        return new(isZero ? 0 : point.X, slope, point.Blur + 1e-15 * (1 + Math.Abs(key)) * slope, point.Anchor);
    }

    /// <summary>In two steps, since the exponential alone may underflow.</summary>
    private static double TimesExp(double factor, double exponent) =>
        factor * Math.Exp(exponent / 2) * Math.Exp(exponent / 2);

    private int SegmentAt(double x) => Array.BinarySearch(starts, x) is var i && i >= 0 ? i : ~i - 1;

    private void RequireAccuracy()
    {
        Require.That(total > 0, null, $"The density is 0 everywhere but at single points.");
        double noise = 0, largest = 0, place = 0;
        for (int i = 0; i < segments.Length; i++)
        {
            Segment segment = segments[i];
            double doubt = segment.Error * masses[i] / total;
            double end = double.IsFinite(segment.To) ? segment.From : segment.To;
            bool isGuess = segment is PowerTail && (segment.Anchor == 0 || double.IsInfinity(end));
            Require.That(!isGuess || doubt < MostGuessed, null,
                $"The density has no finite integral, or too much of it lies where doubles give out, towards "
                + $"{(double.IsFinite(end) ? 0 : end)}. Tabulate the logarithm of the variable instead.");
            noise += doubt;
            (largest, place) = doubt > largest ? (doubt, end) : (largest, place);
        }

        Require.That(noise < MostNoise, null,
            $"The density is too noisy near {place:G6}, or too narrow for the doubles there: its integral is uncertain "
            + $"by {noise:G1} of itself. Write it without differences of large numbers, or shift it nearer to 0.");
    }
}
