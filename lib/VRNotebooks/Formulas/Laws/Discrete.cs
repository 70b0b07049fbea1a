using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>A new input that takes each of the values with its probability.</summary>
    public static RandomVariable Discrete(IEnumerable<double> values, IEnumerable<double> probabilities)
    {
        double[] atoms = [.. values.Select(value => Require.Finite(value))];
        double[] masses = Require.Probabilities(probabilities, zeroAllowed: true);
        Require.That(atoms.Length == masses.Length, nameof(probabilities),
            $"There are {atoms.Length} values but {masses.Length} probabilities. Give one for each value.");
        return RandomVariable.Input(new DiscreteLaw("Discrete(...)", atoms.Zip(masses)));
    }
}

/// <summary>A law on finitely many values.</summary>
internal sealed record DiscreteLaw : Law
{
    /// <summary>Below this probability a missing value is the end of a table, not a gap that could matter.</summary>
    public const double LeastGap = 1e-100;

    // Up to this many values, a chain of vector comparisons beats a search.
    private const int Few = 8;

    private readonly double[] values, masses, atMost, atLeast;
    private ScalarFunction? quantile, upperQuantile, distribution, survival, logMass;

    public DiscreteLaw(string name, IEnumerable<(double Value, double Mass)> atoms)
        : this(name, [.. atoms.GroupBy(atom => atom.Value, atom => atom.Mass).OrderBy(group => group.Key)])
    {
    }

    /// <summary>From distinct values in rising order, and their probabilities up to a constant.</summary>
    public DiscreteLaw(string name, double[] candidates, double[] weights)
    {
        Name = name;
        double total = weights.Sum();
        (values, masses) = (new double[weights.Length], new double[weights.Length]);
        int count = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            if (weights[i] / total > 0)
                (values[count], masses[count++]) = (candidates[i], weights[i] / total);
        }

        (values, masses) = (values[..count], masses[..count]);
        atMost = new double[count + 1];
        atLeast = new double[count + 1];
        for (int i = 0; i < count; i++)
        {
            atMost[i + 1] = Math.Min(1, atMost[i] + masses[i]);
            atLeast[^(i + 2)] = Math.Min(1, atLeast[^(i + 1)] + masses[^(i + 1)]);
        }

        atMost[^1] = atLeast[0] = 1;
    }

    private DiscreteLaw(string name, IGrouping<double, double>[] groups)
        : this(name, Array.ConvertAll(groups, group => group.Key), Array.ConvertAll(groups, group => group.Sum()))
    {
    }

    public override string Name { get; }

    /// <summary>The family that it was listed from, if any, which knows the probabilities that underflow here.</summary>
    public LogMass? Counts { get; init; }

    public override double Lower => values[0];

    public override double Upper => values[^1];

    public override bool IsDiscrete => true;

    public override bool IsZeroOrOne => values is [0, 1] or [0] or [1];

    public IEnumerable<(double Value, double Mass)> Atoms => values.Zip(masses);

    /// <summary>Two are equal only if they are the same object.</summary>
    public bool Equals(DiscreteLaw? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => values.GetHashCode();

    public override RandomVariable Quantile(RandomVariable p) => values.Length <= Few && !p.IsConstant
        ? Choose(i => p > atMost[i])
        : (quantile ??= Steps(Levels(), values, 0, 1)).Of(p);

    public override RandomVariable UpperQuantile(RandomVariable q) => values.Length <= Few
        ? Choose(i => q < atLeast[i])
        : (upperQuantile ??= Steps(Array.ConvertAll(atLeast[1..^1], tail => -tail), values, -1, 0)).Of(-q);

    public override RandomVariable Distribution(RandomVariable x) =>
        (distribution ??= Steps(Array.ConvertAll(values, Math.BitDecrement), atMost, Lower, Upper)).Of(x);

    public override RandomVariable Survival(RandomVariable x) =>
        (survival ??= Steps(Array.ConvertAll(values, Math.BitDecrement), atLeast, Lower, Upper)).Of(x);

    public override double MassOutside(IReadOnlyList<Law> proposals)
    {
        return Atoms.Where(atom => atom.Mass > LeastGap && !IsDrawn(atom.Value)).Sum(atom => atom.Mass);

        bool IsDrawn(double value) => proposals.Any(law => law is DiscreteLaw other
            ? Array.BinarySearch(other.values, value) >= 0
            : law is WideCountLaw wide && wide.Takes(value));
    }

    protected override RandomVariable LogDensityInside(RandomVariable x)
    {
        if (values.Length > Few)
            return (logMass ??= Spikes()).Of(x);

        RandomVariable chosen = double.NegativeInfinity;
        foreach ((double value, double mass) in Atoms)
            chosen = If(x == value, Math.Log(mass), chosen);
        return chosen;
    }

    /// <summary>The function that is heights[i] where i of the edges lie below its argument.</summary>
    private static ScalarFunction Steps(double[] edges, double[] heights, double from, double to) =>
        new("Search", new GuideTable(edges, from, to).Steps(heights)) { IsMonotone = true };

    /// <summary>
    /// The probabilities above which the quantile steps up. Each is raised by its rounding error, so that eight tenths
    /// reach 0.8. Those near 1 are taken from above and rounded down, so that the last values are reached too.
    /// </summary>
    private double[] Levels()
    {
        double[] levels = new double[values.Length - 1];
        for (int i = 0; i < levels.Length; i++)
        {
            double tail = atLeast[i + 1], rest = 1 - tail;
            double level = tail > 1e-3 ? atMost[i + 1] * (1 + 1e-15) : 1 - rest < tail ? Math.BitDecrement(rest) : rest;
            levels[i] = i > 0 ? Math.Max(level, levels[i - 1]) : level;
        }

        return levels;
    }

    /// <summary>Each value has a step of its own, one double wide, at the logarithm of its probability.</summary>
    private ScalarFunction Spikes()
    {
        double[] edges = new double[2 * values.Length], heights = new double[edges.Length + 1];
        Array.Fill(heights, double.NegativeInfinity);
        for (int i = 0; i < values.Length; i++)
        {
            (edges[2 * i], edges[2 * i + 1]) = (Math.BitDecrement(values[i]), values[i]);
            heights[2 * i + 1] = Math.Log(masses[i]);
        }

        return Steps(edges, heights, Lower, Upper) with { IsMonotone = false };
    }

    /// <summary>The last value whose event holds.</summary>
    private RandomVariable Choose(Func<int, RandomVariable> reaches)
    {
        RandomVariable chosen = values[0];
        for (int i = 1; i < values.Length; i++)
            chosen = If(reaches(i), values[i], chosen);
        return chosen;
    }
}
