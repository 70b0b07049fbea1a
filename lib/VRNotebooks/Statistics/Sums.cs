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

    /// <summary>The sum of (x - xMean) (y - yMean).</summary>
    public static double Cross(ReadOnlySpan<double> x, double xMean, ReadOnlySpan<double> y, double yMean) =>
        Vector512.IsHardwareAccelerated
            ? Sums<WideLanes>.Cross(x, xMean, y, yMean)
            : Sums<NativeLanes>.Cross(x, xMean, y, yMean);
}

internal static unsafe class Sums<T> where T : struct, ILanes<T>
{
    /// <summary>
    /// One pass, on differences from the first value, so that a large mean does not swamp a small spread.
    /// </summary>
    [MethodImpl(Compiled.Kernel)]
    public static Moments Describe(ReadOnlySpan<double> values)
    {
        double first = values[0], sum = 0, squares = 0, min = first, max = first;
        fixed (double* x = values)
        {
            // Two sets of sums, as one would wait on its own additions.
            T origin = T.All(first), least = origin, most = origin;
            T sums = T.All(0), sums2 = sums, squared = sums, squared2 = sums;
            nint i = 0;
            for (nint last = values.Length - 2 * T.Count; i <= last; i += 2 * T.Count)
            {
                T a = T.Load(x + i), b = T.Load(x + i + T.Count);
                least = T.Min(least, T.Min(a, b));
                most = T.Max(most, T.Max(a, b));
                a -= origin;
                b -= origin;
                sums += a;
                sums2 += b;
                squared = T.MultiplyAdd(a, a, squared);
                squared2 = T.MultiplyAdd(b, b, squared2);
            }

            double* lanes = stackalloc double[4 * 8];
            T.Store(sums + sums2, lanes);
            T.Store(squared + squared2, lanes + 8);
            T.Store(least, lanes + 16);
            T.Store(most, lanes + 24);
            for (int lane = 0; lane < T.Count; lane++)
            {
                sum += lanes[lane];
                squares += lanes[8 + lane];
                min = double.MinNative(min, lanes[16 + lane]);
                max = double.MaxNative(max, lanes[24 + lane]);
            }

            for (; i < values.Length; i++)
            {
                sum += x[i] - first;
                squares += (x[i] - first) * (x[i] - first);
                min = double.MinNative(min, x[i]);
                max = double.MaxNative(max, x[i]);
            }
        }

        double offset = sum / values.Length;
        return new(values.Length, first + offset, Math.Max(0, squares - sum * offset), min, max);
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
}
