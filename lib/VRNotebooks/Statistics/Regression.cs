namespace VRNotebooks;

/// <summary>
/// Least squares on some of a summary's outputs, by Cholesky's method on their correlations. An output that the earlier
/// ones already explain is left out and gets the coefficient 0.
/// </summary>
internal sealed class Regression
{
    private const double Redundant = 1e-10;

    private readonly Summary summary;
    private readonly List<int> used = [];
    private readonly List<double[]> factor = [];

    public Regression(Summary summary, IEnumerable<int> candidates)
    {
        this.summary = summary;
        foreach (int candidate in candidates)
        {
            double[] row = Whiten(k => summary.Correlations[candidate, k]);
            double unexplained = summary.Correlations[candidate, candidate] - SumOfSquares(row);
            if (unexplained <= Redundant)
                continue;
            used.Add(candidate);
            factor.Add([.. row, Math.Sqrt(unexplained)]);
        }
    }

    public int Rank => used.Count;

    /// <summary>The squared Mahalanobis distance of the regressors' means from 0.</summary>
    public double Distance => SumOfSquares(Whiten(k => summary.Means[k] / summary.Errors[k]));

    /// <summary>The coefficient of every output, 0 for those that are not regressors.</summary>
    public double[] Coefficients(int target)
    {
        double[] standard = Whiten(k => summary.Correlations[target, k]);
        double[] coefficients = new double[summary.Means.Length];
        for (int i = Rank - 1; i >= 0; i--)
        {
            for (int later = i + 1; later < Rank; later++)
                standard[i] -= factor[later][i] * standard[later];
            standard[i] /= factor[i][i];
            coefficients[used[i]] = standard[i] * summary.Errors[target] / summary.Errors[used[i]];
        }

        return coefficients;
    }

    /// <summary>The multiple correlation; with one regressor, the ordinary one with its sign.</summary>
    public double Correlation(int target)
    {
        double correlation = Rank == 1
            ? summary.Correlations[target, used[0]]
            : Math.Sqrt(SumOfSquares(Whiten(k => summary.Correlations[target, k])));
        return Math.Clamp(correlation, -1, 1);
    }

    private double[] Whiten(Func<int, double> entry)
    {
        double[] solved = new double[Rank];
        for (int i = 0; i < Rank; i++)
        {
            solved[i] = entry(used[i]);
            for (int j = 0; j < i; j++)
                solved[i] -= factor[i][j] * solved[j];
            solved[i] /= factor[i][i];
        }

        return solved;
    }

    private static double SumOfSquares(double[] values) => values.Sum(value => value * value);
}
