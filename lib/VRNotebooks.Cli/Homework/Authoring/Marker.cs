using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

internal enum MarkerKind
{
    Answer,
    Check,
    BeginSolution,
    EndSolution,
    BeginHidden,
    EndHidden,
}

/// <summary>A comment, alone on its line, that tells what a cell or a region of a master is.</summary>
/// <param name="Kind">Which marker it is.</param>
/// <param name="Part">The part that an ANSWER or a CHECK names.</param>
/// <param name="Points">What an ANSWER says that its part is worth.</param>
internal sealed partial record Marker(MarkerKind Kind, string Part = "", decimal? Points = null)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The marker on this line, if it is one. Letter case and spacing do not matter.</summary>
    public static Marker? Parse(string line)
    {
        if (Comment(line) is not { } words)
            return null;
        if (Region().Match(words) is { Success: true } region)
        {
            return new((region.Groups["begin"].Success, region.Groups["solution"].Success) switch
            {
                (true, true) => MarkerKind.BeginSolution,
                (false, true) => MarkerKind.EndSolution,
                (true, false) => MarkerKind.BeginHidden,
                (false, false) => MarkerKind.EndHidden,
            });
        }

        // "// Check convergence" is an ordinary comment; "// CHECK convergence" and "// check 1a" are markers.
        var role = Role().Match(words);
        var (word, part, points) = (role.Groups["word"].Value, role.Groups["part"].Value, role.Groups["points"]);
        if (!role.Success || !(word is "ANSWER" or "CHECK" || points.Success || part.Any(char.IsAsciiDigit)))
            return null;
        return new(word[0] is 'A' or 'a' ? MarkerKind.Answer : MarkerKind.Check, part, points.Success ? Homework.Points.Parse(points.Value) : null);
    }

    /// <summary>Whether a line that is no marker was surely meant as one. Ignoring it could publish a solution.</summary>
    public static bool IsAttempt(string line) =>
        RegionInCapitals().IsMatch(line) || RegionAfterCommentSign().IsMatch(line) || (Comment(line) is { } words && MarkerWord().IsMatch(words));

    /// <summary>Whether a file has a region that students must not get, in whatever format it is.</summary>
    public static bool IsInText(string text) =>
        RegionAfterCommentSign().IsMatch(text) || text.Contains("BEGIN SOLUTION") || text.Contains("BEGIN HIDDEN TESTS");

    private static string? Comment(string line) => line.Trim() switch
    {
        ['/', '/', .. var words] => words.TrimStart('/').Trim(),
        ['<', '!', '-', '-', .. var words, '-', '-', '>'] => words.Trim(),
        _ => null,
    };

    [GeneratedRegex(@"^((?<begin>BEGIN)|END)\s+((?<solution>SOLUTION)|HIDDEN\s+TESTS)$", AnyCase)]
    private static partial Regex Region();

    [GeneratedRegex(@"^(?<word>ANSWER|CHECK)\s+(?<part>[\p{L}0-9]([\w.-]*\w)?)(\s*\(\s*(?<points>[0-9]{1,3}([.,][0-9]{1,2})?)\s*points?\s*\))?$", AnyCase)]
    private static partial Regex Role();

    [GeneratedRegex(@"(BEGIN|END)[\s_-]*(SOLUTION|HIDDEN)|^\W*(<!|/)\W*(ANSWER|CHECK)\b")]
    private static partial Regex RegionInCapitals();

    [GeneratedRegex(@"(//|/\*|<!--|^\s*#+)\W*(BEGIN|END|START)[\s_-]*(SOLUTION|HIDDEN[\s_-]*TEST)", AnyCase)]
    private static partial Regex RegionAfterCommentSign();

    [GeneratedRegex(@"^(BEGIN|END)\b|^\S+\s+(SOLUTION|HIDDEN\s+TESTS)$")]
    private static partial Regex MarkerWord();
}
