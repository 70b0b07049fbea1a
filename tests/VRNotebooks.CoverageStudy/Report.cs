using VRNotebooks.Tests;
using static System.FormattableString;

namespace VRNotebooks.CoverageStudy;

/// <summary>The study's cells summed up in Markdown tables.</summary>
internal sealed class Report(IReadOnlyList<StudyCell> cells)
{
    // The most unwarned misses that a cell may have in its 1,000 seeds.
    private const int MostMisses = 75;

    public override string ToString()
    {
        HashSet<string> heldOut = [.. StudyModels.HeldOut.Select(model => model.Name)];
        HashSet<string> smooth =
        [
            .. StudyModels.Development.Concat(StudyModels.HeldOut)
                .Where(model => model.IsSmoothAndBounded)
                .Select(model => model.Name),
        ];
        StudyCell[] means = [.. cells.Where(cell => cell.Kind == StudyRow.Means)];
        string[] tables =
        [
            Table("Kind", cells, cell => cell.Kind),
            Table("Models", means, cell => heldOut.Contains(cell.Model) ? "held out" : "development"),
            Table("Models", means, cell => smooth.Contains(cell.Model) ? "smooth and bounded" : "the others"),
            Table("n", means, cell => Invariant($"{cell.N:N0}")),
            Table("Method", means, cell => cell.Method),
            Table("Model", cells, cell => cell.Model),
            .. cells.Where(cell => cell.Missed > MostMisses).Select(cell => $"Too many misses: {cell}"),
        ];
        return string.Join('\n', tables);
    }

    private static string Percent(double runs) => Invariant($"{100 * runs / StudyCell.Seeds:F1}%");

    private static object[] Row(IGrouping<string, StudyCell> group) =>
    [
        group.Key,
        group.Count(),
        Percent(group.Average(cell => cell.Missed)),
        Percent(group.Max(cell => cell.Missed)),
        group.Count(cell => cell.Missed > MostMisses),
        group.Count(cell => cell.StudentMissed > MostMisses),
        Percent(group.Average(cell => cell.Warned)),
    ];

    private static string Table(string heading, IEnumerable<StudyCell> some, Func<StudyCell, string> key) => new TextTable(
        [heading, "Cells", "Missed", "Worst cell", "Over 7.5%", "Over with Student's", "Warned"],
        some.GroupBy(key).Select(Row)).ToMarkdown();
}
