using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>The count, means and sums of products of deviations of several variables observed together.</summary>
internal sealed class JointMoments(int size)
{
    private readonly double[] gaps = new double[size];

    // Those of the block that is being added.
    private readonly double[] addedMeans = new double[size];
    private readonly double[,] addedProducts = new double[size, size];

    public long Count { get; private set; }

    public double[] Means { get; } = new double[size];

    /// <summary>Only the lower triangle is kept.</summary>
    public double[,] Products { get; } = new double[size, size];

    /// <summary>The sums of products of three deviations.</summary>
    public ThirdMoments Cubes { get; } = new(size);

    /// <summary>Takes in a block. Each column's own moments are computed, unless they are given.</summary>
    [MethodImpl(Compiled.Kernel)]
    public void Add(Columns values, ReadOnlySpan<Moments> known = default)
    {
        // Most strata are one variable in one block, and have nothing to merge with.
        if (Count == 0 && gaps.Length == 1)
        {
            (Count, Means[0], Products[0, 0], Cubes.Values[0], _, _) =
                known.IsEmpty ? Sums.Describe(values[0]) : known[0];
            return;
        }

        for (int k = 0; k < gaps.Length; k++)
        {
            Moments moments = known.IsEmpty ? Sums.Describe(values[k]) : known[k];
            addedMeans[k] = moments.Mean;
            addedProducts[k, k] = moments.SquaredDeviations;
            Cubes[k, k, k] += moments.CubedDeviations;
            for (int l = 0; l < k; l++)
                addedProducts[k, l] = Cross(values, k, l);
        }

        if (gaps.Length == 3)
            Cubes[2, 1, 0] += Sums.Triple(values, addedMeans);
        Include(values.Length, addedMeans, addedProducts);
    }

    public void Merge(JointMoments other)
    {
        Cubes.Add(other.Cubes, 1);
        Include(other.Count, other.Means, other.Products);
    }

    /// <summary>Takes in a single observation.</summary>
    public void Add(double[] observation)
    {
        Array.Clear(addedProducts);
        Include(1, observation, addedProducts);
    }

    /// <summary>Takes in a sample with these means and products, whose own cubes are counted already.</summary>
    [MethodImpl(Compiled.Kernel)]
    public void Include(long count, double[] means, double[,] products)
    {
        if (count == 0)
            return;
        double share = (double)count / (Count + count);
        for (int k = 0; k < gaps.Length; k++)
            gaps[k] = means[k] - Means[k];
        if (Count > 0)
            AddCubesBetween(share, products);

        for (int k = 0; k < gaps.Length; k++)
        {
            Means[k] += gaps[k] * share;
            for (int l = 0; l <= k; l++)
            {
                Products[k, l] += products[k, l];
                if (Count > 0)
                    Products[k, l] += gaps[k] * gaps[l] * share * Count;
            }
        }

        Count += count;
    }

    public void Clear()
    {
        Count = 0;
        Array.Clear(Means);
        Array.Clear(Products);
        Array.Clear(Cubes.Values);
    }

    /// <summary>The means and their errors, if the observations are independent and alike.</summary>
    public Summary Summarise() =>
        Summary.Of(Means, Products, 1 / ((double)Count * (Count - 1)), Count - 1, Count - 1)
            .WithThirdMoments(Cubes, ThirdMoments.FactorForMean(Count));

    [MethodImpl(Compiled.Kernel)]
    public static void AddProducts(double[,] total, double[,] products, double factor)
    {
        for (int k = 0; k < total.GetLength(0); k++)
        {
            for (int l = 0; l <= k; l++)
                total[k, l] += factor * products[k, l];
        }
    }

    /// <summary>A block's sum of products for two variables. Their mixed cubes are counted on the way.</summary>
    [MethodImpl(Compiled.Inline)]
    private double Cross(Columns values, int k, int l)
    {
        if (!Cubes.AreMixed)
            return Sums.Cross(values[k], addedMeans[k], values[l], addedMeans[l]);

        (double kl, double kkl, double kll) = Sums.CrossWithCubes(values[k], addedMeans[k], values[l], addedMeans[l]);
        Cubes[k, k, l] += kkl;
        Cubes[k, l, l] += kll;
        return kl;
    }

    /// <summary>What the gaps between two samples' means add to their cubes (Pébay, 2008).</summary>
    [MethodImpl(Compiled.Inline)]
    private void AddCubesBetween(double share, double[,] products)
    {
        for (int i = 0; i < Cubes.Values.Length; i++)
        {
            (int k, int l, int m) = Cubes.Triples[i];
            double ofAdded = gaps[k] * products[l, m] + gaps[l] * products[k, m] + gaps[m] * products[k, l];
            double ofOwn = gaps[k] * Products[l, m] + gaps[l] * Products[k, m] + gaps[m] * Products[k, l];
            double ofGaps = gaps[k] * gaps[l] * gaps[m] * share * Count * (1 - 2 * share);
            Cubes.Values[i] += ofGaps + (1 - share) * ofAdded - share * ofOwn;
        }
    }
}
