namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new input that is 1 with probability p, and otherwise 0.</summary>
    public static RandomVariable Bernoulli(double p)
    {
        Require.That(p is >= 0 and <= 1, nameof(p), $"A probability lies between 0 and 1, but p is {p}. For 30%, write 0.3.");
        return RandomVariable.Input(new DiscreteLaw(Invariant.Text($"Bernoulli({p:G6})"), [(0, 1 - p), (1, p)]));
    }
}
