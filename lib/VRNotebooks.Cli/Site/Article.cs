using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Site;

/// <summary>A notebook as the body of a page.</summary>
/// <param name="Title">Its first heading, or else its file's name.</param>
/// <param name="Html">Its cells and their outputs.</param>
/// <param name="Sections">Its second-level headings.</param>
/// <param name="Opening">Its first words.</param>
internal sealed partial record Article(Heading Title, string Html, IReadOnlyList<Heading> Sections, string Opening)
{
    private static readonly string[] PictureTypes = ["image/png", "image/jpeg", "image/gif"];

    public bool HasMaths => Html.Contains("class=\"maths ", StringComparison.Ordinal);

    /// <summary>The scripts that its charts load from <c>js/</c> in the notebook's folder.</summary>
    public IEnumerable<string> ChartScripts => ChartScript().Matches(Html).Select(match => $"js/{match.Groups[1]}").Distinct();

    /// <param name="notebook">The cells, with or without outputs.</param>
    /// <param name="resolve">As for <see cref="MarkdownRenderer"/>.</param>
    public static Article Of(Notebook notebook, Func<string, string?> resolve)
    {
        var markdown = new MarkdownRenderer(resolve);
        var html = new StringBuilder();
        foreach (var cell in notebook.Cells)
        {
            if (cell.IsMarkdown)
            {
                html.Append("<div class=\"prose\">\n").Append(markdown.ToHtml(PastedPictures.Inlined(cell))).Append("</div>\n");
                continue;
            }

            html.Append("<div class=\"cell\">\n").Append(Highlighter.ToHtml(cell.Source, cell.Language)).Append('\n');
            foreach (var output in cell.Outputs)
                html.Append("<div class=\"output\">").Append(ToHtml(output, markdown)).Append("</div>\n");
            html.Append("</div>\n");
        }

        var name = Path.GetFileNameWithoutExtension(notebook.Name);
        var title = markdown.Headings.FirstOrDefault(heading => heading.Level == 1) ?? new(1, "", WebUtility.HtmlEncode(name), name);
        return new(title, html.ToString(), [.. markdown.Headings.Where(heading => heading.Level == 2)], markdown.Opening);
    }

    private static string ToHtml(Output output, MarkdownRenderer markdown) => output switch
    {
        StreamOutput stream => Preformatted(stream.Text, stream.IsError ? "warning" : "text"),
        ErrorOutput error => Preformatted(error.Message, "error"),
        DisplayOutput { Html: { } html } => KernelStyle().Replace(html, ""),
        _ => ToHtml(((DisplayOutput)output).Data, markdown),
    };

    private static string ToHtml(IReadOnlyDictionary<string, string> forms, MarkdownRenderer markdown)
    {
        if (forms.TryGetValue("image/svg+xml", out var drawing))
            return drawing;
        if ((forms.GetValueOrDefault("text/markdown") ?? forms.GetValueOrDefault("text/latex")) is { } text)
            return markdown.ToHtml(text);
        if (PictureTypes.FirstOrDefault(forms.ContainsKey) is { } type)
            return $"<img alt=\"\" src=\"data:{type};base64,{WebUtility.HtmlEncode(forms[type])}\">";
        return Preformatted(forms.GetValueOrDefault("text/plain") ?? forms.Values.FirstOrDefault() ?? "", "text");
    }

    private static string Preformatted(string text, string style) => $"<pre class=\"{style}\">\n{WebUtility.HtmlEncode(text.TrimEnd())}</pre>";

    /// <summary>The kernel sends this sheet with every plain value, and its rules would reach every table of the page.</summary>
    [GeneratedRegex(@"<style>\s*\.dni-code-hint[^<]*</style>")]
    private static partial Regex KernelStyle();

    [GeneratedRegex("""data-plotly="(\w[\w.-]*)["]""")]
    private static partial Regex ChartScript();
}
