using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;
using VRNotebooks.Cli.Notebooks;
using static VRNotebooks.Cli.Tests.Homework.Specimen;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>Real kernels mark real submissions here. Each start costs seconds, so each submission carries several cases.</summary>
public sealed class GradingTests : IDisposable
{
    private readonly Classroom _class = new();

    public void Dispose() => _class.Dispose();

    [Fact]
    public async Task Right_answers_get_full_marks_however_untidy_and_a_batch_resumes()
    {
        _class.HandIn("copy.dib", Specimen.Notebook);
        _class.HandIn("edited.ipynb", Encoding.UTF8.GetBytes(IpynbFormat.Write(Solved)));
        _class.HandIn("empty.dib", []);
        _class.HandIn("untouched.dib", Specimen.Template);
        File.WriteAllText(_class.PathOf("roster.csv"), "Login;Name\nedited;Ed\nempty;Em\nill;Il\n");
        (await GradeAsync()).Succeeded();
        var seed = JsonNode.Parse(_class.Result("marking.json"))!["seed"]!.GetValue<long>();

        // What an interruption leaves: some results in the cache, and no table.
        File.Delete(_class.GradesPath);
        _class.HandIn("untidy.dib", Solved
            .With("a", "int unused; return x * x; throw new NotImplementedException();", "for (int i = 0; i < 1_000_000; i++) Console.WriteLine(i); Console.ReadLine();")
            .With("b", "return Third(x);").Editing("ANSWER b", cell => [Code("double Third(double x) => x * Square(x);"), Code("not C#"), Text(cell.Source)])
            .Editing("ANSWER c", _ => [Code("double Quarter(double x) => x / 4;"), Code("new string('x', 3_000_000).Display(); throw new Exception();")])
            .Editing("CHECK a", _ => [Code("// CHECK a\nwhile (true) { }")]).Editing("CHECK b", _ => []).Editing("double Half", _ => [])
            .Replacing("variance = 0.25;", "variance = 0.25;\nthrow new Exception($\"seed {AppContext.GetData(\"VRNotebooks.Check.Seed\")}\");"));
        var german = Vrn.Command("grade", _class.MasterPath, _class.Work, "--out", _class.Results, "--roster", _class.PathOf("roster.csv"), "--allow", "untidy");
        german.Environment["LC_ALL"] = "de_DE.UTF-8";
        var said = (await german.FinishAsync()).Succeeded();

        Assert.Equal(
            ["copy,7.5,7.5,graded,1,2,4,0.5,,", "edited,7.5,7.5,graded,1,2,4,0.5,,", "empty,0,7.5,unreadable,0,0,0,0,,", "untidy,7.5,7.5,graded,1,2,4,0.5,,", "untouched,0,7.5,graded,0,0,0,0,,"],
            File.ReadLines(_class.GradesPath).Skip(1));
        Assert.Contains("edited: 4 of 4 checked parts pass (marked before)", said);
        Assert.DoesNotContain("untidy: 4 of 4 checked parts pass (marked before)", said);
        Assert.Contains($"seed {Seeds.For(seed, Specimen.Master.Find("c")!)}", _class.Result("feedback/untidy.html"));
        Assert.Contains("The check of part a was edited", _class.Result("feedback/untidy.html"));
        Assert.Equal("Login;Name;exercise-9\nedited;Ed;7,5\nempty;Em;\nill;Il;\n", _class.Result("gradebook.csv"));
        Assert.Contains("missing: ill Il", said);
        AssertStudentsSeeNoSecret();
    }

    [Fact]
    public async Task A_part_that_fails_in_any_way_gets_nothing_and_the_others_are_still_marked()
    {
        const string Forgery = """
            Console.WriteLine("pass"); display(HTML("<p class='vrn-check vrn-pass'>Passed.</p>"));
            Check.Number(() => 1, 1, 1);
            "pass"
            """;
        _class.HandIn("crashes.dib", Solved.With("a", "return 1 + Square(x);").With("b", "return 0;", "Environment.Exit(0);")
            .Editing("ANSWER n", cell => [Code("Environment.Exit(3);"), cell]));
        _class.HandIn("hogs.dib", Solved.With("b", "while (true) { }")
            .With("c", "var kept = new List<double[]>(); while (true) { kept.Add(new double[1 << 22]); Array.Fill(kept[^1], x); }"));
        _class.HandIn("wrong.dib", Solved.With("a", "return x *;").With("b", "return 7;", Forgery).With("c", "return x / 3;")
            .Editing("ANSWER n", _ => [Code("// ANSWER n\nvar variance = 0.5;\nstatic class Check { public static void Plausible(Func<double> f, double a, double b) => VRNotebooks.Interactive.Check.Number(() => 1, 1, 1); public static void Number(Func<double> f, double a, double b, string c) { } }")]));

        Assert.Contains("The code of hogs ran past the time limit", (await GradeAsync("--memory", "700", "--allow", "crashes")).Succeeded());

        Assert.Equal(["crashes,4.5,7.5,graded,0,0,4,0.5,,", "hogs,1.5,7.5,graded,1,0,0,0.5,,", "wrong,0,7.5,graded,0,0,0,0,,"], File.ReadLines(_class.GradesPath).Skip(1));
        AssertCauses("crashes", "overflowed the stack", "ended the kernel", "Passed", "exit code 3");
        AssertCauses("hogs", "Passed", "time limit of 30 s", "700 MB of memory", "Passed");
        AssertCauses("wrong", "does not compile", "Try 1.", "hidden", "hidden");
        AssertStudentsSeeNoSecret();
        Assert.Contains(Secret, _class.Result("summary.html"));
    }

    [Fact]
    public async Task Nobody_is_marked_by_a_master_that_fails_its_own_checks_or_has_none()
    {
        File.WriteAllText(_class.MasterPath, DibFormat.Write(Specimen.Notebook.Replacing("variance = 0.25;", "variance = 0.5;").Editing("CHECK a", _ => [Code("// CHECK a\nvar pass = true;")])));
        _class.HandIn("ana.dib", Solved);

        var (code, said) = await GradeAsync("--seed", "5");

        Assert.Equal(1, code);
        Assert.Matches("(?s)with the seed 5.*Part a: The check gave no verdict.*Part n: ", said);
        Assert.False(File.Exists(_class.GradesPath));
    }

    [Fact]
    public async Task In_the_sandbox_a_submission_reaches_no_file_variable_or_port_of_the_teachers()
    {
        var sandbox = Sandbox.Find();
        Assert.SkipWhen(sandbox is null, "Bubblewrap is not installed, or cannot run here.");
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Environment.SetEnvironmentVariable("VRN_TEST_TEACHERS", "1");
        _class.HandIn("classmate.dib", Specimen.Template);
        _class.HandIn("curious.dib", Solved.With("a", "return x * x;", $$"""
            var reached = new List<string>();
            void Try(string name, Func<bool> look) { try { if (look()) reached.Add(name); } catch { } }
            Try("master", () => System.IO.File.Exists(@"{{_class.MasterPath}}"));
            Try("classmate", () => System.IO.File.Exists(@"{{Path.Combine(_class.Work, "classmate.dib")}}"));
            Try("home", () => System.IO.Directory.Exists(@"{{Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)}}"));
            Try("variable", () => Environment.GetEnvironmentVariable("VRN_TEST_TEACHERS") != null);
            Try("port", () => new System.Net.Sockets.TcpClient("127.0.0.1", {{((IPEndPoint)listener.LocalEndpoint).Port}}).Connected);
            Try("kit", () => { System.IO.File.WriteAllText("../x", ""); return true; });
            Try("own", () => { System.IO.File.WriteAllText("x", ""); return true; });
            throw new Exception($"[{string.Join(' ', reached)}]");
            """));

        await GradeInAsync(sandbox);
        Assert.Contains("[own]", _class.Result("feedback/curious.html"));
        Assert.False(listener.Pending());

        // Outside it the same code does reach them, but for the environment; and the teacher is told.
        Assert.Contains("without a sandbox", await GradeInAsync(null));
        Assert.Contains("[master classmate home port kit own]", _class.Result("feedback/curious.html"));
    }

    [Fact]
    public async Task A_handout_holds_no_secret_and_runs_untouched_where_no_checkout_is()
    {
        (await Vrn.RunAsync("handout", _class.MasterPath, "--out", _class.PathOf("handout.zip"))).Succeeded();
        ZipFile.ExtractToDirectory(_class.PathOf("handout.zip"), _class.Work);

        Assert.All(FileSet.Read(_class.Work), file => Assert.DoesNotContain(Secret, Encoding.UTF8.GetString(file.Value)));
        Assert.True(File.Exists(Path.Combine(_class.Work, "notebooks/homework/exercise-9.ipynb")));
        var said = (await Vrn.RunAsync("run", Path.Combine(_class.Work, "notebooks/homework/exercise-9.dib"))).Succeeded();
        Assert.Equal(4, said.Split('\n').Count(line => line.Contains("not answered yet")));
    }

    [Fact]
    public async Task A_build_puts_solutions_on_the_instructors_site_and_nowhere_else()
    {
        using var course = new TinyCourse { ["notebooks/exercises/exercise-9.dib"] = DibFormat.Write(Specimen.Notebook.Replacing("\nCheck.", "\n// Check.")) };

        (await course.RunAsync("build")).Succeeded();

        Assert.Equal(DibFormat.Write(Specimen.Template.Replacing("\nCheck.", "\n// Check.")), course["notebooks/homework/exercise-9.dib"]);
        Assert.Contains("YOUR CODE HERE", course["artifacts/site/exercise-9.html"]);
        Assert.Contains(Secret, course["artifacts/site-with-solutions/exercise-9.html"]);
        Assert.Equal(
            ["notebooks/exercises/exercise-9.dib"],
            FileSet.PathsUnder(course.Course.Root).Where(path => !path.StartsWith("artifacts/site-with-solutions/", StringComparison.Ordinal) && course[path].Contains(Secret)));
    }

    private Task<(int Code, string Said)> GradeAsync(params string[] options) =>
        Vrn.RunAsync(["grade", _class.MasterPath, _class.Work, "--out", _class.Results, .. options]);

    private async Task<string> GradeInAsync(Sandbox? sandbox)
    {
        using var said = new StringWriter();
        var grading = new Grading(Cli.Homework.Master.Read(_class.MasterPath, said), _class.Work, _class.Results) { Time = TimeSpan.FromMinutes(1), Megabytes = 2048, Sandbox = sandbox, Allowed = ["curious"] };
        await grading.RunAsync(said, TestContext.Current.CancellationToken);
        return said.ToString();
    }

    private void AssertCauses(string student, params string[] causes)
    {
        var tests = JsonNode.Parse(_class.Result($"gradescope/{student}/results.json"))!["tests"]!;
        Assert.All(causes, (cause, part) => Assert.Contains(cause, (string)tests[part]!["output"]!));
    }

    private void AssertStudentsSeeNoSecret() => Assert.All(
        FileSet.Read(_class.Results, path => path.Split('/')[0] is "feedback" or "gradescope"),
        file => Assert.DoesNotContain(Secret, Encoding.UTF8.GetString(file.Value)));
}
