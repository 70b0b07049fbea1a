using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>A notebook or a script that a cell brings in with <c>#!import</c> or <c>#load</c>.</summary>
internal static class ImportedFile
{
    public static IReadOnlyList<Cell> Cells(string path, byte[] bytes)
    {
        if (NotebookReader.IsNotebook(path))
            return NotebookReader.Parse(bytes, path).Cells;
        var language = Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".fs" or ".fsx" => "fsharp",
            ".ps1" => "pwsh",
            ".js" => "javascript",
            ".html" => "html",
            _ => Cell.CSharp,
        };
        return [new(language, TextFile.Decode(bytes, path).Text)];
    }
}
