using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Stills;

namespace VRNotebooks.Cli.Courses;

/// <summary>The generated files that a course keeps under version control: twins, templates and results.</summary>
internal static class TrackedFiles
{
    public static string TwinOf(Notebook notebook) => Path.ChangeExtension(notebook.Name, ".ipynb");

    /// <summary>Brings them up to date, and says which changed. Masters get no twin, since their outputs are answers.</summary>
    public static async Task WriteAsync(CourseRun run, Browser? browser, TextWriter progress, CancellationToken cancel)
    {
        var stills = new StillPictures(browser, progress);
        foreach (var lecture in run.Lectures)
            stills.KeepFrom(run.Course.PathOf(TwinOf(lecture)));
        var twins = await stills.AddToAsync([.. run.Lectures.Select(lecture => Twins.Of(lecture, run))], run.Course.PathOf(Course.Lectures), cancel);

        var files = new FileSet();
        foreach (var notebook in twins.Concat(run.Templates))
            files.Add(TwinOf(notebook), IpynbFormat.Write(notebook));
        foreach (var template in run.Templates)
            files.Add(template.Name, DibFormat.Write(template));
        foreach (var (path, csv) in run.Tables)
            files.Add(path, csv);

        var changed = files.WriteTo(run.Course.Root);
        foreach (var path in changed)
            progress.WriteLine($"  wrote {path}");
        var stale = Unclaimed(run.Course, Course.Results, ".csv", files.Keys);
        foreach (var path in stale)
        {
            File.Delete(run.Course.PathOf(path));
            progress.WriteLine($"  deleted {path}, which no notebook makes");
        }

        // These may be someone's own work, so they stay.
        foreach (var path in Unclaimed(run.Course, Course.Lectures, ".ipynb", files.Keys))
            progress.WriteLine($"  {path} has no .dib, so it is not part of the course");
        foreach (var path in Unclaimed(run.Course, Course.Homework, ".dib", files.Keys))
            progress.WriteLine($"  {path} has no master, so it is not part of the course");
        if (changed.Count + stale.Count == 0)
            progress.WriteLine("The twins, templates and results were up to date.");
    }

    /// <summary>The files of a folder that are not among those made.</summary>
    public static List<string> Unclaimed(Course course, string folder, string extension, IEnumerable<string> made) =>
        [.. course.FilesIn(folder, extension).Except(made, FileSet.SameFile)];
}
