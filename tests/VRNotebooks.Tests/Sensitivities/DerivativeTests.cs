using static System.Math;
using static VRNotebooks.MonteCarlo;
using static VRNotebooks.Tests.Options;

namespace VRNotebooks.Tests;

public class DerivativeTests
{
    private static readonly RandomVariable Z = Normal(), Z2 = Normal(), U = Uniform(), V = Uniform();
    private static readonly RandomVariable X = Exponential(), X2 = Exponential(), Coin = Bernoulli(0.3);

    /// <summary>The parameter's value, the model, and its mean as a function of the parameter.</summary>
    private static readonly Dictionary<string, (double, Func<RandomVariable, RandomVariable>, Func<double, double>)> Known = new()
    {
        ["a power that is a whole number"] = (2, t => Pow(U, t), t => 1 / (t + 1)),
        ["a condition on the parameter alone"] = (2, t => If(t > 1, t * U, Z), t => t / 2),
        ["a kink over a discrete input"] = (0.4, t => Max(Coin - t, 0), t => 0.3 * (1 - t)),
        ["a jump that stays where it is"] = (2, t => t * t * (Z > 1), t => t * t * Phi(-1.0)),
        ["a coin made from a uniform"] = (0.3, t => (U < t) * X, t => t),
        ["a support that moves"] = (2, t => t * U > 1.5, t => 1 - 1.5 / t),
        ["a sum of uniforms"] = (0.7, t => U + V < t, t => t * t / 2),
        ["a sum of exponentials"] = (2, t => (X + X2) / t > 1, t => (1 + t) * Exp(-t)),
        ["an exponential by inversion"] = (2, t => -Log(U) / t > 1, t => Exp(-t)),
        ["a Weibull shape"] = (2, t => Pow(X, 1 / t) > 1.5, t => Exp(-Pow(1.5, t))),
        ["a tabulated law"] = (2, t => t * FromLogDensity(x => Log(x) - x, 0, double.PositiveInfinity) > 3, t => (1 + 3 / t) * Exp(-3 / t)),
        ["a truncated law"] = (0.7, t => Floor(t * Truncated(Normal(), 0, 2)), t => (Phi(2.0) - Phi(1 / t)) / (Phi(2.0) - 0.5)),
        ["a sign"] = (0.3, t => Sign(Z - t), t => 1 - 2 * Phi(t)),
        ["a range"] = (1, t => (Z > t) & (Z < 2), t => Phi(2.0) - Phi(t)),
        ["two tails of a sum"] = (1, t => Abs(Z + Z2) > t, t => 2 * Phi(-t / Sqrt(2.0))),
        ["a square"] = (0.5, t => Pow(Z - t, 2) < 1, t => Phi(t + 1) - Phi(t - 1)),
        ["a circle"] = (1.5, t => Sqrt(Z * Z + Z2 * Z2) < t, t => 1 - Exp(-t * t / 2)),
        ["a root that is flat below a kink"] = (0.5, t => Sqrt(Max(U - t, 0)) > 2 * V - 1, t => 0.5 + Pow(1 - t, 1.5) / 3),
        ["a border along an input"] = (2, t => X * (Z - t) > 0, t => Phi(-t)),
        ["a diamond"] = (1, t => Abs(Z) + Abs(Z2) < t, t => Pow(2 * Phi(t / Sqrt(2.0)) - 1, 2)),
        ["a number as a condition"] = (0.3, t => If(Max(Z - t, 0), 1, 0), t => Phi(-t)),
        ["one jump written in two ways"] = (2, t => (X > t) + 2 * (Log(X) > Log(t)), t => 3 * Exp(-t)),
        ["a mixture"] = (1, t => If(Coin, X, 2 * X2) > t, t => 0.3 * Exp(-t) + 0.7 * Exp(-t / 2)),
        ["capped claims"] = (1.5, t => Min(X, t) + Min(X2, t) > 2, t => Exp(-2.0) * (2 * t - 1)),
        ["a floor of a uniform"] = (2.5, t => Floor(t * U), t => 2 - 3 / t),
        ["a floor of an exponential"] = (2, t => Floor(t * X), t => 1 / (Exp(1 / t) - 1)),
        ["a ceiling"] = (0.3, t => Ceiling(t + U), t => t + 1),
        ["a rounding"] = (0.3, t => Round(t + X), t => Exp(t - 0.5) / (1 - Exp(-1.0))),
        ["a root at a moving edge"] = (0.3, t => Sqrt(Max(X - t, 0)), t => Exp(-t) * Sqrt(PI) / 2),
        ["a logarithm with a moving pole"] = (0.3, t => Log(Abs(U - t)), t => t * Log(t) + (1 - t) * Log(1 - t) - 1),
        ["a jump hidden in a quotient"] = (0.3, t => (Z - t) / Abs(Z - t), t => 1 - 2 * Phi(t)),
        ["a jump hidden in a NaN"] = (0.3, t => Sqrt(Z - t) < 1, t => Phi(t + 1) - Phi(t)),
        ["a border of a flat region"] = (0.3, t => Max(Z - t, 0) * Z2 > 0, t => Phi(-t) / 2),
        ["terms that need different ways"] = (2.5, t => Floor(t * U) + (Z > t), t => 2 - 3 / t + Phi(-t)),
    };

    private static readonly Dictionary<string, (string Cause, Func<RandomVariable, RandomVariable> Model)> Refused = new()
    {
        ["another parameter of equal value"] = ("does not contain", _ => Parameter(1) * Z),
        ["a tie of constants"] = ("corner", t => Max(t, 1) * U),
        ["a tie with a discrete input"] = ("corner", t => Max(Coin - t, 0)),
        ["the end of a support"] = ("corner", t => U < t),
        ["two ends that meet"] = ("corner", t => (Z > t) & (Z > 2 - t)),
        ["two jumps that meet"] = ("at the same place", t => (Z > t) * (2 + (Z > 1))),
        ["a staircase"] = ("step function", t => Coin > t / 2),
        ["a function of the parameter"] = ("argument of Map", t => t.Map(x => x * x) * U),
        ["a function of it and an input"] = ("argument of Map", t => Map(Z, t, (z, x) => z * x)),
        ["a simulation that reads it"] = ("simulation", t => Simulate(random => random.Exponential(random.ValueOf(t)))),
        ["a pole"] = ("infinite or undefined", t => Atan(1 / (Z - t)) * (Z > 0)),
        ["steps that cannot be held"] = ("steps of Floor", t => Floor(t + 3 * Phi(Z))),
        ["an input that hardly matters"] = ("could not be solved", t => Floor(Z) + 1e-6 * Z2 > t),
        ["a border along the only input that is solved for"] = ("could not be solved", t => X * (Z - t) * Max(Z, 2) > 0),
        ["an infinite slope"] = ("infinite or NaN", t => Sqrt(t - 1) * U),
        ["a model with no mean"] = ("no mean", t => t + Log(Z)),
        ["a chain of comparisons"] = ("do not chain", t => t < Z < 2),
        ["a closed form"] = ("came from IntegrateOut", t => t + Mean(Exp(t * Z + U)).IntegrateOut(Z).Model),
    };

    public static TheoryData<string> KnownNames => [.. Known.Keys];

    public static TheoryData<string> RefusedNames => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(KnownNames))]
    public void Its_mean_is_the_slope_of_the_known_mean(string name)
    {
        (double value, Func<RandomVariable, RandomVariable> model, Func<double, double> mean) = Known[name];
        RandomVariable theta = Parameter(value);
        Estimate estimate = Mean(Derivative(model(theta), theta)).Run(100_000, seed: 1);
        double exact = Slope(mean, value);
        Expect.Close(exact, estimate.Value, 1e-8, 4.5 * estimate.StandardError);
        Assert.InRange(estimate.HalfWidth, 0, 0.05 * Abs(exact));
    }

    [Theory]
    [MemberData(nameof(RefusedNames))]
    public void What_it_cannot_do_is_refused_with_the_cause(string name)
    {
        RandomVariable theta = Parameter(1);
        Expect.Refused(Refused[name].Cause, () => Derivative(Refused[name].Model(theta), theta));
    }

    [Fact]
    public void Only_a_parameter_itself_can_be_differentiated_by()
    {
        RandomVariable theta = Parameter(1);
        Assert.All(new[] { 1, 2 * theta, Z }, other => Expect.Refused("not a parameter", () => Derivative(theta * Z, other)));
        Expect.Refused("finite", () => Parameter(double.NaN));
    }

    [Fact]
    public void A_law_cannot_hide_a_parameter()
    {
        RandomVariable rate = Parameter(2), lifetime = X / rate;
        Expect.Refused("cannot hold a Parameter", () => FromQuantile((RandomVariable p) => If(p < 0.9, p, rate * p)));
        Expect.Refused("cannot hold a Parameter", () => FromLogDensity(x => -rate * x, 0, 1));
        Expect.Refused("cannot hold a Parameter", () => Derivative(rate + Simulate(random => random.Draw(lifetime)), rate));
    }

    [Fact]
    public void Elsewhere_a_parameter_is_just_its_value()
    {
        Assert.Equal(Runs(0.5), Runs(Parameter(0.5)));

        static double[] Runs(RandomVariable sigma)
        {
            Estimator call = Mean(Max(Exp(sigma * Z - sigma * sigma / 2) + U - 1, 0));
            return [.. new[] { call, call.IntegrateOut(Z), call.Auto() }.Select(each => each.Run(4096, seed: 1).Value)];
        }
    }

    [Fact]
    public void Two_parameters_of_equal_value_stay_apart()
    {
        RandomVariable a = Parameter(0.5), b = Parameter(0.5);
        RandomVariable y = a * Z + b * Z2 > 1 + a;
        Expect.Unbiased(-NormalDensity(1.5 * Sqrt(2.0)) * (1 - 1.5) * Sqrt(2.0), Mean(Derivative(y, a)).Run(10_000, seed: 1));
        Expect.Unbiased(NormalDensity(1.5 * Sqrt(2.0)) * 1.5 * Sqrt(2.0), Mean(Derivative(y, b)).Run(10_000, seed: 1));
    }

    /// <summary>P(X > 0, Y > 0) = 1/4 + asin(ρ) / 2π, for standard normals of correlation ρ.</summary>
    [Fact]
    public void A_parameter_of_zero_is_not_simplified_away()
    {
        RandomVariable rho = Parameter(0);
        RandomVariable both = (Z > 0) & (rho * Z + Sqrt(1 - rho * rho) * Z2 > 0);
        Expect.Unbiased(1 / (2 * PI), Mean(Derivative(both, rho)).Run(10_000, seed: 1));
    }

    [Fact]
    public void A_derivative_can_be_differentiated_even_where_it_has_become_a_number()
    {
        RandomVariable t = Parameter(3);
        Assert.Equal(0, Mean(Derivative(Derivative(t * Z, t), t)).Run(10, seed: 1).Value);

        RandomVariable density = Derivative(Z + Z2 < t, t);
        Expect.Unbiased(-3 * NormalDensity(3 / Sqrt(2.0)) / Sqrt(2.0), Mean(Derivative(2 * density, t)).Run(10, seed: 1));
    }

    /// <summary>The number of a Poisson process's events by time 2 is at most 1 with probability 3 exp(-2).</summary>
    [Fact]
    public void A_simulation_that_the_parameter_does_not_enter_is_like_any_other_variable()
    {
        RandomVariable level = Parameter(1.5), count = Simulate(random => Events(random));
        Expect.Unbiased(3 * Exp(-2.0) - 1, Mean(Derivative(Max(count - level, 0), level)).Run(10_000, seed: 1));
        Expect.Refused("could not be solved", () => Derivative(count > level, level));

        static double Events(RandomStream random)
        {
            int events = 0;
            for (double time = random.Exponential(); time < 2; time += random.Exponential())
                events++;
            return events;
        }
    }

    /// <summary>In the long run an M/M/1 queue with arrival rate 1 and mean service θ has the wait θ² / (1 - θ).</summary>
    [Fact]
    public void A_queue_of_thousands_of_steps_gives_a_formula_of_like_size()
    {
        RandomVariable service = Parameter(0.5), wait = 0;
        for (int job = 0; job < 2000; job++)
        {
            RandomVariable next = wait + service * Exponential() - Exponential();
            wait = If(next > 0, next, 0);
        }

        RandomVariable slope = Derivative(wait, service);
        Assert.InRange(Formula.Nodes([slope]).Count, 0, 3 * Formula.Nodes([wait]).Count);
        Expect.Unbiased(3, Mean(slope).Run(4000, seed: 1));
    }

    [Fact]
    public void A_barrier_of_many_dates_takes_a_few_copies_of_the_model_and_not_one_a_date()
    {
        RandomVariable sigma = Parameter(0.2);
        RandomVariable option = UpAndOut(Path(100, sigma, BrownianPath(500)), 130);
        Assert.InRange(Formula.Nodes([Derivative(option, sigma)]).Count, 0, 12 * Formula.Nodes([option]).Count);
    }

    [Fact]
    public void Each_elementary_function_has_its_slope_and_its_inverse()
    {
        (Func<RandomVariable, RandomVariable> Formula, Func<double, double> Plain)[] functions =
        [
            (Exp, Exp), (ExpM1, x => Exp(x) - 1), (Log, Log), (Log1P, x => Log(1 + x)), (Log2, Log2), (Log10, Log10),
            (Sqrt, Sqrt), (Cbrt, Cbrt), (Sin, Sin), (Cos, Cos), (Tan, Tan), (Asin, Asin), (Acos, Acos), (Atan, Atan),
            (Sinh, Sinh), (Cosh, Cosh), (Tanh, Tanh), (Phi, Phi), (NormalQuantile, NormalQuantile),
            (x => Pow(x, 1.7), x => Pow(x, 1.7)), (x => Pow(1.7, x), x => Pow(1.7, x)),
        ];
        foreach ((Func<RandomVariable, RandomVariable> formula, Func<double, double> plain) in functions)
        {
            RandomVariable x = Parameter(0.4), level = Parameter(plain(0.4));
            double slope = Slope(plain, 0.4);
            Expect.Close(slope, Mean(Derivative(formula(x), x)).Run(2, seed: 1).Value, 1e-9);

            // The density of f(U) at f(0.4).
            if (Elementary.Of(formula(U)) is { Inverse: not null } || Elementary.NameOf(formula(U)) is "Pow" or "Sqrt")
                Expect.Close(1 / slope, Mean(Derivative(formula(U) < level, level)).Run(2, seed: 1).Value, 1e-9);
        }
    }

    /// <summary>
    /// A finer lattice and a smaller step decide where the first disagrees. The allowance is for their own error, and a
    /// formula whose mean has a corner within the step would need more.
    /// </summary>
    [Fact]
    public void Random_formulas_are_refused_or_agree_with_quadrature()
    {
        int answered = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            RandomFormula formula = new(seed);
            if (Attempt(formula) is not { } derivative)
                continue;

            answered++;
            Estimate estimate = Mean(derivative).Run(50_000, seed);
            bool agrees = IsNear(formula.Slope(0.03, 6765, 4181)) || IsNear(formula.Slope(0.01, 317_811, 196_418));
            Assert.True(agrees, $"Formula {seed} has the slope {estimate}: {formula.Variable}");

            bool IsNear(double slope) => Abs(slope - estimate.Value) <= 4.5 * estimate.StandardError + 0.01 * (0.3 + Abs(slope));
        }

        Assert.InRange(answered, 100, 200);

        static RandomVariable? Attempt(RandomFormula formula)
        {
            try
            {
                return Derivative(formula.Variable, formula.Parameter);
            }
            catch (ArgumentException refusal) when (refusal.ParamName == "y")
            {
                return null;
            }
        }
    }
}
