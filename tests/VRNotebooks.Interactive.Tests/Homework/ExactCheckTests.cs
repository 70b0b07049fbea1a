using MathNet.Numerics.Statistics;
using static System.Math;
using static VRNotebooks.Interactive.Tests.Homework.GraderSlots;

namespace VRNotebooks.Interactive.Tests.Homework;

/// <summary>The edges of the checks of examples, designs and differences. Students' mistakes are in <c>Exercises/</c>.</summary>
[Collection(Collection)]
public class ExactCheckTests
{
    [Theory]
    [InlineData(3.14159, "pass")]
    [InlineData(3.1416, "pass")]
    [InlineData(3.142, "fail")]
    [InlineData(double.NaN, "fail")]
    [InlineData(double.PositiveInfinity, "fail")]
    public void An_example_is_judged_to_four_digits(double answer, string word) =>
        Assert.Equal(word, Reported(() => Check.Example("the circle", () => answer, PI, "")).Word);

    [Fact]
    public void An_example_shows_both_results_and_the_listed_cause() => Assert.Equal(
        ("fail", "For two steps, you give (1, 3), and it should be (1, 2). Too far."),
        Reported(() => Check.Example("two steps", () => (1, 3), (1, 2), "Look again.", ((1, 3), "Too far."))));

    [Fact]
    public void A_zero_among_other_numbers_has_room_for_rounding() =>
        Assert.Equal("pass", Reported(() => Check.Example("a wave", () => new[] { Sin(PI), Cos(PI) }, [0, -1], "")).Word);

    [Fact]
    public void A_list_that_is_short_endless_or_missing_fails()
    {
        static IEnumerable<int> Endless()
        {
            for (int i = 1; ; i++)
                yield return i;
        }

        Assert.All(
            new[] { [], [1, 2], Endless(), null! },
            list => Assert.Equal("fail", Reported(() => Check.Example("a count", () => list, [1, 2, 3], "")).Word));
    }

    [Fact]
    public void A_design_of_the_wrong_shape_is_told_the_right_one()
    {
        Assert.Contains("each an array of 2", Reported(() => Check.LatinHypercube((m, _, _) => new double[m][])).Hint);
        Assert.Contains("should be 16 points", Reported(() => Check.DigitalShift((_, _) => null!)).Hint);
    }

    [Fact]
    public void A_difference_that_never_stops_is_stopped()
    {
        static (double, double) Endless(Func<double, double> first, Func<double, double> second, Func<double> draw, int n)
        {
            while (true)
                _ = first(draw()) - second(draw());
        }

        Assert.Equal("fail", Reported(() => Check.Difference(Endless, common: false, uniform => uniform(), Exp, Sqrt)).Word);
    }

    [Fact]
    public void A_right_difference_passes_under_every_seed()
    {
        for (long seed = 0; seed < 50; seed++)
            Assert.Equal("pass", Reported(() => Check.Difference(Common, common: true, uniform => uniform(), Exp, Sqrt), seed).Word);
    }

    [Fact]
    public void An_ill_posed_check_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Check.Example("a pole", () => 1, double.NaN, ""));
        Assert.Contains("A count will not do", Assert.Throws<ArgumentException>(
            () => Check.Difference(Common, common: true, uniform => uniform(), u => Floor(5 * u), u => Floor(7 * u))).Message);
    }

    private static (double, double) Common(Func<double, double> first, Func<double, double> second, Func<double> draw, int n)
    {
        double[] differences = [.. Enumerable.Range(0, n).Select(_ => draw()).Select(u => first(u) - second(u))];
        return (differences.Mean(), Sqrt(differences.PopulationVariance() / n));
    }
}
