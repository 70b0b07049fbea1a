using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Writes the master's code out so that each name keeps the meaning that it has in the master, whatever a student declares:
/// <c>Sqrt(n)</c> becomes <c>global::System.Math.Sqrt(n_3F9A)</c>. The names of answers stay as they are.
/// </summary>
/// <param name="cell">The cell that the code is from.</param>
/// <param name="isPrivate">Which of the master's own variables, functions and types go by their private names.</param>
/// <param name="names">Those names.</param>
internal sealed class NamePinner(CompiledCell cell, Func<ISymbol, bool> isPrivate, PrivateNames names)
{
    private readonly Dictionary<int, ISymbol> _declaredAt = cell.Declared
        .Where(symbol => symbol is not ITypeSymbol && isPrivate(symbol))
        .ToDictionary(symbol => symbol.Declaration()!.SourceSpan.Start);

    /// <summary>The names that it has pinned so far.</summary>
    public HashSet<string> Pinned { get; } = [];

    public string Write(SyntaxNode node) => node switch
    {
        SimpleNameSyntax name => WriteName(name),
        InvocationExpressionSyntax call => WriteCall(call),

        // Outside brackets, the colons of global:: would start a format.
        _ when node.Parent is InterpolationSyntax hole && hole.Expression == node => $"({WriteParts(node)})",
        _ => WriteParts(node),
    };

    private static bool IsAfterADot(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == name,
        QualifiedNameSyntax qualified => qualified.Right == name,
        var other => other is MemberBindingExpressionSyntax or AliasQualifiedNameSyntax or NameEqualsSyntax,
    };

    private static string Around(SyntaxNode node, string text)
    {
        var whole = node.Parent is InterpolationSyntax ? $"({text})" : text;
        return $"{node.GetLeadingTrivia().ToFullString()}{whole}{node.GetTrailingTrivia().ToFullString()}";
    }

    private string WriteParts(SyntaxNode node) =>
        string.Concat(node.ChildNodesAndTokens()
            .Select(part => part.AsNode() is { } inner ? Write(inner) : Write(part.AsToken())));

    private string Write(SyntaxToken token) =>
        token.IsKind(SyntaxKind.IdentifierToken) && _declaredAt.TryGetValue(token.SpanStart, out var symbol)
        ? $"{token.LeadingTrivia.ToFullString()}{names.Of(symbol.Name)}{token.TrailingTrivia.ToFullString()}"
        : token.ToFullString();

    private string WriteName(SimpleNameSyntax name)
    {
        if (name.IsVar || cell.SymbolOf(name) is not { } symbol || PinnedName(name, symbol) is not { } pinned)
            return WriteParts(name);
        Pinned.Add(name.Identifier.ValueText);
        var typeArguments = name is GenericNameSyntax generic ? Write(generic.TypeArgumentList).TrimEnd(' ') : "";
        return Around(name, InferredLabel(name) + pinned + typeArguments);
    }

    private string? PinnedName(SimpleNameSyntax name, ISymbol symbol)
    {
        // A type has a private alias, which neither a generic type nor its own cell needs.
        if (symbol is INamedTypeSymbol own && isPrivate(own))
            return own.IsGenericType || IsAfterADot(name) || cell.Declaring(own) == cell ? null : names.Of(own.Name);
        if (isPrivate(symbol))
            return names.Of(symbol.Name);
        if (IsAfterADot(name) || symbol.WrittenBy() is not null || symbol is IErrorTypeSymbol)
            return null;
        return symbol switch
        {
            INamespaceSymbol => symbol.FullName(),
            INamedTypeSymbol when cell.Model.GetAliasInfo(name) is not null => symbol.FullName(),
            INamedTypeSymbol { ContainingNamespace.IsGlobalNamespace: false, IsNativeIntegerType: false } =>
                $"{symbol.ContainingSymbol.FullName()}.{symbol.Name}",
            IMethodSymbol or IFieldSymbol or IPropertySymbol when symbol.IsStatic =>
                $"{symbol.ContainingType.FullName()}.{name.Identifier.Text}",
            _ => null,
        };
    }

    /// <summary>In <c>new { n }</c> and <c>(n, m)</c> a variable lends its name to a member, which must keep it.</summary>
    private string InferredLabel(SimpleNameSyntax name) => name.Parent switch
    {
        AnonymousObjectMemberDeclaratorSyntax { NameEquals: null } => $"{name.Identifier.Text} = ",
        ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax tuple } when LendsItsName(name, tuple) =>
            $"{name.Identifier.Text}: ",
        _ => "",
    };

    private bool LendsItsName(SimpleNameSyntax name, TupleExpressionSyntax tuple) =>
        !tuple.Ancestors().OfType<AssignmentExpressionSyntax>().Any(assignment => assignment.Left.Contains(tuple))
        && cell.Model.GetTypeInfo(tuple).Type is INamedTypeSymbol { IsTupleType: true } type
        && type.TupleElements.Any(element => element.Name == name.Identifier.ValueText);

    private string WriteCall(InvocationExpressionSyntax call)
    {
        var method = cell.SymbolOf(call) as IMethodSymbol;
        if (method is null && call.Expression is IdentifierNameSyntax { Identifier.Text: "nameof" }
            && cell.Model.GetConstantValue(call).Value is string word)
            return Around(call, SymbolDisplay.FormatLiteral(word, quote: true));

        var text = method is { ReducedFrom: not null } && method.WrittenBy() is null
            ? WriteAsStaticCall(call, method)
            : WriteParts(call);
        if (method is not { ReturnsVoid: true } || method.ContainingType.DottedName() != "VRNotebooks.Interactive.Check")
            return call.Parent is InterpolationSyntax ? $"({text})" : text;

        // The grader's function sees to it that this call gives a verdict. A function cannot wait, so one that awaits
        // is left alone.
        var leading = call.GetLeadingTrivia().ToFullString();
        var awaits = call.DescendantNodes().OfType<AwaitExpressionSyntax>().Any();
        return awaits ? text : $"{leading}{names.Of("Grader")}.Judge(() => {text[leading.Length..]})";
    }

    /// <summary>
    /// Written <c>values.Mean()</c>, a call would go to a student's extension method before the library's.
    /// </summary>
    private string WriteAsStaticCall(InvocationExpressionSyntax call, IMethodSymbol method)
    {
        if (call.Expression is not MemberAccessExpressionSyntax access || FollowsAQuestionMark(access)
            || method.ReducedFrom!.Parameters[0].RefKind == RefKind.Ref)
            return WriteParts(call);
        Pinned.Add(method.Name);
        var leading = call.GetLeadingTrivia().ToFullString();
        var target = Write(access.Expression)[leading.Length..];
        var arguments = call.ArgumentList.Arguments.Select(Write).Prepend(target);
        var function = $"{method.ContainingType.FullName()}.{WriteParts(access.Name)}";
        return $"{leading}{function}({string.Join(", ", arguments)}){call.GetTrailingTrivia().ToFullString()}";
    }

    private static bool FollowsAQuestionMark(MemberAccessExpressionSyntax access) =>
        access.GetFirstToken().Parent is MemberBindingExpressionSyntax or BracketedArgumentListSyntax;
}
