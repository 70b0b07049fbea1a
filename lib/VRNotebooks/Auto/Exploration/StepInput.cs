using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// An input of which the model sees only a step function, as with a coin: the pieces of its standard normal on each of
/// which the model is constant. Shifting such an input would put noise into the weights that the model never sees, and
/// over many inputs that noise multiplies. So a proposal changes only the pieces' probabilities.
/// </summary>
internal sealed class StepInput
{
    private const int MostPieces = 12;

    // Each piece keeps this part of its own probability, which bounds its weight.
    private const double DefensiveShare = 0.03;

    private readonly NormalPieces pieces;

    private StepInput(NormalPieces pieces)
    {
        this.pieces = pieces;
        Centres = [.. Masses.Select((mass, k) => (Density(pieces.Edge(k)) - Density(pieces.Edge(k + 1))) / mass)];

        static double Density(double x) => Math.Exp(-x * x / 2) / Math.Sqrt(2 * Math.PI);
    }

    public double[] Cuts => pieces.Cuts;

    public double[] Masses => pieces.Masses;

    /// <summary>The normal's mean on each piece.</summary>
    public double[] Centres { get; }

    /// <summary>
    /// For each input its steps, if it has a few values or is only ever compared with a few constants.
    /// </summary>
    public static StepInput?[] Find(IReadOnlyList<RandomVariable> models, IReadOnlyList<RandomVariable> inputs)
    {
        ILookup<RandomVariable, RandomVariable> usersOf = (
            from node in Formula.Nodes(models)
            from operand in node.Operands
            where operand.Law is not null
            select (Input: operand, User: node)).ToLookup(use => use.Input, use => use.User);
        return [.. inputs.Select(input => AtLevels(input.Law!, Levels(input)))];

        IEnumerable<double> Levels(RandomVariable input)
        {
            if (input.Law is DiscreteLaw discrete)
                return discrete.Atoms.Select(atom => atom.Value).SkipLast(1);

            double?[] thresholds = [.. usersOf[input].Select(Threshold)];
            bool isOnlyCompared = !models.Contains(input) && !thresholds.Contains(null);
            return isOnlyCompared ? thresholds.OfType<double>() : [];
        }

        static double? Threshold(RandomVariable user) => user.Operation is Operation.Less or Operation.LessOrEqual
            ? Array.Find(user.Operands, operand => operand.IsConstant)?.Number
            : null;
    }

    public int PieceOf(double z)
    {
        int piece = 0;
        while (piece < Cuts.Length && z > Cuts[piece])
            piece++;
        return piece;
    }

    /// <summary>The pieces' probabilities, tilted exponentially until the normal has about this mean.</summary>
    public double[] TiltedTo(double mean)
    {
        double low = -100, high = 100;
        while (high - low > 1e-4)
        {
            double middle = (low + high) / 2;
            if (TiltedBy(middle).Dot(Centres) < mean)
                low = middle;
            else
                high = middle;
        }

        return TiltedBy(low).Times(1 - DefensiveShare).Add(DefensiveShare, Masses);
    }

    /// <summary>Null if there are no levels or too many, or if a piece is too unlikely to compute with.</summary>
    private static StepInput? AtLevels(Law law, IEnumerable<double> levels)
    {
        double[] cuts = [.. levels.Distinct().Take(MostPieces).Select(Cut).Distinct().Order()];
        if (cuts.Length is 0 or MostPieces)
            return null;

        NormalPieces pieces = new(cuts);
        return pieces.AllHaveMass ? new(pieces) : null;

        // The normal with the level's probability, from the nearer tail. Adding 0 turns -0 into 0.
        double Cut(double level)
        {
            double below = law.Distribution(level).Number;
            double z = below < 0.5 ? NormalQuantile(below) : -NormalQuantile(law.Survival(level).Number);
            return Math.Round(z, 7) + 0.0;
        }
    }

    private double[] TiltedBy(double tilt)
    {
        double[] logs = [.. Masses.Select((mass, k) => Math.Log(mass) + tilt * Centres[k])];
        double largest = logs.Max();
        double[] shares = Array.ConvertAll(logs, log => Math.Exp(log - largest));
        return shares.Times(1 / shares.Sum());
    }
}
