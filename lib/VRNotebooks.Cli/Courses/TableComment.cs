using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Courses;

/// <summary>A line of Markdown that no reader sees, <c>&lt;!-- TABLE name id id --&gt;</c>, which names the next table of estimates.</summary>
/// <param name="Name">What the course stores the table as.</param>
/// <param name="Ids">None, or one for each row. A dash keeps the row's own.</param>
internal sealed partial record TableComment(string Name, IReadOnlyList<string> Ids)
{
    /// <summary>The comment that ends a Markdown cell, if one does.</summary>
    public static TableComment? In(string markdown) =>
        Comment().Match(markdown).Groups["word"].Captures.Select(word => word.Value).ToArray() is [var name, .. var ids] ? new(name, ids) : null;

    /// <summary>Why the comment does not fit a table's CSV, or the lack of one; null if it fits.</summary>
    public string? FaultWith(string? csv)
    {
        if (csv is null)
            return $"the comment names the table \"{Name}\", but no table of estimates is shown before the next text.";
        var rows = Row().Count(csv) - 1;
        if (Ids.Count > 0 && Ids.Count != rows)
            return $"the table \"{Name}\" has {Wording.Count(rows, "row")}, and its comment has {Wording.Count(Ids.Count, "id")}. Give one for each row, or - to keep its own.";
        var twice = Row().Matches(WithIds(csv)).Skip(1).GroupBy(row => row.Groups["id"].Value).FirstOrDefault(same => same.Count() > 1);
        return twice is null ? null : $"two rows of the table \"{Name}\" are called {twice.Key}. Give them different labels, or ids in the comment.";
    }

    /// <summary>The CSV with the comment's ids in its first column.</summary>
    public string WithIds(string csv) => string.Concat(Row().Matches(csv).Select((row, line) =>
        Ids.ElementAtOrDefault(line - 1) is { } id and not "-" ? Quoted(id) + row.Groups["rest"].Value : row.Value));

    private static string Quoted(string id) => id.AsSpan().ContainsAny(",\"") ? $"\"{id.Replace("\"", "\"\"")}\"" : id;

    [GeneratedRegex(@"<!--\s*TABLE(?:\s+(?<word>(?:(?!-->)\S)+))+\s*-->\s*\z")]
    private static partial Regex Comment();

    [GeneratedRegex("""(?<id>(?:"[^"]*"|[^,"\n])*)(?<rest>,(?:"[^"]*"|[^"\n])*\n?)""")]
    private static partial Regex Row();
}
