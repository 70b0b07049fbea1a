using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// Evaluates formulas at some fixed points, for the questions that their form does not answer. The points are always
/// the same, and no run uses them.
/// </summary>
internal sealed class Probe(IReadOnlyList<RandomVariable> inputs)
{
    private const int Points = 1024;

    private static readonly Purpose FixedPoints = new(130);

    private readonly Dictionary<RandomVariable, int> places = Formula.Places(inputs);

    public static double Quantile(IEnumerable<double> values, double level) =>
        values.Order().ElementAt((int)(level * Points));

    /// <summary>At ordinary draws of the inputs.</summary>
    public double[][] Usual(params IReadOnlyList<RandomVariable> formulas) =>
        Evaluate(formulas, input => input.Law!.Quantile(CoordinateOf(input)), new IndependentDesign(Points));

    /// <summary>At draws that are up to 2.5 times as far out, so that rare regions are met too.</summary>
    public double[][] Wide(params IReadOnlyList<RandomVariable> formulas)
    {
        RandomVariable stretch = 1 + 1.5 * RandomVariable.Coordinate(places.Count);
        return Evaluate(formulas, ValueOf, new IndependentDesign(Points));

        RandomVariable ValueOf(RandomVariable input) => input.Law!.FromNormal(stretch * NormalQuantile(CoordinateOf(input)));
    }

    /// <summary>The place in the list of an event that happens at some point; null if none does.</summary>
    public int? Happening(IEnumerable<RandomVariable> events)
    {
        RandomVariable which = -1;
        foreach ((int place, RandomVariable happens) in events.Index())
            which = If(happens, place, which);
        return (which.IsConstant ? which.Number : Wide(which)[0].Max()) is >= 0 and var found ? (int)found : null;
    }

    public bool Happens(params IEnumerable<RandomVariable> events) => Happening(events) is not null;

    /// <summary>1 or -1 if a formula is positive at all the points, or negative at all; else 0.</summary>
    public int Sign(RandomVariable formula)
    {
        double[] values = Wide(formula)[0];
        return values.All(value => value > 0) ? 1 : values.All(value => value < 0) ? -1 : 0;
    }

    public bool IsFinite(RandomVariable formula) => Array.TrueForAll(Usual(formula)[0], double.IsFinite);

    /// <summary>How much each formula rises as each of some inputs goes from its median to one deviation above.</summary>
    public static double[][] Rises(IReadOnlyList<RandomVariable> formulas, IReadOnlyList<RandomVariable> moved)
    {
        // Point k moves input k, and the last point moves none.
        Dictionary<RandomVariable, int> turns = Formula.Places(moved);
        RandomVariable point = RandomVariable.Coordinate(0);
        Design design = new RecordedDesign([[.. Enumerable.Range(0, moved.Count + 1).Select(k => (double)k)]]);
        double[][] values = Evaluate(formulas, ValueOf, design);
        return Array.ConvertAll(values, row => Array.ConvertAll(row[..^1], value => value - row[^1]));

        RandomVariable ValueOf(RandomVariable input) => turns.TryGetValue(input, out int k)
            ? If(point == k, input.Law!.FromNormal(1), input.Law.FromNormal(0))
            : input.Law!.FromNormal(0);
    }

    private static double[][] Evaluate(
        IReadOnlyList<RandomVariable> formulas, Func<RandomVariable, RandomVariable> valueOf, Design design)
    {
        if (formulas.Count == 0)
            return [];
        Routine routine = Compiler.Compile(Formula.Substitute(formulas, valueOf));
        return Engine.Collect(routine, design, Streams.Of(0, FixedPoints));
    }

    private RandomVariable CoordinateOf(RandomVariable input) => RandomVariable.Coordinate(places[input]);
}
