namespace VRNotebooks.Cli.Homework;

/// <summary>A table of the teacher's, in a text file or a workbook, of which a copy can be made with some cells changed.</summary>
internal interface ITable
{
    /// <summary>Every cell as text. The first row is the spreadsheet's row 1.</summary>
    IReadOnlyList<List<string>> Rows { get; }

    /// <summary>The name of the worksheet; null in a text file.</summary>
    string? Name { get; }

    /// <summary>The extension that the copy needs, with its dot.</summary>
    string Extension { get; }

    /// <summary>Whether a formula gives the cell its value.</summary>
    bool IsComputed(int row, int column);

    /// <summary>The whole file, with these cells changed and no others.</summary>
    byte[] With(IReadOnlyList<CellEdit> edits);
}

/// <summary>A cell's new contents: the number if there is one, and otherwise the text. Rows and columns count from 0.</summary>
internal sealed record CellEdit(int Row, int Column, decimal? Number, string Text = "");
