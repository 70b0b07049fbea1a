using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;

namespace VRNotebooks.Tests;

/// <summary>The law of a sum of like lognormals, by convolution on a grid and with no sampling.</summary>
internal static class LognormalSum
{
    private const int Cells = 1 << 14;

    // The transform wraps round. Damping the masses by exp(-this) over the grid makes what wraps negligible.
    private const double Damping = 10;

    /// <summary>The p-quantile of the sum, to about six digits, and the density there.</summary>
    public static (double Value, double Density) Quantile(int terms, double sigma, double p)
    {
        // The terms are positive, so those beyond the grid have no part in the sum's law on it.
        double width = (2 * terms * Math.Exp(sigma * sigma / 2) + Math.Exp(4 * sigma)) / Cells;
        Complex[] masses = new Complex[2 * Cells];
        for (int k = 0; k < Cells; k++)
            masses[k] = (Above((k - 0.5) * width) - Above((k + 0.5) * width)) * Math.Exp(-Damping * k / Cells);

        Fourier.Forward(masses, FourierOptions.Matlab);
        masses = Array.ConvertAll(masses, value => Complex.Pow(value, terms));
        Fourier.Inverse(masses, FourierOptions.Matlab);

        double below = 0;
        for (int k = 0; k < Cells; k++)
        {
            double mass = masses[k].Real * Math.Exp(Damping * k / Cells);
            if (below + mass >= p)
                return ((k - 0.5 + (p - below) / mass) * width, mass / width);
            below += mass;
        }

        throw new ArgumentOutOfRangeException(nameof(p), "The quantile lies beyond the grid.");

        double Above(double x) => x <= 0 ? 1 : Normal.CDF(0, 1, -Math.Log(x) / sigma);
    }
}
