using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

public class KernelTests
{
    private static readonly double[] Awkward =
    [
        0, -0.0, 1, -1, 0.5, 1e-18, -1e-18, 0.3466, -0.3466, 5e-324, 1e-310, 706.9, 709.7, 710, -708.5, -745, -746, 1e300, -1e300, 12345.678,
        double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    private static IEnumerable<double> Ordinary => Enumerable.Range(-3000, 6001).Select(i => Sinh(i / 431.0) * 1.3);

    [Theory]
    [InlineData("Exp")]
    [InlineData("Log")]
    [InlineData("Sqrt")]
    [InlineData("Sin")]
    [InlineData("Cos")]
    [InlineData("Floor")]
    public void Functions_agree_with_the_scalar_library_on_both_vector_widths(string name)
    {
        Func<double, double> scalar = typeof(Math).GetMethod(name, [typeof(double)])!.CreateDelegate<Func<double, double>>();
        double[] x = [.. Awkward, .. Ordinary];
        foreach (double[] values in BothWidths(Enum.Parse<Operation>(name), x, x))
            Assert.All(x.Zip(values), pair => Expect.Close(scalar(pair.First), pair.Second, 5e-16));
    }

    [Fact]
    public void Minimum_and_maximum_keep_a_NaN_and_the_sign_of_zero()
    {
        (double X, double Y)[] pairs = [.. from x in Awkward from y in Awkward select (x, y)];
        foreach ((Operation operation, Func<double, double, double> scalar) in new (Operation, Func<double, double, double>)[] { (Operation.Min, Math.Min), (Operation.Max, Math.Max) })
        {
            foreach (double[] values in BothWidths(operation, [.. pairs.Select(pair => pair.X)], [.. pairs.Select(pair => pair.Y)]))
                Assert.Equal(pairs.Select(pair => 1 / scalar(pair.X, pair.Y)), values.Select(value => 1 / value));
        }
    }

    // The expected values in this class are from mpmath, at 50 digits.
    [Theory]
    [InlineData(1e-300, -37.0470962993612)]
    [InlineData(1e-100, -21.273453560965326)]
    [InlineData(1e-20, -9.262340089798407)]
    [InlineData(1e-11, -6.706023155495136)]
    [InlineData(2e-11, -6.604077590405634)]
    [InlineData(1e-05, -4.264890793922825)]
    [InlineData(0.0749, -1.4402382675279637)]
    [InlineData(0.0751, -1.43882539275254)]
    [InlineData(0.3, -0.5244005127080408)]
    [InlineData(0.500001, 2.5066282747057052e-06)]
    [InlineData(0.975, 1.9599639845400538)]
    [InlineData(0.9999999999999999, 8.209536151601387)]
    public void The_normal_quantile_is_right_to_1e14_far_into_the_tails(double p, double expected)
    {
        foreach (double[] values in BothWidths(Operation.NormalQuantile, [0.5, p, 0.01], [0, 0, 0]))
            Expect.Close(expected, values[1], 1e-14);
    }

    [Theory]
    [InlineData(-37.3, 8.205494844930773e-305)]
    [InlineData(-20, 2.7536241186062337e-89)]
    [InlineData(-9, 1.1285884059538405e-19)]
    [InlineData(-4.1, 2.065750691254677e-05)]
    [InlineData(-1.234, 0.10860145212152428)]
    [InlineData(-0.001, 0.49960105778608893)]
    [InlineData(0, 0.5)]
    [InlineData(0.7, 0.758036347776927)]
    [InlineData(6, 0.9999999990134123)]
    public void Phi_keeps_its_relative_accuracy_in_the_lower_tail(double x, double expected)
    {
        foreach (double[] values in BothWidths(Operation.Phi, [x], [0]))
            Expect.Close(expected, values[0], 2e-15);
    }

    [Fact]
    public void Phi_undoes_the_quantile_over_the_whole_lower_half()
    {
        double[] p = [.. Enumerable.Range(1, 5000).Select(i => 0.5 * Exp(-Pow(i / 200.0, 2)))];
        foreach (double[] z in BothWidths(Operation.NormalQuantile, p, p))
            Assert.All(p.Zip(z), pair => Expect.Close(pair.First, Phi(pair.Second), 2e-15 * (1 + pair.Second * pair.Second)));
    }

    [Fact]
    public void The_quantile_is_infinite_at_the_ends_and_NaN_beyond_them() =>
        Assert.Equal([double.NegativeInfinity, double.PositiveInfinity, double.NaN, double.NaN], new[] { 0, 1, 1.5, double.NaN }.Select(NormalQuantile));

    [Theory]
    [InlineData(1e-18, 1e-18, 1e-18)]
    [InlineData(-3e-09, -3.0000000045e-09, -2.9999999955e-09)]
    [InlineData(0.0001, 9.999500033330834e-05, 0.00010000500016667084)]
    [InlineData(0.3, 0.26236426446749106, 0.3498588075760031)]
    [InlineData(-0.9, -2.302585092994046, -0.5934303402594009)]
    [InlineData(40, 3.713572066704308, 2.3538526683702e+17)]
    public void Log1P_and_ExpM1_keep_small_arguments(double x, double log1P, double expM1)
    {
        Expect.Close(log1P, Log1P(x).Number, 5e-16);
        Expect.Close(expM1, ExpM1(x).Number, 5e-16);
    }

    [Fact]
    public void Block_sums_are_the_same_on_both_vector_widths()
    {
        double[] x = [.. Enumerable.Range(1, 101).Select(i => 1e9 + i)];
        Moments exact = new(101, 1e9 + 51, 101 * (101 * 101 - 1) / 12.0, 0, 1e9 + 1, 1e9 + 101);
        Assert.Equal([exact, exact], [Sums<WideLanes>.Describe(x), Sums<NativeLanes>.Describe(x)]);
        Assert.Equal([exact.SquaredDeviations, exact.SquaredDeviations], [Sums<WideLanes>.Cross(x, exact.Mean, x, exact.Mean), Sums<NativeLanes>.Cross(x, exact.Mean, x, exact.Mean)]);
    }

    /// <summary>Without AVX-512 the runtime emulates the wide lanes, which still runs their source.</summary>
    private static unsafe double[][] BothWidths(Operation operation, double[] x, double[] y)
    {
        double[][] results = [new double[x.Length + 8], new double[x.Length + 8]];
        fixed (double* left = (double[])[.. x, .. new double[24]], right = (double[])[.. y, .. new double[24]], wide = results[0], native = results[1])
        {
            for (int start = 0; start < x.Length; start += Block.Size)
            {
                int count = Min(Block.Size, x.Length - start);
                Elementwise<WideLanes>.Apply(operation, new(left + start), new(right + start), default, wide + start, count);
                Elementwise<NativeLanes>.Apply(operation, new(left + start), new(right + start), default, native + start, count);
            }
        }

        return Array.ConvertAll(results, result => result[..x.Length]);
    }
}
