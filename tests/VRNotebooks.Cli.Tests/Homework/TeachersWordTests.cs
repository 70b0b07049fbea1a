using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>What waits for the teacher: doubts in who.csv, held code, and work outside the answer cells.</summary>
public sealed class TeachersWordTests : IDisposable
{
    private const string Roster = "Name,Mark\nAna García,\nTom Lind,\n";

    private readonly Classroom _class = new();

    public void Dispose() => _class.Dispose();

    [Fact]
    public void A_doubt_is_settled_once_and_stays_settled()
    {
        _class.HandIn("Tomas Lind.dib", Specimen.Solved);
        _class.Remark(Roster);
        Assert.Equal(Roster, _class.Result("gradebook.csv"));
        Assert.Equal("submission,student,could be,why\nTomas Lind,,Tom Lind,no row has this name or identifier\n", _class.Result("who.csv"));

        File.WriteAllText(Path.Combine(_class.Results, "who.csv"), "Student;Submission;Asked\r\ntom lind;Tomas Lind;by e-mail\r\n");
        _class.Remark();
        Assert.Contains(_class.Warnings, warning => warning.StartsWith("gradebook.csv is from an earlier run", StringComparison.Ordinal));
        _class.HandIn("Tomas Lind.dib", Specimen.Solved.With("a", "return 0;"));
        _class.Remark(Roster);

        Assert.Equal("Name,Mark\nAna García,\nTom Lind,6.5\n", _class.Result("gradebook.csv"));
        Assert.Equal("submission;student;could be;why;Asked\r\nTomas Lind;tom lind;;;by e-mail\r\n", _class.Result("who.csv"));
    }

    [Theory]
    [InlineData("file,who\nx,Tom Lind\n", "needs columns headed")]
    [InlineData("submission,student\nx,Lind, Tom\n", "row 2 has a cell under no heading")]
    [InlineData("submission,student\nx,Tom Lind\nx,Ana García\n", "row 3: x has two rows")]
    public void A_word_that_cannot_be_understood_stops_the_run_and_is_not_lost(string table, string cause)
    {
        _class.HandIn("x.dib", Specimen.Solved);
        _class.Remark(Roster);
        File.WriteAllText(Path.Combine(_class.Results, "who.csv"), table);

        Assert.Contains(cause, Assert.Throws<InputException>(() => _class.Remark(Roster)).Message);
        Assert.Equal(table, _class.Result("who.csv"));
    }

    [Fact]
    public void Held_code_has_no_mark_until_it_is_allowed_and_leave_ends_with_those_answers()
    {
        _class.HandIn("Ana García.dib", Specimen.Solved.With("a", "File;"));

        Assert.Equal(["Ana García,6.5,7.5,held,,2,4,0.5,,"], _class.Remark(Roster));
        Assert.Equal(Roster, _class.Result("gradebook.csv"));
        Assert.Matches("(?s)File.Exists\\(&lt;path&gt;\\).*--allow &quot;Ana García&quot;", _class.Result("summary.html"));
        Assert.Contains("This mark is not final", _class.Result("feedback/Ana García.html"));
        Assert.Contains("no student is called", Assert.Throws<InputException>(() => _class.Remark(Roster, "Ana")).Message);

        Assert.Equal(["Ana García,7.5,7.5,graded,1,2,4,0.5,,"], _class.Remark(Roster, "ana garcia"));
        Assert.Equal(["Ana García,7.5,7.5,graded,1,2,4,0.5,,"], _class.Remark(Roster));

        _class.HandIn("Ana García.dib", Specimen.Solved.With("a", "File; File;"));
        Assert.Equal(["Ana García,6.5,7.5,held,,2,4,0.5,,"], _class.Remark(Roster));
    }

    [Fact]
    public void A_held_part_that_is_marked_by_hand_is_final()
    {
        _class.HandIn("Ana García.dib", Specimen.Solved.With("a", "File;"));
        _class.Remark(Roster);
        _class.Retype("grades.csv", "held,,", "held,0,");
        _class.Remark(Roster);

        Assert.Equal(["Ana García,6.5,7.5,graded,0,2,4,0.5,,"], _class.Remark(Roster));
        Assert.Contains("Ana García,6.5", _class.Result("gradebook.csv"));
    }

    [Fact]
    public void The_flag_that_the_teacher_pastes_holds_nothing_for_a_shell()
    {
        const string Label = "$(x) `y` %z%";
        _class.HandIn($"{Label}.dib", Specimen.Solved.With("a", "File;"));

        Assert.Equal("--allow \"__x_ _y_ _z_\"", Allowance.Flag(Label));
        Assert.Contains(",graded,", Assert.Single(_class.Remark(null, "__x_ _y_ _z_")));
    }

    [Fact]
    public void Work_outside_the_answer_cells_is_shown_only_beside_a_part_that_earned_nothing()
    {
        var notebook = Specimen.Solved.Editing("ANSWER a", cell => [cell, Specimen.Text("<i>I meant x * x")]);
        _class.HandIn("ana.dib", notebook);
        _class.Remark();
        Assert.DoesNotContain("I meant", _class.Result("summary.html"));

        _class.HandIn("ana.dib", notebook.With("a", "return 0;"));
        _class.Remark();
        Assert.Contains("&lt;i&gt;I meant x * x", _class.Result("summary.html"));
        Assert.Contains("outside the answer cells", Assert.Single(_class.Warnings));
    }

    [Fact]
    public void A_written_mark_alone_does_not_become_the_total_of_a_student_whose_file_is_gone()
    {
        _class.HandIn("Ana García.dib", Specimen.Solved);
        _class.Remark();
        _class.Retype("grades.csv", "0.5,,", "0.5,3,");
        File.Move(Path.Combine(_class.Work, "Ana García.dib"), Path.Combine(_class.Work, "Tom Lind.dib"));
        _class.Remark(Roster);
        _class.Remark(Roster);

        Assert.Equal("Name,Mark\nAna García,\nTom Lind,7.5\n", _class.Result("gradebook.csv"));
    }
}
