using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Stratifies the component of several normal inputs, each standardised, along a direction of any length.
    /// </summary>
    /// <example><code>
    /// RandomVariable[] z = Normals(3);
    /// Estimator alongTheSum = Mean(Max(Sum(z), 0)).Stratified(z, direction: [1, 1, 1], strata: 50);
    /// Console.WriteLine(alongTheSum.Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Stratified(
        IReadOnlyList<RandomVariable> inputs,
        IEnumerable<double> direction,
        int strata,
        Allocation allocation = Allocation.Proportional) =>
        WithScheme(StratifiedSampling.Grid(1, strata, allocation).Along(inputs, direction), inputs);
}

// Independent standard normals stay so under a reflection. So stratify the first of some new normals, and reflect them
// so that the first axis goes to the direction.
internal sealed partial record StratifiedSampling
{
    /// <summary>A unit vector over the leading inputs' standard normals.</summary>
    private double[]? Direction { get; init; }

    public StratifiedSampling Along(IReadOnlyList<RandomVariable> inputs, IEnumerable<double> direction)
    {
        ArgumentNullException.ThrowIfNull(inputs);
        double[] vector = [.. direction.Select(entry => Require.Finite(entry, nameof(direction)))];
        Require.That(vector.Length == inputs.Count, nameof(direction),
            $"There are {inputs.Count} inputs but the direction has {vector.Length} entries. Give one for each input.");
        foreach (RandomVariable input in inputs)
        {
            Require.That(RandomVariable.LawOf(input, nameof(inputs)) is NormalLaw, nameof(inputs),
                $"A direction runs through normal inputs only, but one is {input}. Stratify that one by itself.");
        }

        double length = vector.Aggregate(0.0, double.Hypot);
        Require.That(length > 0, nameof(direction), $"The direction is 0. Give one along which the model changes.");
        return this with { Direction = Array.ConvertAll(vector, entry => entry / length) };
    }

    public override Integrand Rewrite(Integrand integrand)
    {
        if (Direction is null)
            return integrand;

        RandomVariable[] normals = [.. Leading.Select((_, i) => NormalQuantile(RandomVariable.Coordinate(i)))];
        return integrand with { Drivers = Leading.Zip(Householder.Reflect(normals, Direction)).ToDictionary() };
    }
}
