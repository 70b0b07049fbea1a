using System.ComponentModel;
using System.Diagnostics;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Site;

namespace VRNotebooks.Cli.Courses;

/// <summary>Installs KaTeX with npm, so that the site's maths needs no network. The site works without, so no failure is an error.</summary>
internal static class PageScripts
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly string[] Options =
    [
        "--prefix=.", "--no-save", "--no-package-lock", "--no-bin-links", "--ignore-scripts", "--no-audit", "--no-fund",
        "--no-update-notifier", "--fetch-retries=0", "--fetch-timeout=10000",
    ];

    /// <summary>Does nothing if KaTeX is there already, or if the course has no <c>package.json</c>.</summary>
    public static async Task TryInstallAsync(Course course, CancellationToken cancel)
    {
        if (Katex.Near(course.Root).Folder is not null || !File.Exists(course.PathOf("package.json")))
            return;

        // Only a finished installation is copied in, since half of one would be taken for the whole.
        using var staging = new TemporaryFolder();
        if (await InstallAsync(staging.Path, cancel))
            FileSet.Read(staging.Path).Replace(course.PathOf(Katex.OwnPackages));
    }

    private static async Task<bool> InstallAsync(string folder, CancellationToken cancel)
    {
        // On Windows npm is a batch file.
        string[] npm = OperatingSystem.IsWindows() ? ["cmd.exe", "/c", "npm"] : ["npm"];
        var start = new ProcessStartInfo(npm[0], [.. npm[1..], "install", Katex.Package, .. Options])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        limit.CancelAfter(Patience);
        try
        {
            using var process = Process.Start(start)!;
            using var ending = limit.Token.Register(() => process.Kill(entireProcessTree: true));
            await Task.WhenAll(process.StandardOutput.ReadToEndAsync(cancel), process.StandardError.ReadToEndAsync(cancel));
            await process.WaitForExitAsync(cancel);
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
