namespace VRNotebooks;

/// <summary>
/// The search chooses methods for a mean. For a quantile or a shortfall that is the mean beyond a level near the
/// quantile, so a rough level is found first. A poor one costs variance, and no bias.
/// </summary>
/// <remarks>
/// A far tail is reached by subset simulation (Au and Beck, 2001). The highest fifth of the draws start Markov chains
/// that stay above their level, which makes a sample of a tail five times as rare, and so on.
/// </remarks>
internal sealed class LevelSearch(TailMeasure measure, Recipe recipe, long n, Request request)
{
    private const int Divisor = 20, MostEvaluations = 1 << 14, MostNumbers = 1 << 22;
    private const int LeastToSearch = 1000;
    private const int ChainLength = 5, FewestDraws = 30;

    // A proposal that falls short of the quantile loses less than one that goes past it.
    private const double Caution = 1.25;

    private readonly long allowance = Math.Min(n / Divisor, MostEvaluations);

    /// <summary>The estimator of the mean beyond a rough level, and the evaluations that the level took.</summary>
    public (Estimator StandIn, long Spent) Run()
    {
        RandomVariable loss = measure.Loss;
        (RandomVariable standIn, long spent) = n < LeastToSearch || loss.IsConstant ? (Beyond(0), 0)
            : recipe.IsWeighted ? ByPilot()
            : BySubsets(loss);
        return (new(recipe.WithModels([standIn])), spent);
    }

    private RandomVariable Beyond(double level) => measure.Beyond(measure.Loss, level)[0];

    /// <summary>The user's own weights reach the tail already, or change its law.</summary>
    private (RandomVariable, long) ByPilot()
    {
        (Crossing crossing, long cost) = new TailRun(measure, recipe, request).Pilot(allowance);
        return (Beyond(measure.LevelAt(crossing.Curve, crossing.Mass)), cost);
    }

    private (RandomVariable, long) BySubsets(RandomVariable loss)
    {
        double share = Math.Min(0.5, Caution * measure.Share);
        int stages = (int)Math.Ceiling(-Math.Log(share) / Math.Log(ChainLength));
        Streams streams = Streams.Of(request.Seed, Purpose.Search).Branch(-1);
        StandardSpaceModel model = new([loss], loss.Inputs, streams, request.Job);
        int count = (int)Math.Max(FewestDraws, Math.Min(allowance / stages, MostNumbers / model.Dimension));

        // A loss that never left its usual value stands in for itself: the search can read from it where it does.
        Evaluation[] draws = model.Survey(count);
        if (!draws.Any(draw => draw.IsHit))
            return (loss - model.UsualValue, model.Spent);

        double step = 0.6;
        for (double reached = 1; ;)
        {
            Array.Sort(draws, (a, b) => b.Value.CompareTo(a.Value));
            double wanted = share / reached;
            double level = draws[(int)(Math.Max(wanted, 1.0 / ChainLength) * draws.Length)].Value;
            Evaluation[] starts = Array.FindAll(draws, draw => draw.Value > level);

            // At an atom that reaches past the share, the quantile is found. With nothing above one, the way is lost.
            if (starts.Length <= wanted * draws.Length)
                return (Beyond(model.UsualValue + level), model.Spent);

            reached *= (double)starts.Length / draws.Length;
            draws = Chains(model, starts, level, count, ref step);
        }
    }

    /// <summary>
    /// At least this many points above a level. A move to sqrt(1 - s²) z + s e keeps the normal law in any dimension,
    /// so it is accepted if it stays above. The step s is steered to have two moves in five accepted.
    /// </summary>
    private static Evaluation[] Chains(
        StandardSpaceModel model, Evaluation[] ends, double level, int count, ref double step)
    {
        List<Evaluation> visited = [.. ends];
        while (visited.Count < count)
        {
            (double kept, double fresh) = (Math.Sqrt(1 - step * step), step);
            double[][] noise = model.DrawNormals(ends.Length);
            Evaluation[] moves = model.Evaluate(ends.Zip(noise, (end, e) => end.Point.Times(kept).Add(fresh, e)));
            ends = [.. ends.Zip(moves, (end, move) => move.Value > level ? move : end)];
            visited.AddRange(ends);

            double accepted = (double)moves.Count(move => move.Value > level) / moves.Length;
            step = Math.Min(1, step * Math.Exp(accepted - 0.4));
        }

        return [.. visited];
    }
}
