using System.Text.RegularExpressions;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Stills;

/// <summary>An output that is a chart: a <c>vrn-chart</c> div with a paragraph, which a script replaces by the figure beside it.</summary>
internal sealed partial class StoredChart
{
    private const string Png = "image/png";

    private readonly DisplayOutput _output;
    private readonly Match _parts;

    private StoredChart(DisplayOutput output, Match parts) => (_output, _parts) = (output, parts);

    /// <summary>The JSON that decides what the chart looks like.</summary>
    public string Figure => _parts.Groups["figure"].Value;

    /// <summary>The path of plotly.js from the notebook's folder.</summary>
    public string Script => $"js/{_parts.Groups["script"]}";

    /// <summary>A PNG in base 64, if the chart has one. It is taken from the paragraph, which editors leave as it is.</summary>
    public string? Still => Picture().Match(_parts.Groups["fallback"].Value) is { Success: true } picture ? picture.Value : null;

    public static StoredChart? From(Output output) =>
        output is DisplayOutput { Html: { } html } display && Parts().Match(html) is { Success: true } parts ? new(display, parts) : null;

    public static IEnumerable<StoredChart> In(Notebook notebook) => notebook.Cells.SelectMany(cell => cell.Outputs).Select(From).OfType<StoredChart>();

    /// <summary>
    /// The picture goes in twice. A viewer that strips scripts still prefers HTML to any other form, so it needs the picture
    /// in the paragraph; one that refuses HTML needs it as a form of its own.
    /// </summary>
    public DisplayOutput WithStill(string png) => _output with
    {
        Data = new Dictionary<string, string>(_output.Data)
        {
            ["text/html"] = _output.Html!.Insert(
                _parts.Groups["fallback"].Index, $"<img alt=\"{_parts.Groups["title"]}\" style=\"display:block;max-width:100%\" src=\"data:{Png};base64,{png}\">"),
            [Png] = png,
        },
    };

    [GeneratedRegex("""
        \A<div\ class="vrn-chart"(?=[^>]*\ aria-label="(?<title>[^"]*)")[^>]*\ data-plotly="(?<script>\w[\w.-]*)"[^>]*>
        <p>(?<fallback>.*?)</p><script\ type="application/json">(?<figure>[^<]*)</script>
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.Singleline)]
    private static partial Regex Parts();

    [GeneratedRegex($"(?<=src=\"data:{Png};base64,)[^\"]+")]
    private static partial Regex Picture();
}
