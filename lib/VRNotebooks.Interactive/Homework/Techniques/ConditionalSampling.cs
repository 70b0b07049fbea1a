using MathNet.Numerics.Interpolation;

namespace VRNotebooks.Interactive;

/// <summary>The chance that a second input W exceeds f(X), as the mean of P(W > f(X) | X). W is never drawn.</summary>
internal sealed class ConditionalSampling : Technique
{
    private const int Cells = 2048;

    private readonly CubicSpline tail;

    public ConditionalSampling(SamplingLaw noise)
    {
        // The tail is wanted inside other integrals, so it is tabled once, with its exact slopes.
        Noise = noise;
        double width = (noise.Upper - noise.Lower) / Cells;
        double[] knots = [.. Enumerable.Range(0, Cells + 1).Select(i => noise.Lower + i * width)];
        double[] slopes = [.. knots.Select(w => -noise.Formula(w))];
        if (!slopes.All(double.IsFinite))
            throw new ArgumentException("The density of the input that is integrated out must be finite, ends included.");

        var above = new double[Cells + 1];
        for (int i = Cells - 1; i >= 0; i--)
            above[i] = above[i + 1] + Quadrature.Closed(noise.Formula, knots[i], knots[i + 1], panels: 1);
        tail = CubicSpline.InterpolateHermiteSorted(knots, above, slopes);
    }

    public SamplingLaw Noise { get; }

    public override string BiasHint =>
        "Each value should be the chance that the other input exceeds f at your point. Is it the upper tail?";

    public override string VarianceHint =>
        "The input that is integrated out should never be drawn. Average its exact probability.";

    /// <summary>P(W > w).</summary>
    public double Tail(double w) => tail.Interpolate(Math.Clamp(w, Noise.Lower, Noise.Upper));

    public override SamplingUnit Unit(SamplingUnit plain) => plain with { Value = x => Tail(plain.Value(x)) };

    public override (double Mean, double Variance) Plain(SamplingUnit plain)
    {
        double chance = Unit(plain).Mean();
        return (chance, chance * (1 - chance));
    }
}
