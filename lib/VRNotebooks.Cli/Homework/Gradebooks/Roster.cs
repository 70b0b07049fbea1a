namespace VRNotebooks.Cli.Homework;

/// <summary>What the teacher asked to have filled in.</summary>
/// <param name="Path">The gradebook, as CSV or .xlsx.</param>
/// <param name="Column">The heading of its column for the marks, if the teacher gave one.</param>
/// <param name="Scale">Whether to convert the marks to that column's maximum.</param>
internal sealed record RosterRequest(string Path, string? Column = null, bool Scale = false);

/// <summary>A student's mark for the gradebook.</summary>
/// <param name="Student">Whose it is.</param>
/// <param name="Mark">Null if there is none to enter.</param>
/// <param name="WhyNone">The reason for that.</param>
internal sealed record Total(Student Student, decimal? Mark, string WhyNone = "");

/// <summary>The teacher's own gradebook: a header, perhaps below a title, and a row for each student.</summary>
internal sealed class Roster
{
    /// <summary>What platforms and teachers put in a cell that waits for its mark.</summary>
    private static readonly string[] Placeholders = ["needsgrading", "needsmarking", "inprogress", "readytograde"];

    private readonly ITable _table;
    private readonly int _headerRow;
    private readonly ClassList _class;
    private readonly MarkColumn _column;
    private readonly Master _master;
    private readonly bool _scale;

    private Roster(ITable table, int headerRow, ClassList list, RosterRequest request, Master master)
    {
        (_table, _headerRow, _class, _master, _scale) = (table, headerRow, list, master, request.Scale);
        var free = table.Name is null ? list.Header.Count : table.Rows.Max(row => row.Count);
        _column = MarkColumn.Choose(list, master.Name, request.Column, free, request.Path);
        if (_scale && list.People.All(person => _column.Maximum(list, person) is null))
        {
            throw new InputException($"--scale: {request.Path} does not say what \"{_column.Heading}\" is out of. "
                + $"Put that in the heading, as in \"{_column.Heading} (out of 20)\".");
        }
    }

    private decimal Possible => _master.Parts.Sum(part => part.Points);

    /// <exception cref="InputException">The file cannot be used as it is; the message says why.</exception>
    public static Roster Read(RosterRequest request, Master master, IReadOnlyList<Student> students)
    {
        var path = request.Path;
        var worksheets = WorkbookTable.ReadAll(path);
        ITable? table = worksheets is null
            ? new TextTable(Sheet.Read(path, students.Select(student => student.Name)))
            : worksheets.MaxBy(worksheet => Fitness(worksheet, request, master, students));
        if (table is null || ClassList.HeaderRow(table.Rows) is not { } headerRow)
            throw new InputException($"{path} is empty.");

        var list = new ClassList(table.Rows, headerRow);
        if (StudentInHeader(list, students) is { } first)
        {
            throw new InputException($"{path}, row {headerRow + 1}: {first.Name} stands where the header should be. "
                + "Add a row of headings above the students.");
        }

        if (list.People.Count == 0)
        {
            throw new InputException($"{path} lists no student below its header, row {headerRow + 1}. "
                + "It needs a column headed Name, Student ID, Login or Email.");
        }

        if (table is WorkbookTable workbook)
        {
            workbook.IdentityColumns = [.. Enumerable.Range(0, list.Kinds.Length).Where(at => list.Kinds[at] != ColumnKind.Other)];
        }
        else if (list.People.FirstOrDefault(person => Sheet.Filled([.. table.Rows[person.Row].Skip(list.Header.Count)]) > 0) is { } wide)
        {
            throw new InputException($"{path}, row {wide.Row + 1}: it has more cells than the header. "
                + "Put a cell that holds the separator in quotation marks.");
        }

        return new(table, headerRow, list, request, master);
    }

    /// <summary>Writes each student's mark into that student's row, and changes nothing else.</summary>
    /// <param name="totals">The marks.</param>
    /// <param name="settled">What the teacher has said that a submission is, by its label.</param>
    public FilledRoster Fill(IReadOnlyList<Total> totals, IReadOnlyDictionary<string, string> settled)
    {
        var matcher = new Matcher(_class, _master.Name, [.. totals.Select(total => total.Student)]);
        var findings = matcher.FindAll(settled);
        var filled = new FilledRoster($"gradebook{_table.Extension}", _column, _table.Name);
        List<CellEdit> edits = [.. NewColumn()];
        foreach (var (total, finding) in totals.Zip(findings))
        {
            var label = total.Student.Label;
            if (finding.Doubt is { } doubt)
            {
                var likely = finding.People.Count > 0 ? finding.People : matcher.Suggestions(total.Student);
                filled.Unmatched.Add(new(label, doubt, [.. likely.Select(person => person.Description)]));
                continue;
            }

            filled.Rows[label] = string.Join(" + ", finding.People.Select(person => person.Description));
            if (total.Mark is { } mark)
                edits.AddRange(finding.People.Select(person => Enter(person, mark, filled)).OfType<CellEdit>());
            else if (finding.People.Count > 0)
                filled.NotEntered.Add($"{label}: {total.WhyNone}");
        }

        filled.Missing.AddRange(_class.People.Except(findings.SelectMany(finding => finding.People)).Select(person => person.Description));
        filled.Remarks.AddRange(Remarks());
        filled.Bytes = _table.With(edits);
        return filled;
    }

    /// <summary>Of a workbook's sheets: one that lists these students, that has the exercise's column, and that lists the most of them.</summary>
    private static (bool, bool, int) Fitness(WorkbookTable table, RosterRequest request, Master master, IReadOnlyList<Student> students)
    {
        if (ClassList.HeaderRow(table.Rows) is not { } headerRow)
            return (false, false, -1);
        var list = new ClassList(table.Rows, headerRow);
        var found = new Matcher(list, master.Name, students).FindAll(new Dictionary<string, string>()).Count(finding => finding.People.Count > 0);
        var wanted = Names.Tokens(request.Column ?? master.Name);
        return (found > 0, list.Header.Exists(heading => Names.Tokens(heading).AsSpan().IndexOf(wanted) >= 0), found);
    }

    private static Student? StudentInHeader(ClassList list, IEnumerable<Student> students)
    {
        if (list.Header.Exists(heading => Headings.KindOf(heading) != ColumnKind.Other))
            return null;
        var runs = list.Header.Concat(list.Header.Zip(list.Header.Skip(1), (left, right) => $"{left} {right}"));
        var names = runs.SelectMany(PersonName.Spellings).ToList();
        return students.FirstOrDefault(student => names.Exists(name => name.Is(Names.Tokens(student.Name))));
    }

    /// <summary>The heading, and in a text file an empty cell in each full row, so that all rows stay equally long.</summary>
    private IEnumerable<CellEdit> NewColumn() =>
        from row in Enumerable.Range(0, _column.IsNew ? _table.Rows.Count : 0)
        where row == _headerRow || (_table.Name is null && _table.Rows[row].Count == _column.At && _table.Rows[row] is not [""])
        select new CellEdit(row, _column.At, null, row == _headerRow ? _column.Heading : "");

    private CellEdit? Enter(Person person, decimal mark, FilledRoster filled)
    {
        if (_scale && Possible > 0)
        {
            var maximum = _column.Maximum(_class, person) ?? Maxima()[0];
            mark = Math.Round(mark * maximum / Possible, 2, MidpointRounding.AwayFromZero);
        }

        var old = person[_column.At];
        var earlier = Points.Parse(old);
        var isComputed = _table.IsComputed(person.Row, _column.At);
        var isWaiting = old is "" or "-" or "–" or "—" || Placeholders.Any(text => Names.Key(old).StartsWith(text, StringComparison.Ordinal));
        if (isComputed || (earlier is null && !isWaiting))
        {
            filled.NotEntered.Add($"{person.Description}: the cell holds {(isComputed ? "a formula" : $"\"{old}\"")}, which stays. The mark is {Points.Text(mark)}");
            return null;
        }

        filled.Entered++;
        if (earlier == mark)
            return null;
        if (earlier is not null || old.Any(char.IsAsciiDigit))
            filled.Replaced.Add($"{person.Description}: {old} is now {Points.Text(mark)}");
        return new(person.Row, _column.At, mark);
    }

    private decimal[] Maxima() => [.. _class.People.Select(person => _column.Maximum(_class, person)).OfType<decimal>().Distinct()];

    private IEnumerable<string> Remarks()
    {
        if (Maxima().Where(maximum => maximum != Possible).Select(Points.Text).ToList() is { Count: > 0 } others)
        {
            var both = $"{_master.Name} is out of {Points.Text(Possible)}, and the column \"{_column.Heading}\" is out of {string.Join(" or ", others)}";
            yield return _scale
                ? $"The marks were scaled: {both}."
                : $"The maxima differ: {both}.\nThe marks were NOT scaled; add --scale to convert them.";
        }

        if (_table.Name is null && _class.People.FirstOrDefault(person => _table.Rows[person.Row].Exists(cell => cell.StartsWith('='))) is { } odd)
        {
            yield return $"Row {odd.Row + 1} of your roster has a cell that starts with '='. "
                + "It was copied as it is, and a spreadsheet will compute it.";
        }
    }
}
