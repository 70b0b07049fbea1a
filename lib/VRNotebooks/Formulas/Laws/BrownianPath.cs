using MathNet.Numerics.LinearAlgebra;

namespace VRNotebooks;

/// <summary>
/// How a Brownian path is made from independent standard normals. The path's law is the same in each; what differs is
/// how much of it the first few inputs decide.
/// </summary>
public enum PathConstruction
{
    /// <summary>Step by step: each input is one increment.</summary>
    Increments,

    /// <summary>The first input gives the end, the second the middle, and the rest fill in ever shorter gaps.</summary>
    Bridge,

    /// <summary>
    /// By principal components: the first input scales the shape that carries the most variance, and so on. Beyond 64
    /// steps they are the components of a bridge through 64 of the times, and the bridge fills in the rest.
    /// </summary>
    Principal,
}

public static partial class MonteCarlo
{
    /// <summary>
    /// A new standard Brownian motion W, at the end of each of some equal steps. The last is W(horizon); W(0) = 0 is
    /// left out. Its most important inputs get a design's first coordinates, however the model uses the path.
    /// </summary>
    /// <example><code>
    /// RandomVariable[] w = BrownianPath(steps: 16, horizon: 1, PathConstruction.Principal);
    /// Console.WriteLine(Mean(Average(w.Select(x => Exp(0.2 * x)))).Sobol().Run(4096, seed: 1));
    /// </code></example>
    public static RandomVariable[] BrownianPath(
        int steps, double horizon = 1, PathConstruction construction = PathConstruction.Increments)
    {
        Require.Between(steps, 1, Limits.Inputs);
        Require.Positive(horizon);
        return BrownianPath(Enumerable.Range(1, steps).Select(k => (double)k / steps * horizon), construction);
    }

    /// <summary>A new standard Brownian motion at the given times, which rise from 0 or later.</summary>
    /// <example><code>
    /// RandomVariable[] w = BrownianPath([0.25, 0.5, 2], PathConstruction.Bridge);
    /// Console.WriteLine(Mean(w[1] * w[2]).Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable[] BrownianPath(
        IEnumerable<double> times, PathConstruction construction = PathConstruction.Increments)
    {
        ArgumentNullException.ThrowIfNull(times);
        Require.That(Enum.IsDefined(construction), nameof(construction),
            $"The construction is Increments, Bridge or Principal, but this is {construction}.");
        double[] t = [.. times.Take(Limits.Inputs + 1).Select(time => Require.Finite(time, nameof(times)))];
        Require.Between(t.Length, 1, Limits.Inputs, "The number of times");
        Require.That(t[0] >= 0, nameof(times), $"A path starts at time 0, but the first time is {t[0]}.");
        for (int i = 1; i < t.Length; i++)
            Require.That(t[i] > t[i - 1], nameof(times), $"The times must rise, but {t[i]} follows {t[i - 1]}.");

        return t[0] == 0 ? new BrownianMotion(t).Build(construction) : new BrownianMotion([0, .. t]).Build(construction)[1..];
    }

    /// <summary>
    /// The standard normal inputs of a path, the most important first, for methods that name an input. The first is
    /// the first increment, the bridge's end, or the first principal component; raising it never lowers the path.
    /// </summary>
    /// <example><code>
    /// RandomVariable[] w = BrownianPath(steps: 16, horizon: 1, PathConstruction.Bridge);
    /// RandomVariable end = PathInputs(w)[0];
    /// Console.WriteLine(Mean(Max(w)).Stratified(end, strata: 20).Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable[] PathInputs(IEnumerable<RandomVariable> path) =>
        [.. Formula.InputsOf(LazySequence.Read(path))];
}

/// <summary>The three constructions of W at some times, of which the first is 0.</summary>
internal sealed class BrownianMotion(double[] times)
{
    // A rotation of k inputs takes k² operations for each path. The bridge beyond these holds 0.5% of the variance.
    private const int MostComponents = 64;

    private readonly int steps = times.Length - 1;

    public RandomVariable[] Build(PathConstruction construction)
    {
        RandomVariable[] z = [.. Enumerable.Range(0, steps).Select(k => RandomVariable.Input(NormalLaw.Standard, rank: k))];
        if (construction == PathConstruction.Increments || steps == 0)
            return AddUp(z);

        Infill[] bridge = Bridge();
        return Fill(bridge, construction == PathConstruction.Bridge ? z : Rotated(z, bridge));
    }

    private RandomVariable[] AddUp(RandomVariable[] z)
    {
        RandomVariable[] w = new RandomVariable[steps + 1];
        w[0] = 0;
        for (int k = 1; k <= steps; k++)
        {
            RandomVariable increment = Math.Sqrt(times[k] - times[k - 1]) * z[k - 1];
            w[k] = k == 1 ? increment : w[k - 1] + increment;
        }

        return w;
    }

    /// <summary>
    /// The end, and then the middle of each gap, the weightiest gap first. Given W(a) and W(b), W(t) is normal about
    /// the line between them, with the variance (t - a) (b - t) / (b - a).
    /// </summary>
    private Infill[] Bridge()
    {
        List<Infill> order = [new(steps, Left: 0, Right: 0, RightShare: 0, Math.Sqrt(times[steps]))];
        PriorityQueue<(int Left, int Right), (float, int)> gaps = new();
        Open(0, steps);
        while (gaps.TryDequeue(out var gap, out _))
        {
            int middle = (gap.Left + gap.Right) / 2;
            (double a, double t, double b) = (times[gap.Left], times[middle], times[gap.Right]);
            double share = (t - a) / (b - a);
            order.Add(new(middle, gap.Left, gap.Right, share, Math.Sqrt(share * (b - t))));
            Open(gap.Left, middle);
            Open(middle, gap.Right);
        }

        return [.. order];

        // A gap's variance grows with its length and its points. In single precision, like gaps tie and go by time.
        void Open(int left, int right)
        {
            float weight = (float)((times[right] - times[left]) / times[steps] * (right - left));
            if (right - left > 1)
                gaps.Enqueue((left, right), (-weight, left));
        }
    }

    private RandomVariable[] Fill(Infill[] bridge, RandomVariable[] z)
    {
        RandomVariable[] w = new RandomVariable[steps + 1];
        w[0] = 0;
        foreach ((Infill point, RandomVariable normal) in bridge.Zip(z))
        {
            RandomVariable value = point.Deviation * normal;
            if (point.Left > 0)
                value += (1 - point.RightShare) * w[point.Left];
            if (point.Right > 0)
                value += point.RightShare * w[point.Right];
            w[point.Place] = value;
        }

        return w;
    }

    /// <summary>
    /// The bridge is W = B x, for independent standard normals x. So is x = V z, for any orthogonal V. If V holds the
    /// eigenvectors of BᵀB, the columns of B V are the principal components of W.
    /// </summary>
    private RandomVariable[] Rotated(RandomVariable[] z, Infill[] bridge)
    {
        int count = Math.Min(steps, MostComponents);
        double[][] shapes = [.. Enumerable.Range(0, count).Select(k => Shape(bridge, k))];
        Matrix<double> products = Matrix<double>.Build.Dense(count, count, (i, j) => shapes[i].Dot(shapes[j]));
        Matrix<double> vectors = products.Evd(Symmetricity.Symmetric).EigenVectors;

        // The eigenvalues come in rising order. Each sign is chosen so that the component raises the path's end.
        double[][] components = [.. vectors.ToColumnArrays().Reverse().Select(v => v.Times(v[0] < 0 ? -1 : 1))];
        return [.. Enumerable.Range(0, count).Select(Row), .. z[count..]];

        RandomVariable Row(int i) => MonteCarlo.Sum(components.Select((component, k) => component[i] * z[k]));
    }

    /// <summary>A column of B, for a horizon of 1: the path when one input is 1 and the others are 0.</summary>
    private double[] Shape(Infill[] bridge, int input)
    {
        double[] w = new double[steps + 1];
        w[bridge[input].Place] = bridge[input].Deviation / bridge[0].Deviation;
        foreach (Infill point in bridge.AsSpan(input + 1))
            w[point.Place] = (1 - point.RightShare) * w[point.Left] + point.RightShare * w[point.Right];
        return w;
    }

    /// <summary>One point of a bridge: a mix of two earlier ones, plus noise.</summary>
    private readonly record struct Infill(int Place, int Left, int Right, double RightShare, double Deviation);
}
