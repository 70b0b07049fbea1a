using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Compares what a student's cell uses with what answers need, by what its names mean and not by how they are spelt.
/// </summary>
/// <param name="allowed">What answers need.</param>
/// <param name="dataFiles">The files that an answer may read, by their paths within the kit.</param>
internal sealed class Screen(AllowList allowed, IReadOnlySet<string> dataFiles)
{
    /// <summary>
    /// The lines that would make the kernel or the compiler do something. They are looked for first, as they are not
    /// C#.
    /// </summary>
    public static IEnumerable<Offence> DirectivesIn(string code)
    {
        var obeyedByTheCompiler = CompiledCell.Parse(code).DescendantTrivia()
            .Where(trivia => trivia.Kind() is SyntaxKind.ReferenceDirectiveTrivia or SyntaxKind.LoadDirectiveTrivia);
        var text = SourceText.From(code);
        return Directives.In(code).Select(line => line.Index).Concat(obeyedByTheCompiler.Select(trivia => trivia.SpanStart))
            .Select(position => Offence.At(text, position, "gives the kernel a command"))
            .Distinct();
    }

    public IEnumerable<Offence> OffencesIn(CompiledCell cell)
    {
        var text = cell.Root.SyntaxTree.GetText();
        var keywords = cell.Root.DescendantTokens()
            .Where(token => token.Kind() is SyntaxKind.UnsafeKeyword or SyntaxKind.ExternKeyword
                or SyntaxKind.MakeRefKeyword or SyntaxKind.ArgListKeyword)
            .Select(token => Offence.At(text, token.SpanStart, $"uses {token.Text} code"));
        var uses =
            from node in Uses(cell)
            let what = Objection(cell, node)
            where what is not null
            select Offence.At(text, node.SpanStart, what);
        var changes = Changes.In(cell).Where(change => IsSharedWithChecks(change.Variable))
            .Select(change => Offence.At(text, change.Where.SpanStart, $"changes the template's {change.Variable.Name}"));
        return keywords.Concat(uses).Concat(changes);
    }

    /// <summary>
    /// The cell's code with each path that it reads passed through a function, which refuses all but the data files.
    /// </summary>
    public static string WithPathsGuarded(CompiledCell cell, string guard)
    {
        var paths = Uses(cell)
            .Select(node => cell.SymbolOf(node) is { } symbol && IsReading(symbol) ? PathGiven(cell, node, symbol) : null);
        var guarded = cell.Root.ReplaceNodes(
            paths.OfType<ExpressionSyntax>().Distinct(),
            (_, path) =>
                SyntaxFactory.InvocationExpression(SyntaxFactory.ParseExpression(guard))
                    .AddArgumentListArguments(SyntaxFactory.Argument(path)));
        return guarded.ToFullString();
    }

    /// <summary>A using line does nothing by itself: what is used through it is judged where it is used.</summary>
    private static IEnumerable<SyntaxNode> Uses(CompiledCell cell) =>
        cell.Root.DescendantNodes(node => node is not UsingDirectiveSyntax)
        .Where(node => node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ConstructorInitializerSyntax
            or PrimaryConstructorBaseTypeSyntax or InvocationExpressionSyntax or ElementAccessExpressionSyntax
            or MemberAccessExpressionSyntax);

    /// <summary>The master's other variables reach a student as copies.</summary>
    private static bool IsSharedWithChecks(ISymbol variable) =>
        variable.WrittenBy() == Author.Master
            && (!variable.IsTopLevel() || variable is IPropertySymbol { RefKind: not RefKind.None });

    private static bool IsReading(ISymbol symbol) =>
        symbol.WrittenBy() is null && symbol.ContainingNamespace?.DottedName() == "System.IO"
            && AllowList.PathParameter(symbol) is not null;

    /// <summary>The path in a call; null if the method is only named, to be called elsewhere.</summary>
    private static ExpressionSyntax? PathGiven(CompiledCell cell, SyntaxNode use, ISymbol method)
    {
        var call = use;
        while (call.Parent is MemberAccessExpressionSyntax access && access.Name == call)
            call = access;
        if (call.Parent is InvocationExpressionSyntax invocation && invocation.Expression == call)
            call = invocation;
        var arguments = call.ChildNodes().OfType<ArgumentListSyntax>().SelectMany(list => list.Arguments);
        var name = AllowList.PathParameter(method)!.Name;
        return arguments.FirstOrDefault(argument => cell.Model.GetOperation(argument) is IArgumentOperation given
            && given.Parameter?.Name == name)?.Expression;
    }

    private string? Objection(CompiledCell cell, SyntaxNode node)
    {
        if (cell.Model.GetTypeInfo(node).Type is { TypeKind: TypeKind.Dynamic })
            return "uses dynamic";
        if (node is IdentifierNameSyntax { IsVar: true } && cell.SymbolOf(node) is ITypeSymbol
            && cell.Model.GetAliasInfo(node) is null)
            return null;
        return cell.SymbolOf(node) switch
        {
            // In a cell that the kernel can compile and the tool cannot, the first step of any reflection.
            null when node is IdentifierNameSyntax { Identifier.ValueText: "GetType" or "Method" or "Assembly" } =>
                "uses reflection",
            not (INamedTypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol) => null,
            IErrorTypeSymbol or { ContainingType: null, Kind: not SymbolKind.NamedType } => null,
            var symbol when symbol.WrittenBy() is not null => null,
            var symbol when !allowed.Allows(symbol) =>
                $"uses {(symbol.Name == ".ctor" ? symbol.ContainingType! : symbol).DottedName()}",
            var symbol when IsReading(symbol) && !MayRead(cell, PathGiven(cell, node, symbol)) =>
                "reads a file that is not the exercise's",
            _ => null,
        };
    }

    /// <summary>A path that is worked out as the code runs is left to the guard.</summary>
    private bool MayRead(CompiledCell cell, ExpressionSyntax? path) => path is not null && dataFiles.Count > 0
        && (cell.Model.GetConstantValue(path).Value is not string known || dataFiles.Contains(KitPath.Of(known) ?? ""));
}
