using System.Numerics;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// The largest and the smallest 3 sqrt(n) values of a sample, up to 3,000 of each. Which they are does not depend on
/// their order of arrival.
/// </summary>
/// <param name="evaluations">The size of the sample.</param>
/// <param name="most">A smaller limit, where fewer will do. Each value that is kept takes time.</param>
/// <param name="inRandomOrder">Whether the values are independent, singly or in pairs. That saves time.</param>
internal sealed class Tails(long evaluations, int most = int.MaxValue, bool inRandomOrder = false)
{
    private readonly Extremes upper = new(Math.Min(Kept(evaluations), most), 1);
    private readonly Extremes lower = new(Math.Min(Kept(evaluations), most), -1);
    private readonly double shareOfValue = inRandomOrder ? 1.0 / evaluations : 0;
    private long seen;

    /// <summary>The number of values in each tail.</summary>
    public int Length { get; } = Math.Min(Kept(evaluations), most);

    [MethodImpl(Compiled.Inline)]
    public void Add(ReadOnlySpan<double> values, in Moments moments)
    {
        if (moments.Max > upper.Threshold)
            upper.Add(values, seen * shareOfValue);
        if (-moments.Min > lower.Threshold)
            lower.Add(values, seen * shareOfValue);
        seen += values.Length;
    }

    public Tails Merge(Tails other)
    {
        upper.Merge(other.upper);
        lower.Merge(other.lower);
        return this;
    }

    /// <summary>One tail from its least to its most extreme value. The lower one has its signs turned.</summary>
    public double[] Sorted(bool upperTail) => (upperTail ? upper : lower).Sorted();

    /// <summary>The end of one tail, from its most extreme value inwards. The lower one has its signs turned.</summary>
    public double[] MostExtreme(bool upperTail, int count) => (upperTail ? upper : lower).Largest(count);

    private static int Kept(long evaluations)
    {
        double wanted = Math.Min(3 * Math.Sqrt(evaluations), 3000) + 1;

        // A tail is a fifth of the sample at most, unless that is too few to say anything.
        long most = Math.Max(evaluations / 5, Math.Min(evaluations, 12));
        return (int)Math.Min(wanted, most);
    }

    /// <summary>Gathers what exceeds a threshold, and raises the threshold whenever its buffer fills.</summary>
    private sealed class Extremes(int kept, double sign)
    {
        private readonly double[] buffer = GC.AllocateUninitializedArray<double>(2 * kept + 2 * Block.Size);
        private int count;

        public double Threshold { get; private set; } = double.NegativeInfinity;

        /// <summary>Takes in values after a random share of the sample; after a share of 0 if it is not random.</summary>
        [MethodImpl(Compiled.Kernel)]
        public void Add(ReadOnlySpan<double> values, double randomShare)
        {
            bool isFull = count + values.Length >= buffer.Length;
            if (isFull && randomShare > 0)
                Foresee(randomShare);
            else if (isFull)
                MakeRoom();
            count = Sift(values, sign, count);
        }

        public void Merge(Extremes other)
        {
            Trim();
            other.Trim();
            other.buffer.AsSpan(0, other.count).CopyTo(buffer.AsSpan(count));
            count += other.count;
        }

        public double[] Sorted()
        {
            Trim();
            double[] sorted = buffer[..count];
            Array.Sort(sorted);
            return sorted;
        }

        public double[] Largest(int wanted)
        {
            Trim();
            SelectLargest(wanted);
            double[] largest = buffer[..wanted];
            Array.Sort(largest);
            Array.Reverse(largest);
            return largest;
        }

        /// <summary>
        /// A random share of the sample holds about that share of its final tail. The chance that it holds as many as
        /// this bound is below 1e-12, so nothing under the value of that rank is needed.
        /// </summary>
        private void Foresee(double share)
        {
            Trim();
            double expected = share * kept;
            int bound = (int)(expected + 11 * Math.Sqrt(expected) + 40);
            if (bound < kept)
                Threshold = Math.Max(Threshold, Math.BitDecrement(SelectLargest(bound)));
        }

        /// <summary>
        /// Strata deliver their values in rising order, and every one passes. Then the least of the latest is a
        /// threshold that clears out the rest without a search.
        /// </summary>
        private void MakeRoom()
        {
            Span<double> latest = buffer.AsSpan(count - kept, kept);
            Threshold = Math.Max(Threshold, Sums.Describe(latest).Min);
            int earlier = Sift(buffer.AsSpan(0, count - kept), 1, 0);
            latest.CopyTo(buffer.AsSpan(earlier));
            count = earlier + kept;
            if (earlier > kept / 2)
                Trim();
        }

        /// <summary>Appends those of the signed values that exceed the threshold, and gives the new end.</summary>
        [MethodImpl(Compiled.Kernel)]
        private unsafe int Sift(ReadOnlySpan<double> values, double direction, int end)
        {
            double threshold = Threshold;
            fixed (double* source = values, target = buffer)
            {
                nint i = 0, next = end, width = Vector<double>.Count;
                Vector<double> bar = Vector.Create(threshold), factor = Vector.Create(direction);
                for (; i <= values.Length - 4 * width; i += 4 * width)
                {
                    Vector<double> a = Vector.Load(source + i) * factor, b = Vector.Load(source + i + width) * factor;
                    Vector<double> c = Vector.Load(source + i + 2 * width) * factor;
                    Vector<double> d = Vector.Load(source + i + 3 * width) * factor;
                    ulong above = Above(a, bar, 0) | Above(b, bar, 1) | Above(c, bar, 2) | Above(d, bar, 3);
                    if (above == 0)
                        continue;
                    if (BitOperations.PopCount(above) == 4 * width)
                    {
                        a.Store(target + next);
                        b.Store(target + next + width);
                        c.Store(target + next + 2 * width);
                        d.Store(target + next + 3 * width);
                        next += 4 * width;
                        continue;
                    }

                    for (; above != 0; above &= above - 1)
                        target[next++] = direction * source[i + BitOperations.TrailingZeroCount(above)];
                }

                for (; i < values.Length; i++)
                    next += (target[next] = direction * source[i]) > threshold ? 1 : 0;
                return (int)next;
            }
        }

        /// <summary>A bit for each lane that exceeds the bar, at the place of the given one of several vectors.</summary>
        [MethodImpl(Compiled.Inline)]
        private static ulong Above(Vector<double> values, Vector<double> bar, int vector) =>
            NativeLanes.Signs(NativeLanes.Less(new(bar), new(values))) << (vector * Vector<double>.Count);

        private void Trim()
        {
            if (count > kept)
                (Threshold, count) = (Math.Max(Threshold, SelectLargest(kept)), kept);
        }

        /// <summary>
        /// Moves the largest values to the front, and gives the least of them. It is quickselect, with a partition that
        /// has no branch to mispredict.
        /// </summary>
        [MethodImpl(Compiled.Kernel)]
        private double SelectLargest(int wanted)
        {
            for (int from = 0, to = count, round = 0; ; round++)
            {
                double pivot = buffer[from + (int)(new Streams((ulong)count).Word(round) % (ulong)(to - from))];
                int above = MoveToFront(from, to, pivot);
                if (above >= wanted)
                {
                    to = above;
                    continue;
                }

                if (above > from)
                {
                    from = above;
                    continue;
                }

                from = MoveToFront(above, to, Math.BitDecrement(pivot));
                if (from >= wanted)
                    return pivot;
            }
        }

        [MethodImpl(Compiled.Inline)]
        private int MoveToFront(int from, int to, double above)
        {
            double[] values = buffer;
            for (int i = from; i < to; i++)
            {
                double value = values[i];
                values[i] = values[from];
                values[from] = value;
                from += value > above ? 1 : 0;
            }

            return from;
        }
    }
}
