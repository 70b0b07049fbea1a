using MathNet.Numerics.Statistics;
using static System.Math;
using static VRNotebooks.Interactive.Tests.Homework.Submissions;

namespace VRNotebooks.Interactive.Tests.Homework;

/// <summary>Mistakes on problems unlike the course's, and those that only averages show. The course's own are in Exercises/.</summary>
public class WrongAnswerTests
{
    [Fact]
    public void The_true_value_typed_in_fails_however_it_is_dressed()
    {
        Fails(Judge((_, n, _) => (PI, 0.893 / Sqrt(n)), Arcs), "never calls the function");
        Fails(Judge((f, n, uniform) => (PI, Plain(f, n, uniform).Error), Arcs), "typed in");
        Fails(Judge((f, n, uniform) => Plain(x => 0 * f(x) + 4 * Sqrt(1 - x * x), n, uniform), Arcs), "Biased");
    }

    [Fact]
    public void Mistakes_are_named_on_another_interval()
    {
        Fails(Judge((f, n, uniform) => Plain(u => f(2 + 3 * u), n, uniform), Wide), "Jacobian");
        Fails(Judge((f, n, uniform) => Plain(u => 3 * f(2 + u), n, uniform), Wide), "cover only [2, 3] of [2, 5]");
        Fails(Judge((f, n, uniform) => Plain(u => 3 * (f(2 + 3 * u) + f(5 - 3 * u)), n / 2, uniform), Wide.Antithetic()), "not halved");
        Fails(Judge((f, n, uniform) => Plain(u => 3 * (f(2 + 3 * u) + f(4 - 3 * u)) / 2, n / 2, uniform), Wide.Antithetic()), "about 3,");
        Fails(Judge((f, n, uniform) => Summary(Sample(4, () => Sweep(u => f(2 + 3 * u), n / 4, uniform))), Wide.Stratified(4)), "Jacobian");
        Fails(Judge((f, n, uniform) => Plain(u => uniform() / 2 < f(2 + 3 * u) ? 1 : 0, n, uniform), Wide.HitOrMiss(0.5)), "not yet an area");
    }

    [Fact]
    public void Mistakes_with_a_control_are_named_on_another_interval()
    {
        static (double, double) Answer(Func<double, double> f, int n, Func<double> uniform, double length, double centre)
        {
            double[] points = Sample(200, () => 2 + 3 * uniform());
            double c = Slope([.. points.Select(f)], points);
            return Plain(x => length * (f(x) - c * (x - centre)), n, () => 2 + 3 * uniform());
        }

        var problem = Wide.Control(x => x, pilot: 200).FromPilot();
        Passes(Judge((f, n, uniform) => Answer(f, n, uniform, 3, 3.5), problem));
        Fails(Judge((f, n, uniform) => Answer(f, n, uniform, 1, 3.5), problem), "Jacobian");
        Fails(Judge((f, n, uniform) => Answer(f, n, uniform, 3, 0.5), problem), "the mean of the control to be 0.5");
    }

    [Fact]
    public void Only_FromPilot_refuses_the_covariance_alone_for_a_control_of_variance_1()
    {
        static (double, double) Answer(Func<double, double> f, int n, Func<double> normal)
        {
            double[] points = Sample(200, normal);
            double c = points.Select(f).Covariance(points);
            return Plain(z => f(z) - c * z, n, normal);
        }

        var problem = NearTails.Control(z => z, pilot: 200);
        Passes(Judge(Answer, problem));
        Fails(Judge(Answer, problem.FromPilot()), "not divided by the variance");
        Assert.Throws<ArgumentException>(NearTails.FromPilot);
    }

    [Fact]
    public void Plain_sampling_that_claims_a_smaller_error_fails() => Assert.Equal(
        Outcome.Fail,
        Judge((f, n, uniform) => (Plain(f, n / 2, uniform).Value, Pairs(f, n / 2, uniform).Error / Sqrt(2)), Arcs.Antithetic()).Outcome);

    [Fact]
    public void An_honest_error_is_not_blamed_for_a_variance_just_over_the_limit()
    {
        // Errors of -/+ 1.13 have a mean square of 1.28, inside the limit of 1.31; the reported 1.15 squares to 1.32.
        var trial = new Trial(0, 1000, new Benchmark(0, 10, new SoundError(new Cumulants(1, 0))));
        trial.Runs.AddRange(Enumerable.Range(0, 400).Select(i => new TrialRun(i % 2 == 0 ? 1.13 : -1.13, 1.15)));

        Fails(new Evidence([trial, trial, trial], new PlainSampling()).Weigh(), "the variance is about 1.3 times");
    }

    [Fact]
    public void An_overspent_budget_fails_even_if_it_would_never_end()
    {
        Fails(Judge((f, n, uniform) => Plain(f, n + 10, uniform), Arcs), "Over budget");
        Fails(Judge((f, _, uniform) => (Enumerable.Range(0, int.MaxValue).Average(_ => f(uniform())), 0), Arcs), "more than ten times");
    }

    [Fact]
    public void Half_the_budget_left_unspent_fails() => Fails(Judge((f, n, uniform) => Plain(f, n / 2, uniform), Arcs), "only 50%");

    [Fact]
    public void An_error_that_fits_no_known_formula_is_measured() =>
        Fails(Judge((f, n, uniform) => Plain(f, n, uniform) is var e ? (e.Value, 7 * e.Error) : default, Arcs), "about 7 times what it should be");

    [Fact]
    public void A_bias_of_a_third_of_a_standard_error_fails() =>
        Fails(Judge((f, n, uniform) => Plain(f, n, uniform) is var e ? (e.Value + e.Error / 3, e.Error) : default, Arcs), "too high");

    [Fact]
    public void Values_that_are_not_numbers_fail()
    {
        Fails(Judge((f, n, uniform) => (Plain(f, n, uniform).Value / 0, 1), Arcs), "estimate came out as Infinity");
        Fails(Judge((f, n, uniform) => Plain(f, n, uniform) is var e ? (e.Value, -e.Error) : default, Arcs), "error came out as -");
        Fails(Judge((f, _, uniform) => (1e300 * f(uniform()), 1e300), Arcs), "");
    }

    [Fact]
    public void An_answer_that_throws_during_the_search_for_a_hint_still_fails()
    {
        int runs = 0;
        Fails(Judge((f, n, uniform) => ++runs > 100 ? throw new NotImplementedException() : Plain(u => 1 + f(u), n, uniform), Arcs), "Biased");
    }
}
