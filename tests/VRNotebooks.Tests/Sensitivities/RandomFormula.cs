using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>
/// A formula of a parameter and two inputs, made up at random. It is built twice: for the library, and as plain C#,
/// whose mean is differentiated by quadrature and central differences.
/// </summary>
internal sealed class RandomFormula
{
    private readonly Random random;
    private readonly Input first, second;
    private readonly Term whole;
    private readonly double value;

    public RandomFormula(int seed)
    {
        random = new(seed);
        value = 0.6 + random.NextDouble();
        Parameter = Parameter(value);
        (first, second) = (NewInput(mayBeDiscrete: false), NewInput(mayBeDiscrete: true));
        whole = Grow(depth: 2 + seed % 3);
    }

    private delegate double Value(double theta, double x, double y);

    public RandomVariable Parameter { get; }

    public RandomVariable Variable => whole.Variable;

    /// <summary>The central difference of the mean, on the Fibonacci lattice with the given two numbers.</summary>
    public double Slope(double step, int points, int generator)
    {
        double sum = 0;
        for (long i = 0; i < points; i++)
        {
            double x = first.Quantile((i + 0.5) / points);
            double y = second.Quantile((i * generator % points + 0.5) / points);
            sum += whole.Value(value + step, x, y) - whole.Value(value - step, x, y);
        }

        return sum / points / (2 * step);
    }

    private Input NewInput(bool mayBeDiscrete) => random.Next(mayBeDiscrete ? 6 : 5) switch
    {
        0 or 1 => new(Normal(0.5, 1), p => 0.5 + MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, p)),
        2 => new(Uniform(-0.3, 2), p => 2.3 * p - 0.3),
        3 => new(Exponential(1.3), p => -Log(1 - p) / 1.3),
        4 => new(LogNormal(0, 0.4), p => Exp(MathNet.Numerics.Distributions.Normal.InvCDF(0, 0.4, p))),
        _ => new(Bernoulli(0.4), p => p > 0.6 ? 1 : 0),
    };

    private Term Leaf()
    {
        double number = 0.2 + 1.5 * random.NextDouble();
        return random.Next(8) switch
        {
            0 or 1 => new(Parameter, (theta, _, _) => theta),
            2 => new(first.Variable, (_, x, _) => x),
            3 => new(second.Variable, (_, _, y) => y),
            4 => new(Parameter * first.Variable, (theta, x, _) => theta * x),
            5 => new(second.Variable - number * Parameter, (theta, _, y) => y - number * theta),
            6 => new(first.Variable + number * second.Variable, (_, x, y) => x + number * y),
            _ => new(number, (_, _, _) => number),
        };
    }

    private Term Grow(int depth)
    {
        if (depth == 0)
            return Leaf();

        Term a = Grow(depth - 1), b = Grow(random.Next(depth));
        return random.Next(26) switch
        {
            0 or 1 => Join(a, b, (x, y) => x + y, (x, y) => x + y),
            2 or 3 => Join(a, b, (x, y) => x - y, (x, y) => x - y),
            4 or 5 => Join(a, b, (x, y) => x * y, (x, y) => x * y),
            6 => Join(a, b, (x, y) => x / (1 + y * y), (x, y) => x / (1 + y * y)),
            7 => Join(a, b, Max, Max),
            8 => Join(a, b, Min, Min),
            9 or 10 or 11 => Join(a, b, (x, y) => x > y, (x, y) => x > y ? 1 : 0),
            12 => Join(a, b, (x, y) => If(x <= 0.7, y, x), (x, y) => x <= 0.7 ? y : x),
            13 => Join(a, b, (x, y) => (x > 0.4) & (y < 1.1), (x, y) => x > 0.4 && y < 1.1 ? 1 : 0),
            14 => Join(a, b, (x, y) => (x < 0.1) | (y >= 0.9), (x, y) => x < 0.1 || y >= 0.9 ? 1 : 0),
            15 => Join(a, b, (x, y) => (x > y) * (x - y), (x, y) => Max(x - y, 0)),
            16 => Join(a, b, (x, y) => Max(x - y, 0) == 0, (x, y) => x <= y ? 1 : 0),
            17 => Join(a, b, (x, y) => Sign(x - 0.3) * y, (x, y) => Sign(x - 0.3) * y),
            18 => Join(a, b, (x, _) => Abs(x), (x, _) => Abs(x)),
            19 => Join(a, b, (x, _) => Exp(Min(x, 3) / 2), (x, _) => Exp(Min(x, 3) / 2)),
            20 => Join(a, b, (x, _) => Exp(-x * x), (x, _) => Exp(-x * x)),
            21 => Join(a, b, (x, y) => Tanh(x) + Sin(y), (x, y) => Tanh(x) + Sin(y)),
            22 => Join(a, b, (x, _) => Floor(x), (x, _) => Floor(x)),
            23 => Join(a, b, (x, _) => Sqrt(Max(x, 0)), (x, _) => Sqrt(Max(x, 0))),
            24 => Join(a, b, (x, _) => Atan(1 / (x - 0.45)), (x, _) => Atan(1 / (x - 0.45))),
            _ => Join(a, b, (x, _) => x.Map(Notch), (x, _) => Notch(x)),
        };

        static double Notch(double x) => x > 0.8 ? 1 : x / 2;

        static Term Join(
            Term a, Term b, Func<RandomVariable, RandomVariable, RandomVariable> formula, Func<double, double, double> plain) =>
            new(formula(a.Variable, b.Variable), (theta, x, y) => plain(a.Value(theta, x, y), b.Value(theta, x, y)));
    }

    private sealed record Input(RandomVariable Variable, Func<double, double> Quantile);

    private sealed record Term(RandomVariable Variable, Value Value);
}
