namespace VRNotebooks;

/// <summary>
/// The controls' coefficients, by least squares on the design's own units: single draws, pairs' averages, or
/// replicates' means. A control with a given coefficient has been subtracted already, and is not fitted again.
/// </summary>
internal sealed class ControlFit
{
    // A control whose error is this small a part of its size is constant on the units: what is left of it is rounding.
    private const double Rounding = 1e-13;

    private readonly Summary summary;
    private readonly Regression regression;
    private readonly int[] termColumns;

    // For each term, its regression coefficient on every column of the summary.
    private readonly double[][] slopes;

    public ControlFit(IReadOnlyList<ControlVariate> controls, Integrand integrand, Observations seen)
    {
        summary = seen.Summary;
        termColumns = [.. integrand.Terms.Select(term => seen.ColumnOf(term.Name))];
        int[] all = [.. Enumerable.Range(0, controls.Count)];
        int[] varying = Array.FindAll(all, Varies);

        regression = new(summary, varying.Where(j => controls[j].Coefficient is null).Select(Column));
        slopes = Array.ConvertAll(termColumns, regression.Coefficients);
        Coefficients = [.. slopes.Select((row, k) => Array.ConvertAll(all, j => controls[j].GivenFor(k) + row[Column(j)]))];

        // The given coefficients are put back, to correlate the model itself.
        int model = seen.ColumnOf(Output.Model(0));
        double[][] rows = [.. summary.Means.Select((_, column) => Selecting(column))];
        foreach (int j in all)
            rows[model][Column(j)] = controls[j].GivenFor(term: 0);
        Correlation = new Regression(summary.Combine(rows), varying.Select(Column)).Correlation(model);

        int Column(int j) => seen.ColumnOf(ControlVariate.Centred(j));

        bool Varies(int j)
        {
            Spread draws = seen.SpreadOf(ControlVariate.Centred(j));
            double size = Math.Abs(controls[j].Mean) + draws.Deviation;
            return seen.ErrorOf(ControlVariate.Centred(j)) * Math.Sqrt(draws.Count) > Rounding * size;
        }
    }

    /// <summary>For each term, the coefficient of each control.</summary>
    public double[][] Coefficients { get; }

    /// <summary>That of the first model with the controls.</summary>
    public double Correlation { get; }

    /// <summary>
    /// The terms less the fitted controls, with the error of a regression's intercept: the fit costs degrees of freedom
    /// and adds its own noise.
    /// </summary>
    public Summary Intercepts()
    {
        double degrees = summary.NominalDegrees - regression.Rank;
        Require.That(degrees >= 1, null,
            $"The run has too few independent units to fit {regression.Rank} controls and keep an error. "
            + $"Raise n or the replicates, or fit them on a pilot.");

        Summary residual = summary.Combine([.. termColumns.Select(LessControls)]);
        double leverage = regression.Distance / summary.NominalDegrees;
        double inflation = Math.Sqrt(summary.NominalDegrees / degrees * (1 + leverage));
        return residual with
        {
            Errors = Array.ConvertAll(residual.Errors, error => error * inflation),
            DegreesOfFreedom = Math.Max(1, summary.DegreesOfFreedom - regression.Rank),
            NominalDegrees = degrees,
        };

        double[] LessControls(int column, int term) => [.. Selecting(column).Zip(slopes[term], (one, c) => one - c)];
    }

    /// <summary>The combination of the summary's columns that picks out one of them.</summary>
    private double[] Selecting(int column) => [.. summary.Means.Select((_, k) => k == column ? 1.0 : 0)];
}
