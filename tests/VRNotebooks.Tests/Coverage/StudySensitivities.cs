using static System.Math;
using static VRNotebooks.MonteCarlo;
using static VRNotebooks.Tests.Options;

namespace VRNotebooks.Tests;

/// <summary>The derivatives of the coverage study: pathwise ones, then border terms, then likelihood ratios.</summary>
internal static class StudySensitivities
{
    private static readonly RandomVariable Z = Normal(), X = Exponential(), U = Uniform();
    private static readonly RandomVariable[] W = BrownianPath(8, 1, PathConstruction.Bridge);

    public static IEnumerable<StudyRow> All => StudyRow.Of("sensitivities", Models, StudyMethod.Single);

    private static StudyModel[] Models =>
    [
        OfNormal("call's delta", Z, 110, s => Call(Path(s, 0.5, [Z])[0]), s => CallPrice(s, 0.5)),
        OfNormal("call's vega", Z, 0.5, v => Call(Path(110, v, [Z])[0]), v => CallPrice(110, v)),
        OfNormal("geometric Asian call's vega", PathInputs(W)[0], 0.3,
            v => Call(GeometricMean(Path(100, v, W))), v => CallPrice(100, v, W.Length)),
        OfNormal("barrier's delta", PathInputs(W)[0], 110,
            s => UpAndOut(Path(s, 0.2, W), 130), s => UpAndOutPrice(s, 0.2, 130, W.Length)),
        Of("density of X₁ + X₂", 2, t => X + Exponential() < t, t => 1 - (1 + t) * Exp(-t), X, 1, Exponential(0.7)),
        Of("quarter circle's growth", 0.8, r => U * U + Pow(Uniform(), 2) < r * r, r => PI * r * r / 4, U, 0.5, Uniform()),
        OfNormal("digital's vega through Map", Z, 0.5,
            v => Discount * Path(110, v, [Z])[0].Map(share => share > Strike), v => DigitalPrice(110, v)),
        Of("floor of θX", 2, t => Floor(t * X), t => 1 / (Exp(1 / t) - 1), X, 1, Exponential(0.5)),
    ];

    private static StudyModel OfNormal(
        string name, RandomVariable input, double value, Func<RandomVariable, RandomVariable> model, Func<double, double> mean) =>
        Of(name, value, model, mean, input, 0, Normal(0.5, 1));

    private static StudyModel Of(
        string name,
        double value,
        Func<RandomVariable, RandomVariable> model,
        Func<double, double> mean,
        RandomVariable input,
        double inputMean,
        RandomVariable proposal)
    {
        RandomVariable theta = Parameter(value);
        return new(name, Mean(Derivative(model(theta), theta)), Slope(mean, value), input, inputMean, proposal);
    }
}
