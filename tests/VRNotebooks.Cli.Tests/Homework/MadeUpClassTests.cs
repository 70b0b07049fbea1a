using VRNotebooks.Cli.Homework;
using static VRNotebooks.Cli.Tests.Homework.MadeUpClass;

namespace VRNotebooks.Cli.Tests.Homework;

public sealed class MadeUpClassTests : IDisposable
{
    private const int Classes = 40;

    private readonly Gradebook _book = new();

    public static TheoryData<string> Forms => [.. Enum.GetNames<DownloadForm>()];

    public void Dispose() => _book.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void No_mark_reaches_anothers_row_and_ordinary_students_get_theirs(string name)
    {
        var form = Enum.Parse<DownloadForm>(name);
        foreach (var rosterForm in Enum.GetValues<RosterForm>())
        {
            for (var seed = 0; seed < Classes; seed++)
                Check(new(seed), form, rosterForm);
        }
    }

    /// <summary>Whether the download and the roster have anything in common by which this student must be found.</summary>
    private static bool MustBeFound(MadeUpClass made, Member member, string path, DownloadForm form, RosterForm roster) => (form, roster) switch
    {
        (DownloadForm.Canvas, RosterForm.Canvas) or (DownloadForm.Moodle or DownloadForm.MoodleAnonymous, RosterForm.Moodle) => true,
        (DownloadForm.CanvasGroups or DownloadForm.MoodleGroups, RosterForm.Moodle or RosterForm.OwnSheet) => true,
        (DownloadForm.Blackboard, not (RosterForm.NumberedList or RosterForm.OwnSheet)) => true,
        (DownloadForm.Canvas or DownloadForm.Moodle or DownloadForm.Brightspace, _) => made.IsOrdinary(member),
        (DownloadForm.Folders or DownloadForm.Files, _) =>
            made.IsOrdinary(member) && member.IsNamedInFull(form == DownloadForm.Files ? path : path.Split('/')[1]),
        _ => false,
    };

    private void Check(MadeUpClass made, DownloadForm form, RosterForm rosterForm)
    {
        var (roster, files) = (made.Roster(rosterForm), made.Download(form));
        var students = Gradebook.Download(files.Keys).Students.ToList();

        // Each submission's mark is its place in the list, so a cell tells which it came from.
        var filled = _book.Fill(roster, [.. students.Select((own, at) => (own.Key, (decimal)at))]);
        var cells = _book.Rows(filled).Skip(1).Select(row => Points.Parse(row[^1])).ToList();

        string Story(Member member) => $"{member}\n{Gradebook.Text(filled)}\n"
            + string.Join('\n', students.Select((own, at) => $"{at}: {own.First().File.Path}").Concat(filled.Unmatched.Select(doubt => doubt.Text)));
        foreach (var (member, cell) in made.Listed.Zip(cells))
        {
            var path = files.FirstOrDefault(file => file.Value.Contains(member)).Key;
            if (cell is { } mark && !students[(int)mark].All(upload => upload.File.Path == path))
                Assert.Fail($"Another's mark went to {Story(member)}");

            // Nothing tells whether a lone folder is a student's or was only zipped around the file.
            var isLoneFolder = form == DownloadForm.Folders && files.Count == 1;
            if (cell is null && path is not null && !isLoneFolder && MustBeFound(made, member, path, form, rosterForm))
                Assert.Fail($"No mark went to {Story(member)}");
        }

        Assert.Equal(files.Count, students.Count);
        Assert.Equal(students.Count, cells.OfType<decimal>().Distinct().Count() + filled.Unmatched.Count);
    }
}
