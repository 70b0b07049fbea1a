using PuppeteerSharp;

namespace VRNotebooks.Cli.Stills;

/// <summary>A Chromium, Chrome or Edge that is already installed. None is ever downloaded.</summary>
internal sealed record Browser(string Executable)
{
    public const string Variable = "VRN_BROWSER";
    public const string Advice = $"Install Chrome, Edge or Chromium, or set {Variable} to the path of one.";

    private static readonly string[] Commands = ["chromium", "chromium-browser", "google-chrome", "microsoft-edge"];
    private static readonly string[] MacApplications = ["Google Chrome", "Microsoft Edge", "Chromium"];
    private static readonly string[] WindowsPrograms = [@"Google\Chrome\Application\chrome.exe", @"Microsoft\Edge\Application\msedge.exe"];

    private static readonly Environment.SpecialFolder[] WindowsFolders =
        [Environment.SpecialFolder.ProgramFiles, Environment.SpecialFolder.ProgramFilesX86, Environment.SpecialFolder.LocalApplicationData];

    /// <summary>The one that <see cref="Variable"/> names, if it is set; otherwise the first in the usual places.</summary>
    public static Browser? Find() => Candidates().Where(File.Exists).Select(path => new Browser(path)).FirstOrDefault();

    /// <summary>Starts it with no window, a new profile, and no way to reach another machine by name.</summary>
    public Task<IBrowser> LaunchAsync() => Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = Executable,
        Timeout = 120_000,
        Args =
        [
            "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--no-proxy-server", "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",

            // Chromium refuses to start as root with its sandbox on.
            .. OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });

    private static IEnumerable<string> Candidates()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } chosen)
            return [chosen];
        if (OperatingSystem.IsWindows())
            return WindowsPrograms.SelectMany(program => WindowsFolders.Select(folder => Path.Combine(Environment.GetFolderPath(folder), program)));
        if (OperatingSystem.IsMacOS())
        {
            string[] roots = ["", Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)];
            return MacApplications.SelectMany(name => roots.Select(root => $"{root}/Applications/{name}.app/Contents/MacOS/{name}"));
        }

        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return Commands.SelectMany(command => folders.Select(folder => Path.Combine(folder, command)));
    }
}
