using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Writes a piece of the master twice over. The checks get its variables and functions under private names. The student
/// gets copies under the plain names, and may change or redeclare them as freely as in the notebook.
/// </summary>
internal sealed class PieceWriter
{
    private readonly CompiledCell _cell;
    private readonly PieceKind _kind;
    private readonly Ownership _ownership;
    private readonly PrivateNames _names;
    private readonly NamePinner _private;
    private readonly List<ISymbol> _own;

    public PieceWriter(Piece piece, Ownership ownership, PrivateNames names)
    {
        (_cell, _kind, _ownership, _names) = (piece.Compiled!, piece.Kind, ownership, names);
        _private = new(_cell, ownership.IsMasters, names);
        _own = [.. _cell.Declared.Where(ownership.IsMasters)];
    }

    /// <summary>The names that the code written so far has pinned.</summary>
    public IReadOnlySet<string> Pinned => _private.Pinned;

    private bool IsSeenByStudents => _kind is PieceKind.Given or PieceKind.VisibleChecks;

    /// <summary>The code with its names pinned, and with the student's copies of its variables.</summary>
    public string Code()
    {
        if (_kind == PieceKind.Solution)
            return ReadyMade();

        var code = new StringBuilder();
        foreach (var line in _cell.Root.Externs.Concat<SyntaxNode>(_cell.Root.Usings))
            code.Append(_private.Write(line));
        foreach (var member in _cell.Root.Members)
            code.Append(Statement(member)).AppendJoin("", VariablesIn(member).Select(StudentsVariable));
        code.Append(_cell.Root.EndOfFileToken.ToFullString()).Append('\n');

        var changed = Changes.In(_cell).Select(change => change.Variable).Where(HasCopy).Select(variable => variable.Name);
        foreach (var name in changed.Distinct().Where(_ => IsSeenByStudents))
            code.Append(_names.Of($"Refresh_{name}")).Append("();");
        return code.ToString();
    }

    /// <summary>
    /// What follows the code as a cell of its own: private aliases of its types, and the student's copies of its functions,
    /// which use the student's copies of the variables.
    /// </summary>
    public IEnumerable<string> Sequels()
    {
        var types = _own.OfType<INamedTypeSymbol>().Where(type => !type.IsGenericType);
        yield return string.Concat(types.Select(type => $"using {_names.Of(type.Name)} = @{type.Name};\n"));

        var plain = new NamePinner(_cell, _ownership.IsRunningState, _names);
        var functions = _own.Where(symbol => IsSeenByStudents && IsFunction(symbol)).Select(SyntaxOf);
        yield return string.Join('\n', functions.Select(function => Alone(function, plain)));
    }

    private static SyntaxNode SyntaxOf(ISymbol symbol) => symbol.DeclaringSyntaxReferences[0].GetSyntax();

    private static bool IsFunction(ISymbol symbol) => symbol is IMethodSymbol or IPropertySymbol;

    /// <summary>Without the comments and directives above it, such as half of a #region.</summary>
    private static string Alone(SyntaxNode node, NamePinner pinner) =>
        pinner.Write(node)[node.GetLeadingTrivia().FullSpan.Length..];

    private bool HasCopy(ISymbol symbol) => symbol is IFieldSymbol { IsConst: false } && _ownership.HasCopy(symbol);

    private IEnumerable<IFieldSymbol> VariablesIn(SyntaxNode member) =>
        _own.OfType<IFieldSymbol>()
            .Where(variable => IsSeenByStudents && member.Span.Contains(variable.Declaration()!.SourceSpan));

    /// <summary>
    /// A cell's last value is worked out and not shown: nobody would see it, and a chart takes time to render.
    /// </summary>
    private string Statement(MemberDeclarationSyntax member)
    {
        if (member is not GlobalStatementSyntax { Statement: ExpressionStatementSyntax last }
            || last.SemicolonToken.Span.Length > 0)
            return _private.Write(member);
        var leading = member.GetLeadingTrivia().ToFullString();
        var value = Alone(member, _private);
        var isVoid = _cell.Model.GetTypeInfo(last.Expression).Type?.SpecialType == SpecialType.System_Void;
        var isStatement = last.Expression is InvocationExpressionSyntax or AssignmentExpressionSyntax
            or AwaitExpressionSyntax;
        return isVoid || isStatement ? $"{leading}{value}\n;" : $"{leading}{{ object {_names.Of("shown")} = {value}\n; }}";
    }

    private string StudentsVariable(IFieldSymbol variable)
    {
        var (plain, secret) = ($"@{variable.Name}", _names.Of(variable.Name));
        var modifier = variable.IsStatic ? "static " : "";
        if (variable.IsConst)
            return $"const {variable.Type.FullName()} {plain} = {secret};";

        // A counter must be one variable for the student's calls and the check. The screen holds code that changes it.
        if (_ownership.IsRunningState(variable))
            return $"{modifier}ref {(variable.IsReadOnly ? "readonly " : "")}{variable.Type.FullName()} {plain} => ref {secret};";
        var copy = $"{_names.Of("Grader")}.Copy({secret})";
        return $"{modifier}var {plain} = {copy}; void {_names.Of($"Refresh_{variable.Name}")}() => {plain} = {copy};";
    }

    /// <summary>
    /// Of an ANSWER cell, only what comes finished in the template. The student's own cell has the plain names.
    /// </summary>
    private string ReadyMade() =>
        string.Join('\n', _own.Select(SyntaxOf).OrderBy(syntax => syntax.SpanStart).Select(syntax =>
        syntax.Parent is VariableDeclarationSyntax { Parent: FieldDeclarationSyntax field } variables
            ? $"{string.Join(' ', field.Modifiers.Select(word => word.Text))} {Alone(variables.Type, _private)} {Alone(syntax, _private)};"
            : Alone(syntax, _private)));
}
