using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>The lines of a C# cell that are not C#: magic commands, <c>#r</c>, <c>#i</c> and <c>#load</c>.</summary>
internal static partial class Directives
{
    private const string Mask = "//\u2063";

    /// <summary>Wherever they stand: the kernel obeys them even within a string or a comment.</summary>
    public static IEnumerable<Match> In(string code) => Line().Matches(code);

    /// <summary>The file that a line brings in, if it is an <c>#!import</c> or a <c>#load</c>.</summary>
    public static string? Imported(string line) =>
        Import().Match(line) is { Success: true } import ? import.Groups["path"].Value : null;

    /// <summary>The code with the lines that only the kernel understands turned into comments.</summary>
    public static string Masked(string code) =>
        Line().Replace(code, line => AssemblyReference().IsMatch(line.Value) ? line.Value : Mask + line.Value);

    public static string Unmasked(string code) => code.Replace(Mask, "");

    /// <summary>The code with some of these lines left empty.</summary>
    public static string Without(string code, Func<string, bool> isDropped) =>
        Line().Replace(code, line => isDropped(line.Value.Trim()) ? "" : line.Value);

    [GeneratedRegex(@"(?<=\A|[\n\r\v\u0085\u2028\u2029])[^\S\n\r\v]*#(!|[^\S\n\r\v]*(r|i|load)(?![\p{L}\p{Nd}]))[^\n\r\v]*")]
    private static partial Regex Line();

    [GeneratedRegex("""^\s*#(!import|load)\s+("(?<path>[^"]+)"|(?<path>[^"]+?))\s*;?\s*$""")]
    private static partial Regex Import();

    [GeneratedRegex("""^\s*#r\s*"(?!nuget:)""", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AssemblyReference();
}
