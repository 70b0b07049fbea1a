using CsCheck;
using Peer = MathNet.Numerics.Distributions;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class LawTests
{
    private static readonly Dictionary<string, Func<double, double, (RandomVariable Ours, Peer.IContinuousDistribution Theirs)>> Laws = new()
    {
        ["uniform"] = (a, b) => (Uniform(a, a + b), new Peer.ContinuousUniform(a, a + b)),
        ["normal"] = (a, b) => (Normal(a, b), new Peer.Normal(a, b)),
        ["exponential"] = (_, b) => (Exponential(b), new Peer.Exponential(b)),
        ["Cauchy"] = (a, b) => (Cauchy(a, b), new Peer.Cauchy(a, b)),
        ["Laplace"] = (a, b) => (Laplace(a, b), new Peer.Laplace(a, b)),
        ["log-normal"] = (a, b) => (LogNormal(a, b), new Peer.LogNormal(a, b)),
        ["own formulas"] = (_, b) => (FromQuantile(p => Pow(1 - p, -1 / b), x => b * Pow(x, -b - 1)), new Peer.Pareto(1, b)),
        ["own delegates, backwards"] = (_, _) => (FromQuantile(p => 1 - Math.Sqrt(p), x => 2 * (1 - x)), new Peer.Beta(1, 2)),
        ["MathNet's gamma"] = (_, b) => (FromDistribution(new Peer.Gamma(b, 2)), new Peer.Gamma(b, 2)),
        ["MathNet's t"] = (a, b) => (FromDistribution(new Peer.StudentT(a, 1, 1 + b)), new Peer.StudentT(a, 1, 1 + b)),
    };

    public static TheoryData<string> Names => [.. Laws.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantile_distribution_and_density_agree_with_each_other_and_with_MathNet(string name) =>
        Gen.Select(Gen.Double[-3, 3], Gen.Double[0.5, 3], Gen.Double[0.001, 0.999]).Check(25, sample =>
        {
            var (a, b, p) = sample;
            (RandomVariable ours, Peer.IContinuousDistribution theirs) = Laws[name](a, b);
            double x = ours.Quantile(p);
            Expect.Close(p, theirs.CumulativeDistribution(x), 1e-7);
            Expect.Close(theirs.Density(x), ours.Density(x), 1e-10);
            CheckConsistent(ours, p, 1e-7);
        });

    [Fact]
    public void Truncations_are_consistent_in_either_tail() =>
        Gen.Select(Gen.Double[-25, 25], Gen.Double[0.1, 3], Gen.Double[0.001, 0.999]).Check(100, sample =>
        {
            var (from, width, p) = sample;
            foreach (RandomVariable whole in new[] { Normal(), Cauchy(), Laplace() })
                CheckConsistent(Truncated(whole, from, from + width), p, 1e-8);
        });

    [Fact]
    public void A_normal_truncated_at_20_has_the_mean_that_Mills_ratio_gives() =>
        Expect.Unbiased(Exp(-200) / Sqrt(2 * PI) / 2.7536241186062337e-89, Mean(Truncated(Normal(), 20, double.PositiveInfinity)).Run(100_000, seed: 1));

    [Fact]
    public void The_exponential_quantile_keeps_a_tiny_probability() => Expect.Close(1e-18, Exponential(1).Quantile(1e-18), 1e-15);

    [Fact]
    public void Discrete_laws_have_MathNets_probabilities()
    {
        (RandomVariable Ours, Peer.IDiscreteDistribution Theirs)[] laws =
        [
            (Bernoulli(0.3), new Peer.Bernoulli(0.3)),
            (Discrete([2, 0, 1, 2], [0.1, 0.2, 0.3, 0.4]), new Peer.Categorical([0.2, 0.3, 0.5])),
            (FromDistribution(new Peer.Poisson(40)), new Peer.Poisson(40)),
            (Truncated(FromDistribution(new Peer.DiscreteUniform(-9, 30)), 0, 11), new Peer.DiscreteUniform(0, 11)),
        ];
        Gen.Double[0.0001, 0.9999].Check(100, p => Assert.All(laws, law =>
        {
            double x = law.Ours.Quantile(p);
            Assert.InRange(p, law.Theirs.CumulativeDistribution(x) - law.Theirs.Probability((int)x) - 1e-12, law.Theirs.CumulativeDistribution(x) + 1e-12);
            Expect.Close(law.Theirs.Probability((int)x), law.Ours.Density(x), 1e-10);
            Expect.Close(law.Theirs.CumulativeDistribution(x), law.Ours.Distribution(x), 1e-10);
            Assert.Equal(0, law.Ours.Density(x + 0.5));
        }));
    }

    [Fact]
    public void Correlated_normals_give_the_bivariate_probability()
    {
        RandomVariable[] x = MultivariateNormal([0, 0], new[,] { { 1, 0.5 }, { 0.5, 1 } });

        // Sheppard's formula.
        Expect.Unbiased(0.25 + Asin(0.5) / (2 * PI), Mean(x[0] < 0 & x[1] < 0).Run(1_000_000, seed: 1));
    }

    [Fact]
    public void A_singular_covariance_is_drawn_from_fewer_normals()
    {
        RandomVariable[] twins = MultivariateNormal([0, 1, 7], new[,] { { 4, -6, 0 }, { -6, 9, 0 }, { 0, 0, 0.0 } });
        Assert.Single(twins[^1].Inputs);
        Expect.Close(0, Mean(Abs(3 * twins[0] + 2 * twins[1] - 2) + Abs(twins[2] - 7)).Run(1000, seed: 1).Value, 0, 1e-14);

        double[,] smooth = new double[50, 50];
        for (int k = 0; k < smooth.Length; k++)
            smooth[k / 50, k % 50] = Exp(-Pow((k / 50 - k % 50) / 15.0, 2));
        RandomVariable[] field = MultivariateNormal(new double[50], smooth);
        IReadOnlyList<RandomVariable> normals = field[^1].Inputs;
        double[][] factor = [.. normals.Select(z => Formula.Substitute(field, input => input.Equals(z) ? 1 : 0).Select(x => x.Number).ToArray())];
        for (int k = 0; k < smooth.Length; k++)
            Expect.Close(smooth[k / 50, k % 50], factor.Sum(column => column[k / 50] * column[k % 50]), 0, 1e-12);

        Expect.Refused("negative variance", () => MultivariateNormal([0, 0, 0], new[,] { { 1, 1, 0 }, { 1, 1, 1 }, { 0, 1, 1.0 } }));
        Expect.Refused("negative variance", () => MultivariateNormal([0, 0], new[,] { { 1e20, 0 }, { 0, -1e-20 } }));
    }

    [Fact]
    public void An_integral_from_above_to_below_turns_its_sign()
    {
        Expect.Unbiased(-1 / 3.0, Integral(x => x * x, 1, 0).Run(10_000, seed: 1));
        Expect.Unbiased(-1, Integral(x => Exp(-x), double.PositiveInfinity, 0).Run(10_000, seed: 1));
        Expect.Unbiased(-1 / 3.0, HitOrMiss(x => x * x, 1, 0, height: 1).Run(10_000, seed: 1));
        Estimate nothing = Integral(x => 1 / x, 0, 0).Run(100, seed: 1);
        Assert.Equal((0, 0, 0), (nothing.Value, nothing.StandardError, nothing.Warnings.Count));
        Expect.Refused("must be numbers", () => Integral(x => x, 0, double.NaN));
    }

    [Fact]
    public void A_senseless_law_is_refused_with_its_cause()
    {
        Expect.Refused("a below b", () => Uniform(1, 1));
        Expect.Refused("sd must be positive", () => Normal(0, -1));
        Expect.Refused("mean must be a finite", () => Normal(double.NaN, 1));
        Expect.Refused("between 0 and 1", () => Bernoulli(1.5));
        Expect.Refused("add up to 0.9", () => Discrete([1, 2], [0.5, 0.4]));
        Expect.Refused("no probability", () => Truncated(Uniform(), 2, 3));
        Expect.Refused("not an input", () => Truncated(2 * Normal(), 0, 1));
        Expect.Refused("not positive definite", () => MultivariateNormal([0, 0], new[,] { { 1, 2.0 }, { 2, 1 } }));
        Expect.Refused("does not belong", () => FromQuantile(p => Sqrt(p), x => x));
        Expect.Refused("never turn back", () => FromQuantile(p => Sin(5 * p)));
    }

    private static void CheckConsistent(RandomVariable input, double p, double tolerance)
    {
        double x = input.Quantile(p), step = 1e-4 * Min(p, 1 - p);
        Expect.Close(p, input.Distribution(x), tolerance);
        Expect.Close(1, input.Density(x) * (input.Quantile(p + step) - input.Quantile(p - step)) / (2 * step), 1e-3);
        Expect.Close(x, input.Law!.FromNormal(NormalQuantile(p)).Number, tolerance, tolerance);
    }
}
