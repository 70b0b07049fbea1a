using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using Microsoft.DotNet.Interactive.Formatting;

namespace VRNotebooks.Interactive;

/// <summary>Tells the kernel how to show numbers and the library's results.</summary>
internal static class Formatters
{
    private const int MostStrata = 50;

    public static void Register()
    {
        // The last digits of a double differ between processors, and a stored notebook must not.
        Formatter.Register<double>(number => number.ToString("G10", CultureInfo.InvariantCulture));
        foreach (Type type in new[] { typeof(double), typeof(int), typeof(long), typeof(bool), typeof(IEnumerable<double>), typeof(ITuple) })
            Formatter.SetPreferredMimeTypesFor(type, PlainTextFormatter.MimeType);

        // The kernel would list their properties, and walk the whole of a formula; each says it better in its own words.
        foreach (Type type in typeof(Estimate).Assembly.ExportedTypes.Where(type => type.GetMethod(nameof(ToString), [])?.DeclaringType == type))
        {
            Formatter.Register(type, (object value, TextWriter writer) => writer.Write(value.ToString()));
            Formatter.Register(type, (object value, TextWriter writer) => writer.Write(WebUtility.HtmlEncode(value.ToString())), HtmlFormatter.MimeType);
            Formatter.SetPreferredMimeTypesFor(type, PlainTextFormatter.MimeType);
        }

        Register<Estimate>(ResultHtml.Of);
        Register<Advice>(ResultHtml.Of);
        Register<JointEstimate>(ResultHtml.Of);
        Register<ResultTable>(ResultHtml.Of);
        Register<TextTable>(ResultHtml.Of);
        Register<EstimateSeries>(series => ResultHtml.Of(series.ToTextTable()));
        Register<LevelTable>(levels => ResultHtml.Of(levels.ToTextTable()));
        Register<Repetition>(ResultHtml.Of);
        Register<IReadOnlyList<Stratum>>(strata => ResultHtml.Of(StrataTable(strata)), strata => StrataTable(strata).ToString());
    }

    /// <summary>Shows a type as HTML, with plain text for front ends that show none.</summary>
    public static void Register<T>(Func<T, string> html, Func<T, string>? text = null)
        where T : class
    {
        Formatter.Register(html, HtmlFormatter.MimeType);
        Formatter.Register(text ?? (value => $"{value}"), PlainTextFormatter.MimeType);
        Formatter.SetPreferredMimeTypesFor(typeof(T), HtmlFormatter.MimeType, PlainTextFormatter.MimeType);
    }

    private static TextTable StrataTable(IReadOnlyList<Stratum> strata) => new(
        ["Stratum", "Probability", "Draws", "Mean", "Std. deviation"],
        strata.Take(MostStrata).Select((stratum, i) => new object?[] { i + 1, stratum.Probability, stratum.Draws, Rounding.Text(stratum.Mean, 4), Rounding.Text(stratum.Deviation) })
            .Concat(strata.Count > MostStrata ? [[$"{Rounding.Count(strata.Count - MostStrata)} more", null, null, null, null]] : []));
}
