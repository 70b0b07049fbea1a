using static System.Math;
using static VRNotebooks.MonteCarlo;
using Laws = MathNet.Numerics.Distributions;

namespace VRNotebooks.Tests;

/// <summary>What a simulation draws and returns, and how it meets each method.</summary>
public class SimulateTests
{
    private static readonly Dictionary<string, Func<Estimator, Estimator>> Methods = new()
    {
        ["plain"] = e => e,
        ["antithetic"] = e => e.Antithetic(),
        ["strata"] = e => e.Stratified(e.Inputs[0], 20),
        ["optimal strata"] = e => e.Stratified(e.Inputs[0], 20, Allocation.Optimal),
        ["post-strata"] = e => e.PostStratified(e.Inputs[0], 20),
        ["Latin hypercube"] = e => e.LatinHypercube(),
        ["Sobol"] = e => e.Sobol(),
        ["mirrored Sobol"] = e => e.Sobol().Antithetic(),
        ["through normals"] = e => e.ThroughNormals(Normals(e.Inputs.Count)).Antithetic(),
        ["Auto"] = e => e.Auto(),
    };

    public static TheoryData<string> MethodNames => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(MethodNames))]
    public void Every_method_is_unbiased_and_gives_the_same_bits_on_any_threads(string name)
    {
        (RandomVariable wait, RandomVariable customers, _) = Systems.Cycle(load: 0.5);
        (Estimator Plain, double Exact)[] problems =
        [
            (Mean(Simulate(Systems.TermsToPassOne)), E),
            (Mean(Systems.Queue(30, 0.8, 1).Wait), Systems.MeanWait(30, 0.8, 1)),
            (Ratio(wait, customers), 1),
        ];
        foreach ((Estimator plain, double exact) in problems)
        {
            Estimator estimator = Methods[name](plain);
            Estimate one = estimator.Run(10_000, seed: 1, threads: 1), many = estimator.Run(10_000, seed: 1, threads: 5);
            Expect.Unbiased(exact, one);
            Assert.Equal((one.Value, one.StandardError), (many.Value, many.StandardError));
        }
    }

    [Theory]
    [InlineData("antithetic")]
    [InlineData("through normals")]
    public void Mirroring_reaches_every_draw_of_every_stream(string name)
    {
        RandomVariable sum = Simulate(random =>
            Enumerable.Range(0, 3000).Sum(_ => random.Uniform() + random.Stream("other").Normal()));
        IReadOnlyList<double> values = Methods[name](Mean(sum)).Draw(20, seed: 1).Values;
        Assert.All(values.Chunk(2), pair => Assert.Equal(3000, pair[0] + pair[1], 1e-8));
        Assert.Distinct(values);
    }

    [Fact]
    public void A_Latin_hypercube_has_one_point_in_each_cell_of_the_first_draws_of_each_stream()
    {
        RandomVariable[] draws = Simulate(random =>
            (double[])[random.Uniform(), random.Stream("b").Uniform(), random.Uniform(), random.Stream("a").Uniform()]);
        Draws points = Mean(Sum(draws)).LatinHypercube(replicates: 2).Draw(200, seed: 1);
        Assert.All(draws, draw => Assert.Equal(Enumerable.Range(0, 100), points.Of(draw).Take(100).Select(u => (int)(100 * u)).Order()));
        Assert.Equal(
            ["draw 1 of \"a\"", "draw 1 of \"b\"", "draw 1 of \"main\"", "draw 2 of \"main\"", "the later draws"],
            draws[0].Inputs.Select(input => input.ToString()));
    }

    [Fact]
    public void Later_draws_are_uniform_and_uncorrelated_across_places_stretches_and_streams()
    {
        RandomVariable[] u = Simulate(random =>
        {
            double[] main = [.. Enumerable.Range(0, 1100).Select(_ => random.Uniform())];
            double[] other = [.. Enumerable.Range(0, 70).Select(_ => random.Stream("other").Uniform())];
            return (double[])[main[63], main[64], main[65], main[1023], main[1024], main[1088], other[64], other[65]];
        });
        RandomVariable[] products = [.. from i in Enumerable.Range(0, u.Length) from j in Enumerable.Range(0, i) select u[i] * u[j]];
        JointEstimate means = Means([.. u.Select(x => x * x), .. products]).Run(4000, seed: 1);
        Assert.All(means, (mean, k) => Expect.Unbiased(k < u.Length ? 1 / 3.0 : 0.25, mean));
    }

    [Fact]
    public void Each_law_is_its_quantile_at_the_uniform_that_a_common_simulation_sees()
    {
        RandomVariable die = Discrete([1, 2, 6], [0.5, 0.3, 0.2]), payoff = Max(LogNormal(0, 1) - 1, 0);
        Laws.Gamma gamma = new(2, 3);
        Laws.Poisson poisson = new(4);
        (Func<RandomStream, double> Draw, Func<double, double> Quantile)[] laws =
        [
            (random => random.Uniform(2, 5), u => 2 + 3 * u),
            (random => random.Normal(1, 2), u => Laws.Normal.InvCDF(1, 2, u)),
            (random => random.Exponential(4), u => -Log(1 - u) / 4),
            (random => random.Bernoulli(0.3) ? 1 : 0, u => u > 0.7 ? 1 : 0),
            (random => random.Next(1, 7), u => Ceiling(6 * u)),
            (random => random.Draw(die), u => u < 0.5 ? 1 : u < 0.8 ? 2 : 6),
            (random => random.Draw(payoff), u => Max(Exp(Laws.Normal.InvCDF(0, 1, u)) - 1, 0)),
            (random => random.Draw(Cauchy(0, 1)), u => Tan(PI * (u - 0.5))),
            (random => random.Draw(gamma), gamma.InverseCumulativeDistribution),
            (random => random.Draw(new Laws.Gamma(2, 3)), gamma.InverseCumulativeDistribution),
            (random => random.Draw(new Laws.LogNormal(1, 2)), u => Laws.LogNormal.InvCDF(1, 2, u)),
            (random => random.Draw(poisson), PoissonQuantile),
            (random => random.Draw(new Laws.Poisson(4)), PoissonQuantile),
        ];

        RandomVariable uniform = Simulate(random => random.Uniform());
        Draws draws = Mean(uniform).Draw(300, seed: 1);
        foreach ((Func<RandomStream, double> draw, Func<double, double> quantile) in laws)
        {
            double[] values = draws.Of(Simulate(draw, commonWith: uniform));
            Assert.All(draws.Values, (u, i) => Expect.Close(quantile(u), values[i], 1e-7, 1e-12));
        }

        double PoissonQuantile(double u) => Enumerable.Range(0, 50).First(k => poisson.CumulativeDistribution(k) >= u);
    }

    [Fact]
    public void A_tabled_law_keeps_its_place_among_the_other_draws_of_a_long_stream()
    {
        RandomVariable gamma = FromDistribution(new Laws.Gamma(2, 3));
        RandomVariable Total(Func<RandomStream, double> draw, RandomVariable? commonWith) => Simulate(random =>
            Enumerable.Range(0, 500).Sum(k => k * (draw(random) + random.Uniform() + draw(random) + draw(random.Stream("b")))),
            commonWith);
        RandomVariable drawn = Total(random => random.Draw(gamma), null);
        RandomVariable inverted = Total(random => gamma.Quantile(random.Uniform()), commonWith: drawn);
        Assert.All(Mean(drawn - inverted).Antithetic().Draw(4, seed: 1).Values, gap => Assert.Equal(0, gap, 1e-6));
    }

    [Theory]
    [InlineData(1e-300, -37.0470962993612)]
    [InlineData(1e-5, -4.264890793922825)]
    [InlineData(0.6, 0.2533471031357997)]
    [InlineData(0.975, 1.959963984540054)]
    public void The_quantile_of_a_single_normal_is_right_in_each_of_its_ranges(double p, double expected) =>
        Expect.Close(expected, Gaussian<NativeLanes>.Quantile(p), 1e-14);

    [Fact]
    public void Code_that_asks_for_a_generator_can_be_given_the_stream()
    {
        (RandomVariable gamma, RandomVariable fixedPoints) = Simulate(random =>
        {
            int[] cards = [.. Enumerable.Range(0, 8)];
            random.Shuffle(cards);
            return (Laws.Gamma.Sample(random, 2, 4), cards.Where((card, place) => card == place).Count());
        });
        JointEstimate means = Means(gamma, fixedPoints).With(e => e.Antithetic()).Run(10_000, seed: 1);
        Expect.Unbiased(0.5, means[0]);
        Expect.Unbiased(1, means[1]);
        Assert.Empty(means[0].Warnings);
    }

    [Fact]
    public void Several_outputs_cost_one_run_a_point()
    {
        long runs = 0;
        (RandomVariable x, RandomVariable tries) = Simulate(random =>
        {
            Interlocked.Increment(ref runs);
            return Systems.HalfNormal(random);
        });
        runs = 0;
        JointEstimate means = Means(tries, x, tries.IndependentCopy(), x * tries).Run(5000, seed: 1);
        Assert.Equal(2 * 5000, runs);
        Expect.Unbiased(Sqrt(2 * E / PI), means[0]);
        Expect.Unbiased(Sqrt(2 / PI), means[1]);
        Expect.Unbiased(2 * Sqrt(E) / PI, means[3]);
        Assert.InRange(means.Correlation(0, 2), -0.07, 0.07);
    }

    [Fact]
    public void An_output_serves_as_a_control_or_a_conditional_mean()
    {
        // The total has the variance 8, of which the count explains half.
        (RandomVariable total, RandomVariable count) = Systems.Claims(rate: 4);
        foreach (Estimator estimator in new[] { Mean(total).Control(count, 4), Mean(total).Conditional(count) })
        {
            Estimate estimate = estimator.Run(40_000, seed: 1);
            Expect.Unbiased(4, estimate);
            Expect.Close(2 / 200.0, estimate.StandardError, 0.04);
            Assert.Empty(estimate.Warnings);
        }

        Expect.Unbiased(4, Covariance(total, count).Run(20_000, seed: 1));
        Expect.Refused("goes into a simulation", () => Mean(total).IntegrateOut(total.Inputs[0]));
    }

    [Fact]
    public void A_tuple_may_mix_events_counts_and_numbers()
    {
        (RandomVariable heads, RandomVariable pips, RandomVariable u) =
            Simulate(random => (random.Bernoulli(0.3), random.Next(1, 7), random.Uniform()));
        (RandomVariable low, RandomVariable high) = Simulate(random =>
        {
            double x = random.Uniform();
            if (x < 0.5)
                return (x, 0);
            return (0, x);
        });
        double[] exact = [0.3, 3.5, 0.5, 0.125, 0.375];
        Assert.All(Means(heads, pips, u, low, high).Run(4000, seed: 1), (mean, k) => Expect.Unbiased(exact[k], mean));
    }

    [Fact]
    public void An_event_gets_the_exact_binomial_interval()
    {
        Estimate never = Mean(Systems.Gambler(0.1, 30)).Run(100, seed: 1);
        Expect.Warns(WarningKind.NoHits, never);
        Assert.Equal(0.036217, never.Upper, 1e-6);
    }

    [Fact]
    public void An_input_that_it_reads_can_be_stratified_or_drawn_from_a_proposal()
    {
        // With an exponential rate the count is geometric, and passes k with probability 2^-(k + 1).
        RandomVariable rate = Exponential();
        RandomVariable many = Systems.Claims(rate).Count > 19;
        Estimate estimate = Mean(many).Importance(rate, Exponential(0.1)).Stratified(rate, 20).Run(20_000, seed: 1);
        Expect.Unbiased(Pow(2, -20), estimate);
        Assert.InRange(estimate.StandardError / estimate.Value, 0, 0.3);
    }

    [Fact]
    public void Swapping_a_walks_two_probabilities_gives_every_win_the_same_weight()
    {
        RandomVariable wins = Systems.Gambler(0.3, 40);
        Estimator swapped = Mean(wins).Importance("main", Bernoulli(0.7));
        Assert.All(swapped.Draw(200, seed: 1).Values.Where(value => value != 0), value => Expect.Close(Pow(3 / 7.0, 39), value, 1e-12));
        Assert.Contains(1, swapped.Draw(200, seed: 1).Of(wins));
        foreach (Estimator estimator in new[] { swapped, swapped.Sobol(), swapped.Antithetic(), swapped.Auto() })
            Expect.Unbiased(Systems.GamblerWins(0.3, 40), estimator.Run(4000, seed: 1));
    }

    [Fact]
    public void Two_streams_with_proposals_find_a_rare_total_and_keep_their_controls()
    {
        (RandomVariable total, RandomVariable count) = Systems.Claims(rate: 4);
        Estimator tilted = Mean(total > 36).Importance("arrivals", Exponential(12)).Importance("sizes", Exponential(1 / 3.0));
        Estimate estimate = tilted.Run(20_000, seed: 1);
        Expect.Unbiased(Systems.ClaimsAbove(4, 36), estimate);
        Assert.InRange(estimate.StandardError / estimate.Value, 0, 0.1);

        Estimator mild = Mean(total).Control(count, 4).Importance("sizes", Exponential(0.9));
        Expect.Unbiased(4, mild.Run(20_000, seed: 1));
        Expect.Unbiased(4, mild.SelfNormalised().Run(20_000, seed: 1));
    }

    [Fact]
    public void A_proposal_can_end_a_loop_that_would_not_end_by_itself()
    {
        // The long-run wait of an M/M/1 queue passes x with probability load * exp(-(1 - load) x).
        RandomVariable everPasses = Simulate(random =>
        {
            for (double walk = 0; walk <= 30;)
                walk += random.Stream("services").Exponential(1) - random.Stream("arrivals").Exponential(0.5);
            return true;
        }, maxDraws: 100_000);
        Estimator swapped = Mean(everPasses).Importance("services", Exponential(0.5)).Importance("arrivals", Exponential(1));
        Estimate estimate = swapped.Run(4000, seed: 1);
        Expect.Unbiased(0.5 * Exp(-15.0), estimate);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void A_proposals_value_off_the_support_never_reaches_the_simulation()
    {
        RandomVariable root = Simulate(random => Sqrt(random.Uniform()) + Sqrt(random.Uniform()));
        Expect.Unbiased(4 / 3.0, Mean(root).Importance("main", Normal(0.5, 0.5)).Run(10_000, seed: 1));
    }

    [Fact]
    public void A_first_draw_can_have_a_proposal_of_its_own_even_one_that_rounds_to_1()
    {
        RandomVariable x = Simulate(random => random.Exponential());
        RandomVariable nearOne = FromQuantile(p => 1 - Pow(1 - p, 8), u => Pow(1 - u, -7 / 8.0) / 8);
        Estimator tail = Mean(x * (x > 12)).Importance(x.Inputs[0], nearOne);
        Assert.Contains(1, tail.Draw(4000, seed: 1).Of(x.Inputs[0]));
        Expect.Unbiased(13 * Exp(-12.0), tail.Run(4000, seed: 1));
    }

    [Fact]
    public void A_proposal_for_a_stream_is_refused_where_it_would_be_wrong()
    {
        RandomVariable total = Systems.Claims(4).Total, other = Systems.Claims(5).Total;
        RandomVariable wider = Exponential(0.9);
        Expect.Refused("\"arrivals\", \"sizes\", and \"size\" is not", () => Mean(total).Importance("size", wider));
        Expect.Refused("no simulation", () => Mean(Normal()).Importance("main", wider));
        Expect.Refused("same numbers", () => Difference(total, other).Importance("sizes", wider));
        Expect.Refused("same numbers", () => Mean(total).Importance("sizes", wider).Control(total.Inputs[1], 0.5));
        Expect.Refused("Defensive", () => Mean(total).Importance("sizes", wider).Defensive());
        Expect.Refused("of the same kind", () => Mean(total).Importance("sizes", Bernoulli(0.5)).Run(100, seed: 1));
        Expect.Refused("would lack such runs", () => Mean(total).Importance("sizes", Uniform(0, 20)).Run(100, seed: 1));
        Expect.Unbiased(-1, Difference(total, other, common: false).Importance("sizes", wider).Run(10_000, seed: 1));
    }

    [Fact]
    public void Named_streams_stay_in_step_whatever_else_a_system_draws()
    {
        RandomVariable lean = Simulate(random => Enumerable.Range(0, 2000).Sum(_ => random.Stream("sizes").Uniform()));
        RandomVariable Busy(RandomVariable? commonWith) => Simulate(random =>
        {
            double sum = 0;
            for (int k = 0; k < 2000; k++)
            {
                while (random.Stream("breakdowns").Bernoulli(0.3))
                    random.Normal();
                sum += random.Stream("sizes").Uniform();
            }

            // This gives the stream a varying length, and so fewer first draws than the other system has.
            while (random.Bernoulli(0.5))
                random.Stream("sizes").Uniform();
            return sum;
        }, commonWith);

        Estimator[] common = [Difference(lean, Busy(null)), Difference(Busy(null), lean), Mean(lean - Busy(lean))];
        Assert.All(common, estimator => Assert.All(estimator.Draw(20, seed: 1).Values, gap => Assert.Equal(0, gap)));

        Estimator[] apart = [Mean(lean - Busy(null)), Difference(lean, Busy(lean), common: false)];
        Assert.All(apart, estimator => Expect.Close(Sqrt(4000 / 12.0 / 400), estimator.Run(400, seed: 1).StandardError, 0.16));
    }

    [Fact]
    public void A_difference_of_queues_is_right_and_has_no_false_warning()
    {
        Estimate estimate = Difference(Systems.Queue(20, 0.8, 1).Wait, Systems.Queue(20, 0.8, 1.05).Wait).Run(5000, seed: 1);
        Expect.Unbiased(Systems.MeanWait(20, 0.8, 1) - Systems.MeanWait(20, 0.8, 1.05), estimate);
        Assert.InRange(estimate.StandardError, 0, 0.006);
        Assert.Empty(estimate.Warnings);
    }

    [Fact]
    public void Auto_fits_a_proposal_only_to_a_simulation_whose_draws_are_all_inputs()
    {
        RandomVariable sum = Simulate(random => Enumerable.Range(0, 4).Sum(_ => random.Normal()));
        Estimate rare = Mean(sum > 10).Auto().Run(10_000, seed: 1);
        Expect.Unbiased(Phi(-5.0), rare);
        Assert.InRange(rare.StandardError / rare.Value, 0, 0.02);

        // Looking far into the rate's tail would start a run of e^27 claims.
        Estimate openEnded = Mean(Systems.Claims(LogNormal(0, 0.7)).Count > 60).Auto().Run(4000, seed: 1);
        Expect.Warns(WarningKind.NoHits, openEnded);
    }

    [Fact]
    public void The_studies_take_it_as_any_other_model()
    {
        Estimator terms = Mean(Simulate(Systems.TermsToPassOne));
        Assert.InRange(terms.Repeat(400, 200, seed: 1).Coverage(E), 0.9, 0.99);
        Assert.Equal(terms.Run(1000, seed: 2).Value, terms.Draw(1000, seed: 2).Values.Average(), 1e-12);
        Estimate until = terms.RunUntil(halfWidth: 0.01, seed: 1);
        Expect.Unbiased(E, until);
        Assert.InRange(until.HalfWidth, 0, 0.01);
    }
}
