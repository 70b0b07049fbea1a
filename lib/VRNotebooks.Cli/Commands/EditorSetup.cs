using System.Text.Json;
using VRNotebooks.Cli.Files;
using VRNotebooks.Editors;

namespace VRNotebooks.Cli.Commands;

/// <summary>What <c>setup</c>, <c>new</c> and <c>doctor</c> do and say about Polyglot Notebooks.</summary>
internal static class EditorSetup
{
    public const string NoEditor = "No VS Code was found. If you install it, run `vrn setup` again before you open a notebook.";

    private const string Failure = "\"Polyglot Notebooks failed to activate\"";

    /// <summary>Gives each editor that lacks it the manifest that <see cref="PolyglotStorage"/> describes.</summary>
    public static void Prepare(EditorFolders editors, TextWriter progress)
    {
        var storages = editors.Find();
        if (storages.Count == 0)
            progress.WriteLine(NoEditor);
        foreach (var storage in storages)
            progress.WriteLine(storage.HasManifest ? State(storage).Text : AddManifest(storage));
    }

    /// <summary>Whether the extension will start every time, and if not, the cure.</summary>
    public static (bool IsFine, string Text) State(PolyglotStorage storage)
    {
        if (storage.WillFail)
            return (false, $"The editor in {storage.UserData} will show {Failure}. Run `vrn setup`, then restart the editor.");
        if (!storage.HasManifest)
            return (false, $"Polyglot Notebooks would start only once in the editor in {storage.UserData}. Run `vrn setup`.");
        return ManifestText(storage.Manifest) is null
            ? (false, $"{storage.Manifest} is damaged, so Polyglot Notebooks cannot start. Delete it, and run `vrn setup`.")
            : (true, $"The editor in {storage.UserData} is ready for Polyglot Notebooks.");
    }

    private static string AddManifest(PolyglotStorage storage)
    {
        var effect = storage.WillFail ? $"cures {Failure}. Restart the editor if it shows that" : $"prevents {Failure}";
        try
        {
            // The extension's own record names the version that it installed, which spares it a second download.
            storage.AddManifest(ManifestText(storage.StrayManifest) ?? Resource.Text("dotnet-tools.json"));
            return $"Added {storage.Manifest}, which {effect}.";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"Warning: {storage.Manifest} could not be added, so the editor may show {Failure}. {error.Message}";
        }
    }

    /// <summary>Null unless the file can be read and is a list of tools.</summary>
    private static string? ManifestText(string path)
    {
        try
        {
            var text = TextFile.Read(path).Text;
            using var manifest = JsonDocument.Parse(text);
            var root = manifest.RootElement;
            return root.ValueKind == JsonValueKind.Object && root.TryGetProperty("tools", out _) ? text : null;
        }
        catch (Exception error) when (error is InputException or JsonException)
        {
            return null;
        }
    }
}
