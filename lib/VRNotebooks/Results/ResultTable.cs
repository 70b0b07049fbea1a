using System.Globalization;
using System.Text.RegularExpressions;

namespace VRNotebooks;

/// <summary>One estimate in a table.</summary>
/// <param name="Method">Its label.</param>
/// <param name="Estimate">The estimate.</param>
/// <param name="Exact">The true value, if it is known.</param>
/// <param name="Id">What names the row in a stored table; the label by default.</param>
public sealed record ResultRow(string Method, Estimate Estimate, double? Exact = null, string? Id = null)
{
    /// <summary>What names the row in a stored table.</summary>
    public string Id { get; init; } = Id ?? Method;

    /// <summary>
    /// How many times less variance, at equal cost, than the table's first row with the same exact value. The table
    /// sets it; it is null where either error is 0 or not to be believed.
    /// </summary>
    public double? Gain { get; internal init; }
}

/// <summary>Estimates side by side, with their errors and their gains at equal cost.</summary>
public sealed partial class ResultTable
{
    /// <summary>
    /// A table of any estimates, of one problem or of several. Rows with the same exact value count as one problem.
    /// </summary>
    public ResultTable(params IEnumerable<ResultRow> rows)
    {
        ResultRow[] all = [.. rows];
        Require.That(all.Length > 0, nameof(rows), $"A table needs at least one row.");
        Rows = [.. all.Select(row => row with { Gain = Gain(Baseline(row), row.Estimate) })];

        Estimate Baseline(ResultRow row) => all.First(first => Nullable.Equals(first.Exact, row.Exact)).Estimate;
    }

    /// <summary>The rows.</summary>
    public IReadOnlyList<ResultRow> Rows { get; }

    /// <summary>The name under which the course stores the table, if it does.</summary>
    public string? Name { get; private init; }

    /// <summary>The table under a name, so that building the course stores it as data/results/NAME.csv.</summary>
    public ResultTable Named(string name)
    {
        Require.That(FileName().IsMatch(name), nameof(name),
            $"A table's name becomes a file's, so it may hold only letters, digits, - and _; \"{name}\" does not.");
        string? twice = Rows.GroupBy(row => row.Id).FirstOrDefault(group => group.Count() > 1)?.Key;
        Require.That(twice is null, nameof(name),
            $"Two rows are called \"{twice}\", and a stored table tells its rows apart by that. "
            + $"Give them different labels, or use WithIds.");
        return new(Rows) { Name = name };
    }

    /// <summary>The table with an id for each row, in order. A null keeps the row's own.</summary>
    public ResultTable WithIds(params string?[] ids)
    {
        Require.That(ids.Length == Rows.Count, nameof(ids),
            $"The table has {Rows.Count} rows but there are {ids.Length} ids. Give one for each row.");
        ResultTable table = new(Rows.Select((row, i) => row with { Id = ids[i] ?? row.Id }));
        return Name is null ? table : table.Named(Name);
    }

    /// <summary>
    /// The table as it is shown. A column with nothing to say is left out. An interval that misses the exact value is
    /// marked, with a note.
    /// </summary>
    public TextTable ToTextTable()
    {
        int problems = Rows.DistinctBy(row => row.Exact).Count();
        bool hasGains = problems < Rows.Count;
        bool hasErrors = Rows.Any(row => row.Estimate.StandardError > 0);
        bool hasOneLevel = Rows.DistinctBy(row => row.Estimate.Confidence).Count() == 1;
        string level = Rounded.Significant(100 * Rows[0].Estimate.Confidence, 6);
        string interval = hasOneLevel ? level + "% interval" : "Interval";
        return Tabulate(keepEmpty: false, NoteOnMisses(),
            ("Method", row => row.Method),
            ("Estimate", row => Known(row, Rounded.Value(row.Estimate))),
            ("Std. error", StandardError),
            (interval, row => row.Estimate.HalfWidth > 0 ? Rounded.Interval(row.Estimate) : ""),
            ("Exact", row => row.Exact is { } exact ? Rounded.To(exact, LeastError(problems == 1 ? Rows : [row])) : ""),
            ("Missed", row => Misses(row) ? "*" : ""),
            ("Error", Error),
            ("Evaluations", row => Known(row, Rounded.Count(row.Estimate.Cost))),
            ("Gain", row => hasGains && row.Gain is { } gain ? Rounded.Significant(gain, 3) : ""),
            ("Warnings", Warnings));

        string StandardError(ResultRow row) =>
            row.Estimate.HalfWidth > 0 || hasErrors ? Known(row, Rounded.Error(row.Estimate.StandardError)) : "";

        static double LeastError(IEnumerable<ResultRow> rows) =>
            rows.Select(row => row.Estimate.StandardError).Where(error => error > 0).DefaultIfEmpty().Min();
    }

    /// <summary>Aligned plain text, with the warnings in full below it.</summary>
    public override string ToString() => ToTextTable() + string.Concat(
        from row in Rows
        from warning in row.Estimate.Warnings
        where warning.Kind != WarningKind.Note
        select $"\n{row.Method}: {warning}");

    /// <summary>A bare HTML table element.</summary>
    public string ToHtml() => ToTextTable().ToHtml();

    /// <summary>A Markdown table.</summary>
    public string ToMarkdown() => ToTextTable().ToMarkdown();

    /// <summary>A LaTeX tabular.</summary>
    public string ToLatex() => ToTextTable().ToLatex();

    /// <summary>
    /// Comma-separated values with fixed columns. Errors have three digits, and estimates reach the third.
    /// </summary>
    public string ToCsv() => Tabulate(keepEmpty: true, note: null,
        ("id", row => row.Id),
        ("method", row => row.Method),
        ("estimate", row => Known(row, Fine(row, row.Estimate.Value))),
        ("standard_error", row => Known(row, Rounded.Digits(row.Estimate.StandardError, 3))),
        ("evaluations", row => row.Estimate.Evaluations.ToString(CultureInfo.InvariantCulture)),
        ("seed", row => row.Estimate.Seed.ToString(CultureInfo.InvariantCulture)),
        ("warnings", Warnings),
        ("lower", row => Known(row, Fine(row, row.Estimate.Lower))),
        ("upper", row => Known(row, Fine(row, row.Estimate.Upper))),
        ("pilot_evaluations", row => row.Estimate.PilotEvaluations.ToString(CultureInfo.InvariantCulture)),
        ("exact", row => row.Exact is { } exact ? Rounded.Significant(exact, 12) : ""),
        ("gain", row => row.Gain is { } gain ? Rounded.Significant(gain, 3) : "")).ToCsv();

    private static double? Gain(Estimate baseline, Estimate estimate) => IsMeasured(baseline) && IsMeasured(estimate)
        ? Math.Pow(baseline.StandardError / estimate.StandardError, 2) * baseline.Cost / estimate.Cost : null;

    private static bool IsMeasured(Estimate estimate) =>
        estimate.StandardError > 1e-14 * Math.Abs(estimate.Value)
        && estimate.Cost > 0
        && !estimate.Warnings.Any(warning => warning.Kind is WarningKind.InfiniteVariance or WarningKind.DegenerateWeights);

    private static string Fine(ResultRow row, double value) => Rounded.To(value, Rounded.Precision(row.Estimate) / 10);

    private static string Known(ResultRow row, string text) => double.IsNaN(row.Estimate.Value) ? "" : text;

    /// <summary>An error in the last digits of a double differs between processors, and is shown as 0.</summary>
    private static string Error(ResultRow row) => row.Estimate.Value - row.Exact is { } error && !double.IsNaN(error)
        ? Math.Abs(error) < 1e-14 * Math.Abs(row.Estimate.Value) ? "0" : Rounded.Error(error) : "";

    private static string Warnings(ResultRow row) =>
        string.Join("; ", row.Estimate.Warnings.Select(warning => warning.Label));

    /// <summary>A deterministic result has no interval to miss with, and an error in the last digits is none.</summary>
    private static bool Misses(ResultRow row) =>
        row is { Exact: { } exact, Estimate: { HalfWidth: > 0 } estimate }
        && !estimate.Covers(exact)
        && Math.Abs(estimate.Value - exact) >= 1e-14 * Math.Abs(exact);

    private string? NoteOnMisses()
    {
        double[] levels = [.. Rows.Where(Misses).Select(row => row.Estimate.Confidence).Distinct()];
        if (levels.Length == 0)
            return null;

        string share = levels is [var level] ? $"About 1 in {Rounded.Significant(1 / (1 - level), 2)}" : "Some";
        return $"* The interval misses the exact value. {share} do so by chance.";
    }

    private TextTable Tabulate(
        bool keepEmpty, string? note, params (string Heading, Func<ResultRow, string> Cell)[] columns)
    {
        var shown = columns.Where(column => keepEmpty || Rows.Any(row => column.Cell(row).Length > 0)).ToArray();
        IEnumerable<IEnumerable<string>> cells = Rows.Select(row => shown.Select(column => column.Cell(row)));
        return new(shown.Select(column => column.Heading), cells) { Note = note };
    }

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_-]{0,99}\z")]
    private static partial Regex FileName();
}
