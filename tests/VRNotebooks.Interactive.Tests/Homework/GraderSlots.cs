namespace VRNotebooks.Interactive.Tests.Homework;

/// <summary>Sees checks as the grader does. Its two slots belong to the process, so the tests that use them run in turn.</summary>
internal static class GraderSlots
{
    public const string Collection = "The grader's slots";
    public const string Seed = "VRNotebooks.Check.Seed";
    public const string Report = "VRNotebooks.Check.Report";

    public static List<(string Word, string Hint)> Reports(Action checks, long seed = 5)
    {
        List<(string, string)> reports = [];
        var console = Console.Out;
        Console.SetOut(TextWriter.Null);
        AppContext.SetData(Seed, seed);
        AppContext.SetData(Report, new Action<string, string>((word, hint) => reports.Add((word, hint))));
        try
        {
            checks();
        }
        finally
        {
            AppContext.SetData(Seed, null);
            AppContext.SetData(Report, null);
            Console.SetOut(console);
        }

        return reports;
    }

    public static (string Word, string Hint) Reported(Action check, long seed = 5) => Assert.Single(Reports(check, seed));
}
