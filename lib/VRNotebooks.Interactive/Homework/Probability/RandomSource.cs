namespace VRNotebooks.Interactive;

/// <summary>
/// The random numbers that a homework answer is handed, one at a time. To try an answer by hand:
/// <c>SampleMean(f, 1000, new RandomSource(seed: 1).Uniform)</c>.
/// </summary>
/// <param name="seed">The same seed gives the same numbers.</param>
public sealed class RandomSource(long seed)
{
    // Steele, Lea and Flood's SplitMix64. The seed is mixed so that nearby seeds start far apart.
    private ulong state = Mix((ulong)seed);

    /// <summary>The next uniform number, which is never 0 or 1.</summary>
    public double Uniform()
    {
        state += 0x9E3779B97F4A7C15;
        return ((Mix(state) >> 12) + 0.5) / (1L << 52);
    }

    /// <summary>The next standard normal number.</summary>
    public double Normal() => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, Uniform());

    /// <summary>A uniform number in the given one of several equal pieces of a range.</summary>
    internal double InPiece(int piece, int pieces, double from, double to) => from + (to - from) * (piece + Uniform()) / pieces;

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
