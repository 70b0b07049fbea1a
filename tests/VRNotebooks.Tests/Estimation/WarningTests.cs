using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class WarningTests
{
    private static readonly RandomVariable U = Uniform(), Z = Normal();

    private static readonly Dictionary<string, (Estimator Estimator, long N, WarningKind Kind)> Doubtful = new()
    {
        ["u^-0.75"] = (Mean(Pow(U, -0.75)), 10_000, WarningKind.InfiniteVariance),
        ["the borderline 1 / (2 sqrt(u + u^2))"] = (Mean(1 / (2 * Sqrt(U + U * U))), 1_000_000, WarningKind.InfiniteVariance),
        ["the borderline, mirrored and controlled"] = (Mean(1 / (2 * Sqrt(U + U * U))).Antithetic().Control(U, 0.5), 1_000_000, WarningKind.InfiniteVariance),
        ["a lower tail beside a large mean"] = (Mean(1e9 - Pow(U, -0.75)).Sobol(), 100_000, WarningKind.InfiniteVariance),
        ["a Cauchy mean that mirroring cancels"] = (Mean(Cauchy()).Antithetic(), 10_000, WarningKind.InfiniteVariance),
        ["a narrow proposal"] = (Mean(Z * Z).Importance(Z, Normal(0, 0.4)), 10_000, WarningKind.InfiniteVariance),
        ["a far proposal"] = (Mean(Z * Z).Importance(Z, Normal(8, 1)), 10_000, WarningKind.DegenerateWeights),
        ["a sharp likelihood"] = (Mean(Z).SelfNormalised(-1e6 * Z * Z), 5000, WarningKind.DegenerateWeights),
        ["no hit"] = (Mean(Z > 9).Sobol(), 1000, WarningKind.NoHits),
        ["no hit under a proposal"] = (Mean(Z > 9).Importance(Z, Normal(1, 1)), 1000, WarningKind.NoHits),
        ["no hit, with a control"] = (Mean(Max(Z - 9, 0)).Control(Z, 0), 1000, WarningKind.NoHits),
        ["three hits"] = (Mean(Max(U - 0.997, 0)).LatinHypercube(3), 3000, WarningKind.FewHits),
        ["three misses"] = (Mean(U < 0.997).Stratified(U, 1000), 1000, WarningKind.FewHits),
        ["three hits, with a control"] = (Mean(U > 0.997).Control(U, 0.5).LatinHypercube(2), 2000, WarningKind.FewHits),
        ["missed support"] = (Mean(Z > 4).Importance(Z, Uniform(4, 9)), 1000, WarningKind.MissedSupport),
        ["the call in 1,000 strata of 10"] = (Mean(Models.Call(Z)).Stratified(Z, 1000), 10_000, WarningKind.FewDraws),
        ["a jump beside a stratum's edge"] = (Mean(U < 0.500000001).Stratified(U, 10), 1000, WarningKind.FewDraws),
        ["a symmetric model mirrored"] = (Mean(Pow(U - 0.5, 2)).Antithetic(), 1000, WarningKind.WorseThanPlain),
        ["a flipped coefficient"] = (Mean(Exp(U)).Control(U, 0.5, -1.69), 1000, WarningKind.WorseThanPlain),
        ["a wasteful proposal"] = (Mean(Exp(-U)).Importance(U, Cauchy()), 10_000, WarningKind.WorseThanPlain),
        ["a wrong conditional mean"] = (Mean(Exp(U * Z)).Conditional(Exp(U * U)), 100, WarningKind.ConditionalMismatch),
        ["a wrong control mean"] = (Mean(Exp(U)).Control(U, 0.6), 100, WarningKind.ControlMean),
        ["too many post-strata"] = (Mean(Exp(U)).PostStratified(U, 100), 200, WarningKind.SparseStrata),
        ["a denominator near 0"] = (Ratio(U, Z + 0.001).Stratified(U, 2), 10_000, WarningKind.Nonlinear),
    };

    private static readonly Dictionary<string, (Estimator Estimator, long N)> Sound = new()
    {
        ["pi"] = (Mean(4 * Sqrt(1 - U * U)), 100),
        ["a constant"] = (Mean(3), 100),
        ["a normal"] = (Mean(Z), 1000),
        ["the call"] = (Mean(Models.Call(Z)), 10_000),
        ["the call in 10 strata"] = (Mean(Models.Call(Z)).Stratified(Z, 10), 10_000),
        ["the call, optimally"] = (Mean(Models.Call(Z)).Stratified(Z, 100, Allocation.Optimal), 100_000),
        ["the call on Sobol points"] = (Mean(Models.Call(Z)).Sobol(), 10_000),
        ["the call on exp(Z)"] = (Mean(Max(Exp(Z) - 5, 0)), 1_000_000),
        ["the call with its share as control"] = (Mean(Models.Call(Z)).Control(Exp(0.5 * Z), Exp(0.125)), 1_000_000),
        ["skewed but bounded values"] = (Mean(Phi(8 * Z - 25)), 500_000),
        ["exp(U Z)"] = (Mean(Exp(U * Z)), 1_000_000),
        ["Gamma(3/4)"] = (Mean(Pow(-Log(U), -0.25)), 1_000_000),
        ["a tail with hits enough"] = (Mean(Z > 3).Antithetic(), 100_000),
        ["a tail with a control"] = (Mean(Z > 3).Control(Z, 0), 30_000),
        ["a rare event, well proposed"] = (Mean(Z > 6).Importance(Z, Normal(6, 1)), 10_000),
        ["a perfect proposal"] = (Mean(Exp(Z)).Importance(Z, Normal(1, 1)), 1000),
        ["a perfect control"] = (Mean(3 * U).Control(U, 0.5), 1000),
        ["a useless design"] = (Mean((U - 0.5) * Z).LatinHypercube(), 10_000),
        ["a Poisson count"] = (Mean(FromDistribution(new MathNet.Numerics.Distributions.Poisson(0.2))), 10_000),
        ["a rare event smoothed"] = (Mean(Z + U > 5).Conditional(Phi(U - 5)), 1000),
        ["a tail smoothed"] = (Mean(Z + U > 3.5).Conditional(Phi(U - 3.5)), 1000),
    };

    public static TheoryData<string> DoubtfulNames => [.. Doubtful.Keys];

    public static TheoryData<string> SoundNames => [.. Sound.Keys];

    [Theory]
    [MemberData(nameof(DoubtfulNames))]
    public void A_doubtful_result_says_why_on_nine_seeds_in_ten(string name)
    {
        (Estimator estimator, long n, WarningKind kind) = Doubtful[name];
        Assert.InRange(estimator.Repeat(100, n, seed: 1).Estimates.Count(estimate => estimate.Warnings.Any(warning => warning.Kind == kind)), 90, 100);
    }

    [Theory]
    [MemberData(nameof(SoundNames))]
    public void A_sound_result_has_no_warning(string name) =>
        Assert.Empty(Sound[name].Estimator.Repeat(Sound[name].N > 100_000 ? 20 : 100, Sound[name].N, seed: 1).Estimates.SelectMany(estimate => estimate.Warnings));

    [Fact]
    public void No_hit_in_100_trials_gives_the_exact_interval()
    {
        foreach (Estimate estimate in new[] { Mean(Z > 9).Run(100, seed: 1), Mean(Z.Map(x => x > 9)).Run(100, seed: 1), Samples.Plain(new double[100]) })
        {
            Assert.Equal(0, estimate.Lower);
            Assert.Equal(0.036217, estimate.Upper, 6);
            Expect.Warns(WarningKind.NoHits, estimate);
        }

        Assert.Equal(5 - 2 * 0.036217, Mean(5 - 2 * (Z > 9)).Run(100, seed: 1).Lower, 5);
    }

    [Fact]
    public void A_model_that_was_always_0_has_no_finite_interval() => Assert.Equal(double.PositiveInfinity, Mean(Max(Z - 9, 0)).Run(100, seed: 1).Upper);

    [Fact]
    public void Effective_degrees_of_freedom_widen_the_interval_of_the_call_in_1000_strata()
    {
        Repetition runs = Mean(Models.Call(Z)).Stratified(Z, 1000).Repeat(1000, 10_000, seed: 1);
        double naive = runs.Estimates.Count(run => Abs(run.Value - Models.CallPrice) < 1.96 * run.StandardError) / 1000.0;
        Assert.InRange(runs.Coverage(Models.CallPrice) - naive, 0.01, 1);
    }
}
