namespace VRNotebooks.Editors;

/// <summary>The folder in which one editor's Polyglot Notebooks extension records the kernel that it installed.</summary>
/// <remarks>
/// The extension looks for that record, a tool manifest, in <c>.config/</c>. If it is not there the extension has the SDK
/// make one, and SDK 10 puts it a level too high. The next start tries again, the SDK refuses to overwrite its file, and
/// the extension fails to activate. A manifest in <c>.config/</c> prevents that, and cures it.
/// Both the tool and the notebooks' library compile this file, since a student has no tool.
/// </remarks>
/// <param name="UserData">The editor's folder of user data, which holds <c>User/</c>.</param>
internal sealed record PolyglotStorage(string UserData)
{
    private const string FileName = "dotnet-tools.json";

    public string Folder => Path.Combine(UserData, "User", "globalStorage", "ms-dotnettools.dotnet-interactive-vscode");

    /// <summary>Where the extension looks.</summary>
    public string Manifest => Path.Combine(Folder, ".config", FileName);

    /// <summary>Where SDK 10 writes.</summary>
    public string StrayManifest => Path.Combine(Folder, FileName);

    public bool HasManifest => File.Exists(Manifest);

    /// <summary>The extension has started once, and its next start will fail.</summary>
    public bool WillFail => !HasManifest && File.Exists(StrayManifest);

    /// <summary>Adds the one file. It never overwrites: if the file is there already, this throws.</summary>
    public void AddManifest(string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Manifest)!);
        string draft = $"{Manifest}.{Path.GetRandomFileName()}";
        try
        {
            File.WriteAllText(draft, text);
            File.Move(draft, Manifest, overwrite: false);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
