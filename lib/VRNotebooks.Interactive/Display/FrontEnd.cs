using System.Net;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;
using VRNotebooks.Editors;

namespace VRNotebooks.Interactive;

/// <summary>What the set-up cell does for the program that shows the notebook.</summary>
internal static class FrontEnd
{
    /// <summary>The tool sets this for every kernel that it starts, to build, run or grade.</summary>
    private static bool IsHeadless => Environment.GetEnvironmentVariable("VRN_HEADLESS") is not null;

    public static bool IsJupyter => Environment.GetCommandLineArgs().Contains("jupyter");

    public static void Prepare()
    {
        bool isBesideNotebook = PlotlyScript.WriteUnder(Directory.GetCurrentDirectory());
        if (IsHeadless || KernelInvocationContext.Current is not { } cell)
            return;

        // A page exported from Jupyter leaves js/ behind. VS Code drops a collapsed output, so there the file comes first.
        if (IsJupyter || !isBesideNotebook)
            cell.DisplayAs(PlotlyScript.AsOutput(), HtmlFormatter.MimeType);
        foreach (string message in MendPolyglot(EditorFolders.OfThisUser))
            cell.DisplayAs(Asset.Fill("repair.html", ("message", WebUtility.HtmlEncode(message))), HtmlFormatter.MimeType);
    }

    /// <summary>Cures each editor whose next start would fail, and gives a line for each.</summary>
    public static List<string> MendPolyglot(EditorFolders editors) =>
        [.. editors.Find().Where(storage => storage.WillFail).Select(Mend).OfType<string>()];

    private static string? Mend(PolyglotStorage storage)
    {
        try
        {
            storage.AddManifest(File.ReadAllText(storage.StrayManifest));
            return $"So that Polyglot Notebooks also starts next time, one file was added: {storage.Manifest}";
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another notebook's kernel may have just done it.
            return storage.HasManifest
                ? null
                : $"Polyglot Notebooks will fail at its next start unless you copy {storage.StrayManifest} to {storage.Manifest}";
        }
    }
}
