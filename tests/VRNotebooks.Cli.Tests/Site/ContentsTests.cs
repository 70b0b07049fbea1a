using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Tests.Site;

public sealed class ContentsTests : IDisposable
{
    private readonly TinyCourse _course = new();

    [Theory]
    [InlineData(null, "Lectures: a b; Exercises+: e")]
    [InlineData("# Core\r\nlectures/*\r\n\r\n# More\r\nexercises/e.dib\r\nlectures/a.dib", "Core: b; More+: e a")]
    [InlineData("# Core\nlectures/*\n# More\nlectures/gone.dib", "Core: a b; Exercises+: e")]
    [InlineData("# Appendix\nlectures/a.dib\n# Again\nlectures/a.dib", "Lectures: b; Exercises+: e; Appendix: a")]
    public void Every_notebook_is_in_exactly_one_part(string? contents, string expected)
    {
        if (contents is not null)
            _course["notebooks/contents.txt"] = contents;
        Notebook[] lectures = [new("notebooks/lectures/a.dib", []), new("notebooks/lectures/b.dib", [])];
        var parts = new Contents(_course.Course).Arrange(lectures, [new("notebooks/homework/e.dib", [])], suffix: "+");

        Assert.Equal(expected, string.Join("; ",
            from part in parts
            where part.Chapters.Count > 0
            select $"{part.Title}: {string.Join(' ', part.Chapters.Select(chapter => Path.GetFileNameWithoutExtension(chapter.Name)))}"));
    }

    [Fact]
    public void A_file_listed_before_any_title_is_refused()
    {
        _course["notebooks/contents.txt"] = "lectures/a.dib";
        Assert.Contains("must start with the title", Assert.Throws<InputException>(() => new Contents(_course.Course)).Message);
    }

    public void Dispose() => _course.Dispose();
}
