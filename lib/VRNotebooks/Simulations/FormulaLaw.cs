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
