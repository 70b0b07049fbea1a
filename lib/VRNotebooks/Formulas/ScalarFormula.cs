using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// A formula of coordinates, evaluated at one point and on one thread. The common operations are done here, which is
/// much quicker than a kernel for one number.
/// </summary>
internal sealed class ScalarFormula
{
    private readonly double[] values;
    private readonly Instruction[] instructions;

    public ScalarFormula(RandomVariable formula)
    {
        List<RandomVariable> nodes = Formula.Nodes([formula]);
        Dictionary<RandomVariable, int> places = Formula.Places(nodes);
        values = [.. nodes.Select(node => node.Number)];
        instructions = [.. nodes.Where(node => node.Operands.Length > 0 || node.Operation == Operation.Coordinate).Select(Read)];

        Instruction Read(RandomVariable node)
        {
            int[] from = node.Operands.Length == 0 ? [(int)node.Number] : Array.ConvertAll(node.Operands, x => places[x]);
            ScalarFunction? function = node.Detail as ScalarFunction;
            Call? call = function is null ? null : new(function, from, new double[from.Length]);
            return new(node.Operation, places[node], from[0], from[from.Length / 2], from[^1], call);
        }
    }

    [MethodImpl(Compiled.Kernel)]
    public double At(ReadOnlySpan<double> coordinates)
    {
        double[] x = values;
        foreach (ref readonly Instruction next in instructions.AsSpan())
        {
            x[next.Target] = next.Operation switch
            {
                Operation.Coordinate => coordinates[next.First],
                Operation.Add => x[next.First] + x[next.Last],
                Operation.Multiply => x[next.First] * x[next.Last],
                Operation.Divide => x[next.First] / x[next.Last],
                Operation.Weigh => x[next.First] == 0 || x[next.Last] == 0 ? 0 : x[next.First] * x[next.Last],
                Operation.Abs => Math.Abs(x[next.First]),
                Operation.Less => x[next.First] < x[next.Last] ? 1 : 0,
                Operation.LessOrEqual => x[next.First] <= x[next.Last] ? 1 : 0,
                Operation.Equal => x[next.First] == x[next.Last] ? 1 : 0,
                Operation.If => x[x[next.First] != 0 ? next.Middle : next.Last],
                Operation.Exp => Math.Exp(x[next.First]),
                Operation.Log => Math.Log(x[next.First]),
                Operation.Log1P => Doubles.Log1P(x[next.First]),
                Operation.NormalQuantile when x[next.First] is > 0 and < 1 => Gaussian<NativeLanes>.Quantile(x[next.First]),
                _ => next.Call?.With(x) ?? Elementwise.Apply(next.Operation, x[next.First], x[next.Middle], x[next.Last]),
            };
        }

        return x[^1];
    }

    /// <summary>An operation, with the places of its result and of its operands. One of fewer than three repeats them.</summary>
    private readonly record struct Instruction(Operation Operation, int Target, int First, int Middle, int Last, Call? Call);

    private sealed record Call(ScalarFunction Function, int[] Places, double[] Arguments)
    {
        public double With(double[] values)
        {
            for (int k = 0; k < Places.Length; k++)
                Arguments[k] = values[Places[k]];
            return Function.Invoke(Arguments);
        }
    }
}
