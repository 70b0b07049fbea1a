using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace VRNotebooks.Cli.Kernels;

/// <summary>The .NET installation that runs this tool.</summary>
internal static class DotNet
{
    /// <summary>The installation's folder, three above <c>shared/Microsoft.NETCore.App/VERSION</c>.</summary>
    public static string Root { get; } = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));

    public static string Executable { get; } = Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");

    /// <summary>Runs <c>dotnet</c> to its end, or ends it with its children when cancelled.</summary>
    public static async Task<(bool Succeeded, string Output)> RunAsync(string folder, IEnumerable<string> arguments, CancellationToken cancel)
    {
        var start = new ProcessStartInfo(Executable, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment = { ["DOTNET_NOLOGO"] = "1", ["DOTNET_CLI_UI_LANGUAGE"] = "en" },
        };

        // `dotnet run` and `dotnet test` leave these behind, and they would tie the child to the parent's SDK.
        foreach (var inherited in start.Environment.Keys.Where(key => key.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase)).ToList())
            start.Environment.Remove(inherited);

        using var process = Process.Start(start)!;
        using var ending = cancel.Register(() => process.Kill(entireProcessTree: true));
        var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(cancel), process.StandardError.ReadToEndAsync(cancel));
        await process.WaitForExitAsync(cancel);
        cancel.ThrowIfCancellationRequested();
        return (process.ExitCode == 0, string.Concat(output).Trim());
    }
}
