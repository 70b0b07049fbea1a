using System.Globalization;

namespace VRNotebooks.Cli.Homework;

/// <summary>The place of a cell in a worksheet, counted from 0: "C2" is row 1, column 2.</summary>
internal readonly record struct CellAddress(int Row, int Column)
{
    /// <exception cref="FormatException">The text is no such address.</exception>
    public static CellAddress Parse(string text)
    {
        var letters = text.TakeWhile(char.IsAsciiLetterUpper).ToList();
        var isNumber = int.TryParse(text.AsSpan(letters.Count), CultureInfo.InvariantCulture, out var row);
        if (letters.Count is < 1 or > 3 || !isNumber || row is < 1 or > 1 << 20)
            throw new FormatException($"\"{text}\" is not the address of a cell.");
        return new(row - 1, letters.Aggregate(0, (column, letter) => (26 * column) + (letter - 'A' + 1)) - 1);
    }

    /// <param name="range">Such as "A1:C9", or one cell.</param>
    public bool IsWithin(string range)
    {
        var corners = range.Split(':');
        var (first, last) = (Parse(corners[0]), Parse(corners[^1]));
        return first.Row <= Row && Row <= last.Row && first.Column <= Column && Column <= last.Column;
    }

    public override string ToString()
    {
        var letters = "";
        for (var rest = Column + 1; rest > 0; rest = (rest - 1) / 26)
            letters = (char)('A' + ((rest - 1) % 26)) + letters;
        return FormattableString.Invariant($"{letters}{Row + 1}");
    }
}
