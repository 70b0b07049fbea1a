using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>The law of an input or a formula, for one number at a time and on one thread.</summary>
internal sealed class FormulaLaw : IScalarLaw
{
    private readonly RandomVariable variable;
    private readonly ScalarFormula fromUniforms;
    private ScalarFormula? logDensity;

    public FormulaLaw(RandomVariable variable)
    {
        this.variable = variable;
        Dictionary<RandomVariable, int> places = Formula.Places(variable.Inputs);
        Uniforms = new double[places.Count];
        RandomVariable formula = Formula.Substitute([variable], FromItsUniform)[0];
        fromUniforms = new(formula);
        if (formula is { Detail: ScalarFunction { Body: BlockFunction table }, Operands: [{ Operation: Operation.Coordinate }] })
            Batch = new(table);

        RandomVariable FromItsUniform(RandomVariable input) => input.Law!.Quantile(RandomVariable.Coordinate(places[input]));
    }

    /// <summary>Room for a uniform for each input.</summary>
    public double[] Uniforms { get; }

    /// <summary>Null unless the law is inverted by a table.</summary>
    public QuantileBatch? Batch { get; }

    public bool IsDiscrete => LawWithDensity().IsDiscrete;

    public double At(ReadOnlySpan<double> uniforms) => fromUniforms.At(uniforms);

    public double Quantile(double u) => fromUniforms.At([u]);

    public double LogDensity(double x) =>
        (logDensity ??= new(LawWithDensity().LogDensity(RandomVariable.Coordinate(0)))).At([x]);

    private Law LawWithDensity() => variable.Law is { HasDensity: true } law ? law : throw new ArgumentException(
        $"A weight is a ratio of densities, and {variable} has none that is known. From a stream with a proposal, draw "
        + "an input just as its law made it, and apply any formula afterwards.");
}

/// <summary>A few uniforms and their quantiles. A table takes little longer over these than over one.</summary>
internal sealed unsafe class QuantileBatch(BlockFunction table)
{
    public const int Size = 8;

    /// <summary>It has room for what a kernel reads ahead.</summary>
    public double[] Uniforms { get; } = new double[Size + 16];

    public double[] Quantiles { get; } = new double[Size];

    public void Invert()
    {
        fixed (double* uniforms = Uniforms, quantiles = Quantiles)
            table([new(uniforms)], quantiles, Size);
    }
}

/// <summary>
/// A formula of coordinates, evaluated at one point. The engine's steps would spend longer on a single point in
/// starting than in working.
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
