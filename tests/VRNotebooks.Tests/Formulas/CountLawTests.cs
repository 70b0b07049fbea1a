using Peer = MathNet.Numerics.Distributions;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Discrete laws, narrow and wide. The exact values are mpmath's, from Data/counts.py.</summary>
public class CountLawTests
{
    private static readonly ILookup<string, double[]> Exact = File
        .ReadLines(Repository.PathOf("tests/VRNotebooks.Tests/Formulas/Data/counts.tsv"))
        .Select(line => line.Split('\t'))
        .ToLookup(row => row[0], row => Array.ConvertAll(row[1..], NamedLaws.Number));

    public static TheoryData<string> Names => [.. Exact.Select(law => law.Key)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Probabilities_and_both_tails_are_right_and_the_quantile_steps_where_they_say(string name)
    {
        Law law = NamedLaws.Make(name).Law!;
        foreach (double[] row in Exact[name])
        {
            (double k, double mass, double atMost, double above) = (row[0], row[1], row[2], row[3]);
            Expect.Close(mass, Exp(law.LogDensity(k).Number), 1e-10);
            Expect.Close(atMost, law.Distribution(k + 0.5).Number, 1e-10);
            Expect.Close(above, law.Survival(k).Number, 1e-10);
            Assert.Equal(double.NegativeInfinity, law.LogDensity(k + 0.5).Number);

            double step = 0.01 * Min(Min(mass, above), Exp(law.LogDensity(k + 1).Number));
            RandomVariable At(double offset) => atMost < 0.5 ? law.Quantile(atMost + offset) : law.UpperQuantile(above - offset);
            Assert.Equal((k, k + 1), (At(-step).Number, At(step).Number));
        }
    }

    [Fact]
    public void Every_discrete_law_of_MathNet_is_among_them_and_means_the_same()
    {
        IEnumerable<string> types = typeof(Peer.Gamma).Assembly.GetExportedTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(Peer.IDiscreteDistribution))).Select(type => type.Name);
        Assert.Equal(11, types.Count());
        Assert.All(types.Except([nameof(Peer.Categorical)]), type =>
        {
            string name = Exact.First(law => law.Key.Split(' ')[0] == type).Key;
            double[] row = Exact[name].First();
            Expect.Close(row[1], ((Peer.IDiscreteDistribution)NamedLaws.Theirs(name)).Probability((int)row[0]), type.StartsWith("Conway", StringComparison.Ordinal) ? 1e-2 : 1e-5);
        });
        RandomVariable listed = FromDistribution(new Peer.Categorical([1, 0, 3]));
        Assert.Equal((0.25, 0, 2), (listed.Density(0), listed.Density(1), listed.Quantile(0.3)));
    }

    [Theory]
    [InlineData("Binomial 1e-9 2000000000", 2)]
    [InlineData("Poisson 1e12", 1e12)]
    [InlineData("Geometric 1e-9", 1e9)]
    [InlineData("BetaBinomial 1000000000 0.5 0.3", 6.25e8)]
    [InlineData("Binomial 1 5", 5)]
    [InlineData("Binomial 0 5", 0)]
    [InlineData("Geometric 1", 1)]
    [InlineData("NegativeBinomial 0 0.5", 0)]
    [InlineData("Normal 3 0", 3)]
    public void Wide_and_degenerate_laws_have_their_means(string name, double mean) =>
        Expect.Unbiased(mean, Mean(NamedLaws.Make(name)).Run(100_000, seed: 1));

    [Fact]
    public void A_quantile_at_a_step_is_the_lower_value_and_the_last_uniform_reaches_its_own()
    {
        Assert.Equal(8, NamedLaws.Make("DiscreteUniform 1 10").Quantile(0.8));
        Assert.Equal(4, NamedLaws.Make("Binomial 0.5 9").Quantile(0.5));

        // The least k with 0.7^k at most 2^-53.
        Assert.Equal(Ceiling(53 * Log(0.5) / Log(0.7)), NamedLaws.Make("Geometric 0.3").Quantile(1 - ScaleB(1, -53)));
    }

    [Fact]
    public void Listed_and_wide_laws_are_proposals_for_each_other()
    {
        RandomVariable listed = NamedLaws.Make("Geometric 0.1"), wide = NamedLaws.Make("Geometric 0.001");
        Estimate tail = Mean(listed > 500).Importance(listed, wide).Run(200_000, seed: 1);
        Expect.Unbiased(Pow(0.9, 500), tail);
        Assert.DoesNotContain(tail.Warnings, warning => warning.Kind == WarningKind.MissedSupport);

        Expect.Close(Pow(0.999, 50), wide.Law!.MassOutside([NamedLaws.Make("DiscreteUniform 1 50").Law!]), 1e-12);
        Expect.Unbiased(Pow(0.999, 30_000), Mean(wide > 30_000).Importance(wide, NamedLaws.Make("Geometric 3e-5")).Run(200_000, seed: 1));
    }

    [Fact]
    public void A_count_that_cannot_be_drawn_is_refused_with_the_cause()
    {
        Expect.Refused("too large to count", () => NamedLaws.Make("Poisson 1e18"));
        Expect.Refused("never comes", () => NamedLaws.Make("Geometric 0"));
        Expect.Refused("no probability", () => NamedLaws.Make("Poisson 3 | 1.2 1.8"));
        Expect.Refused("no probability", () => NamedLaws.Make("Binomial 0 5 | 1 5"));
    }

    [Fact]
    public unsafe void The_search_counts_the_edges_below_any_key_on_both_vector_widths()
    {
        Random random = new(1);
        double[] edges = [.. Enumerable.Range(0, 3000).Select(_ => Round(Pow(3 * random.NextDouble() - 1, 9), 12)).Order()];
        double[] counts = [.. Enumerable.Range(0, edges.Length + 1).Select(i => (double)i)];
        double[] keys = [double.NegativeInfinity, double.PositiveInfinity, -5, 1e300, .. edges.Where((_, i) => i % 12 == 0).SelectMany(edge => new[] { edge, BitIncrement(edge) })];
        double[] wide = new double[keys.Length], native = new double[keys.Length];
        GuideTable guide = new(edges, 0, 1);
        fixed (double* source = keys, first = wide, second = native)
        {
            guide.LookUp<WideLanes>(counts, new(source), first, keys.Length);
            guide.LookUp<NativeLanes>(counts, new(source), second, keys.Length);
        }

        Assert.Equal(keys.Select(key => (double)edges.Count(edge => edge < key)), native);
        Assert.Equal(native, wide);
    }
}
