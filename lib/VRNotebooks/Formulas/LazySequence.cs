using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// A query such as <c>Select(_ => Normal())</c> runs again at each use, and makes new inputs each time. This notices
/// when the same query is read twice.
/// </summary>
internal static class LazySequence
{
    // For each query, an input that its first reading made.
    private static readonly ConditionalWeakTable<object, RandomVariable> FirstMade = [];

    /// <summary>The values. An input that a later reading makes gets its <see cref="RandomVariable.Twin"/>.</summary>
    public static IEnumerable<RandomVariable> Read(IEnumerable<RandomVariable> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return values is IReadOnlyCollection<RandomVariable> ? values : Watch(values);
    }

    private static IEnumerable<RandomVariable> Watch(IEnumerable<RandomVariable> query)
    {
        long start = RandomVariable.LatestSerial;
        bool isFirst = true;
        foreach (RandomVariable value in query)
        {
            if (isFirst && value is not null && InputMadeAfter(start, value) is { } made)
                made.Twin = FirstMade.GetValue(query, _ => made) is var first && first.Equals(made) ? null : first;
            isFirst = false;
            yield return value!;
        }
    }

    /// <summary>Only new nodes are walked, so a large formula under them costs nothing.</summary>
    private static RandomVariable? InputMadeAfter(long serial, RandomVariable formula)
    {
        HashSet<RandomVariable> seen = [];
        Stack<RandomVariable> open = new([formula]);
        while (open.TryPop(out RandomVariable? node))
        {
            if (node.Serial <= serial || !seen.Add(node))
                continue;
            if (node.Operation == Operation.Input)
                return node;
            foreach (RandomVariable operand in node.Operands)
                open.Push(operand);
        }

        return null;
    }
}
