using System.Globalization;

namespace VRNotebooks;

/// <summary>
/// What looking into a model has shown: whether it is rare, a proposal, and the directions that matter.
/// </summary>
internal sealed class Findings
{
    // The survey is kept in memory, so its points times their coordinates are limited to this.
    private const int MostNumbers = 1 << 22;

    // Beyond this rarity a trial without weights sees too few of the draws that matter to be believed.
    private const double Rare = 50;

    private const int FewestHits = 5;

    /// <param name="plain">The user's estimator.</param>
    /// <param name="budget">The evaluations of the whole search, of which this leaves a fifth or more.</param>
    /// <param name="streams">The search's random numbers.</param>
    /// <param name="job">It is told of progress.</param>
    public Findings(Plan plain, long budget, Streams streams, Job job)
    {
        Recipe recipe = plain.Recipe;
        Model = new(recipe.Sampled, plain.Originals, streams, job);
        Evaluation[] survey = Model.Survey((int)Math.Clamp(budget / 14, 16, MostNumbers / Model.Dimension));

        // The run itself will say where the model is not finite.
        if (Model.MetBadValue)
            return;

        bool hasFewHits = survey.Count(draw => draw.IsHit) < FewestHits;
        if (MayRewrite(recipe))
        {
            Proposal = CrossEntropy.Fit(Model, survey, allowance: budget * 3 / 5, recipe.Find<TailMeasure>()?.Share);
            if (Proposal is null && hasFewHits)
                return;
        }

        IsRare = Proposal is not null && (Proposal.Rarity > Rare || hasFewHits);
        foreach (RemoteRegion region in Proposal?.RemoteRegions ?? [])
            RemoteDeviation = double.Hypot(RemoteDeviation, region.Deviation);

        // Weights that serve a small part of the model would otherwise multiply all of its mean.
        Offset = RemoteDeviation > 0 && recipe.Models.Length == 1 ? RoughMean(survey) : Model.UsualValue;
        if (recipe is { Models.Length: 1, Function: null, IsCorrected: false })
            PlainDeviation = double.Hypot(IsRare ? Proposal!.PlainDeviation : Deviation(survey), RemoteDeviation);

        Subspace = FindSubspace(survey, budget);
    }

    public StandardSpaceModel Model { get; }

    public FittedProposal? Proposal { get; }

    /// <summary>Whether only candidates with weights can be trusted. If so, there is a proposal.</summary>
    public bool IsRare { get; }

    /// <summary>The root of the variance that lies too far out for a trial without weights to meet.</summary>
    public double RemoteDeviation { get; }

    /// <summary>The constant to take off the model before it is weighed.</summary>
    public double Offset { get; }

    /// <summary>The standard deviation of one evaluation of the user's estimator, if the survey shows it.</summary>
    public double? PlainDeviation { get; }

    /// <summary>Null if the survey left nothing to go by, and then only plain sampling is safe.</summary>
    public ActiveSubspace? Subspace { get; }

    /// <summary>
    /// Whether the model may be weighed or integrated. That would disturb the user's own weights, controls or
    /// conditional mean, and cannot serve several separate means at once.
    /// </summary>
    public static bool MayRewrite(Recipe recipe) =>
        recipe is { IsBare: true, StandIn: null } && (recipe.Models.Length == 1 || recipe.Function is not null);

    /// <summary>A quantile needs the model's own values, which integrating would average away.</summary>
    public static bool MayIntegrate(Recipe recipe) => MayRewrite(recipe) && recipe.Find<TailMeasure>() is null;

    private static double Deviation(Evaluation[] survey)
    {
        double mean = survey.Average(draw => draw.Value);
        double length = survey.Aggregate(0.0, (root, draw) => double.Hypot(root, draw.Value - mean));
        return length / Math.Sqrt(survey.Length - 1);
    }

    /// <summary>To three digits, since it is written into the advice.</summary>
    private double RoughMean(Evaluation[] survey)
    {
        double mean = Model.UsualValue + survey.Average(draw => draw.Value);
        return double.Parse(Rounded.Significant(mean, 3), CultureInfo.InvariantCulture);
    }

    /// <summary>
    /// From gradients where the model matters: among the proposal's hits if it is rare, else in the survey.
    /// </summary>
    private ActiveSubspace FindSubspace(Evaluation[] survey, long budget)
    {
        // With thousands of inputs, one gradient is worth more than its share of the budget.
        int fewest = Model.Dimension < budget * 4 / 5 - Model.Spent ? 1 : 0;
        int gradients = Math.Max(fewest, ActiveSubspace.Affordable(budget / (IsRare ? 16 : 8), Model.Dimension));
        if (IsRare)
        {
            var towardsRegions = Proposal!.Mixture.Local.Select(part => (part.Share, part.Component.Mean));
            return new(Model, gradients == 0 ? [] : Proposal.Sample.Resample(gradients), towardsRegions);
        }

        // Without margins only a hit can have a gradient, so those go first.
        IEnumerable<Evaluation> chosen = survey.OrderBy(draw => !Model.HasModes && !draw.IsHit).Take(gradients);
        return new(Model, chosen.Select(draw => draw.Point), [(1, ActiveSubspace.Trend(survey))]);
    }
}
