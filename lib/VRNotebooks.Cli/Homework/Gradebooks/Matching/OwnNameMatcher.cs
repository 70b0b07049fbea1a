using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Finds the row for a name that a student or the teacher gave to a file or a folder. It may hold a name, a login, a
/// student's number and anything else; all of it that points to a row must point to the same one.
/// </summary>
internal sealed partial class OwnNameMatcher
{
    private const int MaxWords = 30;

    private readonly ClassList _class;
    private readonly FileWords _fileWords;
    private readonly ILookup<string, Person> _byIdentifier;

    /// <summary>Tokens that most of the class has in its files' names, such as the course's code.</summary>
    private readonly HashSet<string> _common;

    public OwnNameMatcher(ClassList list, string exercise, IReadOnlyList<Student> students)
    {
        (_class, _fileWords) = (list, new(exercise));
        _byIdentifier = list.Index(person => person.OwnIdentifiers);
        var counts = students.SelectMany(student => Names.Tokens(student.Name).Distinct()).CountBy(token => token);
        _common = [.. counts.Where(count => count.Value > 1 && 2 * count.Value > students.Count).Select(count => count.Key)];
    }

    public Finding Find(Student student)
    {
        var text = Stamp().Replace(student.Name.Replace("@", " at "), " ");
        List<string> words = [.. Names.Words(text).Take(MaxWords)];

        // Only a login with a digit or an address tells namesakes apart: "bo.li" is what either Bo Li would write.
        var logins = TakeLogins(words, login => login.Any(char.IsAsciiDigit) || login.Contains(".at.", StringComparison.Ordinal));
        var tokens = Tokens(words);
        var named = Named(tokens);
        string[] numbers = [.. Numbers(words)];

        List<IEnumerable<Person>> clues = [.. logins.Concat(numbers).Where(_byIdentifier.Contains).Select(id => _byIdentifier[id])];
        var finding = clues.Count == 0 ? ByNameOrLogin(words, named)
            : Agreed(clues, named, tokens, isSlight: logins.Count == 0 && numbers.Where(_byIdentifier.Contains).All(number => number.Length < 5));
        return finding is { Doubt: null, People: [var person] } && numbers.FirstOrDefault(number => IsAnothers(number, person)) is { } other
            ? new([person], $"the roster has this name with another identifier than {other}")
            : finding;
    }

    /// <summary>Whether a number has the length of the person's own and is not it. A date has eight digits too.</summary>
    private static bool IsAnothers(string number, Person person) =>
        !Date().IsMatch(number)
        && !person.OwnIdentifiers.Any(own => Names.Tokens(own).Contains(number))
        && person.OwnIdentifiers.Any(own => Names.IsNumber(own) && own.Length == number.Length);

    /// <param name="clues">For each identifier in the name, the rows that have it.</param>
    /// <param name="named">The rows that have the name.</param>
    /// <param name="tokens">The name without its logins.</param>
    /// <param name="isSlight">The only identifier is a short number, which could be a time of day.</param>
    private Finding Agreed(List<IEnumerable<Person>> clues, List<Person> named, string[] tokens, bool isSlight)
    {
        var agreeing = clues.Aggregate((one, other) => one.Intersect(other))
            .Where(person => named.Count > 0 ? named.Contains(person) : Allows(person, tokens))
            .ToList();
        if (agreeing.Count == 0)
            return new(named, "its name and its identifiers do not all belong to one row");
        var isBare = tokens.Count(token => !_common.Contains(token)) <= 1;
        return isSlight && !isBare && named.Count == 0 && Telling(tokens).Length == 0
            ? new(agreeing, "only a short number in it fits a row")
            : Finding.Among(agreeing);
    }

    private Finding ByNameOrLogin(List<string> words, List<Person> named)
    {
        var logins = TakeLogins(words, _ => true);
        var rest = Tokens(words);
        List<Person> owners = [.. logins.SelectMany(login => _byIdentifier[login]).Distinct()];
        if (named.Count > 0)
            return Finding.Among([.. named.Union(Telling(rest).Length == 0 ? owners : [])]) with { IsByNameAlone = true };
        if (!owners.TrueForAll(person => Allows(person, rest)))
            return Finding.None;

        // The login "ana" is also what any other Ana might call her file.
        return Finding.Among([.. owners.Union(logins.SelectMany(login => _class.WithWords(Names.Tokens(login))))]);
    }

    /// <summary>The rows whose whole name is a run of the tokens with nothing telling around it; of several runs, the longest.</summary>
    private List<Person> Named(string[] tokens)
    {
        for (var length = tokens.Length; length > 0; length--)
        {
            List<Person> found =
            [
                .. Enumerable.Range(0, tokens.Length - length + 1)
                    .Where(start => Telling([.. tokens[..start], .. tokens[(start + length)..]]).Length == 0)
                    .SelectMany(start => _class.Named(tokens[start..(start + length)]))
                    .Distinct(),
            ];
            if (found.Count > 0)
                return found;
        }

        return _class.Named(Telling(tokens));
    }

    /// <summary>Whether the words beside an identifier are not those of a different name.</summary>
    private bool Allows(Person person, string[] tokens)
    {
        string[] words = [.. Telling(tokens).Except(person.OwnIdentifiers.SelectMany(Names.Tokens))];
        if (person.FullNames.Count == 0)
            return !words.Any(_byIdentifier.Contains);
        bool IsClassmates(string word) => _byIdentifier.Contains(word) || _class.WithWords([word]).Any();

        return person.FullNames.Any(name => words.All(word =>
            name.Spells(word) || (name.Tokens.Length > 1 && name.IsAmong(tokens) && !IsClassmates(word))));
    }

    /// <summary>Takes the roster's logins out of the words, the longest first.</summary>
    private List<string> TakeLogins(List<string> words, Func<string, bool> isWanted)
    {
        List<string> logins = [];
        for (var length = words.Count; length > 0; length--)
        {
            for (var start = 0; start + length <= words.Count; start++)
            {
                var run = string.Join('.', words.GetRange(start, length));
                var isEveryones = Names.Tokens(run).All(_common.Contains) || _fileWords.IsFiller(run);
                if (!_byIdentifier.Contains(run) || Names.IsNumber(run) || isEveryones || !isWanted(run))
                    continue;
                logins.Add(run);
                words.RemoveRange(start--, length);
            }
        }

        return logins;
    }

    /// <summary>What could be a student's number. A year could only if it is the whole name.</summary>
    private IEnumerable<string> Numbers(List<string> words) =>
        words.SelectMany(word => LongNumber().Matches(word)).Select(number => Names.Key(number.Value))
            .Where(number => words is [var only] && Names.IsNumber(only) || !(FileWords.IsYear(number) || _common.Contains(number)));

    private string[] Tokens(List<string> words) => _fileWords.WithoutExercise(Names.Tokens(string.Join(' ', words)));

    /// <summary>The words that could be part of somebody's name.</summary>
    private string[] Telling(string[] tokens) =>
    [
        .. tokens.Where(token => !Names.IsNumber(token))
            .Where(token => !(_fileWords.IsFillerWord(token) || _common.Contains(token)) || _class.WithWords([token]).Any()),
    ];

    /// <summary>Numbers that are nobody's: a date, a time of day, a browser's "(1)", and Gradescope's number of an upload.</summary>
    [GeneratedRegex("""
        (?<![0-9]) ( [0-9]{4}[-._][0-9]{2}[-._][0-9]{2} | [0-9]{1,2}[-.][0-9]{1,2}[-.][0-9]{4} ) (?![0-9])
            ( [T\ _-] [0-2][0-9] ([-.:_h]?[0-5][0-9]){1,2} (?![0-9]) )?
        | (?<=(?<![0-9])20[0-9]{6}[T_-]) [0-2][0-9][0-5][0-9]([0-5][0-9])? (?![0-9])
        | (?<![0-9]) [01]?[0-9][.:h]?[0-5][0-9]\ ?[AP]M (?!\p{L})
        | \([0-9]{1,2}\) | ^submission_[0-9]+$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Stamp();

    [GeneratedRegex("^20[0-9]{2}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01])$")]
    private static partial Regex Date();

    [GeneratedRegex("[0-9]{3,}")]
    private static partial Regex LongNumber();
}
