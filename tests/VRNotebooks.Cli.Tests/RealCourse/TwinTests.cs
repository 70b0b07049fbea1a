using System.Diagnostics;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Stills;

namespace VRNotebooks.Cli.Tests.RealCourse;

[Collection(nameof(VerifiedCourse))]
public partial class TwinTests(VerifiedCourse run)
{
    private const string Python = "/usr/bin/python3";
    private static readonly Course Course = VerifiedCourse.Course;

    private static List<string> Twins => Course.FilesIn(Course.Lectures, ".ipynb").ConvertAll(Course.PathOf);

    [Fact]
    public void Every_stored_table_twin_and_template_is_reproduced_in_another_culture_and_on_other_threads() =>
        Assert.Contains("Nothing moved", run.Verification.Succeeded());

    [Fact]
    public void Every_twin_is_under_500_KB_and_has_a_picture_of_each_chart()
    {
        Assert.NotEmpty(Twins);
        Assert.All(Twins, path =>
        {
            var notebook = NotebookReader.Read(path);
            Assert.InRange(new FileInfo(path).Length, 1, 500_000);
            Assert.Equal(
                notebook.Cells.SelectMany(cell => cell.Outputs).OfType<DisplayOutput>().Count(output => output.Html?.Contains("class=\"vrn-chart\"") == true),
                StoredChart.In(notebook).Count(chart => chart.Still is not null));
        });
    }

    [Fact]
    public void Every_dib_is_stored_as_Polyglot_Notebooks_would_save_it() => Assert.All(
        Course.Read(Course.Lectures).Concat(Course.Read(Course.Exercises)).Concat(Course.Read(Course.Homework)),
        notebook => Assert.Equal(DibFormat.Write(notebook), File.ReadAllText(Course.PathOf(notebook.Name))));

    [Fact]
    public async Task A_still_picture_is_a_PNG_of_its_chart()
    {
        const string Figure = """{"data":[{"type":"bar","y":[1],"marker":{"color":"#0072b2"}}],"layout":{"height":300}}""";
        var script = Path.GetFileName(StoredChart.In(NotebookReader.Read(Twins[0])).First().Script);
        var chart = TinyCourse.Html($"""<div class="vrn-chart" aria-label="A" data-plotly="{script}"><p></p><script type="application/json">{Figure}</script></div>""");
        var notebooks = await new StillPictures(VerifiedCourse.InstalledBrowser, TextWriter.Null)
            .AddToAsync([TinyCourse.Lecture("a", "1", chart)], Course.PathOf(Course.Lectures), TestContext.Current.CancellationToken);

        await using var tab = await run.NewTabAsync();
        await tab.SetContentAsync(((DisplayOutput)notebooks[0].Cells[1].Outputs[0]).Html);
        var sizeAndMiddle = await tab.EvaluateExpressionAsync<int[]>("""
            const picture = document.images[0], canvas = new OffscreenCanvas(720, 300).getContext("2d");
            canvas.drawImage(picture, 0, 0);
            [picture.naturalWidth, picture.naturalHeight, ...canvas.getImageData(360, 170, 1, 1).data]
            """);
        Assert.Equal([720, 300, 0x00, 0x72, 0xb2, 255], sizeAndMiddle);
    }

    [Fact]
    public async Task Jupyter_accepts_every_twin_and_runs_one_in_a_kernel_that_listens_on_loopback_only()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The kernel's sockets are read from /proc.");
        Prerequisite.Require(
            File.Exists(Python) && (await new ProcessStartInfo(Python, ["-c", "import nbclient"]).FinishAsync()).Code == 0, "python3-nbclient is not installed.");
        using var data = new TemporaryFolder();
        var templates = Course.FilesIn(Course.Homework, ".ipynb").Select(Course.PathOf);
        var (register, check) = (Vrn.Command("jupyter"), new ProcessStartInfo(Python, [Path.Combine(AppContext.BaseDirectory, "RealCourse", "jupyter_check.py"), .. Twins, .. templates]));
        register.Environment["JUPYTER_DATA_DIR"] = check.Environment["JUPYTER_DATA_DIR"] = data.Path;

        (await register.FinishAsync()).Succeeded();
        var said = (await check.FinishAsync()).Succeeded();
        Assert.Contains($"charts: {StoredChart.In(NotebookReader.Read(Twins[0])).Count()}\n", said);
        Assert.Matches(LoopbackOnly(), said);
    }

    [GeneratedRegex("listening:( (0100007F|0{24}01000000|0{16}FFFF00000100007F))+\n")]
    private static partial Regex LoopbackOnly();
}
