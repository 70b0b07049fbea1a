using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace VRNotebooks.Interactive.Tests;

public class HintTests
{
    private const string Declarations = "RandomVariable x = Normal(); RandomVariable[] z = Normals(3); double d = 1;";

    private static readonly (string Line, string? Hint)[] Mistakes =
    [
        ("if (x > 0) d = 2;", "If(condition, then, otherwise)"),
        ("while (x < 1) d = 2;", "If(condition, then, otherwise)"),
        ("Mean(x > 0 ? x : 0);", "If(x > 0, x, 0)"),
        ("Mean(x > 0 && x < 1);", "& and |"),
        ("Mean(x > 0 || x < -1);", "& and |"),
        ("Mean(x > 0 && d > 0);", "& and |"),
        ("Mean(Math.Max(x, 0));", "write Max("),
        ("Mean(Math.Exp(x));", "write Exp("),
        ("Mean(Math.Abs(x));", "write Abs("),
        ("Mean(z.Sum());", "Sum(variables)"),
        ("Mean(z.Average());", "Average(variables)"),
        ("Mean(z.Sum(y => y * y));", "Sum(z.Select"),
        ("Mean(z.Count(y => y > 0));", "Sum(z.Select(x => x > 0))"),
        ("Mean(x ^ 2);", "Pow(x, 2)"),
        ("Mean(x ** 2);", "Pow(x, 2)"),
        ("d += x;", "RandomVariable total = 0"),
        ("Mean((int)x);", "x.Map(f)"),
        ("Mean(z);", "Mean(Average(variables))"),
        ("Mean(Max(x, x, 0));", "Max([a, b, c])"),
        ("Mean(Normal(x, 1));", "mu + sigma * Normal()"),
        ("Mean(Normal(0, 1, 1000));", "Normals(count)"),
        ("Mean(d < 0.5);", "Mean(Uniform() < 0.3)"),
        ("_ = Mean(x) / Mean(x);", "Ratio(a, b)"),
        ("Normals(1e3);", "10_000"),
        ("if (d) d = 2;", null),
        ("Mean(y);", null),
        ("Math.Max(\"a\", 1);", null),
    ];

    /// <summary>The errors are the real compiler's, for one script with a mistake on each line.</summary>
    [Fact]
    public void A_compiler_error_about_a_variable_gets_what_to_write_and_no_other_error_does()
    {
        ScriptOptions options = ScriptOptions.Default
            .AddReferences(typeof(MonteCarlo).Assembly, typeof(Enumerable).Assembly)
            .AddImports("System", "System.Linq", "System.Math", "VRNotebooks", "VRNotebooks.MonteCarlo");
        string script = string.Join('\n', Mistakes.Select(mistake => mistake.Line).Prepend(Declarations));
        ILookup<int, Diagnostic> errors = CSharpScript.Create(script, options).Compile(TestContext.Current.CancellationToken)
            .Where(error => error.Severity == DiagnosticSeverity.Error)
            .ToLookup(error => error.Location.GetLineSpan().StartLinePosition.Line - 1);

        Assert.All(Mistakes, (mistake, line) =>
        {
            Assert.NotEmpty(errors[line]);
            string hints = string.Concat(errors[line].Select(error =>
                ErrorHints.For(error.Id, error.GetMessage(CultureInfo.InvariantCulture), mistake.Line)));
            bool isRight = mistake.Hint is null ? hints.Length == 0 : hints.Contains(mistake.Hint, StringComparison.Ordinal);
            Assert.True(isRight, $"{errors[line].First()} got: {hints}");
        });
    }

    [Theory]
    [InlineData("Pow(u, 1/2)", "1/2 is 0")]
    [InlineData("Exp(-1 / 2 * z * z)", "Write 1.0 / 2")]
    [InlineData("var volume = 4/3 * PI; // the ball", "4/3 is 1")]
    [InlineData("Control(u * u, mean: 1/3)", "1/3 is 0")]
    [InlineData("plain.Run(10^6)", "10^6 is 12")]
    public void Whole_number_arithmetic_that_surprises_is_pointed_out(string cell, string hint) =>
        Assert.Contains(hint, Assert.Single(LiteralHints.In(cell)), StringComparison.Ordinal);

    [Theory]
    [InlineData("1.0 / 2 + 1 / 2.0 + 1d / 2 + 1 / 2e0 + 0.1/2 + 1e-3 / 2 + 10 / 2 + x1 / 2")]
    [InlineData("x * 1 / 2 + x * -1 / 2 + x / 3 / 2 + (double)1 / 2")]
    [InlineData("Titled(\"u^2 and 1/2\", @\"10^6\") // 1/2\n/* 1/3 */")]
    [InlineData("#r \"lib/1/2.dll\"\n#!import ../2024/25/setup.dib")]
    public void Sound_arithmetic_and_text_pass(string cell) => Assert.Empty(LiteralHints.In(cell));
}
