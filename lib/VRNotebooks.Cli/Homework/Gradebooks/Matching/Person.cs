namespace VRNotebooks.Cli.Homework;

/// <summary>A student's row of the roster.</summary>
internal sealed class Person
{
    private readonly List<string> _cells;
    private readonly ILookup<ColumnKind, string> _byKind;

    /// <param name="row">Its place in the table, from 0.</param>
    /// <param name="cells">Its cells.</param>
    /// <param name="kinds">What each column holds.</param>
    public Person(int row, List<string> cells, ColumnKind[] kinds)
    {
        (Row, _cells) = (row, cells);
        var filled = Enumerable.Range(0, kinds.Length).Where(at => kinds[at] != ColumnKind.Other && Names.Words(this[at]).Length > 0).ToList();
        _byKind = filled.ToLookup(at => kinds[at], at => this[at]);
        Identity = [.. filled.Where(at => kinds[at] != ColumnKind.Group).Select(at => this[at])];
        Description = string.Join(' ', Identity.Take(3));
        FullNames = [.. WrittenNames().SelectMany(PersonName.Spellings)];
    }

    public int Row { get; }

    /// <summary>The cells that say who this is, from left to right.</summary>
    public IReadOnlyList<string> Identity { get; }

    /// <summary>How the teacher is told of the row, and can name it. No two rows have the same.</summary>
    public string Description { get; set; }

    /// <summary>None on an anonymous roster.</summary>
    public IReadOnlyList<PersonName> FullNames { get; }

    /// <summary>What a student knows as his or her own and may put in a file's name: numbers, logins, addresses and their first halves.</summary>
    public IEnumerable<string> OwnIdentifiers =>
        Of(ColumnKind.StudentNumber).Concat(Of(ColumnKind.Login)).Concat(Of(ColumnKind.Email))
            .SelectMany(cell => new[] { cell, cell.Split('@')[0] })
            .Select(Identifier)
            .Distinct();

    public IEnumerable<string> Groups => Of(ColumnKind.Group).SelectMany(GroupsIn);

    public string this[int column] => Sheet.Cell(_cells, column);

    /// <summary>The form in which identifiers are compared. Brightspace puts '#' before them, and other programs drop leading zeros or add ".0".</summary>
    public static string Identifier(string text)
    {
        var plain = text.Trim().TrimStart('#', '\'');
        if (plain.Split('.', ',') is [var whole, "0" or "00"] && Names.IsNumber(whole))
            plain = whole;
        return Names.IsNumber(plain) ? Names.Key(plain) : string.Join('.', Names.Words(plain.Replace("@", " at ")));
    }

    /// <summary>Platforms list a student's several groups in one cell.</summary>
    public static IEnumerable<string> GroupsIn(string cell) => cell.Split(',', ';').Append(cell).Distinct();

    public IEnumerable<string> Of(ColumnKind kind) => _byKind[kind];

    private IEnumerable<string> WrittenNames()
    {
        string[] given = [.. Of(ColumnKind.GivenName)], whole = [.. Of(ColumnKind.Name)];
        var middle = string.Join(' ', Of(ColumnKind.MiddleName));
        var family = string.Join(' ', Of(ColumnKind.FamilyName));
        if (given.Length > 0 && family.Length > 0)
            return whole.Concat(given.SelectMany(first => new[] { $"{first} {family}", $"{first} {middle} {family}" })).Distinct();

        // Beside "Vorname" or "Surname", a column headed "Name" holds the other half.
        var half = given.FirstOrDefault(family);
        bool HoldsBoth(string name) => Names.Words(name).ToHashSet().IsProperSupersetOf(Names.Words(half));

        return whole.Length == 0 ? [half] : whole.Select(name => HoldsBoth(name) ? name : $"{half} {name}");
    }
}
