using System.Numerics;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Independent Latin hypercubes of n / replicates points, which stratify every input at once. Their means give the
    /// error.
    /// </summary>
    /// <example><code>
    /// RandomVariable[] u = Uniforms(10);
    /// Console.WriteLine(Mean(Sqrt(Sum(u))).LatinHypercube().Run(10_000, seed: 1));
    /// </code></example>
    public Estimator LatinHypercube(int replicates = 32) => WithScheme(new LatinHypercubeSampling(replicates), []);
}

/// <summary>
/// Cut every axis into m equal cells, and put one of m points in each cell of each axis, matching the axes at random.
/// That stratifies all the inputs at once, with m points and not m^d. It removes nearly all the variance of the model's
/// additive part, the sum of what each input does alone, and leaves that of their interactions (Stein, 1987).
/// </summary>
internal sealed record LatinHypercubeSampling(int Replicates) : ReplicatedScheme(Replicates)
{
    public override string Name => "Latin hypercube";

    protected override Design NewDesign(long points, Pairing? pairing) =>
        new LatinHypercubeDesign(points, Replicates, pairing);
}

/// <summary>The cells of each axis in an independent random order.</summary>
internal sealed unsafe class LatinHypercubeDesign(long points, int replicates, Pairing? pairing)
    : ReplicatedDesign(points, replicates, pairing)
{
    private const int Rounds = 4;

    protected override void AssignCells(Streams key, int coordinate, in Block block, uint* cells)
    {
        if (PointsInReplicate <= PointsInBlock)
            Shuffle(key, block.Points, cells);
        else
            Permute(key, block, cells);
    }

    /// <summary>Fisher and Yates's shuffle, for a replicate that fits in one block.</summary>
    [MethodImpl(Compiled.Kernel)]
    private static void Shuffle(Streams key, int count, uint* cells)
    {
        for (int i = 0; i < count; i++)
        {
            ulong other = Math.BigMul(key.Word(i), (ulong)i + 1, out _);
            cells[i] = cells[other];
            cells[other] = (uint)i;
        }
    }

    /// <summary>
    /// A keyed permutation that needs no table: a Feistel network on a rectangle of high and low parts that just covers
    /// the cells (Black and Rogaway, 2002). The few indices that land outside go through it again. A last random
    /// rotation makes each point's cell exactly uniform.
    /// </summary>
    [MethodImpl(Compiled.Kernel)]
    private void Permute(Streams key, in Block block, uint* cells)
    {
        uint total = (uint)PointsInReplicate;
        int lowBits = BitOperations.Log2(total) / 2;
        uint* keys = stackalloc uint[2 * Rounds];
        for (int i = 0; i < Rounds; i++)
            ((ulong*)keys)[i] = key.Word(i) | (1UL << 32);

        Vector<uint> size = Vector.Create(total);
        Vector<uint> rows = Vector.Create(((total - 1) >> lowBits) + 1);
        Vector<uint> lowMask = Vector.Create((1u << lowBits) - 1);
        Vector<uint> turn = Vector.Create((uint)Math.BigMul(key.Word(Rounds), total, out _));
        for (int i = 0, count = block.Points; i < count; i += Vector<uint>.Count)
        {
            Vector<uint> index = Vector.Create((uint)(block.First + i)) + Vector<uint>.Indices;
            Vector<uint> cell = Vector.Min(index, size - Vector<uint>.One);
            Vector<uint> outside = Vector<uint>.AllBitsSet;
            do
            {
                Vector<uint> high = cell >>> lowBits, low = cell & lowMask;
                for (uint* round = keys; round < keys + 2 * Rounds; round += 4)
                {
                    high = Wrap(high + ((Scramble(low, round) * rows) >>> 15), rows);
                    low ^= Scramble(high, round + 2) & lowMask;
                }

                cell = Vector.ConditionalSelect(outside, (high << lowBits) | low, cell);
                outside = Vector.GreaterThanOrEqual(cell, size);
            }
            while (outside != Vector<uint>.Zero);
            Wrap(cell + turn, size).Store(cells + i);
        }
    }

    /// <summary>15 well-mixed bits.</summary>
    [MethodImpl(Compiled.Inline)]
    private static Vector<uint> Scramble(Vector<uint> x, uint* keys)
    {
        x = (x + Vector.Create(keys[0])) * Vector.Create(keys[1]);
        return ((x ^ (x >>> 15)) * Vector.Create(0x9E3779B1u)) >>> 17;
    }

    /// <summary>x modulo size, for x below twice the size.</summary>
    [MethodImpl(Compiled.Inline)]
    private static Vector<uint> Wrap(Vector<uint> x, Vector<uint> size) => Vector.Min(x, x - size);
}
