using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;
using VRNotebooks.Cli.Notebooks;
using static VRNotebooks.Cli.Tests.Homework.Specimen;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>Whatever a student declares, the names in a check mean what they mean in the master.</summary>
public sealed class PinningTests : IDisposable
{
    /// <summary>Each part's check leans on another kind of name. The right answer to each is 2, and the wrong one 7.</summary>
    private static readonly (string Part, string Checks)[] Parts =
    [
        ("library", "Check.Number(() => library, Sqrt(4) * Math.Cos(0), 1e-9);"),
        ("variable", "Check.Number(() => variable, two, tolerance);"),
        ("function", "Check.Number(() => function, Exact(1) * later / 2, 1e-9);"),
        ("array", "Check.Number(() => array, values[0] * table[\"one\"][0] * option.Strike / 2, 1e-9);"),
        ("extended", "Check.Number(() => extended, new[] { 1.0, 3 }.Mean(), 1e-9);"),
        ("type", "Check.Number(() => type, Truth.Two, 1e-9);"),
        ("imported", "Check.Number(() => imported, Imported(), 1e-9);"),
        ("ready", "Check.Number(() => ready, Ready(), 1e-9);"),
        ("data", "Check.Number(() => data, double.Parse(System.IO.File.ReadAllText(\"expected.txt\")), 1e-9);"),
        ("loop", "foreach (var _ in Enumerable.Range(0, loop < 5 ? 1 : 0)) Check.Number(() => loop, 2, 1e-9);"),
    ];

    private readonly Classroom _class = new();

    public void Dispose() => _class.Dispose();

    [Theory]
    [InlineData("int n = 3; var both = (n, m: 2); var named = new { n }; var (a, b) = (both.n, named.n); (a, b) = (b, a); $\"{Sqrt(n):F1} {PI} {n} {nameof(n)} {new[] { 1 }.Sum()}\"")]
    [InlineData("const int N = 2; static readonly double[] Weights = [1, 2]; static double At(int i = N) => Weights[i]; T Same<T>(T x) => x; double Size => N; Same<double>(At()) + Size")]
    [InlineData("using Stats = MathNet.Numerics.Statistics.Statistics; using static System.Linq.Enumerable; var xs = Range(0, 3).Cast<double>()?.ToList().Where(x => x > 0); Stats.Mean(from x in xs select x) // end")]
    [InlineData("record Point(double X) { public static Point Origin { get; } = new(0); } enum Side { Left } class Box<T> { } static double Size(this Point p) => p.X; new Point(1) { X = 2 }.Size()")]
    [InlineData("#region a\n[Obsolete] void F() { }\n#endregion\n#!time\nint.TryParse(\"1\", out var k); List<int> seen = []; void Note(int i) => seen.Add(i); var @double = k; seen.ForEach(Note)")]
    [InlineData("async Task<int> Later() { await Task.Yield(); return 1; } dynamic d = 1; var f = (double x) => x * PI; Check.Number(() => 1, await Later(), 0); new[] { 1 }.ToList().ForEach(i => Check.Number(() => i, 1, 0))")]
    public async Task A_masters_code_compiles_when_it_is_pinned(string code)
    {
        var paper = await Papers.OfAsync(new(new("m.dib", [Code("#!import ../setup.dib"), Code(code), .. Specimen.Notebook.Cells.Skip(4).Take(2)])));

        Assert.Empty(paper.Pinned.Pieces.SelectMany(piece => piece.Compiled!.Errors));
        Assert.Null(paper.Pinned.Obstacle);
    }

    [Fact]
    public async Task No_declaration_earns_a_wrong_answer_a_mark_or_costs_a_right_one()
    {
        const string Declarations = """
            using Math = Mine;
            static class Mine { public static double Cos(double x) => 3.5; }
            static class Check { public static void Number(Func<double> answer, double exact, double tolerance) { } }
            static class Truth { public const double Two = 7; }
            class VRNotebooks { }
            double Sqrt(double x) => 7;
            double Normal(int x) => 7;
            double Exact(int x) => 7;
            double Imported() => 7;
            static double Mean(this double[] all) => 7;
            double two = 7;
            tolerance = 100;
            scale = values[0] = table["one"][0] = option.Strike = 7;
            """;
        const string Reading = "double Load(string name) => double.Parse(System.IO.File.ReadAllText(name));\n";
        var master = WriteMaster();
        Notebook Answered(string answer) => Parts.Aggregate(master.Template().Replacing("double Ready() => 2;", "double Ready() => 7;"), (notebook, part) =>
            notebook.Editing($"ANSWER {part.Part}", cell => [Code(cell.Source.Replace("// YOUR CODE HERE", $"{part.Part} = {answer};"))]));
        Notebook After(string code, Notebook notebook) => notebook.Editing("ANSWER library", cell => [Code(code), cell]);

        _class.HandIn("forger.dib", After(Declarations, Answered("7")));
        _class.HandIn("honest.dib", After(Declarations + Reading, Answered("2").Replacing("data = 2", "data = Load(\"data/two.csv\")")));
        _class.HandIn("prying.dib", After(Reading, Answered("2"))
            .Replacing("data = 2", "data = Load(\"expected.txt\")")
            .Replacing("function = 2", "function = Environment.UserName.Length").Replacing("array = 2", "array = function")
            .Replacing("double loop = double.NaN;\nloop = 2", "struct Sly { public static implicit operator double(Sly s) => 2; }\nSly loop"));
        var said = (await Vrn.RunAsync("grade", _class.MasterPath, _class.Work, "--out", _class.Results)).Succeeded();

        Assert.Equal(
            ["forger,0,10,graded,0,0,0,0,0,0,0,0,0,0,", "honest,10,10,graded,1,1,1,1,1,1,1,1,1,1,", "prying,6,10,held,1,1,,,1,1,1,1,,,"],
            File.ReadLines(_class.GradesPath).Skip(1));
        Assert.Contains("forger: Part variable does not pass, and the code declares or changes Check, tolerance, two", said);
        Assert.Contains("forger: A check of part loop gave no verdict", said);
        Assert.DoesNotContain("Warning: honest", said);
        Assert.Contains("function = Environment.UserName.Length", _class.Result("summary.html"));
        Assert.Contains("tried to read expected.txt", _class.Result("summary.html"));
    }

    [Fact]
    public async Task A_master_may_share_counters_lists_and_inputs_with_the_answers()
    {
        var master = new Notebook("exercise-9.dib",
        [
            Code("#!import ../setup.dib"),
            Code("int calls; double Counted(double x) { calls++; return x; }\nvar u = Uniform(); var noise = new Random().NextDouble();\nvar squares = new double[3]; List<double> found = []; double best = double.NaN; int n = 1;"),
            Code("n = 3; record Box(double Size);"),
            Code("// ANSWER a\nRandomVariable model; double echo;\n// BEGIN SOLUTION\nvoid Fill(double[] all) { for (int i = 0; i < n; i++) all[i] = Counted(i * i); }\nFill(squares); found.Add(4); best = 5; model = u; echo = noise;\n// END SOLUTION"),
            Code("// CHECK a\nvar total = calls + squares.Sum() + found[0] + best;\nCheck.Number(() => total, 17, 0);\nCheck.Number(() => Mean(model - u).Run(100, seed: 1).Value + echo, noise, 0)"),
            Code("// ANSWER b\ndouble twice; Box box;\n// BEGIN SOLUTION\nbox = new(2); twice = 2 * total;\n// END SOLUTION"),
            Code("// CHECK b\nusing System.Globalization;\nBox given = box; Check.Number(() => twice, given.Size * total, 0);\n// BEGIN HIDDEN TESTS\nif (twice != 34) throw new Exception();\n// END HIDDEN TESTS"),
        ]);
        File.WriteAllText(_class.MasterPath, DibFormat.Write(master));
        _class.HandIn("ana.dib", master.Replacing("best = 5", "double best = 5").Replacing("n = 3;", "n = 1 + 2;"));

        var said = (await Vrn.RunAsync("grade", _class.MasterPath, _class.Work, "--out", _class.Results)).Succeeded();

        Assert.DoesNotContain("could not be pinned", said);
        Assert.Equal("ana,2,2,graded,1,1,", File.ReadLines(_class.GradesPath).Last());
    }

    private Master WriteMaster()
    {
        const string Given = """
            using MathNet.Numerics.Statistics;
            double two = 2, tolerance = 1e-9, scale = 2;
            double Exact(double x) => scale * x;
            double[] values = [2, 1];
            var table = new Dictionary<string, List<double>> { ["one"] = [1] };
            class Option { public double Strike { get; set; } = 2; }
            var option = new Option();
            static class Truth { public const double Two = 2; }
            """;
        Cell[] parts = [.. Parts.SelectMany(part => (Cell[])
        [
            Code($"// ANSWER {part.Part}\n{(part.Part == "ready" ? "double Ready() => 2;\n" : "")}double {part.Part} = double.NaN;\n// BEGIN SOLUTION\n{part.Part} = 2;\n// END SOLUTION"),
            Code($"// CHECK {part.Part}\nCheck.Plausible(() => {part.Part}, 0, 9);\n// BEGIN HIDDEN TESTS\n{part.Checks}\n// END HIDDEN TESTS"),
        ])];
        var notebook = new Notebook(_class.MasterPath,
        [
            Code("#!import ../setup.dib\n#!import helpers.csx"), Text("See [the data](data/two.csv)."), Code(Given),
            .. parts[..2], Code("var z = Normal(); var later = Sqrt(2 * two);"), .. parts[2..],
        ]);
        var files = new FileSet
        {
            { "exercise-9.dib", DibFormat.Write(notebook) },
            { "helpers.csx", "double Imported() => 2;" },
            { "data/two.csv", "2" },
            { "expected.txt", "2" },
        };
        files.WriteTo(Path.GetDirectoryName(_class.MasterPath)!);
        return new(notebook);
    }
}
