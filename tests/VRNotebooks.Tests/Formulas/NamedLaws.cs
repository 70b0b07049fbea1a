using System.Globalization;
using System.Reflection;
using MathNet.Numerics.Distributions;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Makes the laws that Data/quantiles.py names: "Gamma 2 1 | 35 inf" is MathNet's gamma, truncated.</summary>
internal static class NamedLaws
{
    private const double Inf = double.PositiveInfinity;

    private static readonly Dictionary<string, Func<RandomVariable>> Own = new()
    {
        ["far and narrow"] = () => FromLogDensity(x => -Pow((x - 1e6) / 1e-3, 2) / 2, -Inf, Inf),
        ["three modes"] = () => FromLogDensity(x => LogSum(Bell(x, -30, 1), Math.Log(2) + Bell(x, 2, 0.01), Bell(x, 700, 5)), -Inf, Inf),
        ["a spike on a slope"] = () => FromLogDensity(x => LogSum(Math.Log(7) + Bell(x, 0, 10), Bell(x, 3.14, 1e-6)), -Inf, Inf),
        ["a kink"] = () => FromLogDensity(x => Min(x - 1.0 / 3, 4 * (1.0 / 3 - x)), -Inf, Inf),
        ["a pole inside"] = () => FromLogDensity(x => -Log(Abs(x - 1)) / 2 - Abs(x - 1), -Inf, Inf),
        ["a pole at 1"] = () => FromLogDensity(x => Math.Log(x) - 0.75 * Math.Log(1 - x), 0, 1),
        ["a tail that overflows"] = () => FromLogDensity(x => -Log(1 + x * x), -Inf, Inf),
        ["a range that is too wide"] = () => FromLogDensity(x => If(x > 2, -Log(x - 2) / 2 - x, -Inf), -Inf, Inf),
        ["a large shape, naively"] = () => FromLogDensity(x => 99_999 * Math.Log(x) - x, 0, Inf),
        ["a sum that overflows"] = () => FromLogDensity(x => -x - Exp(-x), -Inf, Inf),
    };

    public static RandomVariable Make(string name)
    {
        if (Own.TryGetValue(name, out Func<RandomVariable>? make))
            return make();
        if (name.Split(" | ") is [var whole, var range])
            return Truncated(Make(whole), Number(range.Split(' ')[0]), Number(range.Split(' ')[1]));

        IUnivariateDistribution law = Theirs(name);
        return law is IDiscreteDistribution discrete ? FromDistribution(discrete) : FromDistribution((IContinuousDistribution)law);
    }

    public static IUnivariateDistribution Theirs(string name)
    {
        string[] words = name.Split(' ');
        Type type = typeof(Gamma).Assembly.GetType($"{typeof(Gamma).Namespace}.{words[0]}", throwOnError: true)!;
        ConstructorInfo constructor = type.GetConstructors().Where(one => one.GetParameters().Length >= words.Length - 1).MinBy(one => one.GetParameters().Length)!;
        return (IUnivariateDistribution)constructor.Invoke([.. constructor.GetParameters().Select((parameter, i) =>
            i + 1 < words.Length ? Convert.ChangeType(Number(words[i + 1]), parameter.ParameterType, CultureInfo.InvariantCulture) : null)]);
    }

    /// <summary>A number as Python writes it.</summary>
    public static double Number(string word) => double.Parse(word.Replace("inf", "Infinity", StringComparison.Ordinal), CultureInfo.InvariantCulture);

    private static double Bell(double x, double mean, double sd) => -Math.Pow((x - mean) / sd, 2) / 2 - Math.Log(sd);

    private static double LogSum(params double[] logs) =>
        logs.Max() is var most && double.IsFinite(most) ? most + Math.Log(logs.Sum(log => Math.Exp(log - most))) : most;
}
