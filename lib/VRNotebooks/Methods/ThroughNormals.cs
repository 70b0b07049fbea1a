using System.Collections.Immutable;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Restates the model in new standard normal inputs, and leaves its law as it is. Without directions, normals[i]
    /// drives <see cref="Inputs"/>[i] through that input's quantile function. With them the axes are turned, so that
    /// normals[0] runs along the first direction, normals[1] along what is new in the second, and so on.
    /// </summary>
    /// <param name="normals">
    /// As many new inputs as the model has, from <see cref="MonteCarlo.Normals"/>. Later methods name these.
    /// </param>
    /// <param name="directions">Each of any length, with an entry for each of <see cref="Inputs"/>.</param>
    /// <example><code>
    /// RandomVariable total = Exponential() + Exponential() + Exponential();
    /// RandomVariable[] z = Normals(3);
    /// Estimator turned = Mean(total > 5).ThroughNormals(z, [1, 1, 1]);
    /// Console.WriteLine(turned.Stratified(z[0], strata: 50).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator ThroughNormals(IReadOnlyList<RandomVariable> normals, params double[][] directions)
    {
        Formula.RequireDistinctInputs(normals);
        ArgumentNullException.ThrowIfNull(directions);
        IReadOnlyList<RandomVariable> inputs = Inputs;
        bool areStandard = normals.All(normal => normal.Law == NormalLaw.Standard);
        bool areNew = !normals.Intersect(Formula.InputsOf(Recipe.Formulas)).Any();
        Require.That(normals.Count == inputs.Count && areStandard && areNew, nameof(normals),
            $"The model has {inputs.Count} inputs, so it needs as many new standard normal ones. "
            + $"Make them with Normals({inputs.Count}).");
        Require.That(Recipe.Methods.All(method => method.NamedInputs.Count == 0), null,
            $"ThroughNormals replaces the inputs, and an earlier method names some of them. "
            + $"Call it first, and give that method the new normals.");

        RandomVariable[] drivers = new Rotation(inputs.Count, directions).FromTurned([.. normals]);
        Dictionary<RandomVariable, RandomVariable> images =
            inputs.Zip(drivers, (input, z) => (input, input.Law!.FromNormal(z))).ToDictionary();
        RandomVariable Replace(RandomVariable input) => images.GetValueOrDefault(input) ?? input;

        ChangeOfVariables earlier = Recipe.Find<ChangeOfVariables>() ?? new([], IsTurned: false);
        ChangeOfVariables change = new(earlier.Replacements.Add(Replace), earlier.IsTurned || directions.Length > 0);
        return new(Recipe.Restated(Replace).With(change));
    }
}

/// <summary>
/// Any input is its quantile at Φ(Z) for a standard normal Z, and independent standard normals stay so when their axes
/// are turned. This changes no variance by itself. It puts the direction in which the model changes most on one input,
/// where strata, Sobol points or a closed form can deal with it.
/// </summary>
/// <param name="Replacements">For each time that the inputs were replaced, the old ones as formulas of the new.</param>
/// <param name="IsTurned">Whether the axes were turned.</param>
internal sealed record ChangeOfVariables(
    ImmutableList<Func<RandomVariable, RandomVariable>> Replacements, bool IsTurned)
    : Method
{
    public override Stage Stage => Stage.Inputs;

    public override string? Name => IsTurned ? "turned" : null;

    /// <summary>The models are restated already. This lets the user ask for draws of the old inputs.</summary>
    public override Integrand Rewrite(Integrand integrand) => integrand with { Translate = InNewInputs };

    private RandomVariable InNewInputs(RandomVariable formula)
    {
        foreach (Func<RandomVariable, RandomVariable> replace in Replacements)
            formula = Formula.Substitute([formula], replace)[0];
        return formula;
    }
}

/// <summary>
/// An orthogonal change of axes, made of one reflection for each direction, whose first axes span the directions in
/// their order.
/// </summary>
internal sealed class Rotation
{
    // Unit vectors; the k-th is in the coordinates from k on that the earlier reflections leave.
    private readonly List<double[]> axes = [];

    public Rotation(int dimension, IEnumerable<double[]> directions)
    {
        foreach (double[] direction in directions)
        {
            Require.That(direction?.Length == dimension && Array.TrueForAll(direction, double.IsFinite), nameof(directions),
                $"Each direction needs {dimension} finite entries, one for each input.");

            double[] newPart = ToTurned(direction)[axes.Count..];
            double length = newPart.Aggregate(0.0, double.Hypot);
            Require.That(length > 1e-9 * direction.Aggregate(0.0, double.Hypot), nameof(directions),
                $"Direction {axes.Count + 1} is 0, or a combination of the earlier ones. Leave it out.");
            axes.Add(Array.ConvertAll(newPart, entry => entry / length));
        }
    }

    /// <summary>A point's coordinates on the new axes.</summary>
    public double[] ToTurned(double[] point)
    {
        double[] turned = [.. point];
        for (int k = 0; k < axes.Count; k++)
            Householder.Reflect(turned.AsSpan(k), axes[k]);
        return turned;
    }

    /// <summary>The old coordinates as formulas of the new.</summary>
    public RandomVariable[] FromTurned(RandomVariable[] turned)
    {
        for (int k = axes.Count - 1; k >= 0; k--)
            turned = [.. turned[..k], .. Householder.Reflect(turned[k..], axes[k])];
        return turned;
    }
}
