using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Tests.Commands;

public sealed class BuildTests : IDisposable
{
    private const string Lecture = """
        #!markdown
        # First
        #!csharp
        #!import ../setup.dib
        #!csharp
        Console.WriteLine("é");
        Table("pi", "id,estimate\na,3.1416\n")
        """;

    private readonly TinyCourse _course = new() { ["notebooks/lectures/01-first.dib"] = Lecture };

    [Fact]
    public async Task A_build_writes_twins_results_and_sites_and_a_second_one_touches_nothing()
    {
        _course["notebooks/exercises/e.dib"] = "#!markdown\n# E\n![](plan.svg)\n#!markdown\n<!-- ANSWER 1 -->\n<!-- BEGIN SOLUTION -->\n![](key.svg)\n<!-- END SOLUTION -->";
        _course["notebooks/exercises/plan.svg"] = _course["notebooks/exercises/key.svg"] = "<svg/>";
        _course["data/results/gone.csv"] = _course["artifacts/site/gone.html"] = "old";
        _course["artifacts/site/.git/HEAD"] = _course["notebooks/homework/mine.dib"] = "kept";
        Assert.Contains("mine.dib has no master", (await _course.RunAsync("build")).Succeeded());

        Assert.Equal("id,estimate\na,3.1416\n", _course["data/results/pi.csv"]);
        Assert.False(File.Exists(_course.Course.PathOf("data/results/gone.csv")));
        Assert.False(File.Exists(_course.Course.PathOf("artifacts/site/gone.html")));
        Assert.Equal(("kept", "kept"), (_course["artifacts/site/.git/HEAD"], _course["notebooks/homework/mine.dib"]));
        Assert.Equal(new StreamOutput("é\n"), NotebookReader.Read(_course.Course.PathOf("notebooks/lectures/01-first.ipynb")).Cells[2].Outputs[0]);
        Assert.Contains("href=\"01-first.html\"", _course["artifacts/site/index.html"]);

        Assert.Equal(["notebooks/homework/plan.svg"], _course.Course.FilesIn("notebooks/homework", ".svg"));
        Assert.Contains("files/notebooks/homework/plan.svg", _course["artifacts/site/e.html"]);

        var built = _course.Snapshot();
        Assert.Contains("were up to date", (await _course.RunAsync("build")).Succeeded());
        Assert.Equal(built, _course.Snapshot());
    }

    [Fact]
    public async Task Verify_fails_on_a_changed_figure_and_touches_nothing()
    {
        _course["data/results/pi.csv"] = "id,estimate\na,3.1516\n";
        var before = _course.Snapshot();
        var (code, said) = await _course.RunAsync("verify");

        Assert.Equal(1, code);
        Assert.Contains("data/results/pi.csv: row a, estimate: stored 3.1516, now 3.1416", said);
        Assert.Equal(before, _course.Snapshot());
    }

    [Fact]
    public async Task A_failed_build_names_notebook_cell_line_and_cause_and_leaves_every_file_whole()
    {
        _course["notebooks/lectures/01-first.ipynb"] = _course["artifacts/site/index.html"] = "earlier";
        _course["notebooks/lectures/02-second.dib"] = "#!markdown\n# Second\n\n#!csharp\n\nvar a = 1;\nvar b = nothing;\n";
        var before = _course.Snapshot();
        var (code, said) = await _course.RunAsync("build");

        Assert.Equal(1, code);
        Assert.Contains("notebooks/lectures/02-second.dib:7: cell 2, line 2 failed.\n  > var b = nothing;\n  (2,9): error CS0103", said);
        Assert.Equal(before, _course.Snapshot());
    }

    [Theory]
    [InlineData("../escape", "cannot be stored")]
    [InlineData("pi", "Two different tables")]
    [InlineData("PI", "Two different tables")]
    public void A_table_cannot_take_a_name_that_would_overwrite_another_file(string name, string cause) => Assert.Contains(cause, Assert.Throws<FailureException>(
        () => _course.RunOf(TinyCourse.Lecture("a", "1", TinyCourse.Table("pi", "id\n"), TinyCourse.Table(name, "id\nother\n")))).Message);

    [Fact]
    public void Notebooks_are_taken_in_the_order_of_their_numbers_whatever_the_case_of_the_extension()
    {
        _course["notebooks/exercises/exercise-10.dib"] = _course["notebooks/exercises/exercise-2.DIB"] = _course["notebooks/exercises/._exercise-2.dib"] = "1";

        Assert.Equal(["notebooks/exercises/exercise-2.DIB", "notebooks/exercises/exercise-10.dib"], _course.Course.FilesIn("notebooks/exercises", ".dib"));
    }

    public void Dispose() => _course.Dispose();
}
