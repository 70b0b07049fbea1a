namespace VRNotebooks.Cli.Homework;

/// <summary>Decides whose row each submission's mark goes into. Whatever is not sure is a doubt for the teacher, never a guess.</summary>
internal sealed class Matcher
{
    /// <summary>What the teacher types for a submission that belongs in no row.</summary>
    public const string Nobody = "nobody";

    private const int MaxSuggestions = 4;

    private readonly ClassList _class;
    private readonly IReadOnlyList<Student> _students;
    private readonly OwnNameMatcher _ownNames;
    private readonly Dictionary<Platform, PlatformMatcher> _platforms;
    private readonly ILookup<string, Person> _byGroup;

    public Matcher(ClassList list, string exercise, IReadOnlyList<Student> students)
    {
        (_class, _students) = (list, students);
        _ownNames = new(list, exercise, [.. students.Where(student => student.Platform == Platform.None)]);
        _platforms = students.Where(student => student.Platform != Platform.None)
            .GroupBy(student => student.Platform)
            .ToDictionary(named => named.Key, named => new PlatformMatcher(list, named));
        _byGroup = list.Index(person => person.Groups.SelectMany(GroupKeys));
    }

    /// <summary>A finding for each student, in their order. No row is in two findings that are sure.</summary>
    /// <param name="settled">What the teacher has said that a submission is, by its label.</param>
    public Finding[] FindAll(IReadOnlyDictionary<string, string> settled)
    {
        bool[] isSettled = [.. _students.Select(student => settled.ContainsKey(student.Label))];
        Finding[] findings = [.. _students.Select((student, at) => isSettled[at] ? AsSettled(settled[student.Label]) : Find(student))];
        var claims = findings.Index().Where(finding => finding.Item.Doubt is null)
            .SelectMany(finding => finding.Item.People.Select(person => (person, finding.Index)))
            .ToLookup(claim => claim.person, claim => claim.Index);

        Finding Checked(Finding finding, int at)
        {
            if (finding.Doubt is not null)
                return finding;

            // The teacher's word outweighs a file's name.
            var rivals = finding.People.SelectMany(person => claims[person]).Where(other => other != at && (isSettled[other] || !isSettled[at]));
            if (rivals.FirstOrDefault(-1) is >= 0 and var rival)
                return finding with { Doubt = $"another submission, {_students[rival].Label}, belongs to the same row" };
            Person[] longer = finding.IsByNameAlone ? [.. WithLongerName(finding.People[0]).Where(other => !claims.Contains(other))] : [];
            return longer.Length > 0 ? Finding.Among([finding.People[0], .. longer]) : finding;
        }

        return [.. findings.Select(Checked)];
    }

    /// <summary>The rows that are most like a submission that fits none. They are only shown to the teacher.</summary>
    public IReadOnlyList<Person> Suggestions(Student student)
    {
        var words = Names.Tokens(student.Name);
        bool IsInName(string token) => words.Any(word => word == token || (token.Length > 2 && word.Contains(token, StringComparison.Ordinal)));
        int Likeness(Person person) =>
            person.Identity.SelectMany(cell => Names.Tokens(cell.Split('@')[0])).Distinct()
                .Count(token => Names.IsNumber(token) ? student.Id is null && token.Length > 1 && words.Contains(token) : IsInName(token));

        var best = _class.People.GroupBy(Likeness).Where(alike => alike.Key > 0).MaxBy(alike => alike.Key);
        return best is null || best.Count() > MaxSuggestions ? [] : [.. best];
    }

    /// <summary>A group that the roster calls just "3" or "B" is handed in as "Group 3": a file called "b" is no group's.</summary>
    private static IEnumerable<string> GroupKeys(string group) => PersonName.Key(Names.Tokens(group)) switch
    {
        "" => [],
        var key when key.Length < 3 || Names.IsNumber(Names.Key(group)) => ["group" + key, "team" + key],
        var key => [key, "group" + key, "team" + key],
    };

    private Finding Find(Student student)
    {
        var platform = _platforms.GetValueOrDefault(student.Platform);
        var asPerson = platform?.Find(student) ?? _ownNames.Find(student);
        if (student.Folder is { } folder && _ownNames.Find(new(folder)).People is [_, ..] owners && !owners.Intersect(asPerson.People).Any())
            return new([.. owners.Union(asPerson.People)], "its folder and its file do not name the same student");

        List<Person> members = [.. _byGroup[PersonName.Key(Names.Tokens(student.Name))]];
        if (members.Count == 0 || (asPerson.Doubt is null && asPerson.People.SequenceEqual(members)))
            return asPerson;
        if (asPerson.People.Count > 0)
            return new([.. asPerson.People.Union(members)], "this is the name of both a student and a group");
        if (members.DistinctBy(member => GroupColumn(member, student)).Count() > 1)
            return new(members, "groups of this name stand in two columns");

        // Canvas gives the group's name with one member's number. Moodle gives the group's own number, which no roster has.
        return student.Platform == Platform.Canvas && platform!.IsOutside(student, members)
            ? new(members, $"it was handed in by {student.Id}, whom the roster does not show in this group")
            : new(members);
    }

    private int GroupColumn(Person member, Student group) => _class.Columns(ColumnKind.Group).First(column =>
        Person.GroupsIn(member[column]).SelectMany(GroupKeys).Contains(PersonName.Key(Names.Tokens(group.Name))));

    /// <summary>"Ana García" may be how Ana García López signs herself.</summary>
    private IEnumerable<Person> WithLongerName(Person person) => person.FullNames
        .SelectMany(name => _class.WithWords(name.Tokens).Where(other => other.FullNames.Any(own => own.Tokens.Length > name.Tokens.Length)))
        .Where(other => other != person)
        .Distinct();

    private Finding AsSettled(string answer)
    {
        if (Names.Key(answer) is Nobody or "")
            return new([]);

        // A name or an address may itself hold the sign that joins a group's members.
        string[] names = Meant(answer).Count == 1 && !answer.Contains(" + ") ? [answer]
            : answer.Split(['+', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (names.FirstOrDefault(name => Meant(name).Count != 1) is not { } unclear)
            return new([.. names.Select(name => Meant(name)[0]).Distinct()]);
        var fitting = Meant(unclear);
        return new(fitting, $"you gave it to \"{unclear}\", which fits {(fitting.Count == 0 ? "no row" : "more than one row")}");
    }

    /// <summary>The rows that the teacher means by a description, a name, an identifier, or several of these together.</summary>
    private List<Person> Meant(string text)
    {
        var words = Names.Tokens(text);
        Func<Person, bool>[] tests =
        [
            person => person.Description == text,
            person => Names.Tokens(person.Description).SequenceEqual(words),
            person => person.FullNames.Any(name => name.Is(words))
                || person.Identity.Select(Person.Identifier).Concat(person.OwnIdentifiers).Contains(Person.Identifier(text)),
            person => words.Length > 1 && words.All(person.Identity.SelectMany(Names.Tokens).Contains),
        ];
        return tests.Select(test => _class.People.Where(test).ToList()).FirstOrDefault(found => found.Count > 0, []);
    }
}
