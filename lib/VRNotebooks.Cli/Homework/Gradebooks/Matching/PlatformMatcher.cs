namespace VRNotebooks.Cli.Homework;

/// <summary>Finds the row of a student whom a platform named. Its identifier counts only in a column of that platform's identifiers.</summary>
internal sealed class PlatformMatcher
{
    private readonly ClassList _class;
    private readonly Platform _platform;
    private readonly ILookup<string, Person> _byLongName, _byId;
    private readonly HashSet<Person> _identified;

    /// <param name="list">The roster.</param>
    /// <param name="students">All whom one platform named.</param>
    public PlatformMatcher(ClassList list, IGrouping<Platform, Student> students)
    {
        (_class, _platform) = (list, students.Key);
        _byLongName = list.Index(LongNames);
        int[] columns = [.. IdColumns(students)];
        _byId = list.Index(person => columns.Select(column => IdIn(person[column])));
        _identified = [.. _byId.SelectMany(people => people)];

        // A login is mostly the first half of an address, but one that differs from it proves nothing.
        if (_platform == Platform.Blackboard && columns.Length == 0)
            _byId = list.Index(person => person.OwnIdentifiers.Where(id => !Names.IsNumber(id)));
    }

    public Finding Find(Student student)
    {
        var named = Named(student);
        List<Person> numbered = student.Id is { } id ? [.. _byId[IdIn(id)]] : [];
        if (numbered.Count > 0)
        {
            var agreeing = numbered.FindAll(person => named.Count > 0 ? named.Contains(person) : CouldBe(student, person));
            var mayBeGroup = named.Count == 0 && _platform != Platform.Blackboard;
            var doubt = $"the roster has its identifier, {student.Id}, under another name"
                + (mayBeGroup ? ". If it is a group's work, give the roster a column headed Group" : "");
            return agreeing.Count > 0 ? Finding.Among(agreeing) : new(named, doubt);
        }

        if (named.Exists(_identified.Contains))
            return new(named, $"the roster has this name with another identifier than {student.Id}");
        if (_platform == Platform.CanvasAnonymous)
            return new([], "the download is anonymous. Download it again once the marks are posted");
        return Finding.Among(named) with { IsByNameAlone = true };
    }

    /// <summary>Whether a row that has the platform's number for the student is not among these.</summary>
    public bool IsOutside(Student student, IEnumerable<Person> people) => student.Id is { } id && _byId[IdIn(id)].Except(people).Any();

    /// <summary>Some sites put the login, the student's number or the group before the name.</summary>
    private static IEnumerable<string> LongNames(Person person) =>
        from extra in person.OwnIdentifiers.Concat(person.Groups).Select(Names.Tokens).Select(PersonName.Key)
        from name in person.FullNames.SelectMany(name => name.Keys)
        from both in new[] { extra + name, name + extra }
        select both;

    private List<Person> Named(Student student)
    {
        var words = Names.Tokens(student.Name);
        return _class.Named(words) is { Count: > 0 } named ? named : [.. _byLongName[PersonName.Key(words)]];
    }

    /// <summary>Whether a name that no row has is still no different one: there is none, or one side lacks a middle name.</summary>
    private bool CouldBe(Student student, Person person)
    {
        var words = Names.Tokens(student.Name);
        if (words.Length == 0 || _platform == Platform.CanvasAnonymous || (_platform == Platform.Moodle && Headings.IsParticipant(student.Name)))
            return true;

        // A name that cannot be compared may be a group's, with the group's number.
        if (person.FullNames.Count == 0)
            return _platform != Platform.Moodle;
        return person.FullNames.Any(name =>
            (name.Tokens.Length > 1 && name.IsAmong(words))
            || (words.All(name.Spells) && name.Tokens.Count(token => words.Any(word => word.Contains(token, StringComparison.Ordinal))) > 1));
    }

    private IEnumerable<int> IdColumns(IEnumerable<Student> students)
    {
        var declared = _platform switch
        {
            Platform.Canvas => _class.Columns(ColumnKind.CanvasId),
            Platform.CanvasAnonymous => _class.Columns(ColumnKind.CanvasAnonymousId),
            Platform.Moodle => _class.Columns(ColumnKind.MoodleParticipant),
            Platform.Blackboard => _class.Columns(ColumnKind.Login),
            _ => [],
        };
        if (declared.Any())
            return declared;

        // A column headed just "ID" holds the platform's numbers if it does so for all who are known by their names.
        var known = students.Where(student => student.Id is not null)
            .Select(student => (Id: IdIn(student.Id!), Rows: Named(student)))
            .Where(entry => entry.Rows.Count == 1)
            .ToList();
        return _class.Columns(ColumnKind.StudentNumber)
            .Where(column => known.Count > 1 && known.TrueForAll(entry => IdIn(entry.Rows[0][column]) == entry.Id));
    }

    private string IdIn(string cell) => _platform switch
    {
        Platform.CanvasAnonymous => cell.Replace("anon_", ""),
        Platform.Moodle => Names.Tokens(cell).LastOrDefault(Names.IsNumber, ""),
        _ => Person.Identifier(cell),
    };
}
