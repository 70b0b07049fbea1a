using System.ComponentModel;
using System.Diagnostics;
using VRNotebooks.Cli.Kernels;

namespace VRNotebooks.Cli.Homework;

/// <summary>Bubblewrap, set to show a kernel .NET, the system's libraries and its own folder, and nothing else.</summary>
internal sealed class Sandbox
{
    /// <summary>Where the kernel's folder appears inside.</summary>
    public const string Root = "/course";

    private const string FolderBytes = "268435456";

    private static readonly string[] SystemLibraries =
        ["/usr/lib", "/usr/lib64", "/lib", "/lib64", "/usr/share/icu", "/usr/share/zoneinfo", "/etc/ld.so.cache", "/etc/ssl/openssl.cnf"];

    private readonly string[] _size;

    private Sandbox(string[] size) => _size = size;

    /// <summary>Null unless bubblewrap is installed and allowed to run here; many containers forbid it.</summary>
    public static Sandbox? Find()
    {
        // Bubblewrap before 0.7 cannot limit the size of a folder.
        Sandbox[] forms = [new(["--size", FolderBytes]), new([])];
        return OperatingSystem.IsLinux() ? forms.FirstOrDefault(form => form.Works()) : null;
    }

    /// <param name="command">The program and its arguments.</param>
    /// <param name="visible">Files and folders that it may read, each with the path at which it appears.</param>
    /// <param name="writable">The folder in which it starts. That and /tmp are in memory, and gone afterwards.</param>
    /// <remarks>What is to show within the writable folder is mounted after it.</remarks>
    public ProcessStartInfo Wrap(IEnumerable<string> command, IEnumerable<(string Outside, string Inside)> visible, string writable) => new("bwrap",
    [
        "--unshare-all", "--die-with-parent", "--new-session", "--cap-drop", "ALL", "--proc", "/proc", "--dev", "/dev",
        .. _size, "--tmpfs", "/tmp",
        .. SystemLibraries.Append(DotNet.Root).SelectMany(path => (string[])["--ro-bind-try", path, path]),
        .. ReadOnly(visible.Where(path => !path.Inside.StartsWith($"{writable}/", StringComparison.Ordinal))),
        .. _size, "--tmpfs", writable, "--chdir", writable,
        .. ReadOnly(visible.Where(path => path.Inside.StartsWith($"{writable}/", StringComparison.Ordinal))),
        "--remount-ro", "/proc", "--remount-ro", "/dev", "--remount-ro", "/", "--", .. command,
    ]);

    private static IEnumerable<string> ReadOnly(IEnumerable<(string Outside, string Inside)> paths) =>
        paths.SelectMany(path => (string[])["--ro-bind", path.Outside, path.Inside]);

    private bool Works()
    {
        var start = Wrap([DotNet.Executable, "--list-runtimes"], [], Root);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        try
        {
            using var probe = Process.Start(start)!;
            probe.StandardOutput.ReadToEnd();
            probe.WaitForExit();
            return probe.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
