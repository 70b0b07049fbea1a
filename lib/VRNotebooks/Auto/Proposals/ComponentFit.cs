using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>
/// The cross-entropy update of one component: the weighted mean and variances of its points. In many dimensions their
/// noise would ruin the weights, so only the changes that stand out from the noise are made.
/// </summary>
internal static class ComponentFit
{
    // A change stands out at this many standard errors.
    private const double Significant = 3.5;

    private const double FewestForScales = 20;

    /// <param name="points">The component's points.</param>
    /// <param name="weights">Theirs, which add up to 1.</param>
    /// <param name="before">The component so far.</param>
    /// <param name="steps">Those of each step input.</param>
    public static GaussianComponent Update(
        double[][] points, double[] weights, GaussianComponent before, StepInput?[] steps)
    {
        double count = 1 / weights.Dot(weights);
        double[] mean = Vectors.Combination(points, weights);
        if (count < FewestForScales)
        {
            // Too few points cannot measure a scale, and must not undo the narrowing that found them.
            double[] narrow = Array.ConvertAll(before.Scale, scale => Math.Min(scale, 1));
            double[] assumed = Array.ConvertAll(narrow, scale => scale * scale);
            return new(ShrunkMean(before.Mean, mean, assumed, count), narrow, steps);
        }

        double[] variances = Variances(points, weights, mean);
        double[] ofContinuous = [.. variances.Where((_, j) => steps[j] is null).DefaultIfEmpty(1)];
        Queue<double> scales = new(Scales(Pooled(ofContinuous, tolerance: Significant * Math.Sqrt(2 / count))));
        double[] scale = Array.ConvertAll(steps, step => step is null ? scales.Dequeue() : 1);
        return new(ShrunkMean(before.Mean, mean, variances, count), scale, steps);
    }

    /// <summary>The variance of each coordinate, corrected for the weights' effective count.</summary>
    public static double[] Variances(double[][] points, double[] weights, double[] mean)
    {
        double[] sums = new double[mean.Length];
        double[] gap = new double[mean.Length];
        for (int i = 0; i < points.Length; i++)
        {
            TensorPrimitives.Subtract<double>(points[i], mean, gap);
            TensorPrimitives.Multiply<double>(gap, gap, gap);
            sums.Add(weights[i], gap);
        }

        return sums.Times(1 / (1 - weights.Dot(weights)));
    }

    /// <summary>
    /// A clear change is made in full. The faint ones are shrunk together, by James and Stein's factor.
    /// </summary>
    private static double[] ShrunkMean(double[] before, double[] mean, double[] variances, double count)
    {
        double[] change = mean.Minus(before);
        bool[] isClear = [.. change.Select(IsClear)];
        int[] faint = [.. Enumerable.Range(0, change.Length).Where(j => !isClear[j])];

        double signal = faint.Sum(j => change[j] * change[j]);
        double noise = faint.Sum(j => variances[j]) / count;
        double factor = signal > noise * (1 + 2 * Math.Sqrt(2.0 / change.Length)) ? 1 - noise / signal : 0;
        return [.. change.Select((step, j) => before[j] + (isClear[j] ? step : factor * step))];

        // The last factor widens the test for few points, as Student's t does.
        bool IsClear(double step, int j) =>
            step * step * count > Significant * Significant * variances[j] * (1 + 10 / count);
    }

    /// <summary>Variances within noise of the median share their mean, which is 1 unless it clearly differs.</summary>
    private static (double[] Variances, double Shared) Pooled(double[] variances, double tolerance)
    {
        double median = variances.Order().ElementAt(variances.Length / 2);
        bool[] isTypical = Array.ConvertAll(variances, variance => Math.Abs(Math.Log(variance / median)) <= tolerance);
        double[] typical = [.. variances.Where((_, j) => isTypical[j]).DefaultIfEmpty(1)];

        double average = typical.Average();
        double shared = Math.Abs(average - 1) * Math.Sqrt(typical.Length) < Math.Max(0.3, tolerance) ? 1 : average;
        return ([.. variances.Select((variance, j) => isTypical[j] ? shared : variance)], shared);
    }

    /// <summary>
    /// Too narrow costs far more than too wide, so narrowing stops short, and is done only for a real gain.
    /// </summary>
    private static double[] Scales((double[] Variances, double Shared) pooled)
    {
        int narrow = pooled.Variances.Count(variance => variance < 0.9);
        double slack = 1 + 1.5 / Math.Sqrt(Math.Max(1, narrow));
        double[] scales = Array.ConvertAll(pooled.Variances, variance => Math.Sqrt(Cautious(variance)));

        double logVolume = scales.Sum(scale => Math.Log(Math.Min(scale, 1)));
        return logVolume < -1 ? scales : Array.ConvertAll(scales, scale => Math.Max(scale, 1));

        double Cautious(double variance)
        {
            if (variance < 1)
                return Math.Clamp(variance * slack, 1e-12, 1);
            return variance < 1.1 && variance != pooled.Shared ? 1 : variance;
        }
    }
}
