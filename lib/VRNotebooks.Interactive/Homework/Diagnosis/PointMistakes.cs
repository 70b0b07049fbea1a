using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes in where an answer evaluates the integrand.</summary>
internal static class PointMistakes
{
    public static string? Find(Probe probe) => probe.Technique is StratifiedSweeps strata
        ? OnePoint(probe) ?? Outside(probe) ?? StrataMistakes.Find(probe, strata.Sweeps)
        : OnePoint(probe) ?? Coordinates(probe) ?? NotMoved(probe) ?? Pairs(probe) ?? Outside(probe) ?? OtherLaw(probe);

    private static string? OnePoint(Probe probe)
    {
        var replay = probe.First;
        int few = 2 * probe.Setting.Dimension;
        if (replay.Evaluations < 10 || replay.Points.Distinct().Count() > few)
            return null;
        return replay.Draws <= few
            ? "You use the same point at every step. Draw a new random number inside the loop."
            : $"Whatever the random numbers are, you evaluate f at {Place(replay.Points[0])}. "
                + "Look at how a draw becomes a point.";
    }

    private static string? Coordinates(Probe probe) => CoordinateMistakes.Find([.. probe.First.Points.Chunk(probe.Setting.Dimension)]);

    private static string? NotMoved(Probe probe) =>
        probe.Technique is ImportanceSampling && Fits(probe, probe.Setting.Plain) && !Fits(probe, probe.Setting.Drawn)
            ? "The points at which you evaluate f are those of plain sampling. "
                + "Draw them from the density that the question names."
            : null;

    private static string? Pairs(Probe probe)
    {
        if (!probe.Paired)
            return null;

        double centre = probe.Setting.Drawn.Centre();
        var points = new PointSet(probe.First.Points);
        if (points.IsClosedUnder(x => 2 * centre - x))
            return null;
        return points.IsClosedUnder(x => 2 * points.Middle - x)
            ? $"Your pairs are mirrored about {Place(points.Middle)}, "
                + "which is not the centre of the law that the points should have."
            : PairMistakes.Unpaired(probe, points);
    }

    private static string? Outside(Probe probe)
    {
        var law = probe.Setting.Drawn;
        var points = probe.First.Points;
        if (points.Any(double.IsNaN))
            return "Some of your points are NaN. Look for the root or the logarithm of a negative number where you make them.";
        if (points.All(law.Contains) || (probe.DrawsNormals && law.Lower < 0))
            return null;

        double furthest = points.MaxBy(x => Math.Max(law.Lower - x, x - law.Upper));
        return $"You evaluate f at {Text(furthest, 4)}, outside [{Text(law.Lower)}, {Text(law.Upper)}]. "
            + "Look at how a draw becomes a point.";
    }

    private static string? OtherLaw(Probe probe)
    {
        var law = probe.Setting.Drawn;
        if (Fits(probe, law))
            return null;

        double[] points = Pooled(probe);
        if (probe.Technique is not ImportanceSampling && probe.Setting.IsIntegral)
        {
            return points.Max() - points.Min() < 0.9 * (law.Upper - law.Lower)
                ? $"Your points cover only [{Place(points.Min())}, {Place(points.Max())}] of [{Text(law.Lower)}, "
                    + $"{Text(law.Upper)}]."
                : "Your points are not uniform over the range.";
        }

        var (mean, deviation) = Moments(law);
        double scale = points.Mean() / mean;
        if (law.Lower == 0 && !probe.Setting.IsIntegral && Fits([.. points.Select(x => x / scale)], law))
        {
            return $"The points have the right shape, but are about {Text(scale, 2)} times as large as they should be. "
                + "Look at the constant that scales them: a mean or a rate, a standard deviation or a variance?";
        }

        List<string> faults = [];
        if (Math.Abs(points.Mean() - mean) > 0.15 * deviation)
        {
            string side = Math.Abs(points.Mean() + mean) < 0.15 * deviation ? ", on the wrong side of 0," : "";
            faults.Add($"their mean is about {Place(points.Mean(), 1)}{side} and should be {Place(mean)}");
        }

        if (!Near(points.StandardDeviation(), deviation, 0.15))
            faults.Add($"their spread is {Text(points.StandardDeviation() / deviation, 2)} times what it should be");
        return $"The points at which you evaluate f have the wrong law: {string.Join("; ", faults.DefaultIfEmpty("its shape is another"))}.";
    }

    private static bool Fits(Probe probe, SamplingLaw law) => Fits(Pooled(probe), law);

    private static bool Fits(double[] points, SamplingLaw law)
    {
        var (mean, deviation) = Moments(law);

        // The mean distance from the centre tells a flat law from a peaked one of the same variance.
        double flatness = points.Average(x => Math.Abs(x - mean)) / points.StandardDeviation();
        return Math.Abs(points.Mean() - mean) <= 0.15 * deviation
            && Near(points.StandardDeviation(), deviation, 0.15)
            && Near(flatness, law.Mean(x => Math.Abs(x - mean)) / deviation, 0.1);
    }

    private static double[] Pooled(Probe probe) => [.. probe.Replays.SelectMany(replay => replay.Points)];

    private static (double Mean, double Deviation) Moments(SamplingLaw law) =>
        (law.Mean(x => x), Math.Sqrt(Cumulants.Of(x => x, law.Mean).Variance));
}
