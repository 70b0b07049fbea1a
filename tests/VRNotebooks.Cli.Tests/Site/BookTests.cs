using System.Text;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Site;
using static VRNotebooks.Cli.Tests.TinyCourse;

namespace VRNotebooks.Cli.Tests.Site;

public sealed class BookTests : IDisposable
{
    private readonly TinyCourse _course = new();

    [Fact]
    public void Links_go_to_pages_and_to_copies_and_a_broken_one_is_reported()
    {
        _course["docs/errata.md"] = "# Errata\n[figures](../data/a%20b.csv)";
        _course["data/a b.csv"] = "id";
        var book = BookOf(Prose("a", "[1](b.ipynb#top) [2](../../docs/errata.md) [3](https://example.org/c.dib) [4](absent.csv) [5](../../data)"), Prose("b", "B"));

        Assert.Contains("""<a href="b.html#top">1</a> <a href="docs-errata.md.html">2</a> <a href="https://example.org/c.dib">3</a> <a >4</a> <a >5</a>""", Text(book, "a.html"));
        Assert.Contains("href=\"files/data/a%20b.csv\"", Text(book, "docs-errata.md.html"));
        Assert.Equal("id", Text(book, "files/data/a b.csv"));
        Assert.Equal(["notebooks/lectures/a.dib links to absent.csv, which does not exist."], book.BrokenLinks);
    }

    [Fact]
    public void A_methods_source_is_a_page_that_leads_to_the_rest_of_its_folder_and_no_other_folder_is_opened()
    {
        _course["lib/VRNotebooks/Methods/M/M.cs"] = _course["lib/VRNotebooks/Methods/M/Fit.cs"] = "return a < b;";
        _course["mine/Shown.cs"] = _course["mine/Solution.cs"] = "class A;";
        var book = BookOf(Prose("a", "[1](../../lib/VRNotebooks/Methods/M/M.cs) [2](../../mine/Shown.cs)"));

        Assert.Contains("href=\"lib-VRNotebooks-Methods-M-Fit.cs.html\"", Text(book, "lib-VRNotebooks-Methods-M-M.cs.html"));
        Assert.Contains("<span class=\"keyword\">return</span> a &lt; b;", Text(book, "lib-VRNotebooks-Methods-M-Fit.cs.html"));
        Assert.DoesNotContain("Solution", Text(book, "mine-Shown.cs.html"));
    }

    [Fact]
    public void The_manual_is_in_the_contents_and_brings_its_pages()
    {
        _course["docs/README.md"] = "# Manual\n[Charts](charts.md)";
        _course["docs/charts.md"] = "# Charts\n## Colours";
        var book = BookOf(Prose("a", "A"));

        Assert.Contains("href=\"docs-README.md.html\">Manual</a>", Text(book, "a.html"));
        Assert.Contains("href=\"#colours\"", Text(book, "docs-charts.md.html"));
    }

    [Fact]
    public void Pages_lead_to_the_previous_and_the_next()
    {
        var book = BookOf(Prose("a", "A"), Prose("b c", "B"));

        Assert.Contains("rel=\"prev\" href=\"index.html\"", Text(book, "a.html"));
        Assert.Contains("rel=\"next\" href=\"b%20c.html\"", Text(book, "a.html"));
        Assert.DoesNotContain("rel=\"next\"", Text(book, "b c.html"));
    }

    [Fact]
    public void Code_and_what_it_prints_stay_text() => Assert.DoesNotContain("<i>", Text(
        BookOf(Lecture("a", "\"<i>\"", new StreamOutput("<i>"), new ErrorOutput("<i>"), new DisplayOutput(new Dictionary<string, string> { ["text/plain"] = "<i>" }))), "a.html"));

    [Fact]
    public void A_link_to_a_master_brings_no_solution_into_the_students_site()
    {
        const string Secret = "the-solution";
        _course["notebooks/exercises/e.dib"] = _course["notebooks/exercises/old.dib"] = Secret;
        var run = new CourseRun(
            _course.Course,
            [Prose("a", "[e](../exercises/e.dib) [old](../exercises/old.dib)")],
            [new("notebooks/exercises/e.dib", [new(Cell.Markdown, Secret)])],
            [new("notebooks/homework/e.dib", [new(Cell.Markdown, "A question")])]);
        new CourseSites(run).WriteUnder(_course.Course.PathOf("artifacts"), TextWriter.Null);

        Assert.Contains(Secret, _course["artifacts/site-with-solutions/e.html"]);
        Assert.Contains("A question", _course["artifacts/site/e.html"]);
        Assert.All(FileSet.Read(_course.Course.PathOf("artifacts/site")).Values, bytes => Assert.DoesNotContain(Secret, Encoding.UTF8.GetString(bytes)));
    }

    [Fact]
    public void Students_see_the_outputs_above_the_first_answer_and_none_below_it()
    {
        static Cell Ran(string code, string printed) => new(Cell.CSharp, code) { Outputs = [new StreamOutput(printed)] };
        Notebook master = new("notebooks/exercises/e.dib", [Ran("Draw()", "the-picture"), Ran("x = 7;", ""), Ran("x", "the-answer")]);
        Notebook template = new("notebooks/homework/e.dib", [new(Cell.CSharp, "Draw()"), new(Cell.CSharp, "x = 0;"), new(Cell.CSharp, "x")]);
        new CourseSites(new(_course.Course, [], [master], [template])).WriteUnder(_course.Course.PathOf("artifacts"), TextWriter.Null);

        Assert.Contains("the-picture", _course["artifacts/site/e.html"]);
        Assert.DoesNotContain("the-answer", _course["artifacts/site/e.html"]);
    }

    [Fact]
    public void Without_its_package_KaTeX_comes_from_the_CDN_and_the_user_is_told()
    {
        Assert.Matches("src=\"https://[^\"]+/katex.min.js\"", Text(BookOf(Prose("a", "$x$")), "a.html"));
        Assert.Contains("CDN", new Katex(null).Description);
    }

    public void Dispose() => _course.Dispose();

    private static Notebook Prose(string name, string markdown) => new($"notebooks/lectures/{name}.dib", [new(Cell.Markdown, markdown)]);

    private static string Text(Book book, string path) => Encoding.UTF8.GetString(book.Files[path]);

    private Book BookOf(params Notebook[] lectures) => new(_course.Course.Root, Prose("index", "# Course"), [new("Lectures", lectures)], new(null));
}
