namespace VRNotebooks;

/// <summary>What the model does at one point of the standard normal space.</summary>
/// <param name="Point">A standard normal for each input.</param>
/// <param name="Value">
/// The model less its usual value; of several models, the sum of their sizes. It is 0 where that is not finite.
/// </param>
/// <param name="Margins">The margins that the failure modes are made of.</param>
internal sealed record Evaluation(double[] Point, double Value, double[] Margins)
{
    /// <summary>Whether the model left its usual value.</summary>
    public bool IsHit => Value != 0;
}

/// <summary>
/// The model as a function of independent standard normals, one for each input. In that space a point's likelihood
/// depends only on its distance from the origin, whatever the inputs' laws. This class evaluates the model and its
/// margins at chosen points, draws the search's random numbers, and counts the cost.
/// </summary>
internal sealed class StandardSpaceModel(
    IReadOnlyList<RandomVariable> models, IReadOnlyList<RandomVariable> inputs, Streams streams, Job job)
{
    private const double DifferenceStep = 1e-4;

    private static readonly Routine NormalDraws =
        Compiler.Compile([MonteCarlo.NormalQuantile(RandomVariable.Coordinate(0))]);

    private Routine? routine;
    private double[] marginUnits = [];
    private int batches;

    public int Dimension => inputs.Count;

    /// <summary>For each input, its steps if the model sees no more of it.</summary>
    public StepInput?[] Steps { get; } = StepInput.Find(models, inputs);

    public bool HasStepInputs => Array.Exists(Steps, steps => steps is not null);

    /// <summary>Whether it may have steps that neither a gradient nor a margin shows.</summary>
    public bool HidesSteps { get; } = Formula.Nodes(models).Exists(Formula.HidesSteps);

    /// <summary>The evaluations made so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Whether the model was NaN or infinite at any point so far.</summary>
    public bool MetBadValue { get; private set; }

    /// <summary>The value that the model has most of the time, if it has one; else 0.</summary>
    public double UsualValue { get; private set; }

    /// <summary>Each failure mode, as places in <see cref="Evaluation.Margins"/>.</summary>
    public int[][] Modes { get; private set; } = [];

    public bool HasModes => Modes.Length > 0;

    /// <summary>Plain draws, which also settle the usual value and the margins' units. It is the first call.</summary>
    public Evaluation[] Survey(int count)
    {
        // The usual value decides which margins are read, so a few draws are spent on it first.
        CompileAbout(usual: 0);
        Evaluation[] few = Evaluate(DrawNormals(Math.Clamp(count / 8, 8, 64)));
        double[] values = [.. few.Select(draw => draw.Value).Order()];
        double median = values[values.Length / 2];
        if (models.Count == 1 && median != 0 && values.Count(value => value == median) > 0.8 * values.Length)
            CompileAbout(median);

        Evaluation[] survey = Evaluate(DrawNormals(count));
        marginUnits = [.. survey[0].Margins.Select((_, k) => Unit(survey.Take(256).Select(draw => draw.Margins[k])))];
        return survey;
    }

    public double[][] DrawNormals(int count)
    {
        IndependentDesign design = new((long)count * Dimension);
        double[] normals = Engine.Collect(NormalDraws, design, streams.Branch(batches++))[0];
        return [.. normals.Chunk(Dimension)];
    }

    public Evaluation Evaluate(double[] point) => Evaluate([point])[0];

    public Evaluation[] Evaluate(IEnumerable<double[]> points) => [.. EvaluateLazily(points)];

    public Evaluation EvaluateOrigin() => Evaluate(new double[Dimension]);

    /// <summary>The gradients of the value and of each margin, by forward differences.</summary>
    public (double[] Value, double[][] Margins) Gradients(Evaluation at)
    {
        double[] ofValue = new double[Dimension];
        double[][] ofMargins = Array.ConvertAll(at.Margins, _ => new double[Dimension]);
        IEnumerable<double[]> neighbours = Enumerable.Range(0, Dimension).Select(j => Moved(at.Point, j, DifferenceStep));
        foreach ((int j, Evaluation moved) in EvaluateLazily(neighbours).Index())
        {
            // The least step in a simulation's key gives other draws altogether, and that is no slope.
            if (inputs[j].Law is LaterDraws)
                continue;

            ofValue[j] = Slope(at.Value, moved.Value);
            for (int k = 0; k < ofMargins.Length; k++)
                ofMargins[k][j] = Slope(at.Margins[k], moved.Margins[k]);
        }

        return (ofValue, ofMargins);

        // A change in the last digits is rounding, and no slope.
        static double Slope(double from, double to) =>
            Math.Abs(to - from) > 1e-14 * Math.Abs(from) && double.IsFinite(to - from) ? (to - from) / DifferenceStep : 0;
    }

    /// <summary>A copy of the point, moved along one axis.</summary>
    public static double[] Moved(double[] point, int axis, double step)
    {
        double[] moved = [.. point];
        moved[axis] += step;
        return moved;
    }

    /// <summary>The margin of a mode that is furthest from being met, and its size in its own units.</summary>
    public (int Margin, double Size) SmallestMargin(Evaluation at, int[] mode)
    {
        (int Margin, double Size) smallest = (mode[0], double.PositiveInfinity);
        foreach (int k in mode)
        {
            double size = double.IsNaN(at.Margins[k]) ? double.NegativeInfinity : at.Margins[k] / marginUnits[k];
            if (size < smallest.Size)
                smallest = (k, size);
        }

        return smallest;
    }

    /// <summary>The mode that the point is nearest to, or furthest into.</summary>
    public int[] NearestMode(Evaluation at) => Modes.MaxBy(mode => Score(at, mode))!;

    /// <summary>A score that grows towards the failure regions, and is positive inside one.</summary>
    public double Score(Evaluation at) => HasModes ? Score(at, NearestMode(at)) : 0;

    /// <summary>The range of the middle two thirds of a margin's values, or 1 if that is of no use.</summary>
    private static double Unit(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        double range = sorted[sorted.Length * 5 / 6] - sorted[sorted.Length / 6];
        return range is > 0 and < double.PositiveInfinity ? range : 1;
    }

    private double Score(Evaluation at, int[] mode)
    {
        double smallest = SmallestMargin(at, mode).Size;
        if (smallest >= 0 || mode.Length == 1 || !double.IsFinite(smallest))
            return smallest;

        // Outside a mode every shortfall counts, so that meeting one more of its conditions raises the score.
        return mode.Sum(k => Math.Min(0, at.Margins[k] / marginUnits[k]));
    }

    /// <summary>Reads the ways of leaving this value, and compiles the model with their margins.</summary>
    private void CompileAbout(double usual)
    {
        List<RandomVariable[]> modes = FailureModes.Of(models, usual);
        RandomVariable[] margins = [.. modes.SelectMany(mode => mode).Distinct()];
        UsualValue = usual;
        Modes = [.. modes.Select(mode => Array.ConvertAll(mode, margin => Array.IndexOf(margins, margin)))];

        Dictionary<RandomVariable, int> axisOf = Formula.Places(inputs);
        RandomVariable value = models.Count == 1 ? models[0] - usual : MonteCarlo.Sum(models.Select(MonteCarlo.Abs));
        routine = Compiler.Compile(Formula.Substitute([value, .. margins], FromItsNormal));

        RandomVariable FromItsNormal(RandomVariable input) =>
            input.Law!.FromNormal(RandomVariable.Coordinate(axisOf[input]));
    }

    /// <summary>A block at a time, since a gradient in many dimensions has too many points to hold at once.</summary>
    private IEnumerable<Evaluation> EvaluateLazily(IEnumerable<double[]> points) =>
        points.Chunk(Block.Size).SelectMany(EvaluateBlock);

    private Evaluation[] EvaluateBlock(double[][] points)
    {
        double[][] columns = Engine.Collect(routine!, new RecordedDesign(Vectors.Transposed(points)), default);
        Spent += points.Length;
        job.Advance(points.Length);
        MetBadValue |= !Array.TrueForAll(columns[0], double.IsFinite);

        double[][] rows = Vectors.Transposed(columns);
        return [.. rows.Select((row, i) => new Evaluation(points[i], double.IsFinite(row[0]) ? row[0] : 0, row[1..]))];
    }
}
