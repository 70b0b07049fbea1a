using System.CommandLine;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;
using VRNotebooks.Cli.Stills;

namespace VRNotebooks.Cli.Commands;

internal sealed class BuildCommand : Command
{
    public BuildCommand()
        : base("build", "Run every notebook; refresh the .ipynb twins, the homework templates and data/results; write the site.")
    {
        var (folder, timeout) = (CommonOptions.Course(), CommonOptions.Timeout());
        Add(folder);
        Add(timeout);
        SetAction(async (parsed, cancel) =>
        {
            var progress = parsed.Output();
            var run = await CourseRunner.RunAsync(Course.Find(parsed.GetValue(folder)), parsed.Limits(timeout), progress, cancel);
            CopyTemplatesFiles(run, progress);
            await PageScripts.TryInstallAsync(run.Course, cancel);
            var sites = new CourseSites(run);
            await TrackedFiles.WriteAsync(run, Browser.Find(), progress, cancel);
            sites.WriteUnder(run.Course.PathOf("artifacts"), progress);
        });
    }

    /// <summary>A template is in another folder than its master, and needs the same figures and data beside it.</summary>
    private static void CopyTemplatesFiles(CourseRun run, TextWriter progress)
    {
        var beside = new FileSet();
        foreach (var master in run.Masters)
        {
            var files = new ExerciseFiles(new Master(master with { Name = run.Course.PathOf(master.Name) }));
            foreach (var (path, bytes) in files.ForStudents.Where(file => file.Key.StartsWith($"{Course.Homework}/", StringComparison.Ordinal)))
                beside[path] = bytes;
        }

        foreach (var path in beside.WriteTo(run.Course.Root))
            progress.WriteLine($"  wrote {path}");
    }
}
