using System.IO.Compression;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>The course's own exercises, from the handout to the marks.</summary>
public sealed partial class ExerciseTests : IDisposable
{
    private readonly Classroom _class = new();

    public static TheoryData<string> Masters => [.. Course.Original.FilesIn(Course.Exercises, ".dib")];

    public void Dispose() => _class.Dispose();

    [Theory]
    [MemberData(nameof(Masters))]
    public async Task An_untouched_handout_runs_and_earns_nothing_and_its_master_earns_everything(string exercise)
    {
        var path = Course.Original.PathOf(exercise);
        var master = Master.Read(path, TextWriter.Null);
        (await Vrn.RunAsync("handout", path, "--out", _class.PathOf("handout.zip"))).Succeeded();
        ZipFile.ExtractToDirectory(_class.PathOf("handout.zip"), _class.PathOf("handout"));

        var said = (await Vrn.RunAsync("run", _class.PathOf($"handout/{master.Template().Name}"))).Succeeded();
        Assert.Equal(master.Template().Cells.Sum(cell => CheckCall().Count(cell.Source)), Unanswered().Count(said));

        _class.HandIn("master.dib", File.ReadAllBytes(path));
        _class.HandIn("untouched.zip", File.ReadAllBytes(_class.PathOf("handout.zip")));
        var graded = (await Vrn.RunAsync("grade", path, _class.Work, "--out", _class.Results, "--seed", "1")).Succeeded();
        Assert.DoesNotContain("could not be pinned", graded);

        var all = Points.Text(master.CheckedParts.Sum(part => part.Points));
        Assert.Collection(
            File.ReadLines(_class.GradesPath).Skip(1),
            row => Assert.StartsWith($"master,{all},{all},graded,", row),
            row => Assert.StartsWith($"untouched,0,{all},graded,", row));
    }

    [GeneratedRegex(@"^Check\.", RegexOptions.Multiline)]
    private static partial Regex CheckCall();

    [GeneratedRegex("This part is not answered yet")]
    private static partial Regex Unanswered();
}
