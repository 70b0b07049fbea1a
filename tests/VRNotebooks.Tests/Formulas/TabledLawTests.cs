using Peer = MathNet.Numerics.Distributions;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Continuous laws from their densities. The exact values are mpmath's, from Data/quantiles.py.</summary>
public class TabledLawTests
{
    private const double Inf = double.PositiveInfinity;

    private static readonly ILookup<string, (double Level, double X, double Density)> Exact = File
        .ReadLines(Repository.PathOf("tests/VRNotebooks.Tests/Formulas/Data/quantiles.tsv"))
        .Select(line => line.Split('\t'))
        .ToLookup(row => row[0], row => (NamedLaws.Number(row[1]), NamedLaws.Number(row[2]), NamedLaws.Number(row[3])));

    public static TheoryData<string> Names => [.. Exact.Select(law => law.Key)];

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantiles_tails_and_densities_are_right_from_either_end_down_to_1e300(string name)
    {
        Law law = NamedLaws.Make(name).Law!;
        foreach ((double level, double x, double density) in Exact[name])
        {
            Expect.Close(x, (level > 0 ? law.Quantile(level) : law.UpperQuantile(-level)).Number, 1e-10, 1e-305);
            if (!(density is > 1e-300 and < Inf))
                continue;

            // That formula has a rounding error of 2e-10 itself. The stored x is rounded too, which a steep tail magnifies.
            double own = name == "a large shape, naively" ? 1e-9 : 1e-10, rounding = 1e-15 * Abs(x) * density;
            Expect.Close(Abs(level), (level > 0 ? law.Distribution(x) : law.Survival(x)).Number, own, rounding);
            Expect.Close(density, Exp(law.LogDensity(x).Number), own + Min(rounding / Abs(level), 1e-7));
        }
    }

    [Fact]
    public void Every_continuous_law_of_MathNet_is_among_them_and_means_the_same()
    {
        string[] types = [.. typeof(Peer.Gamma).Assembly.GetExportedTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(Peer.IContinuousDistribution))).Select(type => type.Name)];
        Assert.Equal(26, types.Length);
        Assert.All(types, type =>
        {
            string name = Exact.Last(law => law.Key.Split(' ')[0] == type && !law.Key.Contains('|') && IsMild(law.Key)).Key;
            (_, double x, double density) = Exact[name].Single(row => row.Level == 0.4999);
            Expect.Close(density, ((Peer.IContinuousDistribution)NamedLaws.Theirs(name)).Density(x), 1e-8);
        });

        static bool IsMild(string name) => name.Split(' ').Skip(1).All(word => Abs(NamedLaws.Number(word)) is 0 or (>= 0.01 and <= 20 or 1000));
    }

    [Theory]
    [InlineData("Gamma 0.1 1")]
    [InlineData("StudentT 1 2 6")]
    [InlineData("Beta 0.5 0.5")]
    [InlineData("Triangular 0 3 1")]
    [InlineData("three modes")]
    public unsafe void Between_the_stored_values_the_table_rises_and_inverts_the_integral_on_both_vector_widths(string name)
    {
        Cumulative integral = new(((TabledLaw)NamedLaws.Make(name).Law!).Shape);
        QuantileTable table = new(integral);
        double[] p = [.. Enumerable.Range(0, 4000).Select(i => 1 / (1 + Exp(-Sinh(i / 400.0 - 6.5))))];
        double[] wide = new double[p.Length], native = new double[p.Length];
        fixed (double* levels = (double[])[.. p, .. new double[16]], first = wide, second = native)
        {
            for (int start = 0; start < p.Length; start += 400)
            {
                table.Apply<WideLanes>([new(levels + start)], first + start, 400);
                table.Apply<NativeLanes>([new(levels + start)], second + start, 400);
            }
        }

        Assert.Equal(native, wide);
        for (int i = 1; i < p.Length; i++)
        {
            Expect.Close(integral.Quantile(p[i] < 0.5 ? Log(2 * p[i]) : -Log(2 * (1 - p[i]))).X, native[i], 1e-11, 1e-305);
            Assert.True(native[i] >= native[i - 1]);
        }
    }

    [Fact]
    public void Where_a_quantile_crosses_0_its_error_is_that_of_rounding_the_probability()
    {
        // The logistic quantile is the mean plus log(p / (1 - p)).
        RandomVariable centred = FromDistribution(new Peer.Logistic(0, 1)), moved = FromDistribution(new Peer.Logistic(Log(3), 1));
        Assert.Equal(0, centred.Quantile(0.5));
        foreach (double step in new[] { ScaleB(1, -20), ScaleB(-1, -35), ScaleB(1, -50) })
        {
            Expect.Close(2 * Atanh(2 * step), centred.Quantile(0.5 + step), 1e-10);
            Expect.Close(Log(3 * (0.25 + step) / (0.75 - step)), moved.Quantile(0.25 + step), 0, 1e-14);
        }
    }

    [Fact]
    public void The_far_tails_and_large_shapes_that_MathNets_own_functions_miss_are_right()
    {
        Expect.Unbiased(36 + 1 / 36.0, Mean(Truncated(Gamma(2), 35, Inf)).Run(1_000_000, seed: 1));
        Expect.Close(6.07304836e-61, Gamma(0.1).Quantile(1e-6), 1e-8);
        Expect.Close(162.777047, FromDistribution(new Peer.InverseGamma(151, 4.5)).Density(0.03), 1e-8);
        Expect.Unbiased(3.7e6, Mean(Gamma(3.7e6)).Run(1_000_000, seed: 1));

        RandomVariable t = FromDistribution(new Peer.StudentT(0, 1, 3));
        Expect.Close(-107_476.499, t.Quantile(ScaleB(1, -50)), 1e-8);
        Expect.Close(107_476.499, t.Quantile(1 - ScaleB(1, -50)), 1e-8);
    }

    [Fact]
    public void A_truncation_may_lie_where_the_probability_underflows()
    {
        Expect.Unbiased(40.0249688, Mean(Truncated(Normal(), 40, Inf)).Run(100_000, seed: 1));
        Expect.Unbiased(801, Mean(Truncated(Exponential(), 800, Inf)).Run(100_000, seed: 1));
        Expect.Close(900 + Log(2), Truncated(Truncated(Exponential(), 800, Inf), 900, Inf).Quantile(0.5), 1e-14);
        Expect.Close(60 + Log(2), Truncated(FromQuantile(p => -Log1P(-p), x => Exp(-x)), 60, Inf).Quantile(0.5), 1e-13);
        Expect.Refused("no probability", () => Truncated(FromLogDensity(x => If(Abs(x) > 1, 0, -Inf), -2, 2), -0.5, 0.5));
    }

    [Fact]
    public void Auto_finds_a_gamma_tail_of_1e20()
    {
        Estimate tail = Mean(Gamma(2) > 50).Auto().Run(100_000, seed: 1);
        Expect.Close(51 * Exp(-50), tail.Value, 1e-10, 4.5 * tail.StandardError);
        Assert.InRange(tail.StandardError, 0, 0.02 * tail.Value);
    }

    [Fact]
    public void A_tabled_law_is_a_target_a_proposal_and_a_function_of_a_normal()
    {
        RandomVariable x = Gamma(2), z = Normal();
        double exact = 21 * Exp(-20);
        Expect.Unbiased(exact, Mean(x > 20).Importance(x, FromDistribution(new Peer.Gamma(2, 0.1))).Run(100_000, seed: 1));
        Expect.Unbiased(exact, Mean(x > 20).Importance(x, FromLogDensity(y => 1000 - Math.Abs(y - 21), 0, Inf)).Run(100_000, seed: 1));
        Expect.Unbiased(exact, Mean(x > 20).ThroughNormals([z]).Importance(z, Normal(5.5, 1)).Run(100_000, seed: 1));

        // The best proposal leaves no variance.
        Estimate best = Mean(Pow(x, 3)).Importance(x, FromLogDensity(y => 4 * Log(y) - y, 0, Inf)).Run(1000, seed: 1);
        Expect.Close(24, best.Value, 1e-12);
    }

    [Theory]
    [InlineData("Gamma 2.5 1")]
    [InlineData("Beta 2 5")]
    [InlineData("StudentT 0 1 6")]
    [InlineData("Weibull 1.5 1")]
    [InlineData("Poisson 20")]
    public void A_seeds_draws_are_the_quantiles_of_its_uniforms_on_any_number_of_threads(string name)
    {
        RandomVariable x = NamedLaws.Make(name);

        // MathNet's distribution function for Weibull's law is right to only 8 digits.
        Func<double, double> atMost = name == "Weibull 1.5 1" ? y => 1 - Exp(-Pow(y, 1.5)) : NamedLaws.Theirs(name).CumulativeDistribution;
        foreach ((double u, double draw) in Mean(Uniform()).Draw(2000, seed: 1).Values.Zip(Mean(x).Draw(2000, seed: 1).Values))
        {
            (double less, double more) = x.Law!.IsDiscrete ? (1, 0) : (1e-10 * Abs(draw), 1e-10 * Abs(draw));
            Assert.InRange(u, atMost(draw - less), atMost(draw + more));
        }

        Assert.Equal(Mean(x).Run(300_000, seed: 1, threads: 1).Value, Mean(x).Run(300_000, seed: 1, threads: 3).Value);
    }

    [Fact]
    public void Jumps_gaps_and_formulas_that_cancel_or_underflow_are_tabulated()
    {
        RandomVariable gap = FromLogDensity(x => x is < 1 or > 2 ? 0 : -Inf, 0, 3);
        Assert.All(new[] { 0.1, 0.4999999, 0.5000001, 0.9 }, p => Expect.Close(2 * p + (p < 0.5 ? 0 : 1), gap.Quantile(p), 1e-11));
        Assert.Equal(0, gap.Density(1.5));

        // The heights 1, 2, ..., 20 add up to 210, and the first ten to 55.
        Expect.Close(10.5, FromLogDensity(x => Log(Ceiling(x)), 0, 20).Quantile(60.5 / 210), 1e-11);
        Expect.Close(NormalQuantile(1e-200), FromLogDensity(x => Log(Exp(-x * x / 2)), -Inf, Inf).Quantile(1e-200), 1e-11);
        Expect.Close(-Log(1 - Sqrt(0.3)), FromLogDensity(x => Log(1 - Exp(-x)) - x, 0, Inf).Quantile(0.3), 1e-11);
        Expect.Close(6 / (PI * PI) / (E - 1), FromLogDensity(x => Log(x / (Exp(x) - 1)), 0, Inf).Density(1), 1e-11);
        Expect.Close(-Cos(0.3 * PI), FromLogDensity(x => -Log(1 - x * x) / 2, -1, 1).Quantile(0.3), 1e-11);
        Expect.Close(2 * PI, FromLogDensity(x => 2 * Log(Abs(Sin(x))), 0, 5 * PI).Quantile(0.4), 1e-4);
        Expect.Close(1 / 7.0, FromLogDensity(_ => 3.0, -3, 4).Density(-3), 1e-13);
    }

    [Fact]
    public void A_range_that_is_too_wide_is_narrowed_so_that_a_proposal_is_seen_to_miss_the_rest()
    {
        RandomVariable x = Exponential(), box = FromLogDensity(y => y is > 2 and < 3 ? 0 : -Inf, -Inf, Inf);
        Assert.Equal((2, 3), (box.Quantile(0), box.Quantile(1)));
        Expect.Warns(WarningKind.MissedSupport, Mean(x).Importance(x, box).Run(1000, seed: 1));
    }

    [Fact]
    public void A_law_keeps_the_numbers_that_its_function_read_when_it_was_made()
    {
        double rate = 1;
        RandomVariable[] laws = [FromLogDensity(x => -rate * x, 0, Inf), FromLogDensity((double x) => -rate * x, 0, Inf)];
        rate = 5;
        Assert.All(laws, law => Expect.Close(Exp(-2), law.Density(2), 1e-12));
    }

    [Fact]
    public void A_density_that_cannot_be_tabulated_is_refused_with_the_cause()
    {
        Expect.Refused("lower below upper", () => FromLogDensity(x => -x, 1, 1));
        Expect.Refused("lower below upper", () => FromLogDensity(x => -x, double.NaN, 1));
        Expect.Refused("argument alone", () => FromLogDensity(x => -x * Uniform(), 0, 1));
        Expect.Refused("is NaN at -", () => FromLogDensity(x => Log(x) - x, -Inf, Inf));
        Expect.Refused("is NaN at 3", () => FromLogDensity(x => x is > 3 and < 4 ? double.NaN : -x, 0, Inf));
        Expect.Refused("is Infinity at", () => FromLogDensity(_ => Inf, 0, 1));
        Expect.Refused("is 0 at all the places", () => FromLogDensity(_ => -Inf, 0, 1));
        Expect.Refused("no finite integral: it grows like 1 / distance, or faster, towards 0", () => FromLogDensity(x => -Log(x), 0, 1));
        Expect.Refused("or faster, towards 1.7", () => FromLogDensity(x => -Log(Abs(x - 1.7)), 0, 3));
        Expect.Refused("no finite integral: it does not fall", () => FromLogDensity(x => -Log(x), 1, Inf));
        Expect.Refused("no finite integral: it does not fall", () => FromLogDensity(x => x, 0, Inf));
        Expect.Refused("where doubles give out", () => FromLogDensity(x => -Log(x) - 2 * Log(Log(x)), 2, Inf));
        Expect.Refused("constant part", () => FromLogDensity(x => -x * x - 1e13, -Inf, Inf));
        Expect.Refused("too narrow", () => FromLogDensity(x => -Pow(x - 1e15, 2), -Inf, Inf));
        Expect.Refused("too few doubles", () => FromLogDensity(x => -x, 1, 1 + 1e-15));
        Expect.Refused("too rough", () => FromLogDensity(x => Math.Sin(1e7 * x), 0, 1));
        Expect.Refused("no density in closed form", () => FromDistribution(new Peer.Stable(1.5, 0, 1, 0)));
        Expect.Refused("must be above 0", () => FromDistribution(new Peer.Gamma(0, 1)));
    }

    [Fact]
    public void A_class_of_the_users_needs_only_its_density_and_its_range() =>
        Expect.Close(1e-100, FromDistribution(new Ramp()).Quantile(1e-200), 1e-10);

    private static RandomVariable Gamma(double shape) => FromDistribution(new Peer.Gamma(shape, 1));

    private sealed class Ramp : Peer.IContinuousDistribution
    {
        public double Minimum => 0;
        public double Maximum => 1;
        public double Density(double x) => 2 * x;

        public Random RandomSource { get; set; } = Random.Shared;
        public double Mode => throw new NotSupportedException();
        public double Mean => throw new NotSupportedException();
        public double Variance => throw new NotSupportedException();
        public double StdDev => throw new NotSupportedException();
        public double Entropy => throw new NotSupportedException();
        public double Skewness => throw new NotSupportedException();
        public double Median => throw new NotSupportedException();
        public double DensityLn(double x) => throw new NotSupportedException();
        public double CumulativeDistribution(double x) => throw new NotSupportedException();
        public double Sample() => throw new NotSupportedException();
        public void Samples(double[] values) => throw new NotSupportedException();
        public IEnumerable<double> Samples() => throw new NotSupportedException();
    }
}
