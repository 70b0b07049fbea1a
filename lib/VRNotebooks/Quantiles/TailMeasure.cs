using System.Collections.Immutable;

namespace VRNotebooks;

/// <summary>
/// What a quantile and a shortfall have in common. Both are found where the probability of a tail falls to a given
/// share, and both have the error of a mean: that of a formula which is 0 until a loss passes that level.
/// </summary>
/// <param name="Variable">The model. The recipe holds it too, except while other formulas stand in its place.</param>
/// <param name="P">The probability below the quantile.</param>
internal abstract record TailMeasure(RandomVariable Variable, double P) : Functional
{
    /// <summary>Fewer draws than this beyond the quantile get a warning.</summary>
    protected const int FewestHits = 10;

    /// <summary>Whether the tail above the quantile is the one that is measured.</summary>
    public bool IsUpper { get; init; } = true;

    /// <summary>The probability of that tail.</summary>
    public double Share => IsUpper ? 1 - P : P;

    /// <summary>The model, with its sign turned if need be, so that the tail is an upper one.</summary>
    public RandomVariable Loss => IsUpper ? Variable : -Variable;

    /// <summary>What the run found, once it is over.</summary>
    public Crossing? Found { get; init; }

    public override IEnumerable<RandomVariable> Formulas => [Variable];

    public static double CheckedProbability(double p)
    {
        Require.That(p is not (> 1 and < 100), nameof(p),
            $"p is a probability, not a percentage: for {p}%, write {p / 100:G12}.");
        Require.That(p is > 0 and < 1, nameof(p),
            $"p must lie strictly between 0 and 1, as 0.99 does, but it is {p}.");
        return p;
    }

    /// <summary>
    /// The formulas whose means are sampled at a level near the quantile. The first gives the measure its error, and
    /// the last is the event that the loss is above the level.
    /// </summary>
    public abstract ImmutableArray<RandomVariable> Beyond(RandomVariable loss, double level);

    /// <summary>The level to sample at, if a curve crosses at this mass.</summary>
    public virtual double LevelAt(TailCurve curve, double mass) => curve.LevelAt(mass);

    /// <summary>Whether a run that was tallied far from the quantile still tells the measure's error.</summary>
    public virtual bool KnowsErrorFromAfar(Outcome outcome) => false;

    /// <summary>Where some draws make up a mass exactly, the quantile is the lower of the two values beside it.</summary>
    public double Nudged(double mass) => mass * (IsUpper ? 1 + TailCurve.Rounding : 1 - TailCurve.Rounding);

    public override Method Restated(Func<RandomVariable, RandomVariable> image) =>
        this with { Variable = image(Variable) };

    public override void Check(Recipe recipe)
    {
        Require.That(recipe.Methods.All(method => method.Stage != Stage.Model), null,
            $"A conditional mean has the model's mean but less spread, and so other quantiles: it cannot give "
            + $"{Description}. Conditioning does suit a tail probability, as in Mean(y > level).IntegrateOut(x).");
        Require.That(ControlVariates.In(recipe).PilotSize is null or ControlVariates.NoPilot, null,
            $"The best coefficient depends on the quantile, which only the run finds, so the controls of "
            + $"{Description} are fitted on the run itself. Leave FitOnPilot out.");
    }

    public override Outcome Run(Recipe recipe, long n, Request request) => new TailRun(this, recipe, request).Run(n);

    public override Design DesignOf(Recipe recipe, long n, Request request) =>
        new TailRun(this, recipe, request).Prepare(n).Layout.Design;

    protected static RandomVariable IsAbove(RandomVariable loss, double level) =>
        RandomVariable.Apply(Operation.Less, [level, loss]);

    protected static EstimateWarning FewHits(double hits, long draws, string consequence)
    {
        string count = hits < 1 ? "None" : Invariant.Text($"Only {Math.Floor(hits)}");
        return EstimateWarning.Of(hits < 1 ? WarningKind.NoHits : WarningKind.FewHits,
            $"{count} of the {draws:N0} draws fell beyond the quantile, {consequence}. "
            + $"Try a larger n, importance sampling, or Auto().");
    }

    /// <summary>What is amiss with the sum of the weights, if anything.</summary>
    /// <param name="outcome">The run.</param>
    /// <param name="reach">How much more mass than the estimate's may lie beyond the true quantile.</param>
    protected IEnumerable<EstimateWarning> WeightWarnings(Outcome outcome, double reach)
    {
        const double Alarm = 0.99, Harmless = 0.02;
        bool shouldAverageOne = ImportanceSampling.In(outcome.Recipe).GivenLogWeight is null;
        (TailCurve curve, _, double mass, _) = Found!;
        if (outcome.Recipe.IsWeighted && mass + reach >= curve.Mass && !curve.At(mass + reach).IsAtom)
        {
            yield return new(WarningKind.DegenerateWeights,
                "The weights of all the draws add up to little more than the tail's probability, or to less, so the "
                + "quantile may lie short of every draw. The proposal goes too far into the tail: centre it on the "
                + "quantile, or add Defensive().");
        }
        else if (outcome.Integrand.Denominator is { } denominator && shouldAverageOne)
        {
            // A proposal for a tail seldom draws the bulk, whose rare large weights the sum needs.
            double mean = Crossing.MeanWeight(outcome);
            double error = outcome.Terms.Errors[outcome.Observations.ColumnOf(denominator)];
            if (1 - mean > Math.Max(Harmless, Intervals.Multiplier(Alarm, outcome.Terms.NominalDegrees) * error))
            {
                yield return EstimateWarning.Of(WarningKind.DegenerateWeights,
                    $"The weights average {mean:F2} where they should average 1, so dividing by their sum overstates "
                    + $"the tail. A tail is better left unnormalised: leave SelfNormalised out, or add Defensive().");
            }
        }
    }

    /// <summary>The least and the most that the loss can be, as far as its formula shows.</summary>
    protected Enclosure Range()
    {
        RandomVariable loss = Loss;
        Dictionary<RandomVariable, int> places = Formula.Places(loss.Inputs);
        Routine routine = Compiler.Compile(Formula.Substitute([loss], input => RandomVariable.Coordinate(places[input])));
        return Enclosure.Of(routine, output: 0, j => new(loss.Inputs[j].Law!.Lower, loss.Inputs[j].Law!.Upper));
    }
}
