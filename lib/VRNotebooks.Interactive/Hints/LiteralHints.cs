using System.Globalization;
using System.Text.RegularExpressions;

namespace VRNotebooks.Interactive;

/// <summary>
/// Arithmetic on whole numbers that compiles, and means something else than in Python or R. The library sees only its
/// result, so it can be noticed only in a cell's text.
/// </summary>
internal static partial class LiteralHints
{
    public static IEnumerable<string> In(string cell)
    {
        string code = CommentOrText().Replace(cell, "\"\"");
        return Operation().Matches(code).Select(Hint).OfType<string>().Distinct();
    }

    private static string? Hint(Match operation)
    {
        long left = Read("left"), right = Read("right");
        if (operation.Groups["sign"].Value == "^")
            return FormattableString.Invariant($"{left}^{right} is {left ^ right} in C#, where ^ is not a power. Write Pow({left}, {right}).");

        return right == 0 || left % right == 0 ? null : FormattableString.Invariant(
            $"{left}/{right} is {left / right} in C#, which drops the remainder of whole numbers. Write {left}.0 / {right}.");

        long Read(string name) =>
            long.Parse(operation.Groups[name].Value.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(""""
        //.*|/\*[\s\S]*?\*/|(?m:^\s*#.*)|"""[\s\S]*?"""|@\$?"(?:[^"]|"")*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'
        """")]
    private static partial Regex CommentOrText();

    // In x * 1 / 2 and (double)1 / 2 the left side is not the whole number alone, and the division is a true one.
    [GeneratedRegex("""
        (?<![\w.]) (?<![*/%]\s*[-+]?\s*) (?<!\((?:double|float|decimal|RandomVariable)\)\s*-?\s*) (?<!\d[eE][-+])
        (?<left>[0-9][0-9_]{0,17}) \s* (?<sign>[/^]) \s* (?<right>[0-9][0-9_]{0,17}) (?![\w.])
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Operation();
}
