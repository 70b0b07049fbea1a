using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;

namespace VRNotebooks;

/// <summary>A law for one number at a time, as a simulation draws them.</summary>
internal interface IScalarLaw
{
    bool IsDiscrete { get; }

    /// <summary>The increasing function that turns a uniform into this law.</summary>
    double Quantile(double u);

    /// <summary>Of the density, or of a discrete law's probability; minus infinity off the support.</summary>
    double LogDensity(double x);
}

// A law's arguments are checked at every draw, so the usual case is a few comparisons, and the message is made apart.

internal readonly record struct UniformDraw(double From, double To) : IScalarLaw
{
    public bool IsDiscrete => false;

    [MethodImpl(Compiled.Inline)]
    public static UniformDraw Checked(double a, double b) => b - a is >= 0 and <= double.MaxValue ? new(a, b) : Refuse(a, b);

    public double Quantile(double u) => From + (To - From) * u;

    public double LogDensity(double x) => x >= From && x <= To ? -Math.Log(To - From) : double.NegativeInfinity;

    private static UniformDraw Refuse(double a, double b) => throw new ArgumentException(
        Invariant.Text($"A uniform law needs finite ends with a at most b, but they are {a} and {b}."), nameof(b));
}

internal readonly record struct NormalDraw(double Mean, double Deviation) : IScalarLaw
{
    public bool IsDiscrete => false;

    /// <summary>A deviation that depends on the state may fall to 0.</summary>
    [MethodImpl(Compiled.Inline)]
    public static NormalDraw Checked(double mean, double sd) =>
        sd is >= 0 and <= double.MaxValue && double.IsFinite(mean) ? new(mean, sd) : Refuse(mean, sd);

    public double Quantile(double u) => Mean + Deviation * Gaussian<NativeLanes>.Quantile(u);

    public double LogDensity(double x) => Normal.PDFLn(Mean, Deviation, x);

    private static NormalDraw Refuse(double mean, double sd) => throw new ArgumentException(
        Invariant.Text($"A normal law needs a finite mean and an sd of at least 0, but they are {mean} and {sd}."));
}

internal readonly record struct ExponentialDraw(double Rate) : IScalarLaw
{
    public bool IsDiscrete => false;

    [MethodImpl(Compiled.Inline)]
    public static ExponentialDraw Checked(double rate) => rate is >= 0 and <= double.MaxValue ? new(rate) : Refuse(rate);

    /// <summary>At the rate 0 the event never comes, and its time is infinite.</summary>
    public double Quantile(double u) => -Math.Log(1 - u) / Math.Abs(Rate);

    public double LogDensity(double x) => x >= 0 ? Math.Log(Rate) - Rate * x : double.NegativeInfinity;

    private static ExponentialDraw Refuse(double rate) => throw new ArgumentException(
        Invariant.Text($"An exponential law needs a finite rate of at least 0, but it is {rate}."), nameof(rate));
}

internal readonly record struct BernoulliDraw(double P) : IScalarLaw
{
    public bool IsDiscrete => true;

    [MethodImpl(Compiled.Inline)]
    public static BernoulliDraw Checked(double p) => p is >= 0 and <= 1 ? new(p) : Refuse(p);

    public double Quantile(double u) => u > 1 - P ? 1 : 0;

    public double LogDensity(double x) => Math.Log(x == 1 ? P : x == 0 ? 1 - P : 0);

    private static BernoulliDraw Refuse(double p) => throw new ArgumentException(
        Invariant.Text($"A probability lies between 0 and 1, but p is {p}. For 30%, write 0.3."), nameof(p));
}

/// <summary>One of Math.NET's continuous laws that may serve a single draw, and so is inverted without a table.</summary>
internal readonly record struct ContinuousDraw(IContinuousDistribution Law) : IScalarLaw
{
    public bool IsDiscrete => false;

    public double Quantile(double u) => Law switch
    {
        Normal normal => new NormalDraw(normal.Mean, normal.StdDev).Quantile(u),
        LogNormal logNormal => Math.Exp(new NormalDraw(logNormal.Mu, logNormal.Sigma).Quantile(u)),
        Exponential exponential => new ExponentialDraw(exponential.Rate).Quantile(u),
        _ => Bisection.FirstAtLeast(Law.CumulativeDistribution, u, Law.Minimum, Law.Maximum),
    };

    public double LogDensity(double x) => x < Law.Minimum || x > Law.Maximum ? double.NegativeInfinity : Law.DensityLn(x);
}

/// <summary>The same for a discrete law.</summary>
internal readonly record struct DiscreteDraw(IDiscreteDistribution Law) : IScalarLaw
{
    public bool IsDiscrete => true;

    /// <summary>Steps that double pass the value, and halving then finds it.</summary>
    public double Quantile(double u)
    {
        long below = Law.Minimum - 1L, above = Law.Minimum;
        for (long step = 1; above < Law.Maximum && Law.CumulativeDistribution(above) < u; step *= 2)
            (below, above) = (above, Math.Min(above + step, Law.Maximum));

        while (below + 1 < above)
        {
            long middle = (below + above) >> 1;
            (below, above) = Law.CumulativeDistribution(middle) < u ? (middle, above) : (below, middle);
        }

        return above;
    }

    public double LogDensity(double x) => double.IsInteger(x) && x >= Law.Minimum && x <= Law.Maximum
        ? Law.ProbabilityLn((int)x)
        : double.NegativeInfinity;
}
