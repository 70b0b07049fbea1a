using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// The sum of p_h times the stratum's mean, with variance the sum of v_h = p_h^2 s_h^2 / n_h, and Satterthwaite's
/// degrees of freedom (sum of v_h)^2 / sum of v_h^2 / (n_h - 1).
/// </summary>
internal sealed class StratifiedTally(int outputs, Strata strata) : GroupTally(outputs)
{
    // Strata this small are summed directly: setting up the vector loops would cost more.
    private const int Small = 48;

    private const double NegligibleShare = 0.01;

    private readonly CompensatedSum[] means = new CompensatedSum[outputs];
    private readonly double[,] covariance = new double[outputs, outputs];
    private readonly ThirdMoments thirdMoments = new(outputs);
    private readonly List<(int Index, double Mean, double Squares)>? records =
        strata.Count <= Strata.MostListed ? [] : null;

    private double varianceSquares;

    /// <summary>The summary of strata whose moments are already known.</summary>
    public static StratifiedSummary Summarise(double[] probabilities, IReadOnlyList<JointMoments> moments)
    {
        Strata strata = new(probabilities, [.. moments.Select(stratum => stratum.Count)]);
        StratifiedTally tally = new(moments[0].Means.Length, strata);
        for (int h = 0; h < moments.Count; h++)
            tally.Close(h, moments[h]);
        return tally.Finish();
    }

    [MethodImpl(Compiled.Kernel)]
    public override void Add(in Block block, Columns values, ReadOnlySpan<Moments> known)
    {
        (int stratum, long left) = strata.Find(block.First);
        for (int start = 0; ; left = strata.Size(++stratum))
        {
            int count = (int)Math.Min(left, values.Length - start);
            if (count <= Small && means.Length == 1 && count == strata.Size(stratum))
            {
                int size = count;
                int alike = strata.AreAlike ? (values.Length - start) / size : 1;
                count = alike * size;
                AddSmall(stratum, size, values[0].Slice(start, count));
                stratum += alike - 1;
            }
            else
            {
                AddTo(stratum, values.Slice(start, count), count == values.Length ? known : default);
            }

            start += count;
            if (start == values.Length)
                return;
        }
    }

    public override void Merge(Tally later)
    {
        base.Merge(later);
        StratifiedTally other = (StratifiedTally)later;
        for (int k = 0; k < means.Length; k++)
            means[k].Add(other.means[k]);
        JointMoments.AddProducts(covariance, other.covariance, 1);
        thirdMoments.Add(other.thirdMoments, 1);
        varianceSquares += other.varianceSquares;
        records?.AddRange(other.records!);
    }

    public override StratifiedSummary Finish()
    {
        Stratum[] listed = new Stratum[records?.Count ?? 0];
        foreach ((int h, double mean, double squares) in records ?? [])
        {
            double deviation = Math.Sqrt(squares / (strata.Size(h) - 1));
            listed[h] = new(strata.Below(h), strata.Below(h + 1), strata.Probability(h), strata.Size(h), mean, deviation);
        }

        double[] estimates = Array.ConvertAll(means, sum => sum.Value);
        double degrees = covariance[0, 0] * covariance[0, 0] / varianceSquares;
        Summary whole = Summary.Of(estimates, covariance, 1, degrees, nominalDegrees: strata.Points - strata.Count);
        return new(whole.WithThirdMoments(thirdMoments, 1), listed);
    }

    protected override long Size(int group) => strata.Size(group);

    protected override void Close(int group, JointMoments moments)
    {
        double p = strata.Probability(group);
        double factor = p * p / moments.Count / (moments.Count - 1);
        double variance = factor * moments.Products[0, 0];
        for (int k = 0; k < means.Length; k++)
            means[k].Add(p * moments.Means[k]);
        JointMoments.AddProducts(covariance, moments.Products, factor);
        thirdMoments.Add(moments.Cubes, p * p * p * ThirdMoments.FactorForMean(moments.Count));
        varianceSquares += variance * variance / (moments.Count - 1);
        records?.Add((group, moments.Means[0], moments.Products[0, 0]));
    }

    /// <summary>Whole strata of one size and one probability, from this one on.</summary>
    [MethodImpl(Compiled.Kernel)]
    private unsafe void AddSmall(int stratum, int size, ReadOnlySpan<double> values)
    {
        double perPoint = 1.0 / size, p = strata.Probability(stratum);
        Span<double> squares = stackalloc double[values.Length / size];
        fixed (double* start = values)
        {
            double* y = start;
            for (int h = 0; h < squares.Length; h++)
            {
                double* end = y + size;
                double first = *y++, sum = *y++ - first, square = sum * sum;
                for (; y < end; y++)
                    (sum, square) = (sum + (*y - first), square + (*y - first) * (*y - first));
                squares[h] = square - sum * sum * perPoint;
            }
        }

        Moments ofSquares = Sums.Describe(squares);
        if (size > 2)
            AddCubes(p, size, values, squares, ofSquares);

        for (int h = 0; records is not null && h < squares.Length; h++)
            records.Add((stratum + h, Sums.Describe(values.Slice(h * size, size)).Mean, squares[h]));
        double factor = p * p * perPoint / (size - 1);
        means[0].Add(p * squares.Length * Sums.Describe(values).Mean);
        covariance[0, 0] += factor * squares.Length * ofSquares.Mean;
        varianceSquares += factor * factor * Sums.Cross(squares, 0, squares, 0) / (size - 1);
    }

    /// <summary>
    /// A small stratum can skew the estimate only if it holds a fair part of the variance. Most hold too little of
    /// what has been seen so far, and are passed over.
    /// </summary>
    [MethodImpl(Compiled.Inline)]
    private void AddCubes(double p, int size, ReadOnlySpan<double> values, Span<double> squares, in Moments ofSquares)
    {
        double earlierSquares = covariance[0, 0] * size * (size - 1) / (p * p);
        double negligible = NegligibleShare * (earlierSquares + squares.Length * ofSquares.Mean);
        for (int h = 0; ofSquares.Max > negligible && h < squares.Length; h++)
        {
            if (squares[h] <= negligible)
                continue;
            double cubes = Sums.Describe(values.Slice(h * size, size)).CubedDeviations;
            thirdMoments[0, 0, 0] += p * p * p * ThirdMoments.FactorForMean(size) * cubes;
        }
    }
}
