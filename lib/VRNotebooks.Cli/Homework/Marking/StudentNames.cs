using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Keeps track of the names that a student's cells declare: those that a check has too, and those that rest on held
/// code.
/// </summary>
internal sealed class StudentNames
{
    private readonly HashSet<string> _taken = [];
    private readonly Dictionary<string, IReadOnlyList<string>> _held = [];

    /// <summary>Those of some names that the student has declared or changed.</summary>
    public IEnumerable<string> Among(IEnumerable<string> names) =>
        names.Where(_taken.Contains).Distinct().Order(StringComparer.Ordinal);

    /// <summary>Why the code is held on which some names rest.</summary>
    public IEnumerable<string> HeldBehind(IEnumerable<string> names) =>
        names.SelectMany(name => _held.GetValueOrDefault(name, []));

    /// <summary>Notes a cell's names.</summary>
    /// <param name="cell">The student's cell.</param>
    /// <param name="offences">Why it is held, if it is.</param>
    /// <returns>Why the earlier code is held that it uses.</returns>
    public List<string> Add(CompiledCell cell, IEnumerable<string> offences)
    {
        var declared = cell.Declared.Select(symbol => symbol.Name).ToList();
        var aliases = cell.Root.Usings.Select(line => line.Alias?.Name.Identifier.ValueText).OfType<string>();
        var changed = Changes.In(cell).Select(change => change.Variable.Name);
        _taken.UnionWith(declared.Concat(aliases).Concat(changed));

        var used = cell.Root.DescendantNodes().OfType<SimpleNameSyntax>()
            .Where(name => _held.ContainsKey(name.Identifier.ValueText) && MayMeanAnEarlierCell(cell.SymbolOf(name)))
            .Select(name => name.Identifier.ValueText);
        List<string> waitsFor = [.. HeldBehind(used.Except(declared)).Distinct()];
        List<string> reasons = [.. offences, .. waitsFor];
        foreach (var name in declared)
        {
            if (reasons.Count > 0)
                _held[name] = reasons;
            else
                _held.Remove(name);
        }

        return waitsFor;
    }

    private static bool MayMeanAnEarlierCell(ISymbol? symbol) =>
        symbol is null || symbol.IsTopLevel() || symbol.WrittenBy() is null;
}
