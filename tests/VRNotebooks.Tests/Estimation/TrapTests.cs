using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Models that run, and whose number is not the one that their author wanted.</summary>
public class TrapTests
{
    private static readonly RandomVariable U = Uniform(), V = Uniform(), Z = Normal();
    private static readonly RandomVariable[] Steps = Normals(12), Dice = [Die(), Die(), Die()];
    private static readonly IEnumerable<RandomVariable> Query = Enumerable.Range(0, 5).Select(_ => 2 * Normal());
    private static readonly Estimator Plain = Mean(Exp(U));

    private static readonly Dictionary<string, (Func<Estimator> Estimator, WarningKind Kind, string Advice)> Mistaken = new()
    {
        ["-1 < z < 1"] = (() => Mean(-1 < Z < 1), WarningKind.ChainedComparison, "x > -1 & x < 1"),
        ["1 >= z > 0"] = (() => Mean(U * (1 >= Z > 0)), WarningKind.ChainedComparison, "x <= 1 & x > 0"),
        ["a longer chain"] = (() => Mean(0.1 < U < V < 0.9), WarningKind.ChainedComparison, "x0 > 0.1 & x0 < x1 & x1 < 0.9"),
        ["three equal dice"] = (() => Mean(Dice[0] == Dice[1] == Dice[2]), WarningKind.ChainedComparison, "x0 == x1 & x1 == x2"),
        ["a chain, copied"] = (() => Difference(Z, 0 < Z < 1, common: false), WarningKind.ChainedComparison, "&"),
        ["a chain in a log weight"] = (() => Mean(U).SelfNormalised(0.2 < U < 0.5), WarningKind.ChainedComparison, "&"),
        ["== on a continuous input"] = (() => Mean(U + (6 * V == 3)), WarningKind.SuspectFormula, "Use a range"),
        ["!z > 1"] = (() => Mean(U + (!Z > 1)), WarningKind.SuspectFormula, "!(x > 1)"),
        ["die == 1 | 2"] = (() => Mean(U * (Dice[0] == 1 | 2)), WarningKind.SuspectFormula, "(x == 1) | (x == 2)"),
        ["die + die"] = (() => Mean(Dice[0] + Dice[0] == 8), WarningKind.SuspectFormula, "IndependentCopy"),
        ["one input repeated"] = (() => Mean(Sum(Enumerable.Repeat(Z, 10)) > 3), WarningKind.SuspectFormula, "IndependentCopy"),
        ["a query read twice"] = (() => Mean(Max(Query) - Average(Query)), WarningKind.SuspectFormula, ".ToArray()"),
        ["a log weight of another input"] = (() => Mean(U).SelfNormalised(3 * Log(V)), WarningKind.SuspectFormula, "very variable"),
        ["a control of another input"] = (() => Plain.Control(U, 0.5).Control(V, 0.5), WarningKind.UnrelatedControl, "very variable"),
        ["a shared Random"] = (() => Mean(Noise(new Random(1))), WarningKind.KeepsState, "draws from a Random"),
        ["a Random in a helper"] = (() => Mean(Map(U, V, (x, y) => x + y + Jitter())), WarningKind.KeepsState, "draws from a Random"),
        ["a Random in a condition"] = (() => Mean(U.Map(x => Random.Shared.NextDouble() < x)), WarningKind.KeepsState, "draws from a Random"),
        ["a Random in an integrand"] = (() => Integral((double x) => x * Jitter(), 0, 1), WarningKind.KeepsState, "draws from a Random"),
        ["a running value"] = (RunningValue, WarningKind.KeepsState, "two values"),
        ["a loop's counter"] = (() => Mean(Powers(copy: false)), WarningKind.KeepsState, "variable k, which was 1"),
    };

    private static readonly Dictionary<string, (Func<Estimator> Estimator, long N)> Sound = new()
    {
        ["a range"] = (() => Mean(-1 < Z & Z < 1), 2000),
        ["products and sums of events"] = (() => Mean((U < V) * (Z > 0) + ((U < 0.5) + (V < 0.5) > 1) + ((U < V) * Z < 1)), 2000),
        ["events compared"] = (() => Mean(((U < V) < (Z < U)) + (Z > 1 > 0) + (Dice[0] == Dice[1] == 0) + Sign(U > V)), 2000),
        ["which is the largest"] = (() => Mean(Max(U, V) == U), 2000),
        ["a guard"] = (() => Mean(If(U != 0, Sin(U) / U, 1)), 2000),
        ["all pairs"] = (() => Mean(Average(Steps.SelectMany(_ => Steps, (a, b) => Abs(a + b)))), 2000),
        ["a query read once"] = (() => Mean(Max(Query)), 2000),
        ["a query over fixed inputs"] = (() => Steps.Select(z => 2 * z) is var twice ? Mean(Max(twice) - Min(twice)) : Plain, 2000),
        ["a loop's counter, copied"] = (() => Mean(Powers(copy: true)), 2000),
        ["a generator seeded by the argument"] = (() => Mean(U.Map(x => new Random((int)(x * 1e9)).NextDouble())), 600),
        ["a function that sorts its array"] = (() => Mean(Map(Steps, Median)), 2000),
        ["a control linked through another"] = (() => Plain.Control(V, 0.5).Control(U + V, 1), 2000),
        ["a call's delta"] = (() => Slope(s => Max(Share(s) - 100, 0), 0.001), 10_000),
        ["a call's delta, written with an event"] = (() => Slope(s => (Share(s) > 100) * (Share(s) - 100), 0.001), 10_000),
        ["a jump that the step does not move"] = (() => Slope(s => (Z > 0.3) * Share(s), 0.001), 10_000),
        ["a barrier's delta with a wide step"] = (() => Slope(Barrier, 3), 10_000),
        ["two far thresholds"] = (() => Mean((Z > 0) - (Z > 1) + U), 2000),
    };

    private static readonly Dictionary<string, Func<Estimator, Estimator>> Designs = new()
    {
        ["plain"] = e => e,
        ["antithetic"] = e => e.Antithetic(),
        ["stratified"] = e => e.Stratified(e.Inputs[0], 10),
        ["optimal"] = e => e.Stratified(e.Inputs[0], 10, Allocation.Optimal),
        ["post-stratified"] = e => e.PostStratified(e.Inputs[0], 10),
        ["Latin hypercube"] = e => e.LatinHypercube(),
        ["Sobol"] = e => e.Sobol(),
        ["lattice"] = e => e.Lattice(),
        ["auto"] = e => e.Auto(),
    };

    public static TheoryData<string> MistakenNames => [.. Mistaken.Keys];

    public static TheoryData<string> SoundNames => [.. Sound.Keys];

    public static TheoryData<string> DesignNames => [.. Designs.Keys];

    [Theory]
    [MemberData(nameof(MistakenNames))]
    public void A_mistake_gets_a_warning_that_shows_what_to_write(string name)
    {
        (Func<Estimator> estimator, WarningKind kind, string advice) = Mistaken[name];
        EstimateWarning first = estimator().Run(5000, seed: 1).Warnings[0];
        Assert.Equal(kind, first.Kind);
        Assert.Contains(advice, first.Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(SoundNames))]
    public void What_is_written_on_purpose_gets_none(string name) =>
        Assert.Empty(Sound[name].Estimator().Repeat(20, Sound[name].N, seed: 1).Estimates.SelectMany(run => run.Warnings));

    [Theory]
    [MemberData(nameof(DesignNames))]
    public void The_warnings_come_with_every_design(string name)
    {
        Func<Estimator, Estimator> design = Designs[name];
        Expect.Warns(WarningKind.ChainedComparison, design(Mean(-1 < Z < 1)).Run(10_000, seed: 1));
        Expect.Warns(WarningKind.KeepsState, design(RunningValue()).Run(10_000, seed: 1));
        Expect.Warns(WarningKind.UnrelatedControl, design(Plain.Control(V, 0.5)).Run(10_000, seed: 1));

        // Auto may integrate the jump out, and then has nothing to warn of.
        Estimate delta = design(Slope(Barrier, 0.001)).Run(10_000, seed: 1);
        if (!delta.Method.Contains("conditional", StringComparison.Ordinal))
            Expect.Warns(WarningKind.FewHits, delta);

        // The mistake is 11 standard errors of a million plain draws, and a third of one of the pilot's.
        Estimator wrong = design(Plain.Control(U * U, mean: 0.33));
        Expect.Warns(WarningKind.ControlMean, wrong.Run(1_000_000, seed: 1));

        // Two controls are checked together, and the same mistake is 11 standard errors of 4 million draws of their sum.
        Expect.Warns(WarningKind.ControlMean, wrong.Control(U, 0.5).Run(4_000_000, seed: 1));
    }

    [Theory]
    [MemberData(nameof(DesignNames))]
    public void A_right_mean_of_a_skewed_or_jumping_control_is_not_questioned(string name)
    {
        Estimator call = Mean(Models.Call(Z));
        Estimator[] controlled = [call.Control(Exp(Z), Exp(0.5)), call.Control(Z > 3, Phi(-3)), call.Control(Z, 0).Control(Z > 0.001, Phi(-0.001))];
        IEnumerable<Estimate> runs = controlled.SelectMany(estimator => Designs[name](estimator).Repeat(50, 5000, seed: 1).Estimates);
        Assert.DoesNotContain(runs.SelectMany(run => run.Warnings), warning => warning.Kind == WarningKind.ControlMean);
    }

    [Fact]
    public void The_warnings_come_by_every_route()
    {
        RandomVariable chain = -1 < Z < 1;
        JointEstimate joint = Means(chain, U).Run(1000, seed: 1);
        Estimate[] estimates =
        [
            Compare(1000, seed: 1, exact: null, Mean(chain)).Rows[0].Estimate,
            Mean(chain).RunUntil(0.01, seed: 1),
            Mean(chain).Repeat(2, 1000, seed: 1).Estimates[1],
            Mean(chain).Trace(100, 1000, seed: 1).Estimates[0],
            Mean((U < V) < Z).IntegrateOut(Z).Run(1000, seed: 1),
            Tune(shift => Mean(chain).Importance(Z, Normal(shift, 1)), -1, 0, 1000, seed: 1).Estimator.Run(1000, seed: 1),
            Ratio(chain, U).Run(1000, seed: 1),
            joint[0],
            joint.Function(m => m[0] + m[1]),
        ];
        Assert.All(estimates, estimate => Expect.Warns(WarningKind.ChainedComparison, estimate));
    }

    [Fact]
    public void A_range_joined_with_and_has_its_probability() =>
        Expect.Unbiased(0.682689492137086, Mean((-1 < Z) & (Z < 1)).Run(100_000, seed: 1));

    [Fact]
    public void A_parameter_may_be_changed_between_runs()
    {
        double scale = 1;
        Estimator estimator = Mean(U.Map(x => scale * x));
        estimator.Draw(1000, seed: 1);
        scale = 4;
        Estimate estimate = estimator.Run(1000, seed: 1);
        Expect.Unbiased(2, estimate);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void A_difference_that_few_draws_straddle_is_warned_of_however_it_is_written()
    {
        const double Step = 0.001;
        Estimator[] estimators =
        [
            Slope(Barrier, Step),
            Mean((Barrier(100 + Step) - Barrier(100)) / Step),
            Means(Barrier(100 + Step), Barrier(100)).Function(m => (m[0] - m[1]) / Step),
            Slope(s => Share(s).Map(x => x < 130 ? Max(x - 100, 0) : 0), Step),
            Slope(s => Share(s) + 5 * Floor(Share(s) / 50), Step),
            Mean((Call(100 + Step) - 2 * Call(100) + Call(100 - Step)) / (Step * Step)),
        ];
        Assert.All(estimators, estimator => Assert.All(estimator.Repeat(20, 10_000, seed: 1).Estimates, run =>
            Assert.Contains(run.Warnings, warning => warning.Kind is WarningKind.FewHits or WarningKind.NoHits)));

        static RandomVariable Call(double s) => Max(Share(s) - 100, 0);
    }

    [Fact]
    public void A_run_to_a_tolerance_goes_on_until_draws_straddle_the_jump()
    {
        // The mean of u s below 1 is 1 / (2 s), whose slope at 2 is -1/8. Without the jump it seems to be +1/8.
        const double Step = 1e-4;
        Estimate estimate = Difference(Capped(2 + Step) / Step, Capped(2) / Step).RunUntil(halfWidth: 0.02, seed: 1);
        Expect.Unbiased(-0.125, estimate);

        static RandomVariable Capped(double s) => If(U * s < 1, U * s, 0);
    }

    [Fact]
    public void A_long_run_finds_a_small_slip_in_a_conditional_mean() =>
        Expect.Warns(WarningKind.ConditionalMismatch, Mean(U + V).Conditional(U + 0.52).Run(2_000_000, seed: 1));

    [Fact]
    public void The_effective_sample_size_is_that_of_weight_times_model()
    {
        // (E wY)^2 / E (wY)^2 for the tail beyond 4, where E (wY)^2 = exp(16) Phi(-8).
        double share = Pow(Phi(-4), 2) / (Exp(16) * Phi(-8));
        foreach (RandomVariable model in (RandomVariable[])[Z > 4, (Z > 4) * Sign(U - 0.5)])
            Expect.Close(share * 100_000, Mean(model).Importance(Z, Normal(4, 1)).Run(100_000, seed: 1).EffectiveSampleSize!.Value, 0.03);
    }

    [Fact]
    public void Values_are_weighted_and_Of_gives_the_model_itself()
    {
        RandomVariable model = Exp(Z);
        Draws draws = Mean(model).Importance(Z, Normal(0.5, 1)).Draw(100, seed: 1);
        Assert.All(draws.Of(model), (value, i) => Expect.Close(draws.Values[i], value * draws.Weights[i], 1e-14));
    }

    [Fact]
    public void The_maximum_by_LINQ_says_what_to_write() => Expect.Refused("Max(variables)", () => Steps.Max()!);

    private static RandomVariable Die() => Discrete([1, 2, 3, 4, 5, 6], Enumerable.Repeat(1.0 / 6, 6));

    private static RandomVariable Noise(Random shared) => U.Map(_ => shared.NextDouble());

    private static double Jitter() => Random.Shared.NextDouble();

    private static double Median(double[] values)
    {
        Array.Sort(values);
        return values[values.Length / 2];
    }

    private static Estimator RunningValue()
    {
        double last = 0;
        return Mean(U.Map(x => last = last / 2 + x));
    }

    private static RandomVariable Powers(bool copy)
    {
        RandomVariable total = 0;
        for (int k = 1; k <= 3; k++)
        {
            int own = k;
            total += copy ? U.Map(x => Pow(x, own)) : U.Map(x => Pow(x, k));
        }

        return total;
    }

    private static RandomVariable Share(double s) => s * Exp(0.03 + 0.2 * Z);

    /// <summary>A call that is void if the price has reached 130 at the end of any month.</summary>
    private static RandomVariable Barrier(double s)
    {
        RandomVariable price = s, alive = 1;
        foreach (RandomVariable step in Steps)
        {
            price *= Exp(0.03 / 12 + 0.2 / Sqrt(12) * step);
            alive *= price < 130;
        }

        return alive * Max(price - 100, 0);
    }

    private static Estimator Slope(Func<double, RandomVariable> model, double step) =>
        Difference(model(100 + step) / (2 * step), model(100 - step) / (2 * step));
}
