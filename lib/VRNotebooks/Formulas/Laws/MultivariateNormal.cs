using MathNet.Numerics.LinearAlgebra;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// Correlated normal variables: the means plus the covariance's Cholesky factor times new standard normal inputs.
    /// The last variable's <see cref="RandomVariable.Inputs"/> lists those.
    /// </summary>
    public static RandomVariable[] MultivariateNormal(IReadOnlyList<double> means, double[,] covariance)
    {
        ArgumentNullException.ThrowIfNull(means);
        ArgumentNullException.ThrowIfNull(covariance);
        Matrix<double> factor = CholeskyFactor(Matrix<double>.Build.DenseOfArray(covariance), means.Count);
        RandomVariable[] z = Normals(means.Count);
        return [.. means.Select((mean, i) => Require.Finite(mean) + Row(i))];

        RandomVariable Row(int i) => Sum(z.Take(i + 1).Select((input, j) => factor[i, j] * input));
    }

    private static Matrix<double> CholeskyFactor(Matrix<double> covariance, int size)
    {
        Require.That(size > 0 && covariance.RowCount == size && covariance.ColumnCount == size, nameof(covariance),
            $"With {size} means the covariance must be {size} by {size}, "
            + $"but it is {covariance.RowCount} by {covariance.ColumnCount}.");
        bool isSymmetric = (covariance - covariance.Transpose()).InfinityNorm() <= 1e-12 * covariance.InfinityNorm();
        Require.That(isSymmetric && covariance.ForAll(double.IsFinite), nameof(covariance),
            $"The covariance must be finite and symmetric.");
        try
        {
            return covariance.Cholesky().Factor;
        }
        catch (ArgumentException error)
        {
            const string Message = "The covariance is not positive definite. Check the correlations; "
                + "write a variable that the others determine as a formula of them.";
            throw new ArgumentException(Message, nameof(covariance), error);
        }
    }
}
