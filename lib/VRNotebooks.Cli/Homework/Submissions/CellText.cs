using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace VRNotebooks.Cli.Homework;

/// <summary>What can be told from the text of a student's cell alone.</summary>
internal static partial class CellText
{
    /// <summary>The form in which two cells are compared.</summary>
    public static string Squeezed(string text) => Spaces().Replace(text, "");

    public static string WithoutFences(string markdown) => Fence().Replace(markdown, "");

    /// <summary>
    /// Blanks the lines that load the course's library. Students mend their paths to suit their own machines,
    /// and in grading the master's own lines have loaded it already.
    /// </summary>
    public static string WithoutSetUp(string code) => SetUp().Replace(code, "");

    public static bool IsOnlyComments(string code) => string.IsNullOrWhiteSpace(Comment().Replace(code, ""));

    /// <summary>Whether two cells differ in nothing but comments and spaces.</summary>
    public static bool IsSameCode(string code, string other) => Squeezed(Comment().Replace(code, "")) == Squeezed(Comment().Replace(other, ""));

    /// <summary>Splitting a cell in VS Code can give its second half another language.</summary>
    public static bool ReadsAsCSharp(string code) =>
        code.AsSpan().ContainsAny(';', '}')
        && !CSharpSyntaxTree.ParseText(code, new CSharpParseOptions(kind: SourceCodeKind.Script)).GetDiagnostics()
            .Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    /// <summary>The lines of a cell that another lacks.</summary>
    public static string LinesNotIn(string text, string other)
    {
        HashSet<string> known = [.. other.Split('\n').Select(Squeezed)];
        return string.Join('\n', text.Split('\n').Where(line => !known.Contains(Squeezed(line)))).Trim();
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^[^\S\n]*```.*$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"//.*|/\*(?s:.*?)(\*/|\z)")]
    private static partial Regex Comment();

    [GeneratedRegex("""
        ^[\ \t]* ( \#!import\ .*\bsetup\.(dib|ipynb) | \#r\ .*\b(VRNotebooks|MathNet|Plotly)[\w.]*\.dll ) ["']?;?[\ \t]*$
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SetUp();
}
