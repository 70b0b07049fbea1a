using System.CommandLine;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Editors;

namespace VRNotebooks.Cli.Commands;

internal sealed class NewCommand : Command
{
    private const string Source = "lib/VRNotebooks";

    private static readonly string[] CopiedFolders = ["notebooks", "data", "docs"];
    private static readonly string[] CopiedFiles = ["environment.md", "THIRD-PARTY-NOTICES.md"];

    private static readonly (string Path, string Resource)[] Settings =
    [
        ("README.md", "course.md"), (".gitignore", ".gitignore"), (".gitattributes", ".gitattributes"),
        (".vscode/extensions.json", "extensions.json"), ("package.json", "package.json"),
    ];

    public NewCommand()
        : base("new", "Start your own copy of the course, to edit and build.")
    {
        var folder = new Argument<string>("DIR") { Description = "A new or empty folder." };
        Add(folder);
        SetAction(async (parsed, cancel) =>
        {
            var target = parsed.GetRequiredValue(folder);
            Folders.RequireEmpty(target);
            FilesOf(Course.Original).WriteTo(target);
            await CourseSetup.EnsureAsync(new(Path.GetFullPath(target)), parsed.Output(), cancel);
            EditorSetup.Prepare(EditorFolders.OfThisUser, parsed.Output());
            parsed.Output().WriteLine($"Your course is in {Path.GetFullPath(target)}. Open that folder in VS Code, or run `vrn build` in it.");
        });
    }

    private static FileSet FilesOf(Course original)
    {
        var files = new FileSet();
        IEnumerable<string> Under(string folder) => FileSet.PathsUnder(original.PathOf(folder))
            .Select(path => $"{folder}/{path}")
            .Where(path => !path.Contains("/js/", StringComparison.Ordinal) && !path.Contains("/.", StringComparison.Ordinal));

        // The source is there to be read, since the lectures link to it. Its project file stays behind.
        var source = Under(Source).Where(path => path.EndsWith(".cs", StringComparison.Ordinal));
        foreach (var path in CopiedFolders.SelectMany(Under).Concat(source).Concat(CopiedFiles))
            files[path] = File.ReadAllBytes(original.PathOf(path));
        foreach (var (path, resource) in Settings)
            files.Add(path, Resource.Text(resource));
        return files;
    }
}
