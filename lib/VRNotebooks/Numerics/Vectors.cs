using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>Arithmetic on arrays as vectors.</summary>
internal static class Vectors
{
    public static double Dot(this double[] x, double[] y) => TensorPrimitives.Dot<double>(x, y);

    public static double Norm(this double[] x) => Math.Sqrt(x.Dot(x));

    public static double DistanceTo(this double[] x, double[] y) => TensorPrimitives.Distance<double>(x, y);

    public static double[] Times(this double[] x, double factor) => new double[x.Length].Add(factor, x);

    public static double[] Minus(this double[] x, double[] y) => x.Times(1).Add(-1, y);

    /// <summary>Adds a multiple of another vector in place.</summary>
    public static double[] Add(this double[] x, double factor, double[] y)
    {
        TensorPrimitives.MultiplyAdd<double>(y, factor, x, x);
        return x;
    }

    /// <summary>The vector scaled to length 1, however small it is; null if it is 0.</summary>
    public static double[]? Unit(this double[] x)
    {
        double size = Math.Abs(TensorPrimitives.MaxMagnitude<double>(x));
        if (size is not (> 1e-300 and < double.PositiveInfinity))
            return null;

        double[] scaled = x.Times(1 / size);
        return scaled.Times(1 / scaled.Norm());
    }

    /// <summary>The sum of the rows, each times its weight.</summary>
    public static double[] Combination(IReadOnlyList<double[]> rows, IReadOnlyList<double> weights)
    {
        double[] sum = new double[rows[0].Length];
        for (int i = 0; i < rows.Count; i++)
            sum.Add(weights[i], rows[i]);
        return sum;
    }

    /// <summary>
    /// The unit vector along which the rows have the largest weighted sum of squares, and that sum. A fixed number of
    /// power iterations depends smoothly on the rows, where an exact eigenvector of a repeated eigenvalue would hang on
    /// rounding.
    /// </summary>
    public static (double[] Axis, double Energy)? Principal(IReadOnlyList<double[]> rows, IReadOnlyList<double> weights)
    {
        const int Iterations = 16;
        double[]? axis = Combination(rows, [.. weights.Select((weight, i) => weight * (1.5 + Math.Sin(i)))]).Unit();
        for (int round = 0; round < Iterations && axis is not null; round++)
            axis = Combination(rows, [.. rows.Select((row, i) => weights[i] * row.Dot(axis))]).Unit();
        return axis is null ? null : (axis, rows.Select((row, i) => weights[i] * Math.Pow(row.Dot(axis), 2)).Sum());
    }

    public static double[][] Transposed(double[][] rows)
    {
        double[][] columns = new double[rows[0].Length][];
        for (int j = 0; j < columns.Length; j++)
        {
            double[] column = columns[j] = new double[rows.Length];
            for (int i = 0; i < column.Length; i++)
                column[i] = rows[i][j];
        }

        return columns;
    }
}
