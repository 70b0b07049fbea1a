using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Wrong formulas for the coefficient of a control, tried on the answer's own pilot.</summary>
internal static class CoefficientMistakes
{
    /// <summary>Each is recognised to six digits on every problem, which chance does not do to a right answer.</summary>
    /// <param name="fits">The answer, on each problem.</param>
    /// <param name="mean">The exact mean of the control.</param>
    public static string? Known(ControlFit[] fits, double mean)
    {
        if (Constant(fits.Select(fit => fit.Coefficient)))
        {
            return $"Your c is {Text(fits[0].Coefficient)} for every f. Estimate it from a pilot, "
                + "for the f that you are handed.";
        }

        if (fits[0].PilotF.Length < 2)
            return null;

        bool Is(Func<double[], double[], double> formula) => fits.All(fit => fit.CoefficientIs(formula(fit.PilotF, fit.PilotG)));
        static double Product(double[] f, double[] g) => f.Zip(g, (x, y) => x * y).Average();

        if (Is((f, g) => f.Covariance(g) / g.Variance()))
            return null;
        if (Is((f, g) => f.Covariance(g)) || Is((f, g) => Product(f, g) - f.Mean() * mean))
            return "Your c is the covariance alone, not divided by the variance of the control. Estimate both from the pilot.";
        if (Is((f, g) => -f.Covariance(g) / g.Variance()))
            return "The sign of c is wrong for the way you apply it, so the control adds to the noise.";
        if (Is((f, g) => f.Covariance(g) / f.Variance()))
            return "You divide the covariance by the variance of f. It should be that of the control.";
        if (Is((f, g) => f.Covariance(g) / g.StandardDeviation()))
            return "You divide the covariance by the control's standard deviation, not by its variance.";
        if (Is((f, g) => Correlation.Pearson(f, g)))
            return "Your c is the correlation. Divide the covariance by the control's variance, and by nothing of f.";
        if (Is((f, g) => g.Variance() / f.Covariance(g)))
            return "Your c is upside down: the covariance belongs on top.";
        return Is((f, g) => Product(f, g) / g.Variance()) || Is((f, g) => Product(f, g) / Product(g, g))
            ? "Your c uses the mean of f times g. A covariance is that, less the product of the two means."
            : null;
    }

    /// <summary>For a c that is too far from the best, by no known formula.</summary>
    public static string? Other(ControlFit[] fits)
    {
        double ratio = fits.Average(fit => fit.Coefficient * fit.PilotG.Variance() / fit.PilotF.Covariance(fit.PilotG));
        return Near(ratio, 1, 0.15)
            ? null
            : $"Your c is about {Text(ratio, 2)} times the best one. "
                + "It should be the covariance of f and g over the variance of g.";
    }
}
