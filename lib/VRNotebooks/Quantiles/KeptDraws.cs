using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// All the draws of a run that fits in memory. They give its quantile exactly, and can then be tallied at that level
/// with no further evaluation of the model. Each block has its own place, so all threads share the one collector.
/// </summary>
internal sealed class KeptDraws : Collector
{
    private const long MostDraws = 1 << 21, MostNumbers = 1 << 23;

    private readonly Layout layout;
    private readonly WatchedLoss.Reader reader;
    private readonly WeightedDraw[] draws;

    // The outputs that do not depend on the level; null for the others.
    private readonly double[]?[] columns;

    public KeptDraws(Recipe recipe, Layout layout)
    {
        this.layout = layout;
        reader = new(recipe, layout.Design);
        int count = (int)layout.Design.Evaluations;
        draws = GC.AllocateUninitializedArray<WeightedDraw>(count);

        IReadOnlyList<RandomVariable> outputs = recipe.Compiled.Formulas;
        Integrand integrand = recipe.Integrand;
        HashSet<RandomVariable> moving = [.. integrand.Models, .. WatchedLoss.UsersOfModels(integrand, outputs)];
        columns = [.. outputs.Select(output => moving.Contains(output) ? null : NewColumn())];

        double[] NewColumn() => GC.AllocateUninitializedArray<double>(count);
    }

    /// <summary>The most draws that are kept. Each has a loss and perhaps a weight, and two numbers a control.</summary>
    public static long Capacity(Recipe recipe) =>
        Math.Min(MostDraws, MostNumbers / (2 + 2 * ControlVariates.In(recipe).Controls.Count));

    [MethodImpl(Compiled.Kernel)]
    public override void Add(in Block block, Columns values)
    {
        int start = Start(layout.Design, block);
        for (int k = 0; k < columns.Length; k++)
        {
            if (columns[k] is { } column)
                values[k].CopyTo(column.AsSpan(start));
        }

        Span<double> masses = stackalloc double[values.Length];
        ReadOnlySpan<double> losses = reader.Read(block, values, masses);
        for (int i = 0; i < losses.Length; i++)
            draws[start + i] = new(losses[i], masses[i]);
    }

    public override void Merge(Collector later)
    {
    }

    /// <summary>The curve of the draws that count for something. It takes them over, so ask once.</summary>
    [MethodImpl(Compiled.Kernel)]
    public TailCurve ToCurve()
    {
        int count = 0;
        foreach (WeightedDraw draw in draws)
        {
            if (draw.Mass > 0)
                draws[count++] = draw;
        }

        return new(draws, count);
    }

    /// <summary>What a pass over the same points would find for the same methods at another level.</summary>
    /// <param name="recipe">The methods, with the models at that level.</param>
    /// <param name="models">Those models as formulas of the loss.</param>
    /// <param name="tailed">How much of the outputs' tails to keep.</param>
    /// <param name="request">The threads.</param>
    public Observations Replay(
        Recipe recipe, Func<RandomVariable, IEnumerable<RandomVariable>> models, int[] tailed, Request request)
    {
        IReadOnlyList<RandomVariable> outputs = recipe.Compiled.Formulas;
        Dictionary<RandomVariable, RandomVariable> images = [];
        foreach ((int k, RandomVariable output) in outputs.Index())
            images[output] = RandomVariable.Coordinate(k);

        RandomVariable loss = RandomVariable.Coordinate(reader.LossColumn);
        foreach ((RandomVariable model, RandomVariable image) in recipe.Integrand.Models.Zip(models(loss)))
            images[model] = image;

        foreach (RandomVariable user in WatchedLoss.UsersOfModels(recipe.Integrand, outputs))
        {
            RandomVariable[] operands = Array.ConvertAll(user.Operands, x => images.GetValueOrDefault(x) ?? x);
            images[user] = RandomVariable.Apply(user.Operation, operands, user.Detail);
        }

        Routine routine = Compiler.Compile([.. outputs.Select(output => images[output])]);
        Layout recorded = layout with { Design = new Playback(layout.Design, columns) };
        Engine engine = new(routine, recorded, default, recipe.Compiled.Tallied, tailed, request.Job);
        return new(recipe.Compiled, engine.Run(request.Threads));
    }

    private static int Start(Design design, in Block block) =>
        (int)((block.Replicate * design.PointsInReplicate + block.First) * design.EvaluationsAPoint);

    /// <summary>The blocks of another design, with its kept outputs for coordinates.</summary>
    private sealed class Playback(Design like, double[]?[] columns)
        : Design(like.PointsInReplicate, like.Replicates, like.Pairing)
    {
        public override bool EvaluationsAreUnits => like.EvaluationsAreUnits;

        public override unsafe void Fill(Streams streams, int coordinate, in Block block, double* target)
        {
            int count = block.Points * EvaluationsAPoint;
            columns[coordinate].AsSpan(Start(this, block), count).CopyTo(new(target, count));
        }
    }
}
