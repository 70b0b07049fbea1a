using System.Globalization;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Site;

namespace VRNotebooks.Cli.Homework;

/// <summary>The teacher's page: how each part went, who lost it and why, and the written answers to mark.</summary>
internal static class ClassSummary
{
    public static string Page(Master master, IReadOnlyList<Grade> grades, long seed, FilledRoster? roster, IEnumerable<string> warnings)
    {
        var read = grades.Where(grade => grade.Submission.Status == Status.Graded).ToList();
        var body = Template.Fill("summary.html", new
        {
            Exercise = master.Name,
            Submissions = grades.Count(grade => grade.Submission.Status != Status.Absent),
            Read = read.Count,
            Mean = read.Count == 0 ? "–" : Points.OutOf(Math.Round(read.Average(grade => grade.Total), 1), read[0].Possible),
            Seed = seed.ToString(CultureInfo.InvariantCulture),
            Warnings = warnings,
            Held = grades.Where(grade => grade.HeldParts.Any()).Select(Held),
            Roster = roster,
            Asides =
                from grade in grades
                from aside in grade.Asides
                select new
                {
                    Student = grade.Label,
                    aside.Cell,
                    Parts = string.Join(" and ", aside.Parts),
                    Html = WrittenText.Html(aside.Text, grade.Submission.Sheet),
                },
            Checked = master.CheckedParts.Select(part => Checked(part, read)),
            Written = master.WrittenParts.Select(part => Written(part, read)),
            Headings = master.Parts.Select(part => part.Name),
            Students = grades.Select(grade => new
            {
                Name = grade.Label,
                Page = $"{ResultsFolder.FeedbackFolder}/{Uri.EscapeDataString(ResultsFolder.FileName(grade.Label))}.html",
                Status = grade.StatusWord == "graded" ? null : grade.StatusWord,
                Row = roster?.Rows.GetValueOrDefault(grade.Label),
                Total = Points.Text(grade.Total),
                Marks = master.Parts.Select(part => grade.Mark(part) is { } mark
                    ? new { Text = Points.Text(mark), Look = mark == 0 ? "none" : "" }
                    : new { Text = "", Look = "" }),
            }),
        });
        return ReportPage.Html($"{master.Name}: the class", body, body.Contains("<span class=\"maths") ? Katex.Near(master.Notebook.Name) : null);
    }

    private static object Held(Grade grade) => new
    {
        Student = grade.Label,
        Parts = Allowance.Parts(grade),
        Lines = grade.HeldParts.SelectMany(part => grade.Marks.Parts[part.Name].ForTeacher).Distinct(),
        Flag = Allowance.Flag(grade.Label),
    };

    private static object Checked(Part part, List<Grade> grades)
    {
        var byOutcome = grades.ToLookup(grade => grade.Marks.Parts[part.Name].Outcome);
        return new
        {
            part.Name,
            Points = Points.Text(part.Points),
            Passed = byOutcome[Outcome.Passed].Count(),
            Counts = ((Outcome[])[Outcome.Failed, Outcome.FailedHidden, Outcome.Error, Outcome.Held, Outcome.Unanswered]).Select(outcome => byOutcome[outcome].Count()),
            Losses =
                from grade in grades
                let result = grade.Marks.Parts[part.Name]
                where result.Outcome is not (Outcome.Passed or Outcome.Unanswered)
                select new { Student = grade.Label, Text = string.Join('\n', result.Messages.Concat(result.ForTeacher)) },
        };
    }

    private static object Written(Part part, List<Grade> grades) => new
    {
        part.Name,
        Points = Points.Text(part.Points),
        Awaiting = grades.Count(grade => grade.AwaitingMarks.Contains(part)),
        Answers = grades.Where(grade => grade.Submission.Sheet.For(part).Any()).Select(grade => new
        {
            Student = grade.Label,
            Html = WrittenText.Html(string.Join("\n\n", grade.Submission.Sheet.For(part).Select(answer => answer.Text)), grade.Submission.Sheet),
            Mark = grade.Mark(part) is { } mark ? Points.Text(mark) : "",
        }),
    };
}
