using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Simulations that are written wrongly.</summary>
public class SimulateTrapTests
{
    private static readonly Random Shared = new(1);

    [Fact]
    public void A_loop_that_never_ends_is_stopped()
    {
        RandomVariable endless = Simulate(Endless, maxDraws: 50_000);
        Assert.Contains("50,000 numbers without ending", Fails<InvalidOperationException>(endless), StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_can_be_cancelled_in_its_middle()
    {
        using CancellationTokenSource source = new();
        bool isRehearsed = false;
        RandomVariable endless = Simulate(random =>
        {
            if (isRehearsed)
                source.Cancel();
            return Endless(random);
        }, maxDraws: 1_000_000_000_000);
        isRehearsed = true;
        Assert.ThrowsAny<OperationCanceledException>(() => Mean(endless).Run(2, seed: 1, cancellation: source.Token));
    }

    [Fact]
    public void An_exception_comes_out_as_it_was_thrown_and_the_same_on_any_threads()
    {
        Estimator faulty = Mean(Simulate(random => random.Uniform() is > 0.999 and var u ? throw new FormatException($"{u}") : 1.0));
        Assert.Equal(
            Assert.Throws<FormatException>(() => faulty.Run(50_000, seed: 1, threads: 1)).Message,
            Assert.Throws<FormatException>(() => faulty.Run(50_000, seed: 1, threads: 7)).Message);
    }

    [Fact]
    public void A_NaN_is_laid_at_the_simulation_unless_it_is_guarded_or_unused()
    {
        (RandomVariable count, RandomVariable average) = Simulate(random =>
        {
            int customers = random.Next(3);
            return (customers, 2.0 * customers / customers);
        });
        Assert.Contains("simulation returned NaN", Fails<NotFiniteNumberException>(average), StringComparison.Ordinal);
        Expect.Unbiased(1, Mean(count).Run(1000, seed: 1));
        Expect.Unbiased(4 / 3.0, Mean(If(count > 0, average, 0)).Run(1000, seed: 1));
    }

    [Fact]
    public void A_stream_that_is_kept_refuses_to_draw()
    {
        RandomStream? first = null, last = null;
        Mean(Simulate(random => (last = random.Stream("a")).Uniform())).Run(100, seed: 1);
        Assert.Throws<InvalidOperationException>(() => last!.Uniform());
        Assert.Throws<InvalidOperationException>(() => last!.Next(6));
        Assert.Throws<InvalidOperationException>(() => last!.Stream("a"));

        RandomVariable keeps = Simulate(random => (first ??= random).Normal());
        Assert.Contains("after its run had ended", Fails<InvalidOperationException>(keeps), StringComparison.Ordinal);
    }

    [Fact]
    public void A_generator_or_state_of_its_own_is_warned_of()
    {
        Random captured = new(1);
        MathNet.Numerics.Distributions.Normal law = new();
        double wait = 0;
        RandomVariable[] faulty =
        [
            Simulate(random => random.Uniform() + captured.NextDouble()),
            Simulate(random => random.Uniform() + Shared.NextDouble()),
            Simulate(random => random.Uniform() + Random.Shared.NextDouble()),
            Simulate(random => random.Uniform() + new Random(42).NextDouble()),
            Simulate(random => random.Uniform() + law.Sample()),
            Simulate(random => wait = Max(0, wait + random.Exponential(1.1) - random.Exponential(1))),
            Simulate(random => (random.Uniform(), wait += 1)).Item1,
        ];
        Assert.All(faulty, y => Assert.StartsWith("A simulation keeps state", Mean(y).Run(1000, seed: 1, threads: 1).Warnings[0].Message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_stream_that_is_handed_on_within_a_run_is_not() =>
        Assert.Empty(Mean(Simulate(random => new Server(random).Serve())).Run(1000, seed: 1).Warnings);

    [Fact]
    public void A_loop_counter_that_every_simulation_shares_is_warned_of()
    {
        List<RandomVariable> systems = [];
        for (int rate = 1; rate < 4; rate++)
            systems.Add(Simulate(random => random.Exponential(rate)));
        Estimate estimate = Difference(systems[0], systems[1]).Run(100, seed: 1);
        Assert.Contains("every Simulate made in a loop", estimate.Warnings[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_variable_that_is_changed_between_runs_is_read_afresh()
    {
        double shift = 0;
        Estimator second = Mean(Simulate(random => (1, shift + random.Uniform())).Item2);
        double before = second.Run(100, seed: 1).Value;
        shift = 5;
        Assert.Equal(before + 5, second.Run(100, seed: 1).Value, 1e-12);
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        RandomVariable u = Simulate(random => random.Uniform());
        Expect.Refused("rate", () => Mean(Simulate(random => random.Exponential(-1))).Run(10, seed: 1));
        Expect.Refused("sd", () => Mean(Simulate(random => random.Normal(0, double.NaN))).Run(10, seed: 1));
        Expect.Refused("write 0.3", () => Mean(Simulate(random => random.Bernoulli(30))).Run(10, seed: 1));
        Expect.Refused("a at most b", () => Mean(Simulate(random => random.Uniform(2, 1))).Run(10, seed: 1));
        Expect.Refused("random.Draw(law)", () => Mean(Simulate(random => random.ValueOf(Normal()))).Run(10, seed: 1));
        Expect.Refused("holds 0", () => Simulate(random => random.Uniform(), commonWith: Normal()));
        Expect.Refused("holds 2", () => Simulate(random => random.Uniform(), commonWith: u + u.IndependentCopy()));
        Expect.Refused("maxDraws", () => Simulate(random => random.Uniform(), maxDraws: 0));
        Expect.Refused("number of values", () => Simulate(_ => Array.Empty<double>()));

        RandomVariable ragged = Simulate(random => new int[random.Next(1, 4)])[0];
        Assert.Contains("return a fixed number", Fails<InvalidOperationException>(ragged), StringComparison.Ordinal);
    }

    private static double Endless(RandomStream random)
    {
        double walk = 1;
        while (walk > 0)
            walk += random.Uniform() + random.Stream("other").Uniform();
        return walk;
    }

    private static string Fails<TError>(RandomVariable y) where TError : Exception =>
        Assert.Throws<TError>(() => Mean(y).Run(1000, seed: 1)).Message;

    private sealed class Server(Random generator)
    {
        public double Serve() => generator.NextDouble();
    }
}
