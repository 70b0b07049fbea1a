namespace VRNotebooks;

/// <summary>
/// Weighted points that stand for the zero-variance proposal, whose density is the model's size times the inputs' own.
/// </summary>
/// <param name="Points">The draws at which the model was not 0.</param>
/// <param name="LogWeights">The logarithm of the model's size times the importance weight, at each.</param>
/// <param name="Steps">Those of each step input.</param>
internal sealed record WeightedSample(double[][] Points, double[] LogWeights, StepInput?[] Steps)
{
    public int Count => Points.Length;

    public int Dimension => Steps.Length;

    /// <summary>How many equal weights the sample is worth: its effective sample size.</summary>
    public double EffectiveCount => Count == 0 ? 0 : 1 / Weights().Sum(weight => weight * weight);

    /// <summary>The hits among some draws from a proposal.</summary>
    public static WeightedSample Of(IEnumerable<Evaluation> draws, GaussianMixture source, StepInput?[] steps)
    {
        Evaluation[] hits = [.. draws.Where(draw => draw.IsHit)];
        double[] logWeights = Array.ConvertAll(hits, hit => Math.Log(Math.Abs(hit.Value)) + source.LogWeight(hit.Point));
        return new(Array.ConvertAll(hits, hit => hit.Point), logWeights, steps);
    }

    /// <summary>The weights raised to a power, times any responsibilities, and scaled to add up to 1.</summary>
    public double[] Weights(double power = 1, double[]? responsibilities = null)
    {
        double largest = double.NegativeInfinity;
        for (int i = 0; i < Count; i++)
            largest = Math.Max(largest, power * LogWeights[i]);

        double[] weights = new double[Count];
        for (int i = 0; i < Count; i++)
            weights[i] = Math.Exp(power * LogWeights[i] - largest) * (responsibilities?[i] ?? 1);
        return weights.Times(1 / weights.Sum());
    }

    /// <summary>
    /// The weights, flattened until they are worth enough points to fit to. The fit then moves only part of the way
    /// from the law that drew them to the ideal one, and the next round goes on from there.
    /// </summary>
    public double[] Tempered(double wantedCount, double[]? responsibilities = null)
    {
        for (double power = 1; ; power *= 0.7)
        {
            double[] weights = Weights(power, responsibilities);
            if (weights.Dot(weights) * wantedCount <= 1 || power < 1e-3)
                return weights;
        }
    }

    public WeightedSample Subset(int[] places) =>
        new(Array.ConvertAll(places, i => Points[i]), Array.ConvertAll(places, i => LogWeights[i]), Steps);

    public WeightedSample Concat(WeightedSample other) =>
        new([.. Points, .. other.Points], [.. LogWeights, .. other.LogWeights], Steps);

    /// <summary>At most this many points, chosen in proportion to their weights by systematic resampling.</summary>
    public IEnumerable<double[]> Resample(int count)
    {
        double[] weights = Tempered(Math.Min(count, Count / 2.0));
        double position = 0.5;
        for (int i = 0; i < Count; i++)
        {
            double next = position + weights[i] * count;
            if (Math.Floor(position) < Math.Floor(next))
                yield return Points[i];
            position = next;
        }
    }
}
