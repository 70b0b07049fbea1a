using System.IO.Compression;
using System.Text;
using System.Xml.Linq;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Tests.Homework;

public sealed class WorkbookTests : IDisposable
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string Relations = "xmlns='http://schemas.openxmlformats.org/package/2006/relationships'";
    private const string Type = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    /// <summary>Below a title: an empty cell that is stored, one that is not, an earlier mark, a formula, and a row without addresses.</summary>
    private const string Marks = $"""
        <worksheet {Main}><dimension ref='A1:D8'/><cols><col min='3' max='3' width='20' style='1'/></cols><sheetData>
        <row r='1'><c r='A1' t='inlineStr'><is><t>Simulation</t></is></c></row>
        <row r='3' spans='1:4'><c r='A3' t='s'><v>0</v></c><c r='B3' t='s'><v>1</v></c><c r='C3' t='s'><v>2</v></c><c r='D3' s='2' t='s'><v>3</v></c></row>
        <row r='4'><c r='A4' t='s'><v>4</v></c><c r='C4' s='2'/><c r='D4'><f>C4*2</f><v>0</v></c></row>
        <row r='5'><c r='A5' t='inlineStr'><is><t>=1+1</t></is></c><c r='B5'><v>2.0260002E7</v></c><c r='D5'><f>C5*2</f><v>0</v></c></row>
        <row r='6'><c r='A6' t='str'><f>Notes!A1</f><v>Cy Wu</v></c><c r='C6'><v>9</v></c></row>
        <row r='7'><c r='A7' t='inlineStr'><is><t>Di Xu</t></is></c><c r='C7'><f>C6</f><v>9</v></c></row>
        <row><c t='inlineStr'><is><t>Ed Yu</t></is></c><c><v>5</v></c></row>
        </sheetData></worksheet>
        """;

    private static readonly byte[] Workbook = Classroom.Zip(
        Part("[Content_Types].xml", $"""
            <Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>
            <Default Extension='rels' ContentType='application/vnd.openxmlformats-package.relationships+xml'/>
            <Default Extension='xml' ContentType='{Type}.worksheet+xml'/><Override PartName='/xl/workbook.xml' ContentType='{Type}.sheet.main+xml'/>
            <Override PartName='/xl/texts.xml' ContentType='{Type}.sharedStrings+xml'/><Override PartName='/xl/styles.xml' ContentType='{Type}.styles+xml'/></Types>
            """),
        Part("_rels/.rels", $"<Relationships {Relations}><Relationship Id='a' Type='{Relation}/officeDocument' Target='xl/workbook.xml'/></Relationships>"),
        Part("xl/_rels/workbook.xml.rels", $"""
            <Relationships {Relations}><Relationship Id='a' Type='{Relation}/worksheet' Target='notes.xml'/>
            <Relationship Id='b' Type='{Relation}/worksheet' Target='marks.xml'/><Relationship Id='c' Type='{Relation}/sharedStrings' Target='texts.xml'/>
            <Relationship Id='d' Type='{Relation}/styles' Target='styles.xml'/></Relationships>
            """),
        Part("xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relation}'><sheets><sheet name='Notes' sheetId='1' r:id='a'/><sheet name='Marks' sheetId='2' r:id='b'/></sheets></workbook>"),
        Part("xl/styles.xml", $"<styleSheet {Main}><cellXfs><xf/><xf numFmtId='2'/><xf numFmtId='1'/></cellXfs></styleSheet>"),
        Part("xl/texts.xml", $"""
            <sst {Main}><si><t>Name</t></si><si><t>ID</t></si><si><t>Exercise 9</t></si><si><t>Double</t></si>
            <si><r><t>Ana</t></r><r><t xml:space='preserve'> García</t></r><rPh sb='0' eb='1'><t>アナ</t></rPh></si></sst>
            """),
        Part("xl/notes.xml", $"<worksheet {Main}><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>Cy Wu</t></is></c></row></sheetData></worksheet>"),
        Part("xl/marks.xml", Marks));

    private readonly Gradebook _book = new();

    public void Dispose() => _book.Dispose();

    [Fact]
    public void Marks_go_in_as_numbers_and_formulas_formats_and_text_stay()
    {
        var filled = _book.Fill(Workbook, (new("Ana García"), 1.5m), (new("20260002"), 2), (new("Cy Wu"), 3), (new("Di Xu"), 4), (new("Ed Yu"), 5));

        Assert.Equal(("gradebook.xlsx", "the column \"Exercise 9\" on the sheet \"Marks\""), (filled.FileName, filled.Place));
        Assert.Equal(["Cy Wu: 9 is now 3"], filled.Replaced);
        Assert.StartsWith("Di Xu: the cell holds a formula", Assert.Single(filled.NotEntered));

        // The totals lose their stored results, which are out of date; the computed name keeps its own.
        Assert.Equal(
            ["C4 s=2 1.5", "D4 C4*2", "C5 s=1 2", "D5 C5*2", "C6 3", "C7 C6", "C8 s=1 5"],
            Cells(filled.Bytes).Except(Cells(Workbook)));
        Assert.Equal(Cells(Workbook).Count + 2, Cells(filled.Bytes).Count);
        Assert.Equal(Read(Workbook, "xl/styles.xml").ToString(), Read(filled.Bytes, "xl/styles.xml").ToString());
        AssertValid(filled.Bytes);
    }

    [Fact]
    public void A_new_column_goes_to_the_right_with_a_heading_like_its_neighbour()
    {
        _book.Column = "=Resit";

        var filled = _book.Fill(Workbook, (new("Ana García"), 1));

        Assert.Contains("E3 s=2 t=inlineStr =Resit", Cells(filled.Bytes));
        Assert.Contains("E4 1", Cells(filled.Bytes));
        AssertValid(filled.Bytes);
    }

    [Fact]
    public void A_file_that_is_no_workbook_of_this_kind_is_refused_by_name()
    {
        byte[][] files = [Workbook[..900], Classroom.Zip(Part("content.xml", "<a/>")), [0xD0, 0xCF, 0x11, 0xE0]];

        Assert.All(files, file => Assert.Contains(".xlsx", Assert.Throws<InputException>(() => _book.Fill(file, (new("Bo"), 1))).Message));
    }

    private static (string, byte[]) Part(string path, string xml) => (path, Encoding.UTF8.GetBytes(xml));

    private static XElement Read(byte[] workbook, string path)
    {
        using var zip = new ZipArchive(new MemoryStream(workbook));
        return XElement.Load(zip.GetEntry(path)!.Open());
    }

    /// <summary>Each cell of the sheet of marks, read without the library that wrote it: its address, style, type and contents.</summary>
    private static List<string> Cells(byte[] workbook) =>
    [
        .. from cell in Read(workbook, "xl/marks.xml").Descendants().Where(element => element.Name.LocalName == "c")
           let attributes = cell.Attributes().OrderBy(attribute => attribute.Name.LocalName).Select(attribute => $"{attribute.Name}={attribute.Value}")
           select string.Join(' ', attributes.Concat(cell.Elements().Select(element => element.Value))).Replace("r=", ""),
    ];

    private static void AssertValid(byte[] workbook)
    {
        using var document = SpreadsheetDocument.Open(new MemoryStream(workbook), isEditable: false);
        Assert.Empty(new OpenXmlValidator().Validate(document, TestContext.Current.CancellationToken).Select(error => error.Description));
    }
}
