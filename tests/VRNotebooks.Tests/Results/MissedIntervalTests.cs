namespace VRNotebooks.Tests;

public class MissedIntervalTests
{
    private const string Note = "The interval misses the exact value. About 1 in 20 do so by chance.";

    private static readonly ResultRow Covers = new("near", new Estimate(1.01, 0.01, 100), Exact: 1);
    private static readonly ResultRow Misses = new("far", new Estimate(1.03, 0.01, 100), Exact: 1);
    private static readonly ResultRow Deterministic = new("rule", new Estimate(1.03, 0, 100), Exact: 1);

    [Fact]
    public void An_interval_that_misses_is_marked_and_explained_in_every_form_that_is_read()
    {
        ResultTable table = new(Covers, Misses, Deterministic);
        TextTable shown = table.ToTextTable();
        int column = shown.Headings.ToList().IndexOf("Missed");
        Assert.Equal(["", "*", ""], shown.Rows.Select(row => row[column]));

        string[] forms = [table.ToString(), table.ToHtml(), table.ToMarkdown(), table.ToLatex()];
        Assert.All(forms, form => Assert.Contains(Note, form, StringComparison.Ordinal));
    }

    [Fact]
    public void A_table_with_no_miss_has_no_mark()
    {
        ResultTable table = new(Covers, Deterministic, Misses with { Exact = null });
        Assert.DoesNotContain("miss", table.ToString(), StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void The_stored_form_has_the_same_columns_with_a_miss_and_without()
    {
        string[] lines = new ResultTable(Misses).ToCsv().TrimEnd('\n').Split('\n');
        Assert.Equal(2, lines.Length);
        Assert.Equal(new ResultTable(Covers).ToCsv().Split('\n')[0], lines[0]);
    }
}
