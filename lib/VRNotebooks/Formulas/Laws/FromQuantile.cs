using System.Runtime.CompilerServices;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A new input of your own law, from formulas. Only importance sampling needs the density, which is checked against
    /// the quantile function.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static RandomVariable FromQuantile(
        Func<RandomVariable, RandomVariable> quantile, Func<RandomVariable, RandomVariable>? density = null)
    {
        ArgumentNullException.ThrowIfNull(quantile);
        return RandomVariable.Input(new QuantileLaw(quantile, density));
    }

    /// <summary>A new input of your own law, from any C# functions.</summary>
    public static RandomVariable FromQuantile(Func<double, double> quantile, Func<double, double>? density = null) =>
        FromQuantile(AsFormula(quantile), density is null ? null : AsFormula(density));
}

/// <summary>A user's law, from its quantile function and perhaps its density.</summary>
internal sealed record QuantileLaw : Law
{
    private readonly Func<RandomVariable, RandomVariable> quantile;
    private readonly Func<RandomVariable, RandomVariable>? density;

    public QuantileLaw(Func<RandomVariable, RandomVariable> quantile, Func<RandomVariable, RandomVariable>? density)
    {
        Require.That(quantile(0.5).IsConstant, nameof(quantile),
            $"The quantile function must depend on its argument alone, not on other random inputs.");
        quantile(RandomVariable.Coordinate(0))
            .RequireNoParameter(nameof(quantile), "Apply the quantile function to Uniform() instead.");

        // A sampler such as 1 - Sqrt(u) is a quantile function run backwards.
        this.quantile = quantile(0.25).Number > quantile(0.75).Number ? p => quantile(1 - p) : quantile;
        this.density = density;
        Lower = End(0, double.NegativeInfinity);
        Upper = End(1, double.PositiveInfinity);

        double[] levels = [.. Enumerable.Range(0, 31).Select(i => (i + 0.45) / 31)];
        double[] points = Array.ConvertAll(levels, At);
        Require.That(points.Zip(points.Skip(1)).All(pair => pair.First <= pair.Second), nameof(quantile),
            $"The quantile function must be defined on (0, 1) and must never turn back, but this one does. "
            + $"For any other function of a uniform, use Uniform().Map.");
        if (density is not null)
            CheckDensity(levels, density);
    }

    public override string Name => "FromQuantile(...)";

    public override double Lower { get; }

    public override double Upper { get; }

    public override bool HasDensity => density is not null;

    public override RandomVariable Quantile(RandomVariable p) => quantile(p);

    public override RandomVariable Distribution(RandomVariable x) => x.Map(value =>
        value < Lower ? 0 : value >= Upper ? 1 : Bisection.FirstAtLeast(At, value, 0, 1));

    protected override RandomVariable LogDensityInside(RandomVariable x) => density is null
        ? throw new ArgumentException("This law has no density. Give FromQuantile one as its second argument.")
        : Log(density(x));

    private double At(double p) => quantile(p).Number;

    private double End(double p, double unknown)
    {
        try
        {
            return At(p) is var end && double.IsNaN(end) ? unknown : end;
        }
        catch (ArgumentException)
        {
            // A quantile function may refuse 0 and 1, at which it is never sampled.
            return unknown;
        }
    }

    /// <summary>
    /// The density times the quantile's slope is 1. A wrong constant here would bias every weight unseen.
    /// </summary>
    private void CheckDensity(double[] levels, Func<RandomVariable, RandomVariable> density)
    {
        const double Step = 1e-5;
        var wrong = levels
            .Select(p => (X: At(p), Given: density(At(p)).Number, Implied: 2 * Step / (At(p + Step) - At(p - Step))))
            .Where(point => !(Math.Abs(point.Given / point.Implied - 1) < 1e-3)).ToArray();

        // A few points may sit on a kink or a gap.
        Require.That(wrong.Length <= 3, nameof(density),
            $"The density does not belong to this quantile function: at {wrong[0].X:G4} it is {wrong[0].Given:G4}, "
            + $"where the quantile function implies {wrong[0].Implied:G4}. Check that it integrates to 1. "
            + $"For a law on separate values, use Discrete.");
    }
}
