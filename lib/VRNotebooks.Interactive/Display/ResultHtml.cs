using System.Text;
using System.Text.RegularExpressions;
using static System.Net.WebUtility;

namespace VRNotebooks.Interactive;

/// <summary>Estimates, tables and studies as a cell's output. Warnings are always shown in full.</summary>
internal static partial class ResultHtml
{
    public static string Of(Estimate estimate) =>
        Styled(Card(estimate)) + (estimate.Levels is { } levels ? Of(levels.ToTextTable()) : "");

    public static string Of(Advice advice) => Of(advice.ToTextTable()) + Asset.Fill("code.html", ("code", HtmlEncode(advice.Code)));

    public static string Of(JointEstimate estimates) => Styled(string.Concat(estimates.Select(Card)));

    public static string Of(TextTable table) => Styled(Table(table, table.ToCsv(), name: null, warnings: ""));

    public static string Of(ResultTable table) => Styled(Table(table.ToTextTable(), table.ToCsv(), table.Name, string.Concat(
        from row in table.Rows
        from warning in row.Estimate.Warnings
        where warning.Kind != WarningKind.Note
        group row.Method by warning.ToString() into same
        select Warning(string.Join(", ", same), same.Key))));

    public static string Of(Repetition repetition)
    {
        var runs = repetition.Estimates;
        var table = new TextTable(
            ["Method", "Runs", "Evaluations each", "Mean of the estimates", "Their spread", "Reported std. error"],
            [[runs[0].Method, runs.Count, runs[0].Cost, Rounded.To(repetition.Mean, repetition.Spread / Math.Sqrt(runs.Count)), Rounded.Error(repetition.Spread), Rounded.Error(repetition.ReportedError)]]);
        return Styled(Table(table, table.ToCsv(), name: null, string.Concat(
            from run in runs
            from warning in run.Warnings.DistinctBy(warning => warning.Kind)
            group warning by warning.Kind into same
            select Warning($"In {Rounding.Count(same.Count())} of the runs, such as", same.First().ToString()))));
    }

    // An estimate's text gives its numbers on the first line, and how it was made on the rest.
    private static string Card(Estimate estimate) => Asset.Fill(
        "estimate.html",
        ("value", Rounded.Value(estimate)),
        ("error", Rounded.Error(estimate.StandardError)),
        ("level", Rounded.Significant(100 * estimate.Confidence, 6)),
        ("interval", Rounded.Interval(estimate)),
        ("making", HtmlEncode(string.Join("; ", (estimate with { Warnings = [] }).ToString().Split('\n').Skip(1)))),
        ("warnings", string.Concat(estimate.Warnings.Select(warning => Warning("Warning", warning.ToString())))));

    private static string Table(TextTable shown, string csv, string? name, string warnings) => Asset.Fill(
        "table.html",
        ("table", NegativeExponent().Replace(shown.ToHtml(), "<span>$0</span>")),
        ("gain", GainColumn(shown)),
        ("warnings", warnings),
        ("file", HtmlEncode(name ?? "table")),
        ("result", name is null ? "" : $" data-result=\"{HtmlEncode(name)}\""),
        ("csv", Convert.ToBase64String(Encoding.UTF8.GetBytes(csv))));

    // A browser would break such a number after the minus sign. The style sheet keeps a span on one line.
    [GeneratedRegex(@"-?\d[\d.]*e-\d+")]
    private static partial Regex NegativeExponent();

    // Its place from the right, by which the style sheet keeps it in view in a narrow window.
    private static string GainColumn(TextTable table) => table.Headings switch
    {
        [.., "Gain"] => " data-gain=\"1\"",
        [.., "Gain", _] => " data-gain=\"2\"",
        _ => "",
    };

    private static string Warning(string subject, string message) => Asset.Fill("warning.html", ("subject", HtmlEncode(subject)), ("message", HtmlEncode(message)));

    private static string Styled(string html) => $"{html}<style>{Asset.Read("results.css")}</style>";
}
