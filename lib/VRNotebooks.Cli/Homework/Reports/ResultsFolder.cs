using System.Text.RegularExpressions;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>The folder that <c>vrn grade</c> writes: all that it tells the teacher and the students.</summary>
internal sealed partial class ResultsFolder(string path, Master master, Ledger ledger)
{
    public const string FeedbackFolder = "feedback";
    public const string Summary = "summary.html";

    private static readonly string[] Gradebooks = ["gradebook.csv", "gradebook.xlsx", "gradebook.xlsm"];
    private static readonly AnswerSheet NoAnswers = new([], []);

    /// <summary>A student's name as a file's name that is valid everywhere.</summary>
    public static string FileName(string label) => PlainName().IsMatch(label) && !DeviceName().IsMatch(label)
        ? label
        : $"{string.Concat(Unsafe().Replace(label, "_").Take(60))}-{Json.Digest(label)[..6]}";

    /// <summary>Joins the checks' marks with the teacher's, and writes everything.</summary>
    /// <param name="marked">Each submission with its marks.</param>
    /// <param name="roster">The teacher's gradebook, if one was given.</param>
    /// <param name="warnings">Those so far; more are added.</param>
    public (List<Grade> Grades, FilledRoster? Roster) Write(IReadOnlyList<(Submission Submission, Marks Marks)> marked, Roster? roster, List<string> warnings)
    {
        var labels = new Labels(ledger, [.. marked.Select(entry => entry.Submission)]);
        var table = new GradeTable(path, master, ledger, labels);
        var who = new WhoTable(path, labels);
        var grades = Join(marked, table);
        var before = ledger.Students.ToLookup(last => labels.Now(last.Key), last => last.Value);
        var entries = grades.ToDictionary(
            grade => grade.Label,
            grade => Entry(grade, before[grade.Label].FirstOrDefault() ?? ledger.Students.GetValueOrDefault(grade.Label)));
        warnings.AddRange(table.Warnings.Concat(grades.SelectMany(grade => Warnings(grade, [.. before[grade.Label]]))));
        warnings.AddRange(who.Settled.Keys.Except(entries.Keys).Select(label => $"{WhoTable.FileName} names {label}, but no submission is called so."));

        var totals = grades.Where(grade => ClaimsRow(grade, entries[grade.Label])).Select(TotalOf);
        var filled = roster?.Fill([.. totals], who.Settled);
        warnings.AddRange(Gradebooks.Where(name => name != filled?.FileName && File.Exists(Path.Combine(path, name)))
            .Select(name => $"{name} is from an earlier run, and was not brought up to date."));

        var files = new FileSet
        {
            { GradeTable.FileName, table.ToBytes(grades) },
            { Ledger.FileName, Json.Bytes(ledger with { Students = entries, Form = Ledger.CurrentForm }) },
            { Summary, ClassSummary.Page(master, grades, ledger.Seed, filled, warnings) },
        };
        if (filled is not null)
            files.Add(filled.FileName, filled.Bytes);
        if (who.Exists || filled is { Unmatched.Count: > 0 })
            files.Add(WhoTable.FileName, who.ToBytes(filled?.Unmatched ?? []));
        foreach (var grade in grades)
        {
            files.Add(PagePath(grade.Label), Feedback.Page(grade));
            files.Add(GradescopePath(grade.Label), Feedback.Gradescope(grade));
        }

        foreach (var gone in ledger.Students.Keys.Except(entries.Keys))
            Forget(gone);
        files.WriteTo(path);
        return (grades, filled);
    }

    private static string PagePath(string label) => $"{FeedbackFolder}/{FileName(label)}.html";

    private static string GradescopePath(string label) => $"gradescope/{FileName(label)}/results.json";

    /// <summary>A student whose file is gone keeps the digest of the answers that were last seen.</summary>
    private static LedgerEntry Entry(Grade grade, LedgerEntry? last)
    {
        var submission = grade.Submission;
        return submission.Status == Status.Absent && last is not null
            ? last with { Total = grade.Total, Marks = grade.Automatic }
            : new(submission.Sheet.Digest, grade.Total, grade.Automatic) { Id = submission.Student.Id, IsAllowed = submission.IsAllowed };
    }

    /// <summary>A comment is no mark; nor is a written mark alone, once the file is gone that earned the checks' marks.</summary>
    private static bool ClaimsRow(Grade grade, LedgerEntry entry)
    {
        if (grade.Submission.Status != Status.Absent)
            return true;
        var hadAnswers = entry.Answers != NoAnswers.Digest;
        return grade.ByHand.Marks.Count > 0 && (!hadAnswers || grade.Master.CheckedParts.All(part => grade.Mark(part) is not null));
    }

    /// <summary>Where the teacher has still to judge, a low mark in the gradebook would hide that.</summary>
    private static Total TotalOf(Grade grade)
    {
        var student = grade.Submission.Student;
        return grade.Submission.Status switch
        {
            _ when grade.HeldParts.Any() => new(student, null, "the code is held"),
            Status.Unreadable when grade.ByHand.Marks.Count == 0 => new(student, null, "the submission could not be read"),
            _ => new(student, grade.Overall),
        };
    }

    /// <summary>A grade for each submission, and for each other row into which the teacher has typed.</summary>
    private List<Grade> Join(IReadOnlyList<(Submission Submission, Marks Marks)> marked, GradeTable table)
    {
        var absent = table.Entries.Keys.Except(marked.Select(entry => entry.Submission.Student.Label))
            .Select(label => (Submission: new Submission(new(label), "", NoAnswers, Status.Absent), Marks: Marks.Blank(master)));
        return
        [
            .. from entry in marked.Concat(absent)
               let byHand = table.Entries.GetValueOrDefault(entry.Submission.Student.Label, HandEntries.None)
               select new Grade(master, entry.Submission, entry.Marks, byHand),
        ];
    }

    private static IEnumerable<string> Warnings(Grade grade, List<LedgerEntry> before)
    {
        if (grade.Submission.Status == Status.Unreadable)
            yield return $"{grade.Label} could not be marked. {grade.Submission.Sheet.Notes[0]}";
        if (grade.Marks.HitTimeLimit)
            yield return $"The code of {grade.Label} ran past the time limit. If this machine was busy, run again with a larger --timeout.";
        foreach (var doubt in grade.Submission.Sheet.Doubts.Concat(grade.Marks.Doubts))
            yield return $"{grade.Label}: {doubt}";
        if (grade.Submission.Versions > 1)
            yield return $"{grade.Submission.Versions} different sets of answers came under the name {grade.Label}. Only {grade.Submission.File} was marked.";
        if (grade.Asides.Any())
            yield return $"{grade.Label} wrote something outside the answer cells, beside a part that earned nothing. The summary shows it.";
        if (grade.Submission.Status == Status.Absent)
            yield return $"{grade.Label} has no submission. The row is kept for what you typed into it.";
        else if (grade.ByHand.Marks.Count > 0 && before.Count > 0 && before.TrueForAll(last => last.Answers != grade.Submission.Sheet.Digest))
            yield return $"The answers of {grade.Label} have changed since you marked them by hand. Your marks are kept.";
    }

    private void Forget(string label)
    {
        var (page, results) = (Path.Combine(path, PagePath(label)), new FileInfo(Path.Combine(path, GradescopePath(label))));
        if (File.Exists(page))
            File.Delete(page);
        if (!results.Exists)
            return;
        results.Delete();
        if (!results.Directory!.EnumerateFileSystemInfos().Any())
            results.Directory.Delete();
    }

    [GeneratedRegex(@"\A[\p{L}\p{N}]([\p{L}\p{N}\p{M} ._-]{0,58}[\p{L}\p{N}\p{M}])?\z")]
    private static partial Regex PlainName();

    [GeneratedRegex(@"^(con|prn|aux|nul|com[0-9]|lpt[0-9])(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeviceName();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Unsafe();
}
