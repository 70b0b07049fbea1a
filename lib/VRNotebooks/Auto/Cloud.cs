namespace VRNotebooks;

/// <summary>Weighted points that stand for the ideal proposal, whose density is the model's size times the inputs' own.</summary>
/// <param name="Points">The draws at which the model was not 0.</param>
/// <param name="LogWeights">The logarithm of the model's size times the importance weight, at each.</param>
/// <param name="Steps">Those of each coordinate that has any.</param>
internal sealed record Cloud(double[][] Points, double[] LogWeights, Steps?[] Steps)
{
    public int Count => Points.Length;

    /// <summary>How many equal weights the cloud is worth.</summary>
    public double EffectiveCount => Count == 0 ? 0 : 1 / Weights(1).Sum(weight => weight * weight);

    public static Cloud Of(Probe probe, IEnumerable<Reading> readings, Mixture source, Func<Reading, double> size)
    {
        Reading[] hits = [.. readings.Where(reading => size(reading) != 0)];
        return new([.. hits.Select(hit => hit.Point)], [.. hits.Select(hit => Math.Log(Math.Abs(size(hit))) + source.LogWeight(hit.Point))], probe.Steps);
    }

    /// <summary>The weights raised to a power, times each point's membership if that is given, and scaled to add up to 1.</summary>
    public double[] Weights(double power, double[]? memberships = null)
    {
        double[] weights = new double[Count];
        double largest = double.NegativeInfinity;
        for (int i = 0; i < Count; i++)
            largest = Math.Max(largest, power * LogWeights[i]);
        for (int i = 0; i < Count; i++)
            weights[i] = Math.Exp(power * LogWeights[i] - largest) * (memberships?[i] ?? 1);
        return weights.Times(1 / weights.Sum());
    }

    /// <summary>
    /// The weights, flattened until they are worth enough points to fit to. The fit then moves only part of the way from
    /// the law that drew them to the ideal one, and the next round goes on from there.
    /// </summary>
    public double[] Tempered(double wanted, double[]? memberships = null)
    {
        for (double power = 1; ; power *= 0.7)
        {
            double[] weights = Weights(power, memberships);
            if (weights.Dot(weights) * wanted <= 1 || power < 1e-3)
                return weights;
        }
    }

    public Cloud Subset(int[] places) => new(Array.ConvertAll(places, i => Points[i]), Array.ConvertAll(places, i => LogWeights[i]), Steps);

    /// <summary>Some points, chosen in proportion to their weights.</summary>
    public IEnumerable<double[]> Typical(int count)
    {
        double reached = 0.5;
        foreach ((double[] point, double weight) in Points.Zip(Tempered(Math.Min(count, Count / 2.0))))
        {
            if (Math.Floor(reached) < Math.Floor(reached += weight * count))
                yield return point;
        }
    }
}
