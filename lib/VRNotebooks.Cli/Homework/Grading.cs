using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>One run of <c>vrn grade</c>, from the files handed in to the folder of results.</summary>
/// <param name="Master">The exercise.</param>
/// <param name="Work">The folder or zip of submissions.</param>
/// <param name="Results">The folder to write.</param>
internal sealed record Grading(Master Master, string Work, string Results)
{
    private const string NoSandbox = "Warning: submissions run without a sandbox, since bubblewrap is not installed or cannot run here. "
        + "Their code can read and change your files, the master among them, and use the network.";

    /// <summary>The teacher's gradebook, if one is to be filled in.</summary>
    public RosterRequest? Roster { get; init; }

    /// <summary>The students whose held code the teacher has read and lets run.</summary>
    public IReadOnlyList<string> Allowed { get; init; } = [];

    public long? Seed { get; init; }

    public required TimeSpan Time { get; init; }

    public required int Megabytes { get; init; }

    public required Sandbox? Sandbox { get; init; }

    public async Task RunAsync(TextWriter progress, CancellationToken cancel)
    {
        if (Master.Parts.Count == 0)
            throw new InputException($"{Master.Notebook.Name} has nothing to mark: no cell starts with a line such as // ANSWER 1a.");
        if (File.Exists(Results))
            throw new InputException($"--out takes a folder, and {Results} is a file.");

        // Every file is read before any code runs, so that a fault in one costs no time. The tables are read again at the end.
        List<string> warnings = [];
        var submissions = Submission.ReadAll(Master, Work, Results, warnings, progress);
        var ledger = Ledger.Open(Results, Master.Name, Seed);
        var labels = new Labels(ledger, submissions);
        submissions = Allowance.Apply(submissions, Allowed, ledger, labels);
        _ = new GradeTable(Results, Master, ledger, labels);
        _ = new WhoTable(Results, labels);
        _ = ReadRoster(submissions);
        new FileSet { { Ledger.FileName, Json.Bytes(ledger) } }.WriteTo(Results);

        var marks = await MarkAsync(submissions, ledger.Seed, progress, cancel);
        var (grades, roster) = new ResultsFolder(Results, Master, ledger).Write([.. submissions.Zip(marks)], ReadRoster(submissions), warnings);
        foreach (var line in warnings.Select(warning => $"Warning: {warning}").Concat(Closing(grades, roster)))
            progress.WriteLine(Names.Printable(line));
    }

    private Roster? ReadRoster(List<Submission> submissions) =>
        Roster is null ? null : Homework.Roster.Read(Roster, Master, [.. submissions.Select(submission => submission.Student)]);

    private async Task<Marks[]> MarkAsync(List<Submission> submissions, long seed, TextWriter progress, CancellationToken cancel)
    {
        var course = StudentKit.CourseOf(Master);
        var kernel = await CourseSetup.EnsureAsync(course, progress, cancel);
        if (Sandbox is null)
            progress.WriteLine(NoSandbox);
        var batch = new Batch(Master, new(kernel, StudentKit.Of(Master, course), Sandbox, Time, Megabytes), seed, Path.Combine(Results, "cache"));
        progress.WriteLine($"Marking the master itself, and then {Wording.Count(submissions.Count, "submission")}{(Sandbox is null ? "" : ", each in a sandbox")}...");
        await batch.ProveMasterAsync(cancel);
        return await batch.MarkAllAsync(submissions, progress, cancel);
    }

    private IEnumerable<string> Closing(List<Grade> grades, FilledRoster? roster)
    {
        var table = Path.Combine(Results, GradeTable.FileName);
        yield return $"The marks are in {table}, and the summary in {Path.Combine(Results, ResultsFolder.Summary)}.";
        if (grades.Sum(grade => grade.ByHand.Marks.Count) is > 0 and var kept)
            yield return $"Kept {Wording.Count(kept, "mark")} entered by hand.";
        if (grades.Sum(grade => grade.AwaitingMarks.Count()) is > 0 and var awaiting)
            yield return $"To mark by hand: {Wording.Count(awaiting, "written answer")}. Read them in the summary, type the marks into {table}, and run this again.";
        foreach (var grade in grades.Where(grade => grade.HeldParts.Any()))
        {
            yield return $"HELD: the code of {grade.Label} uses more than answers need, so {Allowance.Parts(grade)} got nothing. "
                + $"Read its lines in the summary; to let it run, add {Allowance.Flag(grade.Label)}";
        }

        foreach (var line in roster is null ? [] : Account(roster, isComplete: !grades.Exists(grade => grade.AwaitingMarks.Any())))
            yield return line;
    }

    private IEnumerable<string> Account(FilledRoster roster, bool isComplete) =>
    [
        $"Entered {Wording.Count(roster.Entered, "mark")} in {roster.Place} of {Path.Combine(Results, roster.FileName)}"
            + (isComplete ? "." : ", without the written marks still to come."),
        .. roster.Replaced.Select(line => $"  replaced: {line}"),
        .. roster.NotEntered.Select(line => $"  not entered: {line}"),
        .. roster.Missing.Select(name => $"  missing: {name}"),
        .. roster.Unmatched.Select(doubt => $"  unmatched: {doubt.Text}"),
        .. roster.Unmatched.Take(1).Select(_ =>
            $"Type whose each unmatched submission is into {Path.Combine(Results, WhoTable.FileName)}, and run this again."),
        .. roster.Remarks,
    ];
}
