using MathNet.Numerics.Distributions;
using Laws = MathNet.Numerics.Distributions;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A new input with one of MathNet's continuous laws. Its quantiles are right to a relative error of 1e-10, in both
    /// tails. Its own generator is not used.
    /// </summary>
    /// <example><code>
    /// RandomVariable claim = FromDistribution(new MathNet.Numerics.Distributions.Gamma(shape: 2.5, rate: 1));
    /// Console.WriteLine(Mean(claim > 5).Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable FromDistribution(IContinuousDistribution law)
    {
        ArgumentNullException.ThrowIfNull(law);
        return RandomVariable.Input(MathNetLaws.Of(law));
    }

    /// <summary>A new input with one of MathNet's discrete laws. Its own generator is not used.</summary>
    public static RandomVariable FromDistribution(IDiscreteDistribution law)
    {
        ArgumentNullException.ThrowIfNull(law);
        return RandomVariable.Input(MathNetLaws.Of(law));
    }
}

/// <summary>
/// Of MathNet's own laws only the parameters are read, since its functions overflow or lose their digits in the tails.
/// Any other class is asked for its density or its probabilities.
/// </summary>
internal static class MathNetLaws
{
    public static Law Of(IContinuousDistribution law) => law switch
    {
        Laws.Normal x => Gaussian(x.Mean, x.StdDev),
        Laws.LogNormal x => x.Sigma == 0 ? Point(Math.Exp(x.Mu)) : MonteCarlo.LogNormal(x.Mu, x.Sigma).Law!,
        Laws.Exponential x => MonteCarlo.Exponential(x.Rate).Law!,
        Laws.Laplace x => MonteCarlo.Laplace(x.Location, x.Scale).Law!,
        Laws.Cauchy x => MonteCarlo.Cauchy(x.Location, x.Scale).Law!,
        ContinuousUniform or SkewedGeneralizedT { P: double.PositiveInfinity } when law.Minimum < law.Maximum =>
            MonteCarlo.Uniform(law.Minimum, law.Maximum).Law!,
        ContinuousUniform or Triangular when law.Minimum == law.Maximum => Point(law.Minimum),
        StudentT { DegreesOfFreedom: double.PositiveInfinity } x => Gaussian(x.Location, x.Scale),
        Stable x => OfStable(x),
        _ => Tabled(law),
    };

    public static Law Of(IDiscreteDistribution law)
    {
        string name = law.GetType().Name;
        Require.That(law is not (Geometric { P: 0 } or NegativeBinomial { P: 0 }), nameof(law),
            $"With p = 0 a success never comes, so this {name} has no probability on any value.");
        LogMass? counts = law switch
        {
            Poisson x => LogMasses.Poisson(x.Lambda),
            Binomial x => LogMasses.Binomial(x.N, x.P),
            Geometric x => LogMasses.Geometric(x.P),
            NegativeBinomial x => LogMasses.NegativeBinomial(x.R, x.P),
            BetaBinomial x => LogMasses.BetaBinomial(x.N, x.A, x.B),
            Hypergeometric x => LogMasses.Hypergeometric(x.Population, x.Success, x.Draws),
            ConwayMaxwellPoisson x => LogMasses.ConwayMaxwellPoisson(x.Lambda, x.Nu),
            Zipf x => LogMasses.Zipf(x.S, x.N),
            DiscreteUniform x => LogMasses.Uniform(x.LowerBound, x.UpperBound),
            _ => null,
        };
        return counts is null ? new DiscreteLaw(name, Tabulate(law)) : WideCountLaw.Of(name, counts);
    }

    private static DiscreteLaw Point(double value) => new(Invariant.Text($"Constant({value:G6})"), [(value, 1)]);

    private static Law Gaussian(double mean, double sd) => sd == 0 ? Point(mean) : MonteCarlo.Normal(mean, sd).Law!;

    private static Law OfStable(Stable law) => (law.Alpha, law.Beta) switch
    {
        (2, _) => Gaussian(law.Location, Math.Sqrt(2) * law.Scale),
        (1, 0) => MonteCarlo.Cauchy(law.Location, law.Scale).Law!,
        (0.5, 1) => Tabled(law),
        _ => throw new ArgumentException(Invariant.Text(
            $"A stable law with alpha = {law.Alpha} and beta = {law.Beta} has no density in closed form, so it cannot be "
            + $"tabulated. Only the normal (alpha = 2), Cauchy's (1, 0) and Lévy's (0.5, 1) have one. Write it as a formula "
            + $"of a Uniform and an Exponential, by Chambers, Mallows and Stuck's method."), nameof(law)),
    };

    private static TabledLaw Tabled(IContinuousDistribution law)
    {
        string name = law.GetType().Name;
        if (Family(law) is not (LogShape family, double[] positives, double[] others))
            return new(name, new(LogDensityOf(law), law.Minimum, law.Maximum), formula: null);

        double[] parameters = [.. positives, .. others];
        Require.That(Array.TrueForAll(positives, x => x > 0) && Array.TrueForAll(parameters, double.IsFinite), nameof(law),
            $"{law} has no density: its shapes and scales must be above 0, and its parameters finite.");
        return TabledLaw.Shared($"{name} {string.Join(' ', parameters)}", () =>
        {
            PlainFunction formula = new(family.Formula);
            DensityShape shape = new(formula.At, family.Lower, family.Upper)
            {
                IsSimple = true,
                LowerPower = family.LowerPower,
                UpperPower = family.UpperPower,
            };
            return new(name, shape, family.Formula);
        });
    }

    /// <summary>The law's shape, and its parameters: those that must be positive, and the rest.</summary>
    private static (LogShape Shape, double[] Positives, double[] Others)? Family(IContinuousDistribution law) => law switch
    {
        Gamma x => (LogShapes.Gamma(x.Shape, x.Rate), [x.Shape, x.Rate], []),
        Erlang x => (LogShapes.Gamma(x.Shape, x.Rate), [x.Shape, x.Rate], []),
        ChiSquared x => (LogShapes.Gamma(x.DegreesOfFreedom / 2, 0.5), [x.DegreesOfFreedom], []),
        Chi x => (LogShapes.Chi(x.DegreesOfFreedom), [x.DegreesOfFreedom], []),
        InverseGamma x => (LogShapes.InverseGamma(x.Shape, x.Scale), [x.Shape, x.Scale], []),
        Stable x => (LogShapes.InverseGamma(0.5, x.Scale / 2, x.Location), [x.Scale], [x.Location]),
        Beta x => (LogShapes.Beta(x.A, x.B, 0, 1), [x.A, x.B], []),
        BetaScaled x => (LogShapes.Beta(x.A, x.B, x.Minimum, x.Maximum), [x.A, x.B, x.Scale], [x.Location]),
        FisherSnedecor { DegreesOfFreedom1: var m, DegreesOfFreedom2: var n } =>
            (LogShapes.FisherSnedecor(m / 2, n / 2), [m, n], []),
        StudentT x =>
            (LogShapes.StudentT(x.Location, x.Scale, x.DegreesOfFreedom), [x.Scale, x.DegreesOfFreedom], [x.Location]),
        Logistic x => (LogShapes.Logistic(x.Mean, x.Scale), [x.Scale], [x.Mean]),
        Laws.Pareto x => (LogShapes.Pareto(x.Scale, x.Shape, x.Maximum), [x.Scale, x.Shape], []),
        TruncatedPareto x => (LogShapes.Pareto(x.Scale, x.Shape, x.Truncation), [x.Scale, x.Shape, x.Truncation], []),
        Laws.Weibull x => (LogShapes.Weibull(x.Shape, x.Scale), [x.Shape, x.Scale], []),
        Rayleigh x => (LogShapes.Weibull(2, Math.Sqrt(2) * x.Scale), [x.Scale], []),
        Burr x => (LogShapes.Burr(x.A, x.C, x.K), [x.A, x.C, x.K], []),
        InverseGaussian x => (LogShapes.InverseGaussian(x.Mu, x.Lambda), [x.Mu, x.Lambda], []),
        Triangular x => (LogShapes.Triangular(x.Minimum, x.Maximum, x.Mode), [], [x.Minimum, x.Maximum, x.Mode]),
        SkewedGeneralizedError x =>
            (LogShapes.Skewed(x.Location, x.Scale, x.Skew, x.P), [x.Scale, x.P], [x.Location, x.Skew]),
        SkewedGeneralizedT x =>
            (LogShapes.Skewed(x.Location, x.Scale, x.Skew, x.P, x.Q), [x.Scale, x.P], [x.Location, x.Skew, 1 / x.Q]),
        _ => null,
    };

    /// <summary>A class that was written for sampling alone may leave out the logarithm.</summary>
    private static Func<double, double> LogDensityOf(IContinuousDistribution law)
    {
        try
        {
            law.DensityLn(Math.Clamp(1, law.Minimum, law.Maximum));
            return law.DensityLn;
        }
        catch (Exception error) when (error is NotImplementedException or NotSupportedException)
        {
            return x => Math.Log(law.Density(x));
        }
    }

    /// <summary>A law's values and their probabilities, from its median outwards, until those underflow.</summary>
    private static List<(double Value, double Mass)> Tabulate(IDiscreteDistribution law)
    {
        if (law is Laws.Bernoulli or Categorical)
            return [.. Enumerable.Range(0, law.Maximum + 1).Select(k => ((double)k, law.Probability(k)))];

        const int Reach = Limits.Stored / 10;
        double least = Math.Max(law.Minimum, -1e9), most = Math.Min(law.Maximum, 1e9);
        int median = (int)Math.Ceiling(Bisection.FirstAtLeast(law.CumulativeDistribution, 0.5, least, most));

        List<(double Value, double Mass)> atoms = [];
        Walk(median, step: 1);
        Walk(median - 1, step: -1);
        double total = atoms.Sum(atom => atom.Mass);
        Require.That(Math.Abs(total - 1) < 1e-7, nameof(law),
            $"Within {Reach:N0} values of its median, this law's probabilities add up to {total}, and not to 1. If it "
            + $"spreads wider, give its quantile function to FromQuantile instead.");
        return atoms;

        void Walk(int start, int step)
        {
            for (int k = start; k >= law.Minimum && k <= law.Maximum && Math.Abs(k - median) < Reach; k += step)
            {
                double mass = law.Probability(k);
                double atMost = law.CumulativeDistribution(k);
                bool isPastTheEnd = step > 0 ? atMost > 1 - 1e-12 : atMost < 1e-12;
                if (mass < 1e-300 && isPastTheEnd)
                    return;
                atoms.Add((k, mass));
            }
        }
    }
}
