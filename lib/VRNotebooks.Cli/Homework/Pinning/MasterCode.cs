using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

internal enum PieceKind
{
    /// <summary>A cell that comes with the template, or one that it imports.</summary>
    Given,
    Solution,
    VisibleChecks,
    HiddenChecks,
}

/// <summary>Some code of a master that is run in one go.</summary>
/// <param name="Owner">The master's cell that holds or imports it.</param>
/// <param name="Kind">What it is for.</param>
/// <param name="Cell">The code.</param>
/// <param name="Compiled">Null if it is not C#.</param>
internal sealed record Piece(MasterCell Owner, PieceKind Kind, Cell Cell, CompiledCell? Compiled);

/// <summary>Compiles the code of a master as grading runs it, with its solutions for the answers.</summary>
internal static class MasterCode
{
    private const int MaxImportDepth = 8;

    public static List<Piece> Compile(Master master, FileSet kit, CompiledCell start)
    {
        List<Piece> pieces = [];
        var last = start;
        var cells = master.Cells.Where(cell => cell.Visible is { IsMarkdown: false }).ToList();
        foreach (var owner in cells.Take(cells.FindLastIndex(cell => cell.Role is not null) + 1))
        {
            foreach (var (kind, cell) in Split(owner, kit))
            {
                var author = kind == PieceKind.Solution ? Author.Student : Author.Master;
                var compiled = cell.Language == Cell.CSharp
                    ? last = last.Then(Directives.Masked(cell.Source), author)
                    : null;
                pieces.Add(new(owner, kind, cell, compiled));
            }
        }

        return pieces;
    }

    private static IEnumerable<(PieceKind, Cell)> Split(MasterCell cell, FileSet kit) => cell.Role?.Kind switch
    {
        null => WithImports(cell.Visible!, kit, depth: 0).Select(given => (PieceKind.Given, given)),
        MarkerKind.Answer => [(PieceKind.Solution, cell.Original)],
        _ when cell.HiddenTests.Length == 0 => [(PieceKind.VisibleChecks, cell.Visible!)],
        _ => [(PieceKind.VisibleChecks, cell.Visible!), (PieceKind.HiddenChecks, new(Cell.CSharp, cell.HiddenTests))],
    };

    /// <summary>
    /// The cells that a cell imports take the place of its line, since what they declare is the master's too.
    /// </summary>
    private static IEnumerable<Cell> WithImports(Cell cell, FileSet kit, int depth)
    {
        List<Cell> cells = [];
        var done = 0;
        foreach (var line in Directives.In(cell.Source).Where(_ => cell.Language == Cell.CSharp && depth < MaxImportDepth))
        {
            if (Directives.Imported(line.Value) is not { } name || KitPath.Of(name) is not { } path
                || !kit.TryGetValue(path, out var bytes))
                continue;
            cells.Add(new(cell.Language, cell.Source[done..line.Index]));
            cells.AddRange(ImportedFile.Cells(path, bytes).Where(imported => !imported.IsMarkdown)
                .SelectMany(imported => WithImports(imported, kit, depth + 1)));
            done = line.Index + line.Length;
        }

        cells.Add(new(cell.Language, cell.Source[done..]));
        return cells.Where(piece => !string.IsNullOrWhiteSpace(piece.Source));
    }
}
