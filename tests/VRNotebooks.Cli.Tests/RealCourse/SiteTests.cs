using System.Collections.Concurrent;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Site;
using VRNotebooks.Cli.Stills;

namespace VRNotebooks.Cli.Tests.RealCourse;

/// <summary>The site in a real browser, from disk, as narrow as a phone, with every outside request refused.</summary>
[Collection(nameof(VerifiedCourse))]
public class SiteTests(VerifiedCourse run)
{
    [Theory]
    [InlineData("site", "*.html")]
    [InlineData("site-with-solutions", "exercise-*.html")]
    public async Task Every_page_draws_its_charts_typesets_its_maths_and_has_no_broken_link(string site, string pattern)
    {
        Assert.True(Directory.Exists(Path.Combine(run.Sites, site)), run.Verification.Said);
        Assert.DoesNotContain("which does not exist", run.Verification.Said);
        var (faults, charts) = (new List<string>(), 0);
        foreach (var path in Directory.GetFiles(Path.Combine(run.Sites, site), pattern))
        {
            var found = await InspectAsync(path);
            faults.AddRange(found.Faults.Select(fault => $"{Path.GetFileName(path)}: {fault}"));
            charts += found.Charts;
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        Assert.True(charts > 0, "The site has no charts.");
    }

    [Fact]
    public async Task An_exported_page_needs_no_other_file()
    {
        var course = VerifiedCourse.Course;
        var twin = NotebookReader.Read(course.PathOf(course.FilesIn(Course.Lectures, ".ipynb")[0]));
        var found = await InspectAloneAsync(twin with { Cells = [new(Cell.Markdown, "$x^2$"), .. twin.Cells.Where(cell => !cell.IsMarkdown)] });

        Assert.Empty(found.Faults);
        Assert.InRange(found.Charts, 1, StoredChart.In(twin).Count());
    }

    [Fact]
    public void The_front_page_sets_the_core_apart_from_the_further_lectures_and_the_appendix()
    {
        var parts = File.ReadAllText(Path.Combine(run.Sites, "site", "index.html")).Split("<h2>")[1..];

        Assert.Equal(
            ["Core lectures", "Core exercises", "Further lectures", "Further exercises", "Appendix", "Reference"],
            parts.Select(part => part.Split('<')[0]));
        Assert.Equal([7, 7], parts[..2].Select(part => part.AsSpan().Count("<li>")));
        Assert.Contains("11-published-tables.html", parts[4]);
    }

    [Theory]
    [InlineData("$x^2$", 1)]
    [InlineData("No formula", 0)]
    public async Task A_page_that_cannot_typeset_its_maths_says_so(string text, int notices)
    {
        var page = Page.Alone(new("a.dib", [new(Cell.Markdown, text)]), ".", new(null)) with { Maths = null };
        await using var tab = await run.NewTabAsync();
        await tab.SetContentAsync(page.ToHtml(Page.Inline));

        Assert.Equal(notices, await tab.EvaluateExpressionAsync<int>("document.querySelectorAll('main > .notice').length"));
    }

    [Fact]
    public async Task The_inspection_itself_sees_each_kind_of_fault()
    {
        var found = await InspectAloneAsync(new("bad.dib", [new(Cell.Markdown, @"$\frac{1$ $\nosuch$ $ \alpha$ [a](absent.html) [b](#nowhere) ![](https://example.invalid/a.png)")]));

        Assert.Equal(
            ["TeX in the prose", "bad formula", "bad formula", "broken link", "broken link", "missing picture", "request failed"],
            found.Faults.Select(fault => fault.Split(':')[0]).Order(StringComparer.Ordinal));
    }

    private static bool Leads(string address)
    {
        var link = new Uri(address);
        return File.Exists(link.LocalPath)
            && (link.Fragment.Length < 2 || File.ReadAllText(link.LocalPath).Contains($"id=\"{Uri.UnescapeDataString(link.Fragment[1..])}\"", StringComparison.Ordinal));
    }

    private async Task<Inspection> InspectAloneAsync(Notebook notebook)
    {
        using var folder = new TemporaryFolder();
        var (path, lectures) = (Path.Combine(folder.Path, "page.html"), VerifiedCourse.Course.PathOf(Course.Lectures));
        File.WriteAllText(path, Page.Alone(notebook, lectures, Katex.Near(lectures)).ToHtml(Page.Inline));
        return await InspectAsync(path);
    }

    private async Task<Inspection> InspectAsync(string path)
    {
        Prerequisite.Require(Katex.Near(VerifiedCourse.Course.Root).Folder is not null, "KaTeX is not installed: run `npm install`.");
        await using var tab = await run.NewTabAsync();
        var faults = new ConcurrentQueue<string>();
        tab.PageError += (_, error) => faults.Enqueue($"script error: {error.Message}");
        tab.RequestFailed += (_, failed) => faults.Enqueue($"request failed: {failed.Request.Url}");
        await tab.SetOfflineModeAsync(true);
        await tab.SetViewportAsync(new() { Width = 390, Height = 800 });
        await tab.GoToAsync(new Uri(path).AbsoluteUri, timeout: 120_000);

        var found = await tab.EvaluateFunctionAsync<Inspection>(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "RealCourse", "inspect-page.js")));

        // The browser may ask for one address twice: while it looks ahead, and again when it gets there.
        return found with { Faults = [.. found.Faults, .. faults.Distinct(), .. found.Links.Distinct().Where(link => !Leads(link)).Select(link => $"broken link: {link}")] };
    }

    private sealed record Inspection(int Charts, string[] Faults, string[] Links);
}
