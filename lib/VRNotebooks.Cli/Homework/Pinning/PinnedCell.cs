using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>Code of the master's, as it is run among a student's cells.</summary>
/// <param name="Kind">What it is for.</param>
/// <param name="Cell">What the kernel gets.</param>
/// <param name="OwnNames">The names in it that are the master's or a library's.</param>
/// <param name="AnswerNames">The names in it that stand for the student's work.</param>
internal sealed record PinnedCell(
    PieceKind Kind, Cell Cell, IReadOnlySet<string> OwnNames, IReadOnlySet<string> AnswerNames)
{
    /// <summary>It only hands the student copies of functions, which use whatever the student has declared.</summary>
    public bool IsForTheStudent { get; init; }

    /// <summary>
    /// The names of all that a compiled cell uses of other cells' code, operators and conversions included.
    /// </summary>
    public static IEnumerable<string> NamesUsed(CompiledCell cell, Func<ISymbol, bool> isWanted) =>
        cell.Root.DescendantNodes()
        .Select(node => cell.Model.GetOperation(node))
        .OfType<IOperation>()
        .SelectMany(operation => (IOperation?[])[operation, operation.Parent, .. operation.ChildOperations])
        .Select(SymbolUsed)
        .OfType<ISymbol>()
        .Where(symbol => symbol is not IMethodSymbol { MethodKind: MethodKind.DelegateInvoke } && isWanted(symbol))
        .Select(symbol => symbol.Name)
        .Distinct();

    /// <summary>
    /// What it would take from a student's code that it does not take from the master's solutions. Pinning leaves few ways
    /// for that: an answer of a type with its own operators, a type called var, a method behind a query.
    /// </summary>
    /// <param name="compiled">This cell, compiled after the student's.</param>
    public IEnumerable<string> Intruders(CompiledCell compiled) =>
        IsForTheStudent ? [] : NamesUsed(compiled, symbol => symbol.WrittenBy() == Author.Student).Except(AnswerNames);

    private static ISymbol? SymbolUsed(IOperation? operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IMemberReferenceOperation reference => reference.Member,
        IObjectCreationOperation creation => creation.Type,
        IConversionOperation conversion => conversion.OperatorMethod,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        ICompoundAssignmentOperation compound => compound.OperatorMethod,
        _ => null,
    };
}
