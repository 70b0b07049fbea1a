using System.Numerics;

namespace VRNotebooks;

/// <summary>
/// Short runs of the candidates, and longer ones of the best. They are ranked by variance times the root of counted
/// work, which is halfway between a cost in evaluations and a cost in arithmetic.
/// </summary>
/// <param name="plain">The estimator that the gains and the work are measured against.</param>
/// <param name="deviation">Its standard deviation for one evaluation, if that is known.</param>
/// <param name="request">With the trials' own seed.</param>
internal sealed class Tournament(Plan plain, double? deviation, Request request)
{
    public const int SmallestTrial = 64;

    private const int Units = 16;

    // A later, more elaborate candidate must win by this factor, so that a tie never hangs on rounding.
    private const double Clearly = 1.2;

    private const double UnseenWeight = 30;

    private readonly List<Entry> entries = [];
    private readonly double plainWork = Work(plain.Estimator.Recipe.Compiled.Routine);

    /// <summary>The root of the variance that lies too far out for a trial without weights to meet.</summary>
    public double Unseen { get; init; }

    public long Spent { get; private set; }

    /// <summary>Null if no trial could measure an error.</summary>
    public Candidate? Play(IReadOnlyList<Candidate> candidates, long allowance)
    {
        long size = Size(allowance * 3 / 5 / candidates.Count);
        foreach (Candidate candidate in candidates.TakeLast((int)Math.Min(candidates.Count, allowance / size)))
            entries.Add(Try(candidate, size));
        if (Best(entries) is not { } leader)
            return null;

        List<Candidate> finalists = [leader.Candidate];
        if (Best(entries.Where(entry => entry != leader && entry.Score < 30 * leader.Score)) is { } second)
            finalists.Add(second.Candidate);
        finalists = [.. candidates.Where(finalists.Contains)];

        // Mirroring removes what Sobol points will remove anyway once there are more of them.
        if (leader.Candidate is { DesignKind: not DesignKind.Independent, Plan.Estimator.Recipe.Pairing: null })
            finalists.Add(leader.Candidate with { Plan = leader.Candidate.Plan.Antithetic(), Handicap = 2 * leader.Candidate.Handicap });
        long longer = Size((allowance - Spent) / finalists.Count);
        if (leader.IsExact || longer < size || Spent + longer * finalists.Count > allowance)
            return leader.Candidate;

        List<Entry> final = finalists.ConvertAll(candidate => Try(candidate, longer));
        foreach (Entry entry in final)
        {
            if (entries.FindIndex(earlier => earlier.Candidate == entry.Candidate) is >= 0 and var place)
                entries[place] = entry;
            else
                entries.Add(entry);
        }

        return (Best(final) ?? leader).Candidate;
    }

    /// <summary>The rows of the advice table.</summary>
    public IEnumerable<Trial> Trials(Candidate winner)
    {
        double? baseline = deviation ?? entries.Find(entry => entry.Candidate.Plan == plain && entry.Candidate.DesignKind == DesignKind.Independent)?.Deviation;
        return entries.Select(entry => entry.Trial with
        {
            Gain = Math.Pow((baseline ?? 0) / entry.Deviation, 2) is > 0 and < double.PositiveInfinity and var gain && !entry.IsExact ? gain : null,
            Remark = string.Join("; ", new[] { entry.Candidate == winner ? "chosen" : "", entry.Trial.Remark }.Where(remark => remark.Length > 0)),
        });
    }

    private static long Size(long most) => 1L << BitOperations.Log2((ulong)Math.Max(SmallestTrial, most));

    private static Entry? Best(IEnumerable<Entry> among) =>
        among.Where(entry => entry.Score < double.PositiveInfinity).Aggregate((Entry?)null, (best, entry) => best is null || (entry.Score * Math.Sqrt(Clearly) < best.Score && !best.IsExact) ? entry : best);

    /// <summary>Each step's rough cost, in vector additions.</summary>
    private static double Work(Routine routine) => 8 + routine.Steps.Sum(step => step.Operation switch
    {
        Operation.Map => 40 + 20 * step.Operands.Length,
        Operation.NormalQuantile or Operation.Phi or Operation.Sin or Operation.Cos => 12,
        Operation.Coordinate or Operation.Exp or Operation.ExpM1 or Operation.Log or Operation.Log1P or Operation.Sqrt or Operation.Divide => 5,
        _ => 1,
    });

    private Entry Try(Candidate candidate, long size)
    {
        // A trial needs no pilots of its own: its value is thrown away, and the run that counts makes the checks.
        Recipe full = candidate.At(size, Math.Max(Units, 4 * ControlVariates.In(candidate.Plan.Estimator.Recipe).Controls.Count)).Estimator.Recipe;
        Recipe recipe = full.Keeping(method => method is not ConditionalMonteCarlo).WithModels(full.Sampled);
        if (recipe.Find<ControlVariates>() is { } controls)
            recipe = recipe.With(controls with { PilotSize = ControlVariates.NoPilot });
        Trial trial = new(full.Name, size, null, Work(recipe.Compiled.Routine) / plainWork, "");
        Estimate estimate;
        try
        {
            estimate = new Experiment(recipe, request).Run(Math.Max(size, 8 * ControlVariates.In(recipe).Controls.Count)).ToEstimate(0.95);
        }
        catch (NotFiniteNumberException)
        {
            Spent += size;
            return new(candidate, trial with { Remark = "not finite" }, double.NaN, double.PositiveInfinity, false);
        }

        Spent += estimate.Cost;
        EstimateWarning[] doubts = [.. estimate.Warnings.Where(warning => warning.Kind is WarningKind.NoHits or WarningKind.FewHits or WarningKind.DegenerateWeights or WarningKind.InfiniteVariance)];
        bool blind = doubts.Any(doubt => doubt.Kind == WarningKind.NoHits);

        // Where replicates agree only because all missed a jump, the interval knows better than the standard error.
        double error = estimate.StandardError > 0 ? estimate.StandardError : estimate.HalfWidth / 2, least = 2 * Preintegration.Accuracy * Math.Abs(estimate.Value);
        double spread = Math.Max(error, least) * Math.Sqrt(estimate.Evaluations);
        bool exact = !blind && error <= least && (Unseen == 0 || recipe.IsWeighted || candidate.Plan.Used.Count == 0);

        // Even points shrink the rest of the error as n grows, until the part that they never meet is all of it.
        double feared = recipe.IsWeighted || exact ? spread : double.Hypot(spread, UnseenWeight * Unseen);
        string[] remarks = exact ? ["exact"] : [.. doubts.Select(doubt => doubt.Label), .. feared > 2 * spread ? ["misses a rare region"] : (string[])[]];
        return new(candidate, trial with { Remark = string.Join("; ", remarks) }, blind ? double.NaN : spread,
            blind ? double.PositiveInfinity : feared * Math.Sqrt(Math.Sqrt(trial.Work) * candidate.Handicap * (doubts.Length > 0 ? 4 : 1)), exact);
    }

    /// <summary>The score is on the scale of a deviation, since the variance of a rare event can underflow.</summary>
    private sealed record Entry(Candidate Candidate, Trial Trial, double Deviation, double Score, bool IsExact);
}
