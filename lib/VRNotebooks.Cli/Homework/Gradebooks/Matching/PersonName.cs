namespace VRNotebooks.Cli.Homework;

/// <summary>One way of writing a person's name, as its tokens.</summary>
internal sealed class PersonName(string[] tokens)
{
    public string[] Tokens => tokens;

    /// <summary>Keys under which to look the name up. The family name may come first, but "García López" is not "López García".</summary>
    public IEnumerable<string> Keys => Rotations.Select(Key);

    private IEnumerable<string[]> Rotations => Enumerable.Range(0, tokens.Length).Select(start => (string[])[.. tokens[start..], .. tokens[..start]]);

    /// <summary>The name as written and, if it has umlauts, as it is written without them: Müller is also Mueller.</summary>
    public static IEnumerable<PersonName> Spellings(string name)
    {
        var lower = Names.WellFormed(name).Normalize().ToLowerInvariant();
        string[] spellings = [lower, lower.Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue").Replace("ø", "oe").Replace("å", "aa")];
        return spellings.Distinct().Select(Names.Tokens).Where(words => words.Length is > 0 and <= 10).Select(words => new PersonName(words));
    }

    /// <summary>Canvas and many students leave the spaces out.</summary>
    public static string Key(IEnumerable<string> words) => string.Concat(words.Select(Piece));

    /// <summary>Whether the words are this very name. Spaces may be left out but not moved: Anna Lee is not Ann Alee.</summary>
    public bool Is(string[] words) => Rotations.Any(rotation =>
        Key(rotation) == Key(words) && (Gaps(words).IsSubsetOf(Gaps(rotation)) || Gaps(words).IsSupersetOf(Gaps(rotation))));

    /// <summary>Whether a word is made of this name's words and initials, as "ines", "ivarga" and "iv" are of Ines Varga's.</summary>
    public bool Spells(string word) => Spells(word, tokens);

    public bool IsAmong(string[] words) => tokens.All(words.Contains);

    private static bool Spells(string rest, string[] unused) => rest.Length == 0 || unused.Index().Any(next =>
    {
        string[] others = [.. unused[..next.Index], .. unused[(next.Index + 1)..]];
        return (rest.StartsWith(next.Item, StringComparison.Ordinal) && Spells(rest[next.Item.Length..], others))
            || (rest[0] == next.Item[0] && Spells(rest[1..], others));
    });

    /// <summary>Two numbers must not run together.</summary>
    private static string Piece(string word) => Names.IsNumber(word) ? $"#{word}#" : word;

    private static HashSet<int> Gaps(string[] words) => [.. Enumerable.Range(1, words.Length).Select(count => Key(words[..count]).Length)];
}
