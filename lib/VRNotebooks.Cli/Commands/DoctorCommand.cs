using System.CommandLine;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Kernels;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Site;
using VRNotebooks.Cli.Stills;
using VRNotebooks.Editors;

namespace VRNotebooks.Cli.Commands;

internal sealed class DoctorCommand : Command
{
    private const string RunSetup = "Run `vrn setup`.";

    public DoctorCommand()
        : base("doctor", "Check the SDK, the kernel, the library, VS Code and the optional parts, and say how to mend each.")
    {
        var folder = CommonOptions.Course();
        Add(folder);
        SetAction(async (parsed, cancel) =>
        {
            var course = Course.Find(parsed.GetValue(folder));
            var kernel = KernelInstallation.Find();
            Finding[] findings =
            [
                await SdkAsync(course, cancel),
                await KernelAsync(kernel, course, cancel),
                await LibraryAsync(kernel, course, cancel),
                .. Editors(),
                .. Optional(kernel, course).Select(finding => finding with { IsOptional = true }),
            ];
            foreach (var finding in findings)
                parsed.Output().WriteLine(finding.Line);
            return findings.All(finding => finding.IsFine || finding.IsOptional) ? 0 : 1;
        });
    }

    private static async Task<Finding> SdkAsync(Course course, CancellationToken cancel)
    {
        var (found, version) = await DotNet.RunAsync(course.Root, ["--version"], cancel);
        return found && int.TryParse(version.Split('.')[0], out var major) && major >= 10
            ? new("SDK", true, $".NET {version}")
            : new("SDK", false, "No .NET 10 SDK serves this folder. Install it from https://dotnet.microsoft.com/download; the runtime alone is not enough.");
    }

    private static async Task<Finding> KernelAsync(KernelInstallation? kernel, Course course, CancellationToken cancel)
    {
        if (kernel is null)
            return new("Kernel", false, $"dotnet-interactive {KernelInstallation.Version} is not downloaded. {RunSetup}");
        return await TryAsync(kernel, "1 + 1", course.Root, cancel) is { } failure
            ? new("Kernel", false, $"{failure}\nIt needs ASP.NET Core 10, which comes with the SDK. If that is there, delete {kernel.Folder}. {RunSetup}")
            : new("Kernel", true, $"dotnet-interactive {KernelInstallation.Version} runs a cell");
    }

    private static async Task<Finding> LibraryAsync(KernelInstallation? kernel, Course course, CancellationToken cancel)
    {
        if (!CourseSetup.IsCurrent(course))
            return new("Library", false, $"It is {(CourseSetup.HasLibrary(course) ? "older than its source" : "not set up")}. {RunSetup}");
        if (kernel is null)
            return new("Library", false, "It cannot be tried without the kernel.");
        var folder = new[] { Course.Lectures, Course.Exercises, Course.Homework }.Select(course.PathOf).FirstOrDefault(Directory.Exists);
        if (folder is null)
            return new("Library", false, $"There is no {Course.Lectures} folder to load it from. Make one.");
        return await TryAsync(kernel, "#!import ../setup.dib", folder, cancel) is { } failure
            ? new("Library", false, $"{failure}\nDelete {course.PathOf(Course.Library)}, and undo any change to {Course.Setup}. {RunSetup}")
            : new("Library", true, $"{Course.Setup} loads it in {course.Root}");
    }

    /// <summary>An editor in which the extension has never started is no problem yet: its user may prefer Jupyter.</summary>
    private static IEnumerable<Finding> Editors() => EditorFolders.OfThisUser.Find()
        .Select(storage =>
        {
            var (isFine, text) = EditorSetup.State(storage);
            return new Finding("VS Code", isFine, text) { IsOptional = !storage.WillFail && !storage.HasManifest };
        })
        .DefaultIfEmpty(new("VS Code", false, EditorSetup.NoEditor) { IsOptional = true });

    private static Finding[] Optional(KernelInstallation? kernel, Course course)
    {
        var (katex, browser, registration) = (Katex.Near(course.Root), Browser.Find(), JupyterRegistration.Location);
        var isRegistered = kernel is not null && File.Exists(registration) && File.ReadAllText(registration) == JupyterRegistration.Text(kernel);
        return
        [
            new("Jupyter", isRegistered, isRegistered ? registration : "To open the .ipynb files in Jupyter, run `vrn jupyter`."),
            new("Maths", katex.Folder is not null, katex.Description),
            new("Browser", browser is not null, browser?.Executable ?? $"New charts will get no still picture for GitHub. {Browser.Advice}"),
        ];
    }

    /// <summary>Why a cell fails, or null if it runs.</summary>
    private static async Task<string?> TryAsync(KernelInstallation kernel, string code, string folder, CancellationToken cancel)
    {
        try
        {
            using var process = await KernelProcess.StartAsync(kernel.StartInfo(folder), cancel);
            return (await process.RunAsync(new(Cell.CSharp, code), new(TimeSpan.FromMinutes(2)), cancel)).Failure?.Message;
        }
        catch (FailureException error)
        {
            return error.Message;
        }
    }

    private sealed record Finding(string Part, bool IsFine, string Text)
    {
        public bool IsOptional { get; init; }

        public string Line => $"{Status,-9} {Part,-8} {Text.Replace("\n", "\n" + new string(' ', 19))}";

        private string Status => IsFine ? "ok" : IsOptional ? "optional" : "PROBLEM";
    }
}
