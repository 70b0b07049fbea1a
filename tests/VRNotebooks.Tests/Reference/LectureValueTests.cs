using System.Globalization;
using MathNet.Numerics.Distributions;
using static System.Math;

namespace VRNotebooks.Tests.Reference;

/// <summary>Exact values that a lecture types in, and that reference.csv does not hold.</summary>
public class LectureValueTests
{
    [Fact]
    public void The_geometric_Asian_call_has_its_log_normal_price()
    {
        double[] dates = [.. Enumerable.Range(1, 64).Select(i => i / 64.0)];
        double variance = dates.Average(s => dates.Average(t => Min(s, t)));

        AssertStored("08-asian", Call(100, 0.005 * dates.Average(), 0.3 * Sqrt(variance)));
    }

    /// <summary>With monthly returns R, the prices add up to 100 R1 (1 + R2 (1 + ...)). The law of each bracket's logarithm is carried on a grid.</summary>
    [Theory]
    [InlineData("10-single-methods")]
    [InlineData("10-mixes")]
    public void The_arithmetic_Asian_call_has_the_price_that_nested_quadrature_gives(string table)
    {
        const double Step = 0.02, Drift = 0.03 / 12;
        double deviation = 0.2 / Sqrt(12);
        double[] grid = [.. Enumerable.Range(-35, 260).Select(i => i * Step)];
        (double Bracket, double Weight)[] law = [(1, 1)];
        for (int month = 12; month > 1; month--)
            law = [.. grid.Select(x => (1 + Exp(x), Step * law.Sum(node => node.Weight * Normal.PDF(Log(node.Bracket) + Drift, deviation, x))))];

        AssertStored(table, law.Sum(node => node.Weight * Call(100 * node.Bracket / 12, Drift, deviation)));
    }

    [Fact]
    public void The_two_causes_have_the_probability_that_quadrature_gives()
    {
        // The boundaries a + b = 7 and a b = -11 cross where a^2 - 7 a = 11.
        double root = Sqrt(93) / 2;
        QuadratureLaw first = QuadratureLaw.Of(a => Normal.PDF(0, 1, a), -20, -5, 3.5 - root, 0, 3.5, 3.5 + root, 20);

        AssertStored("10-two-causes", first.Expect(a => a > 0 ? Min(1, Phi(a - 7) + Phi(-11 / a)) : Phi(Max(a - 7, -11 / Abs(a)))));
    }

    [Fact]
    public void The_post_office_has_the_wait_and_the_losses_that_its_Markov_chain_gives()
    {
        // A customer sees the law of the queue at a uniform time, and waits a minute for each one who is there.
        AssertStored("12-post-office", MinutesAtEachLength(room: 150).Select((minutes, length) => minutes * length).Sum() / 120);
        AssertStored("12-waiting-room", 0.8 * (MinutesAtEachLength(room: 5)[^1] - MinutesAtEachLength(room: 6)[^1]));
    }

    /// <summary>The mean time, out of 120 minutes, with each number of customers inside. Events come at the rate 1.8.</summary>
    private static double[] MinutesAtEachLength(int room)
    {
        double[] law = [1, .. new double[room]], minutes = new double[room + 1];
        for (int events = 0; events < 400; events++)
        {
            double stay = (1 - Poisson.CDF(1.8 * 120, events)) / 1.8;
            double[] next = new double[room + 1];
            for (int length = 0; length <= room; length++)
            {
                minutes[length] += law[length] * stay;
                next[Min(length + 1, room)] += law[length] * 0.8 / 1.8;
                next[Max(length - 1, 0)] += law[length] / 1.8;
            }

            law = next;
        }

        return minutes;
    }

    private static double Phi(double x) => Normal.CDF(0, 1, x);

    /// <summary>The discounted mean of max(scale exp(mean + deviation Z) - 100, 0).</summary>
    private static double Call(double scale, double mean, double deviation)
    {
        double d = (Log(scale / 100) + mean) / deviation;
        return Exp(-0.05) * (scale * Exp(mean + deviation * deviation / 2) * Phi(d + deviation) - 100 * Phi(d));
    }

    /// <summary>Every digit that the table gives must be right.</summary>
    private static void AssertStored(string table, double exact)
    {
        string stored = CourseData.ExactOf(table);
        int digits = stored.Split('e')[0].TrimStart('0', '.').Count(char.IsDigit);

        Assert.InRange(digits, 5, 12);
        Assert.Equal(exact.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), double.Parse(stored, CultureInfo.InvariantCulture).ToString($"e{digits - 1}", CultureInfo.InvariantCulture));
    }
}
