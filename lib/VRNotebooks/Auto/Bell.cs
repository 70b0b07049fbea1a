using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>A component of a fitted proposal: an independent normal law for each coordinate, or a stepped one where the coordinate has <see cref="VRNotebooks.Steps"/>.</summary>
internal sealed class Bell
{
    // The logarithm of its density over the standard one is constant + linear . z + quadratic . z^2.
    private readonly double constant;
    private readonly double[] linear;
    private readonly double[]? quadratic;
    private readonly (int Place, double[] LogRatios)[] stepped;

    public Bell(double[] mean, double[] scale, Steps?[]? steps = null)
    {
        (Mean, Scale, Steps) = (mean, scale, steps ?? new Steps?[mean.Length]);
        Pieces = [.. mean.Select((centre, j) => centre == 0 ? null : Steps[j]?.Tilted(centre))];
        stepped = [.. Pieces.Index().Where(pair => pair.Item is not null).Select(pair => (pair.Index, pair.Item!.Zip(Steps[pair.Index]!.Masses, (share, mass) => Math.Log(share / mass)).ToArray()))];
        linear = [.. mean.Select((centre, j) => Steps[j] is null ? centre / (scale[j] * scale[j]) : 0)];
        quadratic = Array.TrueForAll(scale, one => one == 1) ? null : Array.ConvertAll(scale, one => (1 - 1 / (one * one)) / 2);
        constant = -linear.Dot(mean) / 2 - scale.Sum(Math.Log);
    }

    public Bell(double[] mean, double scale = 1, Steps?[]? steps = null)
        : this(mean, Array.ConvertAll(mean, _ => scale), steps)
    {
    }

    public double[] Mean { get; }

    /// <summary>1 for a coordinate with steps.</summary>
    public double[] Scale { get; }

    public Steps?[] Steps { get; }

    /// <summary>The probabilities of the pieces, for each coordinate with steps whose law is changed.</summary>
    public double[]?[] Pieces { get; }

    /// <summary>The same with no scale below 1, if any is. A narrow bell alone could give weights without a variance.</summary>
    public Bell? Widened => Array.Exists(Scale, one => one < 1) ? new(Mean, Array.ConvertAll(Scale, one => Math.Max(one, 1)), Steps) : null;

    public double LogRatio(double[] point, double[] squares)
    {
        double sum = constant + linear.Dot(point) + (quadratic?.Dot(squares) ?? 0);
        foreach ((int j, double[] logRatios) in stepped)
            sum += logRatios[Steps[j]!.PieceOf(point[j])];
        return sum;
    }

    /// <summary>Turns standard normals into a draw. The centre of a piece stands for all of it.</summary>
    public double[] Draw(double[] normals)
    {
        double[] point = new double[normals.Length];
        TensorPrimitives.MultiplyAdd<double>(normals, Scale, Mean, point);
        foreach ((int j, _) in stepped)
        {
            int piece = 0;
            for (double left = MathNet.Numerics.Distributions.Normal.CDF(0, 1, normals[j]); piece < Steps[j]!.Cuts.Length && (left -= Pieces[j]![piece]) > 0;)
                piece++;
            point[j] = Steps[j]!.Centres[piece];
        }

        return point;
    }

    /// <summary>About the squared distance between the two, in units of their own scales.</summary>
    public double Separation(Bell other) =>
        Mean.Select((centre, j) => Math.Pow(centre - other.Mean[j], 2) / (Scale[j] * other.Scale[j]) + Math.Pow(Math.Log(Scale[j] / other.Scale[j]), 2)).Sum();

    /// <summary>
    /// The cross-entropy update: the weighted mean and variances of the points. In many dimensions their noise would
    /// ruin the weights, so only the changes from <paramref name="before"/> that stand out from the noise are made.
    /// </summary>
    public static Bell Fit(double[][] points, double[] weights, Bell before, Steps?[] steps)
    {
        const double Significant = 3.5, FewestForScales = 20;
        int dimension = before.Mean.Length;
        double count = 1 / weights.Dot(weights);

        // Too few points cannot measure a scale, and must not undo the narrowing that found them.
        double[] mean = Vectors.Combination(points, weights), narrow = Array.ConvertAll(before.Scale, scale => Math.Min(scale, 1));
        double[] variances = count < FewestForScales ? Array.ConvertAll(narrow, scale => scale * scale) : Variances(points, weights, mean);

        double[] change = mean.Minus(before.Mean);
        bool[] clear = [.. change.Select((step, j) => step * step * count > Significant * Significant * variances[j] * (1 + 10 / count))];
        int[] faint = [.. Enumerable.Range(0, dimension).Where(j => !clear[j])];
        double signal = faint.Sum(j => change[j] * change[j]), noise = faint.Sum(j => variances[j]) / count;

        // James and Stein's factor.
        double kept = signal > noise * (1 + 2 * Math.Sqrt(2.0 / dimension)) ? 1 - noise / signal : 0;
        Queue<double> scales = new(Scales([.. variances.Where((_, j) => steps[j] is null).DefaultIfEmpty(1)], Significant * Math.Sqrt(2 / count)));
        return new([.. change.Select((step, j) => before.Mean[j] + (clear[j] ? step : kept * step))],
            count < FewestForScales ? narrow : Array.ConvertAll(steps, one => one is null ? scales.Dequeue() : 1), steps);
    }

    public static double[] Variances(double[][] points, double[] weights, double[] mean)
    {
        double[] variances = new double[mean.Length], gap = new double[mean.Length];
        for (int i = 0; i < points.Length; i++)
        {
            TensorPrimitives.Subtract<double>(points[i], mean, gap);
            TensorPrimitives.Multiply<double>(gap, gap, gap);
            variances.Add(weights[i], gap);
        }

        return variances.Times(1 / (1 - weights.Dot(weights)));
    }

    /// <summary>Variances within noise of the typical one share their mean. Narrowing is done by halves, and only where it gains much.</summary>
    private static double[] Scales(double[] variances, double tolerance)
    {
        double median = variances.Order().ElementAt(variances.Length / 2);
        bool[] typical = Array.ConvertAll(variances, variance => Math.Abs(Math.Log(variance / median)) <= tolerance);
        double[] alike = [.. variances.Where((_, j) => typical[j]).DefaultIfEmpty(1)];
        double shared = Math.Abs(alike.Average() - 1) * Math.Sqrt(alike.Length) < Math.Max(0.3, tolerance) ? 1 : alike.Average();
        variances = [.. variances.Select((variance, j) => typical[j] ? shared : variance)];

        double slack = 1 + 1.5 / Math.Sqrt(Math.Max(1, variances.Count(variance => variance < 0.9)));
        double[] scales = Array.ConvertAll(variances, variance => Math.Sqrt(variance < 1 ? Math.Clamp(variance * slack, 1e-12, 1) : variance < 1.1 && variance != shared ? 1 : variance));
        return scales.Sum(scale => Math.Log(Math.Min(scale, 1))) < -1 ? scales : Array.ConvertAll(scales, scale => Math.Max(scale, 1));
    }
}
