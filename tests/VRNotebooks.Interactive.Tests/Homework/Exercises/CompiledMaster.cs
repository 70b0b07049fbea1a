using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Scripting;

namespace VRNotebooks.Interactive.Tests.Homework.Exercises;

/// <summary>
/// A real master, compiled once with every attempt at its parts. An attempt is a method that declares its own answer,
/// which hides the master's, and then runs the master's checks. The other parts keep the master's solutions.
/// </summary>
internal sealed partial class CompiledMaster
{
    private static readonly SortedDictionary<int, CompiledMaster> Masters =
        new(Resources.In("masters/").ToDictionary(file => Number(file.Name), file => new CompiledMaster(file.Text)));

    private static readonly ScriptOptions Options = ScriptOptions.Default
        .WithOptimizationLevel(OptimizationLevel.Release)
        .WithReferences(typeof(Check).Assembly, typeof(MonteCarlo).Assembly, typeof(MathNet.Numerics.Constants).Assembly)
        .WithImports("System", "System.Collections.Generic", "System.Linq", "VRNotebooks", "VRNotebooks.Interactive")
        .AddImports("VRNotebooks.MonteCarlo", "System.Math");

    private readonly string[] cells;
    private readonly Lazy<Dictionary<Attempt, Action<bool>>> compiled;

    private CompiledMaster(string dib)
    {
        cells = [.. CodeCell().Matches(dib).Select(cell => cell.Groups[1].Value.Trim())];
        compiled = new(Compile);
    }

    public static IEnumerable<string> CheckedParts => Masters.Values.SelectMany(master => master.Parts);

    private IEnumerable<string> Parts => cells.Select(cell => CheckMarker().Match(cell)).Where(match => match.Success).Select(match => match.Groups[1].Value);

    public static bool IsEstimator(string part) => Masters[Number(part)].Cell($"CHECK {part}\n").Contains("Check.Estimator", StringComparison.Ordinal);

    /// <summary>What the visible checks of an attempt's part report, or the hidden ones.</summary>
    public static List<(string Word, string Hint)> Reports(Attempt attempt, bool hidden, long seed)
    {
        var checks = Masters[Number(attempt.Part)].compiled.Value[attempt];
        return GraderSlots.Reports(() => checks(hidden), seed);
    }

    /// <summary>The exercise's number, from the name of its file or of one of its parts.</summary>
    private static int Number(string name) => int.Parse([.. name.Where(char.IsAsciiDigit)], CultureInfo.InvariantCulture);

    private Dictionary<Attempt, Action<bool>> Compile()
    {
        string[] parts = [.. Parts];
        Attempt[] attempts = [.. Attempt.All.Where(attempt => parts.Contains(attempt.Part))];
        var script = new StringBuilder().AppendJoin('\n', Given().Concat(parts.Select(part => Cell($"ANSWER {part} "))));
        script.Append("\nreturn new Action<bool>[] {\n").AppendJoin(",\n", attempts.Select(Method)).Append("};");

        var methods = CSharpScript.EvaluateAsync<Action<bool>[]>(script.ToString(), Options).GetAwaiter().GetResult();
        return attempts.Zip(methods).ToDictionary();
    }

    private string Method(Attempt attempt)
    {
        string answer = Solution().Replace(Cell($"ANSWER {attempt.Part} "), _ => attempt.Code);
        string[] checks = Cell($"CHECK {attempt.Part}\n").Split("// BEGIN HIDDEN TESTS");
        return $"hidden => {{\n{answer}\nif (!hidden) {{\n{checks[0]}\n}} else {{\n{checks.ElementAtOrDefault(1)}\n}} }}";
    }

    private string Cell(string marker) => cells.Single(cell => cell.StartsWith($"// {marker}", StringComparison.Ordinal));

    /// <summary>The usings, records and functions that a student is given above the first part, without the charts.</summary>
    private IEnumerable<string> Given() => cells
        .TakeWhile(cell => !cell.StartsWith("// ANSWER", StringComparison.Ordinal))
        .Select(cell => CSharpSyntaxTree.ParseText(cell, new CSharpParseOptions(kind: SourceCodeKind.Script)))
        .SelectMany(tree => tree.GetRoot().ChildNodes())
        .Where(node => node is UsingDirectiveSyntax or RecordDeclarationSyntax or MethodDeclarationSyntax)
        .Select(node => node.ToString());

    [GeneratedRegex(@"^#!csharp$(.*?)(?=^#!|\z)", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex CodeCell();

    [GeneratedRegex(@"^// CHECK (\S+)")]
    private static partial Regex CheckMarker();

    [GeneratedRegex("// BEGIN SOLUTION.*// END SOLUTION", RegexOptions.Singleline)]
    private static partial Regex Solution();
}
