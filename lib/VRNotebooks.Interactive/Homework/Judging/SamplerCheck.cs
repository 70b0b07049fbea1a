using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Compares a sampler's draws with a law: each coordinate at 31 quantiles, and each pair of coordinates on a 4 by 4 grid.</summary>
internal static class SamplerCheck
{
    private const int Draws = 100_000;
    private const int Bins = 32;
    private const int Grid = 4;

    public static Verdict Judge(Func<Func<double>, double[]> sampler, int dimension, SamplingLaw law, long seed)
    {
        double[] cuts = [.. Enumerable.Range(1, Bins - 1).Select(i => law.Quantile((double)i / Bins))];
        double limit = PassLimits.Proportion(dimension * cuts.Length + dimension * (dimension - 1) / 2 * Grid * Grid, Draws);
        var source = new RandomSource(seed);
        bool drew = false;
        return Verdict.Of(() =>
        {
            int[][] bins = [.. Enumerable.Range(0, dimension).Select(_ => new int[Draws])];
            for (int draw = 0; draw < Draws; draw++)
            {
                double[] point = sampler(Uniform);
                if (point?.Length != dimension)
                    return Verdict.Fail($"A point should have {dimension} coordinates.");
                for (int i = 0; i < dimension; i++)
                {
                    if (!law.Contains(point[i]))
                    {
                        return Explained(Verdict.Fail($"Your sampler returned {Text(point[i], 4)}, "
                            + "where this law has no probability."));
                    }

                    int found = Array.BinarySearch(cuts, point[i]);
                    bins[i][draw] = found < 0 ? ~found : found;
                }
            }

            if (!drew)
                return Verdict.Fail("Your sampler never calls uniform(). Take all your random numbers from it.");
            var margins = bins.Select(coordinate => Margin(coordinate, cuts, limit));
            return (margins.FirstOrDefault(fault => fault is not null) ?? Dependence(bins, limit)) is { } failure
                ? Explained(failure)
                : Verdict.Pass($"{Count(Draws)} draws follow the law{(dimension > 1 ? ", with no dependence between coordinates" : "")}.");
        });

        Verdict Explained(Verdict failure) => failure.Explained(new SamplerMistakes(sampler, law, cuts, seed).Find);

        double Uniform()
        {
            drew = true;
            return source.Uniform();
        }
    }

    private static Verdict? Margin(int[] bins, double[] cuts, double limit)
    {
        var counts = new int[Bins];
        foreach (int bin in bins)
            counts[bin]++;
        var (cut, wanted, found) = cuts
            .Select((cut, i) => (Cut: cut, Wanted: (i + 1.0) / Bins, Found: (double)counts.Take(i + 1).Sum() / Draws))
            .MaxBy(share => Math.Abs(share.Found - share.Wanted));
        return Math.Abs(found - wanted) <= limit ? null : Verdict.Fail(
            $"The draws follow another law: {Count(100 * found)}% of them are below {Place(cut, 6)}, "
                + $"where {Count(100 * wanted)}% should be.");
    }

    private static Verdict? Dependence(int[][] bins, double limit)
    {
        for (int i = 0; i < bins.Length; i++)
        {
            for (int j = 0; j < i; j++)
            {
                var counts = new int[Grid * Grid];
                for (int draw = 0; draw < Draws; draw++)
                    counts[bins[i][draw] * Grid / Bins * Grid + bins[j][draw] * Grid / Bins]++;
                if (counts.Any(count => Math.Abs((double)count / Draws - 1.0 / counts.Length) > limit))
                {
                    return Verdict.Fail("Each coordinate has the right law, "
                        + $"but x[{j}] and x[{i}] are not independent. Do they share a random number?");
                }
            }
        }

        return null;
    }
}
