using static System.Math;
using static VRNotebooks.MonteCarlo;
using static VRNotebooks.Tests.Options;

namespace VRNotebooks.Tests;

public class GreekTests
{
    private static readonly double D2 = (Log(1.1) - 0.075) / 0.5, D1 = D2 + 0.5;

    private readonly RandomVariable spot = Parameter(110), sigma = Parameter(0.5), z = Normal();

    public static TheoryData<PathConstruction> Constructions => [.. Enum.GetValues<PathConstruction>()];

    private RandomVariable Share => Path(spot, sigma, [z])[0];

    [Fact]
    public void A_calls_greeks_are_those_of_Black_and_Scholes()
    {
        RandomVariable call = Call(Share), delta = Derivative(call, spot);
        Agrees(Phi(D1), delta);
        Agrees(110 * NormalDensity(D1), Derivative(call, sigma));
        Agrees(NormalDensity(D1) / 55, Derivative(delta, spot));
        Agrees(-NormalDensity(D1) * D2 / 0.5, Derivative(delta, sigma));
    }

    [Fact]
    public void A_digitals_greeks_are_exact_since_its_one_input_is_integrated_out()
    {
        RandomVariable digital = Digital(Share), delta = Derivative(digital, spot);
        double height = Discount * NormalDensity(D2);
        (double Exact, RandomVariable Greek)[] greeks =
        [
            (height / 55, delta),
            (-height * D1 / 0.5, Derivative(digital, sigma)),
            (-height * D1 / (55 * 55), Derivative(delta, spot)),
        ];
        foreach ((double exact, RandomVariable greek) in greeks)
        {
            Estimate estimate = Mean(greek).Run(100, seed: 1);
            Assert.True(estimate.Covers(exact));
            Assert.InRange(estimate.HalfWidth, 0, 1e-11 * Abs(exact));
            Assert.Empty(estimate.Warnings);
        }
    }

    [Fact]
    public void A_payoff_in_plain_code_gets_the_likelihood_ratio()
    {
        RandomVariable digital = Discount * Share.Map(share => share > Strike);
        Agrees(Discount * NormalDensity(D2) / 55, Derivative(digital, spot));
        Agrees(-Discount * NormalDensity(D2) * D1 / 0.5, Derivative(digital, sigma));
    }

    [Theory]
    [MemberData(nameof(Constructions))]
    public void A_geometric_Asian_calls_greeks_agree_with_its_closed_form(PathConstruction construction)
    {
        RandomVariable call = Call(GeometricMean(Path(spot, sigma, BrownianPath(16, 1, construction))));
        RandomVariable delta = Derivative(call, spot);
        Agrees(Slope(Delta, 110), Derivative(delta, spot));
        Agrees(Delta(110), delta);
        Agrees(Slope(v => CallPrice(110, v, dates: 16), 0.5), Derivative(call, sigma));

        static double Delta(double at) => Slope(s => CallPrice(s, 0.5, dates: 16), at);
    }

    [Theory]
    [MemberData(nameof(Constructions))]
    public void A_barriers_greeks_agree_with_quadrature(PathConstruction construction)
    {
        RandomVariable calm = Parameter(0.2), barrier = Parameter(130);
        RandomVariable option = UpAndOut(Path(spot, calm, BrownianPath(12, 1, construction)), barrier);
        RandomVariable delta = Derivative(option, spot);

        // This delta is a small difference of its pathwise part and its border term.
        Agrees(Delta(110), delta, precision: 0.05);
        Agrees(Slope(v => UpAndOutPrice(110, v, 130, 12), 0.2), Derivative(option, calm));
        Agrees(Slope(b => UpAndOutPrice(110, 0.2, b, 12), 130), Derivative(option, barrier));
        Agrees(Slope(Delta, 110), Derivative(delta, spot), precision: 0.1);

        static double Delta(double at) => Slope(s => UpAndOutPrice(s, 0.2, 130, 12), at);
    }

    [Fact]
    public void The_barriers_delta_in_the_lecture_and_the_manual_is_that_of_quadrature() =>
        Assert.Equal(-0.063353, Slope(s => UpAndOutPrice(s, 0.2, 130, 12), 110), 5e-7);

    [Fact]
    public void A_barrier_has_one_delta_however_it_is_written()
    {
        RandomVariable[] path = Path(spot, 0.2, BrownianPath(12, 1, PathConstruction.Bridge));
        RandomVariable call = Call(path[^1]);
        RandomVariable[] ways =
        [
            path.Aggregate(call, (value, share) => If(share >= 130, 0, value)),
            path.Aggregate(call, (value, share) => value * (share < 130)),
            call * Product(path.Select(share => 1 - (share > 130))),
            call * (Sum(path.Select(share => share > 130)) == 0),
            call * (Max(Max(path) - 130, 0) == 0),
            call - call * (Exp(Max(path.Select(share => Log(share)))) / 130 > 1),
            call * Map(path, shares => shares.Max() < 130 ? 1 : 0),
        ];
        double exact = Slope(s => UpAndOutPrice(s, 0.2, 130, 12), 110);
        Assert.All(ways, way => Agrees(exact, Derivative(way, spot), precision: 0.05));
    }

    /// <summary>
    /// For fixed Z the average is a multiple of the spot, so s ∂P/∂s = -K ∂P/∂K. Each side is found in its own way.
    /// </summary>
    [Fact]
    public void A_digital_baskets_delta_and_its_slope_in_the_strike_obey_Eulers_identity()
    {
        RandomVariable strike = Parameter(115);
        RandomVariable basket = Average(Normals(4).Select((own, i) => spot * Exp(0.1 * (i + 1) * (0.6 * z + 0.8 * own))));
        Estimate delta = Mean(Derivative(basket.Map(level => level > 115), spot)).Sobol().Run(1 << 16, seed: 1);
        Estimate slope = Mean(Derivative(basket > strike, strike)).Sobol().Run(1 << 16, seed: 2);
        Expect.Close(110 * delta.Value, -115 * slope.Value, 0, 4.5 * 115 * double.Hypot(delta.StandardError, slope.StandardError));
        Assert.InRange(delta.StandardError, 0, 0.01 * delta.Value);
    }

    [Fact]
    public void Every_method_applies_to_a_derivative()
    {
        RandomVariable[] w = BrownianPath(12, 1, PathConstruction.Bridge);
        (RandomVariable Model, RandomVariable Input, double Exact)[] cases =
        [
            (Call(Share), z, Phi(D1)),
            (Digital(Share), z, Discount * NormalDensity(D2) / 55),
            (UpAndOut(Path(spot, 0.2, w), 130), PathInputs(w)[0], Slope(s => UpAndOutPrice(s, 0.2, 130, 12), 110)),
        ];
        foreach ((RandomVariable model, RandomVariable input, double exact) in cases)
        {
            Estimator plain = Mean(Derivative(model, spot));
            Assert.Equal(model.Inputs, plain.Inputs);
            StudyModel delta = new("delta", plain, exact, input, 0, Normal(0.3, 1));
            foreach (StudyMethod method in StudyMethod.Single.Concat(StudyMethod.Variants))
            {
                if (method.For(delta) is { } estimator)
                    Expect.Unbiased(exact, estimator.Run(4096, seed: 1));
            }
        }
    }

    /// <summary>The error has to be small too, or agreement within it would say nothing.</summary>
    private static void Agrees(double exact, RandomVariable derivative, double precision = 0.01)
    {
        Estimate estimate = Mean(derivative).Sobol().Run(1 << 16, seed: 1);
        Expect.Close(exact, estimate.Value, 1e-8, 4.5 * estimate.StandardError);
        Assert.InRange(estimate.StandardError, 0, precision * Abs(exact));
    }
}
