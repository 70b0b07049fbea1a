using VRNotebooks.Cli.Site;

namespace VRNotebooks.Cli.Homework;

/// <summary>A student's text for the teacher's page: formulas typeset, pictures shown, and all else as it was typed.</summary>
internal static class WrittenText
{
    public static string Html(string text, AnswerSheet sheet)
    {
        // One picture, pasted a thousand times, must not fill the page.
        HashSet<string> shown = [];
        return Pictures.Token().Replace(MarkdownRenderer.TextWithMaths(text), token =>
            sheet.Pictures.TryGetValue(token.Value, out var address) && shown.Add(token.Value)
                ? $"<img class=\"handed-in\" alt=\"The student's picture\" src=\"{address}\">"
                : token.Value);
    }
}
