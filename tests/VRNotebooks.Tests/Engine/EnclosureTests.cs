using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class EnclosureTests
{
    private static readonly RandomVariable U = Uniform(), V = Uniform();

    [Fact]
    public void Every_value_lies_within_the_bounds()
    {
        RandomVariable[] models =
        [
            Exp(2 * U * V) - 3 * U, Abs(U - 0.3) / (1 + V), If(U < V, Log(U), Sqrt(V)), Floor(5 * U) * Cos(9 * V),
            Max(NormalQuantile(U), V) - Min(U, 0.5), (U < 0.5) & !(V > 0.2) | (U > 0.9), U.Map(Math.Tan),
            Cosh(3 * U - 1), Pow(U - 0.5, 20), Pow(U - 0.5, -21), Pow(U, V), Tan(3 * U), Acos(U - V), Round(3 * U),
            NamedLaws.Make("Beta 2 5"), NamedLaws.Make("Poisson 20"), NamedLaws.Make("StudentT 0 1 3").Law!.FromNormal(9 * U - 4),
        ];
        Assert.All(models, model =>
        {
            Enclosure bounds = Enclosure.Of(RoutineOf(model), output: 0, _ => new(0, 1));
            Assert.All(Mean(model).Draw(1000, seed: 1).Values, value => Assert.InRange(value, bounds.Low, bounds.High));
        });
    }

    [Theory]
    [InlineData(0.1, 0.15, true)]
    [InlineData(0.21, 0.25, false)]
    public void A_branch_is_ruled_out_where_its_comparison_is_decided(double from, double to, bool mayBranch)
    {
        Enclosure box = Enclosure.Of(RoutineOf(U + V < 0.2), output: 0, axis => axis == 0 ? new(from, to) : new(0, 1));
        Assert.Equal(mayBranch, box.MayBranch);
    }

    [Fact]
    public void A_jump_is_found_with_its_place_and_size()
    {
        var jumps = Jumps.Along(RoutineOf(If(U < 0.37, U, U - 2)), output: 0, coordinate: 0, resolution: 1e-9);
        (double place, double rise) = Assert.Single(jumps);
        Expect.Close(0.37, place, 1e-8);
        Expect.Close(-2, rise, 1e-8);
    }

    [Fact]
    public void So_is_one_behind_a_table_and_a_monotone_function()
    {
        // Beta(2, 1) is the root of a uniform.
        RandomVariable model = Tanh(Pow(NamedLaws.Make("Beta 2 1"), 1.5)) < Math.Tanh(0.125);
        (double place, _) = Assert.Single(Jumps.Along(RoutineOf(model), output: 0, coordinate: 0, resolution: 1e-9));
        Expect.Close(1 / 16.0, place, 0, 1e-8);
    }

    private static Routine RoutineOf(RandomVariable model) => Mean(model).Recipe.Compiled.Routine;
}
