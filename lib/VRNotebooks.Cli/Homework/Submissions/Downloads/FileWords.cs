using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>The words that people put in the names of files and folders, and that say nothing of whose they are.</summary>
/// <param name="exercise">The master's name, whose words are among them.</param>
internal sealed partial class FileWords(string exercise)
{
    private static readonly HashSet<string> Newer = Names.Set("final new latest corrected fixed revised updated resubmission done");
    private static readonly HashSet<string> Older = Names.Set("old draft backup original template blank");
    private static readonly HashSet<string> Copies = Names.Set("copy copie kopie copia");

    private static readonly HashSet<string> Fillers =
    [
        .. Newer, .. Older, .. Copies,
        .. Names.Set("hw homework assignment exercise exercises ex problem problems set pset sheet lab week lecture lectures"),
        .. Names.Set("submission submissions submitted solution solutions answer answers work notebook notebooks untitled"),
        .. Names.Set("handout attempt late version v my of by devoir exercice td tp ubung blatt aufgabe abgabe ejercicio tarea"),
    ];

    private static readonly HashSet<string> Batches = Names.Set("late submissions submitted class section students extensions email emailed");
    private static readonly HashSet<string> Groups = Names.Set("group groupe gruppe grupo lab tutorial seminar td tp");

    private readonly string[] _exercise = Names.Tokens(exercise);

    public static bool IsYear(string number) => number is ['1', '9', _, _] or ['2', '0', _, _];

    /// <summary>"ana" for "ana (1)", "ana - Copy", "ana_v2" and "ana final".</summary>
    public static string WithoutVersion(string stem)
    {
        while (Suffix().Match(stem) is { Success: true, Index: > 0 } suffix && IsVersion(suffix.Groups["word"].Value))
            stem = stem[..suffix.Index];
        return stem;
    }

    /// <summary>Orders one student's files by what their names claim, the newest last: by words, then by numbers such as "(2)" and "v3".</summary>
    public (int Word, string Numbers, int Copies) Recency(string stem)
    {
        var tokens = WithoutExercise(Names.Tokens(stem));
        var word = tokens.Any(Older.Contains) ? -1 : tokens.Count(Newer.Contains);
        var numbers = string.Concat(tokens.Where(Names.IsNumber).Select(number => number.PadLeft(20, '0')));
        return (word, numbers, tokens.Count(Copies.Contains));
    }

    public string[] WithoutExercise(string[] tokens) =>
        tokens.AsSpan().IndexOf(_exercise) is >= 0 and var at ? [.. tokens[..at], .. tokens[(at + _exercise.Length)..]] : tokens;

    public bool IsFillerWord(string token) => Fillers.Contains(token) || _exercise.Contains(token);

    /// <summary>Whether anyone might have given a file this name.</summary>
    public bool IsFiller(string name) => Personal(name).Length == 0 && !Names.IsNumber(name);

    /// <summary>What is left of a name without fillers and versions; nothing if that is only small numbers and years.</summary>
    public string Personal(string name)
    {
        var tokens = Names.Tokens(WithoutVersion(name));
        return tokens.All(IsImpersonal) ? "" : string.Join(' ', tokens.Where(token => !IsFillerWord(token)));
    }

    /// <summary>Whether a folder's name says that it holds several students. A "Group 1" with one notebook is a team.</summary>
    public bool IsCollection(string folder, int things)
    {
        var tokens = Names.Tokens(folder);
        bool Says(string token) => Batches.Contains(token) || (things > 1 && Groups.Contains(token));
        return tokens.Any(Says) && tokens.All(token => Says(token) || IsImpersonal(token) || token.Length == 1);
    }

    private static bool IsVersion(string word) =>
        Names.Tokens(word).All(token => Newer.Contains(token) || Older.Contains(token) || Copies.Contains(token));

    private bool IsImpersonal(string token) => IsFillerWord(token) || (Names.IsNumber(token) && (token.Length <= 2 || IsYear(token)));

    [GeneratedRegex(@"(\s*\([0-9]{1,2}\)|[\s_-]+[vV][0-9]{1,2}|[\s_-]+(?<word>\p{L}+)( [0-9])?)$")]
    private static partial Regex Suffix();
}
