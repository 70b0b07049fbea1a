using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>A uniform input that stands for numbers which a simulation draws.</summary>
internal abstract record SimulationInput(UniformLaw Uniform) : Law
{
    public override double Lower => Uniform.Lower;

    public override double Upper => Uniform.Upper;

    public override RandomVariable Quantile(RandomVariable p) => Uniform.Quantile(p);

    public override RandomVariable FromNormal(RandomVariable z) => Uniform.FromNormal(z);

    public override RandomVariable Distribution(RandomVariable x) => Uniform.Distribution(x);

    protected override RandomVariable LogDensityInside(RandomVariable x) => -Math.Log(Uniform.Upper - Uniform.Lower);
}

/// <summary>The uniform behind one of a stream's first draws, which a design can place like any other input.</summary>
internal sealed record FirstDraw(string Stream, int Index) : SimulationInput(new UniformLaw(0, 1))
{
    public override string Name => Invariant.Text($"draw {Index + 1} of \"{Stream}\"");

    // A proposal for this input may round to 0 or 1. Such a value is then off the support, and never reaches the body.
    public override double Lower => double.Epsilon;

    public override double Upper => 1 - UnitInterval.Smallest;
}

/// <summary>
/// The key to all the draws after the first, uniform on (-1, 1). Its size seeds them, and its sign says whether they
/// are mirrored. So the mirror image of this one input is that of every later draw.
/// </summary>
internal sealed record LaterDraws() : SimulationInput(new UniformLaw(-1, 1))
{
    public override string Name => "the later draws";

    /// <summary>It is odd to the last bit, so that z and -z give the same seed.</summary>
    public override RandomVariable FromNormal(RandomVariable z) => Sign(z) * (1 - 2 * Phi(-Abs(z)));
}
