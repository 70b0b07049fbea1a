using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>What is to be done with a student's cell.</summary>
/// <param name="Code">What the kernel gets, if the cell may run.</param>
/// <param name="Compiled">The cell as the compiler reads it.</param>
/// <param name="Offences">If there are any, the cell is held.</param>
/// <param name="Errors">If there are any, the cell is not run either: what the tool cannot compile, it cannot screen.</param>
internal sealed record Ruling(string Code, CompiledCell Compiled, IReadOnlyList<Offence> Offences, string? Errors = null);

/// <summary>
/// Decides whether a student's cell may run. What the master's own solutions use, apart from files, an answer may use
/// too.
/// </summary>
internal sealed partial class Admission
{
    private const int MaxDepth = 1000;
    private const int MaxErrors = 10;

    private readonly PinnedMaster _master;
    private readonly Screen _screen;
    private readonly string _guard;
    private readonly HashSet<string> _usedBySolutions;
    private readonly HashSet<string> _solutionDirectives;
    private readonly HashSet<string> _givenDirectives;
    private readonly List<BaseTypeDeclarationSyntax> _givenTypes;

    /// <param name="master">The exercise.</param>
    /// <param name="screen">What answers need.</param>
    /// <param name="guard">The function in the kernel that lets only data files be opened.</param>
    public Admission(PinnedMaster master, Screen screen, string guard)
    {
        (_master, _screen, _guard) = (master, screen, guard);
        var used = master.Solutions.SelectMany(screen.OffencesIn).Select(offence => offence.What);
        _usedBySolutions = [.. used.Where(what => !ConcernsFiles().IsMatch(what))];

        var pieces = master.Pieces.ToLookup(piece => piece.Kind);
        _solutionDirectives = DirectivesOf(pieces[PieceKind.Solution].Select(piece => piece.Cell));
        _givenDirectives = DirectivesOf(pieces[PieceKind.Given].SelectMany(piece => (Cell[])[piece.Cell, piece.Owner.Visible!]));
        var givenMembers = pieces[PieceKind.Given].SelectMany(piece => piece.Compiled?.Root.Members ?? []);
        _givenTypes = [.. givenMembers.OfType<BaseTypeDeclarationSyntax>()];
    }

    /// <param name="scope">The cells that the kernel has run.</param>
    /// <param name="written">The student's cell.</param>
    /// <param name="isAllowed">The teacher has read it.</param>
    public Ruling Rule(CompiledCell scope, string written, bool isAllowed)
    {
        var code = Directives.Without(written, IsNeedless);
        if (TooDeep(code) is { } deepest)
            return new(code, scope.Then("", Author.Student), isAllowed ? [] : [deepest]);

        code = WithoutGivenTypes(code);
        var compiled = scope.Then(Directives.Masked(code), Author.Student);
        if (isAllowed)
            return new(code, compiled, []);
        var directives = Screen.DirectivesIn(Directives.Without(code, _solutionDirectives.Contains)).ToList();
        if (directives.Count > 0)
            return new(code, compiled, directives);
        if (compiled.Errors.Count > 0 && _master.IsFullyKnown)
            return new(code, compiled, [], string.Join('\n', compiled.Errors.Take(MaxErrors).Select(Describe)));

        var offences = _screen.OffencesIn(compiled).Where(offence => !_usedBySolutions.Contains(offence.What));
        var oneALine = offences.OrderBy(offence => offence.Line).DistinctBy(offence => offence.Line);
        return new(Directives.Unmasked(Screen.WithPathsGuarded(compiled, _guard)), compiled, [.. oneALine]);
    }

    private static HashSet<string> DirectivesOf(IEnumerable<Cell> cells) =>
        [.. cells.SelectMany(cell => Directives.In(cell.Source)).Select(line => line.Value.Trim())];

    private static string Describe(Diagnostic error)
    {
        var start = error.Location.GetLineSpan().StartLinePosition;
        var message = error.GetMessage(CultureInfo.InvariantCulture);
        return FormattableString.Invariant($"({start.Line + 1},{start.Character + 1}): error {error.Id}: {message}");
    }

    /// <summary>The compiler recurses as deeply as the code nests, and here it runs within the tool.</summary>
    private static Offence? TooDeep(string code)
    {
        var root = CompiledCell.Parse(code);
        List<SyntaxNode> level = [root];
        for (var depth = 0; depth < MaxDepth && level.Count > 0; depth++)
            level = [.. level.SelectMany(node => node.ChildNodes())];
        return level.Count == 0
            ? null
            : Offence.At(root.SyntaxTree.GetText(), level[0].SpanStart, "nests too deeply to be screened");
    }

    /// <summary>
    /// An edited copy of a given cell would declare its types anew, and answers that took them would not fit the
    /// checks.
    /// </summary>
    private string WithoutGivenTypes(string code)
    {
        var copies = CompiledCell.Parse(code).Members
            .Where(member => _givenTypes.Exists(given => given.IsEquivalentTo(member, topLevel: false)));
        foreach (var span in copies.Select(copy => copy.Span).Reverse())
        {
            var lineEnds = string.Concat(code[span.Start..span.End].Where(letter => letter == '\n'));
            code = code[..span.Start] + lineEnds + code[span.End..];
        }

        return code;
    }

    /// <summary>The template's own lines have been obeyed already, and some others change nothing that is marked.</summary>
    private bool IsNeedless(string directive) =>
        Harmless().IsMatch(directive) || (_givenDirectives.Contains(directive) && !_solutionDirectives.Contains(directive));

    [GeneratedRegex(@"^#!(time|csharp|[cC]#|import\s.*\bsetup\.dib""?)$")]
    private static partial Regex Harmless();

    [GeneratedRegex(@"^reads a file|^uses System\.IO\.")]
    private static partial Regex ConcernsFiles();
}
