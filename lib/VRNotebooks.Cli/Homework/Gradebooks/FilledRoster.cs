namespace VRNotebooks.Cli.Homework;

/// <summary>A submission whose row is not sure.</summary>
/// <param name="Label">The submission.</param>
/// <param name="Why">What is wrong.</param>
/// <param name="CouldBe">The rows that it is most like.</param>
internal sealed record Doubt(string Label, string Why, IReadOnlyList<string> CouldBe)
{
    public string Text => $"{Label}: {Why}{(CouldBe.Count > 0 ? $". Could be {string.Join(" or ", CouldBe)}" : "")}";
}

/// <summary>The copy of the roster with the marks in it, and an account of all that was and was not done to it.</summary>
/// <param name="fileName">The copy's name in the folder of results.</param>
/// <param name="column">Where the marks stand.</param>
/// <param name="worksheet">In a workbook, the sheet of that column.</param>
internal sealed class FilledRoster(string fileName, MarkColumn column, string? worksheet)
{
    public string FileName => fileName;

    public byte[] Bytes { get; set; } = [];

    /// <summary>Where the marks stand, in words.</summary>
    public string Place => $"the {(column.IsNew ? "new " : "")}column \"{column.Heading}\"{(worksheet is null ? "" : $" on the sheet \"{worksheet}\"")}";

    /// <summary>How many cells now hold their student's mark.</summary>
    public int Entered { get; set; }

    /// <summary>By a submission's label, the row or rows that are surely its own.</summary>
    public Dictionary<string, string> Rows { get; } = [];

    public List<Doubt> Unmatched { get; } = [];

    /// <summary>Rows that are sure and were still left alone, each with the reason.</summary>
    public List<string> NotEntered { get; } = [];

    /// <summary>Cells that held another mark, each with the old and the new.</summary>
    public List<string> Replaced { get; } = [];

    /// <summary>Rows that no submission fits.</summary>
    public List<string> Missing { get; } = [];

    /// <summary>What to know before uploading, such as a maximum that differs.</summary>
    public List<string> Remarks { get; } = [];
}
