using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A new input with a density that you know up to a constant factor, from a formula for its logarithm. It serves as
    /// an input or as a proposal. Its quantiles are tabulated here, once, to a relative error of 1e-10.
    /// </summary>
    /// <param name="logDensity">Minus infinity where the density is 0.</param>
    /// <param name="lower">The lower end of the range, which may be infinite.</param>
    /// <param name="upper">The upper end, likewise.</param>
    /// <example><code>
    /// RandomVariable x = FromLogDensity(x => -Pow(x * x - 1, 2), double.NegativeInfinity, double.PositiveInfinity);
    /// Console.WriteLine(Mean(x * x).Run(10_000, seed: 1));
    /// </code></example>
    [OverloadResolutionPriority(1)]
    public static RandomVariable FromLogDensity(
        Func<RandomVariable, RandomVariable> logDensity, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(logDensity);
        PlainFunction formula = new(logDensity);
        formula.Of(RandomVariable.Coordinate(0)).RequireNoParameter(
            nameof(logDensity), "Use a plain number. For a location or a scale, shift or scale the input afterwards.");
        return FromShape(new(formula.At, lower, upper), formula.Of);
    }

    /// <summary>The same from any C# function. A run does not call it, since the density is tabulated too.</summary>
    /// <example><code>
    /// RandomVariable angle = FromLogDensity(x => 4 * Math.Cos(x), -PI, PI);
    /// Console.WriteLine(angle.Quantile(0.975));
    /// </code></example>
    public static RandomVariable FromLogDensity(Func<double, double> logDensity, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(logDensity);
        return FromShape(new(logDensity, lower, upper), formula: null);
    }

    private static RandomVariable FromShape(DensityShape shape, Func<RandomVariable, RandomVariable>? formula)
    {
        Require.That(shape.Lower < shape.Upper, "upper",
            $"A density needs a range with lower below upper, but they are {shape.Lower} and {shape.Upper}.");
        return RandomVariable.Input(new TabledLaw("FromLogDensity(...)", shape, formula));
    }
}

/// <summary>A continuous law whose distribution function and quantiles are tabulated from its log density.</summary>
internal sealed record TabledLaw : Law
{
    private const int MostRemembered = 32;

    private static readonly ConcurrentDictionary<object, TabledLaw> Remembered = [];

    private readonly Cumulative cumulative;
    private readonly ScalarFunction quantile, distribution, survival, logDensity;

    /// <param name="name">The call that makes it.</param>
    /// <param name="shape">Its density, up to a constant.</param>
    /// <param name="formula">The same logarithm as a formula, if there is one, which makes weights quicker.</param>
    public TabledLaw(string name, DensityShape shape, Func<RandomVariable, RandomVariable>? formula)
    {
        (Name, Shape, LogShape) = (name, shape, formula);
        cumulative = new(shape);
        quantile = Monotone("Quantile", new QuantileTable(cumulative).Function);
        distribution = Monotone("Distribution", (double x) => cumulative.Tail(x, below: true));
        survival = Monotone("Survival", (double x) => cumulative.Tail(x, below: false));
        logDensity = new("LogDensity", cumulative.LogDensity, ValueRange.Continuous);

        static ScalarFunction Monotone(string name, Delegate body) =>
            new(name, body, ValueRange.Continuous) { IsMonotone = true };
    }

    public override string Name { get; }

    public DensityShape Shape { get; }

    public Func<RandomVariable, RandomVariable>? LogShape { get; }

    public override double Lower => cumulative.Lower;

    public override double Upper => cumulative.Upper;

    public double LogIntegral => cumulative.LogIntegral;

    /// <summary>A loop that makes many inputs of one law builds its table once. Equal keys must mean equal laws.</summary>
    public static TabledLaw Shared(object key, Func<TabledLaw> build)
    {
        if (Remembered.Count > MostRemembered)
            Remembered.Clear();
        return Remembered.GetOrAdd(key, _ => build());
    }

    public override RandomVariable Quantile(RandomVariable p) => quantile.Of(p);

    public override RandomVariable UpperQuantile(RandomVariable q) => quantile.Of(-q);

    public override RandomVariable FromNormal(RandomVariable z)
    {
        RandomVariable tail = Max(Phi(-Abs(z)), 1e-300);
        return quantile.Of(If(z < 0, tail, -tail));
    }

    public override RandomVariable Distribution(RandomVariable x) => distribution.Of(x);

    public override RandomVariable Survival(RandomVariable x) => survival.Of(x);

    /// <summary>A formula may be NaN where the density has faded away, and at an end.</summary>
    protected override RandomVariable LogDensityInside(RandomVariable x)
    {
        if (LogShape is null)
            return logDensity.Of(x);

        RandomVariable value = LogShape(Clamp(x, Lower, Upper));
        return If(value > double.NegativeInfinity, value - LogIntegral, double.NegativeInfinity);
    }
}
