namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Conditional Monte Carlo with the algebra done for you: the model is replaced by its mean over one input, in
    /// closed form. That works where the input enters through sums, products, exponentials of a constant multiple, and
    /// comparisons or kinks that can be solved for it.
    /// </summary>
    /// <example><code>
    /// RandomVariable x = Normal(), z = Normal();
    /// Console.WriteLine(Mean(x + z > 3).IntegrateOut(z).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator IntegrateOut(RandomVariable input)
    {
        RandomVariable.LawOf(input, nameof(input));
        Require.That(Inputs.Contains(input), nameof(input),
            $"The model does not depend on this {input}. Pass the very variable that it was built from: "
            + $"each call of a law makes a new input.");
        Require.That(Recipe is { StandIn: null, IsBare: true }, null,
            $"IntegrateOut changes the model that controls, proposals and conditional means refer to. Call it "
            + $"before them.");

        Require.That(!SimulationCall.In(Recipe.Models).Exists(call => Formula.InputsOf(call.Operands).Contains(input)), nameof(input),
            $"This input goes into a simulation, whose C# cannot be integrated in closed form. Derive the conditional "
            + $"mean yourself, return it as a second output, and pass that to Conditional.");

        // What cannot be integrated at all is refused for that, and not for want of a closed form.
        Recipe.With(new Preintegration()).Check();

        Estimator? integrated = TryIntegrateOut(input);
        Require.That(integrated is not null, nameof(input),
            $"No closed form was found for the mean over this {input}. Try another input, or derive the "
            + $"conditional mean yourself and pass it to Conditional.");
        return integrated;
    }

    /// <summary>Null if no closed form is found.</summary>
    internal Estimator? TryIntegrateOut(RandomVariable input) => ClosedForm.Means(Recipe.Models, input) is { } means
        ? new(Recipe.WithModels([.. means]).With(new Preintegration()), this)
        : null;
}

/// <summary>
/// The models are means in closed form over one input: E[Y | all the other inputs]. Besides removing that input's
/// variance, this smooths the jumps and kinks that it caused, which helps evenly spread points most.
/// </summary>
internal sealed record Preintegration : Method
{
    /// <summary>The relative error that rounding may leave in a closed form.</summary>
    public const double Accuracy = 1e-12;

    public override Stage Stage => Stage.Model;

    public override string Name => "conditional";

    /// <summary>The original model is no longer sampled, so nothing shows what its variance was.</summary>
    public override Integrand Rewrite(Integrand integrand) => integrand with { PlainDeviation = null };

    public override double Rounding(double sampledError) => Accuracy;
}
