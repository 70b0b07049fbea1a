using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// One number t among the inputs that has a density and is independent of all else: a continuous input, or the
/// component of several normal inputs along a direction.
/// </summary>
internal sealed class Line
{
    private readonly Func<RandomVariable, IEnumerable<(RandomVariable, RandomVariable)>> inputsAt;

    private Line(
        RandomVariable variable,
        Dictionary<RandomVariable, RandomVariable> velocities,
        RandomVariable position,
        Func<RandomVariable, IEnumerable<(RandomVariable, RandomVariable)>> inputsAt)
    {
        (Variable, Velocities, Position, this.inputsAt) = (variable, velocities, position, inputsAt);
        Slopes = new(velocities.GetValueOrDefault);
    }

    /// <summary>An input that stands for t.</summary>
    public RandomVariable Variable { get; }

    public Law Law => Variable.Law!;

    /// <summary>The standard deviation of t if it is normal, and a like measure of its spread if not.</summary>
    public double Deviation => (Law.FromNormal(1).Number - Law.FromNormal(-1).Number) / 2;

    /// <summary>The value of t, as a formula of the model's inputs.</summary>
    public RandomVariable Position { get; }

    /// <summary>How fast each input moves with t.</summary>
    public Dictionary<RandomVariable, RandomVariable> Velocities { get; }

    /// <summary>How fast each node does.</summary>
    public Slopes Slopes { get; }

    public static bool IsNormal(RandomVariable input) => input.Law is NormalLaw or LogNormalLaw;

    public static Line Of(RandomVariable input) => new(input, new() { [input] = 1 }, input, t => [(input, t)]);

    /// <param name="direction">A weight for the standard normal of each of some normal or log-normal inputs.</param>
    public static Line Along(IReadOnlyList<(RandomVariable Input, double Weight)> direction)
    {
        if (direction is [var only])
            return Of(only.Input);

        double length = direction.Aggregate(0.0, (root, part) => double.Hypot(root, part.Weight));
        var parts = direction.Select(part => (part.Input, Z: Standardised(part.Input), Unit: part.Weight / length)).ToArray();
        RandomVariable position = Sum(parts.Select(part => part.Unit * part.Z));
        return new(
            Normal(),
            parts.ToDictionary(part => part.Input, part => part.Unit * Velocity(part.Input)),
            position,
            t => from part in parts
                 let across = part.Z - part.Unit * position
                 select (part.Input, part.Input.Law!.FromNormal(across + part.Unit * t)));
    }

    /// <summary>Formulas with t set to a value, and all that is independent of t left as it is.</summary>
    public NodeMap<RandomVariable> At(RandomVariable t) => NodeMap.Replacing(inputsAt(t));

    public RandomVariable Density(RandomVariable t) => Exp(Law.LogDensity(t));

    private static NormalLaw NormalOf(RandomVariable input) =>
        (input.Law as LogNormalLaw)?.Logarithm ?? (NormalLaw)input.Law!;

    private static RandomVariable Standardised(RandomVariable input) =>
        ((input.Law is LogNormalLaw ? Log(input) : input) - NormalOf(input).Centre) / NormalOf(input).Scale;

    private static RandomVariable Velocity(RandomVariable input) =>
        input.Law is LogNormalLaw ? NormalOf(input).Scale * input : NormalOf(input).Scale;
}
