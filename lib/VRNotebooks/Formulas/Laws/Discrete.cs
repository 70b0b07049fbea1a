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
    // Up to this many values, a chain of vector comparisons beats a search for each point.
    private const int Few = 8;

    private readonly double[] values, masses, atMost, atLeast;

    public DiscreteLaw(string name, IEnumerable<(double Value, double Mass)> atoms)
    {
        Name = name;
        var distinct = atoms
            .Where(atom => atom.Mass > 0)
            .GroupBy(atom => atom.Value, atom => atom.Mass)
            .OrderBy(group => group.Key)
            .ToArray();
        double total = distinct.Sum(group => group.Sum());
        values = Array.ConvertAll(distinct, group => group.Key);
        masses = Array.ConvertAll(distinct, group => group.Sum() / total);
        atMost = new double[values.Length + 1];
        atLeast = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            atMost[i + 1] = Math.Min(1, atMost[i] + masses[i]);
            atLeast[^(i + 2)] = Math.Min(1, atLeast[^(i + 1)] + masses[^(i + 1)]);
        }

        atMost[^1] = atLeast[0] = 1;
    }

    public override string Name { get; }

    public override double Lower => values[0];

    public override double Upper => values[^1];

    public override bool IsDiscrete => true;

    public override bool IsZeroOrOne => values is [0, 1] or [0] or [1];

    public IEnumerable<(double Value, double Mass)> Atoms => values.Zip(masses);

    public override RandomVariable Quantile(RandomVariable p) => values.Length <= Few
        ? Choose(i => p > atMost[i])
        : p.Map(level => values[Count(i => atMost[i + 1] < level)]);

    public override RandomVariable UpperQuantile(RandomVariable q) => values.Length <= Few
        ? Choose(i => q < atLeast[i])
        : q.Map(level => values[Count(i => atLeast[i + 1] > level)]);

    public override RandomVariable Distribution(RandomVariable x) =>
        x.Map(value => atMost[Count(i => values[i] <= value)]);

    public override RandomVariable Survival(RandomVariable x) =>
        x.Map(value => atLeast[Count(i => values[i] <= value)]);

    public override double MassOutside(IReadOnlyList<Law> proposals)
    {
        // Below 1e-100 a missing value is the end of a table, not a gap that could matter.
        return Atoms.Where(atom => atom.Mass > 1e-100 && !IsDrawn(atom.Value)).Sum(atom => atom.Mass);

        bool IsDrawn(double value) => proposals.Any(law => law is DiscreteLaw other && other.PlaceOf(value) >= 0);
    }

    protected override RandomVariable LogDensityInside(RandomVariable x)
    {
        if (values.Length > Few)
            return x.Map(value => PlaceOf(value) is >= 0 and var i ? Math.Log(masses[i]) : double.NegativeInfinity);

        RandomVariable logMass = double.NegativeInfinity;
        foreach ((double value, double mass) in Atoms)
            logMass = If(x == value, Math.Log(mass), logMass);
        return logMass;
    }

    /// <summary>Negative for a value that the law does not take.</summary>
    private int PlaceOf(double value) => Array.BinarySearch(values, value);

    /// <summary>The last value whose event holds.</summary>
    private RandomVariable Choose(Func<int, RandomVariable> reaches)
    {
        RandomVariable chosen = values[0];
        for (int i = 1; i < values.Length; i++)
            chosen = If(reaches(i), values[i], chosen);
        return chosen;
    }

    /// <summary>How many of the first values meet a condition that, once false, stays false.</summary>
    private int Count(Func<int, bool> holds)
    {
        int low = 0, high = values.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
