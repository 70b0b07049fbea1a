using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;

namespace VRNotebooks;

/// <summary>
/// Any rows of text and numbers under headings, in the forms that a page, a terminal, a spreadsheet and a paper need.
/// Text stays text in each.
/// </summary>
public sealed partial class TextTable
{
    private readonly bool[] numeric;

    /// <summary>
    /// A table whose cells are strings, whole numbers, or doubles, which are shown to 6 digits. A null cell is empty.
    /// </summary>
    public TextTable(IEnumerable<string> headings, IEnumerable<IEnumerable<object?>> rows)
    {
        Headings = [.. headings];
        Rows = [.. rows.Select(row => (IReadOnlyList<string>)[.. row.Select(Cell)])];
        foreach ((int i, IReadOnlyList<string> row) in Rows.Index())
        {
            Require.That(row.Count == Headings.Count, nameof(rows),
                $"Row {i + 1} has {row.Count} cells under {Headings.Count} headings.");
        }

        numeric = [.. Headings.Select((_, j) => IsNumeric(j))];

        bool IsNumeric(int column)
        {
            string[] filled = [.. Rows.Select(row => row[column]).Where(cell => cell.Length > 0)];
            return filled.Length > 0 && Array.TrueForAll(filled, Number().IsMatch);
        }
    }

    /// <summary>The columns' headings.</summary>
    public IReadOnlyList<string> Headings { get; }

    /// <summary>The cells, as they are shown.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Rows { get; }

    /// <summary>A footnote. Every form shows it but the comma-separated one.</summary>
    internal string? Note { get; init; }

    /// <summary>Aligned plain text.</summary>
    public override string ToString()
    {
        int[] widths = [.. Headings.Select((heading, j) => Rows.Select(row => row[j].Length).Append(heading.Length).Max())];
        string[] rule = [.. widths.Select(width => new string('-', width))];
        return Lines([Headings, rule, .. Rows], Padded, "", "  ", "") + (Note is null ? "" : $"\n{Note}");

        string Padded(string cell, int j) => numeric[j] ? cell.PadLeft(widths[j]) : cell.PadRight(widths[j]);
    }

    /// <summary>A bare table element. Cells of numbers have the class "number".</summary>
    public string ToHtml()
    {
        string foot = Note is null
            ? ""
            : $"<tfoot><tr><td colspan=\"{Headings.Count}\">{WebUtility.HtmlEncode(Note)}</td></tr></tfoot>\n";
        return $"<table>\n<thead>{Row([Headings], "th")}</thead>\n<tbody>\n{Row(Rows, "td")}\n</tbody>\n{foot}</table>";

        string Row(IEnumerable<IReadOnlyList<string>> rows, string tag) =>
            Lines(rows, (cell, j) => $"<{tag}{Class(j)}>{WebUtility.HtmlEncode(cell)}</{tag}>", "<tr>", "", "</tr>");

        string Class(int column) => numeric[column] ? " class=\"number\"" : "";
    }

    /// <summary>A Markdown table.</summary>
    public string ToMarkdown()
    {
        string rule = "|" + string.Concat(numeric.Select(right => right ? " ---: |" : " --- |"));
        string foot = Note is null ? "" : $"\n{Escaped(Note)}\n";
        return $"{Row([Headings])}\n{rule}\n{Row(Rows)}\n{foot}";

        static string Row(IEnumerable<IReadOnlyList<string>> rows) =>
            Lines(rows, (cell, _) => Escaped(cell), "| ", " | ", " |");

        static string Escaped(string cell) =>
            Number().IsMatch(cell) ? cell : MarkdownSpecial().Replace(cell.ReplaceLineEndings(" "), @"\$0");
    }

    /// <summary>
    /// Comma-separated values. Text that a spreadsheet would run as a formula starts with an apostrophe.
    /// </summary>
    public string ToCsv() => Lines([Headings, .. Rows], (cell, _) =>
    {
        if (cell is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] && !Number().IsMatch(cell))
            cell = "'" + cell;
        return cell.AsSpan().ContainsAny(",\"\r\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }, "", ",", "") + "\n";

    /// <summary>A LaTeX tabular that needs no package.</summary>
    public string ToLatex()
    {
        string columns = string.Concat(numeric.Select(right => right ? 'r' : 'l'));
        string body = $"\\hline\n{Row([Headings])}\n\\hline\n{Row(Rows)}\n\\hline";
        if (Note is not null)
            body += $"\n\\multicolumn{{{Headings.Count}}}{{l}}{{{Latex(Note)}}} \\\\";
        return $"\\begin{{tabular}}{{{columns}}}\n{body}\n\\end{{tabular}}\n";

        static string Row(IEnumerable<IReadOnlyList<string>> rows) =>
            Lines(rows, (cell, _) => Latex(cell), "", " & ", @" \\");
    }

    private static string Latex(string cell) => Number().IsMatch(cell)
        ? $"${LatexNumber(cell)}$"
        : string.Concat(cell.ReplaceLineEndings(" ").Select(letter => letter switch
        {
            '&' or '%' or '$' or '#' or '_' or '{' or '}' => $"\\{letter}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' or '>' or '|' => $"${letter}$",
            '[' or '*' => $"{{{letter}}}",
            _ => letter.ToString(),
        }));

    /// <summary>A comma between thousands is put in braces, which keep the space after it away.</summary>
    private static string LatexNumber(string cell) => Power().Replace(cell, @" \times 10^{$1}")
        .Replace("inf", @"\infty", StringComparison.Ordinal)
        .Replace("%", @"\%", StringComparison.Ordinal)
        .Replace(",", "{,}", StringComparison.Ordinal)
        .Replace("{,} ", ", ", StringComparison.Ordinal);

    private static string Cell(object? value) => value switch
    {
        double number => Rounded.Significant(number, 6),
        int or long => Rounded.Count(Convert.ToInt64(value, CultureInfo.InvariantCulture)),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Lines(
        IEnumerable<IReadOnlyList<string>> rows,
        Func<string, int, string> cell,
        string before,
        string between,
        string after) =>
        string.Join('\n', rows.Select(row => (before + string.Join(between, row.Select(cell)) + after).TrimEnd(' ')));

    /// <summary>A number, a percentage, or an interval of two numbers.</summary>
    [GeneratedRegex(
        @"\A(?:[-+]?(?:inf|[0-9][0-9,]*(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?)%?"
        + @"|\[-?(?:inf|[0-9.]+(?:e-?[0-9]+)?), -?(?:inf|[0-9.]+(?:e-?[0-9]+)?)\])\z")]
    private static partial Regex Number();

    [GeneratedRegex(@"e\+?(-?[0-9]+)")]
    private static partial Regex Power();

    [GeneratedRegex(@"[\\`*_\[\]<>|$&~]")]
    private static partial Regex MarkdownSpecial();
}
