using System.Numerics;

namespace VRNotebooks;

/// <summary>
/// Selects the best candidate in two stages: short trials screen them all, and longer ones rank the best.
/// </summary>
internal sealed class RankingAndSelection(TrialRunner runner)
{
    private const int SmallestTrial = 64;

    // A later, more elaborate candidate must have this many times less variance, so that no choice hangs on rounding.
    private const double IndifferenceZone = 1.2;

    // A runner-up whose score is this many times the leader's gets no second trial.
    private const double OutOfReach = 30;

    // Mirroring removes what Sobol points will remove anyway once there are more of them. That is not so of a
    // simulation, whose later draws only mirroring reaches.
    private const double PenaltyWithMirroring = 2;

    // Each candidate's latest trial.
    private readonly List<TrialResult> results = [];

    /// <summary>Null if no trial could measure an error.</summary>
    /// <param name="candidates">From the simplest on. If not all can be afforded, the last ones are tried.</param>
    /// <param name="allowance">The evaluations that the trials may take.</param>
    public Candidate? Select(IReadOnlyList<Candidate> candidates, long allowance)
    {
        long firstSize = TrialSize(allowance * 3 / 5 / candidates.Count);
        int affordable = (int)Math.Min(candidates.Count, allowance / firstSize);
        foreach (Candidate candidate in candidates.TakeLast(affordable))
            results.Add(runner.Run(candidate, firstSize));
        if (Best(results) is not { } leader)
            return null;

        List<Candidate> finalists = Finalists(candidates, leader);
        long left = allowance - runner.Spent;
        long secondSize = TrialSize(left / finalists.Count);
        if (leader.IsExact || secondSize < firstSize || secondSize * finalists.Count > left)
            return leader.Candidate;

        List<TrialResult> second = finalists.ConvertAll(candidate => runner.Run(candidate, secondSize));
        second.ForEach(Record);
        return (Best(second) ?? leader).Candidate;
    }

    /// <summary>The rows of the advice table.</summary>
    /// <param name="winner">The chosen candidate.</param>
    /// <param name="plain">What the gains are against.</param>
    /// <param name="plainDeviation">Its standard deviation, if that is known without its trial.</param>
    public IEnumerable<Trial> Rows(Candidate winner, Plan plain, double? plainDeviation)
    {
        double baseline = plainDeviation ?? results.Find(IsPlain)?.Deviation ?? 0;
        foreach (TrialResult result in results)
        {
            double gain = Math.Pow(baseline / result.Deviation, 2);
            bool isMeasured = gain is > 0 and < double.PositiveInfinity && !result.IsExact;
            string[] remarks = [result.Candidate == winner ? "chosen" : "", result.Row.Remark];
            yield return result.Row with
            {
                Gain = isMeasured ? gain : null,
                Remark = string.Join("; ", remarks.Where(remark => remark.Length > 0)),
            };
        }

        bool IsPlain(TrialResult result) =>
            result.Candidate.Plan == plain && result.Candidate.Design == DesignKind.Independent;
    }

    /// <summary>A power of two, which suits Sobol points.</summary>
    private static long TrialSize(long most) => 1L << BitOperations.Log2((ulong)Math.Max(SmallestTrial, most));

    private static TrialResult? Best(IEnumerable<TrialResult> among)
    {
        TrialResult? best = null;
        foreach (TrialResult result in among.Where(result => result.Score < double.PositiveInfinity))
        {
            if (best is null || (!best.IsExact && result.Score * Math.Sqrt(IndifferenceZone) < best.Score))
                best = result;
        }

        return best;
    }

    /// <summary>The leader and any runner-up, in their first order, and then the leader with mirroring added.</summary>
    private List<Candidate> Finalists(IReadOnlyList<Candidate> candidates, TrialResult leader)
    {
        Candidate first = leader.Candidate;
        var inReach = results.Where(other => other != leader && other.Score < OutOfReach * leader.Score);
        Candidate? second = Best(inReach)?.Candidate;
        List<Candidate> finalists = [.. candidates.Where(candidate => candidate == first || candidate == second)];
        if (first.Design != DesignKind.Independent && first.Plan.Recipe.Pairing is null)
        {
            double penalty = SimulationCall.In(first.Plan.Recipe.Sampled).Count > 0 ? 1 : PenaltyWithMirroring;
            finalists.Add(first with { Plan = first.Plan.Antithetic(), Penalty = penalty * first.Penalty });
        }

        return finalists;
    }

    private void Record(TrialResult result)
    {
        int earlier = results.FindIndex(old => old.Candidate == result.Candidate);
        if (earlier >= 0)
            results[earlier] = result;
        else
            results.Add(result);
    }
}
