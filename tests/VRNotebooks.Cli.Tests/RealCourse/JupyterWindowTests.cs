using PuppeteerSharp;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Stills;
using VRNotebooks.Cli.Verification;

namespace VRNotebooks.Cli.Tests.RealCourse;

/// <summary>A twin in Jupyter's real window, in a browser that can reach no other machine.</summary>
[Collection(nameof(VerifiedCourse))]
public sealed class JupyterWindowTests : IDisposable
{
    private const string CourseFolder = "Año 2/my course";

    private static readonly string Twin = VerifiedCourse.Course.FilesIn(Course.Lectures, ".ipynb")[0];
    private static readonly Notebook Stored = NotebookReader.Read(VerifiedCourse.Course.PathOf(Twin));
    private static readonly int Charts = StoredChart.In(Stored).Count();

    private readonly TemporaryFolder _root = new();
    private readonly VerifiedCourse _run;
    private readonly Course _copy;

    public JupyterWindowTests(VerifiedCourse run)
    {
        _run = run;
        _copy = new(Path.Combine(_root.Path, CourseFolder));
        FileSet.Read(VerifiedCourse.Course.PathOf(Course.Library)).WriteTo(_copy.PathOf(Course.Library));
        FileSet.Read(VerifiedCourse.Course.PathOf("notebooks"), path => $"notebooks/{path}" is Course.Setup || $"notebooks/{path}" == Twin)
            .WriteTo(_copy.PathOf("notebooks"));
    }

    [Theory]
    [InlineData("jupyter-lab", "lab/tree")]
    [InlineData("jupyter-notebook", "notebooks")]
    public async Task Every_chart_draws_when_run_after_a_reload_and_in_an_exported_page(string program, string page)
    {
        await using var tab = await _run.NewTabAsync();
        await using var server = await JupyterServer.StartAsync(program, _root.Path);
        var address = server.AddressOf(page, $"{CourseFolder}/{Twin}");

        await OpenAsync(tab, address);
        await tab.EvaluateExpressionAsync("inJupyter.runAllAndSave()");
        Assert.Equal(Charts, await DrawnAsync(tab));
        Assert.Empty(NotebookComparison.Differences(NotebookReader.Read(_copy.PathOf(Twin)), Stored));

        await OpenAsync(tab, address);
        Assert.Equal(Charts, await DrawnAsync(tab));

        var exported = Path.Combine(_root.Path, "exported.html");
        var export = server.AddressOf("nbconvert/html", $"{CourseFolder}/{Twin}");
        File.WriteAllText(exported, await tab.EvaluateFunctionAsync<string>("async address => (await fetch(address)).text()", export));

        // Without the set-up cell's output, as in a twin that was never run here, charts load the file beside the notebook.
        await tab.EvaluateExpressionAsync("inJupyter.clearSetupAndSave()");
        await OpenAsync(tab, address);
        Assert.Equal(Charts, await DrawnAsync(tab));

        await OpenAsync(tab, new Uri(exported).AbsoluteUri);
        Assert.Equal(Charts, await DrawnAsync(tab));
    }

    [Fact]
    public async Task A_chart_that_cannot_get_its_script_keeps_its_picture_and_says_why()
    {
        var chart = Stored.Cells.SelectMany(cell => cell.Outputs).OfType<DisplayOutput>().First(output => StoredChart.From(output) is not null);
        var page = Path.Combine(_root.Path, "alone.html");
        File.WriteAllText(page, $"<!DOCTYPE html><meta charset=utf-8><body>{chart.Html}");
        await using var tab = await _run.NewTabAsync();
        await tab.GoToAsync(new Uri(page).AbsoluteUri);
        await tab.WaitForSelectorAsync(".vrn-chart:not([data-taken]) img");

        Assert.Contains("which is not beside this page", await tab.EvaluateExpressionAsync<string>("document.body.innerText"));
    }

    public void Dispose() => _root.Dispose();

    private static async Task OpenAsync(IPage tab, string address)
    {
        await tab.GoToAsync("about:blank");
        await tab.GoToAsync(address, timeout: 120_000);
        await tab.EvaluateExpressionAsync(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "RealCourse", "in-jupyter.js")));
    }

    private static Task<int> DrawnAsync(IPage tab) => tab.EvaluateExpressionAsync<int>($"inJupyter.drawnCharts({Charts})");
}
