using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>A family's log density up to a constant, its range, and its tails' powers where they are known.</summary>
internal sealed record LogShape(
    Func<RandomVariable, RandomVariable> Formula,
    double Lower = double.NegativeInfinity,
    double Upper = double.PositiveInfinity,
    double? LowerPower = null,
    double? UpperPower = null);

/// <summary>
/// The log densities of the classical families, written so that they neither overflow far out nor cancel when a shape
/// is large. For a gamma of shape 10⁷, (a - 1) log x - x is a difference of two numbers near 10⁸.
/// </summary>
internal static class LogShapes
{
    // From here on a power is expanded around the middle of the law.
    private const double LargePower = 30;

    public static LogShape Gamma(double shape, double rate)
    {
        double power = shape - 1, mode = power / rate;
        return new(Formula, Lower: 0, LowerPower: shape);

        RandomVariable Formula(RandomVariable x) => power < LargePower
            ? Weigh(power, LogRatio(x, 1 / rate)) - rate * x
            : Expanded(power, x, mode, x - mode);
    }

    public static LogShape InverseGamma(double shape, double scale, double location = 0)
    {
        double power = shape + 1, mode = scale / power;
        return new(x => Formula(x - location), location, UpperPower: shape);

        RandomVariable Formula(RandomVariable x) => power * BelowTangent(-LogRatio(x, mode), (mode - x) / x);
    }

    public static LogShape Chi(double freedom)
    {
        double power = freedom - 1, mode = Math.Sqrt(power);
        return new(Formula, Lower: 0, LowerPower: freedom);

        RandomVariable Formula(RandomVariable x) => power < LargePower
            ? Weigh(power, Log(x)) - x * x / 2
            : Expanded(power, x, mode, x - mode) - Pow(x - mode, 2) / 2;
    }

    public static LogShape Beta(double a, double b, double lower, double upper)
    {
        double width = upper - lower, centre = lower + width * (a / (a + b));
        return new(Formula, lower, upper, a, b);

        RandomVariable Formula(RandomVariable x)
        {
            RandomVariable rise = x - lower, rest = upper - x;
            if (Math.Min(a, b) < LargePower)
                return Weigh(a - 1, LogShare(rise, rest)) + Weigh(b - 1, LogShare(rest, rise));
            return Expanded(a - 1, rise, centre - lower, x - centre) + Expanded(b - 1, rest, upper - centre, centre - x)
                + ((a - 1) / (centre - lower) - (b - 1) / (upper - centre)) * (x - centre);
        }

        RandomVariable LogShare(RandomVariable part, RandomVariable other) =>
            If(part < other, Log(part) - Math.Log(width), Log1P(other / -width));
    }

    /// <summary>With r = a x / b, the share r / (1 + r) has a beta law. It is expanded around x = 1.</summary>
    public static LogShape FisherSnedecor(double a, double b)
    {
        double share = a / (a + b), other = b / (a + b);
        return new(Formula, Lower: 0, LowerPower: a, UpperPower: b);

        RandomVariable Formula(RandomVariable x)
        {
            RandomVariable t = LogRatio(x, b / a), sum = x + b / a, rest = b / a / sum, offset = share * (x - 1) * rest;
            if (Math.Min(a, b) < LargePower)
                return Weigh(1 - a, SoftPlus(-t)) - (b + 1) * SoftPlus(t);
            return Expanded(a - 1, x / sum, share, offset) + Expanded(b + 1, rest, other, -offset)
                + ((a - 1) / share - (b + 1) / other) * offset;
        }
    }

    public static LogShape StudentT(double location, double scale, double freedom)
    {
        return new(Formula, LowerPower: freedom, UpperPower: freedom);

        RandomVariable Formula(RandomVariable x)
        {
            double width = scale * Math.Sqrt(freedom);
            RandomVariable distance = Abs(x - location), z = distance / width;
            return -(freedom + 1) / 2 * If(z < 1e10, Log1P(z * z), 2 * (Log(distance) - Math.Log(width)));
        }
    }

    public static LogShape Logistic(double mean, double scale) =>
        new(x => Abs(x - mean) / -scale - 2 * Log1P(Exp(Abs(x - mean) / -scale)));

    public static LogShape Pareto(double scale, double shape, double upper) =>
        new(x => -(shape + 1) * LogRatio(x, scale), scale, upper, UpperPower: double.IsFinite(upper) ? null : shape);

    /// <summary>
    /// With a tiny shape, much of it lies where doubles give out, and is no power law there. So the power is the one that
    /// gives such a tail its right probability: x times the density over that probability.
    /// </summary>
    public static LogShape Weibull(double shape, double scale)
    {
        (double least, double most) = ExtremePowers(scale, shape);
        return new(Formula, Lower: 0, LowerPower: shape * least / Doubles.ExpM1(least), UpperPower: shape * most);

        RandomVariable Formula(RandomVariable x)
        {
            RandomVariable t = LogRatio(x, scale);
            return Weigh(shape - 1, t) - Exp(shape * t);
        }
    }

    /// <summary>Its powers are chosen as Weibull's are.</summary>
    public static LogShape Burr(double scale, double c, double k)
    {
        (double least, double most) = ExtremePowers(scale, c);
        double lowerPower = c * k / (1 + 1 / least) / Doubles.ExpM1(k * Doubles.Log1P(least));
        return new(Formula, Lower: 0, LowerPower: lowerPower, UpperPower: c * k / (1 + 1 / most));

        RandomVariable Formula(RandomVariable x)
        {
            RandomVariable t = LogRatio(x, scale);
            return Weigh(c - 1, t) - (k + 1) * SoftPlus(c * t);
        }
    }

    public static LogShape InverseGaussian(double mean, double lambda) =>
        new(x => -1.5 * LogRatio(x, mean) - lambda / 2 * ((x - mean) / mean) * ((x - mean) / mean / x), Lower: 0);

    public static LogShape Triangular(double lower, double upper, double mode) => new(
        x => Log(If(mode == upper ? 1 : x < mode, (x - lower) / (mode - lower), (upper - x) / (upper - mode))),
        lower, upper);

    /// <summary>
    /// The skewed generalised t, by its mean and standard deviation. With an infinite q it is the generalised error law.
    /// </summary>
    public static LogShape Skewed(double mean, double sd, double skew, double p, double q = double.PositiveInfinity)
    {
        // The first two moments of the distance from the mode, for a width of 1 and no skew.
        double first = Moment(1), second = Moment(2);
        double width = sd / Math.Sqrt((1 + 3 * skew * skew) * second - 4 * skew * skew * first * first);
        double mode = mean - 2 * skew * first * width;
        return new(Formula);

        RandomVariable Formula(RandomVariable x)
        {
            RandomVariable logWidth = If(x < mode, Math.Log(width * (1 - skew)), Math.Log(width * (1 + skew)));
            RandomVariable t = p * (Log(Abs(x - mode)) - logWidth);
            return double.IsFinite(q) ? -(1 / p + q) * SoftPlus(t - Math.Log(q)) : -Exp(t);
        }

        double Moment(int order)
        {
            double power = order / p;
            double ofTail = double.IsFinite(q) ? power * Math.Log(q) - LogGammaRise(q - power, power) : 0;
            return Math.Exp(LogGammaRise(1 / p, power) + ofTail);
        }
    }

    /// <summary>log Γ(x + step) - log Γ(x), by Stirling's series where the two would cancel.</summary>
    private static double LogGammaRise(double x, double step) => x < 1000
        ? MathNet.Numerics.SpecialFunctions.GammaLn(x + step) - MathNet.Numerics.SpecialFunctions.GammaLn(x)
        : (x - 0.5) * Doubles.Log1P(step / x) + step * (Math.Log(x + step) - 1) - step / (12 * x * (x + step));

    /// <summary>power log(y / centre) without its linear term, given y - centre too.</summary>
    private static RandomVariable Expanded(double power, RandomVariable y, double centre, RandomVariable offset) =>
        power * BelowTangent(Log(y / centre), offset / centre);

    /// <summary>log(1 + e) - e, given that logarithm. Near 0 it is a series in s = e / (2 + e).</summary>
    private static RandomVariable BelowTangent(RandomVariable log, RandomVariable e)
    {
        RandomVariable s = e / (2 + e), square = s * s, series = 2.0 / 17;
        for (int odd = 15; odd > 1; odd -= 2)
            series = series * square + 2.0 / odd;
        return If(Abs(e) < 0.2, s * (series * square - e), log - e);
    }

    /// <summary>log(x / scale), with no underflow, and with a small relative error near the scale.</summary>
    private static RandomVariable LogRatio(RandomVariable x, double scale) =>
        scale == 1 ? Log(x) : If(Abs(x - scale) < scale / 2, Log1P((x - scale) / scale), Log(x) - Math.Log(scale));

    /// <summary>(x / scale)^power at the two places where a table's tails begin, kept from underflowing.</summary>
    private static (double Least, double Most) ExtremePowers(double scale, double power)
    {
        double reach = Math.Log(SurveyPoints.Furthest), centre = Math.Log(scale);
        return (Math.Exp(Math.Max(-power * (reach + centre), -100)), Math.Exp(power * (reach - centre)));
    }

    /// <summary>log(1 + exp(t)).</summary>
    private static RandomVariable SoftPlus(RandomVariable t) => If(t < 0, 0, t) + Log1P(Exp(-Abs(t)));
}
