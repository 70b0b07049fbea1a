using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>A spreadsheet saved as text, in whatever encoding and with whatever separator its locale uses.</summary>
internal sealed partial record Sheet(IReadOnlyList<List<string>> Rows, SheetFormat Format)
{
    private const int MaxBytes = 20 << 20;

    /// <summary>In order of preference: a comma is the likeliest to stand inside a cell.</summary>
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    /// <summary>What Excel's plain "CSV" means around the world, then its Macintosh and MS-DOS forms.</summary>
    private static readonly int[] CodePages = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950, 10000, 850];

    /// <summary>The file's own text, row by row with each line end, if the sheet was read from a file.</summary>
    public IReadOnlyList<string> RawRows { get; private init; } = [];

    /// <summary>Excel's "sep=" line above the rows, if the file has one.</summary>
    public string Declaration { get; private init; } = "";

    /// <param name="path">The file.</param>
    /// <param name="names">Names expected in it. A file does not say its code page: the one that spells most of these is taken.</param>
    public static Sheet Read(string path, IEnumerable<string> names)
    {
        if (new FileInfo(path) is { Exists: true, Length: > MaxBytes })
            throw new InputException($"{path} is larger than {MaxBytes >> 20} MB, which no gradebook is.");
        byte[] bytes = TextFile.ReadBytes(path);
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
            throw new InputException($"{path} is a workbook. Save it as CSV.");

        Encoding encoding = TextFile.UnicodeEncodingOf(bytes) ?? CodePageOf(bytes, names);
        var isMarked = bytes.AsSpan().StartsWith(encoding.Preamble);
        string text = encoding.GetString(bytes).TrimStart('\uFEFF');
        if (encoding is UTF8Encoding && !System.Text.Unicode.Utf8.IsValid(bytes))
            throw new InputException($"{path}, line {LineEnd().Count(text[..text.IndexOf('\uFFFD')]) + 1}: the file is UTF-8, but a character here is not. Retype it, and save again.");
        if (text.Contains('\0'))
            throw new InputException($"{path} is not a text file. Save the spreadsheet as CSV.");

        string newLine = LineEnd().Match(text) is { Success: true } end ? end.Value : "\n";
        Match declared = DeclaredSeparator().Match(text);
        text = text[declared.Length..];
        string separator = declared.Success ? declared.Groups[1].Value : Separators.MaxBy(candidate => Regularity(Parse(text, candidate).Rows))!;
        var (rows, raw, unclosed) = Parse(text, separator);
        if (unclosed is not null)
            throw new InputException($"{path}, row {unclosed}: a quotation mark is never closed, so the rows below it cannot be told apart.");
        var format = new SheetFormat(encoding, isMarked, separator, UsesDecimalComma(rows, separator), newLine);
        return new Sheet(rows, format) { RawRows = raw, Declaration = declared.Value };
    }

    /// <summary>The rows as a file of the tool's own, in UTF-8. No text in it can be taken for a formula.</summary>
    public byte[] ToBytes()
    {
        var lines = Rows.Select(row => string.Join(Format.Separator, row.Select(Field)) + Format.NewLine);
        var text = string.Concat(lines);

        // Excel needs a byte-order mark to read accents, and other programs do best without one.
        return (Format with { Encoding = Encoding.UTF8, IsMarked = !Ascii.IsValid(text) }).Bytes(text);
    }

    /// <summary>A text as it must stand in the file to stay one cell, and text.</summary>
    public string Field(string text)
    {
        if (LooksLikeFormula(text))
            text = "'" + text;

        // A spreadsheet in another locale splits at its own separator, and must not find a formula there.
        var needsQuotes = text.AsSpan().ContainsAny("\"\r\n;\t") || text.Contains(Format.Separator)
            || text.Split(',').Skip(1).Any(LooksLikeFormula);
        return needsQuotes ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    /// <summary>A cell's text, without padding or the apostrophe that keeps it from being taken for a formula.</summary>
    public static string Cell(List<string> row, int column)
    {
        string cell = column >= 0 && column < row.Count ? row[column].Trim() : "";
        return cell.StartsWith('\'') && Formula().IsMatch(cell[1..]) ? cell[1..] : cell;
    }

    /// <summary>Whether a spreadsheet would compute the text, were it to stand in a CSV file.</summary>
    public static bool LooksLikeFormula(string text) => Formula().IsMatch(text);

    public static int Filled(List<string> row) => row.Count(cell => !string.IsNullOrWhiteSpace(cell));

    /// <summary>UTF-8 competes too, since one damaged byte is enough to bring a file here.</summary>
    private static Encoding CodePageOf(byte[] bytes, IEnumerable<string> names)
    {
        HashSet<string> expected = [.. names.SelectMany(Names.Words)];
        string joined = string.Join(' ', expected);
        return CodePages.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!)
            .Where(page => page.CodePage == CodePages[0] || page.GetBytes(page.GetString(bytes)).AsSpan().SequenceEqual(bytes))
            .Append(Encoding.UTF8)
            .MaxBy(page => AccentedWord().Matches(page.GetString(bytes)).Select(word => Names.Key(word.Value)).Distinct()
                .Where(word => joined.Contains(word, StringComparison.Ordinal)).Sum(word => word.Length * word.Length))!;
    }

    private static (List<List<string>> Rows, List<string> Raw, int? Unclosed) Parse(string text, string separator)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            IgnoreBlankLines = false,
            BadDataFound = null,

            // Padding is the teacher's and is kept, unless it hides the quotation mark that opens a cell.
            TrimOptions = text.Contains($"{separator} \"") ? TrimOptions.Trim : TrimOptions.None,
        };
        using var parser = new CsvParser(new StringReader(text), configuration);
        List<List<string>> rows = [];
        List<string> raw = [];
        int? unclosed = null;
        while (parser.Read())
        {
            rows.Add([.. parser.Record!]);
            raw.Add(parser.RawRecord);
            if (parser.RawRecord.Count('"') % 2 == 1 && LineEnd().IsMatch(parser.RawRecord.TrimEnd()))
                unclosed ??= rows.Count;
        }

        return (rows, raw, unclosed);
    }

    /// <summary>The largest number of rows that have the same number of cells, more than one.</summary>
    private static int Regularity(List<List<string>> rows) =>
        rows.Where(row => row.Count > 1).CountBy(row => row.Count).Select(width => width.Value).DefaultIfEmpty(0).Max();

    private static bool UsesDecimalComma(List<List<string>> rows, string separator)
    {
        string[] signs = [.. rows.SelectMany(row => row).Select(cell => Decimal().Match(cell).Groups[1].Value)];
        int commas = signs.Count(sign => sign == ","), points = signs.Count(sign => sign == ".");
        return commas == points ? separator == ";" : commas > points;
    }

    [GeneratedRegex(@"\r\n?|\n")]
    private static partial Regex LineEnd();

    [GeneratedRegex(@"\A""?sep=([,;\t|])""?[,;\t| ]*(\r\n?|\n)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeclaredSeparator();

    [GeneratedRegex(@"^\s*-?[0-9]+([.,])[0-9]{1,2}\s*$")]
    private static partial Regex Decimal();

    [GeneratedRegex(@"\b[A-Za-z]*[\p{L}-[A-Za-z]]\p{L}*")]
    private static partial Regex AccentedWord();

    /// <summary>What a spreadsheet would compute. A signed number or a lone dash is harmless.</summary>
    [GeneratedRegex(@"^\s*([=@]|[+-](?![0-9 .,]*\z))")]
    private static partial Regex Formula();
}
