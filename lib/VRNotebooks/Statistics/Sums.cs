using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// Reductions of a block. Their order of summation depends on the vector width alone, never on an address.
/// </summary>
internal static class Sums
{
    public static Moments Describe(ReadOnlySpan<double> values) =>
        Vector512.IsHardwareAccelerated ? Sums<WideLanes>.Describe(values) : Sums<NativeLanes>.Describe(values);

    /// <summary>The same without the cubes, which are then meaningless.</summary>
    public static Moments DescribeSpread(ReadOnlySpan<double> values) =>
        Vector512.IsHardwareAccelerated ? Sums<WideLanes>.DescribeSpread(values) : Sums<NativeLanes>.DescribeSpread(values);

    /// <summary>The sum of (x - xMean) (y - yMean).</summary>
    public static double Cross(ReadOnlySpan<double> x, double xMean, ReadOnlySpan<double> y, double yMean) =>
        Vector512.IsHardwareAccelerated
            ? Sums<WideLanes>.Cross(x, xMean, y, yMean)
            : Sums<NativeLanes>.Cross(x, xMean, y, yMean);

    /// <summary>The sums of x y, x² y and x y², with each variable less its mean.</summary>
    public static (double XY, double XXY, double XYY) CrossWithCubes(
        ReadOnlySpan<double> x, double xMean, ReadOnlySpan<double> y, double yMean) =>
        Vector512.IsHardwareAccelerated
            ? Sums<WideLanes>.CrossWithCubes(x, xMean, y, yMean)
            : Sums<NativeLanes>.CrossWithCubes(x, xMean, y, yMean);

    /// <summary>The sum of the products of the first three columns, each less its mean.</summary>
    public static double Triple(Columns values, double[] means) =>
        Vector512.IsHardwareAccelerated ? Sums<WideLanes>.Triple(values, means) : Sums<NativeLanes>.Triple(values, means);
}

internal static unsafe class Sums<T> where T : struct, ILanes<T>
{
    [MethodImpl(Compiled.Kernel)]
    public static Moments Describe(ReadOnlySpan<double> values)
    {
        double* lanes = stackalloc double[5 * 8];
        AddUp(values, lanes, withCubes: true);
        return Finish(values, lanes);
    }

    [MethodImpl(Compiled.Kernel)]
    public static Moments DescribeSpread(ReadOnlySpan<double> values)
    {
        double* lanes = stackalloc double[5 * 8];
        AddUp(values, lanes, withCubes: false);
        return Finish(values, lanes);
    }

    /// <summary>
    /// Writes five vectors: the sums of three powers, then the least and the most. The powers are of differences from
    /// the first value, so that a large mean does not swamp a small spread.
    /// </summary>
    [MethodImpl(Compiled.Inline)]
    private static void AddUp(ReadOnlySpan<double> values, double* lanes, bool withCubes)
    {
        fixed (double* x = values)
        {
            // Two sets of sums, as one would wait on its own additions.
            T origin = T.All(values[0]), least = origin, most = origin;
            T sums = T.All(0), sums2 = sums, squares = sums, squares2 = sums, cubes = sums, cubes2 = sums;
            for (nint i = 0, last = values.Length - 2 * T.Count; i <= last; i += 2 * T.Count)
            {
                T a = T.Load(x + i), b = T.Load(x + i + T.Count);
                least = T.Min(least, T.Min(a, b));
                most = T.Max(most, T.Max(a, b));
                a -= origin;
                b -= origin;
                sums += a;
                sums2 += b;
                squares = T.MultiplyAdd(a, a, squares);
                squares2 = T.MultiplyAdd(b, b, squares2);
                if (!withCubes)
                    continue;
                cubes = T.MultiplyAdd(a * a, a, cubes);
                cubes2 = T.MultiplyAdd(b * b, b, cubes2);
            }

            T.Store(sums + sums2, lanes);
            T.Store(squares + squares2, lanes + T.Count);
            T.Store(cubes + cubes2, lanes + 2 * T.Count);
            T.Store(least, lanes + 3 * T.Count);
            T.Store(most, lanes + 4 * T.Count);
        }
    }

    /// <summary>Adds up the lanes, and the values that did not fill a pair of vectors.</summary>
    [MethodImpl(Compiled.Inline)]
    private static Moments Finish(ReadOnlySpan<double> values, double* lanes)
    {
        double first = values[0], sum = 0, squares = 0, cubes = 0, min = first, max = first;
        for (double* lane = lanes; lane < lanes + T.Count; lane++)
        {
            sum += lane[0];
            squares += lane[T.Count];
            cubes += lane[2 * T.Count];
            min = double.MinNative(min, lane[3 * T.Count]);
            max = double.MaxNative(max, lane[4 * T.Count]);
        }

        foreach (double x in values[(values.Length & -(2 * T.Count))..])
        {
            sum += x - first;
            squares += (x - first) * (x - first);
            cubes += (x - first) * (x - first) * (x - first);
            min = double.MinNative(min, x);
            max = double.MaxNative(max, x);
        }

        double offset = sum / values.Length;
        cubes -= offset * (3 * squares - 2 * sum * offset);
        return new(values.Length, first + offset, Math.Max(0, squares - sum * offset), cubes, min, max);
    }

    [MethodImpl(Compiled.Kernel)]
    public static double Cross(ReadOnlySpan<double> x, double xMean, ReadOnlySpan<double> y, double yMean)
    {
        double sum = 0;
        fixed (double* a = x, b = y)
        {
            T aMean = T.All(xMean), bMean = T.All(yMean), sums = T.All(0);
            nint i = 0;
            for (nint last = x.Length - T.Count; i <= last; i += T.Count)
                sums += (T.Load(a + i) - aMean) * (T.Load(b + i) - bMean);

            double* lanes = stackalloc double[8];
            T.Store(sums, lanes);
            for (int lane = 0; lane < T.Count; lane++)
                sum += lanes[lane];
            for (; i < x.Length; i++)
                sum += (a[i] - xMean) * (b[i] - yMean);
        }

        return sum;
    }

    /// <summary>The cubes cost little here, since the sum of the products waits on its own additions.</summary>
    [MethodImpl(Compiled.Kernel)]
    public static (double, double, double) CrossWithCubes(
        ReadOnlySpan<double> x, double xMean, ReadOnlySpan<double> y, double yMean)
    {
        fixed (double* a = x, b = y)
        {
            T aMean = T.All(xMean), bMean = T.All(yMean), sums = T.All(0), withA = sums, withB = sums;
            nint i = 0;
            for (nint last = x.Length - T.Count; i <= last; i += T.Count)
            {
                T da = T.Load(a + i) - aMean, db = T.Load(b + i) - bMean;
                T product = da * db;
                sums += product;
                withA += product * da;
                withB += product * db;
            }

            double* lanes = stackalloc double[8];
            double xy = Total(sums, lanes), xxy = Total(withA, lanes), xyy = Total(withB, lanes);
            for (; i < x.Length; i++)
            {
                double product = (a[i] - xMean) * (b[i] - yMean);
                xy += product;
                xxy += product * (a[i] - xMean);
                xyy += product * (b[i] - yMean);
            }

            return (xy, xxy, xyy);
        }
    }

    [MethodImpl(Compiled.Kernel)]
    public static double Triple(Columns values, double[] means)
    {
        fixed (double* a = values[0], b = values[1], c = values[2])
        {
            T aMean = T.All(means[0]), bMean = T.All(means[1]), cMean = T.All(means[2]), sums = T.All(0);
            nint i = 0;
            for (nint last = values.Length - T.Count; i <= last; i += T.Count)
                sums += (T.Load(a + i) - aMean) * (T.Load(b + i) - bMean) * (T.Load(c + i) - cMean);

            double* lanes = stackalloc double[8];
            double sum = Total(sums, lanes);
            for (; i < values.Length; i++)
                sum += (a[i] - means[0]) * (b[i] - means[1]) * (c[i] - means[2]);
            return sum;
        }
    }

    [MethodImpl(Compiled.Inline)]
    private static double Total(T sums, double* lanes)
    {
        T.Store(sums, lanes);
        double total = 0;
        for (int lane = 0; lane < T.Count; lane++)
            total += lanes[lane];
        return total;
    }
}
