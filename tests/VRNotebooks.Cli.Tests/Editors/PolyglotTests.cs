using System.Runtime.InteropServices;
using VRNotebooks.Cli.Commands;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Kernels;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Editors;

namespace VRNotebooks.Cli.Tests.Editors;

public sealed class PolyglotTests : IDisposable
{
    private const string Storage = "User/globalStorage/ms-dotnettools.dotnet-interactive-vscode";
    private const string Stray = $".vscode-server/data/{Storage}/dotnet-tools.json";
    private const string Manifest = $".vscode-server/data/{Storage}/.config/dotnet-tools.json";
    private const string Installed = """{"version": 1, "tools": {"microsoft.dotnet-interactive": {"version": "1.0.5"}}}""";

    private readonly TemporaryFolder _home = new();

    [Theory]
    [InlineData("LINUX", "", ".config/Code/x", ".config/Code")]
    [InlineData("LINUX", "XDG_CONFIG_HOME=réglages", "réglages/VSCodium/x", "réglages/VSCodium")]
    [InlineData("LINUX", "", ".vscode-server-insiders/x", ".vscode-server-insiders/data")]
    [InlineData("LINUX", "", ".local/share/code-server/User/x", ".local/share/code-server")]
    [InlineData("LINUX", "", ".var/app/com.visualstudio.code/config/Code/User/x", ".var/app/com.visualstudio.code/config/Code")]
    [InlineData("LINUX", "PATH=bin", "bin/code", ".config/Code")]
    [InlineData("LINUX", "VSCODE_CODE_CACHE_PATH=own/CachedData/1", "own/User/x", "own")]
    [InlineData("OSX", "", "Library/Application Support/Code - Insiders/x", "Library/Application Support/Code - Insiders")]
    [InlineData("OSX", "", "Applications/VSCodium.app/x", "Library/Application Support/VSCodium")]
    [InlineData("WINDOWS", "APPDATA=Roaming", "Roaming/Code/x", "Roaming/Code")]
    [InlineData("WINDOWS", "PATH=bin", "bin/code.cmd", "AppData/Roaming/Code")]
    [InlineData("WINDOWS", "VSCODE_PORTABLE=stick", "stick/user-data/User/x", "stick/user-data")]
    public void Each_editor_is_found_where_its_system_keeps_it(string system, string variable, string sign, string userData)
    {
        Write(sign, "");

        Assert.Contains(new PolyglotStorage(PathOf(userData)), Editors(system, variable).Find());
    }

    [Fact]
    public void With_no_editor_nothing_is_written()
    {
        Write("remote-cli/code", "");

        Assert.Contains("No VS Code", Prepare(Editors("LINUX", "PATH=remote-cli")));
        Assert.Single(Directory.GetFileSystemEntries(_home.Path));
    }

    [Fact]
    public void Before_a_first_start_the_pinned_manifest_is_added()
    {
        Write(".vscode-server/x", "");

        Assert.Contains("prevents", Prepare(Editors()));
        Assert.Contains(KernelInstallation.Version, File.ReadAllText(PathOf(Manifest)));
    }

    [Fact]
    public void After_a_first_start_one_file_is_added_once()
    {
        Write(Stray, Installed);
        Assert.Contains("failed to activate", EditorSetup.State(Editors().Find()[0]).Text);

        Assert.Contains("cures", Prepare(Editors()));
        Assert.DoesNotContain("Added", Prepare(Editors()));
        Assert.Equal([Manifest, Stray], FileSet.PathsUnder(_home.Path));
        Assert.All([Manifest, Stray], path => Assert.Equal(Installed, File.ReadAllText(PathOf(path))));
        Assert.True(EditorSetup.State(Editors().Find()[0]).IsFine);
    }

    [Fact]
    public void A_damaged_manifest_is_named_and_not_overwritten()
    {
        Write(Manifest, "{ cut");

        Assert.Contains("is damaged", Prepare(Editors()));
        Assert.Equal("{ cut", File.ReadAllText(PathOf(Manifest)));
    }

    [Theory]
    [InlineData(true, 1)]
    [InlineData(false, 0)]
    public async Task The_set_up_cell_cures_an_editor_but_never_under_the_tool(bool isInEditor, int lines)
    {
        Write(Stray, Installed);
        var cancel = TestContext.Current.CancellationToken;
        var kernel = await CourseSetup.EnsureAsync(Course.Original, TextWriter.Null, cancel);
        var start = kernel.StartInfo(Course.Original.PathOf(Course.Lectures)).WithHome(_home.Path);
        if (isInEditor)
            start.Environment.Remove("VRN_HEADLESS");

        using var process = await KernelProcess.StartAsync(start, cancel);
        var setup = new Cell(Cell.CSharp, "#!import ../setup.dib");
        var result = await process.RunAsync(setup, new(TimeSpan.FromMinutes(3)), cancel);

        Assert.Null(result.Failure);
        Assert.Equal(lines, result.Outputs.Count);
        Assert.Equal(isInEditor, File.Exists(PathOf(Manifest)));
    }

    public void Dispose() => _home.Dispose();

    private static string Prepare(EditorFolders editors)
    {
        using var said = new StringWriter();
        EditorSetup.Prepare(editors, said);
        return said.ToString();
    }

    private EditorFolders Editors(string system = "LINUX", string variable = "") => new(OSPlatform.Create(system), name =>
        name is "HOME" or "USERPROFILE" ? _home.Path : variable.Split('=') is [var key, var value] && key == name ? PathOf(value) : null);

    private string PathOf(string path) => Path.GetFullPath(Path.Combine(_home.Path, path));

    private void Write(string path, string text) => new FileSet { { path, text } }.WriteTo(_home.Path);
}
