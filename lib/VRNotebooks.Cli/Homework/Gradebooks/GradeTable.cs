using System.Text;

namespace VRNotebooks.Cli.Homework;

/// <summary>grades.csv, which the teacher also types into: it is read before it is written again.</summary>
internal sealed class GradeTable
{
    public const string FileName = "grades.csv";

    private readonly string _path;
    private readonly Master _master;
    private readonly SheetFormat _format = SheetFormat.Standard;
    private readonly List<string> _otherHeadings = [GradeHeadings.Comment];
    private readonly Dictionary<string, HandEntries> _entries = [];
    private readonly List<string> _warnings = [];

    /// <exception cref="InputException">Something typed into the file cannot be understood; nothing has been changed.</exception>
    public GradeTable(string folder, Master master, Ledger ledger, Labels labels)
    {
        (_path, _master) = (Path.Combine(folder, FileName), master);
        if (!File.Exists(_path))
            return;
        var sheet = Sheet.Read(_path, labels.All);
        _format = sheet.Format;
        var rows = sheet.Rows.Index().Where(row => Sheet.Filled(row.Item) > 0)
            .SkipWhile(row => Sheet.Filled(row.Item) < 2 || !row.Item.Exists(cell => Names.Key(cell) == "student")).ToList();
        if (rows.Count == 0 && sheet.Rows.Any(row => Sheet.Filled(row) > 0))
            throw new InputException($"{_path} has no column headed \"student\", so marks typed into it would be lost. Put the heading back, or move the file away.");
        if (_format.Encoding is not (UTF8Encoding or UnicodeEncoding or UTF32Encoding))
            _warnings.Add($"{_path} was not Unicode, and was read as {_format.Encoding.WebName}. Check the accents in your comments, and save as \"CSV UTF-8\".");
        if (ledger.Students.Count == 0 && rows.Count > 1)
            _warnings.Add($"{_path} came without its marking.json. Its written marks and comments are kept, and its other marks are replaced.");
        if (rows.Count > 0)
            ReadRows(rows[0].Item, rows.Skip(1), labels, ledger);
    }

    /// <summary>The rows in which something was typed, by student.</summary>
    public IReadOnlyDictionary<string, HandEntries> Entries => _entries;

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The table, with the separator and decimal sign that the teacher's spreadsheet last saved it with.</summary>
    public byte[] ToBytes(IEnumerable<Grade> grades)
    {
        List<List<string>> rows =
        [
            [.. GradeHeadings.Leading, .. _master.Parts.Select(part => part.Name), .. _otherHeadings],
            .. grades.Select(grade => (List<string>)
            [
                grade.Label, _format.Number(grade.Total), _format.Number(grade.Possible), grade.StatusWord,
                .. _master.Parts.Select(part => grade.Mark(part) is { } mark ? _format.Number(mark) : ""),
                .. _otherHeadings.Select(heading => grade.ByHand.Others.GetValueOrDefault(heading, "")),
            ]),
        ];
        return new Sheet(rows, _format).ToBytes();
    }

    private void ReadRows(List<string> header, IEnumerable<(int Index, List<string> Cells)> rows, Labels labels, Ledger ledger)
    {
        string[] headings = [.. Enumerable.Range(0, header.Count).Select(at => Heading(Sheet.Cell(header, at)))];
        if (headings.Where(heading => heading.Length > 0).CountBy(heading => heading).FirstOrDefault(count => count.Value > 1).Key is { } twice)
            throw new InputException($"{_path} has two columns headed \"{twice}\". Remove or rename one.");
        _otherHeadings.AddRange(headings.Where(heading => heading.Length > 0 && !GradeHeadings.Contains(heading) && _master.Find(heading) is null));
        foreach (var part in _master.Parts.Where(part => !headings.Contains(part.Name)))
            _warnings.Add($"{_path} had no column headed {part.Name}, so no mark entered by hand was read for that part.");

        Dictionary<string, HandEntries> typed = [];
        foreach (var (index, row) in rows.Where(row => !row.Cells.SequenceEqual(header)))
        {
            var place = $"{_path}, row {index + 1}";
            var filled = Enumerable.Range(0, row.Count).Where(at => Sheet.Cell(row, at).Length > 0).ToList();
            if (filled.Exists(at => at >= headings.Length || headings[at].Length == 0) || (row.Count > header.Count && _format.Separator == ","))
                throw new InputException($"{place} has a cell under no heading. Give its column one; or, if a mark or a name holds '{_format.Separator}', put it in quotation marks.");
            var cells = filled.ToDictionary(at => headings[at], at => Sheet.Cell(row, at));
            var name = cells.GetValueOrDefault("student") ?? throw new InputException($"{place} names no student.");
            var label = labels.AsWritten(name);
            var entries = ReadRow(place, cells, ledger.Students.GetValueOrDefault(label), knowsMarks: ledger.Students.Count > 0);
            if (!entries.IsEmpty && !typed.TryAdd(label, entries))
                throw new InputException($"{place}: {name} has marks in two rows. Remove one.");
        }

        foreach (var (label, entries) in typed.OrderBy(row => labels.Precedence(row.Key)))
            Keep(entries, label, labels);
    }

    /// <summary>Puts a row's entries under its student's present label, unless that would overwrite others.</summary>
    private void Keep(HandEntries entries, string label, Labels labels)
    {
        var now = labels.Now(label);
        if (_entries.GetValueOrDefault(now, HandEntries.None).Merge(entries) is not { } merged)
        {
            _entries[labels.Apart(label)] = entries;
            _warnings.Add($"{label} is the same student as {now}, but you typed different things into their rows. Both rows are kept, and that of {now} counts.");
            return;
        }

        _entries[now] = merged;
        if (now != label)
            _warnings.Add($"What you typed for {label} now stands in the row of {now}.");
    }

    private HandEntries ReadRow(string place, Dictionary<string, string> cells, LedgerEntry? last, bool knowsMarks)
    {
        Dictionary<string, decimal> marks = [];
        decimal sum = 0;
        foreach (var part in _master.Parts.Where(part => cells.ContainsKey(part.Name) && (part.IsWritten || knowsMarks)))
        {
            var mark = Points.Parse(cells[part.Name]);
            sum += part.IsWritten ? 0 : mark ?? 0;
            if (last is not null && last.Marks.TryGetValue(part.Name, out var automatic) && mark == automatic)
                continue;
            marks[part.Name] = mark is >= 0 && mark <= part.Points ? mark.Value
                : throw new InputException($"{place}: \"{cells[part.Name]}\" under {part.Name} is not a mark from 0 to {Points.Text(part.Points)}.");
        }

        if (last is not null && cells.TryGetValue("total", out var typed) && Points.Parse(typed) is var total && total != last.Total && total != sum)
            _warnings.Add($"{place}: the total \"{typed}\" was replaced by the sum of the parts. To change a total, change a part's mark.");
        return new(marks, cells.Where(cell => _otherHeadings.Contains(cell.Key)).ToDictionary());
    }

    /// <summary>A heading as this table spells it.</summary>
    private string Heading(string text) =>
        _master.Find(text)?.Name
        ?? (GradeHeadings.All.Concat(_master.Parts.Select(part => part.Name)).Where(own => Names.Key(own) == Names.Key(text)).ToList() is [var only] ? only : text);
}
