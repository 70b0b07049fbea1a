using System.Runtime.CompilerServices;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// The estimator of an integral: (b - a) f(X) with X uniform, which is its <see cref="Estimator.Inputs"/>[0]. An
    /// infinite range is first mapped to a finite one, by x = u / (1 - u) or its two-sided form. With a above b
    /// it is minus the integral from b to a.
    /// </summary>
    /// <example><code>
    /// Console.WriteLine(Integral(x => Sin(x), 0, PI).Run(10_000, seed: 1));
    /// </code></example>
    [OverloadResolutionPriority(1)]
    public static Estimator Integral(Func<RandomVariable, RandomVariable> f, double a, double b)
    {
        ArgumentNullException.ThrowIfNull(f);
        Require.That(!double.IsNaN(a) && !double.IsNaN(b), nameof(b),
            $"An integral's ends must be numbers, not {a} and {b}.");
        if (a == b)
            return Mean(0);
        if (a > b)
            return Integral(x => -f(x), b, a);
        if (double.IsFinite(a) && double.IsFinite(b))
            return Mean((b - a) * f(Uniform(a, b)));

        // Each change of variable is multiplied by its derivative.
        RandomVariable u = Uniform();
        RandomVariable up = 1 / (1 - u);
        RandomVariable down = 1 / u;
        if (double.IsFinite(a))
            return Mean(f(a + u * up) * up * up);
        if (double.IsFinite(b))
            return Mean(f(b - (1 - u) * down) * down * down);
        return Mean(f(up - down) * (up * up + down * down));
    }

    /// <summary>The estimator of the integral of any C# function.</summary>
    public static Estimator Integral(Func<double, double> f, double a, double b) => Integral(AsFormula(f), a, b);
}
