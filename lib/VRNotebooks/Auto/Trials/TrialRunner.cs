namespace VRNotebooks;

/// <summary>What one trial of a candidate showed.</summary>
/// <param name="Candidate">What was tried.</param>
/// <param name="Row">Its row of the advice table, as yet without a gain.</param>
internal sealed record TrialResult(Candidate Candidate, Trial Row)
{
    /// <summary>The standard error times the root of the evaluations; NaN if the trial could not measure it.</summary>
    public double Deviation { get; init; } = double.NaN;

    /// <summary>
    /// The smaller, the better. It is on the scale of a deviation, since the variance of a rare event can underflow.
    /// </summary>
    public double Score { get; init; } = double.PositiveInfinity;

    public bool IsExact { get; init; }
}

/// <summary>
/// Runs a candidate briefly and scores it, by variance times the root of counted work. That is halfway between a cost
/// in evaluations and a cost in arithmetic. No clock is read, so a seed always makes the same choice.
/// </summary>
/// <param name="plain">The estimator that work is measured against.</param>
/// <param name="remoteDeviation">The root of the variance that a trial without weights cannot meet.</param>
/// <param name="request">With the trials' own seed, which all of them share.</param>
internal sealed class TrialRunner(Plan plain, double remoteDeviation, Request request)
{
    private const int Units = 16;
    private const double PenaltyWithDoubts = 4;

    // Even points shrink the rest of the error as n grows, until the part that they never meet is all of it. So that
    // part counts this many times over.
    private const double RemoteWeight = 30;

    private readonly double plainWork = Work(plain.Recipe);

    /// <summary>The evaluations made so far.</summary>
    public long Spent { get; private set; }

    public TrialResult Run(Candidate candidate, long size)
    {
        Recipe full = candidate.AtSize(size, Units).Recipe;
        Recipe recipe = WithoutPilots(full);
        Trial row = new(full.Name, size, Gain: null, Work(recipe) / plainWork, Remark: "");
        long n = Math.Max(size, 8 * ControlVariates.In(recipe).Controls.Count);
        try
        {
            Estimate estimate = new Experiment(recipe, request).Run(n).ToEstimate(confidence: 0.95);
            Spent += estimate.Cost;
            return Score(candidate, row, estimate);
        }
        catch (NotFiniteNumberException)
        {
            Spent += size;
            return new(candidate, row with { Remark = "not finite" });
        }
    }

    /// <summary>A trial needs none: its value is thrown away, and the run that counts makes the checks.</summary>
    private static Recipe WithoutPilots(Recipe full)
    {
        Recipe recipe = full.Keeping(method => method is not (ConditionalMonteCarlo or TailMeasure)).WithModels(full.Sampled);
        return recipe.Find<ControlVariates>() is { } controls
            ? recipe.With(controls with { PilotSize = ControlVariates.NoPilot })
            : recipe;
    }

    /// <summary>The rough cost of one evaluation, in vector additions.</summary>
    private static double Work(Recipe recipe) => 8 + recipe.Compiled.Routine.Steps.Sum(step => step.Operation switch
    {
        Operation.Map => 40 + 20 * step.Operands.Length,
        Operation.NormalQuantile or Operation.Phi or Operation.Sin or Operation.Cos => 12,
        Operation.Exp or Operation.ExpM1 or Operation.Log or Operation.Log1P => 5,
        Operation.Coordinate or Operation.Sqrt or Operation.Divide => 5,
        _ => 1,
    });

    private static bool CastsDoubtOnError(EstimateWarning warning) => warning.Kind
        is WarningKind.NoHits or WarningKind.FewHits or WarningKind.DegenerateWeights or WarningKind.InfiniteVariance;

    private TrialResult Score(Candidate candidate, Trial row, Estimate estimate)
    {
        EstimateWarning[] doubts = [.. estimate.Warnings.Where(CastsDoubtOnError)];
        bool sawNothing = doubts.Any(doubt => doubt.Kind == WarningKind.NoHits);
        bool isWeighted = candidate.Plan.Recipe.IsWeighted;

        // Where replicates agree only because all missed a jump, the interval knows better than the standard error.
        double error = estimate.StandardError > 0 ? estimate.StandardError : estimate.HalfWidth / 2;
        double rounding = 2 * Preintegration.Accuracy * Math.Abs(estimate.Value);
        double deviation = Math.Max(error, rounding) * Math.Sqrt(estimate.Evaluations);

        bool missesNothing = remoteDeviation == 0 || isWeighted || candidate.Plan.Used.Count == 0;
        bool isExact = !sawNothing && error <= rounding && missesNothing;
        double feared = isWeighted || isExact ? deviation : double.Hypot(deviation, RemoteWeight * remoteDeviation);

        List<string> remarks = isExact ? ["exact"] : [.. doubts.Select(doubt => doubt.Label)];
        if (feared > 2 * deviation)
            remarks.Add("misses a rare region");

        TrialResult result = new(candidate, row with { Remark = string.Join("; ", remarks) });
        if (sawNothing)
            return result;

        double penalty = Math.Sqrt(row.Work) * candidate.Penalty * (doubts.Length > 0 ? PenaltyWithDoubts : 1);
        return result with { Deviation = deviation, Score = feared * Math.Sqrt(penalty), IsExact = isExact };
    }
}
