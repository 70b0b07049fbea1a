using MathNet.Numerics.LinearAlgebra;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// Correlated normal variables: the means plus the covariance's Cholesky factor times new standard normal inputs.
    /// The last variable's <see cref="RandomVariable.Inputs"/> lists those. A singular covariance, as with a correlation
    /// of 1, takes fewer inputs than there are variables.
    /// </summary>
    public static RandomVariable[] MultivariateNormal(IReadOnlyList<double> means, double[,] covariance)
    {
        ArgumentNullException.ThrowIfNull(means);
        ArgumentNullException.ThrowIfNull(covariance);
        Matrix<double> matrix = Matrix<double>.Build.DenseOfArray(covariance);
        Matrix<double>? triangle = CholeskyFactor(matrix, means.Count);
        Matrix<double> factor = triangle ?? PivotedFactor(matrix);
        RandomVariable[] z = Normals(factor.ColumnCount);
        return [.. means.Select((mean, i) => Require.Finite(mean) + Row(i))];

        RandomVariable Row(int i) =>
            Sum(z.Take(triangle is null ? z.Length : i + 1).Select((input, j) => factor[i, j] * input));
    }

    /// <summary>Null unless the covariance is positive definite.</summary>
    private static Matrix<double>? CholeskyFactor(Matrix<double> covariance, int size)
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
        catch (ArgumentException)
        {
            return null;
        }
    }

    /// <summary>
    /// The factor of a singular covariance, with a column for each dimension that it has. Each step takes the variable
    /// of which the largest share is still unexplained (Cholesky's method with pivoting), until only rounding is left.
    /// </summary>
    private static Matrix<double> PivotedFactor(Matrix<double> covariance)
    {
        Vector<double> sd = covariance.Diagonal()
            .Map(variance => variance == 0 ? 1 : Math.Sqrt(Math.Abs(variance)), Zeros.Include);
        Matrix<double> left = covariance.MapIndexed((i, j, entry) => entry / sd[i] / sd[j]);
        List<Vector<double>> columns = [];
        while (left.Diagonal().MaximumIndex() is var pivot && left[pivot, pivot] > 1e-13)
        {
            Vector<double> column = left.Column(pivot) / Math.Sqrt(left[pivot, pivot]);
            left -= column.OuterProduct(column);
            columns.Add(column.PointwiseMultiply(sd));
        }

        Require.That(left.ForAll(entry => Math.Abs(entry) < 1e-9), nameof(covariance),
            $"The covariance is not positive definite, nor semidefinite: it gives some combination of the variables a "
            + $"negative variance. Check the correlations.");
        return columns.Count > 0
            ? Matrix<double>.Build.DenseOfColumnVectors(columns)
            : Matrix<double>.Build.Dense(sd.Count, 1);
    }
}
