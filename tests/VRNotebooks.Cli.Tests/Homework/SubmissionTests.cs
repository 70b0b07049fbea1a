using System.Text;
using System.Text.Json.Nodes;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;
using VRNotebooks.Cli.Notebooks;
using static VRNotebooks.Cli.Tests.Homework.Classroom;

namespace VRNotebooks.Cli.Tests.Homework;

public sealed class SubmissionTests : IDisposable
{
    private static readonly byte[] Solved = Dib(Specimen.Solved);

    private readonly Classroom _class = new();

    public void Dispose() => _class.Dispose();

    [Theory]
    [InlineData("ana.dib|Bo Li.IPYNB", "ana|Bo Li")]
    [InlineData("class/ana.dib|class/bo.dib", "ana|bo")]
    [InlineData("ana/exercise-9.dib|bo/notebooks/homework/Exercise 9 (1).dib|bo/notebooks/setup.dib", "ana|bo")]
    [InlineData("js/exercise-9.dib|js/js/plotly.min.js|bo/exercise-9.dib", "bo|js")]
    [InlineData("class/ana/work.dib|class/bo/work.dib", "ana|bo")]
    [InlineData("garciaana_123_4567_exercise-9.dib|libo_LATE_45_4568_exercise-9-1.dib", "garciaana|libo")]
    [InlineData("libo_45_4567_x.dib|libo_46_4568_x.dib", "libo 45|libo 46")]
    [InlineData("Ana García_71_assignsubmission_file_/x.dib|Bo Li_72_assignsubmission_file/x.dib|Cy_73_assignsubmission_file_x.dib", "Ana García|Bo Li|Cy")]
    [InlineData("Participant_71_assignsubmission_file/x.dib", "Participant 71")]
    [InlineData("ana/final.dib|bo/exercise-9.dib|bo/exercise-9 - Copy.dib|cy/Di Xu.dib", "ana|bo|cy")]
    [InlineData("submitted/ana/exercise-9/AG work.dib|submitted/bo/exercise-9/exercise-9.dib", "ana|bo")]
    [InlineData("class/ana/exercise-9/final.dib", "ana")]
    [InlineData("Section A/ana.dib|Section A/bo.dib|Section B/cy/final.dib|late/di.dib|ed.dib", "ana|bo|cy|di|ed")]
    [InlineData("Monday/ana.dib|Monday/bo.dib|Monday/cy.dib|Friday/di.dib|Friday/ed.dib|Friday/flo.dib", "ana|bo|cy|di|ed|flo")]
    [InlineData("ana.dib|ana (1).dib|ana_v2.ipynb.json|exercise-9.dib|exercise-9 (1).dib", "ana|exercise-9|exercise-9 (1)")]
    [InlineData("mc_1_20260001_ana.dib|mc_1_20260002_bo.dib", "mc_1_20260001_ana|mc_1_20260002_bo")]
    [InlineData("ana_3_2026_hw.dib|bo_3_2026_hw.dib", "ana_3_2026_hw|bo_3_2026_hw")]
    [InlineData("ana_3_2026_hw.dib|bo.dib|cy.dib", "ana_3_2026_hw|bo|cy")]
    [InlineData("ana/mc_1_2026_x.dib|bo/mc_2_2026_x.dib", "ana|bo")]
    [InlineData("garciaana_123_4567_x.dib|libo_45_4568_x.dib|Cy Wu.dib", "Cy Wu|garciaana|libo")]
    [InlineData("anon_Ab3xZ_900_x.dib|anon_Ab3xZ_904_y.dib|LATE_anon_Qw7rT_902_x.dib", "anon_Ab3xZ|anon_Qw7rT")]
    [InlineData("Red_1_assignsubmission_file/x.dib|Default group_assignsubmission_file/x.dib", "Default group|Red")]
    [InlineData("41-7 - Ana - Oct 9, 2026 905 AM/Bo_2_assignsubmission_file_x.dib", "Ana")]
    [InlineData("ana/Cy_2_assignsubmission_file_x.dib|bo/x.dib", "ana|bo")]
    [InlineData("Ana.dib|ana.dib|Jose\u0301.dib", "Ana|ana [2]|José")]
    [InlineData("ana.dib|__MACOSX/._ana.dib|.ipynb_checkpoints/ana-checkpoint.ipynb|README.md", "ana")]
    public void A_student_is_named_by_the_file_its_folder_Canvas_or_Moodle(string paths, string students)
    {
        File.WriteAllBytes(_class.PathOf("all.zip"), Zip([.. paths.Split('|').Select(path => (path, Solved))]));

        Assert.Equal(students.Split('|'), _class.Read(_class.PathOf("all.zip")).Select(submission => submission.Student.Label));
    }

    [Fact]
    public void However_a_notebook_is_saved_its_answers_are_the_same()
    {
        var notebook = Specimen.Solved.Replacing("return x * x;", "var é = x; return é * é;");
        var (dib, ipynb) = (DibFormat.Write(notebook), JsonNode.Parse(IpynbFormat.Write(notebook))!.AsObject());
        _class.HandIn("bom.DIB", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(dib.Replace("\n", "\r\n"))]);
        _class.HandIn("utf16.dib", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(dib)]);
        _class.HandIn("codepage.dib", Encoding.Latin1.GetBytes(dib));
        _class.HandIn("nometa.dib", Encoding.UTF8.GetBytes(dib[dib.IndexOf("#!markdown", StringComparison.Ordinal)..]));
        _class.HandIn("jupyter.IPYNB", Encoding.UTF8.GetBytes(ipynb.ToJsonString()));
        foreach (var cell in ipynb["cells"]!.AsArray())
        {
            cell!["source"] = string.Concat(cell["source"]!.AsArray().Select(line => (string)line!));
            cell.AsObject().Remove("metadata");
        }

        ipynb["metadata"] = JsonNode.Parse("""{ "kernelspec": { "name": "python3", "language": "python" } }""");
        _class.HandIn("python.ipynb", Encoding.UTF8.GetBytes(ipynb.ToJsonString()));
        ipynb.Remove("metadata");
        _class.HandIn("bare.ipynb", Encoding.UTF8.GetBytes(ipynb.ToJsonString()));

        var submissions = _class.Read();
        Assert.Equal(7, submissions.Count);
        Assert.Equal("codepage.dib", Assert.Single(submissions, submission => submission.Sheet.Doubts.Count > 0).File);
        Assert.All(submissions, submission => Assert.Equal(AnswerSheet.Read(Specimen.Master, notebook).Answers, submission.Sheet.Answers));
    }

    [Fact]
    public void A_file_that_cannot_be_read_gets_one_message_and_the_rest_are_read()
    {
        _class.HandIn("a.dib", []);
        _class.HandIn("b.ipynb", Encoding.UTF8.GetBytes(IpynbFormat.Write(Specimen.Solved)[..500]));
        _class.HandIn("c.ipynb", "<!DOCTYPE html><html></html>"u8.ToArray());
        _class.HandIn("d.zip", Zip(("huge.dib", new byte[(HandedInFile.MaxMegabytes << 20) + 1])));
        _class.HandIn("e.zip", Zip(("x.dib", Solved))[..100]);
        _class.HandIn("f_1_assignsubmission_file/work.pdf", [1]);
        _class.HandIn("g.dib", Solved);

        var submissions = _class.Read();
        string[] causes = ["is empty", "cut short", "web page", "larger than 25 MB", "not a zip", "only work.pdf"];
        Assert.All(causes, (cause, at) => Assert.Contains(cause, Assert.Single(submissions[at].Sheet.Notes)));
        Assert.Equal([.. causes.Select(_ => Status.Unreadable), Status.Graded], submissions.Select(submission => submission.Status));
    }

    [Fact]
    public void Of_several_files_the_newest_of_the_fullest_is_marked()
    {
        _class.HandIn("ana_1_999_x.dib", Solved);
        _class.HandIn("ana_LATE_1_1000_x.dib", Solved);
        _class.HandIn("ana_1_1001_x.dib", Specimen.Template);
        _class.HandIn("bo.zip", Zip(("notebooks/homework/exercise-9.dib", Solved), ("notebooks/homework/exercise-9.ipynb", Dib(Specimen.Template))));

        var submissions = _class.Read();
        Assert.Equal(["ana_LATE_1_1000_x.dib", "bo.zip/exercise-9.dib"], submissions.Select(submission => submission.File));
        Assert.Collection(submissions[0].Sheet.Notes, note => Assert.StartsWith("3 files", note), note => Assert.Contains("late", note));
    }

    [Theory]
    [InlineData("ana/exercise-9.dib", "ana/exercise-9 (1).dib")]
    [InlineData("ana/work (2).dib", "ana/work (10).dib")]
    [InlineData("ana/work.dib", "ana/work-v2.dib")]
    [InlineData("ana/work old.dib", "ana/work.dib")]
    [InlineData("ana/work.dib", "ana/final.ipynb.json")]
    [InlineData("ana/work.dib", "ana/work (1).dib.txt")]
    [InlineData("HW_ana_attempt_2026-10-01-09-00-00_z.dib", "HW_ana_attempt_2026-10-01-11-30-00_a.dib")]
    [InlineData("41-7 - Ana - Oct 9, 2026 905 AM - x.dib", "41-7 - Ana - Oct 10, 2026 1205 AM - x.dib")]
    [InlineData("41-7 - Ana - Oct 9, 2026 905 AM/x.dib", "41-7 - Ana - Oct 9, 2026 101 PM/x.dib")]
    [InlineData("41-7 - Ana - 30 septembre 2026 23 h 59 - x.dib", "41-7 - Ana - 1 octobre 2026 8 h 05 - x.dib")]
    public void The_newer_of_two_copies_is_marked(string older, string newer)
    {
        File.WriteAllBytes(_class.PathOf("all.zip"), Zip((newer, Solved), (older, Dib(Specimen.Solved.With("a", "return 0;")))));

        var submission = Assert.Single(_class.Read(_class.PathOf("all.zip")));
        Assert.Equal(AnswerSheet.Read(Specimen.Master, Specimen.Solved).Digest, submission.Sheet.Digest);
    }

    [Fact]
    public void The_time_of_saving_outweighs_a_files_name()
    {
        _class.HandIn("ana/work.dib", Solved);
        _class.HandIn("ana/work - Copy.dib", Specimen.Solved.With("a", "return 0;"));
        File.SetLastWriteTimeUtc(Path.Combine(_class.Work, "ana/work - Copy.dib"), DateTime.UtcNow.AddHours(-1));

        Assert.Equal("work.dib", Assert.Single(_class.Read()).File);
    }

    [Fact]
    public void The_last_attempt_counts_though_it_answers_less_and_its_receipt_gives_the_name()
    {
        _class.HandIn("HW_a_g_attempt_2026-10-01-09-00-00_x.dib", Solved);
        _class.HandIn("HW_a_g_attempt_2026-10-02-09-00-00_y.dib", Specimen.Template.With("a", "return 0;"));
        _class.HandIn("HW_a_g_attempt_2026-10-02-09-00-00.txt", "Name: Ana García (a_g)\r\nAssignment: HW"u8.ToArray());

        var submission = Assert.Single(_class.Read());
        Assert.Equal(("a_g", "Ana García"), (submission.Student.Label, submission.Student.Name));
        Assert.EndsWith("y.dib", submission.File);
    }

    [Fact]
    public void The_work_is_found_among_any_number_of_other_notebooks()
    {
        var lecture = Dib(new("lecture.dib", [Specimen.Code("var x = 1;")]));
        var lectures = Enumerable.Range(0, 40).Select(number => ($"lecture-{number}.dib", lecture));
        _class.HandIn("ana.zip", Zip([("a", Dib(Specimen.Template.With("b", "return 0;"))), .. lectures]));

        Assert.Equal(("ana.zip/a", 1), _class.Read().Select(submission => (submission.File, submission.Versions)).Single());
    }

    [Fact]
    public void Files_under_one_name_are_versions_only_if_their_answers_differ()
    {
        _class.HandIn("ana.dib", Solved);
        _class.HandIn("ana.ipynb", Encoding.UTF8.GetBytes(IpynbFormat.Write(Specimen.Solved)));
        _class.HandIn("bo.zip", Zip(("first.dib", Solved), ("second.dib", Dib(Specimen.Solved.With("a", "return 0;"))), ("third.dib", Dib(Specimen.Template))));

        Assert.Equal([1, 2], _class.Read().Select(submission => submission.Versions));
    }

    [Fact]
    public void Too_many_cells_or_files_are_refused()
    {
        _class.HandIn("ana.dib", new Notebook("ana.dib", [.. Enumerable.Repeat(Specimen.Code("1"), 1001)]));
        File.WriteAllBytes(_class.PathOf("all.zip"), Zip([.. Enumerable.Range(0, 20_001).Select(number => ($"{number}.dib", Array.Empty<byte>()))]));

        Assert.Contains("more than 1000 cells", Assert.Single(Assert.Single(_class.Read()).Sheet.Notes));
        Assert.Contains("more than 20000 files", Assert.Throws<InputException>(() => _class.Read(_class.PathOf("all.zip"))).Message);
    }

    [Fact]
    public void A_zip_writes_nothing_whatever_its_paths()
    {
        File.WriteAllBytes(_class.PathOf("all.zip"), Zip(("../../ana.dib", Solved), ("..\\bo.dib", Solved), (_class.PathOf("cy.dib"), Solved)));

        Assert.Equal(["ana.dib", "bo.dib", "cy.dib"], _class.Read(_class.PathOf("all.zip")).Select(submission => submission.File).Order());
        Assert.Equal(["Cours d'été/all.zip", "Cours d'été/exercise-9.dib"], FileSet.PathsUnder(_class.PathOf("..")));
    }

    [Fact]
    public void A_link_to_the_master_is_not_followed()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege there.");
        _class.HandIn("ana.dib", Solved);
        File.CreateSymbolicLink(Path.Combine(_class.Work, "bo.dib"), _class.MasterPath);
        Directory.CreateSymbolicLink(Path.Combine(_class.Work, "cy"), _class.PathOf("."));

        Assert.Equal([Status.Graded, Status.Unreadable], _class.Read().Select(submission => submission.Status));
    }

    [Fact]
    public void A_folder_with_no_notebook_is_an_error()
    {
        _class.HandIn("ana.pdf", [1]);

        Assert.Contains("holds no .dib or .ipynb", Assert.Throws<InputException>(() => _class.Read()).Message);
    }
}
