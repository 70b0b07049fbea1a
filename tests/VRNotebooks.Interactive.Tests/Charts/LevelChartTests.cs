using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Interactive.Tests;

public class LevelChartTests
{
    private static readonly RandomVariable U = Uniform();

    /// <summary>The correction of level l is -U / 2^l.</summary>
    private static Estimate Run => Multilevel(l => (U + U / Pow(2, l), l == 0 ? 0 : U + 2 * U / Pow(2, l)), l => Pow(4, l))
        .RunUntil(0.02, seed: 1);

    [Fact]
    public void The_chart_shows_the_means_in_halvings_and_names_the_rates()
    {
        var chart = new Drawn(Charts.Levels(Run));
        Assert.All(chart.Points("correction").Skip(1), point => Assert.Equal(-1 - point.X, point.Y, 0.25));
        Assert.Equal(
            ["Mean: α = 1", "Variance: β = 2", "Cost: γ = 2", "Samples taken"],
            chart.Layout["annotations"]!.AsArray().Select(caption => (string)caption!["text"]!));
        Assert.Throws<ArgumentException>(() => Charts.Levels(new Estimate(1, 0.1, 100)));
    }

    [Fact]
    public void The_estimate_is_shown_with_its_bias_and_its_levels()
    {
        string html = ResultHtml.Of(Run);
        Assert.Contains("remaining bias up to", html, StringComparison.Ordinal);
        Assert.Contains("Share of cost", html, StringComparison.Ordinal);
    }
}
