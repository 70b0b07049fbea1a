using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Tells the master's own names from those that stand for a student's work. A name is the student's if a solution
/// declares it or changes its value; all the others are the master's.
/// </summary>
internal sealed class Ownership
{
    private readonly HashSet<Location?> _masters = [];
    private readonly HashSet<Location?> _running = [];
    private readonly HashSet<Location?> _given = [];

    public Ownership(IReadOnlyList<Piece> pieces)
    {
        var compiled = pieces.Where(piece => piece.Compiled is not null).ToList();
        var changes = (
            from piece in compiled
            from change in Changes.In(piece.Compiled!)
            select (piece.Kind, change.Variable, change.Where)).ToList();
        var answers = changes.Where(change => change.Kind == PieceKind.Solution)
            .Select(change => change.Variable.Declaration())
            .ToHashSet();
        _running.UnionWith(changes.Where(change => IsInAFunction(change.Where))
            .Select(change => change.Variable.Declaration()));
        foreach (var piece in compiled)
        {
            var declared = piece.Compiled!.Declared.Where(symbol => !answers.Contains(symbol.Declaration())).ToList();
            if (piece.Kind == PieceKind.Solution)
                AddReadyMade(piece.Compiled, declared);
            else
                _masters.UnionWith(declared.Select(symbol => symbol.Declaration()));
            if (piece.Kind is PieceKind.Given or PieceKind.VisibleChecks)
                _given.UnionWith(declared.Select(symbol => symbol.Declaration()));
        }
    }

    public bool IsMasters(ISymbol symbol) => symbol.IsTopLevel() && _masters.Contains(symbol.Declaration());

    public bool IsStudents(ISymbol symbol) => symbol.IsTopLevel() && !IsMasters(symbol);

    /// <summary>
    /// Whether one of the master's functions changes this variable when it is called, as one that counts its calls
    /// does.
    /// </summary>
    public bool IsRunningState(ISymbol variable) => IsMasters(variable) && _running.Contains(variable.Declaration());

    /// <summary>Whether the student gets a copy of this variable of the master's.</summary>
    public bool HasCopy(ISymbol variable) => _given.Contains(variable.Declaration()) && !IsRunningState(variable);

    private static bool IsInAFunction(SyntaxNode node) =>
        node.Ancestors().Any(outer => outer is AnonymousFunctionExpressionSyntax
        or BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax or LocalFunctionStatementSyntax);

    private static List<TextSpan> SolutionRegions(CompiledCell cell)
    {
        var markers = cell.Root.SyntaxTree.GetText().Lines
            .Where(line => Marker.Parse(line.ToString())?.Kind is MarkerKind.BeginSolution or MarkerKind.EndSolution);
        return [.. markers.Chunk(2).Select(pair => TextSpan.FromBounds(pair[0].Start, pair[^1].End))];
    }

    /// <summary>A call could give another value the second time: a random number, or a new input of a model.</summary>
    private static bool IsRepeatable(CompiledCell cell, SyntaxNode variable) => variable
        .DescendantNodes(node => node is not AnonymousFunctionExpressionSyntax)
        .Where(node => node is InvocationExpressionSyntax or BaseObjectCreationExpressionSyntax)
        .All(call => cell.SymbolOf(call)?.ContainingType?.DottedName() is "System.Math"
            or "MathNet.Numerics.SpecialFunctions");

    /// <summary>
    /// The functions and constants that come finished in an ANSWER cell are the master's, wherever they stand.
    /// </summary>
    private void AddReadyMade(CompiledCell cell, List<ISymbol> declared)
    {
        var regions = SolutionRegions(cell);
        var ready = (
            from symbol in declared
            let syntax = symbol.DeclaringSyntaxReferences[0].GetSyntax()
            where !regions.Exists(region => region.IntersectsWith(syntax.Span)) && !_running.Contains(symbol.Declaration())
            where syntax is MethodDeclarationSyntax
                || (syntax is VariableDeclaratorSyntax { Initializer: not null } && IsRepeatable(cell, syntax))
            select (Place: symbol.Declaration(), Syntax: syntax)).ToList();
        _masters.UnionWith(ready.Select(entry => entry.Place));

        // One that rests on the student's work is the student's, and so is one that rests on that.
        bool RestsOnStudent(SyntaxNode syntax) => syntax.DescendantNodes().OfType<SimpleNameSyntax>().Select(cell.SymbolOf)
            .Any(used => used is not null && IsStudents(used));
        while (ready.Find(entry => _masters.Contains(entry.Place) && RestsOnStudent(entry.Syntax)).Place is { } place)
            _masters.Remove(place);
    }
}
