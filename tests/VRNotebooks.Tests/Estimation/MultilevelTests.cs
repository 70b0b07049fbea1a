using static System.Math;
using static VRNotebooks.MonteCarlo;
using static VRNotebooks.Tests.PathModels;

namespace VRNotebooks.Tests;

public class MultilevelTests
{
    private static readonly RandomVariable U = Uniform();
    private static readonly MultilevelEstimator Milstein = Share(Call, milstein: true);

    private static readonly Dictionary<string, Func<MultilevelEstimator, MultilevelEstimator>> Methods = new()
    {
        ["antithetic"] = m => m.Antithetic(),
        ["Latin hypercube"] = m => m.LatinHypercube(),
        ["Sobol"] = m => m.Sobol(),
        ["lattice"] = m => m.Lattice(),
        ["auto"] = m => m.Auto(),
        ["optimally stratified"] = m => m.With(e => e.Stratified(e.Inputs[0], 8, Allocation.Optimal)),
        ["control"] = m => m.With(e => e.Control(e.Inputs[0], 0)),
        ["importance"] = m => m.With(e => e.Importance(e.Inputs[0], Normal(1, 1))),
    };

    public static TheoryData<string> MethodNames => [.. Methods.Keys];

    [Fact]
    public void Milstein_steps_have_the_textbook_rates_and_allocation()
    {
        Estimate estimate = Milstein.RunUntil(halfWidth: 0.03, seed: 1);
        AssertMeets(CallPrice, 0.03, estimate);
        LevelTable levels = estimate.Levels!;
        Expect.Close(1, levels.Alpha, 0.2);
        Expect.Close(2, levels.Beta, 0.15);
        Expect.Close(1, levels.Gamma, 0.05);
        Expect.Close(estimate.Value, levels.Sum(row => row.Mean), 1e-14);
        Expect.Close(estimate.Evaluations, levels.Sum(row => row.Samples * row.Cost), 0, 1);
        Assert.InRange(levels.RemainingBias, 1e-3, 0.01);
        Assert.True(estimate.HalfWidth > 1.95 * estimate.StandardError + levels.RemainingBias);
        Expect.Close(Share(levels[0]), Share(levels[1]), 0.25);

        static double Share(MultilevelRow row) => row.Samples / Sqrt(row.Variance / row.Cost);
    }

    /// <summary>The bias of the last level is known here, so the true error of each run is too.</summary>
    [Fact]
    public void Cost_times_squared_error_stays_level_while_the_half_width_falls_fiftyfold()
    {
        double[] products = [.. from halfWidth in (double[])[0.01, 0.002, 0.0002] select Product(halfWidth)];
        Assert.InRange(products.Max() / products.Min(), 1, 3);

        static double Product(double halfWidth)
        {
            Estimate run = Scaled(level => Pow(2, -level)).RunUntil(halfWidth, seed: 1);
            double variance = run.Levels!.Sum(row => Pow(row.Number == 0 ? 2 : Pow(2, -row.Number), 2) / 12 / row.Samples);
            return run.Cost * (variance + Pow(2, -2 * run.Levels!.Count));
        }
    }

    [Fact]
    public void A_seed_gives_one_result_on_any_threads() =>
        Assert.Equal(Milstein.RunUntil(0.1, seed: 3, threads: 1), Milstein.RunUntil(0.1, seed: 3, maxEvaluations: 1e8, threads: 3));

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void Every_method_applies_to_the_levels(string name)
    {
        Estimate estimate = Methods[name](Milstein).RunUntil(halfWidth: 0.08, seed: 1);
        AssertMeets(CallPrice, 0.08, estimate);
        Assert.Equal($"multilevel + {name}", estimate.Method);
    }

    [Fact]
    public void A_level_can_name_its_own_variables_in_its_methods()
    {
        MultilevelEstimator controlled = Multilevel(level =>
        {
            RandomVariable[] w = BrownianPath(1 << level);
            return (Call(End(w, 1, true)), level == 0 ? 0 : Call(End(w, 2, true)), e => e.Control(w[^1], 0));
        });
        Estimate estimate = controlled.RunUntil(relative: 0.005, seed: 1);
        AssertMeets(CallPrice, 0.005 * estimate.Value, estimate);
        Assert.True(estimate.Levels![0].Variance < estimate.Levels[0].FineVariance / 3);
    }

    [Fact]
    public void The_cost_of_a_simulation_is_its_draws_and_that_of_a_function_doubles()
    {
        MultilevelEstimator simulated = Multilevel(level => Simulate(random =>
        {
            int steps = 1 << (2 * level);
            double fine = 1, coarse = 1, sum = 0;
            for (int k = 1; k <= steps; k++)
            {
                double change = (1 + 0.2 * Sqrt(steps) * random.Normal()) / steps;
                (fine, sum) = (fine * (1 + change), sum + change);
                (coarse, sum) = k % 4 == 0 ? (coarse * (1 + sum), 0) : (coarse, sum);
            }

            return (fine, level == 0 ? 0 : coarse);
        }));
        Estimate estimate = simulated.RunUntil(0.03, seed: 1);
        AssertMeets(E, 0.03, estimate);
        Expect.Close(2, estimate.Levels!.Gamma, 0.1);

        Func<int, (RandomVariable, RandomVariable)> hidden = level => (Growth(level), level == 0 ? 0 : Growth(level - 1));
        Expect.Close(1, Multilevel(hidden).RunUntil(0.03, seed: 1).Levels!.Gamma, 1e-9);
        Expect.Close(3, Multilevel(hidden, cost: level => Pow(8, level)).RunUntil(0.03, seed: 1).Levels!.Gamma, 1e-9);

        static RandomVariable Growth(int level) => U.Map(u => Pow(1 + u / Pow(2, level), Pow(2, level)));
    }

    /// <summary>The biases: a change of sign that makes one correction 0, a slow fall, and none after level 1.</summary>
    [Theory]
    [InlineData("sign")]
    [InlineData("slow")]
    [InlineData("exact")]
    public void The_interval_allows_for_an_awkward_bias(string kind)
    {
        Func<int, double> bias = kind switch
        {
            "sign" => level => Pow(2, -level) - 8.0 / 3 * Pow(4, -level),
            "slow" => level => Pow(2, -level / 3.0),
            _ => level => level == 0 ? 0.5 : 0,
        };
        Estimate estimate = Scaled(bias).RunUntil(0.02, seed: 1, maxLevel: 30);
        AssertMeets(0.5, 0.02, estimate);
        Assert.InRange(estimate.Levels!.RemainingBias, Abs(bias(estimate.Levels.Count - 1)) / 2 * 0.95, 0.02 / 3);
    }

    [Fact]
    public void A_digital_is_covered_although_its_fine_levels_have_few_hits()
    {
        MultilevelEstimator digital = Share(Digital, milstein: false);
        Estimate[] runs = [.. Enumerable.Range(0, 100).Select(seed => digital.RunUntil(0.03, seed, threads: 1))];
        Assert.InRange(runs.Count(run => !run.Covers(DigitalPrice)), 0, 8);
        Assert.InRange(runs.Count(run => run.Warnings.Count > 0), 0, 5);
    }

    [Fact]
    public void Levels_that_do_not_fit_together_are_warned_of()
    {
        MultilevelEstimator apart = Multilevel(level => (Uniform() + Pow(2, -level), level == 0 ? 0 : Uniform() + Pow(2, 1 - level)));
        Expect.Warns(WarningKind.UncoupledLevels, apart.RunUntil(0.2, seed: 1));

        RandomVariable shuffled = 7 * U - Floor(7 * U);
        Expect.Warns(WarningKind.UncoupledLevels, Multilevel(level => (U, level == 0 ? 0 : shuffled)).RunUntil(0.1, seed: 1));

        MultilevelEstimator twoSchemes = Multilevel(level =>
        {
            RandomVariable[] w = BrownianPath(1 << level);
            return (Call(End(w, 1, milstein: true)), level == 0 ? 0 : Call(End(w, 2, milstein: false)));
        });
        Expect.Warns(WarningKind.MismatchedLevels, twoSchemes.RunUntil(0.05, seed: 1));
    }

    [Fact]
    public void A_run_that_cannot_reach_its_tolerance_says_so_and_keeps_an_honest_interval()
    {
        Estimate few = Scaled(level => Pow(2, -level)).RunUntil(0.01, seed: 1, maxLevel: 3);
        Estimate capped = Milstein.RunUntil(1e-4, seed: 1, maxEvaluations: 100_000);
        Estimate diverging = Scaled(level => level).RunUntil(0.1, seed: 1);
        Estimate unseen = Share(end => end > 1e4, milstein: true).RunUntil(1e-3, seed: 1, maxEvaluations: 100_000);
        Assert.All([few, capped, diverging, unseen], run => Expect.Warns(WarningKind.ToleranceNotReached, run));
        Assert.True(few.Covers(0.5) && few.Levels!.Count == 4);
        Assert.True(capped.Covers(CallPrice) && capped.Cost < 200_000);
        Assert.All([diverging, unseen], run => Assert.Equal(double.PositiveInfinity, run.HalfWidth));
        Expect.Warns(WarningKind.NoHits, unseen);
    }

    [Fact]
    public void Bad_levels_are_refused()
    {
        Expect.Refused("coarse must be 0", () => Multilevel(_ => (U, U)).RunUntil(0.1));
        Expect.Refused("coarse must be 0", () => Multilevel(_ => (U, 1)).RunUntil(0.1));
        Expect.Refused("has a null", () => Multilevel(_ => (U, null!)).RunUntil(0.1));
        Expect.Refused("cost of level 1", () => Multilevel(level => (U, level * U), level => 1 - level).RunUntil(0.1));
        Expect.Refused("On level 0: The points can follow one design only", () => Milstein.Sobol().Lattice().RunUntil(0.1));
        Expect.Refused("as means only", () => Milstein.With(e => Ratio(e.Model, U)).RunUntil(0.1));
        Expect.Refused("Give a tolerance", () => Milstein.RunUntil());
        Expect.Refused("at least 2", () => Milstein.RunUntil(0.1, maxLevel: 1));

        MultilevelEstimator undefined = Multilevel(level => (Sqrt(U + 1 - level), level == 0 ? 0 : U));
        Assert.StartsWith("On level 2", Assert.Throws<NotFiniteNumberException>(() => undefined.RunUntil(0.1)).Message, StringComparison.Ordinal);
    }

    /// <summary>Level l is U (1 + bias(l)), and costs 2^l.</summary>
    private static MultilevelEstimator Scaled(Func<int, double> bias) =>
        Multilevel(level => (U * (1 + bias(level)), level == 0 ? 0 : U * (1 + bias(level - 1))), level => Pow(2, Min(level, 12)));

    private static void AssertMeets(double exact, double halfWidth, Estimate estimate)
    {
        Assert.Empty(estimate.Warnings);
        Assert.InRange(estimate.HalfWidth, 0, halfWidth);
        Expect.Close(exact, estimate.Value, 0, 4.5 * estimate.StandardError + estimate.Levels!.RemainingBias);
    }
}
