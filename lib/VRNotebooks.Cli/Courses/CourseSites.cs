using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Reference;
using VRNotebooks.Cli.Site;

namespace VRNotebooks.Cli.Courses;

/// <summary>A course's two sites. They go to separate folders, so that publishing the students' cannot leak a solution.</summary>
internal sealed class CourseSites
{
    private const string Introduction = "notebooks/index.md";

    private readonly Katex _katex;
    private readonly Book _students;
    private readonly Book _instructors;

    public CourseSites(CourseRun run)
    {
        var course = run.Course;
        var introduction = course.PathOf(Introduction);
        var opening = File.Exists(introduction) ? TextFile.Read(introduction).Text : $"# {Path.GetFileName(course.Root)}";
        var front = new Notebook(Introduction, [new(Cell.Markdown, opening)]);
        var api = ApiReference.Of(course.PathOf(Course.Library));
        _katex = Katex.Near(course.Root);

        var contents = new Contents(course);
        Notebook[] templates = [.. run.Templates.Zip(run.Masters, WithOpeningOutputs)];
        _students = new(course.Root, front, contents.Arrange(run.Lectures, templates), _katex, api);
        _instructors = new(course.Root, front, contents.Arrange(run.Lectures, run.Masters, ", with solutions"), _katex, api);
    }

    public void WriteUnder(string folder, TextWriter progress)
    {
        _students.Files.Replace(Path.Combine(folder, "site"));
        _instructors.Files.Replace(Path.Combine(folder, "site-with-solutions"));
        foreach (var link in _instructors.BrokenLinks)
            progress.WriteLine($"Warning: {link}");
        progress.WriteLine(_katex.Description);
        progress.WriteLine($"The site is at {Path.Combine(folder, "site", "index.html")}; the instructor's is beside it, in site-with-solutions.");
    }

    /// <summary>Until the first code cell in which a template and its master differ, no solution has run, so the outputs give none away.</summary>
    private static Notebook WithOpeningOutputs(Notebook template, Notebook master)
    {
        var shared = new Queue<Cell>(master.Cells.Where(cell => !cell.IsMarkdown).Zip(template.Cells.Where(cell => !cell.IsMarkdown))
            .TakeWhile(pair => pair.First.Source == pair.Second.Source).Select(pair => pair.First));
        return template with { Cells = [.. template.Cells.Select(cell => !cell.IsMarkdown && shared.TryDequeue(out var ran) ? ran : cell)] };
    }
}
