using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>What answers need: the course's libraries, and what <c>allowed.txt</c> lists of .NET and the kernel.</summary>
/// <param name="courseAssemblies">The names of the assemblies that come with the course.</param>
internal sealed partial class AllowList(IReadOnlySet<string> courseAssemblies)
{
    private static readonly ILookup<string, string> Listed = (
        from line in Resource.Text("allowed.txt").Split('\n')
        where line.Length > 0 && line[0] != '#'
        let halves = line.Split(':')
        from name in halves[1].Split(' ', StringSplitOptions.RemoveEmptyEntries)
        select (Container: halves[0], Name: name)).ToLookup(entry => entry.Container, entry => entry.Name);

    /// <summary>Whether a library's type may be named, or its member used.</summary>
    public bool Allows(ISymbol symbol)
    {
        var type = symbol as INamedTypeSymbol ?? symbol.ContainingType;
        var name = symbol.DottedName();
        if (UncheckedMemory().IsMatch(symbol.Name))
            return false;
        if (courseAssemblies.Contains(type.ContainingAssembly.Name))
            return !BeyondComputing().IsMatch(name) && PathParameter(symbol) is null;
        return AllowsAllOf(type)
            || (symbol is INamedTypeSymbol ? Listed.Contains(name) : Listed[type.DottedName()].Contains(symbol.Name));
    }

    /// <summary>The parameter by which a method is told which file to open, if it has one.</summary>
    public static IParameterSymbol? PathParameter(ISymbol symbol) =>
        symbol is IMethodSymbol method && method.ContainingType.DottedName() != "System.IO.Path"
        ? method.Parameters.FirstOrDefault(parameter => parameter.Type.SpecialType == SpecialType.System_String
            && PathWord().IsMatch(parameter.Name))
        : null;

    private static bool AllowsAllOf(INamedTypeSymbol type)
    {
        if (type.ContainingType is { } outer)
            return AllowsAllOf(outer);
        var space = type.ContainingNamespace.DottedName();
        var isListed = Listed[space].Any(name => name == "*" || name == type.Name)
            && !Listed[$"- {space}"].Contains(type.Name);
        return isListed || IsException(type);
    }

    private static bool IsException(INamedTypeSymbol? type) =>
        type is not null && (type.DottedName() == "System.Exception" || IsException(type.BaseType));

    [GeneratedRegex("Unsafe|Dangerous|Uninitialized")]
    private static partial Regex UncheckedMemory();

    /// <summary>
    /// The parts of the course's libraries that use reflection, open a browser, write files or change how everyone
    /// computes.
    /// </summary>
    [GeneratedRegex("""
        ^(DynamicObj|Fable|Giraffe)\b | ^Plotly\..*\.(?i:show|save\w*)$
        | ^MathNet\.Numerics\.(Control|Providers)\b | \.TensorMarshal\b
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex BeyondComputing();

    [GeneratedRegex("(?i)(path|file|filename|folder|directory)$")]
    private static partial Regex PathWord();
}
