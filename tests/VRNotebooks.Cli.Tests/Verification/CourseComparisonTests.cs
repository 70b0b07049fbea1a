using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Verification;
using static VRNotebooks.Cli.Tests.TinyCourse;

namespace VRNotebooks.Cli.Tests.Verification;

public sealed class CourseComparisonTests : IDisposable
{
    private const string Csv = "id,method,estimate,standard_error,seed\na,\"plain, n = 10\",3.14159,0.00100,1\nb,tail,1.13e-19,2.50e-22,2\nc,exact,0.5,1.1e-17,3\n";
    private readonly TinyCourse _course = new();

    [Theory]
    [InlineData("3.14159", "3.14158")]
    [InlineData("3.14159", "3.14160")]
    [InlineData("0.00100", "0.000999")]
    [InlineData("1.13e-19", "1.14e-19")]
    [InlineData("1.1e-17", "4.7e-17")]
    public async Task Another_processor_may_round_a_last_digit_the_other_way(string stored, string fresh)
    {
        await StoreAsync(Run(Csv));
        var comparison = new CourseComparison(Run(Csv.Replace(stored, fresh)));

        Assert.Empty(comparison.Differences);
        Assert.EndsWith($"stored {stored}, now {fresh}", Assert.Single(comparison.Roundings));
    }

    [Theory]
    [InlineData("3.14159", "3.14157", "row a, estimate: stored 3.14159, now 3.14157")]
    [InlineData("3.14159", "-3.14159", "row a, estimate: stored 3.14159, now -3.14159")]
    [InlineData("3.14159", "NaN", "row a, estimate: stored 3.14159, now NaN")]
    [InlineData("0.00100", "0", "row a, standard_error: stored 0.00100, now 0")]
    [InlineData("2.50e-22", "3.50e-22", "row b, standard_error: stored 2.50e-22, now 3.50e-22")]
    [InlineData(",2\n", ",3\n", "row b, seed: stored 2, now 3")]
    [InlineData("n = 10", "n = 11", "row a, method: stored \"plain, n = 10\", now \"plain, n = 11\"")]
    [InlineData("c,exact,0.5,1.1e-17,3\n", "", "row c is gone")]
    [InlineData("c,exact", "b,tail,1,1,1\nc,exact", "row b (number 2) is new")]
    [InlineData(",seed", ",n", "the columns were id,method,estimate,standard_error,seed and are now id,method,estimate,standard_error,n")]
    public async Task Anything_more_is_named_by_table_row_and_figure(string stored, string fresh, string difference)
    {
        await StoreAsync(Run(Csv));

        Assert.Equal([$"data/results/t.csv: {difference}"], new CourseComparison(Run(Csv.Replace(stored, fresh))).Differences);
    }

    [Fact]
    public async Task A_last_digit_edited_in_the_stored_table_is_not_taken_for_rounding()
    {
        await StoreAsync(Run(Csv));
        _course["data/results/t.csv"] = Csv.Replace("3.14159", "3.14158");

        Assert.Equal(["data/results/t.csv: row a, estimate: stored 3.14158, now 3.14159"], new CourseComparison(Run(Csv)).Differences);
    }

    [Fact]
    public async Task Line_ends_and_a_byte_order_mark_are_no_difference()
    {
        await StoreAsync(Run(Csv));
        foreach (var path in new[] { "data/results/t.csv", "notebooks/lectures/a.ipynb" })
            _course[path] = "\uFEFF" + _course[path].Replace("\n", "\r\n");

        Assert.Empty(new CourseComparison(Run(Csv)).Differences);
    }

    [Fact]
    public async Task A_twin_or_a_template_that_is_out_of_date_fails()
    {
        CourseRun With(string code, string printed) => new(
            _course.Course, [Lecture("a", code), Lecture("b", "1", new StreamOutput(printed))], [], [new("notebooks/homework/e.dib", [new(Cell.CSharp, code)])]);
        await StoreAsync(With("Run(seed: 1)", "mean 0.5012"));

        Assert.Equal(
            [
                "notebooks/lectures/a.ipynb: it is out of date with its source, from cell 2",
                "notebooks/lectures/b.ipynb: the output of cell 2 moved: stored \"mean 0.5012\", now \"mean 0.4987\"",
                "notebooks/homework/e.ipynb: it is out of date with its source, from cell 1",
                "notebooks/homework/e.dib: it is out of date with its source, from cell 1",
            ],
            new CourseComparison(With("Run(seed: 2)", "mean 0.4987")).Differences);
    }

    [Fact]
    public async Task What_an_editor_adds_when_it_runs_a_twin_is_no_difference()
    {
        Output[] fresh = [new StreamOutput("a\nb\n"), Html("<p>1.5</p><style>new</style>") with { IsValue = true }];
        Output[] saved =
        [
            Html("<div class=\"vrn-setup\">Added a file.</div>"), new StreamOutput("a\r\n"), Html("<div class=\"vrn-progress\">2 s</div>"),
            new StreamOutput("b\r\n"), Html("<p>1.5</p><style>old</style>"),
        ];
        var template = Lecture("e", "1") with { Name = "notebooks/homework/e.dib" };
        var run = new CourseRun(_course.Course, [Lecture("a", "1", fresh)], [], [template]);
        await StoreAsync(run);
        _course["notebooks/lectures/a.ipynb"] = IpynbFormat.Write(Lecture("a", "1", saved));
        _course["notebooks/homework/e.ipynb"] = IpynbFormat.Write(Lecture("e", "1", Html("Not answered yet.")));

        Assert.Empty(new CourseComparison(run).Differences);
    }

    [Fact]
    public async Task A_twin_links_to_twins_and_one_that_links_to_their_sources_is_still_up_to_date()
    {
        const string Links = "[a](b%20c.EXT#top) [b](<./b c.EXT>) <a href=\"b c.EXT\"> [s](../setup.dib) `[c](b%20c.dib)`\n\n[r]: b%20c.EXT";
        var linking = new Notebook("notebooks/lectures/a.dib", [new(Cell.Markdown, Links.Replace("EXT", "dib"))]);
        var run = _course.RunOf(linking, Lecture("b c", "1"));
        await StoreAsync(run);

        Assert.Equal(Links.Replace("EXT", "ipynb"), NotebookReader.Read(_course.Course.PathOf("notebooks/lectures/a.ipynb")).Cells[0].Source);
        Assert.Empty(new CourseComparison(run).Differences);
        _course["notebooks/lectures/a.ipynb"] = IpynbFormat.Write(linking);
        Assert.Empty(new CourseComparison(run).Differences);
    }

    [Fact]
    public void Missing_and_unclaimed_files_fail()
    {
        _course["data/results/old.csv"] = Csv;

        Assert.Equal(
            ["notebooks/lectures/a.ipynb: it is missing", "data/results/t.csv: it is missing", "data/results/old.csv: no notebook makes this table"],
            new CourseComparison(Run(Csv)).Differences);
    }

    public void Dispose() => _course.Dispose();

    private CourseRun Run(string csv) => _course.RunOf(Lecture("a", "1", Table("t", csv)));
}
