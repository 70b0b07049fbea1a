using MathNet.Numerics.Statistics;
using static System.Math;
using static VRNotebooks.Interactive.Tests.Homework.Submissions;

namespace VRNotebooks.Interactive.Tests.Homework;

public class FalseFailureTests
{
    [Fact]
    public void Bernsteins_bound_at_each_limit_is_one_in_a_million()
    {
        static double Bound(double t, double variance, double reach) => Exp(-1200 * t * t / (2 * variance + 2 * reach * t / 3));

        Assert.Equal(1e-6, Bound(PassLimits.Bias - 27 * 3.5 / (256 * 64), 1, 8), 1e-12);
        Assert.Equal(1e-6, Bound(PassLimits.HighestSquare - 1, 2.5, 16), 1e-12);
        Assert.Equal(1e-6, Bound(1 - PassLimits.LowestSquare, 2.5, 1), 1e-12);
    }

    /// <summary>
    /// No failure in 30,000 checks puts the rate under 1 in 10,000 with 95% confidence. The estimates are drawn
    /// directly, from laws with the greatest kurtosis that the limits allow, and each error rests on one degree of freedom.
    /// </summary>
    [Theory]
    [InlineData("a rare event seen twice a run")]
    [InlineData("one run in 20,000 is ten errors off")]
    public void The_worst_laws_allowed_never_fail_in_30000_checks(string law)
    {
        var source = new RandomSource(1);
        Func<double> error = law.StartsWith("a rare", StringComparison.Ordinal) ? () => Poisson(source.Uniform()) : () => Wild(source.Uniform());
        var benchmark = new Benchmark(0, 1, new SoundError(new Cumulants(1, 0.5)));
        Trial[] trials = [.. Enumerable.Range(0, PassLimits.Problems).Select(_ => new Trial(0, 1000, benchmark))];
        for (int check = 0; check < 30_000; check++)
        {
            foreach (var trial in trials)
            {
                trial.Runs.Clear();
                for (int run = 0; run < PassLimits.RunsPerProblem; run++)
                    trial.Runs.Add(new(error(), Abs(error())));
            }

            Passes(new Evidence(trials, new PlainSampling()).Weigh());
        }
    }

    [Fact]
    public void A_right_answer_passes_and_a_wrong_one_fails_under_every_seed()
    {
        var problem = Problem.Integral((a, x) => 1 / (a + x), 0.3, 1).Antithetic();
        for (long seed = 0; seed < 40; seed++)
        {
            Passes(Judge(Pairs, problem, seed));
            Assert.Equal(Outcome.Fail, Judge(Plain, problem, seed).Outcome);
        }
    }

    [Theory]
    [InlineData("the ratio of the pilot's moments")]
    [InlineData("the exact variance")]
    [InlineData("single precision")]
    public void The_test_of_a_pilot_accepts_a_right_answer_under_every_seed(string way)
    {
        (double, double) Answer(Func<double, double> f, double parameter, int n, Func<double> uniform) => way switch
        {
            "the exact variance" => Controlled(f, n, uniform, (y, x) => 12 * y.Covariance(x), pilot: 100),
            "single precision" => ((float)Controlled(f, n, uniform, Slope, pilot: 100).Value, 0),
            _ => Controlled(f, n, uniform, Slope, pilot: 100),
        };

        var problem = Growth.Control(x => 1 - x, pilot: 100).FromPilot();
        var (budget, benchmark) = problem.Calibrate(3, PassLimits.LeastBudget);
        for (long seed = 0; seed < 100; seed++)
        {
            var trial = new Trial(3, budget, benchmark);
            Probe[] probes = [.. Enumerable.Range(0, 3).Select(i => new Probe<double>(Answer, problem, trial, 1000 * seed + 10 * i))];
            Assert.Null(ControlMistakes.Hidden(probes, (ControlledSampling)problem.Technique));
        }
    }

    [Fact]
    public void Infinite_variance_and_very_rare_events_are_refused_rather_than_judged_unfairly()
    {
        LineProblem[] unfair =
        [
            Problem.Integral((a, x) => 1 / (2 * Sqrt(x + a * x * x)), 1, 2),
            Problem.Integral((a, x) => Pow(x, -a), 0.1, 0.4),
            Problem.Normal((a, z) => z > a ? 1 : 0, 1, 4),
        ];

        Assert.All(unfair, problem => Assert.Contains("rare large values", Assert.Throws<ArgumentException>(() => Judge(Plain, problem)).Message));
    }

    /// <summary>A standardised Poisson count with mean 2, whose kurtosis is 3.5.</summary>
    private static double Poisson(double u)
    {
        int count = 0;
        for (double mass = 0.1353352832366127; u > mass && count < 40; mass *= 2.0 / ++count)
            u -= mass;
        return (count - 2) / Sqrt(2);
    }

    /// <summary>10 with probability 1/20,000, else about 0 or -/+ sqrt(3): variance 1, kurtosis 3.5.</summary>
    private static double Wild(double u) => u < 5e-5 ? 10 : (u < 5e-5 + 0.995 / 6 ? Sqrt(3) : u > 1 - 0.995 / 6 ? -Sqrt(3) : 0) - 5e-4;
}
