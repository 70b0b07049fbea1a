using Microsoft.CodeAnalysis;

namespace VRNotebooks.Cli.Homework;

/// <summary>Questions about what a name in a cell stands for.</summary>
internal static class Symbols
{
    /// <summary>Where a cell declares it, which identifies it in every later cell; null for a library's.</summary>
    public static Location? Declaration(this ISymbol symbol) =>
        symbol.OriginalDefinition.Locations.FirstOrDefault(place => place.IsInSource);

    /// <summary>Null for a library's.</summary>
    public static Author? WrittenBy(this ISymbol symbol) =>
        symbol is not INamespaceSymbol && symbol.Declaration() is { } place
            ? Enum.Parse<Author>(place.SourceTree!.FilePath)
            : null;

    /// <summary>Whether it is declared directly in a cell, and not within a function or a type.</summary>
    public static bool IsTopLevel(this ISymbol symbol) =>
        symbol.ContainingSymbol is INamedTypeSymbol { IsScriptClass: true };

    /// <summary>Its name from <c>global::</c> down, which nothing declared in a cell can hide.</summary>
    public static string FullName(this ISymbol symbol) => symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    /// <summary>A type's or a namespace's dotted name, without type arguments.</summary>
    public static string DottedName(this ISymbol symbol) =>
        symbol.ContainingSymbol is INamedTypeSymbol or INamespaceSymbol { IsGlobalNamespace: false }
        ? $"{symbol.ContainingSymbol.DottedName()}.{symbol.Name}"
        : symbol.Name;
}
