using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive.Formatting;
using Plotly.NET;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Interactive.Tests;

public partial class OutputTests
{
    private const string Markup = "</script><b>&{{title}}";

    public OutputTests()
    {
        Formatters.Register();
        ChartOutput.DrawOffline();
    }

    [Fact]
    public void An_estimate_shows_its_rounded_numbers_and_its_warnings()
    {
        string html = (new Estimate(3.14159, 0.0123, 1000) { Method = "mine", Warnings = [new(WarningKind.FewHits, "n < 5 hits")] }).ToDisplayString("text/html");

        Assert.All(
            [">3.142<", "standard error 0.012", "95% interval [3.117, 3.166]", "mine, 1,000 evaluations", "n &lt; 5 hits"],
            part => Assert.Contains(part, html, StringComparison.Ordinal));
    }

    [Fact]
    public void A_table_offers_its_csv_and_only_a_named_one_is_a_stored_result()
    {
        ResultTable table = Compare(100, 1, 0.5, ("plain", Mean(Uniform())));
        string html = table.Named("01-mean").ToDisplayString("text/html");

        Assert.Contains("download=\"01-mean.csv\" data-result=\"01-mean\"", html, StringComparison.Ordinal);
        Assert.Equal(table.ToCsv(), Encoding.UTF8.GetString(Convert.FromBase64String(Csv().Match(html).Groups[1].Value)));
        Assert.DoesNotContain("data-result", table.ToDisplayString("text/html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Tables_and_repetitions_spell_out_their_warnings()
    {
        Estimator never = Mean(Normal() > 9);
        string table = Compare(100, 1, null, (Markup, never)).ToDisplayString("text/html");

        Assert.Contains(never.Run(100, 1, cancellation: TestContext.Current.CancellationToken).Warnings[0].Message, table, StringComparison.Ordinal);
        Assert.DoesNotContain(Markup, table, StringComparison.Ordinal);
        Assert.Contains("In 20 of the runs", never.Repeat(20, 100, 1).ToDisplayString("text/html"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_small_number_is_not_broken_at_its_exponent()
    {
        string html = new TextTable(["Interval"], [["[-1.9e-10, 7e-6]"]]).ToDisplayString("text/html");

        Assert.Contains("[<span>-1.9e-10</span>, <span>7e-6</span>]", html, StringComparison.Ordinal);
    }

    [Fact]
    public void Numbers_and_formulas_are_plain_text()
    {
        RandomVariable formula = Exp(Normal());

        Assert.Equal("0.3333333333", (1.0 / 3).ToDisplayString());
        Assert.Equal(formula.ToString(), formula.ToDisplayString());
        Assert.All([typeof(double), typeof(double[]), typeof(RandomVariable)], type => Assert.Equal(["text/plain"], Formatter.GetPreferredMimeTypesFor(type)));
    }

    [Fact]
    public void A_long_list_of_strata_is_cut_short()
    {
        RandomVariable u = Uniform();
        var strata = Mean(u).Stratified(u, 1000).Run(2000, 1, cancellation: TestContext.Current.CancellationToken).Strata;

        Assert.Contains("950 more", strata.ToDisplayString("text/html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Text_in_a_chart_stays_text()
    {
        GenericChart chart = Charts.Bars((Markup, 1)).Titled(Markup);
        string html = chart.ToDisplayString("text/html");

        Assert.DoesNotContain("<b>", html, StringComparison.Ordinal);
        Assert.Equal("&lt;/script&gt;&lt;b&gt;&amp;{{title}}", (string)JsonNode.Parse(FigureJson().Match(html).Groups[1].Value)!["layout"]!["title"]!["text"]!);
        Assert.Equal($"Chart: {Markup}.", chart.ToDisplayString());
    }

    [Fact]
    public void A_users_own_chart_gets_the_theme_and_cannot_end_its_script()
    {
        string html = Plotly.NET.CSharp.Chart.Point<int, int, string>([1], [2], Name: Markup).ToDisplayString("text/html");
        JsonNode figure = JsonNode.Parse(FigureJson().Match(html).Groups[1].Value)!;

        Assert.Equal(Markup, (string)figure["data"]![0]!["name"]!);
        Assert.Equal(Palette.Plain.Colour, (string)figure["layout"]!["template"]!["layout"]!["colorway"]![0]!);
    }

    [Fact]
    public void One_line_switches_to_Plotly_Interactive()
    {
        Notebook.UsePlotlyInteractive();
        string html = Charts.Bars(("a", 1)).ToDisplayString("text/html");

        Assert.Contains("requirejs", html, StringComparison.Ordinal);
        Assert.DoesNotContain("vrn-chart", html, StringComparison.Ordinal);
    }

    [Fact]
    public void The_plotly_script_is_written_once_and_mended_if_damaged()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("charts é ");
        try
        {
            string path = Path.Combine(folder.FullName, "js", PlotlyScript.FileName);
            PlotlyScript.WriteUnder(folder.FullName);
            File.WriteAllText(path, "cut sh");
            PlotlyScript.WriteUnder(folder.FullName);
            File.SetLastWriteTimeUtc(path, DateTime.UnixEpoch);
            PlotlyScript.WriteUnder(folder.FullName);

            Assert.Contains("plotly.js v2.28.0", File.ReadAllText(path), StringComparison.Ordinal);
            Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(path));
            Assert.Single(folder.GetFiles("*", SearchOption.AllDirectories));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [GeneratedRegex("data:text/csv;base64,([^\"]*)")]
    private static partial Regex Csv();

    [GeneratedRegex("<script type=\"application/json\">(.*?)</script>")]
    private static partial Regex FigureJson();
}
