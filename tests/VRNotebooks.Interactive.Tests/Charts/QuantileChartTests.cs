using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Interactive.Tests;

public class QuantileChartTests
{
    [Theory]
    [InlineData(0.99)]
    [InlineData(0.05)]
    public void The_curve_leaves_the_band_at_the_ends_of_the_interval(double p)
    {
        const int N = 5000;
        var chart = new Drawn(Charts.QuantileInterval(Normal(), p, N, seed: 1));
        double[] band = [.. chart.Points(p < 0.5 ? "0.05 ±" : "0.01 ±").Select(point => point.Y)];
        (double X, double Y)[] ends = chart.Points("95% interval")[..2];
        (double X, double Y)[] curve = chart.Points("draws");

        double[] shares = [.. ends.Select(end => curve.Where(point => Math.Abs(point.X - end.X) < 1e-4).Average(point => point.Y)).Order()];
        Assert.Equal(band.Min(), shares[0], 1.0 / N);
        Assert.Equal(band.Max(), shares[1], 1.0 / N);
    }
}
