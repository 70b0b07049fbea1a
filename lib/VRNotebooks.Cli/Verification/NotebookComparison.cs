using System.Text.RegularExpressions;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Stills;

namespace VRNotebooks.Cli.Verification;

/// <summary>Says how a stored twin or template differs from what a build would write now.</summary>
internal static partial class NotebookComparison
{
    public static IEnumerable<string> Differences(Notebook stored, Notebook fresh)
    {
        if (SourceDifference(stored, fresh) is { } outOfDate)
            return [outOfDate];
        return
            from index in Enumerable.Range(0, fresh.Cells.Count)
            let difference = Figures.FirstDifference(Shown(stored.Cells[index]), Shown(fresh.Cells[index]), scale: 1)
            where difference is not null
            select $"the output of cell {index + 1} moved: stored \"{difference.Value.Stored}\", now \"{difference.Value.Fresh}\"";
    }

    /// <summary>Null if the two have the same cells, whatever their outputs.</summary>
    public static string? SourceDifference(Notebook stored, Notebook fresh)
    {
        var same = stored.Cells.Zip(fresh.Cells)
            .TakeWhile(pair => pair.First.Language == pair.Second.Language && pair.First.Source == pair.Second.Source)
            .Count();
        return same < Math.Max(stored.Cells.Count, fresh.Cells.Count) ? $"it is out of date with its source, from cell {same + 1}" : null;
    }

    /// <summary>What a cell says, however an editor cut its text into outputs and whichever line ends it used.</summary>
    private static string Shown(Cell cell) => string.Concat(cell.Outputs.Select(Shown)).Replace("\r\n", "\n").TrimEnd();

    /// <summary>Still pictures differ between machines, and digits cannot be compared in base 64, so both are left out.</summary>
    private static string Shown(Output output) => output switch
    {
        _ when StoredChart.From(output) is { } chart => chart.Figure + "\n",
        DisplayOutput display when display.IsPassing || IsForTheEditor(display) => "",
        DisplayOutput display => string.Concat(display.Data
            .OrderBy(form => form.Key, StringComparer.Ordinal)
            .Select(form => DownloadOrStyle().Replace(form.Value, "") + "\n")),
        StreamOutput stream => stream.Text,
        _ => ((ErrorOutput)output).Message + "\n",
    };

    /// <summary>The set-up cell has outputs that only an editor gets: the library's own, and in Jupyter the kernel's.</summary>
    private static bool IsForTheEditor(DisplayOutput display) =>
        display.Html is { } html && (html.StartsWith("<div class=\"vrn-setup\"", StringComparison.Ordinal)
            || html.Contains("id='dotnet-interactive-this-cell-", StringComparison.Ordinal));

    [GeneratedRegex("(?<=href=\"data:)[^\"]*|<style>[^<]*</style>")]
    private static partial Regex DownloadOrStyle();
}
