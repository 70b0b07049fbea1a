using System.Text.RegularExpressions;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>The folder that <c>vrn grade</c> writes: all that it tells the teacher and the students.</summary>
internal sealed partial class ResultsFolder(string path, Master master, Ledger ledger)
{
    public const string FeedbackFolder = "feedback";
    public const string Gradebook = "gradebook.csv";
    public const string Summary = "summary.html";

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
        var table = new GradeTable(path, master, ledger, marked.Select(entry => entry.Submission));
        var absent = table.Entries.Keys.Except(marked.Select(entry => entry.Submission.Student.Label))
            .Select(label => (Submission: new Submission(new(label), "", new([], []), Status.Absent), Marks: Marks.Blank(master)));
        List<Grade> grades = [.. marked.Concat(absent)
            .Select(entry => new Grade(master, entry.Submission, entry.Marks, table.Entries.GetValueOrDefault(entry.Submission.Student.Label, HandEntries.None)))];
        var entries = grades.ToDictionary(grade => grade.Label, grade => new LedgerEntry(grade.Submission.Sheet.Digest, grade.Total, grade.Automatic) { IsAllowed = grade.Submission.IsAllowed });
        warnings.AddRange(table.Warnings.Concat(grades.SelectMany(grade => Warnings(grade, entries[grade.Label]))));

        // An unreadable file is the teacher's to judge: a zero in the gradebook would hide it.
        var filled = roster?.Fill([.. grades.Select(grade =>
            (grade.Submission.Student, !grade.HeldParts.Any() && (grade.Submission.Status == Status.Graded || grade.ByHand.Marks.Count > 0) ? grade.Overall : (decimal?)null))]);
        var files = new FileSet
        {
            { GradeTable.FileName, table.ToBytes(grades) },
            { Ledger.FileName, Json.Bytes(ledger with { Students = entries }) },
            { Summary, ClassSummary.Page(master, grades, ledger.Seed, filled, warnings) },
        };
        if (filled is not null)
            files.Add(Gradebook, filled.Sheet.ToBytes());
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

    private IEnumerable<string> Warnings(Grade grade, LedgerEntry now)
    {
        if (grade.Submission.Status == Status.Unreadable)
            yield return $"{grade.Label} could not be marked. {grade.Submission.Sheet.Notes[0]}";
        if (grade.Marks.HitTimeLimit)
            yield return $"The code of {grade.Label} ran past the time limit. If this machine was busy, run again with a larger --timeout.";
        foreach (var doubt in grade.Submission.Sheet.Doubts.Concat(grade.Marks.Doubts))
            yield return $"{grade.Label}: {doubt}";
        if (grade.Submission.Versions > 1)
            yield return $"{grade.Submission.Versions} different sets of answers came under the name {grade.Label}. Only {grade.Submission.File} was marked.";
        if (grade.Submission.Status == Status.Absent)
            yield return $"{grade.Label} has no submission. The row is kept for what you typed into it.";
        else if (grade.ByHand.Marks.Count > 0 && ledger.Students.TryGetValue(grade.Label, out var last) && last.Answers != now.Answers)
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
