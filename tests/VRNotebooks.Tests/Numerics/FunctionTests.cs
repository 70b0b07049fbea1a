using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>
/// The vector forms against <see cref="Math"/>, which has an error of its own, on both widths. Without AVX-512 the
/// runtime emulates the wide lanes, which still runs their source.
/// </summary>
public unsafe class FunctionTests
{
    private static readonly double[] Special =
    [
        .. new[]
        {
            0, 5e-324, 1e-310, 2.3e-308, 1e-200, 1e-18, 0.25, 0.5, BitDecrement(0.5), BitDecrement(1), 1, BitIncrement(1), 1.5, 2, 2.5, 3,
            PI / 4, PI / 2, PI, 19.9, 20, 355, 706.9, 709.7, 710.4, 711, 1023, 1074, 999_999.5, 1e6, 4503599627370495.5, 4503599627370497,
            1e17, 1e200, 1e300, double.MaxValue, double.PositiveInfinity, double.NaN,
        }.SelectMany(x => new[] { x, -x }),
    ];

    private static readonly Dictionary<string, (BlockFunction[] Forms, Func<RandomVariable, RandomVariable> Formula, int Ulps)> OfOne = new()
    {
        ["Sin"] = (Both<Trigonometry.Sin>(), Sin, 2),
        ["Cos"] = (Both<Trigonometry.Cos>(), Cos, 2),
        ["Tan"] = (Both<Trigonometry.Tan>(), Tan, 4),
        ["Asin"] = (Both<Trigonometry.Asin>(), Asin, 4),
        ["Acos"] = (Both<Trigonometry.Acos>(), Acos, 4),
        ["Atan"] = (Both<Trigonometry.Atan>(), Atan, 2),
        ["Sinh"] = (Both<Hyperbolic.Sinh>(), Sinh, 4),
        ["Cosh"] = (Both<Hyperbolic.Cosh>(), Cosh, 4),
        ["Tanh"] = (Both<Hyperbolic.Tanh>(), Tanh, 4),
        ["Cbrt"] = (Both<Powers.Cbrt>(), Cbrt, 4),
        ["Log2"] = (Both<Powers.Log2>(), Log2, 2),
        ["Log10"] = (Both<Powers.Log10>(), Log10, 2),
        ["Round"] = (Both<Rounding.Round>(), Round, 0),
    };

    private static readonly Dictionary<string, (BlockFunction[] Forms, Func<double, double, double> Scalar, int Ulps)> OfTwo = new()
    {
        ["Pow"] = ([Power<WideLanes>.Apply, Power<NativeLanes>.Apply], Math.Pow, 2),
        ["Atan2"] = (BothOfPair<Trigonometry.Atan2>(), Math.Atan2, 3),
        ["%"] = (BothOfPair<Rounding.Remainder>(), (x, y) => x % y, 0),
    };

    public static TheoryData<string> NamesOfOne => [.. OfOne.Keys];

    public static TheoryData<string> NamesOfTwo => [.. OfTwo.Keys];

    [Theory]
    [MemberData(nameof(NamesOfOne))]
    public void A_function_is_within_a_few_units_in_the_last_place_and_has_the_special_values(string name)
    {
        Func<double, double> scalar = typeof(Math).GetMethod(name, [typeof(double)])!.CreateDelegate<Func<double, double>>();
        IEnumerable<double> nearZerosOfTheSine = Enumerable.Range(1, 2000).Select(k => k * 311 * PI / 2);
        double[] x = [.. Special, .. Spread(1), .. Spread(30), .. Spread(700).Select(Math.Exp), .. Spread(14).Select(Math.Sinh), .. nearZerosOfTheSine];
        foreach (BlockFunction form in OfOne[name].Forms)
            AssertWithin(OfOne[name].Ulps, (value, _) => scalar(value), form, x, x);

        // A constant folds to the bits that a run gives.
        RandomVariable u = Uniform();
        double[] few = [.. Spread(1).Take(50)];
        Assert.Equal(Run(OfOne[name].Forms[1], few, few), OfOne[name].Formula(u).At(u, few));
        Assert.Equal(Run(OfOne[name].Forms[1], few, few), few.Select(value => OfOne[name].Formula(value).Number));
    }

    [Theory]
    [MemberData(nameof(NamesOfTwo))]
    public void So_is_a_function_of_two(string name)
    {
        (double X, double Y)[] pairs =
        [
            .. from x in Special from y in Special select (x, y),
            .. Spread(5).Zip(Spread(5.1)),
            .. Spread(3).Zip(Spread(40).Select(y => Round(y))),
            .. Spread(700).Select(Math.Exp).Zip(Spread(1.1)),
            .. Spread(0.4).Select(Math.Exp).Zip(Spread(2000)),
            .. Spread(1e-9).Select(Math.Exp).Zip(Spread(1e12)),
            .. Enumerable.Range(0, 1000).Select(k => (k * 0.1, 0.1)),
        ];
        foreach (BlockFunction form in OfTwo[name].Forms)
            AssertWithin(OfTwo[name].Ulps, OfTwo[name].Scalar, form, [.. pairs.Select(pair => pair.X)], [.. pairs.Select(pair => pair.Y)]);
    }

    [Fact]
    public void A_result_that_is_a_whole_number_is_exact()
    {
        BlockFunction power = VectorForms.Power;
        for (long number = 2; number <= 300; number++)
        {
            Assert.Equal(number, Cbrt((RandomVariable)(number * number * number)).Number);
            for (long k = 0, exact = 1; exact < 1L << 53; k++, exact *= number)
                Assert.Equal((exact, k % 2 == 0 ? exact : -exact), (power.At(number, k), power.At(-number, k)));
        }

        Assert.All(Enumerable.Range(-1074, 2098), k => Assert.Equal((k, ScaleB(1, k)), (Log2((RandomVariable)ScaleB(1, k)).Number, power.At(2, k))));
        Assert.All(Enumerable.Range(-22, 45), k => Assert.Equal(k, Log10((RandomVariable)Math.Pow(10, k)).Number));
    }

    [Fact]
    public void A_sine_has_the_same_bits_wherever_it_stands_in_a_block()
    {
        RandomVariable u = Uniform();
        double[] x = [.. Spread(30).Take(700), 1e300];
        foreach (RandomVariable wave in new[] { Sin(u), Cos(u) })
            Assert.Equal(wave.At(u, x), x.Select(value => wave.At(u, [value])[0]));
    }

    private static BlockFunction[] Both<TFunction>() where TFunction : struct, IRestricted =>
        [VectorForms.Single<WideLanes, TFunction>, VectorForms.Single<NativeLanes, TFunction>];

    private static BlockFunction[] BothOfPair<TFunction>() where TFunction : struct, IRestrictedPair =>
        [VectorForms.Pair<WideLanes, TFunction>, VectorForms.Pair<NativeLanes, TFunction>];

    /// <summary>Numbers from -reach to reach, in an order that the reach decides.</summary>
    private static double[] Spread(double reach)
    {
        Random random = new(reach.GetHashCode());
        return [.. Enumerable.Range(0, 10_000).Select(_ => reach * (2 * random.NextDouble() - 1))];
    }

    private static void AssertWithin(int ulps, Func<double, double, double> scalar, BlockFunction form, double[] x, double[] y)
    {
        double[] values = Run(form, x, y);
        for (int i = 0; i < x.Length; i++)
        {
            double expected = scalar(x[i], y[i]);
            Int128 apart = Int128.Abs((Int128)BitConverter.DoubleToInt64Bits(expected) - BitConverter.DoubleToInt64Bits(values[i]));
            bool agrees = double.IsNaN(expected) ? double.IsNaN(values[i]) : apart <= (expected == 0 || double.IsInfinity(expected) ? 0 : ulps);
            if (!agrees)
                Assert.Fail($"At {x[i]:R}, {y[i]:R}: expected {expected:R} but found {values[i]:R}.");
        }
    }

    private static double[] Run(BlockFunction form, double[] x, double[] y)
    {
        double[] results = new double[x.Length + 8];
        fixed (double* left = (double[])[.. x, .. new double[24]], right = (double[])[.. y, .. new double[24]], target = results)
        {
            for (int start = 0; start < x.Length; start += Block.Size)
                form([new(left + start), new(right + start)], target + start, Min(Block.Size, x.Length - start));
        }

        return results[..x.Length];
    }
}
