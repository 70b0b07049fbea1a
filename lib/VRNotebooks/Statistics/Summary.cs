namespace VRNotebooks;

/// <summary>
/// Estimates of several means, with their standard errors and correlations. Covariances would overflow or vanish for
/// values near 1e200 or 1e-200, so none is kept. A tally that has more to tell returns a record derived from this.
/// </summary>
/// <param name="Means">The estimates.</param>
/// <param name="Errors">Their standard errors.</param>
/// <param name="Correlations">The correlations between them; 0 where an error is 0.</param>
/// <param name="DegreesOfFreedom">
/// Of the first error: effective ones, which are fewer where a few units hold most of the variance.
/// </param>
/// <param name="NominalDegrees">The degrees of freedom if all units had an equal part in the variance.</param>
internal record Summary(
    double[] Means, double[] Errors, double[,] Correlations, double DegreesOfFreedom, double NominalDegrees)
{
    /// <summary>The estimates' third moments, in units of their errors; null if the tally has none.</summary>
    private ThirdMoments? Coskewness { get; init; }

    public static Summary OfIndependent(Moments moments)
    {
        long count = moments.Count;
        ThirdMoments cubes = new(1);
        cubes[0, 0, 0] = moments.CubedDeviations;
        return Of([moments.Mean], new[,] { { moments.Variance } }, 1.0 / count, count - 1, count - 1)
            .WithThirdMoments(cubes, ThirdMoments.FactorForMean(count));
    }

    /// <summary>From the lower triangle of the covariance, given as a factor times products.</summary>
    public static Summary Of(double[] means, double[,] products, double factor, double degrees, double nominalDegrees)
    {
        double[] roots = [.. means.Select((_, k) => Math.Sqrt(products[k, k]))];
        double[,] correlations = new double[means.Length, means.Length];
        for (int k = 0; k < means.Length; k++)
        {
            for (int l = 0; l <= k; l++)
            {
                if (roots[k] > 0 && roots[l] > 0)
                    correlations[k, l] = correlations[l, k] = k == l ? 1 : products[k, l] / roots[k] / roots[l];
            }
        }

        double[] errors = Array.ConvertAll(roots, root => root * Math.Sqrt(factor));
        degrees = degrees > 0 ? Math.Clamp(degrees, 1, nominalDegrees) : nominalDegrees;
        return new(means, errors, correlations, degrees, nominalDegrees);
    }

    /// <summary>With the estimates' third moments, given as a factor times cubes.</summary>
    public Summary WithThirdMoments(ThirdMoments cubes, double factor) =>
        this with { Coskewness = cubes.InUnits(Errors, factor) };

    /// <summary>The skewness of one estimate. That of a mean of n like units is theirs over the root of n.</summary>
    public double Skewness(int output) =>
        Coskewness is null || NominalDegrees < Asymmetry.FewestDegrees ? 0 : Coskewness[output, output, output];

    /// <summary>In the outputs' own units, if each was multiplied by a scale before it was tallied.</summary>
    public virtual Summary Unscaled(double[] scales) => this with
    {
        Means = [.. Means.Select((mean, k) => mean / scales[k])],
        Errors = [.. Errors.Select((error, k) => error / scales[k])],
    };

    /// <summary>The summary of linear combinations of the means, one for each row of coefficients.</summary>
    public Summary Combine(params double[][] rows)
    {
        // Each combination's error is measured in units of its largest part, so that no square leaves the range.
        double[] units = Array.ConvertAll(rows, LargestPart);
        double[][] parts = [.. rows.Select((row, i) => row.Select((a, k) => a * Errors[k] / units[i]).ToArray())];

        double[,] products = new double[rows.Length, rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            double[] correlated = [.. Means.Select((_, l) => parts[i].Select((a, k) => a * Correlations[k, l]).Sum())];
            for (int j = 0; j <= i; j++)
                products[i, j] = parts[j].Select((a, l) => a * correlated[l]).Sum();
            products[i, i] = Math.Max(0, products[i, i]);
        }

        double[] means = Array.ConvertAll(rows, row => row.Select((a, k) => a * Means[k]).Sum());
        Summary inUnits = Of(means, products, 1, DegreesOfFreedom, NominalDegrees);
        double[] errors = [.. inUnits.Errors.Select((error, i) => error * units[i])];
        return this with
        {
            Means = means,
            Errors = errors,
            Correlations = inUnits.Correlations,
            Coskewness = Coskewness?.Combine(parts).InUnits(inUnits.Errors),
        };
    }

    private double LargestPart(double[] row)
    {
        double largest = row.Select((a, k) => Math.Abs(a * Errors[k])).Max();
        return largest > 0 ? largest : 1;
    }
}
