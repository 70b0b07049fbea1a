namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>
    /// A constant that <see cref="Derivative"/> can differentiate by. In every other way it is just its value. Each
    /// call makes a parameter of its own, even with an equal value.
    /// </summary>
    /// <example><code>
    /// RandomVariable rate = Parameter(2);
    /// RandomVariable lifetime = Exponential() / rate;
    /// Console.WriteLine(Mean(Derivative(lifetime, rate)).Run(10_000, seed: 1));
    /// </code></example>
    public static RandomVariable Parameter(double value) => RandomVariable.Marked(Require.Finite(value), origin: null);
}

public sealed partial class RandomVariable
{
    private static readonly Func<double[], double> Nothing = _ => 0;

    /// <summary>Whether this is a parameter, or a constant that was computed from one.</summary>
    internal bool IsMarked => Detail is Mark;

    internal bool IsParameter => Detail is Mark { Origin: null };

    /// <summary>Whether this is the node that <see cref="WithParametersHidden"/> adds.</summary>
    internal bool HidesParameters => Detail is ScalarFunction function && ReferenceEquals(function.Body, Nothing);

    /// <summary>For a constant that was computed from a parameter, the operation that gave it; else this node.</summary>
    internal RandomVariable Unfolded => (Detail as Mark)?.Origin ?? this;

    /// <summary>Whether this is that very number, whatever the parameters' values.</summary>
    internal bool Is(double number) => IsConstant && !IsMarked && Number == number;

    internal static RandomVariable Marked(double value, RandomVariable? origin) =>
        new(Operation.Constant, [], value, new Mark(origin));

    /// <summary>Refuses a parameter in a formula that becomes a law, where a derivative would overlook it.</summary>
    internal void RequireNoParameter(string argument, string advice) =>
        Require.That(!Formula.Nodes([this]).Exists(node => node.IsMarked), argument,
            $"A law cannot hold a Parameter, since Derivative would not find it there. {advice}");

    /// <summary>
    /// The same values, for a formula that was worked out from others with their parameters taken as numbers. It says
    /// so, and a derivative of it is refused instead of being wrong.
    /// </summary>
    /// <param name="sources">The others.</param>
    /// <param name="name">What worked it out.</param>
    internal RandomVariable WithParametersHidden(IEnumerable<RandomVariable> sources, string name)
    {
        RandomVariable[] marked = [.. Formula.Nodes(sources).Where(node => node.IsMarked)];
        return marked.Length == 0 ? this : this + new ScalarFunction(name, Nothing).Of(marked);
    }

    /// <summary>
    /// The same values, in a formula that lists some inputs first, whether or not it needs them, so that methods can
    /// name them. They stand in a branch that is never taken, which goes when the formula is compiled.
    /// </summary>
    internal RandomVariable Listing(IEnumerable<RandomVariable> listed, object detail) =>
        new(Operation.If, [0, MonteCarlo.Sum(listed), this], detail: detail);

    /// <summary>Constants fold as usual, so that no method needs to know of parameters. This keeps the trail.</summary>
    private sealed record Mark(RandomVariable? Origin);
}
