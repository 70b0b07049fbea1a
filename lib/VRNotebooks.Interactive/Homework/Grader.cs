namespace VRNotebooks.Interactive;

/// <summary>
/// The link to <c>vrn grade</c>, which leaves its seed and a callback in two slots of <see cref="AppContext"/>.
/// In a student's own notebook both are empty.
/// </summary>
internal static class Grader
{
    private const string SeedSlot = "VRNotebooks.Check.Seed";
    private const string ReportSlot = "VRNotebooks.Check.Report";
    private const long PublicSeed = 1;

    /// <summary>It flows into any task or thread that an answer starts.</summary>
    private static readonly AsyncLocal<bool> Judging = new();

    /// <summary>Makes one check with the grader's seed, then reports and shows its verdict.</summary>
    public static void Deliver(Func<long, Verdict> judge)
    {
        // A check that the answer itself calls would add a verdict of the student's choosing.
        if (Judging.Value)
            return;

        object? seed = AppContext.GetData(SeedSlot), report = AppContext.GetData(ReportSlot);
        Verdict verdict;
        Judging.Value = true;
        try
        {
            verdict = judge(seed as long? ?? PublicSeed);
        }
        finally
        {
            // The next check must find the slots as the grader left them, whatever the answer did.
            Judging.Value = false;
            AppContext.SetData(SeedSlot, seed);
            AppContext.SetData(ReportSlot, report);
        }

        (report as Action<string, string>)?.Invoke(Word(verdict.Outcome), verdict.Hint);
        VerdictOutput.Show(verdict);
    }

    private static string Word(Outcome outcome) => outcome switch
    {
        Outcome.Pass or Outcome.Plausible => "pass",
        Outcome.Fail => "fail",
        _ => "unanswered",
    };
}
