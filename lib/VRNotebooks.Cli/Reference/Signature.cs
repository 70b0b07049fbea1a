using Microsoft.CodeAnalysis;

namespace VRNotebooks.Cli.Reference;

/// <summary>How the reference writes a name and a declaration.</summary>
internal static class Signature
{
    private const int LongestLine = 90;

    private static readonly SymbolDisplayFormat Full = SymbolDisplayFormat.MinimallyQualifiedFormat
        .WithMemberOptions(SymbolDisplayMemberOptions.IncludeType | SymbolDisplayMemberOptions.IncludeParameters
            | SymbolDisplayMemberOptions.IncludeModifiers)
        .AddParameterOptions(SymbolDisplayParameterOptions.IncludeExtensionThis)
        .WithKindOptions(SymbolDisplayKindOptions.None);

    /// <summary>Overloads share a name, and so do all operators.</summary>
    public static string NameOf(ISymbol symbol) => symbol switch
    {
        INamedTypeSymbol type => type.ToDisplayString(Full),
        IMethodSymbol { MethodKind: MethodKind.Constructor } => $"new {symbol.ContainingType.Name}",
        IMethodSymbol { MethodKind: MethodKind.UserDefinedOperator or MethodKind.Conversion } => "Operators",
        IPropertySymbol { IsIndexer: true } => "Indexer",
        _ => symbol.Name,
    };

    /// <summary>A long declaration has a line for each parameter.</summary>
    public static string Of(ISymbol member)
    {
        var whole = member.ToDisplayString(Full);
        if (whole.Length <= LongestLine || member is not IMethodSymbol { Parameters.Length: > 0 } method)
            return whole;
        var start = method.ToDisplayString(Full.RemoveMemberOptions(SymbolDisplayMemberOptions.IncludeParameters));
        var parameters = string.Join(",\n    ", method.Parameters.Select(parameter => parameter.ToDisplayString(Full)));
        return $"{start}(\n    {(method.IsExtensionMethod ? "this " : "")}{parameters})";
    }
}
