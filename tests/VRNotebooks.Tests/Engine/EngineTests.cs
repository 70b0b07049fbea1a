using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class EngineTests
{
    private readonly RandomVariable u = Uniform(), z = Normal();

    [Theory]
    [InlineData("sum on the left")]
    [InlineData("sum on the right")]
    [InlineData("path")]
    [InlineData("stored path")]
    public void A_loop_of_100000_steps_needs_neither_a_deep_stack_nor_a_buffer_a_step(string shape)
    {
        const int Steps = 100_000;
        RandomVariable total = 0, level = 0;
        List<RandomVariable> path = [];
        foreach (RandomVariable step in Uniforms(Steps))
        {
            path.Add(level = Abs(level * 0.5) + step);
            total = shape switch { "sum on the left" => total + step, "sum on the right" => step + total, _ => total + level * Uniform(0, 2) };
        }

        RandomVariable model = shape == "stored path" ? Sum(path) : total;
        Assert.InRange(Mean(model).Recipe.Compiled.Routine.Buffers, 1, 8);

        // The mean level after k steps is 1 - 2^-k.
        Expect.Unbiased(shape.StartsWith("sum", StringComparison.Ordinal) ? Steps / 2.0 : Steps - 1, Mean(model).Run(200, seed: 1));
        Assert.InRange(model.ToString().Length, 1, 2000);
    }

    [Fact]
    public void Equal_subformulas_are_computed_once_and_scalings_take_no_step()
    {
        Routine routine = Mean(Exp(2 * u + 1) * (3 * Exp(2 * u + 1))).Recipe.Compiled.Routine;
        Assert.Equal([Operation.Coordinate, Operation.Exp, Operation.Multiply], routine.Steps.Select(step => step.Operation));
    }

    [Fact]
    public void Every_design_gives_the_same_bits_on_any_number_of_threads() => Assert.All(SeedFormatTests.Designs.Values, estimator =>
    {
        Estimate one = estimator.Run(SeedFormatTests.Size, seed: 5, threads: 1);
        Assert.All([2, 3, 16], threads => Assert.Equal(one, estimator.Run(SeedFormatTests.Size, seed: 5, threads)));
    });

    [Fact]
    public void The_order_in_which_inputs_were_made_does_not_change_the_result()
    {
        RandomVariable laterZ = Normal(), laterU = Uniform();
        Assert.Equal(Mean(Exp(u * z)).Run(1000, seed: 1), Mean(Exp(laterU * laterZ)).Run(1000, seed: 1));
    }

    [Fact]
    public void A_fresh_seed_is_reported_and_gives_the_run_again()
    {
        Estimate[] runs = [.. Enumerable.Range(0, 3).Select(_ => Mean(z).Run(100))];
        Assert.True(runs.DistinctBy(run => run.Seed).Count() > 1);
        Assert.Equal(runs[0], Mean(z).Run(100, runs[0].Seed));
    }

    [Fact]
    public void A_delegate_is_called_once_for_each_evaluation()
    {
        long calls = 0;
        Estimate estimate = Mean(u.Map(x => x + 0 * Interlocked.Increment(ref calls))).Antithetic().Control(u * u, 1.0 / 3).Run(20_001, seed: 1);
        Assert.Equal((20_002, 21_002), (estimate.Evaluations, calls));
        Assert.Equal(calls, estimate.Cost);
    }

    [Fact]
    public void A_delegates_own_exception_comes_through_unwrapped() =>
        Assert.Throws<TimeoutException>(() => Mean(u.Map(x => x > 0.9999 ? throw new TimeoutException() : x)).Run(1_000_000, seed: 1));

    [Fact]
    public void A_NaN_is_an_error_that_names_the_inputs_where_it_arose()
    {
        string Message(int threads) => Assert.Throws<NotFiniteNumberException>(() => Mean(Log(z + 4) + u).Run(1_000_000, seed: 1, threads)).Message;
        Assert.Matches(@"NaN where Normal\(0, 1\) = -4\.\d+, Uniform\(0, 1\) = 0\.\d+", Message(1));
        Assert.Equal(Message(1), Message(4));
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    [InlineData(1e307)]
    public void Extreme_values_keep_their_standard_error(double scale)
    {
        foreach (Func<RandomVariable, Estimator> method in new Func<RandomVariable, Estimator>[] { Mean, y => Mean(y).Stratified(u, 10), y => Mean(y).Sobol(), y => Mean(y).Control(u, 0.5).FitByRegression() })
        {
            Estimate unit = method(Exp(u)).Run(10_000, seed: 1), scaled = method(scale * Exp(u)).Run(10_000, seed: 1);
            Expect.Close(unit.Value, scaled.Value / scale, 1e-12);
            Expect.Close(unit.StandardError, scaled.StandardError / scale, 1e-8);
            Expect.Close(unit.DegreesOfFreedom, scaled.DegreesOfFreedom, 1e-8);
        }
    }

    [Fact]
    public void A_run_can_be_cancelled()
    {
        using CancellationTokenSource source = new();
        RandomVariable cancelling = u.Map(x =>
        {
            source.Cancel();
            return x;
        });
        Assert.Throws<OperationCanceledException>(() => Mean(cancelling).Run(1_000_000_000_000, cancellation: source.Token));
    }

    [Fact]
    public void Draws_are_the_ones_that_the_run_averages()
    {
        Estimator estimator = Mean(z > 2).Importance(z, Normal(2, 1)).Antithetic();
        Draws draws = estimator.Draw(1500, seed: 3);
        double[] x = draws.Of(z);
        Expect.Close(estimator.Run(1500, seed: 3).Value, draws.Values.Average(), 1e-13);
        Assert.All(x.Chunk(2), pair => Expect.Close(4, pair.Sum(), 1e-14));
        Assert.All(x.Zip(draws.Weights), pair => Expect.Close(Exp(2 - 2 * pair.First), pair.Second, 1e-14));
    }
}
