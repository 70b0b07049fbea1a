using VRNotebooks.Cli.Homework;
using static VRNotebooks.Cli.Tests.Homework.Gradebook;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>From the paths of a download to the rows of a roster. Each case lists the mark of every row; the nth file earns n.</summary>
public sealed class MatchingTests : IDisposable
{
    private const string Numbers = "Name,ID\nAna García,20260001\nBo Li,20260002\nCy Wu,1159\n";
    private const string Teams = "Identifier,Full name,Group,Grade\nParticipant 1,Ana García,Red,\nParticipant 2,Bo Li,Red,\nParticipant 3,Cy Wu,Blue,\n";
    private const string CanvasExport = "Student,ID,SIS User ID,Team\n\"García, Ana\",101,102,Red\n\"Li, Bo\",102,101,Red\n\"Li, Bo\",103,104,Blue\n";
    private const string Logins = "Last Name,First Name,Username,Student ID\nGarcía,Ana,a_garcia,2024\nLi,Bo,7001,2025\nWu,Cy,cy,7001\n";

    private readonly Gradebook _book = new();

    public void Dispose() => _book.Dispose();

    [Theory]
    [InlineData("No,Name\n1,Bob Li\n2,Cy Wu\n3,Ana García\n", "Ana García_1_assignsubmission_file/x.dib|Bo Li_2_assignsubmission_file/x.dib", ",,1")]
    [InlineData("ID,Name\n1,Bo Li\n2,Bo Li\n", "Bo Li_2_assignsubmission_file/x.dib", ",")]
    [InlineData(Numbers, "1159-77 - Ana García - Oct 1, 2026 1159 PM - x.dib", "1,,")]
    [InlineData(Numbers, "final 1159.dib|homework 1159 PM.dib|submission_20260001/exercise-9.dib|Bo Li 2026-10-01 1159.dib", ",4,")]
    [InlineData("Name,Phone,Seat number,Tutor's name\nAna García,5550123,407,Cy Wu\n", "5550123.dib|407.dib|Cy Wu.dib", "")]
    [InlineData("Name,ID\nAna García,2026\nBo Li,2027\n", "exercise-9_2026.dib|Bo Li 2026.dib", ",2")]
    [InlineData(CanvasExport, "garciaana_101_900_x.dib|libo_103_901_x.dib", "1,,2")]
    [InlineData(CanvasExport, "102.dib|104.dib|103.dib", "1,,2")]
    [InlineData(Logins, "HW_9_a_garcia_attempt_2026-10-01-09-00-00_x.dib|HW_9_7001_attempt_2026-10-01-09-00-00_x.dib", "1,2,")]
    public void A_number_counts_only_in_a_column_of_its_kind(string roster, string paths, string marks) => Assert.Equal(marks, Marks(roster, paths));

    [Theory]
    [InlineData(Numbers, "20260001 Bo Li.dib", ",,")]
    [InlineData(Numbers, "20260001 Di Xu.dib|Ana Xu 20260001.dib", ",,")]
    [InlineData(Numbers, "Ana García 20269999.dib", ",,")]
    [InlineData(Numbers, "Ana García Bo Li.dib|20260001_20260002.dib", ",,")]
    [InlineData(CanvasExport, "garciaana_102_900_x.dib|wucy_101_901_x.dib|libo_999_902_x.dib", ",,")]
    [InlineData(Teams, "Di Xu_3_assignsubmission_file/x.dib|Green_1_assignsubmission_file/x.dib|Bo Li_9_assignsubmission_file/x.dib", ",,")]
    [InlineData("Name\nAnna Lee\nAna García López\n", "Ann Alee.dib|Ana López García.dib", ",")]
    [InlineData("Name,Email\nBo Li,bo.li@example.edu\nBo Li,bo.li2@example.edu\n", "bo.li.dib", ",")]
    [InlineData("Name,Login\nAna García,ana\nAna Xu,axu\n", "ana.dib", ",")]
    [InlineData("Name\nAna García\nAna García López\n", "Ana García.dib", ",")]
    [InlineData(Numbers, "class/Ana García/Bo Li.dib", ",,")]
    [InlineData(Numbers, "Bo Li.dib|20260002.dib", ",,")]
    public void Evidence_that_disagrees_or_fits_two_rows_enters_nothing(string roster, string paths, string marks) => Assert.Equal(marks, Marks(roster, paths));

    [Theory]
    [InlineData(Numbers, "hw_1_20260001_ana.dib|hw_1_20260002_bo.dib", "1,2,")]
    [InlineData(Numbers, "stat301_20260001.dib|stat301_20260002_bli.dib|stat301_1159.dib", "1,2,3")]
    [InlineData(Numbers, "Ana García/final.dib|LI Bo/exercise-9 - Copy.dib|late/cy_wu_v2.dib", "1,2,3")]
    [InlineData("Name,Vorname\nMüller,Jörg\nO'Neil,Mary-Jo\n", "Joerg Mueller.dib|maryjo oneil hw9.dib", "1,2")]
    [InlineData("Name,Surname\nMartin,Martin\n", "Martin Martin.dib", "1")]
    [InlineData("Name,ID\nAna García,20260001.0\n", "20260001.dib", "1")]
    [InlineData("Nom,Prénom\nNguyen,My\nNguyen,An\n", "My Nguyen.dib|an nguyen final.dib", "1,2")]
    [InlineData("Фамилия,Имя\nПетров,Иван\n", "Иван Петров.dib", "1")]
    [InlineData("Sukunimi,Etunimi\nVirtanen,Aino\nKorhonen,Eino\n", "Aino Virtanen.dib", "1,")]
    [InlineData("Name\nStudent 1\nStudent 2\nStudent 12\n", "student01.dib|student12.dib", "1,,2")]
    [InlineData("Name\nAna García\nAna García López\n", "Ana García.dib|Ana García López.dib", "1,2")]
    [InlineData("Name,Email\nBo Li,bo.li@example.edu\nBo Li,bo.li2@example.edu\n", "bo.li2.dib|bo.li@example.edu.dib", "2,1")]
    [InlineData("Name,ID\nAna García,71\nCy Wu,72\nBo Li,73\nBo Li,74\n", "garciaana_71_900_x.dib|wucy_72_901_x.dib|libo_74_902_x.dib", "1,2,,3")]
    [InlineData(Teams, "Ana María García_1_assignsubmission_file/x.dib|Participant_3_assignsubmission_file/x.dib", "1,,2")]
    [InlineData("Name,Anonymous ID\nAna,Ab3xZ\nBo,ab3xz\n", "anon_ab3xz_900_x.dib|LATE_anon_Ab3xZ_901_x.dib", "2,1")]
    public void Students_are_found_however_they_write_their_names(string roster, string paths, string marks) => Assert.Equal(marks, Marks(roster, paths));

    [Theory]
    [InlineData(Teams, "Red_3_assignsubmission_file/x.dib|Blue_1_assignsubmission_file/x.dib", "1,1,2")]
    [InlineData(Teams, "Red-Bo Li_2_assignsubmission_file/x.dib", ",1,")]
    [InlineData(CanvasExport, "red_102_900_x.dib", "1,1,")]
    [InlineData(CanvasExport, "red_103_900_x.dib", ",,")]
    [InlineData("Name,Group\nAna García,1\nBo Li,B\nCy Wu,1\n", "Group 1/final.dib|b.dib", "1,,1")]
    [InlineData("Name,Group project\nAna García,1\nBo Li,1\n", "Group 1/final.dib", ",")]
    public void A_group_gets_its_mark_in_the_row_of_every_member(string roster, string paths, string marks) => Assert.Equal(marks, Marks(roster, paths));

    [Theory]
    [InlineData("Ana García", "1,2,")]
    [InlineData("1159", ",2,1")]
    [InlineData("garcia, ana + Cy Wu 1159", "1,2,1")]
    [InlineData("Bo Li", ",1,")]
    [InlineData("nobody", ",2,")]
    [InlineData("Di Xu", ",2,")]
    public void The_teachers_word_settles_a_doubt(string word, string marks)
    {
        _book.Settled["final"] = word;

        Assert.Equal(marks, Marks(Numbers, "final.dib|Bo Li.dib"));
    }

    [Fact]
    public void A_doubt_names_its_rows_so_that_the_teacher_can_copy_one()
    {
        const string Namesakes = "Name\nBo Li\nBo Li\nTom Lind\n";
        var doubts = _book.Fill(Namesakes, (new("Bo Li"), 1), (Moodle("Tomas Lind", "2"), 2)).Unmatched;
        Assert.Equal([["Bo Li (row 2)", "Bo Li (row 3)"], ["Tom Lind"]], doubts.Select(doubt => doubt.CouldBe));

        _book.Settled["Bo Li"] = doubts[0].CouldBe[1];
        Assert.Equal(",1,", Marks(Namesakes, "Bo Li.dib"));
    }

    private string Marks(string roster, string paths)
    {
        var files = paths.Split('|');
        var marks = Download(files).Students.Select(own => (own.Key, (decimal)Array.IndexOf(files, own.First().File.Path) + 1));
        var rows = _book.Rows(_book.Fill(roster, [.. marks]));
        return string.Join(',', rows.Skip(1).Select(row => Sheet.Cell(row, rows[0].Count - 1)));
    }
}
