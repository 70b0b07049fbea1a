using System.Xml.Linq;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Site;
using static System.Net.WebUtility;

namespace VRNotebooks.Cli.Reference;

/// <summary>Turns a part of an XML comment, such as its summary, into HTML.</summary>
/// <param name="mention">The HTML for a <c>cref</c>.</param>
internal sealed class CommentHtml(Func<string, string> mention)
{
    public string Of(XElement? part) => part is null ? "" : string.Concat(part.Nodes().Select(OfNode)).Trim();

    /// <summary>The compiler indents a comment's lines to suit its XML file.</summary>
    private static string Unindented(string code)
    {
        var lines = code.ReplaceLineEndings("\n").TrimEnd().Split('\n').SkipWhile(string.IsNullOrWhiteSpace).ToList();
        var indent = lines.Where(line => line.Trim().Length > 0).Select(line => line.Length - line.TrimStart().Length).DefaultIfEmpty().Min();
        return string.Join('\n', lines.Select(line => line[Math.Min(indent, line.Length)..]));
    }

    private string OfNode(XNode node) => node switch
    {
        XText text => HtmlEncode(text.Value),
        XElement element => OfElement(element),
        _ => "",
    };

    private string OfElement(XElement element) => element.Name.LocalName switch
    {
        "code" => Highlighter.ToHtml(Unindented(element.Value), Cell.CSharp),
        "c" => $"<code>{Of(element)}</code>",
        "para" => $"<p>{Of(element)}</p>",
        "list" => $"<ul>{Of(element)}</ul>",
        "item" => $"<li>{Of(element)}</li>",
        "br" => "<br>",
        _ when element.Attribute("cref") is { } target => mention(target.Value),
        _ when (element.Attribute("name") ?? element.Attribute("langword")) is { } word => $"<code>{HtmlEncode(word.Value)}</code>",
        _ => Of(element),
    };
}
