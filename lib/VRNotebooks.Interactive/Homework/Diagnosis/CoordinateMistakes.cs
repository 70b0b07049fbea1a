namespace VRNotebooks.Interactive;

/// <summary>Mistakes in filling the coordinates of a point, which should be independent.</summary>
internal static class CoordinateMistakes
{
    private const string Remedy = "Each needs random numbers of its own.";

    public static string? Find(double[][] points)
    {
        if (points.Length < 100 || points[0].Length < 2)
            return null;

        int unfilled = Enumerable.Range(0, points[0].Length).FirstOrDefault(j => points.All(point => point[j] == 0), -1);
        if (unfilled >= 0)
            return $"The coordinate x[{unfilled}] is always 0. Look at the limits of your loop.";
        if (points.All(point => point[0] == point[1]))
            return $"All the coordinates of a point are equal, so they are not independent. {Remedy}";
        if (points.All(point => Math.Abs(point[0]) == Math.Abs(point[1])))
            return $"The coordinates are not independent: they all have the same size. {Remedy}";

        bool bothSigns = points.Any(point => point[0] < 0) && points.Any(point => point[0] > 0);
        return bothSigns && points.All(point => point[0] * point[1] >= 0)
            ? $"The coordinates are not independent: they all have the same sign. {Remedy}"
            : null;
    }
}
