namespace VRNotebooks;

/// <summary>
/// Splits weighted points into two clusters, by k-means with k = 2, if one normal law cannot explain them.
/// </summary>
internal static class TwoMeans
{
    private const int FewestPoints = 12;
    private const int LloydSteps = 4;

    /// <summary>The side of each point; null if they make one cluster.</summary>
    public static bool[]? Split(double[][] points, double[] weights)
    {
        double count = 1 / weights.Dot(weights);
        if (count < FewestPoints)
            return null;

        double[] mean = Vectors.Combination(points, weights);
        double[][] centred = Array.ConvertAll(points, point => point.Minus(mean));
        if (Vectors.Principal(centred, weights) is not var (axis, variance))
            return null;

        // A few points in many dimensions must also spread further along the axis than along the others.
        int dimension = mean.Length;
        bool areMany = count > 8 * dimension || dimension <= 4;
        double usualVariance = areMany ? 1 : Math.Max(1, ComponentFit.Variances(points, weights, mean).Min());

        // Chance alone makes the largest variance this many times the true one (Marchenko and Pastur).
        double byChance = Math.Pow(1 + Math.Sqrt(dimension / count), 2);
        if (!(variance > 1.7 * usualVariance * byChance))
            return null;

        // Lloyd's steps move the cut from the middle of a region to a gap between regions.
        bool[] sides = Array.ConvertAll(centred, point => point.Dot(axis) > 0);
        for (int step = 0; step < LloydSteps; step++)
        {
            double[] one = Centre(side: true);
            double[] other = Centre(side: false);
            sides = Array.ConvertAll(centred, point => point.DistanceTo(one) < point.DistanceTo(other));
        }

        return sides.Distinct().Count() == 2 ? sides : null;

        double[] Centre(bool side)
        {
            double[] onSide = [.. weights.Select((weight, i) => sides[i] == side ? weight : 0)];
            return Vectors.Combination(centred, onSide).Times(1 / onSide.Sum());
        }
    }
}
