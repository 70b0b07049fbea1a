namespace VRNotebooks.Interactive;

/// <summary>
/// Replays an answer on one problem. Averages over many runs can only say that an answer is wrong; the points and values
/// of a single run say exactly what it computed.
/// </summary>
internal abstract class Probe
{
    private const int Streams = 5;

    private Replay? first;
    private Replay[]? replays;

    public abstract Trial Trial { get; }

    public abstract Setting Setting { get; }

    public abstract Technique Technique { get; }

    public abstract bool Paired { get; }

    public abstract bool DrawsNormals { get; }

    /// <summary>The run that a <see cref="Change"/> departs from.</summary>
    public Replay First => first ??= Run(new());

    /// <summary>That run, and a few more with other random numbers.</summary>
    public IReadOnlyList<Replay> Replays =>
        replays ??= [First, .. Enumerable.Range(1, Streams - 1).Select(stream => Run(new() { Stream = stream }))];

    public abstract Replay Run(Change change);

    /// <summary>The weight of one evaluation in the estimate: how far that moves when this value of f alone does.</summary>
    public double Influence(int evaluation)
    {
        double step = Trial.Budget * (Math.Abs(Trial.Benchmark.Mean) + Math.Sqrt(Trial.Benchmark.PlainVariance));
        var moved = Run(new() { Value = (index, value) => index == evaluation ? value + step : value });
        return (moved.Estimate - First.Estimate) / step;
    }

    /// <summary>Whether some random number changes the estimate without moving any point at which f is evaluated.</summary>
    public bool HasStrayDraw()
    {
        // Where f is zero, a stray weight would not show.
        var lifted = new Change { Value = (_, value) => value + 1 };
        var usual = Run(lifted);
        long few = Math.Min(4 * Setting.Dimension, usual.Draws);
        for (long i = 0; i < few; i++)
        {
            if (IsStray(i) || IsStray(usual.Draws - 1 - i))
                return true;
        }

        return false;

        bool IsStray(long draw)
        {
            var changed = Run(lifted with { Redrawn = index => index == draw });
            return changed.Points.SequenceEqual(usual.Points) && !changed.Estimate.Equals(usual.Estimate);
        }
    }

    /// <summary>Each value of f times a product of one factor for each coordinate of its point.</summary>
    public double[] Weighted(Replay replay, Func<double, double> factor)
    {
        double[] terms = [.. replay.Values];
        for (int i = 0; i < replay.Points.Count; i++)
        {
            // Where f is zero, a weight may be infinite or undefined.
            if (terms[i / Setting.Dimension] != 0)
                terms[i / Setting.Dimension] *= factor(replay.Points[i]);
        }

        return terms;
    }

    /// <summary>The terms that a right answer would average, at the points of this replay.</summary>
    public double[] Terms(Replay replay) => Weighted(replay, Setting.Weight);
}

/// <inheritdoc/>
internal sealed class Probe<TPoint>(Answer<TPoint> answer, Problem<TPoint> problem, Trial trial, long seed) : Probe
{
    private Setting? setting;

    public override Trial Trial => trial;

    public override Setting Setting => setting ??= problem.Setting(trial.Parameter);

    public override Technique Technique => problem.Technique;

    public override bool Paired => problem.Paired;

    public override bool DrawsNormals => problem.DrawsNormals;

    public override Replay Run(Change change)
    {
        var replay = new Replay();
        var integrand = problem.Integrand(trial.Parameter);
        var (usual, other) = (Stream(change.Stream), Stream(change.OtherStream));
        long most = 25L * (trial.Budget + Technique.Pilot);
        try
        {
            (replay.Estimate, replay.Error) = answer(Recorded, trial.Parameter, trial.Budget, Draw);
        }
        catch (OperationCanceledException) when (replay.Evaluations >= most)
        {
            // The points so far are still evidence.
        }

        return replay;

        double Recorded(TPoint point)
        {
            if (replay.Evaluations >= most)
                throw new OperationCanceledException();
            double value = integrand(point);
            value = change.Value?.Invoke(replay.Evaluations, value) ?? value;
            problem.AddCoordinates(point, replay.Points);
            replay.Values.Add(value);
            return value;
        }

        double Draw()
        {
            double number = usual();
            long index = replay.Draws++;
            return change.Redrawn?.Invoke(index) == true ? other() : number;
        }
    }

    private Func<double> Stream(int number)
    {
        var source = new RandomSource(unchecked(seed + 64L * trial.Budget + number));
        return DrawsNormals ? source.Normal : source.Uniform;
    }
}
