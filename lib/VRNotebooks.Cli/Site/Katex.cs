using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Site;

/// <summary>The typesetter of the pages' maths: its npm package where that is installed, and otherwise its CDN.</summary>
/// <param name="Folder">The package's <c>dist</c> folder, or null.</param>
internal sealed partial record Katex(string? Folder)
{
    /// <summary>Where in a course the build installs it, apart from any packages of the user's own.</summary>
    public const string OwnPackages = "artifacts/npm";

    private static readonly string Version = (string)JsonNode.Parse(Resource.Text("package.json"))!["dependencies"]!["katex"]!;

    /// <summary>What to ask npm for.</summary>
    public static string Package => $"katex@{Version}";

    /// <summary>Which of the two it is, for the user.</summary>
    public string Description => Folder is null
        ? "Maths is typeset by KaTeX from its CDN, so it needs the network. With npm installed and online, `vrn build` keeps a copy."
        : "Maths is typeset by the installed KaTeX, with no network.";

    /// <summary>Looks where npm or the build would put it, from a folder and then from the tool's own.</summary>
    public static Katex Near(string folder) => new(Folders.AtAndAbove(folder).Concat(Folders.AtAndAbove(AppContext.BaseDirectory))
        .SelectMany(above => new[] { above, Path.Combine(above, OwnPackages) })
        .Select(above => Path.Combine(above, "node_modules", "katex", "dist"))
        .FirstOrDefault(dist => File.Exists(Path.Combine(dist, "katex.min.js"))));

    public string StyleAddress(PlaceFile place) => Folder is null ? Cdn("katex.min.css") : place("katex.min.css", StyleWithFonts);

    public string ScriptAddress(PlaceFile place) =>
        Folder is null ? Cdn("katex.min.js") : place("katex.min.js", () => File.ReadAllBytes(Path.Combine(Folder, "katex.min.js")));

    private static string Cdn(string file) => $"https://cdn.jsdelivr.net/npm/katex@{Version}/dist/{file}";

    /// <summary>Each font comes in three formats, of which today's browsers need the first.</summary>
    private byte[] StyleWithFonts() => System.Text.Encoding.UTF8.GetBytes(FontSources().Replace(
        File.ReadAllText(Path.Combine(Folder!, "katex.min.css")),
        font => $"src:url({Page.Inline(font.Groups[1].Value, () => File.ReadAllBytes(Path.Combine(Folder!, font.Groups[1].Value)))})"));

    [GeneratedRegex(@"src:url\((fonts/[\w-]+\.woff2)\)[^;}]*")]
    private static partial Regex FontSources();
}
