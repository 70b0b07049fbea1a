using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>The models of the coverage study. U, V, W are uniform, Z is normal, and X is exponential.</summary>
internal static class StudyModels
{
    private static readonly RandomVariable U = Uniform(), V = Uniform(), W = Uniform();
    private static readonly RandomVariable Z = Normal(), Z2 = Normal(), Z3 = Normal();
    private static readonly RandomVariable X = Exponential(), X2 = Exponential();

    /// <summary>The models on which the intervals' constants were chosen.</summary>
    public static StudyModel[] Development { get; } =
    [
        OfU("exp(U)", Exp(U), E - 1, rising: true) with { IsSmoothAndBounded = true },
        OfU("exp(2UV)", Exp(2 * U * V), MeanOfExpProduct(), rising: true) with
        {
            GivenInput = ExpM1(2 * U) / (2 * U),
            IsSmoothAndBounded = true,
        },
        OfZ("call", Exp(-0.05) * Max(Price - 100, 0), Exp(-0.05) * Call(110 * Exp(-0.075), 0.5, 100), shift: 1),
        OfZ("call far out of the money", Max(Price - 250, 0), Call(110 * Exp(-0.075), 0.5, 250), shift: 2),
        OfZ("put", Max(100 - Price, 0), Call(110 * Exp(-0.075), 0.5, 100) - 110 * Exp(0.05) + 100, shift: -1),
        OfZ("exp(Z)", Exp(Z), Exp(0.5), shift: 0.5),
        OfX("stop-loss of X₁ + X₂ at 5", Max(X + X2 - 5, 0), 7 * Exp(-5.0)) with
        {
            GivenInput = If(X > 5, X - 4, Exp(X - 5)),
        },
        OfZ("Z > 1.5", Z > 1.5, Phi(-1.5), shift: 1.5),
        OfU("U + V < 0.2", U + V < 0.2, 0.02, rising: false) with { GivenInput = Max(0.2 - U, 0) },
        OfZ("Z₁ + Z₂ > 3", Z + Z2 > 3, Phi(-3 / Sqrt(2.0)), shift: 1.5) with { GivenInput = Phi(Z - 3) },
        OfU("kink at 0.3", Abs(U - 0.3), 0.29, rising: true),
        OfU("jump at 0.37", If(U < 0.37, U, 2 + U), 0.5 + 2 * 0.63, rising: true),
        OfU("log U", Log(U), -1, rising: false),
        OfZ("call on two factors", Max(Exp(0.4 * Z + 0.3 * Z2) - 1.2, 0), Call(1, 0.5, 1.2), shift: 1),
        new("ratio", Ratio(Exp(0.5 * Z) * (Z > 0), Exp(0.5 * Z)), Phi(0.5), Z, 0, Normal(0.5, 1)),
    ];

    /// <summary>The models that were first run once those constants were fixed.</summary>
    public static StudyModel[] HeldOut { get; } =
    [
        OfU("cos(U + V + W)", Cos(U + V + W), Cos(1.5) * Pow(2 * Sin(0.5), 3), rising: false) with
        {
            IsSmoothAndBounded = true,
        },
        OfZ("call deep in the money", Max(100 * Exp(0.2 * Z) - 70, 0), Call(100, 0.2, 70), shift: 0.3),
        OfZ("-exp(1.2 Z)", -Exp(1.2 * Z), -Exp(0.72), shift: 0.8),
        OfZ("Z²", Z * Z, 1, shift: 0) with { Proposal = Normal(0, 1.5) },
        OfX("X^1.5", X * Sqrt(X), 0.75 * Sqrt(PI)),
        OfZ("layer of exp(Z) from 3 to 8", Clamp(Exp(Z) - 3, 0, 5), Call(1, 1, 3) - Call(1, 1, 8), shift: 1.5),
        OfZ("Z beyond ±2.2", Abs(Z) > 2.2, 2 * Phi(-2.2), shift: 0) with { Proposal = Normal(0, 2) },
        OfU("quarter circle", U * U + V * V < 1, PI / 4, rising: false) with { GivenInput = Sqrt(1 - U * U) },
        OfZ("largest of three normals", Max(Z, Max(Z2, Z3)), 1.5 / Sqrt(PI), shift: 0.3),
        OfZ("asset or nothing", If(Z > 1, Exp(0.3 * Z), 0), Exp(0.045) * Phi(-0.7), shift: 1.3),
    ];

    private static RandomVariable Price => 110 * Exp(-0.075 + 0.5 * Z);

    private static StudyModel OfZ(string name, RandomVariable model, double exact, double shift) =>
        new(name, Mean(model), exact, Z, 0, Normal(shift, 1));

    private static StudyModel OfX(string name, RandomVariable model, double exact) =>
        new(name, Mean(model), exact, X, 1, Exponential(rate: 0.5));

    /// <summary>The proposal's density is a straight line, twice as high at one end as at the other.</summary>
    private static StudyModel OfU(string name, RandomVariable model, double exact, bool rising)
    {
        RandomVariable proposal = rising
            ? FromQuantile((RandomVariable p) => Sqrt(1 + 3 * p) - 1, x => 2 * (1 + x) / 3)
            : FromQuantile((RandomVariable p) => 2 - Sqrt(4 - 3 * p), x => 2 * (2 - x) / 3);
        return new(name, Mean(model), exact, U, 0.5, proposal);
    }

    /// <summary>Black's formula: the mean of max(median exp(sigma Z) - strike, 0).</summary>
    private static double Call(double median, double sigma, double strike)
    {
        double d = Log(median / strike) / sigma;
        return median * Exp(sigma * sigma / 2) * Phi(d + sigma) - strike * Phi(d);
    }

    /// <summary>The sum of 2^k / (k! (k + 1)²), from the exponential's series.</summary>
    private static double MeanOfExpProduct()
    {
        double sum = 0;
        double term = 1;
        for (int k = 1; k < 40; k++)
        {
            sum += term / k / k;
            term *= 2.0 / k;
        }

        return sum;
    }
}
