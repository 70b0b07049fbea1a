using System.Diagnostics;
using System.Text.Json.Nodes;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Kernels;

/// <summary>The pinned <c>dotnet-interactive</c>, where NuGet keeps it.</summary>
/// <param name="Folder">Its unpacked package. It needs that folder, and <see cref="DotNet.Root"/>.</param>
internal sealed record KernelInstallation(string Folder)
{
    private const string Package = "microsoft.dotnet-interactive";
    private const string Manifest = "dotnet-tools.json";

    public static string Version { get; } = (string)JsonNode.Parse(Resource.Text(Manifest))!["tools"]![Package]!["version"]!;

    /// <summary>What the kernel's environment should hold, however it is started.</summary>
    public static IReadOnlyDictionary<string, string> Settings { get; } = new Dictionary<string, string>
    {
        ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
        ["DOTNET_INTERACTIVE_SKIP_FIRST_TIME_EXPERIENCE"] = "1",

        // The kernel asks for the server collector, whose heap and thread for each core are wasted when kernels run side by side.
        ["DOTNET_gcServer"] = "0",

        // A kernel is ended by force, and would leave its debuggers' pipes in the temporary folder.
        ["DOTNET_EnableDiagnostics"] = "0",
    };

    public string Assembly => Path.Combine(Folder, "tools", "net10.0", "any", "Microsoft.DotNet.Interactive.App.dll");

    /// <summary>The installed kernel, or null if it has not been restored yet.</summary>
    /// <remarks>NuGet writes a package's metadata file last, so that marks a whole download.</remarks>
    public static KernelInstallation? Find() => Places().Select(folder => new KernelInstallation(folder))
        .FirstOrDefault(kernel => File.Exists(kernel.Assembly) && File.Exists(Path.Combine(kernel.Folder, ".nupkg.metadata")));

    /// <summary>The installed kernel, downloaded first if need be.</summary>
    public static async Task<KernelInstallation> RestoreAsync(TextWriter progress, CancellationToken cancel)
    {
        if (Find() is { } installed)
            return installed;

        progress.WriteLine($"Downloading the notebook kernel, dotnet-interactive {Version}...");
        using var folder = new TemporaryFolder();
        var manifest = Path.Combine(folder.Path, Manifest);
        File.WriteAllText(manifest, Resource.Text(Manifest));
        var (_, output) = await DotNet.RunAsync(folder.Path, ["tool", "restore", "--tool-manifest", manifest], cancel);
        return Find() ?? throw new FailureException($"The kernel could not be downloaded; the first run needs the network.\n{output}");
    }

    /// <summary>How to start the kernel in a folder, for <see cref="KernelProcess.StartAsync"/>.</summary>
    public ProcessStartInfo StartInfo(string folder)
    {
        var start = new ProcessStartInfo(DotNet.Executable, [Assembly, "stdio", "--working-dir", folder]) { WorkingDirectory = folder };
        foreach (var (name, value) in Settings)
            start.Environment[name] = value;

        // Tells the set-up cell that no editor is here, so that it leaves the editors' settings alone.
        start.Environment["VRN_HEADLESS"] = "1";
        return start;
    }

    /// <summary>NuGet's usual folder, then wherever the SDK has noted that it put this version, which it will not download twice.</summary>
    private static IEnumerable<string> Places()
    {
        var home = Environment.GetEnvironmentVariable("DOTNET_CLI_HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        yield return Path.Combine(Environment.GetEnvironmentVariable("NUGET_PACKAGES") ?? Path.Combine(home, ".nuget", "packages"), Package, Version);

        var notes = Path.Combine(home, ".dotnet", "toolResolverCache", "1", Package);
        foreach (var note in File.Exists(notes) ? JsonNode.Parse(File.ReadAllText(notes))!.AsArray() : [])
        {
            if ((string?)note?[nameof(Version)] == Version && (string?)note["PathToExecutable"] is { } assembly)
                yield return Path.GetFullPath(Path.Combine(assembly, "..", "..", "..", ".."));
        }
    }
}
