namespace VRNotebooks.Interactive;

/// <summary>A method that homework can ask for: its exact error, and the mistakes that students make with it.</summary>
internal abstract class Technique
{
    public abstract string BiasHint { get; }

    public abstract string VarianceHint { get; }

    public virtual string ErrorHint => "It should come from the spread of the very values that you average, and from how many there are.";

    /// <summary>The evaluations allowed beyond the budget.</summary>
    public virtual int Pilot => 0;

    /// <summary>A budget near the given one that suits the method.</summary>
    public virtual int Budget(int least) => least;

    /// <summary>What is to be estimated, and the variance of one value under plain sampling.</summary>
    public virtual (double Mean, double Variance) Plain(SamplingUnit plain) => (plain.Mean(), plain.Cumulants().Variance);

    public virtual SamplingUnit Unit(SamplingUnit plain) => plain;

    public virtual SoundError Error(SamplingUnit plain, bool paired, int budget) =>
        new(paired ? Unit(plain).Mirrored().Cumulants().Averaged(budget / 2) : Unit(plain).Cumulants().Averaged(budget));
}
