using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>Compares names and identifiers as people do: blind to case, accents, punctuation and leading zeros.</summary>
internal static partial class Names
{
    /// <summary>The words of a text, in lower case and without accents.</summary>
    public static string[] Words(string text)
    {
        var plain = new StringBuilder();
        foreach (char letter in WellFormed(text).Normalize(NormalizationForm.FormKD).ToLowerInvariant())
        {
            if (char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark)
                plain.Append(Latin(letter));
        }

        return [.. Word().Matches(plain.ToString()).Select(word => word.Value)];
    }

    /// <summary>The words, split again where letters meet digits, and numbers without leading zeros: "HW01" is "hw" and "1".</summary>
    public static string[] Tokens(string text) =>
        [.. Words(text).SelectMany(word => Run().Matches(word)).Select(run => IsNumber(run.Value) ? Key(run.Value) : run.Value)];

    /// <summary>A vocabulary, from its words with spaces between them.</summary>
    public static HashSet<string> Set(string words) => [.. Words(words)];

    /// <summary>A file's name as a student's. macOS stores an accent apart from its letter.</summary>
    public static string Composed(string name) => WellFormed(name).Normalize().Trim() is { Length: > 0 } composed ? composed : "unnamed";

    /// <summary>The form in which "García, Ana" equals "garciaana", and "007" equals "7".</summary>
    public static string Key(string text)
    {
        string key = string.Concat(Words(text));
        return IsNumber(key) ? key.TrimStart('0').PadLeft(1, '0') : key;
    }

    /// <summary>The text without the code points on which normalising would throw.</summary>
    public static string WellFormed(string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => Rune.GetUnicodeCategory(rune) != UnicodeCategory.OtherNotAssigned));

    /// <summary>A line that cannot steer the terminal, whatever a student called a file.</summary>
    public static string Printable(string line) => string.Concat(line.Select(letter => char.IsControl(letter) ? ' ' : letter));

    public static bool IsNumber(string key) => key.Length > 0 && key.All(char.IsAsciiDigit);

    /// <summary>Letters that Unicode does not split into a base and an accent.</summary>
    private static string Latin(char letter) => letter switch
    {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'ø' => "o",
        'ł' => "l",
        'đ' => "d",
        'ı' => "i",
        _ => letter.ToString(),
    };

    [GeneratedRegex(@"[\p{L}\p{N}\p{Mc}]+")]
    private static partial Regex Word();

    [GeneratedRegex("[0-9]+|[^0-9]+")]
    private static partial Regex Run();
}
