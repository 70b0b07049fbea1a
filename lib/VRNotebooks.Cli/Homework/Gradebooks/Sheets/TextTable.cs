namespace VRNotebooks.Cli.Homework;

/// <summary>A CSV file of the teacher's. New cells are spliced into its text, so every other byte stays as it is.</summary>
internal sealed class TextTable(Sheet sheet) : ITable
{
    public IReadOnlyList<List<string>> Rows => sheet.Rows;

    public string? Name => null;

    public string Extension => ".csv";

    private char Separator => sheet.Format.Separator[0];

    public bool IsComputed(int row, int column) => Rows[row].ElementAtOrDefault(column) is ['=', ..];

    public byte[] With(IReadOnlyList<CellEdit> edits)
    {
        string[] rows = [.. sheet.RawRows];
        foreach (var edit in edits)
        {
            var field = sheet.Field(edit.Number is { } number ? sheet.Format.Number(number) : edit.Text);
            var line = rows[edit.Row].TrimEnd('\r', '\n');
            rows[edit.Row] = Spliced(line, edit.Column, field) + rows[edit.Row][line.Length..];
        }

        return sheet.Format.Bytes(sheet.Declaration + string.Concat(rows));
    }

    private string Spliced(string line, int column, string field)
    {
        List<string> fields = [.. Fields(line)];
        fields.AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - fields.Count)));

        // Some exports put every cell in quotation marks.
        var isQuoted = fields[column].StartsWith('"');
        fields[column] = isQuoted && !field.StartsWith('"') ? $"\"{field}\"" : field;
        return string.Join(Separator, fields);
    }

    /// <summary>The cells of a row exactly as they stand in the file, which a parser does not tell.</summary>
    private IEnumerable<string> Fields(string line)
    {
        var start = 0;
        var isInQuotes = false;
        for (var at = 0; at < line.Length; at++)
        {
            if (line[at] == '"' && IsOpenedByQuote(line[start..]))
                isInQuotes = !isInQuotes;
            if (line[at] != Separator || isInQuotes)
                continue;
            yield return line[start..at];
            start = at + 1;
        }

        yield return line[start..];
    }

    private static bool IsOpenedByQuote(string field) => field.AsSpan().TrimStart(' ').StartsWith('"');
}
