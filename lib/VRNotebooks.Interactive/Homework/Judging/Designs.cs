namespace VRNotebooks.Interactive;

/// <summary>What is asked of any answer that makes a set of points. Each fault is the end of a sentence.</summary>
internal static class Designs
{
    public static string? WrongShape(double[]?[]? points, int count, int dimension)
    {
        bool Has(int rows, int columns) => points?.Length == rows && points.All(point => point?.Length == columns);
        if (Has(count, dimension))
            return null;
        return Has(dimension, count)
            ? "the array is transposed. Its first index should pick the point, and its second the axis."
            : $"there should be {count} points, each an array of {dimension} coordinates.";
    }

    /// <summary>A design with randomness of its own would earn a mark that could not be reproduced.</summary>
    public static string? Irreproducible(Func<Func<double>, double[][]> design, long seed)
    {
        double[] Coordinates() => [.. design(new RandomSource(seed).Uniform).SelectMany(point => point)];
        return Coordinates().SequenceEqual(Coordinates())
            ? null
            : "the same uniform numbers give other points. Take all your random numbers from uniform(), not from a Random.";
    }
}
