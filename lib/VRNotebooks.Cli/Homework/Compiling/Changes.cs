using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Finds where a cell changes a variable or its contents: by assigning, by a call such as Add or Sort, or through
/// another name.
/// </summary>
internal static class Changes
{
    private const int MaxAliases = 4;

    private static readonly HashSet<string> ChangersWithAResult =
        ["Add", "TryAdd", "Remove", "RemoveAll", "Pop", "TryPop", "Dequeue", "TryDequeue", "Append", "AppendLine",
            "AsSpan"];

    /// <summary>Each change to a variable that outlives its cell.</summary>
    public static IEnumerable<(ISymbol Variable, SyntaxNode Where)> In(CompiledCell cell) =>
        from name in cell.Root.DescendantNodes().OfType<IdentifierNameSyntax>()
        let variable = cell.SymbolOf(name)
        where variable is IFieldSymbol or IPropertySymbol && variable.WrittenBy() is not null
            && (variable.IsTopLevel() || variable.IsStatic)
        where IsChange(cell, name, aliases: 0)
        select (variable, (SyntaxNode)name);

    private static bool IsChange(CompiledCell cell, IdentifierNameSyntax name, int aliases)
    {
        var whole = name.Parent is MemberAccessExpressionSyntax access && access.Name == name
            ? (ExpressionSyntax)access
            : name;
        var part = whole;
        while (PartOf(cell, part) is { } inner)
            part = inner;

        // To give an alias another value changes nothing that the first name holds.
        if (IsAssigned(part))
            return aliases == 0 || part != whole;
        var type = cell.Model.GetTypeInfo(part).Type;
        if (type is null or { SpecialType: SpecialType.System_String } or { IsValueType: true, IsRefLikeType: false })
            return false;
        return part.Parent switch
        {
            MemberAccessExpressionSyntax call => cell.SymbolOf(call) is IMethodSymbol method && ChangesItsObject(method),
            ArgumentSyntax argument => cell.Model.GetOperation(argument) is IArgumentOperation { Parameter: { } parameter }
                && (parameter.WrittenBy() is null ? IsFilled(parameter) : IsChangedThrough(cell, parameter, aliases)),
            EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax other } =>
                cell.Model.GetDeclaredSymbol(other) is { } alias && IsChangedThrough(cell, alias, aliases),
            _ => false,
        };
    }

    /// <summary>The element or the field that is taken of a value, if one is.</summary>
    private static ExpressionSyntax? PartOf(CompiledCell cell, ExpressionSyntax value) => value.Parent switch
    {
        ParenthesizedExpressionSyntax same => same,
        ElementAccessExpressionSyntax element => element,
        MemberAccessExpressionSyntax member when cell.SymbolOf(member) is IFieldSymbol or IPropertySymbol => member,
        _ => null,
    };

    private static bool IsAssigned(ExpressionSyntax target) => target.Parent switch
    {
        AssignmentExpressionSyntax assignment => assignment.Left == target,
        ArgumentSyntax { Parent: TupleExpressionSyntax tuple } => IsAssigned(tuple),
        ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
        PostfixUnaryExpressionSyntax step => !step.IsKind(SyntaxKind.SuppressNullableWarningExpression),
        PrefixUnaryExpressionSyntax step => step.OperatorToken.Text is "++" or "--",
        var other => other is RefExpressionSyntax,
    };

    private static bool ChangesItsObject(IMethodSymbol method) => method switch
    {
        { MethodKind: MethodKind.DelegateInvoke } or { Name: "ForEach" or "CopyTo" or "Deconstruct" } => false,
        { ReturnsVoid: true } => true,
        _ when method.WrittenBy() is null =>
            ChangersWithAResult.Contains(method.Name) && (!method.IsExtensionMethod || method.Name == "AsSpan"),
        _ => method.DeclaringSyntaxReferences.SelectMany(body => body.GetSyntax().DescendantNodes())
            .OfType<ExpressionSyntax>()
            .Any(IsAssigned),
    };

    /// <summary>
    /// A library's method that takes an array or a span and returns nothing, as Array.Sort does, is there to change it.
    /// </summary>
    private static bool IsFilled(IParameterSymbol parameter) =>
        parameter.ContainingSymbol is IMethodSymbol { ReturnsVoid: true, MethodKind: MethodKind.Ordinary } method
        && method.ContainingType.Name is not ("Check" or "Console")
        && !parameter.Name.StartsWith("source", StringComparison.Ordinal)
        && parameter.Type is IArrayTypeSymbol or { Name: "Span" or "Array" };

    private static bool IsChangedThrough(CompiledCell cell, ISymbol alias, int aliases) => aliases < MaxAliases
        && cell.Declaring(alias) is { } home
        && home.Root.DescendantNodes().OfType<IdentifierNameSyntax>()
            .Where(name => name.Identifier.ValueText == alias.Name
                && home.SymbolOf(name)?.Declaration() == alias.Declaration())
            .Any(name => IsChange(home, name, aliases + 1));
}
