using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>
/// A component of a fitted proposal: an independent normal law for each coordinate. For a <see cref="StepInput"/> it is
/// the stepped normal law with about that mean.
/// </summary>
internal sealed class GaussianComponent
{
    // The logarithm of its density over the standard one is constant + linear . z + quadratic . z², and then a term for
    // the piece of each step input.
    private readonly double constant;
    private readonly double[] linear;
    private readonly double[]? quadratic;
    private readonly (int Axis, double[] LogRatios)[] stepped;

    public GaussianComponent(double[] mean, double[] scale, StepInput?[]? steps = null)
    {
        Mean = mean;
        Scale = scale;
        Steps = steps ?? new StepInput?[mean.Length];
        PieceShares = [.. mean.Select((centre, j) => centre == 0 ? null : Steps[j]?.TiltedTo(centre))];

        linear = [.. mean.Select((centre, j) => Steps[j] is null ? centre / (scale[j] * scale[j]) : 0)];
        quadratic = Array.TrueForAll(scale, s => s == 1) ? null : Array.ConvertAll(scale, s => (1 - 1 / (s * s)) / 2);
        constant = -linear.Dot(mean) / 2 - scale.Sum(Math.Log);
        IEnumerable<int> steppedAxes = Enumerable.Range(0, mean.Length).Where(j => PieceShares[j] is not null);
        stepped = [.. steppedAxes.Select(j => (j, LogRatios(j)))];

        double[] LogRatios(int j) => [.. PieceShares[j]!.Zip(Steps[j]!.Masses, (share, mass) => Math.Log(share / mass))];
    }

    public GaussianComponent(double[] mean, double scale = 1, StepInput?[]? steps = null)
        : this(mean, Array.ConvertAll(mean, _ => scale), steps)
    {
    }

    public double[] Mean { get; }

    /// <summary>The standard deviations; 1 for a step input.</summary>
    public double[] Scale { get; }

    public StepInput?[] Steps { get; }

    /// <summary>The probabilities of the pieces, for each step input whose law is changed.</summary>
    public double[]?[] PieceShares { get; }

    public int Dimension => Mean.Length;

    public double MedianScale => Scale.Order().ElementAt(Scale.Length / 2);

    /// <summary>One about the origin. With a scale of 1 it is the inputs' own law.</summary>
    public static GaussianComponent Centred(int dimension, double scale = 1) => new(new double[dimension], scale);

    /// <summary>The same with no scale below 1; null if none is.</summary>
    public GaussianComponent? Widened() =>
        Array.Exists(Scale, s => s < 1) ? new(Mean, Array.ConvertAll(Scale, s => Math.Max(s, 1)), Steps) : null;

    /// <summary>The same with no scale above 1.</summary>
    public GaussianComponent Narrowed() => new(Mean, Array.ConvertAll(Scale, s => Math.Min(s, 1)), Steps);

    /// <summary>
    /// The logarithm of its density over the standard one, given a point and its coordinates' squares.
    /// </summary>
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
            point[j] = Steps[j]!.Centres[ChoosePiece(PieceShares[j]!, normals[j])];
        return point;
    }

    /// <summary>About the squared distance between the two, in units of their own scales.</summary>
    public double Separation(GaussianComponent other)
    {
        return Enumerable.Range(0, Dimension).Sum(j => OfMeans(j) + OfScales(j));

        double OfMeans(int j) => Math.Pow(Mean[j] - other.Mean[j], 2) / (Scale[j] * other.Scale[j]);

        double OfScales(int j) => Math.Pow(Math.Log(Scale[j] / other.Scale[j]), 2);
    }

    /// <summary>By inversion, with the normal's probability as the uniform.</summary>
    private static int ChoosePiece(double[] shares, double normal)
    {
        double left = MathNet.Numerics.Distributions.Normal.CDF(0, 1, normal);
        for (int piece = 0; piece < shares.Length - 1; piece++)
        {
            left -= shares[piece];
            if (!(left > 0))
                return piece;
        }

        return shares.Length - 1;
    }
}
