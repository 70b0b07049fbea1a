using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// The third central moments of several variables, which measure their skewness. The mixed ones, such as that of x² y,
/// give the skewness of a combination of the variables. Their number grows as a cube, so they are kept only for a few.
/// </summary>
internal sealed class ThirdMoments
{
    private const int MostMixed = 3;

    private static readonly (int, int, int)[][] MixedTriples = [.. Enumerable.Range(0, MostMixed + 1).Select(AllTriples)];

    private readonly int size;

    public ThirdMoments(int size)
    {
        this.size = size;
        Triples = AreMixed ? MixedTriples[size] : [.. Enumerable.Range(0, size).Select(k => (k, k, k))];
        Values = new double[Triples.Length];
    }

    /// <summary>Whether the mixed moments are kept too.</summary>
    public bool AreMixed => size <= MostMixed;

    /// <summary>The three variables of each moment that is kept, with K ≥ L ≥ M.</summary>
    public (int K, int L, int M)[] Triples { get; }

    public double[] Values { get; }

    /// <summary>The moment of three variables, with k ≥ l ≥ m.</summary>
    public ref double this[int k, int l, int m] =>
        ref Values[AreMixed ? k * (k + 1) * (k + 2) / 6 + l * (l + 1) / 2 + m : k];

    /// <summary>
    /// What turns a sample's sum of cubed deviations into an unbiased estimate of its mean's third moment. Two values
    /// show no skewness.
    /// </summary>
    public static double FactorForMean(double count) => count > 2 ? 1 / (count * (count - 1) * (count - 2)) : 0;

    [MethodImpl(Compiled.Inline)]
    public void Add(ThirdMoments other, double factor)
    {
        for (int i = 0; i < Values.Length; i++)
            Values[i] += factor * other.Values[i];
    }

    /// <summary>Times a factor, with each variable measured in its own unit; 0 where a unit is 0.</summary>
    public ThirdMoments InUnits(double[] units, double factor = 1)
    {
        ThirdMoments scaled = new(size);
        for (int i = 0; i < Values.Length; i++)
        {
            (int k, int l, int m) = Triples[i];
            double value = factor * Values[i] / units[k] / units[l] / units[m];
            scaled.Values[i] = double.IsFinite(value) ? value : 0;
        }

        return scaled;
    }

    /// <summary>
    /// Those of linear combinations, one for each row of coefficients. Without the mixed moments they are taken as 0.
    /// </summary>
    public ThirdMoments Combine(double[][] rows)
    {
        ThirdMoments combined = new(rows.Length);
        for (int i = 0; AreMixed && i < combined.Values.Length; i++)
        {
            (int first, int second, int third) = combined.Triples[i];
            combined.Values[i] = Of(rows[first], rows[second], rows[third]);
        }

        return combined;
    }

    private static (int, int, int)[] AllTriples(int size) =>
    [
        .. from k in Enumerable.Range(0, size)
           from l in Enumerable.Range(0, k + 1)
           from m in Enumerable.Range(0, l + 1)
           select (k, l, m),
    ];

    /// <summary>The moment of three combinations, which is linear in each.</summary>
    private double Of(double[] a, double[] b, double[] c)
    {
        double sum = 0;
        for (int k = 0; k < size; k++)
        {
            for (int l = 0; l < size; l++)
            {
                for (int m = 0; m < size; m++)
                    sum += a[k] * b[l] * c[m] * InAnyOrder(k, l, m);
            }
        }

        return sum;
    }

    private double InAnyOrder(int k, int l, int m)
    {
        int largest = Math.Max(k, Math.Max(l, m));
        int least = Math.Min(k, Math.Min(l, m));
        return this[largest, k + l + m - largest - least, least];
    }
}
