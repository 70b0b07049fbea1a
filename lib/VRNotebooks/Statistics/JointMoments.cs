using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>The count, means and sums of products of deviations of several variables observed together.</summary>
internal sealed class JointMoments(int size)
{
    private readonly double[] gaps = new double[size];

    public long Count { get; private set; }

    public double[] Means { get; } = new double[size];

    /// <summary>Only the lower triangle is kept.</summary>
    public double[,] Products { get; } = new double[size, size];

    [MethodImpl(Compiled.Kernel)]
    public void Add(Columns values)
    {
        for (int k = 0; k < gaps.Length; k++)
        {
            Moments moments = Sums.Describe(values[k]);
            gaps[k] = moments.Mean;
            Products[k, k] += moments.SquaredDeviations;
            for (int l = 0; l < k; l++)
                Products[k, l] += Sums.Cross(values[k], gaps[k], values[l], gaps[l]);
        }

        Include(values.Length, gaps);
    }

    public void Merge(JointMoments other)
    {
        AddProducts(Products, other.Products, 1);
        Include(other.Count, other.Means);
    }

    /// <summary>
    /// Takes in a sample with these means, whose own products are counted already. One observation has none.
    /// </summary>
    [MethodImpl(Compiled.Kernel)]
    public void Include(long count, double[] means)
    {
        if (count == 0)
            return;
        double share = (double)count / (Count + count);
        for (int k = 0; k < gaps.Length; k++)
        {
            gaps[k] = means[k] - Means[k];
            Means[k] += gaps[k] * share;
            for (int l = 0; Count > 0 && l <= k; l++)
                Products[k, l] += gaps[k] * gaps[l] * share * Count;
        }

        Count += count;
    }

    public void Clear()
    {
        Count = 0;
        Array.Clear(Means);
        Array.Clear(Products);
    }

    /// <summary>The means and their errors, if the observations are independent and alike.</summary>
    public Summary Summarise() => Summary.Of(Means, Products, 1 / ((double)Count * (Count - 1)), Count - 1, Count - 1);

    [MethodImpl(Compiled.Kernel)]
    public static void AddProducts(double[,] total, double[,] products, double factor)
    {
        for (int k = 0; k < total.GetLength(0); k++)
        {
            for (int l = 0; l <= k; l++)
                total[k, l] += factor * products[k, l];
        }
    }
}
