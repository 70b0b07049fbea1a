using System.Globalization;
using System.Xml;
using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Spreadsheet;
using VRNotebooks.Cli.Files;
using Tab = DocumentFormat.OpenXml.Spreadsheet.Sheet;

namespace VRNotebooks.Cli.Homework;

/// <summary>One worksheet of an .xlsx file.</summary>
internal sealed class WorkbookTable : ITable
{
    private readonly byte[] _file;
    private readonly string _part;
    private readonly List<List<string>> _rows = [];
    private readonly HashSet<CellAddress> _formulas = [];
    private readonly List<string> _arrayFormulas = [];

    private WorkbookTable(byte[] file, SpreadsheetDocument document, Tab tab, string[] sharedTexts)
    {
        (_file, _part, Name) = (file, tab.Id!.Value!, tab.Name?.Value);
        Extension = document.DocumentType == SpreadsheetDocumentType.MacroEnabledWorkbook ? ".xlsm" : ".xlsx";
        foreach (var (address, cell) in WorkbookEditor.Cells(WorkbookEditor.Worksheet(document, _part)))
        {
            if (cell.CellFormula is { } formula)
            {
                _formulas.Add(address);
                if (formula.FormulaType?.Value == CellFormulaValues.Array && formula.Reference?.Value is { } range)
                    _arrayFormulas.Add(range);
            }

            if (TextOf(cell, sharedTexts) is var text && (text.Length > 0 || cell.CellFormula is not null))
                Store(address, text);
        }
    }

    public IReadOnlyList<List<string>> Rows => _rows;

    public string? Name { get; }

    public string Extension { get; }

    /// <summary>The columns that say who a row is. Their formulas cannot depend on a mark, so their stored results stay.</summary>
    public IReadOnlyList<int> IdentityColumns { get; set; } = [];

    /// <summary>The file's visible worksheets, with the one that was open first; null if it is not a workbook.</summary>
    /// <exception cref="InputException">It is damaged, or a workbook of another kind.</exception>
    public static List<WorkbookTable>? ReadAll(string path)
    {
        var file = TextFile.ReadBytes(path);
        if (file is [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException($"{path} is in Excel's old format, or has a password. Save it as a plain .xlsx, or as CSV.");
        if (file is not [(byte)'P', (byte)'K', 3, 4, ..])
            return null;
        try
        {
            using var document = SpreadsheetDocument.Open(new MemoryStream(file), isEditable: false, new() { MaxCharactersInPart = 200 << 20 });
            var book = document.WorkbookPart ?? throw new InvalidDataException();
            var items = book.SharedStringTablePart?.SharedStringTable?.Elements<SharedStringItem>() ?? [];
            string[] sharedTexts = [.. items.Select(TextOf)];
            var active = book.Workbook!.BookViews?.GetFirstChild<WorkbookView>()?.ActiveTab?.Value ?? 0;
            return
            [
                .. from tab in book.Workbook.Descendants<Tab>().Index()
                   where tab.Item.State is null || tab.Item.State.Value == SheetStateValues.Visible
                   where book.GetPartById(tab.Item.Id!.Value!) is WorksheetPart
                   orderby tab.Index != active
                   select new WorkbookTable(file, document, tab.Item, sharedTexts),
            ];
        }
        catch (Exception error) when (error is OpenXmlPackageException or InvalidDataException or FormatException or XmlException
            or IOException or ArgumentException or InvalidOperationException)
        {
            throw new InputException($"{path} is damaged, or is not an Excel workbook. Open it, and save it as .xlsx or as CSV.");
        }
    }

    public bool IsComputed(int row, int column) =>
        _formulas.Contains(new(row, column)) || _arrayFormulas.Exists(new CellAddress(row, column).IsWithin);

    public byte[] With(IReadOnlyList<CellEdit> edits) => WorkbookEditor.Edit(_file, _part, edits, IdentityColumns);

    private static string TextOf(Cell cell, string[] sharedTexts)
    {
        var stored = cell.CellValue?.Text ?? "";
        var type = cell.DataType?.Value ?? CellValues.Number;
        if (cell.InlineString is { } inline)
            return TextOf(inline);
        if (type == CellValues.SharedString && stored.Length > 0)
            return (int.TryParse(stored, CultureInfo.InvariantCulture, out var at) ? sharedTexts.ElementAtOrDefault(at) : null) ?? throw new FormatException();
        if (type == CellValues.Boolean && stored.Length > 0)
            return stored == "1" ? "TRUE" : "FALSE";

        // A student's number may be stored as 2.0260001E7.
        return type == CellValues.Number && Points.Parse(stored) is { } number ? Points.Text(number) : stored;
    }

    /// <summary>Japanese Excel stores a name's reading beside it, which is no part of the text.</summary>
    private static string TextOf(OpenXmlElement text) =>
        string.Concat(text.Descendants<Text>().Where(run => run.Parent is not PhoneticRun).Select(run => run.Text));

    private void Store(CellAddress address, string text)
    {
        while (_rows.Count <= address.Row)
            _rows.Add([]);
        var row = _rows[address.Row];
        while (row.Count <= address.Column)
            row.Add("");
        row[address.Column] = text;
    }
}
