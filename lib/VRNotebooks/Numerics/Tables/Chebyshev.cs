using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>Polynomials on [-1, 1] as sums of Chebyshev's, whose last coefficients tell how well they fit.</summary>
internal static class Chebyshev
{
    public const int Degree = 20;

    // cos(π k / Degree), for a full turn.
    private static readonly double[] Cosines = MakeCosines();

    /// <summary>The places at which a function is sampled, from -1 up to 1.</summary>
    public static double Node(int index) => Cosines[Degree - index];

    /// <summary>The series that takes these values at the nodes.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static double[] Through(ReadOnlySpan<double> values)
    {
        double[] series = new double[Degree + 1], cosines = Cosines;
        for (int k = 0; k <= Degree; k++)
        {
            double sum = (values[Degree] + (k % 2 == 0 ? values[0] : -values[0])) / 2;
            for (int j = 1, angle = k; j < Degree; j++, angle += angle + k < cosines.Length ? k : k - cosines.Length)
                sum += values[Degree - j] * cosines[angle];
            series[k] = sum * (k is 0 or Degree ? 1 : 2) / Degree;
        }

        return series;
    }

    /// <summary>Moves values that were taken near the nodes onto them, by barycentric interpolation.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static void MoveToNodes(ReadOnlySpan<double> places, Span<double> values)
    {
        double[] given = values.ToArray(), weights = new double[Degree + 1];
        for (int j = 0; j <= Degree; j++)
        {
            double product = 1;
            for (int k = 0; k <= Degree; k++)
                product *= k == j ? 1 : places[j] - places[k];
            weights[j] = 1 / product;
        }

        for (int i = 0; i <= Degree; i++)
        {
            double node = Node(i), change = 0, total = 0;
            if (node == places[i])
                continue;
            for (int j = 0; j <= Degree; j++)
            {
                double weight = weights[j] / (node - places[j]);
                change += weight * (given[j] - given[i]);
                total += weight;
            }

            values[i] += change / total;
        }
    }

    /// <summary>The series of the integral from -1.</summary>
    public static double[] Integral(double[] series)
    {
        double[] integral = new double[series.Length + 1];
        for (int k = series.Length; k > 0; k--)
        {
            double before = k == 1 ? 2 * series[0] : series[k - 1], after = k + 1 < series.Length ? series[k + 1] : 0;
            integral[k] = (before - after) / (2 * k);
            integral[0] += k % 2 == 0 ? -integral[k] : integral[k];
        }

        return integral;
    }

    /// <summary>Clenshaw's recurrence.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static double At(double[] series, double x)
    {
        double last = 0, beforeLast = 0, twice = 2 * x;
        for (int k = series.Length - 1; k > 0; k--)
            (last, beforeLast) = (series[k] - beforeLast + twice * last, last);
        return series[0] - beforeLast + x * last;
    }

    private static double[] MakeCosines()
    {
        double[] cosines = new double[2 * Degree];
        for (int k = 0; k < cosines.Length; k++)
            cosines[k] = double.CosPi((double)k / Degree);
        return cosines;
    }
}
