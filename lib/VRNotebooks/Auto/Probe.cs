namespace VRNotebooks;

/// <summary>What the model does at one point of the space of standard normals.</summary>
/// <param name="Point">A standard normal for each input.</param>
/// <param name="Value">The model less its usual value; of several models, the sum of their sizes. It is 0 where that is not finite.</param>
/// <param name="Margins">The margins that the branches are made of.</param>
internal sealed record Reading(double[] Point, double Value, double[] Margins);

/// <summary>Evaluates a model and its margins at chosen points, draws the search's random numbers, and counts the cost.</summary>
internal sealed class Probe(IReadOnlyList<RandomVariable> models, IReadOnlyList<RandomVariable> inputs, Streams streams, Job job)
{
    private const double Step = 1e-4;

    private static readonly Routine NormalDraws = Compiler.Compile([MonteCarlo.NormalQuantile(RandomVariable.Coordinate(0))]);

    private Routine? routine;
    private double[] spreads = [];
    private int batches;

    public int Dimension => inputs.Count;

    public Steps?[] Steps { get; } = VRNotebooks.Steps.Of(models, inputs);

    public long Spent { get; private set; }

    /// <summary>Whether the model was NaN or infinite at any point so far.</summary>
    public bool MetBadValue { get; private set; }

    /// <summary>The value that the model has most of the time, if it has one; else 0.</summary>
    public double Usual { get; private set; }

    /// <summary>Each branch as places in <see cref="Reading.Margins"/>.</summary>
    public int[][] Branches { get; private set; } = [];

    /// <summary>Plain draws, which also settle the usual value and the margins' units.</summary>
    public Reading[] Survey(int count)
    {
        // The usual value decides which margins are read, so a few draws are spent on it first.
        Aim(0);
        double[] first = [.. Read(Normals(Math.Clamp(count / 8, 8, 64))).Select(reading => reading.Value).Order()];
        if (models.Count == 1 && first[first.Length / 2] is not 0 and var middle && first.Count(value => value == middle) > 0.8 * first.Length)
            Aim(middle);
        Reading[] survey = Read(Normals(count));
        spreads = [.. survey[0].Margins.Select((_, k) =>
        {
            double[] sorted = [.. survey.Take(256).Select(reading => reading.Margins[k]).Order()];
            return sorted[sorted.Length * 5 / 6] - sorted[sorted.Length / 6] is > 0 and < double.PositiveInfinity and var spread ? spread : 1;
        })];
        return survey;
    }

    public double[][] Normals(int count) =>
        [.. Engine.Collect(NormalDraws, new IndependentDesign((long)count * Dimension), streams.Branch(batches++))[0].Chunk(Dimension)];

    public Reading Read(double[] point) => Read([point])[0];

    public Reading[] Read(IEnumerable<double[]> points) => [.. points.Chunk(Block.Size).SelectMany(ReadBlock)];

    /// <summary>The slopes of the value and of each margin, by forward differences.</summary>
    public (double[] Value, double[][] Margins) Slopes(Reading at)
    {
        double[] value = new double[Dimension];
        double[][] margins = Array.ConvertAll(at.Margins, _ => new double[Dimension]);
        foreach ((int j, Reading moved) in Enumerable.Range(0, Dimension).Select(Moved).Chunk(Block.Size).SelectMany(ReadBlock).Index())
        {
            value[j] = Slope(at.Value, moved.Value);
            for (int k = 0; k < margins.Length; k++)
                margins[k][j] = Slope(at.Margins[k], moved.Margins[k]);
        }

        return (value, margins);

        double[] Moved(int j)
        {
            double[] point = [.. at.Point];
            point[j] += Step;
            return point;
        }

        static double Slope(double from, double to) => Math.Abs(to - from) > 1e-14 * Math.Abs(from) && double.IsFinite(to - from) ? (to - from) / Step : 0;
    }

    /// <summary>The margin that is furthest from being met, in units of its own spread.</summary>
    public (int Margin, double Size) Tightest(Reading reading, int[] branch)
    {
        (int Margin, double Size) least = (branch[0], double.PositiveInfinity);
        foreach (int k in branch)
        {
            double size = double.IsNaN(reading.Margins[k]) ? double.NegativeInfinity : reading.Margins[k] / spreads[k];
            least = size < least.Size ? (k, size) : least;
        }

        return least;
    }

    /// <summary>The branch that the point is nearest to taking, or furthest into.</summary>
    public int[] Nearest(Reading reading) => Branches.MaxBy(branch => Progress(reading, branch))!;

    /// <summary>It grows towards the branches, and is positive inside one.</summary>
    public double Progress(Reading reading) => Branches.Length == 0 ? 0 : Progress(reading, Nearest(reading));

    /// <summary>Outside a branch every shortfall counts, so that meeting one more of its conditions is progress.</summary>
    private double Progress(Reading reading, int[] branch) => Tightest(reading, branch).Size is var least && (least >= 0 || branch.Length == 1 || !double.IsFinite(least))
        ? least
        : branch.Sum(k => Math.Min(0, reading.Margins[k] / spreads[k]));

    private void Aim(double usual)
    {
        Usual = usual;
        List<RandomVariable[]> branches = VRNotebooks.Branches.Of(models, usual);
        RandomVariable[] margins = [.. branches.SelectMany(branch => branch).Distinct()];
        Branches = [.. branches.Select(branch => Array.ConvertAll(branch, margin => Array.IndexOf(margins, margin)))];
        Dictionary<RandomVariable, int> places = inputs.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        RandomVariable value = models.Count == 1 ? models[0] - usual : MonteCarlo.Sum(models.Select(MonteCarlo.Abs));
        routine = Compiler.Compile(Formula.Substitute([value, .. margins], input => input.Law!.FromNormal(RandomVariable.Coordinate(places[input]))));
    }

    private Reading[] ReadBlock(double[][] points)
    {
        double[][] values = Engine.Collect(routine!, new RecordedDesign(new IndependentDesign(points.Length), Vectors.Transposed(points)), default);
        Spent += points.Length;
        job.Advance(points.Length);
        MetBadValue |= !Array.TrueForAll(values[0], double.IsFinite);
        return [.. Vectors.Transposed(values).Select((row, i) => new Reading(points[i], double.IsFinite(row[0]) ? row[0] : 0, row[1..]))];
    }
}
