namespace VRNotebooks.Cli.Homework;

/// <summary>who.csv, which lists the submissions whose row is in doubt. What the teacher types into it holds for every later run.</summary>
internal sealed class WhoTable
{
    public const string FileName = "who.csv";
    private static readonly List<string> OwnHeader = ["submission", "student", "could be", "why"];

    private readonly SheetFormat _format = SheetFormat.Standard;
    private readonly List<string> _ownHeadings = [];
    private readonly Dictionary<string, string> _settled = [];

    /// <summary>The cells of the teacher's own columns, by submission.</summary>
    private readonly Dictionary<string, List<string>> _ownCells = [];

    /// <exception cref="InputException">Something typed into the file cannot be understood; nothing has been changed.</exception>
    public WhoTable(string folder, Labels labels)
    {
        var path = Path.Combine(folder, FileName);
        Exists = File.Exists(path);
        if (!Exists)
            return;
        var sheet = Sheet.Read(path, labels.All);
        _format = sheet.Format;
        var rows = sheet.Rows.Index().Where(row => Sheet.Filled(row.Item) > 0).ToList();
        if (rows.Count == 0)
            return;
        var headerAt = rows.FindIndex(row => ColumnOf(row.Item, "submission") >= 0 && ColumnOf(row.Item, "student") >= 0);
        if (headerAt < 0)
            throw new InputException($"{path} needs columns headed \"submission\" and \"student\". Put the headings back, or move the file away.");

        var header = rows[headerAt].Item;
        if (header.Count(heading => Names.Key(heading) is "submission" or "student") > 2)
            throw new InputException($"{path} has two columns headed \"submission\" or \"student\". Remove or rename one.");
        var known = OwnHeader.Select(heading => ColumnOf(header, heading));
        int[] own = [.. Enumerable.Range(0, header.Count).Except(known).Where(at => Sheet.Cell(header, at).Length > 0)];
        _ownHeadings.AddRange(own.Select(at => Sheet.Cell(header, at)));
        foreach (var (index, row) in rows.Skip(headerAt + 1).Where(row => !row.Item.SequenceEqual(header)))
        {
            if (Sheet.Filled([.. row.Skip(header.Count)]) > 0)
                throw new InputException($"{path}, row {index + 1} has a cell under no heading. If a name holds '{_format.Separator}', put it in quotation marks.");
            var (typed, student) = (Sheet.Cell(row, ColumnOf(header, "submission")), Sheet.Cell(row, ColumnOf(header, "student")));
            if (typed.Length == 0 && student.Length > 0)
                throw new InputException($"{path}, row {index + 1} names no submission.");
            var label = labels.Now(labels.AsWritten(typed));
            if (own.Any(at => Sheet.Cell(row, at).Length > 0))
                _ownCells[label] = [.. own.Select(at => Sheet.Cell(row, at))];
            if (student.Length > 0 && !_settled.TryAdd(label, student) && _settled[label] != student)
                throw new InputException($"{path}, row {index + 1}: {label} has two rows. Remove one; for a group, write \"Ana + Bo\" in one cell.");
        }
    }

    public bool Exists { get; }

    /// <summary>By a submission's label, whose the teacher says that it is.</summary>
    public IReadOnlyDictionary<string, string> Settled => _settled;

    /// <summary>The doubts that are open now, and below them all that the teacher has ever settled.</summary>
    public byte[] ToBytes(IReadOnlyList<Doubt> doubts)
    {
        var open = doubts.ToDictionary(doubt => doubt.Label);
        List<string> Row(string label) =>
        [
            label,
            _settled.GetValueOrDefault(label, ""),
            string.Join(" or ", open.GetValueOrDefault(label)?.CouldBe ?? []),
            open.GetValueOrDefault(label)?.Why ?? "",
            .. _ownCells.GetValueOrDefault(label) ?? [.. _ownHeadings.Select(_ => "")],
        ];

        var labels = open.Keys.Union(_settled.Keys).Union(_ownCells.Keys);
        return new Sheet([[.. OwnHeader, .. _ownHeadings], .. labels.Select(Row)], _format).ToBytes();
    }

    private static int ColumnOf(List<string> header, string heading) => header.FindIndex(cell => Names.Key(cell) == Names.Key(heading));
}
