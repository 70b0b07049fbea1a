using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Counts written as 1e6.</summary>
public class CountTests
{
    private static readonly RandomVariable U = Uniform();
    private static readonly Estimator Plain = Mean(Exp(U));

    [Fact]
    public void A_count_in_scientific_notation_is_the_same_count()
    {
        Estimate expected = Plain.Run(1000, seed: 1);
        Assert.Equal(expected, Plain.Run(1e3, seed: 1));
        Assert.Equal(expected, Plain.Run(seed: 1, n: 1e3));
        Assert.Equal(expected, Plain.Time(1e3, seed: 1).Estimate);
        Assert.Equal(expected, Plain.Trace(10, 1e3, seed: 1).Estimates[^1]);
        Assert.Equal(expected, Compare(1e3, seed: 1, exact: null, Plain).Rows[0].Estimate);
        Assert.Equal(expected, Compare(1e3, seed: 1, exact: null, ("plain", Plain)).Rows[0].Estimate);
        Assert.Equal(expected, Sweep([1], _ => Plain, 1e3, seed: 1).Estimates[0]);
        Assert.Equal(1000, Means(U, U * U).Run(1e3, seed: 1)[1].Evaluations);
        Assert.Equal(1000, Plain.Draw(1e3, seed: 1).Count);
        Assert.Equal(1000, Plain.Repeat(1e1, 1e3, seed: 1).Estimates[9].Evaluations);
        Assert.Equal(1000, Plain.RunUntil(1e-9, seed: 1, maxEvaluations: 1e3).Evaluations);
        Assert.Equal(100, Plain.Control(U, 0.5).FitOnPilot(1e2).Run(1000, seed: 1).PilotEvaluations);
        Assert.Equal(1000, Tune(c => Plain.Control(U, 0.5, c), 1, 2, n: 1e3, seed: 1).Trials.Estimates[0].Evaluations);
        Assert.Equal(0.45, Riemann(x => x, 0, 1, 1e1), 12);
        Assert.Equal(0.5, Trapezoid(x => x, 0, 1, panels: 1e1), 12);
        Assert.Equal([25, 75], OptimalAllocation([0.5, 0.5], [1, 3], 1e2));
        Assert.Equal(110_000, Plain.Run(1.1 * 1e5, seed: 1).Evaluations);
    }

    [Theory]
    [InlineData(1000.5, "whole number")]
    [InlineData(1e-6, "whole number")]
    [InlineData(double.NaN, "at most")]
    [InlineData(1e30, "at most")]
    [InlineData(-1e3, "at least 2")]
    public void What_is_no_count_is_refused(double n, string cause) => Expect.Refused(cause, () => Plain.Run(n));

    /// <summary>Each <c>var</c> compiles only while its method has one signature to take its type from.</summary>
    [Fact]
    public void A_method_group_still_has_a_type_of_its_own()
    {
        var time = Plain.Time;
        var rule = Trapezoid;
        var sweep = Sweep;
        Assert.Equal(time(100, 1).Estimate, sweep([1], _ => Plain, 100, 1).Estimates[0]);
        Assert.Equal(0.5, rule(x => x, 0, 1, 10), 12);
    }
}
