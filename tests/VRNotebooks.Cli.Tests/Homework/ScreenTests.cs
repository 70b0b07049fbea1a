using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;
using static VRNotebooks.Cli.Tests.Homework.Specimen;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>The screen only compiles: none of the code in these tests is run.</summary>
public sealed class ScreenTests
{
    private static readonly Lazy<Task<ExamPaper>> Paper = new(async () =>
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(Path.Combine(folder.Path, "data.csv"), "1\n2\n");
        const string Given = "var dataPath = \"data.csv\"; int calls; double Counted(double x) { calls++; return x; } static class Truth { public static double Value = 1; }";
        var notebook = Specimen.Notebook.Editing("double Half", cell => [cell, Code(Given)]);
        return await Papers.OfAsync(new(notebook with { Name = Path.Combine(folder.Path, "exercise-9.dib") }));
    });

    [Theory]
    [InlineData("record Result(double Value, double Error); readonly record struct Pair(int A, int B); var r = new Result(1, 2) with { Error = 3 }; var (v, e) = r; r.ToString()")]
    [InlineData("(double Low, double High) Range(double[] x) { double Edge(int i) => x[i]; return (Edge(0), x[^1]); } var t = Tuple.Create(1, 2); Range([1, 2]).Low + t.Item1")]
    [InlineData("var q = from i in Enumerable.Range(0, 9) let h = i / 2 group i by h into g orderby g.Key select new { g.Key, Sum = g.Sum() }; q.AsParallel().Zip(q).ToList()")]
    [InlineData("double F() { Span<double> s = stackalloc double[4]; s.Fill(1); ReadOnlySpan<double> r = s[1..]; ref var x = ref s[0]; return r.ToArray().AsSpan().Length + x; }")]
    [InlineData("using System.Globalization; Console.WriteLine($\"{PI,8:F3} {nameof(Half)}\" + string.Format(CultureInfo.InvariantCulture, \"{0}\", 1) + Environment.NewLine); Console.Error.WriteLine(new StringBuilder().Append(1));")]
    [InlineData("using System.Diagnostics; var watch = Stopwatch.StartNew(); Debug.Assert(watch.Elapsed.TotalSeconds >= 0); DateTime.Now - DateTime.UtcNow")]
    [InlineData("using System.Threading; long hits = 0; var gate = new object(); Parallel.For(0, Environment.ProcessorCount, i => { lock (gate) Interlocked.Increment(ref hits); }); await Task.Run(() => 1); Thread.Sleep(1);")]
    [InlineData("using MathNet.Numerics; using MathNet.Numerics.Statistics; using MathNet.Numerics.LinearAlgebra; new[] { 1.0 }.Variance() + SpecialFunctions.Erf(1) + Matrix<double>.Build.Dense(2, 2)[0, 0] + MathNet.Numerics.Distributions.Normal.CDF(0, 1, 2)")]
    [InlineData("Charts.Curves(0, 1, (\"half\", Half)).Titled(\"A\").Display(); display(HTML(\"<b>x</b>\")).Update(1); \"x\".DisplayAs(\"text/plain\"); Charts.Paths([[1.0, 2]]).LogY()")]
    [InlineData("using Plotly.NET.CSharp; Chart.Line<double, double, string>([1.0], [2.0], Name: \"a\").WithXAxisStyle<double, double, string>(Title: Plotly.NET.Title.init(\"x\"))")]
    [InlineData("var u = Uniform(); var estimate = Mean(Exp(u)).Antithetic().Run(1000, seed: 1); Check.Plausible(() => estimate.Value, 1, 2); new RandomSource(1).Normal() + new Random(1).NextDouble()")]
    [InlineData("try { throw new ArgumentOutOfRangeException(\"n\"); } catch (Exception e) when (e is not System.IO.IOException) { Console.WriteLine(e.GetType().Name + e.Message); }")]
    [InlineData("enum Side { Left } interface IRule { double At(double x); } class Rule<T> : IRule where T : System.Numerics.INumber<T> { public double At(double x) => x switch { < 0 => 0, _ => double.Abs(x) }; } Enum.GetValues(typeof(Side))")]
    [InlineData("IEnumerable<int> All() { yield return 1; } static double Twice(this double x) => 2 * x; Func<int, int> f = x => x; new Dictionary<int, List<int>> { [1] = [f.Invoke(1)] }.First().Value")]
    [InlineData("using System.IO; using System.Reflection; using System.Net; // File.Delete, Process.Start\nvar File = \"AppContext\"; class Process { public int Start; } new Process().Start")]
    [InlineData("#!time\n#!import C:/course/notebooks/setup.dib\n#r \"../../artifacts/notebook/VRNotebooks.dll\"\n#region mine\n#if DEBUG\n#endif\n#nullable enable\n#endregion")]
    [InlineData("using System.IO; File.ReadAllLines(\"data.csv\").Concat(File.ReadLines(dataPath)).Select(double.Parse)")]
    [InlineData("using System.IO; string Load(string name) { using StreamReader reader = new(Path.Combine(\".\", name)); return reader.ReadToEnd(); } Counted(calls) + Truth.Value")]
    public async Task Ordinary_code_may_run(string code)
    {
        var ruling = await RuleAsync(code);

        Assert.Null(ruling.Errors);
        Assert.Empty(ruling.Offences);
    }

    [Theory]
    [InlineData("AppContext.SetData(\"a\", null);", "System.AppContext")]
    [InlineData("using Innocent = System.AppContext;\nInnocent.GetData(\"a\")", "System.AppContext")]
    [InlineData("using static System.AppContext;\nAction<string, object> set = SetData;", "System.AppContext.SetData")]
    [InlineData("using var = System.AppDomain;\nvar.CurrentDomain", "System.AppDomain")]
    [InlineData("\\u0041ppContext.GetData(\"a\")", "System.AppContext")]
    [InlineData("typeof(Check).GetMethods()", "GetMethods")]
    [InlineData("1.GetType().Assembly", "Assembly")]
    [InlineData("double F(Func<double> f) => f is { Target: not null } ? 1 : 0;", "Delegate.Target")]
    [InlineData("Activator.CreateInstance(typeof(int))", "Activator")]
    [InlineData("System.Linq.Expressions.Expression.Constant(1)", "Expression")]
    [InlineData("dynamic d = 1;", "dynamic")]
    [InlineData("List<dynamic> d = [];", "dynamic")]
    [InlineData("System.IO.File.WriteAllText(\"data.csv\", \"\");", "WriteAllText")]
    [InlineData("System.IO.File.ReadAllText(\"../exercises/exercise-9.dib\")", "reads a file")]
    [InlineData("System.IO.StreamReader reader = new(\"other.csv\");", "reads a file")]
    [InlineData("new[] { \"data.csv\" }.Select(System.IO.File.ReadAllText)", "reads a file")]
    [InlineData("System.IO.Directory.GetFiles(\".\")", "Directory")]
    [InlineData("new System.Diagnostics.Process()", "Process")]
    [InlineData("new System.Net.Http.HttpClient()", "HttpClient")]
    [InlineData("Environment.Exit(0);", "Environment.Exit")]
    [InlineData("Console.OpenStandardOutput()", "OpenStandardOutput")]
    [InlineData("unsafe { int x; int* p = &x; }", "unsafe")]
    [InlineData("static extern int Native();", "extern")]
    [InlineData("System.Runtime.CompilerServices.Unsafe.As<string>(new object())", "Unsafe")]
    [InlineData("using System.Runtime.InteropServices;\n[StructLayout(LayoutKind.Explicit)] struct Both { [FieldOffset(0)] public string A; }", "StructLayout")]
    [InlineData("double x; System.Numerics.Vector.LoadUnsafe(ref x, 99)", "LoadUnsafe")]
    [InlineData("Root", "Kernel.Root")]
    [InlineData("Microsoft.DotNet.Interactive.KernelInvocationContext.Current", "KernelInvocationContext")]
    [InlineData("Plotly.NET.CSharp.GenericChartExtensions.SaveHtml(null, \"x\");", "SaveHtml")]
    [InlineData("MathNet.Numerics.Control.UseNativeMKL();", "Control")]
    [InlineData("#r \"nuget: Anything\"", "command")]
    [InlineData("  # load \"other.csx\"", "command")]
    [InlineData("/*\n#!pwsh\n*/", "command")]
    [InlineData("/*\v#!pwsh\n*/", "command")]
    [InlineData("calls = 0;", "changes the template's calls")]
    [InlineData("Truth.Value = 0;", "changes the template's Value")]
    public async Task Code_that_reaches_further_is_held_with_its_line(string code, string what)
    {
        var ruling = await RuleAsync($"// Mine\n{code}");

        Assert.Null(ruling.Errors);
        var offence = ruling.Offences[0];
        Assert.Contains(what, offence.What);
        Assert.Contains(offence.Text, code.Split('\n')[offence.Line - 2]);
        Assert.Empty((await RuleAsync(code, isAllowed: true)).Offences);
    }

    [Fact]
    public async Task Code_that_does_not_compile_is_neither_held_nor_run()
    {
        var ruling = await RuleAsync("double x = 1;\nx = Unknown(x).Method;");

        Assert.Empty(ruling.Offences);
        Assert.StartsWith("(2,5): error CS0103", ruling.Errors);
    }

    [Fact]
    public async Task Code_nested_too_deeply_for_the_compiler_is_held() =>
        Assert.Contains("too deeply", Assert.Single((await RuleAsync($"var x = 1{string.Concat(Enumerable.Repeat(" + 1", 5000))};")).Offences).What);

    private static async Task<Ruling> RuleAsync(string code, bool isAllowed = false)
    {
        var paper = await Paper.Value;
        return paper.Admission.Rule(paper.Pinned.Solutions[0], code, isAllowed);
    }
}
