using System.Text.RegularExpressions;
using VRNotebooks.Cli.Courses;

namespace VRNotebooks.Cli.Tests.RealCourse;

/// <summary>The manual, the API reference and the methods' source, as the students' site has them.</summary>
[Collection(nameof(VerifiedCourse))]
public class ReferenceTests(VerifiedCourse run)
{
    [Theory]
    [InlineData("Antithetic")]
    [InlineData("Control")]
    [InlineData("Importance")]
    [InlineData("Stratified")]
    [InlineData("Conditional")]
    [InlineData("LatinHypercube")]
    [InlineData("Sobol")]
    public void Each_method_has_its_signature_and_an_example(string method)
    {
        var section = Page("api-Estimator.html").Split("<h2 id=").Single(part => part.StartsWith($"\"{method}\"", StringComparison.Ordinal));
        var text = Regex.Replace(section, "<[^>]*>", "");

        Assert.Contains($"Estimator {method}(", text);
        Assert.Matches($@"Example[\s\S]*\.{method}\(", text);
    }

    [Fact]
    public void The_reference_shows_no_internal_type() => Assert.DoesNotContain("Xoshiro", Page("api-index.html"));

    [Fact]
    public void Every_page_of_the_manual_is_on_the_site() => Assert.All(
        VerifiedCourse.Course.FilesIn("docs", ".md"),
        path => Assert.Contains("<h1", Page($"{path.Replace('/', '-')}.html")));

    [Fact]
    public void Every_lecture_leads_to_source() => Assert.All(
        VerifiedCourse.Course.FilesIn(Course.Lectures, ".dib"),
        path => Assert.Matches("href=\"lib-[^\"]*\\.cs\\.html\"", Page(Path.GetFileNameWithoutExtension(path) + ".html")));

    private string Page(string name) => File.ReadAllText(Path.Combine(run.Sites, "site", name));
}
