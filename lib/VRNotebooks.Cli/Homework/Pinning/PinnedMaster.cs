using System.Collections.Frozen;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// A master's code in a form whose names no student can give another meaning. It is made once for a class.
/// </summary>
internal sealed class PinnedMaster
{
    private readonly List<(MasterCell Owner, PinnedCell Cell)> _cells = [];
    private readonly List<CompiledCell> _solutions = [];

    /// <param name="master">The exercise.</param>
    /// <param name="kit">The files around it, some of which it imports.</param>
    /// <param name="start">The kernel when the grader's own code has run.</param>
    /// <param name="names">The private names of that code and of the master's.</param>
    public PinnedMaster(Master master, FileSet kit, CompiledCell start, PrivateNames names)
    {
        Pieces = MasterCode.Compile(master, kit, start);
        IsFullyKnown = Pieces.All(piece => piece.Compiled is not { Errors.Count: > 0 });
        var ownership = new Ownership(Pieces);
        Obstacle = Pin(start, piece => Rewritten(piece, ownership, names), ownership) is { } error
            ? names.Plain(error)
            : null;
        if (Obstacle is not null)
            Pin(start, AsWritten, ownership);
    }

    /// <summary>The master's code as it was written.</summary>
    public IReadOnlyList<Piece> Pieces { get; }

    /// <summary>False if the tool cannot compile all of it, as when it uses a package from NuGet.</summary>
    public bool IsFullyKnown { get; }

    /// <summary>Why the master runs as it was written, if its pinned form does not compile.</summary>
    public string? Obstacle { get; }

    /// <summary>Its solutions, compiled in the place of a student's answers.</summary>
    public IReadOnlyList<CompiledCell> Solutions => _solutions;

    /// <summary>What is run for one of the master's cells. For an ANSWER cell, that is what comes finished in it.</summary>
    public IEnumerable<PinnedCell> For(MasterCell owner) =>
        _cells.Where(entry => ReferenceEquals(entry.Owner, owner)).Select(entry => entry.Cell);

    private static PinnedCell Plain(PieceKind kind, Cell cell) =>
        new(kind, cell, FrozenSet<string>.Empty, FrozenSet<string>.Empty);

    private static List<PinnedCell> AsWritten(Piece piece) =>
        piece.Kind == PieceKind.Solution ? [] : [Plain(piece.Kind, piece.Cell)];

    private static List<PinnedCell> Rewritten(Piece piece, Ownership ownership, PrivateNames names)
    {
        // A cell that turns to another language halfway does not even parse.
        if (piece.Compiled is null || piece.Compiled.Root.ContainsDiagnostics)
            return AsWritten(piece);
        var writer = new PieceWriter(piece, ownership, names);
        var pinned = new Cell(Cell.CSharp, Directives.Unmasked(writer.Code()));
        var code = Plain(piece.Kind, pinned) with { OwnNames = writer.Pinned };
        var sequels = writer.Sequels()
            .Select(sequel => Plain(piece.Kind, new(Cell.CSharp, sequel)) with { IsForTheStudent = true });
        return [.. sequels.Prepend(code).Where(cell => !string.IsNullOrWhiteSpace(cell.Cell.Source))];
    }

    /// <summary>Compiles a form of the master with its own solutions, to learn which names stand for answers.</summary>
    /// <returns>The first error that the master as written does not have.</returns>
    private string? Pin(CompiledCell start, Func<Piece, List<PinnedCell>> write, Ownership ownership)
    {
        _cells.Clear();
        _solutions.Clear();
        var last = start;
        foreach (var piece in Pieces)
        {
            List<CompiledCell> compiled = [];
            foreach (var cell in write(piece))
            {
                if (piece.Compiled is null)
                {
                    _cells.Add((piece.Owner, cell));
                    continue;
                }

                compiled.Add(last = last.Then(Directives.Masked(cell.Cell.Source), Author.Master));
                var asWritten = PinnedCell.NamesUsed(piece.Compiled, ownership.IsStudents);
                var asPinned = PinnedCell.NamesUsed(last, symbol => symbol.WrittenBy() == Author.Student);
                _cells.Add((piece.Owner, cell with { AnswerNames = asWritten.Concat(asPinned).ToHashSet() }));
            }

            if (piece.Kind == PieceKind.Solution)
            {
                compiled.Add(last = last.Then(Directives.Masked(piece.Cell.Source), Author.Student));
                _solutions.Add(last);
            }

            if (piece.Compiled is { Errors.Count: 0 }
                && compiled.SelectMany(cell => cell.Errors).FirstOrDefault() is { } error)
                return $"{piece.Owner.Place}: {error.GetMessage(System.Globalization.CultureInfo.InvariantCulture)}";
        }

        return null;
    }
}
