namespace VRNotebooks;

/// <summary>
/// A law on whole numbers, by the logarithm of its probabilities up to a constant. That is a smooth function, which also
/// takes values between the whole numbers.
/// </summary>
/// <param name="Log">The logarithm.</param>
/// <param name="Least">Its least value.</param>
/// <param name="Most">Its greatest, which may be infinite.</param>
/// <param name="Centre">A value from which, once they are negligible, the probabilities stay so either way.</param>
internal sealed record LogMass(Func<double, double> Log, double Least, double Most, double Centre);

/// <summary>
/// The classical families of counts. Most are products of Poisson probabilities, which keep their digits however large
/// the counts are (Loader, "Fast and accurate computation of binomial probabilities", 2000).
/// </summary>
internal static class LogMasses
{
    private const double Endless = double.PositiveInfinity;

    public static LogMass Poisson(double mean) => new(k => OfPoisson(k, mean), 0, Endless, mean);

    public static LogMass Binomial(double n, double p) =>
        new(k => OfPoisson(k, n * p) + OfPoisson(n - k, n * (1 - p)), 0, n, n * p);

    public static LogMass Geometric(double p) => new(k => k == 1 ? 0 : (k - 1) * Doubles.Log1P(-p), 1, Endless, 1);

    public static LogMass NegativeBinomial(double r, double p) =>
        new(k => OfFailures(k, r, p, 1 - p), 0, r == 0 ? 0 : Endless, r * (1 - p) / p);

    public static LogMass BetaBinomial(double n, double a, double b)
    {
        double p = (a + b) / (n + a + b), q = n / (n + a + b);
        return new(k => OfFailures(k, a, p, q) + OfFailures(n - k, b, p, q), 0, n, n * a / (a + b));
    }

    public static LogMass Hypergeometric(double population, double successes, double draws)
    {
        double others = population - successes, size = Math.Max(population, 1);
        double p = draws / size, q = (population - draws) / size;
        return new(k => Drawn(k, successes) + Drawn(draws - k, others),
            Math.Max(0, draws - others), Math.Min(successes, draws), successes * p);

        double Drawn(double k, double n) => OfPoisson(k, n * p) + OfPoisson(n - k, n * q);
    }

    public static LogMass ConwayMaxwellPoisson(double lambda, double nu)
    {
        double mode = Math.Pow(lambda, 1 / nu);
        return new(Log, 0, Endless, mode);

        double Log(double k) => mode > 1 ? nu * OfPoisson(k, mode) : k * Math.Log(lambda) - nu * LogFactorial(k);
    }

    public static LogMass Zipf(double s, double n) => new(k => -s * Math.Log(k), 1, n, 1);

    public static LogMass Uniform(double least, double most) => new(_ => 0, least, most, least);

    /// <summary>The negative binomial: k failures, each of probability q, before the r-th success.</summary>
    private static double OfFailures(double k, double r, double p, double q)
    {
        double n = k + r;
        return n == 0 ? 0 : OfPoisson(k, n * q) + OfPoisson(r, n * p) - OfPoisson(n, n) - Math.Log(n);
    }

    private static double OfPoisson(double k, double mean)
    {
        if (k <= 20)
            return (k == 0 ? 0 : k * Math.Log(mean)) - mean - LogFactorial(k);

        double t = 1 / (k * k);
        double stirling = (1.0 / 12 - t * (1.0 / 360 - t * (1.0 / 1260 - t * (1.0 / 1680 - t / 1188)))) / k;
        return -Deviance(k, mean) - stirling - Math.Log(2 * Math.PI * k) / 2;
    }

    /// <summary>k log(k / mean) + mean - k, by a series where the terms would cancel.</summary>
    private static double Deviance(double k, double mean)
    {
        double s = (k - mean) / (k + mean), series = 0;
        if (Math.Abs(s) > 0.1)
            return k * Math.Log(k / mean) + mean - k;

        for (int odd = 17; odd > 1; odd -= 2)
            series = (series + 2.0 / odd) * s * s;
        return s * (k - mean + k * series);
    }

    private static double LogFactorial(double k) => MathNet.Numerics.SpecialFunctions.GammaLn(k + 1);
}
