using MathNet.Numerics;

namespace VRNotebooks;

/// <summary>Confidence intervals.</summary>
internal static class Intervals
{
    /// <summary>Student's interval about a value, leaning to one side if it has reason to.</summary>
    public static (double Lower, double Upper) Student(
        double value, double standardError, double degrees, double confidence, Asymmetry asymmetry = default)
    {
        (double below, double above) = asymmetry.Multipliers(Multiplier(confidence, degrees));
        return (value - below * standardError, value + above * standardError);
    }

    /// <summary>The number of standard errors on each side of a two-sided interval, by Student's t.</summary>
    public static double Multiplier(double confidence, double degrees)
    {
        double z = -NormalQuantile((1 - confidence) / 2);
        if (degrees < 200)
            return Bisection.FirstAtLeast(t => -BothTails(t), confidence - 1, z, 1e100);

        // Fisher's expansion (Abramowitz and Stegun, 26.7.5), since the beta function loses accuracy as the degrees
        // grow.
        double z2 = z * z;
        return z * Polynomial.Evaluate(
            1 / degrees,
            1,
            (z2 + 1) / 4,
            Polynomial.Evaluate(z2, 3, 16, 5) / 96,
            Polynomial.Evaluate(z2, -15, 17, 19, 3) / 384,
            Polynomial.Evaluate(z2, -945, -1920, 1482, 776, 79) / 92160);

        double BothTails(double t) => SpecialFunctions.BetaRegularized(degrees / 2, 0.5, degrees / (degrees + t * t));
    }

    /// <summary>Clopper and Pearson's exact interval for a probability.</summary>
    public static (double Lower, double Upper) Binomial(long hits, long trials, double confidence)
    {
        long misses = trials - hits;
        if (hits > misses)
        {
            (double Lower, double Upper) ofMisses = Binomial(misses, trials, confidence);
            return (1 - ofMisses.Upper, 1 - ofMisses.Lower);
        }

        double tail = (1 - confidence) / 2;
        double lower = hits == 0 ? 0 : BetaQuantile(hits, misses + 1, tail);
        return (lower, BetaQuantile(hits + 1, misses, 1 - tail));
    }

    /// <summary>
    /// For a at most about b. The beta function loses digits for huge arguments, where its limits are the more
    /// accurate.
    /// </summary>
    private static double BetaQuantile(double a, double b, double p)
    {
        if (a > 1e5)
        {
            // The normal limit, with a term for the skewness.
            double z = NormalQuantile(p);
            double sum = a + b;
            return a / sum + z * Math.Sqrt(a * b / (sum + 1)) / sum + (z * z - 1) * (b - a) / (3 * sum * (sum + 2));
        }

        if (b < 1e8)
            return Bisection.FirstAtLeast(x => SpecialFunctions.BetaRegularized(a, b, x), p, 0, 1);

        // The gamma limit.
        double gamma = Bisection.FirstAtLeast(x => SpecialFunctions.GammaLowerRegularized(a, x), p, 0, 1e6);
        double t = double.Tanh(gamma / (2 * b + a - 1));
        return 2 * t / (1 + t);
    }

    private static double NormalQuantile(double p) => Elementwise.Apply(Operation.NormalQuantile, p);
}
