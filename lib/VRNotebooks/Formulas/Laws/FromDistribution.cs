using MathNet.Numerics.Distributions;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new input with one of MathNet's continuous laws. Its own generator is not used.</summary>
    public static RandomVariable FromDistribution(IContinuousDistribution law)
    {
        ArgumentNullException.ThrowIfNull(law);
        return RandomVariable.Input(new MathNetLaw(law));
    }

    /// <summary>A new input with one of MathNet's discrete laws. Its own generator is not used.</summary>
    public static RandomVariable FromDistribution(IDiscreteDistribution law)
    {
        ArgumentNullException.ThrowIfNull(law);
        return RandomVariable.Input(new DiscreteLaw(law.GetType().Name, Tabulate(law)));
    }

    /// <summary>A law's values and their probabilities, from its median outwards, until those underflow.</summary>
    private static List<(double Value, double Mass)> Tabulate(IDiscreteDistribution law)
    {
        const int Reach = Limits.Stored / 10;
        double least = Math.Max(law.Minimum, -1e9), most = Math.Min(law.Maximum, 1e9);
        int median = (int)Math.Ceiling(Bisection.FirstAtLeast(law.CumulativeDistribution, 0.5, least, most));

        List<(double Value, double Mass)> atoms = [];
        Walk(median, step: 1);
        Walk(median - 1, step: -1);
        Require.That(Math.Abs(atoms.Sum(atom => atom.Mass) - 1) < 1e-7, nameof(law),
            $"This law spreads over more than {Reach:N0} values on a side. Give its quantile function to "
            + $"FromQuantile instead.");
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

/// <summary>
/// One of MathNet's continuous laws, sampled by inverting its distribution function: not all of them have a quantile,
/// and some of those fail in the tails.
/// </summary>
internal sealed record MathNetLaw : Law
{
    private const int Brackets = 256;

    private readonly IContinuousDistribution law;
    private readonly double[] grid;

    public MathNetLaw(IContinuousDistribution law)
    {
        this.law = law;
        IEnumerable<double> levels = Enumerable.Range(1, Brackets - 1).Select(i => (double)i / Brackets);
        grid = [Lower, .. levels.Select(level => Bisection.FirstAtLeast(AtMost, level, Lower, Upper)), Upper];
    }

    public override string Name => law.GetType().Name;

    public override double Lower => law.Minimum;

    public override double Upper => law.Maximum;

    public override RandomVariable Quantile(RandomVariable p) =>
        new ScalarFunction(Name, Invert, ValueRange.Continuous).Of(p);

    public override RandomVariable Distribution(RandomVariable x) => x.Map(AtMost);

    protected override RandomVariable LogDensityInside(RandomVariable x) =>
        x.Map(value => value < Lower || value > Upper ? double.NegativeInfinity : law.DensityLn(value));

    private double AtMost(double x) => x <= Lower ? 0 : x >= Upper ? 1 : law.CumulativeDistribution(x);

    /// <summary>Newton's method inside a tabulated bracket, and bisection where it leaves that.</summary>
    private double Invert(double p)
    {
        int cell = Math.Clamp((int)(p * Brackets), 0, Brackets - 1);
        double low = grid[cell], high = grid[cell + 1];
        double x = low + (high - low) * (p * Brackets - cell);
        for (int round = 0; round < 12 && x > low && x < high; round++)
        {
            double step = (law.CumulativeDistribution(x) - p) / law.Density(x);
            x -= step;
            if (Math.Abs(step) < 1e-8 * Math.Min(x - low, high - x))
                return x;
        }

        return Bisection.FirstAtLeast(AtMost, p, low, high);
    }
}
