using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>Options on a share that starts at 100, with interest 0.05, volatility 0.2 and one year to run.</summary>
internal static class PathModels
{
    /// <summary>By the Black-Scholes formula, for the strike 100.</summary>
    public static double CallPrice { get; } = 100 * Phi(0.35) - 100 * Exp(-0.05) * Phi(0.15);

    /// <summary>The chance that the share ends above 100.</summary>
    public static double DigitalPrice { get; } = Phi(0.15);

    /// <summary>The coverage study's rows. A multilevel run gets about the half-width of n plain draws of the limit.</summary>
    public static IEnumerable<StudyRow> Rows =>
    [
        .. from construction in Enum.GetValues<PathConstruction>()
           let plain = Mean(GeometricAsian(16, construction))
           from estimator in (Estimator[])[plain, plain.Sobol(), plain.Lattice()]
           select StudyRow.Of("paths", $"Asian call, {construction}", estimator.Method, GeometricAsianPrice(16), estimator),
        Row("call, Milstein", "multilevel", CallPrice, 14.7, Share(Call, milstein: true)),
        Row("call, Euler", "multilevel", CallPrice, 14.7, Share(Call, milstein: false)),
        Row("digital, Milstein", "multilevel", DigitalPrice, 0.5, Share(Digital, milstein: true)),
        Row("digital, Euler", "multilevel", DigitalPrice, 0.5, Share(Digital, milstein: false)),
        Row("call, Milstein", "multilevel + antithetic", CallPrice, 10, Share(Call, milstein: true).Antithetic()),
        Row("call, Milstein", "multilevel + Sobol", CallPrice, 2, Share(Call, milstein: true).Sobol()),
        Row("digital, Milstein", "multilevel + lattice", DigitalPrice, 0.3, Share(Digital, milstein: true).Lattice()),
    ];

    public static RandomVariable Call(RandomVariable end) => Exp(-0.05) * Max(end - 100, 0);

    public static RandomVariable Digital(RandomVariable end) => end > 100;

    public static MultilevelEstimator Share(Func<RandomVariable, RandomVariable> payoff, bool milstein) => Multilevel(level =>
    {
        RandomVariable[] w = BrownianPath(1 << level, 1, PathConstruction.Bridge);
        return (payoff(End(w, 1, milstein)), level == 0 ? 0 : payoff(End(w, 2, milstein)));
    });

    /// <summary>The share's last price, by steps that each span some points of the path.</summary>
    public static RandomVariable End(RandomVariable[] w, int stride, bool milstein)
    {
        double h = (double)stride / w.Length;
        RandomVariable price = 100;
        for (int k = stride - 1; k < w.Length; k += stride)
        {
            RandomVariable dw = k < stride ? w[k] : w[k] - w[k - stride];
            price *= milstein ? 1 + 0.03 * h + dw * (0.2 + 0.02 * dw) : 1 + 0.05 * h + 0.2 * dw;
        }

        return price;
    }

    public static RandomVariable GeometricAsian(int steps, PathConstruction construction) =>
        Max(100 * Exp(Drift(steps) + 0.2 * Average(BrownianPath(steps, 1, construction))) - 100, 0);

    /// <summary>The geometric mean is lognormal, so its call has Black's price. It is not discounted.</summary>
    public static double GeometricAsianPrice(int steps)
    {
        double sigma = 0.2 * Sqrt((steps + 1) * (2 * steps + 1) / (6.0 * steps * steps));
        double d = Drift(steps) / sigma;
        return 100 * (Exp(Drift(steps) + sigma * sigma / 2) * Phi(d + sigma) - Phi(d));
    }

    private static double Drift(int steps) => 0.03 * (steps + 1) / (2 * steps);

    private static StudyRow Row(string model, string method, double exact, double deviation, MultilevelEstimator estimator) =>
        new("multilevel", model, method, exact, (n, seed) =>
        [
            .. Enumerable.Range(0, StudyCell.Seeds).AsParallel().AsOrdered()
                .Select(k => estimator.RunUntil(2 * deviation / Sqrt(n), seed * StudyCell.Seeds + k, threads: 1)),
        ]);
}
