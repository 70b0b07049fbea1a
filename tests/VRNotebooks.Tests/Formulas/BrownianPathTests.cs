using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class BrownianPathTests
{
    public static TheoryData<PathConstruction> Constructions => [.. Enum.GetValues<PathConstruction>()];

    [Theory]
    [MemberData(nameof(Constructions))]
    public void The_covariance_is_the_earlier_time(PathConstruction construction)
    {
        double[][] grids =
        [
            [3], [0, 1e-9, 0.3, 0.31, 7], [1e-200, 2e-200, 5e-200],
            [.. Enumerable.Range(1, 13).Select(k => k / 4.0)],
            [.. Enumerable.Range(1, 100).Select(k => Pow(k, 3))],
        ];
        foreach (double[] t in grids)
        {
            double[][] loadings = Loadings(BrownianPath(t, construction));
            for (int i = 0; i < t.Length; i++)
            {
                for (int j = 0; j <= i; j++)
                    Expect.Close(t[j], loadings[i].Dot(loadings[j]), relative: 1e-11, absolute: 1e-14 * t[^1]);
            }
        }
    }

    [Fact]
    public void The_bridge_sets_the_end_and_then_halves_the_gaps()
    {
        RandomVariable[] w = BrownianPath(8, horizon: 0.7, PathConstruction.Bridge);
        RandomVariable[] z = PathInputs(w);
        Assert.Equal([4, 2, 5, 1, 6, 3, 7, 0], w.Select(x => Array.IndexOf(z, x.Inputs[^1])));
    }

    /// <summary>The eigenvalues of min(i, j) are 1 / (4 sin²((2k - 1) π / (4n + 2))).</summary>
    [Theory]
    [InlineData(7, 7)]
    [InlineData(64, 64)]
    [InlineData(256, 8)]
    public void The_principal_inputs_carry_the_eigenvalues(int steps, int compared)
    {
        double[][] loadings = Loadings(BrownianPath(steps, horizon: steps, PathConstruction.Principal));
        for (int k = 0; k < compared; k++)
        {
            // Straight pieces of length h miss (ωh)² / 12 of a wave's eigenvalue.
            double tolerance = steps <= 64 ? 1e-10 : Pow((k + 0.5) * PI / 64, 2) / 12;
            double eigenvalue = 1 / (4 * Pow(Sin((2 * k + 1) * PI / (4 * steps + 2)), 2));
            Expect.Close(eigenvalue, loadings.Sum(row => row[k] * row[k]), tolerance);
        }

        Assert.All(loadings, row => Assert.True(row[0] > 0));
    }

    [Theory]
    [MemberData(nameof(Constructions))]
    public void The_important_inputs_come_first_whatever_the_payoff(PathConstruction construction)
    {
        RandomVariable[] w = BrownianPath(10, 1, construction), other = BrownianPath(10, 1, construction);
        RandomVariable[] z = PathInputs(w), y = PathInputs(other);
        RandomVariable u = Uniform(), v = Uniform();
        Assert.Equal(z, Max(w.Reverse()).Inputs);
        Assert.Equal(z, (w[2] * Sum(w)).Inputs);
        Assert.Equal([z[0], y[0], u, z[1], y[1], v, z[2]], (Sum(w) + Sum(other) + u * v).Inputs.Take(7));
        Assert.Equal([v, z[5], z[0], u], Mean(Sum(w) + u * v).Sobol(first: [v, z[5]]).Recipe.Integrand.Inputs.Take(4));
        Assert.Equal(Mean(Max(w)).Sobol().Run(64, seed: 1), Mean(Max(w).IndependentCopy()).Sobol().Run(64, seed: 1));
    }

    [Fact]
    public void Principal_components_make_Sobol_points_better_on_an_Asian_call()
    {
        Assert.True(TrueError(PathConstruction.Increments) > Sqrt(8.0) * TrueError(PathConstruction.Principal));

        static double TrueError(PathConstruction construction) => Mean(PathModels.GeometricAsian(64, construction))
            .Sobol(2).Repeat(20, 2048, seed: 1).RootMeanSquareError(PathModels.GeometricAsianPrice(64));
    }

    [Fact]
    public void An_input_can_be_named_for_strata_and_a_proposal()
    {
        RandomVariable[] w = BrownianPath(12, horizon: 4, PathConstruction.Bridge);
        RandomVariable end = PathInputs(w)[0];
        Estimator tail = Mean((w[^1] > 8) * w[5]).Importance(end, Normal(4, 1)).Stratified(end, 20);
        Expect.Unbiased(Normal().Density(4), tail.Run(10_000, seed: 1));
    }

    [Fact]
    public void Bad_times_are_refused()
    {
        Expect.Refused("steps must be between 1", () => BrownianPath(0));
        Expect.Refused("horizon must be positive", () => BrownianPath(4, -1));
        Expect.Refused("number of times", () => BrownianPath([]));
        Expect.Refused("starts at time 0", () => BrownianPath([-1, 1]));
        Expect.Refused("0.5 follows 0.5", () => BrownianPath([0.5, 0.5]));
        Expect.Refused("finite", () => BrownianPath([1, double.NaN]));
        Expect.Refused("Increments, Bridge or Principal", () => BrownianPath(4, 1, (PathConstruction)3));
    }

    /// <summary>For each time, the path's value when one input is 1 and the others are 0.</summary>
    private static double[][] Loadings(RandomVariable[] path)
    {
        Dictionary<RandomVariable, int> places = Formula.Places(PathInputs(path));
        Routine routine = Compiler.Compile(Formula.Substitute(path, input => RandomVariable.Coordinate(places[input])));
        double[][] identity = [.. places.Values.Select(i => places.Values.Select(j => i == j ? 1.0 : 0).ToArray())];
        return Engine.Collect(routine, new RecordedDesign(identity), default);
    }
}
