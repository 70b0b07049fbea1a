using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A new input that falls between the cuts with the given probabilities, and has the standard normal's shape within
    /// each piece. It is the natural proposal for a normal input of which the model sees only the piece.
    /// </summary>
    /// <param name="cuts">In rising order.</param>
    /// <param name="probabilities">One more than the cuts, from the lowest piece up.</param>
    public static RandomVariable SteppedNormal(IEnumerable<double> cuts, IEnumerable<double> probabilities)
    {
        NormalPieces pieces = new([.. cuts.Select(cut => Require.Finite(cut, nameof(cuts)))]);
        double[] shares = Require.Probabilities(probabilities, zeroAllowed: false);
        Require.That(pieces.AllHaveMass, nameof(cuts), $"The cuts must rise, and lie within about 35 of 0.");
        Require.That(shares.Length == pieces.Count, nameof(probabilities),
            $"The cuts make {pieces.Count} pieces, but there are {shares.Length} probabilities. Give one for each "
            + $"piece.");
        return RandomVariable.Input(new SteppedNormalLaw(pieces, shares));
    }
}

/// <summary>The line, cut into pieces, with the standard normal's probability of each.</summary>
internal sealed class NormalPieces
{
    private const double LeastMass = 1e-280;

    public NormalPieces(double[] cuts)
    {
        Cuts = cuts;
        Masses = [.. Enumerable.Range(0, Count).Select(k => NormalLaw.Standard.Between(Edge(k), Edge(k + 1)))];
    }

    public double[] Cuts { get; }

    public double[] Masses { get; }

    public int Count => Cuts.Length + 1;

    /// <summary>Whether each piece has enough probability to divide by.</summary>
    public bool AllHaveMass => Array.TrueForAll(Masses, mass => mass > LeastMass);

    /// <summary>The lower end of a piece.</summary>
    public double Edge(int piece) =>
        piece == 0 ? double.NegativeInfinity : piece == Count ? double.PositiveInfinity : Cuts[piece - 1];
}

/// <summary>The standard normal density, multiplied on each piece by its share over its mass.</summary>
internal sealed record SteppedNormalLaw(NormalPieces Pieces, double[] Shares) : Law
{
    public override string Name => "SteppedNormal(...)";

    /// <summary>A piece above 0 is drawn as its mirror image, where the tail keeps its digits.</summary>
    public override RandomVariable Quantile(RandomVariable p)
    {
        RandomVariable level = ByPiece(k => p > Below(k), Level);
        RandomVariable sign = ByPiece(k => p > Below(k), k => Pieces.Edge(k) > 0 ? -1 : 1);
        return NormalQuantile(Clamp(level, 1e-305, 1 - UnitInterval.Smallest)) * sign;

        RandomVariable Level(int k) => Pieces.Edge(k) > 0
            ? Phi(-Pieces.Edge(k + 1)) + Pieces.Masses[k] / Shares[k] * (Below(k + 1) - p)
            : Phi(Pieces.Edge(k)) + Pieces.Masses[k] / Shares[k] * (p - Below(k));
    }

    public override RandomVariable Distribution(RandomVariable x) => ByPiece(
        k => x > Pieces.Edge(k),
        k => Below(k) + Factor(k) * new Interval(Pieces.Edge(k), x).Probability(NormalLaw.Standard));

    protected override RandomVariable LogDensityInside(RandomVariable x) =>
        NormalLaw.Standard.LogDensity(x) + ByPiece(k => x > Pieces.Edge(k), k => Math.Log(Factor(k)));

    private double Factor(int piece) => Shares[piece] / Pieces.Masses[piece];

    /// <summary>The probability of the pieces before this one.</summary>
    private double Below(int piece) => piece == Shares.Length ? 1 : Shares.Take(piece).Sum();

    /// <summary>The value for the last piece that is reached.</summary>
    private RandomVariable ByPiece(Func<int, RandomVariable> reaches, Func<int, RandomVariable> value)
    {
        RandomVariable chosen = value(0);
        for (int k = 1; k < Shares.Length; k++)
            chosen = If(reaches(k), value(k), chosen);
        return chosen;
    }
}
