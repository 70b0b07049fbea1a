using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;
using VRNotebooks.Cli.Notebooks;
using static VRNotebooks.Cli.Tests.Homework.Specimen;

namespace VRNotebooks.Cli.Tests.Homework;

public sealed class ExerciseFilesTests : IDisposable
{
    private const string Answer = "// ANSWER a\n// BEGIN SOLUTION\nvar x = File.ReadAllText(\"a.csv\");\n// END SOLUTION";
    private const string Hidden = "// CHECK a\n// BEGIN HIDDEN TESTS\nFile.ReadAllText(\"runs/secret.csv\");\n// END HIDDEN TESTS";

    private readonly TinyCourse _course = new();

    public ExerciseFilesTests()
    {
        foreach (var name in (string[])["figure.png", "img/courbe d'été.svg", "a.csv", "runs/1.csv", "runs/2.csv", "runs/secret.csv", "unused.csv"])
            _course[$"{Course.Exercises}/{name}"] = name;
        _course["data/prices.csv"] = "prices";
        _course[$"{Course.Exercises}/helpers.csx"] = "var text = File.ReadAllText(\"a.csv\");";
        _course[$"{Course.Exercises}/other.dib"] = DibFormat.Write(Specimen.Notebook);
    }

    public void Dispose() => _course.Dispose();

    [Theory]
    [InlineData("![a](figure.png) ![b](https://example.org/b.png) [c](#top) [d](other.dib) ![e](attachment:e.png)", "figure.png")]
    [InlineData("![a][f]\n\n[f]: ./figure.png \"Title\"", "figure.png")]
    [InlineData("<p><IMG width=3 src='figure.png?raw=1'></p>", "figure.png")]
    [InlineData("![a](img/courbe%20d'e\u0301te\u0301.svg)", "img/courbe d'e\u0301te\u0301.svg")]
    [InlineData("![a](Figure.PNG)", "Figure.PNG")]
    [InlineData("[The prices](../../data/prices.csv)", "../../data/prices.csv")]
    [InlineData("Read `a.csv`, and then runs/1.csv.", "a.csv", "runs/1.csv")]
    [InlineData("Why?\n<!-- BEGIN SOLUTION -->\n![a](figure.png) `a.csv`\n<!-- END SOLUTION -->")]
    public void Students_get_the_files_that_the_text_shows(string text, params string[] files) => AssertCarried(files, Text(text));

    [Theory]
    [InlineData("File.ReadAllLines(@\"runs\\1.csv\")", "runs/1.csv")]
    [InlineData("var folder = \"runs\"; Load(Path.Combine(folder, \"2.csv\"))", "runs/2.csv")]
    [InlineData("Console.WriteLine($\"{Load(\"a.csv\")} rows\" + Load(\"runs/\" + \"1.csv\"));", "a.csv", "runs/1.csv")]
    [InlineData("#!import helpers.csx", "a.csv", "helpers.csx")]
    [InlineData("var output = \"unused.csv\"; File.WriteAllText(output, $\"{1}/{2} {3}.{4}\");")]
    public void Students_get_the_files_that_the_code_reads(string code, params string[] files) => AssertCarried(files, Code(code));

    [Theory]
    [InlineData("File.ReadAllText($\"runs/{i}.csv\")")]
    [InlineData("Directory.GetFiles(\"runs\", \"*.csv\")")]
    public void What_only_solutions_and_hidden_checks_use_goes_to_the_grader_alone(string code)
    {
        var files = new ExerciseFiles(MasterOf(Text("The marking uses runs/secret.csv."), Code(code), Code(Answer), Code(Hidden)));

        Assert.Equal(["runs/1.csv", "runs/2.csv"], Relative(files.ForStudents));
        Assert.Equal(["a.csv", "runs/1.csv", "runs/2.csv", "runs/secret.csv"], Relative(files.ForGrading));
        Assert.Contains("only a solution uses a.csv", Assert.Single(files.Warnings));
    }

    [Theory]
    [InlineData(Cell.Markdown, "![a](gone.png)", "gone.png is missing")]
    [InlineData(Cell.CSharp, "Load(\"gone.csv\")", "gone.csv is missing")]
    [InlineData(Cell.Markdown, "![a](C:/Users/me/a.png)", "outside the course")]
    [InlineData(Cell.CSharp, "File.ReadAllText(\"../../../a.csv\")", "outside the course")]
    [InlineData(Cell.CSharp, "#!import other.dib", "has a solution")]
    public void A_file_that_cannot_be_handed_out_is_named_with_its_cell(string language, string source, string cause)
    {
        var files = new ExerciseFiles(MasterOf(new Cell(language, source)));

        Assert.Empty(files.ForStudents);
        Assert.Matches($"m.ipynb, cell 1, line 1: .*{cause}", Assert.Single(files.Warnings));
    }

    [Fact]
    public void A_handout_has_the_figures_of_the_template_and_not_those_of_a_solution()
    {
        var pasted = new JsonObject { ["q.png"] = new JsonObject { ["image/png"] = "UVVFU1RJT04=" }, ["s.png"] = new JsonObject { ["image/png"] = Secret } };
        var text = Text("![](figure.png) ![](attachment:q.png)\n<!-- BEGIN SOLUTION -->\n![](attachment:s.png)\n<!-- END SOLUTION -->");
        var master = MasterOf(text with { Attachments = pasted }, Code(Answer), Code(Hidden));

        var files = Unzipped(Handout.Zip(master, _course.Course, new(master)));

        Assert.Equal("figure.png", files["notebooks/homework/figure.png"]);
        Assert.Contains("UVVFU1RJT04=", files["notebooks/homework/m.ipynb"]);
        Assert.Contains("UVVFU1RJT04=", files["notebooks/homework/m.dib"]);
        Assert.DoesNotContain(files, file => file.Value.Contains(Secret) || file.Key.EndsWith(".csv", StringComparison.Ordinal));
    }

    [Fact]
    public void An_autograder_has_its_scripts_at_the_root_and_all_that_grading_needs()
    {
        var master = MasterOf(Code(Answer), Code(Hidden));
        File.WriteAllText(master.Notebook.Name, IpynbFormat.Write(master.Notebook));

        var files = Unzipped(Autograder.Zip(master, _course.Course, new(master)));

        Assert.All((string[])["setup.sh", "run_autograder"], script => Assert.StartsWith("#!/usr/bin/env bash\n", files[script]));
        Assert.Contains("BEGIN HIDDEN TESTS", files[files["master.txt"]]);
        Assert.Superset(
            new HashSet<string> { "course/notebooks/setup.dib", "course/notebooks/homework/runs/secret.csv", "tool/VRNotebooks.Cli.dll", "tool/Microsoft.CodeAnalysis.CSharp.dll" },
            files.Keys.ToHashSet());
    }

    private static IEnumerable<string> Relative(FileSet files) => files.Keys.Select(path => FileSet.RelativePath(Course.Homework, path));

    private static Dictionary<string, string> Unzipped(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        return zip.Entries.ToDictionary(entry => entry.FullName, entry =>
        {
            using var reader = new StreamReader(entry.Open(), Encoding.UTF8);
            return reader.ReadToEnd();
        });
    }

    private Master MasterOf(params Cell[] cells) => new(new(_course.Course.PathOf($"{Course.Exercises}/m.ipynb"), cells));

    private void AssertCarried(string[] expected, Cell cell)
    {
        var files = new ExerciseFiles(MasterOf(cell));

        Assert.Equal(expected, Relative(files.ForStudents));
        Assert.Empty(files.Warnings);
    }
}
