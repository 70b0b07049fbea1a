using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>
/// Judges a maker of Latin hypercubes. A few large ones show whether every stratum has its point; many small ones show
/// whether the shuffles and the places within the strata are uniform and independent.
/// </summary>
internal static class HypercubeCheck
{
    private const int Sizes = 4;
    private const int Draws = 100_000;

    public static Verdict Judge(Func<int, int, Func<double>, double[][]> answer, long seed)
    {
        var source = new RandomSource(seed);
        return Verdict.Of(() =>
        {
            for (int i = 0; i < Sizes; i++)
            {
                var (m, d) = ((int)source.InPiece(i, Sizes, 20, 100), 2 + i);
                double[][] points = answer(m, d, source.Uniform);
                string? fault = Designs.WrongShape(points, m, d)
                    ?? Designs.Irreproducible(uniform => answer(m, d, uniform), seed)
                    ?? NotLatin(points);
                if (fault is not null)
                    return Verdict.Fail($"With m = {m} and d = {d}: {fault}");
            }

            var tally = new HypercubeTally();
            for (int draw = 0; draw < Draws; draw++)
                tally.Add(answer(HypercubeTally.Side, HypercubeTally.Side, source.Uniform));
            return tally.Fault() is { } bias
                ? Verdict.Fail($"Every stratum has its point, but {bias}")
                : Verdict.Pass($"At {Sizes} sizes every stratum has one point, "
                    + $"and in {Count(Draws)} small hypercubes the shuffles and the places are fair.");
        });
    }

    private static string? NotLatin(double[][] points)
    {
        int m = points.Length;
        double[] all = [.. points.SelectMany(point => point)];
        if (all.Max() > 2)
            return $"a coordinate is {Text(all.Max())}. Divide by m, to bring the strata into (0, 1).";
        if (all.Max() > 1 + 1.0 / m)
            return $"a coordinate is {Text(all.Max())}. The uniform number must be scaled to the width of a stratum too.";
        if (!all.All(x => x is >= 0 and < 1))
            return "some coordinates are outside (0, 1). The strata are numbered from 0 to m − 1.";
        if (all.Max() <= 1.0 / m)
            return "every point is in the first stratum. Look for an integer division: in C#, 3 / 20 is 0.";
        if (points.All(point => point.SequenceEqual(points[0])))
            return "all the points are the same. Make a new array for each point.";

        for (int axis = 0; axis < points[0].Length; axis++)
        {
            int empty = m - points.Select(point => HypercubeTally.Stratum(point[axis], m)).Distinct().Count();
            if (empty > 0)
            {
                return $"axis {axis} has no point in {empty} of its strata. "
                    + "Deal the strata out like cards, so that each is used exactly once.";
            }
        }

        return null;
    }
}
