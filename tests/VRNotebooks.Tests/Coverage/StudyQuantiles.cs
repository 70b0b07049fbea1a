using MathNet.Numerics.RootFinding;
using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>The quantiles and shortfalls of the coverage study. Z is normal, X is exponential, and U is uniform.</summary>
internal static class StudyQuantiles
{
    private static readonly RandomVariable Z = Normal(), Z2 = Normal(), X = Exponential(), X2 = Exponential(), U = Uniform();

    /// <summary>The 99.9% quantile of a sum of ten standard lognormals, by convolution. A test works it out again.</summary>
    public const double OfTenLognormals = 58.9814;

    public static IEnumerable<StudyRow> All =>
    [
        .. StudyRow.Of("quantiles", Quantiles, Methods),
        StudyRow.Of(
            "quantiles", "99.9% of ten lognormals", "Auto", OfTenLognormals, Quantile(Sum(Normals(10).Select(Exp)), 0.999).Auto()),
        .. StudyRow.Of("shortfalls", Shortfalls, Methods),
    ];

    /// <summary>Conditioning does not apply, and controls are always fitted by regression.</summary>
    private static StudyMethod[] Methods =>
    [
        .. StudyMethod.Single,
        .. StudyMethod.Variants.Where(method => method.Name
            is "self-normalised" or "antithetic + strata" or "control + Sobol" or "importance + Sobol"),
    ];

    private static StudyModel[] Quantiles =>
    [
        OfZ("99% of exp(Z)", Quantile(Exp(Z), 0.99), Exp(NormalQuantile(0.99)), shift: 1.5),
        OfZ("2% of Z₁ + Z₂", Quantile(Z + Z2, 0.02), Sqrt(2.0) * NormalQuantile(0.02), shift: -1),
        OfX("median of X₁ + X₂", Quantile(X + X2, 0.5), OfTwoExponentials(0.5), rate: 0.8),

        // The 96% quantile is 9, and only just: P(3X ≥ 10) is 3.57%.
        OfX("96% of floor(3X)", Quantile(Floor(3 * X), 0.96), 9, rate: 0.5),
        OfX("97% of a loss that is mostly 0", Quantile((U < 0.1) * X, 0.97), Log(0.1 / 0.03), rate: 0.6),
    ];

    private static StudyModel[] Shortfalls =>
    [
        OfZ("97.5% of Z₁ + Z₂", ExpectedShortfall(Z + Z2, 0.975), Sqrt(2.0) * Z.Density(NormalQuantile(0.975)) / 0.025, shift: 1),
        OfZ("95% of exp(Z / 2)", ExpectedShortfall(Exp(Z / 2), 0.95), Exp(0.125) * Phi(0.5 - NormalQuantile(0.95)) / 0.05, shift: 1.5),
        OfX("95% of floor(3X)", ExpectedShortfall(Floor(3 * X), 0.95), 8 + Exp(-3.0) / (1 - Exp(-1 / 3.0)) / 0.05, rate: 0.5),
        OfX("90% of X capped at 3", ExpectedShortfall(Min(X, 3), 0.9), Log(10.0) + 1 - Exp(-3.0) / 0.1, rate: 0.5),
    ];

    private static double OfTwoExponentials(double p) => Brent.FindRoot(t => (1 + t) * Exp(-t) - (1 - p), 0, 50, 1e-14);

    private static StudyModel OfZ(string name, Estimator plain, double exact, double shift) =>
        new(name, plain, exact, Z, 0, Normal(shift, 1));

    private static StudyModel OfX(string name, Estimator plain, double exact, double rate) =>
        new(name, plain, exact, X, 1, Exponential(rate));
}
