using MathNet.Numerics.Integration;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Options struck at 100 that run for a year at a rate of 5%: their payoffs, and their exact prices.</summary>
internal static class Options
{
    public const double Strike = 100, Rate = 0.05;

    public static readonly double Discount = Exp(-Rate);

    public static RandomVariable[] Path(RandomVariable spot, RandomVariable sigma, RandomVariable[] w) =>
        [.. w.Select((x, k) => spot * Exp((Rate - sigma * sigma / 2) * (k + 1) / w.Length + sigma * x))];

    public static RandomVariable Call(RandomVariable share) => Discount * Max(share - Strike, 0);

    public static RandomVariable Digital(RandomVariable share) => Discount * (share > Strike);

    public static RandomVariable UpAndOut(RandomVariable[] path, RandomVariable barrier) => Call(path[^1]) * (Max(path) < barrier);

    public static RandomVariable GeometricMean(RandomVariable[] path) => Exp(Average(path.Select(share => Log(share))));

    /// <summary>The price of a call on the geometric mean over some dates, which is log-normal. One date is European.</summary>
    public static double CallPrice(double spot, double sigma, int dates = 1)
    {
        double mean = Log(spot) + (Rate - sigma * sigma / 2) * (dates + 1) / (2 * dates);
        double deviation = sigma * Sqrt((dates + 1.0) * (2 * dates + 1) / (6.0 * dates * dates));
        double d = (mean - Log(Strike)) / deviation;
        return Discount * (Exp(mean + deviation * deviation / 2) * Phi(d + deviation) - Strike * Phi(d));
    }

    public static double DigitalPrice(double spot, double sigma) =>
        Discount * Phi((Log(spot / Strike) + Rate - sigma * sigma / 2) / sigma);

    /// <summary>Backwards from the last date, by Gauss and Legendre's rule over the logarithm of the share.</summary>
    public static double UpAndOutPrice(double spot, double sigma, double barrier, int dates)
    {
        double drift = (Rate - sigma * sigma / 2) / dates, deviation = sigma / Sqrt(dates);
        GaussLegendreRule rule = new(Log(Strike), Log(barrier), 64);
        double[] values = Array.ConvertAll(rule.Abscissas, x => Exp(x) - Strike);
        for (int date = dates - 1; date > 0; date--)
        {
            GaussLegendreRule alive = new(Log(barrier) - 8 * sigma, Log(barrier), 128);
            (values, rule) = (Array.ConvertAll(alive.Abscissas, OneDateBefore), alive);
        }

        return Discount * OneDateBefore(Log(spot));

        double OneDateBefore(double x) =>
            Enumerable.Range(0, rule.Order).Sum(i =>
                rule.GetWeight(i) * values[i] * NormalDensity((rule.GetAbscissa(i) - x - drift) / deviation) / deviation);
    }

    public static double NormalDensity(double x) => Exp(-x * x / 2) / Sqrt(2 * PI);

    /// <summary>The derivative of a smooth function, to about ten digits, by the five-point rule.</summary>
    public static double Slope(Func<double, double> f, double x)
    {
        double h = 1e-3 * x;
        return (8 * (f(x + h) - f(x - h)) - (f(x + 2 * h) - f(x - 2 * h))) / (12 * h);
    }
}
