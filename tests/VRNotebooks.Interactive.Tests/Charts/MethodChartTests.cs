using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Interactive.Tests;

public class MethodChartTests
{
    private static readonly RandomVariable U = Uniform(), V = Uniform(), Z = Normal();

    [Fact]
    public void Antithetic_pairs_are_mirror_images_on_the_graph()
    {
        var chart = new Drawn(Charts.AntitheticPairs(Exp(Z), pairs: 5, seed: 1));

        Assert.Equal(chart.Points("draw").Select(point => -point.X), chart.Points("its mirror").Select(point => point.X));
        Assert.All(chart.Points("draw").Zip(chart.Points("average")), pair => Assert.Equal(Cosh(pair.First.X), pair.Second.Y, 1e-3));
        Assert.All(chart.Points("average"), point => Assert.Equal(0, point.X));
        Assert.InRange(chart.Points("draw").Count(point => point.X < 0), 2, 3);
    }

    [Fact]
    public void A_linear_model_and_its_mirror_have_correlation_minus_one()
    {
        var chart = new Drawn(Charts.AntitheticScatter(U + V, 200, seed: 1));

        Assert.All(chart.Points("pairs, correlation -1"), point => Assert.Equal(2, point.X + point.Y, 2e-4));
    }

    [Fact]
    public void The_control_charts_find_the_best_coefficient_and_the_variance_that_is_left()
    {
        var (c, variance) = new Drawn(Charts.ControlVariance(Exp(U), U, 100_000, seed: 1)).Points("least")[0];
        var line = new Drawn(Charts.ControlScatter(Exp(U), U, 100_000, seed: 1)).Points("fitted line");

        Assert.Equal(18 - 6 * E, c, 0.005);
        Assert.Equal(0.00394022, variance, 1e-4);
        Assert.Equal(c, (line[1].Y - line[0].Y) / (line[1].X - line[0].X), 1e-3);
    }

    [Fact]
    public void An_indicator_is_drawn_at_the_same_points_as_its_conditional_mean()
    {
        var chart = new Drawn(Charts.ConditionalMean(V < U * U, U * U, given: U, 100, seed: 1));

        Assert.Equal([0, 1], chart.Points("model").Select(point => point.Y).Distinct().Order());
        Assert.Equal(chart.Points("model").Select(point => point.X), chart.Points("conditional").Select(point => point.X));
        Assert.All(chart.Points("conditional"), point => Assert.Equal(point.X * point.X, point.Y, 1e-4));
    }

    [Fact]
    public void Common_numbers_cancel_in_a_difference_and_along_a_curve()
    {
        var captions = new Drawn(Charts.Difference(Z + 1, Z, 100_000, seed: 1)).Layout["annotations"]!.AsArray();
        var curves = new Drawn(Charts.CommonNumbers([0, 1, 2], shift => Mean(Z + shift), 100, seed: 1));

        Assert.Equal(["independent numbers: standard deviation 1.4", "common numbers: standard deviation 0"], captions.Select(caption => (string)caption!["text"]!));
        Assert.Single(curves.Points("common").DistinctBy(point => Round(point.Y - point.X, 2)));
        Assert.Equal(3, curves.Points("independent").DistinctBy(point => Round(point.Y - point.X, 4)).Count());
    }

    [Fact]
    public void A_difference_too_narrow_to_see_is_magnified_on_an_axis_of_its_own()
    {
        var narrow = new Drawn(Charts.Difference(1.01 * Z, Z, 1000, seed: 1));

        Assert.Equal("x", (string?)narrow.Layout["xaxis2"]!["matches"]);
        Assert.Null(narrow.Layout["xaxis3"]!["matches"]);
        Assert.Null(new Drawn(Charts.Difference(2 * Z, Z, 1000, seed: 1)).Layout["xaxis3"]);
    }

    [Fact]
    public void A_curve_is_added_to_a_chart_that_is_otherwise_as_it_was()
    {
        var darts = Charts.HitOrMiss(V < U * U, U, V, 50, seed: 1);
        var (after, before) = (new Drawn(darts.WithCurve("edge", 0, 1, x => x * x)), new Drawn(darts));

        Assert.All(after.Points("edge"), point => Assert.Equal(point.X * point.X, point.Y, 1e-4));
        Assert.Equal((1, 1), after.Points("edge")[^1]);
        Assert.Equal(before.Points("hit"), after.Points("hit"));
        Assert.Equal(before.Layout.ToJsonString(), after.Layout.ToJsonString());
    }

    [Fact]
    public void Hits_lie_inside_the_region_and_misses_outside()
    {
        var chart = new Drawn(Charts.HitOrMiss(U < V, U, V, 300, seed: 1));

        Assert.All(chart.Points("hit"), point => Assert.True(point.X <= point.Y));
        Assert.All(chart.Points("miss"), point => Assert.True(point.X >= point.Y));
        Assert.Equal($"{300 - chart.Points("miss").Length} hits in 300 points", chart.Title);
        Assert.Equal($"hit ({chart.Points("hit").Length})", chart.Name("hit"));
    }

    [Fact]
    public void Strata_are_drawn_in_the_units_of_the_input_with_their_draws()
    {
        Estimate run = Mean(Z).Stratified(Z, [0.25, 0.5, 0.25]).Run(100, seed: 1, cancellation: TestContext.Current.CancellationToken);
        var chart = new Drawn(Charts.Strata(Z, run));

        Assert.Equal([-0.67449, 0.67449], chart.Layout["shapes"]!.AsArray().Select(shape => (double)shape!["x0"]!));
        Assert.Equal([25, 50, 25], chart.Points("draws").Select(point => point.Y));
    }

    [Fact]
    public void A_point_set_is_one_replicate_with_a_point_in_each_row_and_column()
    {
        var chart = new Drawn(Charts.PointSets(U, V, 8, seed: 1, ("Latin", Mean(U * V).LatinHypercube())));

        var points = Drawn.Points(chart.Traces[1]);
        Assert.Equal(Enumerable.Range(0, 8), points.Select(point => (int)(8 * point.X)).Order());
        Assert.Equal(Enumerable.Range(0, 8), points.Select(point => (int)(8 * point.Y)).Order());
    }

    [Fact]
    public void A_net_leaves_no_cell_empty_and_a_design_on_half_the_square_leaves_half()
    {
        Estimator net = Mean(U * V).Sobol();
        var chart = new Drawn(Charts.PointSets(U, V, 64, seed: 1, ("net", net), ("half", net.Importance(U, Uniform(0, 0.5)))));

        Assert.Equal(["net: 0 empty", "half: 32 empty"], chart.Layout["annotations"]!.AsArray().Select(caption => (string)caption!["text"]!));
    }

    [Fact]
    public void The_ideal_proposal_for_an_exponential_tilt_is_a_shifted_normal()
    {
        var chart = new Drawn(Charts.Proposals(Exp(2 * Z), -4, 8, ("shifted", Normal(2, 1))));

        Assert.All(chart.Points("|model|"), point => Assert.Equal(Exp(-Pow(point.X - 2, 2) / 2) / Sqrt(2 * PI), point.Y, 1e-4));
        Assert.All(chart.Points("|model|").Zip(chart.Points("shifted")), pair => Assert.Equal(pair.First.Y, pair.Second.Y, 1e-4));
    }

    [Fact]
    public void Equal_weights_follow_the_diagonal_while_a_rare_event_rests_on_its_hits()
    {
        Estimator tenth = Mean(U < 0.1).Stratified(U, 10);
        var weights = new Drawn(Charts.WeightShare(1000, seed: 1, ("tenth", tenth)));
        var terms = new Drawn(Charts.TermShare(1000, seed: 1, ("tenth", tenth)));

        Assert.Equal(weights.Points("all equal"), weights.Points("tenth (1,000 effective draws)"));
        Assert.All(terms.Points("tenth (100 effective draws)"), point => Assert.Equal(Min(100, point.X), point.Y));
    }

    [Fact]
    public void What_cannot_be_drawn_is_refused_with_the_reason()
    {
        Refused("this model has 2", () => Charts.AntitheticPairs(U * V, 5, seed: 1));
        Refused("one value in every draw", () => Charts.ControlScatter(U, U > 2, 100, seed: 1));
        Refused("this estimate lists 0", () => Charts.Strata(U, new Estimate(1, 1, 1)));
        Refused("Choose a range", () => Charts.Proposals(Z > 5, -1, 1));
        Refused("from 2 to 1,000,000", () => Charts.HitOrMiss(U < V, U, V, 1_000_001, seed: 1));
        Refused("methods is empty", () => Charts.WeightShare(100, seed: 1));
        Refused("from < to", () => Charts.Curves(1, 0, ("x", x => x)));
        Refused("has 1 values for 2", () => Charts.Lines([1, 2], ("short", [1])));
        Refused("values[1] is NaN", () => Charts.Histogram([1, double.NaN]));
        Refused("Give 2 rows", () => Charts.Gains(["a", "b"], ["m"], [[1]]));

        static void Refused(string reason, Func<object> draw) => Assert.Contains(reason, Assert.ThrowsAny<ArgumentException>(draw).Message, StringComparison.Ordinal);
    }
}
