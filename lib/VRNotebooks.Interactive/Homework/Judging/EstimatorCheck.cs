using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Runs an answer many times on several problems of a family, watching what it spends.</summary>
internal static class EstimatorCheck
{
    /// <summary>Evaluations forgiven beyond the budget, such as a look at the ends of the interval.</summary>
    private const int Grace = 2;

    public static Verdict Judge<TPoint>(Answer<TPoint> answer, Problem<TPoint> problem, long seed)
    {
        problem.Validate();
        var source = new RandomSource(seed);
        var trials = new Trial[PassLimits.Problems];
        for (int i = 0; i < trials.Length; i++)
        {
            double parameter = source.InPiece(i, trials.Length, problem.From, problem.To);
            var (budget, benchmark) = problem.Calibrate(parameter, PassLimits.LeastBudget + 100 * i);
            trials[i] = new Trial(parameter, budget, benchmark);
        }

        Probe[] probes = [.. trials.Select(trial => new Probe<TPoint>(answer, problem, trial, seed))];
        return Verdict.Of(() =>
        {
            int tried = 0;
            while (tried < trials.Length && !trials.Any(Evidence.IsHopeless))
            {
                if (Run(answer, problem, probes, tried++, source) is { } fault)
                    return fault;
            }

            var verdict = new Evidence(trials[..tried], problem.Technique).Weigh();
            if (verdict.Outcome == Outcome.Pass && problem.Technique is ControlledSampling { NeedsPilot: true } control)
                return ControlMistakes.Hidden(probes, control) is { } hidden ? Verdict.Fail(hidden) : verdict;
            return verdict.Explained(() => EstimatorMistakes.Find(probes));
        });
    }

    /// <summary>Fills in a trial. Returns a verdict only for a fault that one run is enough to show.</summary>
    private static Verdict? Run<TPoint>(Answer<TPoint> answer, Problem<TPoint> problem, Probe[] probes, int index, RandomSource source)
    {
        var trial = probes[index].Trial;
        var integrand = problem.Integrand(trial.Parameter);
        bool normal = problem.DrawsNormals;
        int allowed = trial.Budget + problem.Technique.Pilot;
        long evaluations, draws;
        for (int run = 0; run < PassLimits.RunsPerProblem; run++)
        {
            (evaluations, draws) = (0, 0);
            double value = 0, error = 0;
            try
            {
                (value, error) = answer(Counted, trial.Parameter, trial.Budget, Draw);
            }
            catch (OperationCanceledException) when (evaluations > 10L * allowed)
            {
                return Overspent("more than ten times that");
            }

            if (evaluations > allowed + Grace)
                return Overspent(Count(evaluations));
            if (evaluations == 0)
            {
                return Verdict.Fail("Your function never calls the function it is handed. "
                    + "The check varies the problem, so no other will do.");
            }

            if (draws == 0)
                return Verdict.Fail($"Your function never calls {(normal ? "normal" : "uniform")}(). Take all your random numbers from it.");
            if (!double.IsFinite(value))
            {
                return NotANumber($"The estimate came out as {Text(value)}. Look for a division by zero, "
                    + "such as by 1 / 12, which in C# is 0.");
            }

            if (!(error >= 0 && double.IsFinite(error)))
            {
                return NotANumber($"The standard error came out as {Text(error)}. Look for a division by zero, "
                    + "or a root of a negative number.");
            }

            trial.Runs.Add(new(value, error));
            if (trial.Runs.Count % 100 == 0 && Evidence.IsHopeless(trial))
                break;
        }

        return null;

        double Counted(TPoint x) => ++evaluations > 10L * allowed ? throw new OperationCanceledException() : integrand(x);

        double Draw()
        {
            draws++;
            return normal ? source.Normal() : source.Uniform();
        }

        Verdict NotANumber(string hint) => Verdict.Fail(hint).Explained(() => double.IsFinite(probes[0].First.Estimate)
            ? EstimatorMistakes.Find(probes)
            : PointMistakes.Find(probes[0]));

        Verdict Overspent(string spent)
        {
            string fault = "Over budget: "
                + $"with n = {Count(trial.Budget)} you may evaluate the function {Count(allowed)} times, and you used {spent}.";
            return Verdict.Fail(fault).Explained(() => $"{fault} {EstimatorMistakes.Overspent(probes[index])}");
        }
    }
}
