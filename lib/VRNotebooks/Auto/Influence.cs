namespace VRNotebooks;

/// <summary>
/// The inputs, and the directions through them, along which the model changes most. They are the principal axes of its
/// slopes at typical points (Constantine's active subspace). A jump has no slope, so the slope of its margin stands in.
/// </summary>
internal sealed class Influence
{
    private const int MostDirections = 6, MostPoints = 96;

    // Unit vectors, with how much each counts.
    private readonly List<double[]> rows = [];
    private readonly List<double> weights = [];

    /// <param name="probe">The model.</param>
    /// <param name="points">Where it matters.</param>
    /// <param name="trends">Directions with weights that add up to 1, for what slopes cannot show: steps inside a Map, or discrete inputs.</param>
    /// <param name="opaque">Whether the model has such steps.</param>
    public Influence(Probe probe, IEnumerable<double[]> points, IEnumerable<(double Weight, double[] Direction)> trends, bool opaque)
    {
        int tried = 0;
        foreach (double[] point in points)
        {
            if (++tried > 8 && rows.Count == 0)
                break;
            Reading at = probe.Read(point);
            (double[] value, double[][] margins) = probe.Slopes(at);
            Include(1, value);
            if (probe.Branches.Length > 0)
                Include(1, margins[probe.Tightest(at, probe.Nearest(at)).Margin]);
        }

        double total = rows.Count == 0 ? 1 : opaque ? 0.1 * rows.Count : 0;
        foreach ((double weight, double[] direction) in trends)
            Include(weight * total, direction);
        Energies = [.. Enumerable.Range(0, probe.Dimension).Select(j => rows.Select((row, i) => weights[i] * row[j] * row[j]).Sum() / weights.Sum())];
    }

    /// <summary>Each input's part in the slopes.</summary>
    public double[] Energies { get; }

    /// <summary>How many slopes an allowance pays for.</summary>
    public static int Affordable(long allowance, int dimension) => (int)Math.Min(MostPoints, allowance / (dimension + 1));

    /// <summary>The direction in which the values rise on average, by Stein's identity E[Z h(Z)] = E[grad h(Z)].</summary>
    public static double[] Trend(Reading[] survey)
    {
        double mean = survey.Average(reading => reading.Value);
        return Vectors.Combination([.. survey.Select(reading => reading.Point)], [.. survey.Select(reading => reading.Value - mean)]);
    }

    /// <summary>The principal axes among some of the inputs, rounded to be written down.</summary>
    public double[][] Directions(int[] inputs)
    {
        List<double[]> directions = [];
        double[][] left = [.. rows.Select(row => Array.ConvertAll(inputs, j => row[j]))];
        while (left.Length > 0 && directions.Count < Math.Min(MostDirections, inputs.Length - 1)
            && Vectors.Principal(left, weights) is var (axis, energy) && energy > 5e-4 * weights.Sum())
        {
            double size = axis.Max(Math.Abs) * (axis.Sum() < -1e-6 ? -1 : 1);
            directions.Add(Array.ConvertAll(axis, entry => Math.Round(entry / size, 3) + 0.0));
            foreach (double[] row in left)
                row.Add(-row.Dot(axis), axis);
        }

        return [.. directions];
    }

    private void Include(double weight, double[] direction)
    {
        if (weight > 0 && direction.Unit() is { } unit)
        {
            rows.Add(unit);
            weights.Add(weight);
        }
    }
}
