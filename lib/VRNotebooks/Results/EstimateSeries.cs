namespace VRNotebooks;

/// <summary>Estimates along a growing n, or along a parameter.</summary>
public sealed class EstimateSeries
{
    internal EstimateSeries(double[] parameters, Estimate[] estimates)
    {
        Parameters = parameters.AsReadOnly();
        Estimates = estimates.AsReadOnly();
    }

    /// <summary>The parameter's values; in a trace, the numbers of evaluations.</summary>
    public IReadOnlyList<double> Parameters { get; }

    /// <summary>The estimate at each.</summary>
    public IReadOnlyList<Estimate> Estimates { get; }

    /// <summary>One row for each value of the parameter.</summary>
    public TextTable ToTextTable() =>
        new(["Parameter", "Estimate", "Std. error", "Warnings"], Parameters.Zip(Estimates, Row));

    /// <summary>The table as text.</summary>
    public override string ToString() => ToTextTable().ToString();

    private static string[] Row(double parameter, Estimate estimate) =>
    [
        Rounded.Significant(parameter, 10),
        Rounded.Value(estimate),
        Rounded.Error(estimate.StandardError),
        string.Join("; ", estimate.Warnings.Select(warning => warning.Label)),
    ];
}
