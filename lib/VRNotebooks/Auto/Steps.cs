using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// The pieces of a standard normal on each of which a model is constant, as when it drives a coin. Shifting such an
/// input would put noise into the weights that the model never sees, and over many inputs that noise multiplies.
/// </summary>
internal sealed class Steps
{
    public const double LeastMass = 1e-280;

    private const int MostPieces = 12;

    // Each piece keeps this part of its own probability, which bounds its weight.
    private const double Kept = 0.03;

    public Steps(double[] cuts)
    {
        Cuts = cuts;
        Masses = [.. Enumerable.Range(0, cuts.Length + 1).Select(k => NormalLaw.Standard.Between(Edge(k), Edge(k + 1)))];
        Centres = [.. Masses.Select((mass, k) => (Density(Edge(k)) - Density(Edge(k + 1))) / mass)];

        static double Density(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI);
    }

    public double[] Cuts { get; }

    public double[] Masses { get; }

    /// <summary>The normal's mean on each piece.</summary>
    public double[] Centres { get; }

    /// <summary>For each input its steps, if it has a few values or is only ever compared with a few constants.</summary>
    public static Steps?[] Of(IReadOnlyList<RandomVariable> models, IReadOnlyList<RandomVariable> inputs)
    {
        ILookup<RandomVariable, RandomVariable> users = Formula.Nodes(models).SelectMany(node => node.Operands.Where(operand => operand.Law is not null), (node, input) => (node, input))
            .ToLookup(pair => pair.input, pair => pair.node);
        return [.. inputs.Select(input => Cutting(input.Law!, input.Law is DiscreteLaw discrete ? discrete.Atoms.Select(atom => atom.Value).SkipLast(1)
            : !models.Contains(input) && users[input].All(user => user.Operation is Operation.Less or Operation.LessOrEqual && Array.Exists(user.Operands, operand => operand.IsConstant))
            ? users[input].Select(user => Array.Find(user.Operands, operand => operand.IsConstant)!.Number) : []))];
    }

    /// <summary>The lower end of a piece.</summary>
    public double Edge(int piece) => piece == 0 ? double.NegativeInfinity : piece > Cuts.Length ? double.PositiveInfinity : Cuts[piece - 1];

    public int PieceOf(double z)
    {
        int piece = 0;
        while (piece < Cuts.Length && z > Cuts[piece])
            piece++;
        return piece;
    }

    /// <summary>The pieces' probabilities, tilted exponentially until the normal has about this mean.</summary>
    public double[] Tilted(double mean)
    {
        double low = -100, high = 100;
        while (high - low > 1e-4)
            (low, high) = At((low + high) / 2).Dot(Centres) < mean ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return At(low).Times(1 - Kept).Add(Kept, Masses);

        double[] At(double tilt)
        {
            double[] logs = [.. Masses.Select((mass, k) => Math.Log(mass) + tilt * Centres[k])];
            double largest = logs.Max();
            double[] shares = Array.ConvertAll(logs, log => Math.Exp(log - largest));
            return shares.Times(1 / shares.Sum());
        }
    }

    private static Steps? Cutting(Law law, IEnumerable<double> levels)
    {
        double[] cuts = [.. levels.Distinct().Take(MostPieces).Select(level => law.Distribution(level).Number is < 0.5 and var below ? NormalQuantile(below) : -NormalQuantile(law.Survival(level).Number))
            .Select(cut => Math.Round(cut, 7) + 0.0).Distinct().Order()];
        return cuts.Length is > 0 and < MostPieces && new Steps(cuts) is var steps && Array.TrueForAll(steps.Masses, mass => mass > LeastMass) ? steps : null;
    }
}
