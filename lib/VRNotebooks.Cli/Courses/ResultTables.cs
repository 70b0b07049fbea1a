using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Courses;

/// <summary>Finds the named tables in notebooks' outputs, where each table has a link to its own CSV.</summary>
/// <remarks>The name is the link's <c>data-result</c>, or comes from a <see cref="TableComment"/> in the text above.</remarks>
internal static partial class ResultTables
{
    /// <summary>The text of each table's CSV, by the path at which a course stores it.</summary>
    public static SortedDictionary<string, string> In(IEnumerable<Notebook> notebooks) =>
        Collect(notebooks.SelectMany(notebook => Named(notebook, isFresh: true)));

    /// <summary>The same for stored twins, in which an editor may have cleared or changed any output.</summary>
    public static SortedDictionary<string, string> InTwins(IEnumerable<Notebook> twins) => Collect(twins.SelectMany(twin => Named(twin, isFresh: false)));

    private static SortedDictionary<string, string> Collect(IEnumerable<(string Place, string Name, string Csv)> named)
    {
        var tables = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var first = new Dictionary<string, (string Place, string Name, string Csv)>(StringComparer.OrdinalIgnoreCase);
        foreach (var (place, name, csv) in named)
        {
            if (!FileName().IsMatch(name))
                throw new FailureException($"{place}: the table \"{name}\" cannot be stored. Name it with letters, digits, '-', '_' and '.'.");
            if (first.TryAdd(name, (place, name, csv)))
                tables[$"{Course.Results}/{name}.csv"] = csv;
            else if (first[name].Csv != csv || first[name].Name != name)
                throw new FailureException($"Two different tables are named \"{name}\": in {first[name].Place} and in {place}. Rename one.");
        }

        return tables;
    }

    private static IEnumerable<(string Place, string Name, string Csv)> Named(Notebook notebook, bool isFresh)
    {
        foreach (var (index, cell) in notebook.Cells.Index())
        {
            var place = $"{notebook.Name}, cell {index + 1}";
            foreach (var (name, csv) in Links(cell).Where(link => link.Name is not null))
                yield return (place, name!, csv);
            if (!cell.IsMarkdown || TableComment.In(cell.Source) is not { } comment)
                continue;

            var below = notebook.Cells.Skip(index + 1).TakeWhile(next => !next.IsMarkdown).SelectMany(Links);
            var table = below.Select(link => link.Csv).FirstOrDefault(csv => csv.StartsWith("id,", StringComparison.Ordinal));
            if (comment.FaultWith(table) is not { } fault)
                yield return (place, comment.Name, comment.WithIds(table!));
            else if (isFresh)
                throw new FailureException($"{place}: {fault}");
        }
    }

    private static IEnumerable<(string? Name, string Csv)> Links(Cell cell) =>
        from output in cell.Outputs.OfType<DisplayOutput>()
        from link in Link().Matches(output.Html ?? "")
        select (link.Groups["name"].Success ? WebUtility.HtmlDecode(link.Groups["name"].Value) : null,
            Encoding.UTF8.GetString(Convert.FromBase64String(link.Groups["csv"].Value)).TrimStart('\uFEFF').Replace("\r\n", "\n"));

    [GeneratedRegex("""<a(?:(?=[^>]*\sdata-result="(?<name>[^"]*)")|)[^>]*\shref="data:text/csv[^,"]*;base64,(?<csv>(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)""")]
    private static partial Regex Link();

    [GeneratedRegex(@"\A\w[\w.-]*\z")]
    private static partial Regex FileName();
}
