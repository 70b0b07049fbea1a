using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Notebooks;

/// <summary>The pictures that an .ipynb keeps inside a Markdown cell, whose text calls them <c>attachment:NAME</c>.</summary>
internal static class PastedPictures
{
    /// <summary>Only those that the text still names, so that a picture goes when the solution around it is taken out.</summary>
    public static JsonObject UsedIn(Cell cell) => new(All(cell)
        .Where(file => Addresses(file.Key).Any(address => Whole(address).IsMatch(cell.Source)))
        .Select(file => KeyValuePair.Create(file.Key, file.Value?.DeepClone())));

    /// <summary>The cell's text with each picture in place of its name, for pages and .dib files, which have no attachments.</summary>
    public static string Inlined(Cell cell)
    {
        var text = cell.Source;
        foreach (var (name, forms) in All(cell))
        {
            if (forms is not JsonObject { Count: > 0 } picture || picture.First() is not (var type, JsonValue data))
                continue;
            foreach (var address in Addresses(name))
                text = Whole(address).Replace(text, _ => $"data:{type};base64,{Base64(data.ToString())}");
        }

        return text;
    }

    private static JsonObject All(Cell cell) => cell.Attachments ?? [];

    /// <summary>"a.png" must not be found in "a.png-1".</summary>
    private static Regex Whole(string address) => new(Regex.Escape(address) + @"(?![^\s)""'>])");

    /// <summary>Editors differ in which of a name's characters they escape.</summary>
    private static string[] Addresses(string name)
    {
        var escaped = Uri.EscapeDataString(name);
        string[] spellings = [name, name.Replace(" ", "%20"), escaped, escaped.Replace("%28", "(").Replace("%29", ")")];
        return [.. spellings.Distinct().Select(spelling => $"attachment:{spelling}")];
    }

    /// <summary>A drawing may be stored as its own text.</summary>
    private static string Base64(string data) => data.TrimStart().StartsWith('<')
        ? Convert.ToBase64String(Encoding.UTF8.GetBytes(data))
        : string.Concat(data.Where(letter => !char.IsWhiteSpace(letter)));
}
