using System.Runtime.InteropServices;

namespace VRNotebooks.Editors;

/// <summary>Where VS Code and its relatives keep a user's data. The notebooks' library compiles this file too.</summary>
/// <param name="System">The operating system.</param>
/// <param name="Variable">Reads an environment variable.</param>
internal sealed record EditorFolders(OSPlatform System, Func<string, string?> Variable)
{
    private static readonly (string Folder, string Command, string MacApplication)[] Desktops =
    [
        ("Code", "code", "Visual Studio Code"),
        ("Code - Insiders", "code-insiders", "Visual Studio Code - Insiders"),
        ("Code - OSS", "code-oss", "Code - OSS"),
        ("VSCodium", "codium", "VSCodium"),
        ("VSCodium - Insiders", "codium-insiders", "VSCodium - Insiders"),
    ];

    /// <summary>The far end of SSH, WSL, containers, tunnels and Codespaces.</summary>
    private static readonly string[] Servers =
    [
        ".vscode-server", ".vscode-server-insiders", ".vscode-remote", ".vscodium-server", ".vscodium-server-insiders",
        ".openvscode-server",
    ];

    private static readonly string[] Flatpaks = ["com.visualstudio.code/config/Code", "com.vscodium.codium/config/VSCodium"];

    public static EditorFolders OfThisUser { get; } = new(
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux,
        Environment.GetEnvironmentVariable);

    private bool IsWindows => System == OSPlatform.Windows;

    private string Home => Setting(IsWindows ? "USERPROFILE" : "HOME")
        ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    private string DesktopSettings =>
        IsWindows ? Setting("APPDATA") ?? Path.Combine(Home, "AppData", "Roaming")
        : System == OSPlatform.OSX ? Path.Combine(Home, "Library", "Application Support")
        : Setting("XDG_CONFIG_HOME") ?? Path.Combine(Home, ".config");

    /// <summary>One for each editor that this user has started, or that is installed and waits for its first start.</summary>
    public List<PolyglotStorage> Find()
    {
        var desktops = Desktops
            .Where(editor => Directory.Exists(Path.Combine(DesktopSettings, editor.Folder))
                || IsOnPath(editor.Command) || IsMacApplication(editor.MacApplication))
            .Select(editor => Path.Combine(DesktopSettings, editor.Folder));
        var servers = Servers.Select(server => Path.Combine(Home, server)).Append(Setting("VSCODE_AGENT_FOLDER"))
            .Where(Directory.Exists)
            .Select(server => Path.Combine(server!, "data"));
        var others = OtherPlaces().Where(folder => Directory.Exists(Path.Combine(folder, "User")));
        var folders = desktops.Concat(servers).Concat(others).Select(folder => Path.GetFullPath(folder));
        return [.. folders.Distinct().Select(folder => new PolyglotStorage(folder))];
    }

    private IEnumerable<string> OtherPlaces()
    {
        foreach (string flatpak in Flatpaks)
            yield return Path.Combine(Home, ".var", "app", flatpak);
        yield return Path.Combine(Setting("XDG_DATA_HOME") ?? Path.Combine(Home, ".local", "share"), "code-server");

        // An editor tells its own child processes where its data is, even a portable one or one given --user-data-dir.
        if (Setting("VSCODE_PORTABLE") is { } portable)
            yield return Path.Combine(portable, "user-data");
        if (Setting("VSCODE_CODE_CACHE_PATH") is { } cache)
            yield return Path.GetFullPath(Path.Combine(cache, "..", ".."));
        if (Setting("CODE_SERVER_SESSION_SOCKET") is { } socket)
            yield return Path.GetFullPath(Path.Combine(socket, ".."));
    }

    /// <summary>A remote window and WSL have a <c>code</c> command too, which stands for an editor on another system.</summary>
    private bool IsOnPath(string command) => (Setting("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
        .Where(folder => !folder.Contains("remote-cli", StringComparison.Ordinal))
        .Any(folder => IsWindows
            ? File.Exists(Path.Combine(folder, $"{command}.cmd"))
            : File.Exists(Path.Combine(folder, command)) && !File.Exists(Path.Combine(folder, $"{command}.cmd")));

    private bool IsMacApplication(string name) => System == OSPlatform.OSX
        && new[] { "/", Home }.Any(root => Directory.Exists(Path.Combine(root, "Applications", $"{name}.app")));

    private string? Setting(string name) => Variable(name) is { Length: > 0 } value ? value : null;
}
