using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// Sorts independent points into equally likely strata by a uniform in the column after the outputs, and weighs each
/// stratum by its probability.
/// </summary>
/// <param name="outputs">The number of outputs.</param>
/// <param name="strata">The number of strata.</param>
/// <param name="withCubes">Whether to take third moments too, which here cost a pass of their own.</param>
internal sealed class PostStratifiedTally(int outputs, int strata, bool withCubes) : Tally
{
    // Sums of differences from each stratum's first point: a division for each point would double the cost.
    private readonly long[] counts = new long[strata];
    private readonly double[] origins = new double[outputs * strata];
    private readonly double[] sums = new double[outputs * strata];
    private readonly double[] products = new double[outputs * outputs * strata];
    private readonly (int K, int L, int M)[] triples = withCubes ? new ThirdMoments(outputs).Triples : [];
    private readonly double[] cubes = new double[withCubes ? new ThirdMoments(outputs).Triples.Length * strata : 0];

    [MethodImpl(Compiled.Kernel)]
    public override unsafe void Add(in Block block, Columns values, ReadOnlySpan<Moments> known)
    {
        nint length = values.Length;
        int* places = stackalloc int[values.Length];
        double scale = strata;
        fixed (long* seen = counts)
        fixed (double* uniforms = values[outputs])
        {
            for (nint i = 0; i < length; i++)
            {
                int h = places[i] = double.ConvertToIntegerNative<int>(uniforms[i] * scale);
                if (seen[h]++ == 0)
                    Begin(h, values, (int)i);
            }
        }

        for (int k = 0; k < outputs; k++)
        {
            fixed (double* y = values[k], origin = &origins[k * strata])
            fixed (double* sum = &sums[k * strata], square = &products[(k * outputs + k) * strata])
            {
                for (nint i = 0; i < length; i++)
                {
                    nint h = places[i];
                    double difference = y[i] -= origin[h];
                    sum[h] += difference;
                    square[h] += difference * difference;
                }
            }

            for (int l = 0; l < k; l++)
            {
                Span<double> y = values[k], x = values[l], product = products.AsSpan((k * outputs + l) * strata);
                for (int i = 0; i < length; i++)
                    product[places[i]] += y[i] * x[i];
            }
        }

        for (int t = 0; t < triples.Length; t++)
        {
            (int k, int l, int m) = triples[t];
            fixed (double* x = values[k], y = values[l], z = values[m], cube = &cubes[t * strata])
            {
                for (nint i = 0; i < length; i++)
                    cube[places[i]] += x[i] * y[i] * z[i];
            }
        }
    }

    /// <summary>Moves the later sums to these origins, and adds them.</summary>
    public override void Merge(Tally later)
    {
        PostStratifiedTally other = (PostStratifiedTally)later;
        Span<double> gaps = stackalloc double[outputs];
        for (int h = 0; h < strata; counts[h] += other.counts[h], h++)
        {
            for (int k = 0, place = h; k < outputs; k++, place += strata)
            {
                if (counts[h] == 0)
                    origins[place] = other.origins[place];
                gaps[k] = other.origins[place] - origins[place];
                double moved = other.sums[place] + other.counts[h] * gaps[k];
                sums[place] += moved;
                for (int l = 0, product = k * outputs * strata + h; l <= k; l++, product += strata)
                    products[product] += other.products[product] + gaps[k] * other.sums[l * strata + h] + gaps[l] * moved;
            }

            for (int t = 0; t < triples.Length; t++)
                cubes[t * strata + h] += other.MovedCube(t, h, gaps);
        }
    }

    /// <summary>A stratum with fewer than two points joins its neighbour.</summary>
    public override Summary Finish()
    {
        List<JointMoments> joined = [];
        List<double> probabilities = [];
        long left = counts.Sum();
        for (int h = 0; h < strata; left -= counts[h++])
        {
            if (h == 0 || (joined[^1].Count >= 2 && left >= 2))
            {
                joined.Add(new(outputs));
                probabilities.Add(0);
            }

            joined[^1].Merge(Read(h));
            probabilities[^1] += 1.0 / strata;
        }

        return StratifiedTally.Summarise([.. probabilities], joined) with { JoinedStrata = strata - joined.Count };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Begin(int h, Columns values, int point)
    {
        for (int k = 0; k < outputs; k++)
            origins[k * strata + h] = values[k][point];
    }

    /// <summary>One of a stratum's sums of cubes, if a gap is added to each of its differences.</summary>
    private double MovedCube(int t, int h, ReadOnlySpan<double> gaps)
    {
        (int k, int l, int m) = triples[t];
        double once = gaps[k] * Product(l, m) + gaps[l] * Product(k, m) + gaps[m] * Product(k, l);
        double twice = gaps[k] * gaps[l] * Sum(m) + gaps[k] * gaps[m] * Sum(l) + gaps[l] * gaps[m] * Sum(k);
        return cubes[t * strata + h] + once + twice + gaps[k] * gaps[l] * gaps[m] * counts[h];

        double Product(int first, int second) => products[(first * outputs + second) * strata + h];

        double Sum(int output) => sums[output * strata + h];
    }

    private JointMoments Read(int h)
    {
        JointMoments moments = new(outputs);
        double[,] centred = new double[outputs, outputs];
        double[] toMean = new double[outputs];
        for (int k = 0; k < outputs && counts[h] > 0; k++)
        {
            toMean[k] = -sums[k * strata + h] / counts[h];
            for (int l = 0; l <= k; l++)
            {
                double centring = sums[k * strata + h] * sums[l * strata + h] / counts[h];
                centred[k, l] = products[(k * outputs + l) * strata + h] - centring;
            }
        }

        for (int t = 0; t < triples.Length; t++)
            moments.Cubes.Values[t] = MovedCube(t, h, toMean);
        moments.Include(counts[h], [.. Enumerable.Range(0, outputs).Select(Mean)], centred);
        return moments;

        double Mean(int k) => origins[k * strata + h] + sums[k * strata + h] / counts[h];
    }
}
