using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>What the teacher typed follows the student, though the student's label changes.</summary>
public sealed class EarlierResultsTests : IDisposable
{
    private static readonly Notebook Wrong = Specimen.Solved.With("a", "return 0;");

    private readonly Classroom _class = new();

    public void Dispose() => _class.Dispose();

    [Fact]
    public void Rows_that_were_named_after_files_go_to_the_folders_students()
    {
        _class.HandIn("Ana García/final.dib", Specimen.Solved);
        _class.HandIn("Bo Li/exercise-9.dib", Specimen.Template);
        _class.HandIn("Bo Li/exercise-9 - Copy.dib", Wrong);
        _class.HandIn("Cy Wu/exercise-9.dib", Specimen.Solved);
        Restore(EarlierResults.FoldersGrades, EarlierResults.FoldersLedger);
        string[] rows =
        [
            "Ana García,6.5,7.5,graded,1,2,3,0.5,2.5,\"Très bien, Ana\"",
            "Bo Li,6.5,7.5,graded,0,2,4,0.5,1,'- see me",
            "Cy Wu,7.5,7.5,graded,1,2,4,0.5,3,",
            "on paper,3,7.5,absent,1,2,,,3,",
        ];

        Assert.Equal(rows, _class.Remark());
        Assert.Contains("What you typed for final now stands in the row of Ana García.", _class.Warnings);
        Assert.DoesNotContain(_class.Warnings, warning => warning.Contains("have changed"));
        Assert.Equal(rows, _class.Remark());
    }

    [Fact]
    public void Of_two_attempts_that_were_both_marked_by_hand_the_last_counts_and_neither_is_lost()
    {
        _class.HandIn("HW_ana_attempt_2026-10-01-09-00-00_x.dib", Wrong);
        _class.HandIn("HW_ana_attempt_2026-10-01-11-30-00_x.dib", Specimen.Solved);
        Restore(EarlierResults.AttemptsGrades, EarlierResults.AttemptsLedger);
        string[] rows = ["ana,7.5,7.5,graded,1,2,4,0.5,2,", "HW_ana_attempt_2026-10-01-09-00-00_x,0,7.5,absent,,,,,1,"];

        Assert.Equal(rows, _class.Remark("Login,Mark\nana,\n"));
        Assert.Equal("Login,Mark\nana,9.5\n", _class.Result("gradebook.csv"));
        Assert.Equal(rows, _class.Remark());
    }

    [Fact]
    public void A_row_that_stood_for_the_whole_class_goes_to_the_student_whose_answers_it_marked()
    {
        _class.HandIn("hw_1_20260001_ana.dib", Specimen.Solved);
        _class.HandIn("hw_1_20260002_bo.dib", Wrong);
        Restore(EarlierResults.OwnNamesGrades, EarlierResults.OwnNamesLedger);

        Assert.Equal(["hw_1_20260001_ana,7.5,7.5,graded,1,2,4,0.5,,", "hw_1_20260002_bo,6.5,7.5,graded,0,2,4,0.5,2,Good"], _class.Remark());
    }

    [Fact]
    public void A_namesake_who_hands_in_later_takes_nothing_over()
    {
        _class.HandIn("Bo Li_7_assignsubmission_file/x.dib", Specimen.Solved);
        _class.Remark();
        _class.Retype("grades.csv", "0.5,,", "0.5,3,");
        _class.HandIn("Bo Li_6_assignsubmission_file/x.dib", Specimen.Solved);
        Assert.Equal(["Bo Li 6,7.5,7.5,graded,1,2,4,0.5,,", "Bo Li 7,7.5,7.5,graded,1,2,4,0.5,3,"], _class.Remark());

        Directory.Delete(Path.Combine(_class.Work, "Bo Li_6_assignsubmission_file"), recursive: true);
        Assert.Equal(["Bo Li,7.5,7.5,graded,1,2,4,0.5,3,"], _class.Remark());

        Directory.Move(Path.Combine(_class.Work, "Bo Li_7_assignsubmission_file"), Path.Combine(_class.Work, "Bo Li_8_assignsubmission_file"));
        Assert.Equal(["Bo Li,7.5,7.5,graded,1,2,4,0.5,,", "Bo Li (earlier),0,7.5,absent,,,,,3,"], _class.Remark());
    }

    private void Restore(string grades, string ledger) => new FileSet { { "grades.csv", grades }, { "marking.json", ledger } }.WriteTo(_class.Results);
}
