using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Draws an input from the law of <paramref name="proposal"/>, and weighs each draw to make up for it.
    /// </summary>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Console.WriteLine(Mean(z > 4).Importance(z, Normal(4, 1)).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Importance(RandomVariable input, RandomVariable proposal) => Importance([input], [proposal]);

    /// <summary>Draws each of several inputs from its proposal.</summary>
    /// <example><code>
    /// RandomVariable[] z = Normals(2);
    /// Estimator shifted = Mean(Sum(z) > 6).Importance(z, [Normal(3, 1), Normal(3, 1)]);
    /// Console.WriteLine(shifted.Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Importance(IReadOnlyList<RandomVariable> inputs, IEnumerable<RandomVariable> proposals) =>
        ImportanceMixture(inputs, (1, proposals));

    /// <summary>Draws the inputs from a mixture, with one component for each region that matters.</summary>
    /// <param name="inputs">The inputs whose law is swapped.</param>
    /// <param name="components">Shares that add up to 1, each with a proposal for every input.</param>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Estimator bothTails = Mean(Abs(z) > 4).ImportanceMixture([z], (0.5, [Normal(-4, 1)]), (0.5, [Normal(4, 1)]));
    /// Console.WriteLine(bothTails.Run(10_000, seed: 1));
    /// </code></example>
    public Estimator ImportanceMixture(
        IReadOnlyList<RandomVariable> inputs, params (double Share, IEnumerable<RandomVariable> Proposals)[] components)
    {
        ImportanceSampling method = ImportanceSampling.In(Recipe);
        Formula.RequireDistinctInputs(inputs);
        Require.That(inputs.Count > 0, nameof(inputs), $"Give at least one input to draw from a proposal.");
        Require.That(!inputs.Intersect(method.Proposal.Inputs).Any(), nameof(inputs),
            $"An input already has a proposal. Give each one proposal, or mix several with ImportanceMixture.");
        return With(method with { Proposal = method.Proposal.With(inputs, components) });
    }

    /// <summary>
    /// Draws this share of the points from the inputs' own law, so that no weight exceeds 1 / share and no part of the
    /// support is lost.
    /// </summary>
    /// <example><code>
    /// RandomVariable z = Normal();
    /// Console.WriteLine(Mean(Exp(z)).Importance(z, Normal(1, 0.8)).Defensive().Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Defensive(double share = 0.1)
    {
        Require.That(share is > 0 and < 1, nameof(share),
            $"The share must lie strictly between 0 and 1, but it is {share}.");
        return With(ImportanceSampling.In(Recipe) with { DefensiveShare = share });
    }
}

/// <summary>
/// The mean of Y under a density f is the mean of w Y under any density g that covers it, where w = f / g is the
/// weight. So draw from a proposal g that goes often where Y matters. The best one is proportional to |Y| f; one with
/// lighter tails than that gives a few huge weights, and a worse estimate than plain sampling's.
/// </summary>
internal sealed partial record ImportanceSampling : Method
{
    private static readonly Output Weights = new("weight");
    private static readonly Output WeightedSquare = new("weight times squared model");

    public Proposal Proposal { get; init; } = Proposal.None;

    /// <summary>The share of the draws that come from the inputs' own law.</summary>
    public double DefensiveShare { get; init; }

    public override Stage Stage => Stage.Weights;

    public override string? Name => Weighs
        ? (IsSelfNormalised ? "self-normalised " : "") + (DefensiveShare > 0 ? "defensive " : "") + "importance"
        : null;

    public override IReadOnlyList<RandomVariable> NamedInputs => Proposal.Inputs;

    public override bool Weighs => !Proposal.Inputs.IsEmpty || !StreamProposals.IsEmpty || GivenLogWeight is not null;

    /// <summary>
    /// Whether a model may be negative. It is set as a run starts, so that the arithmetic which it adds does not count
    /// against this method where methods are compared by their work.
    /// </summary>
    private bool HasBothSigns { get; init; }

    public static ImportanceSampling In(Recipe recipe) => recipe.Find<ImportanceSampling>() ?? new();

    public override void Check(Recipe recipe)
    {
        if (Proposal.Inputs.Except(recipe.InputsThatMatter()).FirstOrDefault() is { } unused)
            throw recipe.UnusedInput(unused, "a proposal for it would only add noise");
        CheckStreams(recipe);
    }

    /// <summary>Draws the inputs from the proposal, and multiplies each model by the weight.</summary>
    public override Integrand Rewrite(Integrand integrand)
    {
        Require.That(Weighs || !IsSelfNormalised, null,
            $"There are no weights to normalise. Add Importance, or give SelfNormalised a log weight.");
        Require.That(!Proposal.Inputs.IsEmpty || DefensiveShare == 0, null,
            $"Defensive mixes the inputs' own law into a proposal, and there is none. Add Importance.");

        Proposal proposal = Proposal.Defended(DefensiveShare);
        if (proposal.Inputs.Exists(proposal.CanStray))
            integrand = integrand.SeenThrough(proposal.Guard);

        // A mixture takes one more coordinate, to choose its component.
        RandomVariable chooser = RandomVariable.Coordinate(integrand.Coordinates);
        RandomVariable weight = Exp(LogWeight(proposal, integrand));
        NamedFormula[] terms = [.. integrand.Terms.Select(term => term with { Formula = Weigh(term.Formula, weight) })];
        integrand = WithStreamProposals(integrand) with
        {
            Coordinates = integrand.Coordinates + (proposal.IsMixture ? 1 : 0),
            Draw = (input, sample) => proposal.Draw(input, sample, chooser),
            Weight = weight,
            Terms = [.. terms],
            Watched =
            [
                new(WeightedSquare, Weigh(integrand.Models[0], terms[0].Formula)),
                new(Weights, weight),
                .. IsSelfNormalised ? [] : terms.Select(Size),
            ],
            PlainDeviation = integrand.PlainDeviation is null || GivenLogWeight is not null ? null : PlainDeviation,
            Warnings = [.. integrand.Warnings, .. MissedSupport(proposal)],
        };
        return IsSelfNormalised ? WithDenominator(integrand, weight) : integrand;
    }

    public override Method Pilot(Experiment experiment)
    {
        if (IsSelfNormalised)
            return Rescaled(experiment);
        return experiment.Recipe.Sampled.All(IsNeverNegative) ? this : this with { HasBothSigns = true };
    }

    /// <summary>
    /// Warns if a few weights carry the estimate. A good proposal for a rare event has wild weights where the model is
    /// 0, and they do no harm. So it is w Y that must be even, unless the estimate divides by the weights.
    /// </summary>
    public override IEnumerable<EstimateWarning> Diagnose(Diagnosis diagnosis)
    {
        Spread values = diagnosis.Values;
        double effective = EffectiveWeights(diagnosis.Outcome);
        if (!IsSelfNormalised)
        {
            // Values of both signs cancel in their mean, so there it is the largest that is measured.
            bool haveOneSign = !diagnosis.Outcome.Recipe.IsCorrected && (values.Min >= 0 || values.Max <= 0);
            double ofValues = haveOneSign ? values.EffectiveCount : values.Count / (values.Reach * values.Reach);
            effective = Math.Max(effective, ofValues);
        }

        if (effective < Math.Min(30, values.Count / 20.0))
        {
            yield return EstimateWarning.Of(WarningKind.DegenerateWeights,
                $"The weights are degenerate: the {values.Count:N0} draws count as about {effective:F0}, so the "
                + $"estimate and its error may both be far off. Move the proposal to where the model times its "
                + $"density is large, widen it, or add Defensive().");
        }
    }

    public override string? Remedy(WarningKind kind, Recipe recipe) => kind switch
    {
        WarningKind.InfiniteVariance =>
            "Try a wider proposal, or one with heavier tails. Unless the event is rare, Defensive() helps too.",
        WarningKind.WorseThanPlain => "Try a proposal shaped like the model times its density.",
        _ => null,
    };

    /// <summary>
    /// The effective sample size, (Σx)² / Σx². It is taken of x = |w Y|, since weights where the model is 0 do no harm.
    /// It is taken of the weights alone where the estimate divides by them, and where they are all equal, as in plain
    /// sampling.
    /// </summary>
    public override Estimate Report(Estimate estimate, Outcome outcome, int? model)
    {
        Observations seen = outcome.Observations;
        if (IsSelfNormalised || seen.SpreadOf(Weights).IsFlat)
            return estimate with { EffectiveSampleSize = EffectiveWeights(outcome) };

        IEnumerable<int> models = model is { } only ? [only] : Enumerable.Range(0, outcome.Recipe.Models.Length);
        return estimate with { EffectiveSampleSize = models.Min(k => seen.SpreadOf(SizeOfTerm(k)).EffectiveCount) };
    }

    private static double EffectiveWeights(Outcome outcome) => outcome.Observations.SpreadOf(Weights).EffectiveCount;

    private static Output SizeOfTerm(int model) => new("size of weight times model", model);

    /// <summary>|w Y|, for the effective sample size.</summary>
    private NamedFormula Size(NamedFormula term, int k) => new(SizeOfTerm(k), HasBothSigns ? Abs(term.Formula) : term.Formula);

    /// <summary>Whether the formula's form shows that it is never negative, as that of an event or a payoff does.</summary>
    private static bool IsNeverNegative(RandomVariable model) => model switch
    {
        { Operation: Operation.Exp or Operation.Abs or Operation.Sqrt } => true,
        { Operation: Operation.Max } => model.Operands.Any(x => x is { IsConstant: true, Number: >= 0 }),
        { Operation: Operation.Multiply, Operands: [{ IsConstant: true, Number: >= 0 }, { Operation: not Operation.Multiply } x] } =>
            IsNeverNegative(x),
        _ => Formula.TwoValues(model) is ( >= 0, >= 0),
    };

    /// <summary>Var Y is the mean of w Y² less the squared mean, and also the mean of w (Y - mean)².</summary>
    private static double PlainDeviation(Outcome outcome)
    {
        Observations seen = outcome.Observations;
        double mean = outcome.Means.Means[0];
        double meanSquare = seen.SpreadOf(WeightedSquare).Mean;
        double meanWeight = seen.SpreadOf(Weights).Mean;
        double meanWeighted = outcome.Recipe.IsCorrected ? mean : seen.SpreadOf(Output.Model(0)).Mean;

        // Either form can come out too low by chance, and the larger one raises no false alarm.
        double centred = meanSquare - 2 * mean * meanWeighted + mean * mean * meanWeight;
        return Math.Sqrt(Math.Max(meanSquare - mean * mean, centred));
    }

    /// <summary>No weight can make up for values that the proposal never draws.</summary>
    private static IEnumerable<EstimateWarning> MissedSupport(Proposal proposal)
    {
        foreach (RandomVariable input in proposal.Inputs)
        {
            double mass = proposal.MissedMass(input);
            if (mass > 0)
            {
                yield return EstimateWarning.Of(WarningKind.MissedSupport,
                    $"The proposal misses part of the support of {input}, with probability {mass:G3}. The answer "
                    + $"is right only if the model is 0 there; otherwise widen the proposal, or add Defensive().");
            }
        }
    }

    /// <summary>
    /// Weights are kept as logarithms, since a product of many densities leaves the range of a double.
    /// </summary>
    private RandomVariable LogWeight(Proposal proposal, Integrand integrand)
    {
        RandomVariable logWeight = proposal.LogWeight() + (GivenLogWeight is null ? 0 : integrand.ImageOf(GivenLogWeight));
        return StreamProposals.IsEmpty ? logWeight : logWeight + LogWeightOfStreams(integrand);
    }
}
