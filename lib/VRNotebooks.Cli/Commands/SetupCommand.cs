using System.CommandLine;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Editors;

namespace VRNotebooks.Cli.Commands;

internal sealed class SetupCommand : Command
{
    public SetupCommand()
        : base("setup", "Make the notebooks ready to open: compile the library, restore the kernel and prepare VS Code.")
    {
        var folder = CommonOptions.Course();
        Add(folder);
        SetAction(async (parsed, cancel) =>
        {
            var course = Course.Find(parsed.GetValue(folder));
            await CourseSetup.EnsureAsync(course, parsed.Output(), cancel);
            EditorSetup.Prepare(EditorFolders.OfThisUser, parsed.Output());
            parsed.Output().WriteLine($"The notebooks in {course.PathOf("notebooks")} are ready to open.");
        });
    }
}
