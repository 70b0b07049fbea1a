using System.Globalization;

namespace VRNotebooks.Cli.Homework;

/// <summary>The people of a roster, and what each of its columns says about them.</summary>
internal sealed class ClassList
{
    private readonly ILookup<string, Person> _byName, _byWord;

    /// <param name="rows">The table.</param>
    /// <param name="headerRow">The row of its headings, from 0.</param>
    public ClassList(IReadOnlyList<List<string>> rows, int headerRow)
    {
        Header = rows[headerRow];
        var below = rows.Index().Skip(headerRow + 1).Where(row => Sheet.Filled(row.Item) > 0 && !row.Item.SequenceEqual(Header)).ToList();
        Maxima = below.Find(row => IsMaxima(row.Item)).Item;
        below.RemoveAll(row => IsMaxima(row.Item) || IsNobody(row.Item));

        Kinds = RosterColumns.KindsOf(Header, [.. below.Select(row => row.Item)], hasMaxima: Maxima is not null);
        People = [.. below.Select(row => new Person(row.Index, row.Item, Kinds)).Where(person => person.Identity.Count > 0)];
        foreach (var person in People.GroupBy(person => Names.Key(person.Description)).Where(alike => alike.Count() > 1).SelectMany(alike => alike))
            person.Description += string.Create(CultureInfo.InvariantCulture, $" (row {person.Row + 1})");
        _byName = Index(person => person.FullNames.SelectMany(name => name.Keys));
        _byWord = Index(person => person.FullNames.SelectMany(name => name.Tokens));
    }

    public List<string> Header { get; }

    public ColumnKind[] Kinds { get; }

    public IReadOnlyList<Person> People { get; }

    /// <summary>The row that gives each column's maximum, as Canvas's "Points Possible" does.</summary>
    public List<string>? Maxima { get; }

    /// <summary>The first of the top rows that has the most headings of names and identifiers; failing that, the first full one.</summary>
    public static int? HeaderRow(IReadOnlyList<List<string>> rows)
    {
        var fullest = rows.Select(Sheet.Filled).DefaultIfEmpty(0).Max();
        var top = rows.Index().Where(row => Sheet.Filled(row.Item) > 0).Take(30).ToList();
        return top.Count == 0 ? null : top.MaxBy(row =>
            (row.Item.Count(cell => Headings.KindOf(cell) is not (ColumnKind.Other or ColumnKind.Group)), 2 * Sheet.Filled(row.Item) > fullest)).Index;
    }

    public ILookup<string, Person> Index(Func<Person, IEnumerable<string>> keys) =>
        People.SelectMany(person => keys(person).Where(key => key.Length > 0).Distinct().Select(key => (key, person)))
            .ToLookup(entry => entry.key, entry => entry.person);

    /// <summary>Those whose whole name the words are.</summary>
    public List<Person> Named(string[] words) => [.. _byName[PersonName.Key(words)].Where(person => person.FullNames.Any(name => name.Is(words)))];

    /// <summary>Those who have all these words in their name, and perhaps more.</summary>
    public IEnumerable<Person> WithWords(string[] words) =>
        words.Length == 0 ? [] : _byWord[words[0]].Where(person => person.FullNames.Any(name => words.All(name.Tokens.Contains)));

    public IEnumerable<int> Columns(ColumnKind kind) => Enumerable.Range(0, Kinds.Length).Where(at => Kinds[at] == kind);

    private static bool IsMaxima(List<string> row) =>
        FirstText(row) is "pointspossible" or "maximum" or "maxpoints" or "maximumpoints" or "maxmark" or "maximummark" or "outof"
        || (FirstText(row) == "max" && row.Count(cell => Points.Parse(cell) is null && cell.Trim().Length > 0) == 1);

    /// <summary>Canvas's own rows and its test student, and a teacher's row of totals.</summary>
    private static bool IsNobody(List<string> row) =>
        FirstText(row) is "manualposting" or "muted" or "total" or "totals" or "sum" or "mean" or "average"
        || row.Exists(cell => Names.Key(cell) == "studenttest");

    private static string FirstText(List<string> row) => Names.Key(row.Find(cell => !string.IsNullOrWhiteSpace(cell)) ?? "");
}
