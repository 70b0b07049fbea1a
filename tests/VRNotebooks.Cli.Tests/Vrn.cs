using System.Diagnostics;
using VRNotebooks.Cli.Commands;
using VRNotebooks.Cli.Kernels;

namespace VRNotebooks.Cli.Tests;

/// <summary>The command line, as a user meets it.</summary>
internal static class Vrn
{
    /// <summary>Runs a command in this process, and returns its exit code and all that it printed.</summary>
    public static async Task<(int Code, string Said)> RunAsync(params string[] arguments)
    {
        using var said = new StringWriter { NewLine = "\n" };
        var code = await Tool.RunAsync(arguments, said, said, TestContext.Current.CancellationToken);
        return (code, said.ToString());
    }

    /// <summary>A command as a process of its own, for tests that set its environment or send it a signal.</summary>
    public static ProcessStartInfo Command(params string[] arguments) => new(DotNet.Executable, [typeof(Tool).Assembly.Location, .. arguments]);

    /// <summary>Gives a process another home folder, so that it finds none of the user's own editors.</summary>
    public static ProcessStartInfo WithHome(this ProcessStartInfo start, string home)
    {
        var variables = start.Environment;
        variables.TryAdd("DOTNET_CLI_HOME", Environment.GetFolderPath(Environment.SpecialFolder.UserProfile));
        variables["HOME"] = variables["USERPROFILE"] = home;
        if (OperatingSystem.IsWindows())
            variables["APPDATA"] = home;
        foreach (var name in variables.Keys.Where(name => name.Split('_')[0] is "XDG" or "VSCODE" or "CODE").ToList())
            variables.Remove(name);
        return start;
    }

    public static async Task<(int Code, string Said)> FinishAsync(this ProcessStartInfo start)
    {
        var cancel = TestContext.Current.CancellationToken;
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = System.Text.Encoding.UTF8;
        using var process = Process.Start(start)!;
        using var ending = cancel.Register(() => process.Kill(entireProcessTree: true));
        var said = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(cancel), process.StandardError.ReadToEndAsync(cancel));
        await process.WaitForExitAsync(cancel);
        return (process.ExitCode, string.Concat(said));
    }

    /// <summary>Fails with all that the command printed, unless it succeeded.</summary>
    public static string Succeeded(this (int Code, string Said) result)
    {
        Assert.True(result.Code == 0, result.Said);
        return result.Said;
    }
}
