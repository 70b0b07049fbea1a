using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Every method and every sound pair, over 1,000 seeds, against exact means and variances.</summary>
public class CoverageTests
{
    private const int Seeds = 1000, Size = 4096;

    private static readonly string[] Designs = ["stratified", "optimal strata", "post-stratified", "Latin hypercube", "Sobol", "lattice"];
    private static readonly string[] Methods = ["antithetic", "control", "regression", "importance", "conditional", .. Designs];
    private static readonly RandomVariable U = Uniform(), V = Uniform(), Z = Normal(), W = Normal();

    // Each has its exact mean, and its exact variance times n.
    private static readonly Dictionary<string, (Estimator Estimator, double Mean, double Variance)> Others = new()
    {
        ["hit-or-miss"] = (HitOrMiss(x => 4 * Sqrt(1 - x * x), 0, 1, 4), PI, PI * (4 - PI)),
        ["shifted normal, P(Z > 4)"] = (Mean(Z > 4).Importance(Z, Normal(4, 1)), Phi(-4), Exp(16) * Phi(-8) - Pow(Phi(-4), 2)),
        ["discrete importance"] = (Mean(Bernoulli(1e-9)) is var rare ? rare.Importance(rare.Inputs[0], Bernoulli(0.5)) : null!, 1e-9, 1e-18),
        ["defensive mixture"] = (Mean(U).Importance(U, Uniform(0.5, 1)).Defensive(0.5), 0.5, 1.0 / 24 / 0.5 + 7.0 / 24 / 1.5 - 0.25),
        ["self-normalised"] = (Mean(Z).Importance(Z, Normal(0, 2)).SelfNormalised(), 0, 16 / Pow(7, 1.5)),
        ["given strata"] = (Mean(U).Stratified(U, [0.5, 0.25, 0.25]), 0.5, (0.125 + 2.0 / 64) / 12),
        ["grid of strata"] = (Mean(U + V).Stratified([U, V], 8), 1, 2.0 / 12 / 64),
        ["strata on a direction"] = (Mean(Phi((Z + W) / Sqrt(2)) + (Z - W) / 10).Stratified([Z, W], [1, 1], 4), 0.5, 1.0 / 12 / 16 + 0.02),
        ["one point a stratum"] = (Mean(Exp(U)).Stratified(U, Size), E - 1, (E * E - 1) / 24 / Size / Size),
        ["one pair a stratum"] = (Mean(Exp(U)).Stratified(U, Size / 2).Antithetic(), E - 1, (E * E - 1) / 720 / Pow(Size / 2, 4)),
        ["common random numbers"] = (Difference(Normal(1, 2), Normal()), 1, 1),
        ["ratio"] = (Ratio(U, 1 + V), 1.0 / 3, (1 + 1.0 / 9) / 12 / 2.25),
        ["covariance"] = (Covariance(Z, Z + W), 1, 3),
    };

    public static TheoryData<string> Mixes => [
        "plain",
        .. Methods,
        .. from i in Enumerable.Range(0, Methods.Length)
           from second in Methods.Skip(i + 1)
           where !Designs.Contains(Methods[i]) && (Methods[i], second) is not (("control", "regression") or ("antithetic", "post-stratified"))
           select $"{Methods[i]} + {second}"];

    public static TheoryData<string> OtherNames => [.. Others.Keys];

    /// <summary>The model is exp(2 U V) with the control U^2, the proposal density 2 (1 + u) / 3, and V integrated out.</summary>
    [Theory]
    [MemberData(nameof(Mixes))]
    public void Each_mix_has_the_exact_mean_and_variance_and_covers(string mix)
    {
        string[] used = mix.Split(" + ");
        int perPoint = used.Contains("antithetic") ? 2 : 1, replicates = Size / ExactVariance.Cells / perPoint;
        Estimator Add(Estimator e, string method) => method switch
        {
            "antithetic" => e.Antithetic(),
            "control" => e.Control(U * U, 1.0 / 3),
            "regression" => e.Control(U * U, 1.0 / 3).FitByRegression(),
            "importance" => e.Importance(U, FromQuantile(p => Sqrt(1 + 3 * p) - 1, x => (1 + x) / 1.5)),
            "conditional" => e.Conditional(ExpM1(2 * U) / (2 * U)),
            "stratified" => e.Stratified(U, ExactVariance.Strata),
            "optimal strata" => e.Stratified(U, ExactVariance.Strata, Allocation.Optimal),
            "post-stratified" => e.PostStratified(U, ExactVariance.Strata),
            "Latin hypercube" => e.LatinHypercube(replicates),
            "Sobol" => e.Sobol(replicates),
            "lattice" => e.Lattice(replicates),
            _ => e,
        };

        double Term(double p, double v, double c)
        {
            double u = used.Contains("importance") ? Math.Sqrt(1 + 3 * p) - 1 : p, weight = used.Contains("importance") ? 1.5 / (1 + u) : 1;
            return weight * ((used.Contains("conditional") ? (Math.Exp(2 * u) - 1) / (2 * u) : Math.Exp(2 * u * v)) - c * u * u);
        }

        double Variance(double c, bool optimal = false)
        {
            int strata = used[^1].Contains("strat", StringComparison.Ordinal) ? ExactVariance.Strata : 1;
            Func<double, double, double> g = perPoint == 1 ? (u, v) => Term(u, v, c) : (u, v) => (Term(u, v, c) + Term((2 * Math.Floor(u * strata) + 1) / strata - u, 1 - v, c)) / 2;
            return perPoint * (strata > 1 ? ExactVariance.Stratified(g, optimal) : used[^1] switch
            {
                "Sobol" => ExactVariance.Sobol(g),
                "lattice" => ExactVariance.Lattice(g, ExactVariance.Cells * perPoint, GeneratingVector.Component(digits: 4 + perPoint, axis: 1)),
                "Latin hypercube" => ExactVariance.Latin(g),
                _ => ExactVariance.Independent(g),
            });
        }

        // The variance is a parabola in c.
        double best = used.Intersect(["control", "regression"]).Any() && (Variance(-1), Variance(0), Variance(1)) is var (left, middle, right) ? (left - right) / 2 / (left + right - 2 * middle) : 0;
        Estimator model = Mean(Exp(2 * U * V)), estimator = used.Aggregate(model, Add);
        Assert.Equal(estimator.Run(Size, seed: 1), used.AsEnumerable().Reverse().Aggregate(model, Add).Run(Size, seed: 1));
        Check(estimator, ExactVariance.Mean((u, v) => Math.Exp(2 * u * v)), Variance(best, used.Contains("optimal strata")));
    }

    [Theory]
    [MemberData(nameof(OtherNames))]
    public void Each_other_method_has_the_exact_mean_and_variance_and_covers(string name) => Check(Others[name].Estimator, Others[name].Mean, Others[name].Variance);

    private static void Check(Estimator estimator, double mean, double variance)
    {
        Repetition runs = estimator.Repeat(Seeds, Size, seed: 1);
        double error = Sqrt(variance / Size);

        // The mean of the runs within 4.5 of its errors; their spread within 4.5 of its own, 1 / sqrt(2 * 1000).
        Expect.Close(mean, runs.Mean, 0, 4.5 * error / Sqrt(Seeds));
        Expect.Close(error, runs.Spread, 0.1);

        // A coefficient fitted on 32 replicates adds 1/30 to the variance, so 1.7% to the error; the rest is for noise.
        Expect.Close(error, runs.ReportedError, 0.03);
        Assert.InRange(runs.Coverage(mean), 0.925, 0.975);
        Assert.Empty(runs.Estimates.SelectMany(estimate => estimate.Warnings));
    }
}
