using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>What a student is told. It never holds the master's text, a hidden test's hint or the seed.</summary>
internal static class Feedback
{
    public static string Page(Grade grade)
    {
        var master = grade.Master;
        var written = master.WrittenParts.ToList();
        var body = Template.Fill("feedback.html", new
        {
            Exercise = master.Name,
            Student = grade.Label,
            grade.Submission.File,
            IsUnreadable = grade.Submission.Status == Status.Unreadable,
            Held = grade.HeldParts.Any() ? Allowance.Parts(grade) : null,
            Checked = Points.OutOf(grade.Total, grade.Possible),
            Written = written.Count == 0 ? null
                : grade.AwaitingMarks.Any() ? "still to be marked"
                : Points.OutOf(grade.Overall - grade.Total, written.Sum(part => part.Points)),
            grade.ByHand.Comment,
            Parts = master.Parts.Select(part => new
            {
                part.Name,
                Mark = grade.AwaitingMarks.Concat(grade.HeldParts).Contains(part) ? $"– / {Points.Text(part.Points)}" : Points.OutOf(grade.Mark(part) ?? 0, part.Points),
                Verdict = Verdict(grade, part),
                Look = grade.Mark(part) == part.Points ? "full" : grade.Mark(part) == 0 ? "none" : "other",
                Messages = Messages(grade, part),
            }),
            grade.Notes,
        });
        return ReportPage.Html($"{master.Name}: {grade.Label}", body);
    }

    /// <summary>Gradescope's results.json. Written parts are left to its own rubric, and it would read markup in any format but text.</summary>
    public static byte[] Gradescope(Grade grade) => Json.Bytes(new
    {
        Score = grade.Total,
        Output = string.Join('\n', grade.Notes),
        OutputFormat = "text",
        StdoutVisibility = "hidden",
        Tests = grade.Master.CheckedParts.Select(part => new
        {
            Name = $"Part {part.Name}",
            Score = grade.Mark(part) ?? 0,
            MaxScore = part.Points,
            Output = string.Join('\n', Messages(grade, part).Prepend(Verdict(grade, part))),
            OutputFormat = "text",
        }),
    });

    private static string Verdict(Grade grade, Part part) => part switch
    {
        _ when grade.ByHand.Marks.ContainsKey(part.Name) => "Marked by hand",
        { IsWritten: true } => grade.Submission.Sheet.For(part).Any() ? "To be marked by hand" : "Not answered",
        _ => grade.Marks.Parts[part.Name].Outcome switch
        {
            Outcome.Passed => "Passed",
            Outcome.Failed => "Not right",
            Outcome.FailedHidden => "Fails a hidden check",
            Outcome.Held => "Held until your teacher has read the code",
            Outcome.Error => "Did not run to the end",
            _ => "Not answered",
        },
    };

    private static IReadOnlyList<string> Messages(Grade grade, Part part) => part.IsWritten ? [] : grade.Marks.Parts[part.Name].Messages;
}
