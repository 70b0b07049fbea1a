namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Divides by the sum of the weights and not by n. It has a bias of order 1 / n, and needs the weights only up to a
    /// constant.
    /// </summary>
    /// <param name="logWeight">
    /// Makes the target the inputs' law times exp(logWeight), normalised: a log-likelihood gives a posterior mean. The
    /// means of controls are then under that target.
    /// </param>
    /// <example><code>
    /// RandomVariable p = Uniform();
    /// RandomVariable sevenHeadsInTen = 7 * Log(p) + 3 * Log(1 - p);
    /// Console.WriteLine(Mean(p).SelfNormalised(sevenHeadsInTen).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator SelfNormalised(RandomVariable? logWeight = null)
    {
        ImportanceSampling method = ImportanceSampling.In(Recipe);
        Require.That(!method.IsSelfNormalised, null,
            $"This estimator is already self-normalised. Call it once, with the sum of the log weights.");
        return With(method with { IsSelfNormalised = true, GivenLogWeight = logWeight });
    }
}

// The self-normalised estimate is mean(w Y) / mean(w), in which a constant factor of w cancels.
internal sealed partial record ImportanceSampling
{
    private static readonly Output MeanWeight = new("mean weight");
    private static readonly Purpose ScalePilot = new(4);

    public bool IsSelfNormalised { get; init; }

    /// <summary>The logarithm of a weight of the user's own, which multiplies that of the proposal.</summary>
    public RandomVariable? GivenLogWeight { get; init; }

    public override IEnumerable<RandomVariable> Formulas => GivenLogWeight is null ? [] : [GivenLogWeight];

    public override Method Restated(Func<RandomVariable, RandomVariable> image) =>
        GivenLogWeight is null ? this : this with { GivenLogWeight = image(GivenLogWeight) };

    /// <summary>
    /// A weight known up to a constant may be far outside the range of a double, so its largest logarithm in a pilot is
    /// taken off.
    /// </summary>
    private ImportanceSampling Rescaled(Experiment experiment)
    {
        if (GivenLogWeight is null || experiment.Recipe.Scheme.IsRecorded)
            return this;

        RandomVariable logWeight = LogWeight(Proposal.Defended(DefensiveShare), experiment.Recipe.Integrand);
        double largest = experiment.PilotValues(logWeight, Block.Size, ScalePilot).Max();
        return double.IsFinite(largest) ? this with { GivenLogWeight = GivenLogWeight - largest } : this;
    }

    /// <summary>A weight that shares no input with the model changes nothing: a posterior would be the prior.</summary>
    public override void Verify(Experiment experiment)
    {
        Recipe recipe = experiment.Given;
        if (GivenLogWeight is not { Inputs: [var input, ..] } || recipe.Scheme.IsRecorded)
            return;

        if (!GivenLogWeight.Inputs.Intersect(Formula.InputsOf(recipe.Models)).Any())
        {
            string message = recipe.UnusedInput(input, "a log weight made from it leaves the mean as it was").Message;
            experiment.Warn(new EstimateWarning(WarningKind.SuspectFormula, message));
        }
    }

    /// <summary>Divides each mean by the mean weight. To first order, R = A / B errs as (A - R B) / B does.</summary>
    public override Outcome Finish(Outcome outcome)
    {
        if (!IsSelfNormalised)
            return outcome;

        Summary terms = outcome.Terms;
        int denominator = outcome.Observations.ColumnOf(MeanWeight);
        double meanWeight = terms.Means[denominator];
        if (!(meanWeight > 0))
        {
            throw new NotFiniteNumberException(
                "Every weight was 0, so there is nothing to normalise by. Use a proposal that reaches the "
                + "target's support.",
                double.NaN);
        }

        double[] ratios = [.. terms.Means.Take(outcome.Recipe.Models.Length).Select(mean => mean / meanWeight)];
        return outcome with { Means = terms.Combine([.. ratios.Select(Gradient)]) with { Means = ratios } };

        double[] Gradient(double ratio, int model)
        {
            double[] gradient = new double[terms.Means.Length];
            gradient[model] = 1 / meanWeight;
            gradient[denominator] = -ratio / meanWeight;
            return gradient;
        }
    }

    private static Integrand WithDenominator(Integrand integrand, RandomVariable weight) =>
        integrand with { Terms = [.. integrand.Terms, new(MeanWeight, weight)], Denominator = MeanWeight };
}
