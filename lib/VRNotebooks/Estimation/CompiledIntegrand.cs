namespace VRNotebooks;

/// <summary>An integrand as steps for the engine, which knows the outputs only as numbered columns.</summary>
internal sealed class CompiledIntegrand
{
    private readonly Dictionary<Output, int> columnOf = [];

    /// <param name="integrand">What is sampled.</param>
    /// <param name="sortKeys">What the design's tally needs besides.</param>
    public CompiledIntegrand(Integrand integrand, IEnumerable<RandomVariable> sortKeys)
    {
        List<RandomVariable> columns = [];
        foreach (NamedFormula output in integrand.Terms.Concat(integrand.Companions))
        {
            columnOf.Add(output.Name, columns.Count);
            columns.Add(output.Formula);
        }

        columns.AddRange(sortKeys);
        Tallied = columns.Count;

        // A watched formula is often tallied already, and then needs no column of its own.
        foreach (NamedFormula output in integrand.Watched)
        {
            if (!columns.Contains(output.Formula))
                columns.Add(output.Formula);
            columnOf.Add(output.Name, columns.IndexOf(output.Formula));
        }

        Formulas = columns;
        Routine = integrand.Compile(columns);
    }

    /// <summary>What each column holds.</summary>
    public IReadOnlyList<RandomVariable> Formulas { get; }

    public Routine Routine { get; }

    /// <summary>How many of the first columns go to the design's tally.</summary>
    public int Tallied { get; }

    public int ColumnOf(Output output) => columnOf[output];
}

/// <summary>What one pass over a design found, by the names of the integrand's outputs.</summary>
internal sealed class Observations(CompiledIntegrand compiled, Pass pass)
{
    /// <summary>The means of the terms and their companions, with errors from the design's units.</summary>
    public Summary Summary => pass.Summary;

    /// <summary>What the layout's collector gathered, if it had one.</summary>
    public Collector? Collected => pass.Collected;

    /// <summary>The steps that gave the outputs.</summary>
    public Routine Routine => compiled.Routine;

    /// <summary>A tallied output's place in <see cref="Summary"/>. That of model k is k.</summary>
    public int ColumnOf(Output output) => compiled.ColumnOf(output);

    public double MeanOf(Output output) => Summary.Means[ColumnOf(output)];

    public double ErrorOf(Output output) => Summary.Errors[ColumnOf(output)];

    /// <summary>Any output's single evaluations, taken as one sample.</summary>
    public Spread SpreadOf(Output output) => pass.Spreads[ColumnOf(output)];

    /// <summary>A model's most extreme evaluations. A pilot keeps none.</summary>
    public Tails TailsOf(Output model) => pass.Tails[ColumnOf(model)];
}
