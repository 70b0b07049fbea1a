using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Site;

/// <summary>A C# file that a lecture links to, as a page.</summary>
internal static class SourceListing
{
    private const string Methods = "lib/VRNotebooks/Methods/";

    public static Notebook Of(string root, string path)
    {
        var name = Path.GetFileName(path);
        var opening = $"# {System.Net.WebUtility.HtmlEncode(name).Replace("_", "\\_")}\n\nThis is the file `{path}`.";
        if (Companions(root, path) is { Count: > 0 } companions)
            opening += $" The rest of its method is in {string.Join(", ", companions.Select(file => $"[{file}]({file})"))}.";
        var source = TextFile.Read(Path.Combine(root, path)).Text.TrimEnd();
        return new(path, [new(Cell.Markdown, opening), new(Cell.CSharp, source)]);
    }

    /// <summary>The other files of a method that has a folder. No other folder is listed, since it may hold solutions.</summary>
    private static List<string> Companions(string root, string path)
    {
        if (!path.StartsWith(Methods, StringComparison.Ordinal) || !path[Methods.Length..].Contains('/'))
            return [];
        var files = Directory.GetFiles(Path.GetDirectoryName(Path.Combine(root, path))!, "*.cs");
        return [.. files.Select(file => Path.GetFileName(file)).Except([Path.GetFileName(path)]).Order(StringComparer.Ordinal)];
    }
}
