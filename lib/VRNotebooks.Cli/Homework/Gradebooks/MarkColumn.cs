using System.Text;
using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>The column of a roster that takes the marks.</summary>
/// <param name="At">Its place, from 0.</param>
/// <param name="Heading">Its heading.</param>
/// <param name="IsNew">The roster lacks it, and it is added at the right.</param>
internal sealed partial record MarkColumn(int At, string Heading, bool IsNew = false)
{
    private static readonly HashSet<string> MarkWords = Names.Set("grade mark score note nota bewertung calificación valutazione cijfer");

    /// <param name="list">The roster.</param>
    /// <param name="exercise">The master's name.</param>
    /// <param name="asked">The heading that the teacher gave, if any.</param>
    /// <param name="free">The first column that no row uses.</param>
    /// <param name="place">What messages call the roster.</param>
    /// <exception cref="InputException">The choice is not sure, and a wrong one would overwrite other marks.</exception>
    public static MarkColumn Choose(ClassList list, string exercise, string? asked, int free, string place)
    {
        var columns = list.Header.Select((_, at) => new MarkColumn(at, Sheet.Cell(list.Header, at)))
            .Where(column => column.Heading.Length > 0).ToList();
        var wanted = Names.Tokens(asked ?? exercise);
        bool IsEmpty(MarkColumn column) => list.People.All(person => person[column.At] is "" or "-");
        InputException Unsure(IEnumerable<MarkColumn> choices, string why) =>
            new($"{place}: {why}. Choose with --column: {string.Join(" or ", choices.Take(12).Select(column => $"\"{column.Heading}\""))}.");

        // Moodle's importer reads one column of its worksheet, whatever else is added.
        var isWorksheet = list.Kinds.Contains(ColumnKind.MoodleParticipant);
        Predicate<MarkColumn>[] tests =
        [
            column => asked is null ? isWorksheet && MarkWords.Contains(Names.Key(column.Heading)) : column.Heading == asked.Trim(),
            column => Names.Tokens(column.Heading).SequenceEqual(wanted),
            column => column.Title.SequenceEqual(wanted),
        ];
        var found = tests.Select(columns.FindAll).FirstOrDefault(fitting => fitting.Count > 0, []);
        var alike = columns.FindAll(column => wanted.Length > 0 && Names.Tokens(column.Heading).AsSpan().IndexOf(wanted) >= 0)
            .FindAll(column => column.CanHoldMarks(list));
        if (found.Count == 0 && alike.Count > 0)
        {
            found = asked is not null && alike is [var only] && IsEmpty(only) ? alike
                : throw Unsure(alike.Union(columns.Where(column => column.IsAssignment(list))), $"no column is called just \"{asked ?? exercise}\"");
        }

        if (found.Count == 0 && asked is null)
            found = columns.FindAll(column => MarkWords.Contains(Names.Key(column.Heading)) && IsEmpty(column));

        var takesNoNewColumn = isWorksheet || columns.Exists(column => Names.Key(column.Heading) == "endoflineindicator");
        return found switch
        {
            [var one] when one.CanHoldMarks(list) => one,
            [var one] => throw new InputException($"{place}: the column \"{one.Heading}\" is not one for marks. Choose another with --column."),
            [] when takesNoNewColumn => throw Unsure(columns.Where(column => column.CanHoldMarks(list)), "your platform would ignore a new column"),
            [] => new(free, asked ?? exercise, IsNew: true),
            _ => throw Unsure(found, "the marks could go into several columns"),
        };
    }

    /// <summary>The heading without what platforms and teachers add to an exercise's name.</summary>
    private string[] Title => Names.Tokens(Decoration().Replace(PlainHeading, ""));

    /// <summary>East Asian keyboards type brackets and digits of their own.</summary>
    private string PlainHeading => Names.WellFormed(Heading).Normalize(NormalizationForm.FormKC);

    /// <summary>What a mark in this column is out of, if the roster says.</summary>
    public decimal? Maximum(ClassList list, Person person)
    {
        var inHeading = MaximumInHeading().Match(PlainHeading).Groups["points"].Value;
        var inRow = list.Maxima is { } maxima ? Sheet.Cell(maxima, At) : "";
        var beside = MaximumHeading().IsMatch(Names.Key(Sheet.Cell(list.Header, At + 1))) ? person[At + 1] : "";
        return new[] { inRow, beside, inHeading }.Select(Points.Parse).FirstOrDefault(points => points > 0);
    }

    private bool IsAssignment(ClassList list) => CanHoldMarks(list) && list.People.Take(1).Any(person => Maximum(list, person) is not null);

    private bool CanHoldMarks(ClassList list) =>
        list.Kinds[At] == ColumnKind.Other
        && !MaximumHeading().IsMatch(Names.Key(Heading))
        && (list.Maxima is null || Names.Key(Sheet.Cell(list.Maxima, At)) != "readonly");

    /// <summary>Canvas's "(4711)", Blackboard's "[...] |4455", Brightspace's "Points Grade", Moodle's "Assignment:" and "(Real)", and a maximum.</summary>
    [GeneratedRegex("""
        ^Assignment:\s | \s*\[Total\ Pts.*$ | \s+Points\ Grade(\s*<.*)?$ | \s*\(Real\)$
        | \s*[(\[]\s*(/|out\ of|max\.?:?)?\s*[0-9.,]+\s*(points?|pts|marks?)?\s*[)\]]$ | \s*(/|out\ of)\s*[0-9.,]+$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Decoration();

    /// <summary>A bare "(55)" is Canvas's number of the assignment, and "12/10" may be a date.</summary>
    [GeneratedRegex("""
        (Total\ Pts:(\ up\ to)?|MaxPoints:|\bout\ of|\bmax\.?:?|(?<![0-9])/)\s*(?<points>[0-9]+([.,][0-9]+)?)
        | [(\[]\s*(?<points>[0-9]+([.,][0-9]+)?)\s*(points?|pts|marks?)\s*[)\]]
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MaximumInHeading();

    [GeneratedRegex("""
        ^( max(imum|imaal|imale)?(grade|mark|points|score|cijfer|bewertung)?
        | (note|nota|calificacion|valutazione)ma(x|ss)im[ae]l?e? | bestwertung | outof | possible )$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex MaximumHeading();
}
