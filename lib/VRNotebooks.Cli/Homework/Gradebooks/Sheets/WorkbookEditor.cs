using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;

namespace VRNotebooks.Cli.Homework;

/// <summary>Changes cells in a copy of a workbook. The file is edited and not rebuilt, so charts, notes and formats all stay.</summary>
internal static class WorkbookEditor
{
    /// <param name="file">The workbook.</param>
    /// <param name="part">The identifier of the worksheet within it.</param>
    /// <param name="edits">Cells in rows that exist.</param>
    /// <param name="independent">Columns of that worksheet whose formulas the edits cannot affect.</param>
    public static byte[] Edit(byte[] file, string part, IReadOnlyList<CellEdit> edits, IReadOnlyList<int> independent)
    {
        if (edits.Count == 0)
            return file;
        using var copy = new MemoryStream();
        copy.Write(file);
        using (var document = SpreadsheetDocument.Open(copy, isEditable: true))
        {
            var worksheet = Worksheet(document, part);
            var rows = Cells(worksheet).ToLookup(entry => entry.Address.Row);
            foreach (var edit in edits)
                Set(CellAt(worksheet, [.. rows[edit.Row]], new(edit.Row, edit.Column)), edit);
            Widen(worksheet.SheetDimension, edits.Max(edit => edit.Column));
            ForgetResults(document.WorkbookPart!, worksheet, independent);
        }

        return copy.ToArray();
    }

    public static Worksheet Worksheet(SpreadsheetDocument document, string part) =>
        ((WorksheetPart)document.WorkbookPart!.GetPartById(part)).Worksheet ?? throw new InvalidDataException();

    /// <summary>A row or a cell need not give its address: it then follows the one before.</summary>
    public static IEnumerable<(CellAddress Address, Cell Cell)> Cells(Worksheet worksheet)
    {
        var rowAt = -1;
        foreach (var row in worksheet.GetFirstChild<SheetData>()?.Elements<Row>() ?? [])
        {
            rowAt = row.RowIndex?.Value is { } number ? (int)number - 1 : rowAt + 1;
            var address = new CellAddress(rowAt, -1);
            foreach (var cell in row.Elements<Cell>())
            {
                address = cell.CellReference?.Value is { } text ? CellAddress.Parse(text) : address with { Column = address.Column + 1 };
                yield return (address, cell);
            }
        }
    }

    private static Cell CellAt(Worksheet worksheet, List<(CellAddress Address, Cell Cell)> row, CellAddress address)
    {
        if (row.Find(entry => entry.Address == address).Cell is { } existing)
            return existing;
        var parent = (Row)row[0].Cell.Parent!;
        var cell = new Cell { CellReference = address.ToString() };

        // An empty cell shows the format of its row or its column, and a stored one only its own.
        var column = worksheet.Elements<Columns>().SelectMany(columns => columns.Elements<Column>())
            .FirstOrDefault(range => range.Min?.Value <= address.Column + 1 && address.Column + 1 <= range.Max?.Value);
        cell.StyleIndex = parent.CustomFormat?.Value == true ? parent.StyleIndex?.Value : column?.Style?.Value;
        parent.Spans = null;
        var left = row.FindLast(entry => entry.Address.Column < address.Column).Cell;
        return left is null ? parent.PrependChild(cell) : parent.InsertAfter(cell, left);
    }

    private static void Set(Cell cell, CellEdit edit)
    {
        (cell.DataType, cell.InlineString, cell.CellValue) = (null, null, null);
        if (edit.Number is { } number)
        {
            cell.CellValue = new(Points.Text(number));
        }
        else if (edit.Text.Length > 0)
        {
            // The only text is a new heading, which should look like its neighbour.
            cell.DataType = CellValues.InlineString;
            cell.InlineString = new(new Text(edit.Text));
            cell.StyleIndex = cell.PreviousSibling<Cell>()?.StyleIndex?.Value;
        }
    }

    private static void Widen(SheetDimension? used, int column)
    {
        if (used?.Reference?.Value?.Split(':') is [var first, var last] && CellAddress.Parse(last) is var corner && corner.Column < column)
            used.Reference = $"{first}:{corner with { Column = column }}";
    }

    /// <summary>
    /// A workbook stores each formula's last result, and LibreOffice and previews show that without computing again.
    /// Without it, no total can be shown that leaves the new marks out.
    /// </summary>
    private static void ForgetResults(WorkbookPart book, Worksheet edited, IReadOnlyList<int> independent)
    {
        foreach (var worksheet in book.WorksheetParts.Select(part => part.Worksheet).OfType<Worksheet>())
        {
            foreach (var (address, cell) in Cells(worksheet).Where(entry => entry.Cell.CellFormula is not null))
            {
                if (worksheet != edited || !independent.Contains(address.Column))
                    (cell.DataType, cell.CellValue) = (null, null);
            }
        }

        (book.Workbook!.CalculationProperties ??= new()).FullCalculationOnLoad = true;
    }
}
