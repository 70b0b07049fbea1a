using System.Runtime.CompilerServices;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// The estimator of an integral as the box's area times the share of points under the curve. The box must hold the
    /// curve. <see cref="Integral(Func{RandomVariable, RandomVariable}, double, double)"/> never has more variance.
    /// </summary>
    /// <example><code>
    /// Console.WriteLine(HitOrMiss(x => Sqrt(1 - x * x), 0, 1, height: 1).Run(10_000, seed: 1));
    /// </code></example>
    [OverloadResolutionPriority(1)]
    public static Estimator HitOrMiss(Func<RandomVariable, RandomVariable> f, double a, double b, double height)
    {
        ArgumentNullException.ThrowIfNull(f);
        (double from, double to) = a > b ? (b, a) : (a, b);
        RandomVariable x = Uniform(from, to);
        RandomVariable curve = f(x);
        RequireInsideBox(curve, x, from, to, Require.Positive(height));

        RandomVariable isHit = curve >= Uniform(0, height);
        double area = (b - a) * height;
        return new(new Recipe([area * isHit], "hit-or-miss"));
    }

    /// <summary>The hit-or-miss estimator for any C# function.</summary>
    /// <example><code>
    /// Console.WriteLine(HitOrMiss(Math.Sin, 0, PI, height: 1).Run(10_000, seed: 1));
    /// </code></example>
    public static Estimator HitOrMiss(Func<double, double> f, double a, double b, double height) =>
        HitOrMiss(AsFormula(f), a, b, height);

    /// <summary>Tries a grid, and points ever nearer to the ends, where a curve is most often unbounded.</summary>
    private static void RequireInsideBox(RandomVariable curve, RandomVariable x, double a, double b, double height)
    {
        IEnumerable<double> even = Enumerable.Range(1, 1023).Select(i => i / 1024.0);
        double[] gaps = [.. Enumerable.Range(4, 12).Select(power => Math.Pow(10, -power))];
        double[] fractions = [.. even, .. gaps, .. gaps.Select(gap => 1 - gap)];
        double[] grid = [.. fractions.Select(fraction => a + (b - a) * fraction).Where(at => at > a && at < b)];

        foreach ((double at, double value) in grid.Zip(curve.At(x, grid)))
        {
            Require.That(value >= 0 && value <= height * (1 + 1e-12), nameof(height),
                $"The curve leaves the box: at {at:G4} it is {value:G4}, outside 0 to {height}. "
                + $"Hit-or-miss needs a bounded curve that is never negative; Integral does not.");
        }
    }
}
