using System.Collections;

namespace VRNotebooks;

/// <summary>The estimates of several means from one run, in the order of their models.</summary>
public sealed class JointEstimate : IReadOnlyList<Estimate>
{
    private readonly Outcome outcome;
    private readonly Estimate[] estimates;

    internal JointEstimate(Outcome outcome, double confidence)
    {
        this.outcome = outcome;
        estimates = [.. outcome.Recipe.Models.Select((_, model) => outcome.EstimateOf(model, confidence))];
    }

    /// <summary>The number of means.</summary>
    public int Count => estimates.Length;

    /// <summary>The estimate of one mean.</summary>
    public Estimate this[int index] => estimates[index];

    /// <summary>The correlation between the errors of two estimates.</summary>
    public double Correlation(int first, int second) =>
        outcome.Means.Correlations[Require.Between(first, 0, Count - 1), Require.Between(second, 0, Count - 1)];

    /// <summary>
    /// A smooth function of the means, as in <c>Function(m => m[0] / m[1])</c>, with its error by the delta method.
    /// </summary>
    public Estimate Function(Func<double[], double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return outcome.EstimateOf(function, estimates[0].Confidence);
    }

    /// <inheritdoc/>
    public IEnumerator<Estimate> GetEnumerator() => estimates.AsEnumerable().GetEnumerator();

    /// <summary>Each estimate in turn.</summary>
    public override string ToString() => string.Join("\n\n", estimates.AsEnumerable());

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
