using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Notebooks;

/// <summary>Reads a .dib or an .ipynb. The contents decide the format, since people rename files.</summary>
/// <remarks>Whatever is wrong with a file is an <see cref="InputException"/> that names it and the cause.</remarks>
internal static class NotebookReader
{
    public static bool IsNotebook(string path) => HasExtension(path, ".dib") || HasExtension(path, ".ipynb");

    public static bool HasExtension(string path, string extension) => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    public static Notebook Read(string path, string? name = null) => Parse(TextFile.Read(path), name ?? path);

    public static Notebook Parse(ReadOnlySpan<byte> bytes, string name) => Parse(TextFile.Decode(bytes, name), name);

    private static Notebook Parse(TextFile file, string name)
    {
        var notebook = Parse(file.Text, name);
        var cells = notebook.Cells.Select(Trim).Where(cell => cell.Source.Length > 0).ToList();
        if (cells.Count == 0)
            throw new InputException($"{name} has no cells.");
        return notebook with
        {
            Cells = cells,
            Notes = file.IsGuess ? [$"{name} is not Unicode, and was read as Windows-1252. If its accents look wrong, save it as UTF-8."] : [],
        };
    }

    private static Notebook Parse(string text, string name) => text.AsSpan().TrimStart() switch
    {
        [] => throw new InputException($"{name} is empty."),
        ['<', ..] => throw new InputException($"{name} is a web page, not a notebook. Download the raw file, or save the notebook itself."),
        ['{', ..] => IpynbFormat.Parse(text, name),
        ['#', '!', ..] => DibFormat.Parse(text, name),
        _ when HasExtension(name, ".dib") => DibFormat.Parse(text, name),
        _ => throw new InputException($"{name} is not a notebook: an .ipynb starts with '{{' and a .dib with '#!'."),
    };

    private static Cell Trim(Cell cell)
    {
        var lines = cell.Source.Replace("\r\n", "\n").Split('\n');
        var blank = lines.TakeWhile(string.IsNullOrWhiteSpace).Count();
        return cell with { Source = string.Join('\n', lines[blank..]).TrimEnd(), FirstLine = cell.FirstLine + blank };
    }
}
