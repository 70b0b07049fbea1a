namespace VRNotebooks;

/// <summary>
/// Rubinstein's cross-entropy method: draw from a proposal, weigh the draws by the model, refit the proposal to them,
/// and go round again. It starts from the design points where the margins give some, and else from draws at many
/// scales.
/// </summary>
internal sealed class CrossEntropy
{
    private const int EnoughHits = 20;
    private const int LeastEffectiveCount = 10;

    // A failure mode that occurs in fewer of the plain draws than this is searched for.
    private const double Seldom = 0.01;

    // A region is left out if its mass is below exp(-this) times the largest.
    private const double NegligibleLogMass = 14;

    private static readonly double[] ScanScales = [0.25, 0.5, 1.3, 1.6, 2, 2.5, 3.2, 4.5, 7, 12];

    private readonly StandardSpaceModel model;
    private readonly long limit;
    private readonly int batch;
    private readonly GaussianMixture standard;
    private readonly WeightedSample plainHits;
    private readonly bool isRare;
    private readonly DesignPointSearch designPoints;

    private CrossEntropy(StandardSpaceModel model, Evaluation[] survey, long allowance)
    {
        this.model = model;
        limit = model.Spent + allowance;
        batch = (int)Math.Clamp(allowance / 12, Math.Min(allowance / 5, 400), Math.Max(400, survey.Length));

        standard = GaussianMixture.Centred(model.Dimension, 1);
        plainHits = WeightedSample.Of(survey, standard, model.Steps);
        isRare = plainHits.EffectiveCount < Math.Max(EnoughHits, 0.02 * survey.Length);
        designPoints = new(model, allowance / (isRare ? 3 : 12));
    }

    /// <summary>Null if the model never left its usual value, or if the fit is not to be trusted.</summary>
    /// <param name="model">The model.</param>
    /// <param name="survey">Plain draws of it.</param>
    /// <param name="allowance">The evaluations that the fit may take.</param>
    /// <param name="tail">If the model is a loss beyond its quantile, the probability of that.</param>
    public static FittedProposal? Fit(StandardSpaceModel model, Evaluation[] survey, long allowance, double? tail) =>
        new CrossEntropy(model, survey, allowance).Fit(survey, tail);

    /// <summary>
    /// Mass that stretches from near the origin to the end of a double's range is a mean that does not exist. Weights
    /// would turn it into a finite number with a small error, where a run without them warns.
    /// </summary>
    private static bool Diverges(WeightedSample sample)
    {
        double[] weights = sample.Weights();
        double[] reach = Array.ConvertAll(sample.Points, point => point.Max(Math.Abs));
        double near = weights.Where((_, i) => reach[i] < 10).Sum();
        double far = weights.Where((_, i) => reach[i] > 25).Sum();
        return near > 0.01 && far > 0.01;
    }

    private FittedProposal? Fit(Evaluation[] survey, double? tail)
    {
        designPoints.FromOrigin(Array.FindAll(model.Modes, IsSeldomMet));
        if (tail is { } probability && isRare)
            designPoints.FromAxes(probability);

        FittedProposal? fitted = isRare
            ? Iterate(StartForRareModel(), remoteRegions: [])
            : Iterate(ExpectationMaximisation.Step(standard, plainHits), RemoteRegion.Among(designPoints.Found, model));
        if (fitted is null || Diverges(fitted.Sample))
            return null;

        // A proposal that rests on a few weights would give a narrow interval about a wrong value.
        return designPoints.Found.Count > 0 || fitted.Sample.EffectiveCount >= LeastEffectiveCount ? fitted : null;

        bool IsSeldomMet(int[] mode) =>
            survey.Count(draw => model.SmallestMargin(draw, mode).Size > 0) < Seldom * survey.Length;
    }

    /// <summary>
    /// Draws at many scales, for hits to start from and for regions that the margins did not lead to.
    /// </summary>
    private GaussianMixture StartForRareModel()
    {
        GaussianMixture manyScales = GaussianMixture.Centred(model.Dimension, ScanScales);
        Evaluation[] scan = DrawBatch(manyScales);
        designPoints.FromDraws(scan);
        WeightedSample hits = plainHits.EffectiveCount >= EnoughHits
            ? plainHits
            : plainHits.Concat(WeightedSample.Of(scan, manyScales, model.Steps));

        // A rare region that holds the origin is a narrow one, and the hits say more about it than its design point
        // does.
        List<double[]> starts = designPoints.Found.FindAll(point => point.Norm() > 0 || hits.Count < EnoughHits);
        if (starts.Count > 0)
            return AtDesignPoints(starts);

        GaussianMixture onlyBroad = new([], new(1, GaussianComponent.Centred(model.Dimension)));
        return hits.Count > 0 ? ExpectationMaximisation.Step(onlyBroad, hits) : onlyBroad;
    }

    /// <summary>A component just inside each region that matters, with a share in proportion to its mass.</summary>
    private GaussianMixture AtDesignPoints(List<double[]> points)
    {
        Evaluation[] inside = model.Evaluate(points.Select(point => RemoteRegion.Beyond(point, 1)));

        // Where the model is 0 after all, it is taken to be as large as anywhere.
        double largestSize = inside.Max(at => Math.Abs(at.Value));
        double assumedSize = largestSize > 0 ? largestSize : 1;
        double[] logMasses = [.. inside.Zip(points, LogMass)];
        double largest = logMasses.Max();

        List<MixturePart> local = [];
        foreach ((Evaluation at, double logMass) in inside.Zip(logMasses))
        {
            double[] mean = Array.ConvertAll(at.Point, x => Math.Round(x, 6));
            if (logMass > largest - NegligibleLogMass)
                local.Add(new(Math.Exp(logMass - largest), new(mean, steps: model.Steps)));
        }

        double radius = inside[Array.IndexOf(logMasses, largest)].Point.Norm();
        double broadScale = Math.Sqrt(1 + radius * radius / model.Dimension);
        return GaussianMixture.Balanced(local, new(0.2, GaussianComponent.Centred(model.Dimension, broadScale)));

        double LogMass(Evaluation at, double[] point) =>
            Math.Log(at.IsHit ? Math.Abs(at.Value) : assumedSize) - point.Dot(point) / 2;
    }

    /// <summary>Rounds of drawing and refitting, until the fit stops improving or the allowance is spent.</summary>
    private FittedProposal? Iterate(GaussianMixture mixture, RemoteRegion[] remoteRegions)
    {
        FittedProposal? fitted = null;
        int steadyRounds = 0;
        while (model.Spent + batch <= limit && steadyRounds < (isRare ? 2 : 1))
        {
            Evaluation[] draws = DrawBatch(mixture);
            WeightedSample hits = WeightedSample.Of(draws, mixture, model.Steps);
            if (hits.Count < Math.Min(EnoughHits, batch / 10) && Elite(draws, mixture) is { } elite)
            {
                mixture = ExpectationMaximisation.Step(mixture, elite);
            }
            else if (hits.Count > 0)
            {
                mixture = ExpectationMaximisation.Step(mixture, hits);
                steadyRounds = !isRare || IsSteady(hits, fitted?.Sample) ? steadyRounds + 1 : 0;
                fitted = new(mixture, hits, draws, remoteRegions);
            }
        }

        return fitted;
    }

    /// <summary>Whether the hits are worth enough points, and not many more than in the round before.</summary>
    private bool IsSteady(WeightedSample hits, WeightedSample? before) =>
        hits.EffectiveCount < 1.3 * before?.EffectiveCount
        && hits.EffectiveCount > Math.Min(10 * model.Dimension, batch / 10.0);

    /// <summary>
    /// Short of hits, the tenth of the draws that came nearest stand in for them. Null if the margins tell no draw from
    /// another.
    /// </summary>
    private WeightedSample? Elite(Evaluation[] draws, GaussianMixture source)
    {
        double[] scores = [.. draws.Select(model.Score).Order()];
        double level = scores[scores.Length * 9 / 10];

        // Where most draws tie, as with a count, only those above the tie are elite.
        double median = scores[scores.Length / 2];
        if (level == median)
            level = scores.FirstOrDefault(score => score > median, double.NaN);
        if (double.IsNaN(level))
            return null;

        IEnumerable<Evaluation> elite = draws.Where(draw => model.Score(draw) >= level);
        return WeightedSample.Of(elite.Select(draw => draw with { Value = 1 }), source, model.Steps);
    }

    private Evaluation[] DrawBatch(GaussianMixture mixture) => model.Evaluate(mixture.Draw(model.DrawNormals(batch)));
}
