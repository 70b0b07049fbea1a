namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Samples the model's conditional mean, given some of its inputs, in its place. A paired pilot warns if the two
    /// disagree.
    /// </summary>
    /// <example><code>
    /// RandomVariable x = Normal(), z = Normal();
    /// Estimator givenX = Mean(x + z > 3).Conditional(Phi(x - 3));
    /// Console.WriteLine(givenX.Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Conditional(RandomVariable conditionalMean)
    {
        ArgumentNullException.ThrowIfNull(conditionalMean);
        Require.That(Recipe.StandIn is null, null,
            $"This estimator is already conditional. Call it once, with the last conditional mean.");
        Require.That(Recipe.Models.Length == 1, null,
            $"Conditional replaces one model, and this estimator has several. Pass their conditional means as the "
            + $"models.");
        Require.That(!conditionalMean.Inputs.Except(Inputs).Any(), nameof(conditionalMean),
            $"The conditional mean uses an input that the model does not have. Build it from the model's own "
            + $"variables: each call of a law makes a new input.");
        return With(new ConditionalMonteCarlo(conditionalMean));
    }
}

/// <summary>
/// E[Y | X] has the mean of Y, and since Var Y = Var E[Y | X] + E Var(Y | X), it never has more variance. So sample it
/// in place of Y: what can be averaged by hand is not left to chance.
/// </summary>
internal sealed record ConditionalMonteCarlo(RandomVariable ConditionalMean) : Method
{
    // The two are said to disagree at this many standard errors.
    private const double Alarm = 4.5;

    // A long run has a small error, which a smaller slip would spoil. So it gets a second check, of this part of its n.
    private const int LongCheckDivisor = 64;

    private static readonly Purpose PairedPilot = new(3), LongCheck = new(21);

    public override Stage Stage => Stage.Model;

    public override string Name => "conditional";

    public override StandIn StandIn => new(ConditionalMean, "The conditional mean");

    public override Method Restated(Func<RandomVariable, RandomVariable> image) =>
        this with { ConditionalMean = image(ConditionalMean) };

    /// <summary>
    /// A slip in the derivation would go unseen, since Y is never sampled. But Y - E[Y | X] has mean 0, and a pilot
    /// tests that on paired draws. It keeps any weights, without which a rare event would not happen in it.
    /// </summary>
    public override void Verify(Experiment experiment)
    {
        RandomVariable model = experiment.Given.Models[0];
        Recipe paired = experiment.Given
            .Keeping(method => method.Stage == Stage.Weights)
            .WithModels([model - ConditionalMean, model]);
        Observations pilot = experiment.Pilot(paired, Layout.Independent(Experiment.PilotSize), PairedPilot);

        // The second check is not a part of the run's cost, so it makes no calls of the user's functions.
        long longer = experiment.Size / LongCheckDivisor;
        if (longer > 2 * Experiment.PilotSize && !UserFunction.In(Formula.Nodes(paired.Formulas)).Any())
            pilot = experiment.SampleAside(paired, Layout.Independent(longer), LongCheck);

        Spread gaps = pilot.SpreadOf(Output.Model(0));
        Spread values = pilot.SpreadOf(Output.Model(1));

        // A pilot in which a rare event never happened proves nothing, so it is given the slack of a few hits.
        double slack = 2 * SizeOfHit(model, values, paired.IsWeighted) / gaps.Count;
        double error = Math.Sqrt(Math.Pow(pilot.ErrorOf(Output.Model(0)), 2) + slack * slack);
        if (Math.Abs(gaps.Mean) > Alarm * error)
        {
            experiment.Warn(EstimateWarning.Of(WarningKind.ConditionalMismatch,
                $"The conditional mean disagrees with the model: on the same pilot draws the model averaged "
                + $"{values.Mean:G4} and the conditional mean {values.Mean - gaps.Mean:G4}. Check its derivation; "
                + $"the estimate is of the conditional mean as given."));
        }
    }

    /// <summary>How much one more hit could add: the values' range, or an event's own jump, or else anything.</summary>
    private static double SizeOfHit(RandomVariable model, Spread values, bool isWeighted)
    {
        if (!values.IsFlat)
            return values.Max - values.Min;
        return Formula.TwoValues(model) is var (miss, hit) && !isWeighted ? Math.Abs(hit - miss) : double.PositiveInfinity;
    }
}
