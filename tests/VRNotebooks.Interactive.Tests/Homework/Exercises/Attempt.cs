using System.Text.RegularExpressions;

namespace VRNotebooks.Interactive.Tests.Homework.Exercises;

/// <summary>An answer to one part of an exercise, right or wrong, read from a file of <c>Answers/</c>.</summary>
/// <remarks>
/// A file starts with a line for each part that it answers, such as <c>part 3a: DRAW = normal</c>, which may give values
/// to words in capitals. Each paragraph after that is an answer, headed <c>right:</c> or <c>wrong:</c> and a title:
/// <list type="bullet">
/// <item><c>hint:</c> gives words that the student must be shown, and <c>hidden hint:</c> words for the teacher.</item>
/// <item><c>only:</c> lists the parts to which it applies, if not to all.</item>
/// <item>The rest is the code that replaces the master's solution, or edits (<c>old ==> new</c>) of the first answer.</item>
/// </list>
/// </remarks>
/// <param name="Part">The part, which starts with the number of its exercise.</param>
/// <param name="Title">What the student did.</param>
/// <param name="Code">What stands in place of the solution.</param>
/// <param name="Hint">Words that name the mistake; null for a right answer.</param>
/// <param name="IsHidden">Whether only a hidden check can see the mistake.</param>
internal sealed record Attempt(string Part, string Title, string Code, string? Hint, bool IsHidden)
{
    private const string Arrow = "==>";
    private static readonly string[] Keys = ["right", "wrong", "hint", "hidden hint", "only"];

    public static IReadOnlyList<Attempt> All { get; } = [.. Resources.In("answers/").SelectMany(file => Parse(file.Text))];

    public override string ToString() => $"{Part}, {Title}";

    private static IEnumerable<Attempt> Parse(string file)
    {
        string[][] paragraphs = [.. file.Split("\n\n").Select(paragraph => paragraph.Split('\n'))];
        string first = string.Join('\n', CodeLines(paragraphs[1]));
        foreach (string[] heading in paragraphs[0].Select(line => line["part ".Length..].Split(':', 2)))
        {
            string part = heading[0], words = heading.ElementAtOrDefault(1) ?? "";
            foreach (string[] lines in paragraphs.Skip(1).Where(lines => Field(lines, "only")?.Split(' ').Contains(part) ?? true))
            {
                string? hidden = Field(lines, "hidden hint"), hint = hidden ?? Field(lines, "hint");
                string title = Field(lines, hint is null ? "right" : "wrong")
                    ?? throw new FormatException($"A wrong answer needs a hint, and a right one has none: {lines[0]}");
                yield return new(part, title, Filled(Edited(first, CodeLines(lines)), words), hint, hidden is not null);
            }
        }
    }

    private static string? Field(string[] lines, string key) =>
        lines.FirstOrDefault(line => line.StartsWith($"{key}: ", StringComparison.Ordinal))?[(key.Length + 2)..];

    private static string[] CodeLines(string[] lines) => [.. lines.Where(line => !Keys.Contains(line.Split(':')[0]))];

    private static string Edited(string first, string[] lines)
    {
        if (!lines[0].Contains(Arrow, StringComparison.Ordinal))
            return string.Join('\n', lines);

        string code = first;
        foreach (string[] edit in lines.Select(line => line.Split(Arrow, StringSplitOptions.TrimEntries)))
        {
            code = code.Contains(edit[0], StringComparison.Ordinal)
                ? code.Replace(edit[0], edit[1], StringComparison.Ordinal)
                : throw new FormatException($"The first answer of its file has no \"{edit[0]}\" to edit.");
        }

        return code;
    }

    private static string Filled(string code, string words) => words
        .Split(';', StringSplitOptions.RemoveEmptyEntries)
        .Select(word => word.Split('=', 2, StringSplitOptions.TrimEntries))
        .Aggregate(code, (filled, word) => Regex.Replace(filled, $@"\b{word[0]}\b", word[1]));
}
