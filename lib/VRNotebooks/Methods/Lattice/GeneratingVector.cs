using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// The generating vector z of a lattice of m = 2^digits points, built component by component as it is needed. Each
/// component is the candidate that, with the earlier ones fixed, gives the least worst-case error for periodic models:
/// the mean over the points of the product over the axes of 1 + γ ω(x), where ω(x) is the sum of exp(2πi h x) / h².
/// </summary>
/// <remarks>
/// The weight γ of axis j is 1 / (2j). The search uses only sums and products, in a fixed order, so every machine finds
/// the same vector.
/// </remarks>
internal sealed class GeneratingVector
{
    // Beyond these sizes the digits are drawn at random. A larger lattice still holds the best one of 2^20 points.
    private const int MostDigits = 20, MostAxes = 1024;

    // Below 16 points there is next to no choice.
    private const int FewestDigits = 4;

    // Every candidate is tried if that takes at most this many terms over the axis's number; else a random few.
    private const int Effort = 1 << 26, FewestCandidates = 32;

    private static readonly Purpose Search = new(70);
    private static readonly Streams Choices = Streams.Of(0, Search);
    private static readonly GeneratingVector?[] Built = new GeneratingVector?[MostDigits + 1];

    private readonly Lock gate = new();
    private readonly int size;
    private readonly uint[] components = new uint[MostAxes];

    // The product over the axes so far, at the points 1 to m / 2. The later points mirror these.
    private readonly double[] products;
    private int axes;

    private GeneratingVector(int digits)
    {
        size = 1 << digits;
        products = new double[size / 2];
        Array.Fill(products, 1);
        Append(1);
    }

    /// <summary>An odd number, of which only the lowest digits count.</summary>
    public static uint Component(int digits, int axis)
    {
        if (axis >= MostAxes)
            return RandomOdd(axis, 0);

        int searched = Math.Clamp(digits, FewestDigits, MostDigits);
        GeneratingVector vector = Built[searched] ?? LazyInitializer.EnsureInitialized(ref Built[searched], () => new(searched));
        uint component = vector.Component(axis);
        return digits > MostDigits && axis > 0 ? component | (RandomOdd(axis, 0) >> MostDigits << MostDigits) : component;
    }

    private static uint RandomOdd(int axis, int draw) => (uint)Choices.Branch(axis).Word(draw) | 1;

    private uint Component(int axis)
    {
        if (components[axis] == 0)
        {
            lock (gate)
            {
                while (axes <= axis)
                    Append(Candidates().MinBy(AddedError));
            }
        }

        return components[axis];
    }

    /// <summary>The odd numbers below m / 2, since z and m - z give mirror images.</summary>
    private IEnumerable<uint> Candidates()
    {
        int affordable = Math.Max(FewestCandidates, Effort / size / axes);
        return affordable >= size / 4
            ? Enumerable.Range(0, size / 4).Select(k => 2 * (uint)k + 1)
            : Enumerable.Range(1, affordable).Select(draw => RandomOdd(axes, draw) % (uint)(size / 2));
    }

    /// <summary>The part of the error that depends on the candidate, but for a positive factor.</summary>
    [MethodImpl(Compiled.Kernel)]
    private double AddedError(uint candidate)
    {
        // Four lanes on any processor, so that the sum is always rounded alike.
        ulong step = (ulong)candidate * (ulong.MaxValue / (ulong)size + 1);
        Vector256<ulong> places = Vector256.CreateSequence(step, step), stride = Vector256.Create(4 * step);
        Vector256<double> sum = Vector256<double>.Zero;
        for (nuint i = 0; i < (nuint)products.Length; i += 4, places += stride)
        {
            Vector256<double> fromMiddle = ((places >>> 12) | Vector256<double>.One.AsUInt64()).AsDouble() - Vector256.Create(1.5);
            sum += Vector256.LoadUnsafe(ref products[0], i) * (fromMiddle * fromMiddle - Vector256.Create(1.0 / 12));
        }

        return sum[0] + sum[1] + sum[2] + sum[3];
    }

    /// <summary>ω(x) = 2π² ((x - 1/2)² - 1/12).</summary>
    private void Append(uint component)
    {
        double weight = 1.0 / (2 * (axes + 1));
        for (int i = 0; i < products.Length; i++)
        {
            double fromMiddle = (double)((i + 1L) * component & (size - 1)) / size - 0.5;
            products[i] *= 1 + weight * 2 * Math.PI * Math.PI * (fromMiddle * fromMiddle - 1.0 / 12);
        }

        components[axes++] = component;
    }
}
