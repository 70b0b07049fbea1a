namespace VRNotebooks;

/// <summary>
/// One step of fitting a mixture to a weighted sample: share each point among the components that could have drawn it,
/// and then fit each component to its share. A component that spans two regions is split, and points that only the
/// broad component explains get a new one.
/// </summary>
internal sealed class ExpectationMaximisation
{
    private const int MostBySplitting = 24;
    private const int FewPoints = 12;
    private const double NegligibleShare = 1e-5;

    private readonly WeightedSample sample;
    private readonly bool mayGrow;
    private int splitsLeft;

    private ExpectationMaximisation(WeightedSample sample, bool mayGrow, int components)
    {
        this.sample = sample;
        this.mayGrow = mayGrow;
        splitsLeft = mayGrow ? MostBySplitting - components : 0;
    }

    public static GaussianMixture Step(GaussianMixture mixture, WeightedSample sample, bool mayGrow = true) =>
        new ExpectationMaximisation(sample, mayGrow, mixture.Local.Length).Refit(mixture);

    private GaussianMixture Refit(GaussianMixture mixture)
    {
        // A row for each local component, and last one for the broad component.
        double[][] responsibilities = Vectors.Transposed(Array.ConvertAll(sample.Points, mixture.Responsibilities));
        double[] weights = sample.Tempered(Math.Min(30, sample.Count / 3.0));
        double[] shares = Array.ConvertAll(responsibilities, weights.Dot);

        List<MixturePart> fitted = [];
        foreach ((int k, MixturePart old) in mixture.Local.Index())
            fitted.AddRange(Refit(old with { Share = shares[k] }, responsibilities[k], mixture.Local.Length));

        double broadShare = shares[^1];
        double[] unexplained = Array.ConvertAll(responsibilities[^1], chance => chance > 0.5 ? 1.0 : 0);
        double unexplainedShare = weights.Dot(unexplained);
        bool hasRoom = (mayGrow || fitted.Count == 0) && fitted.Count < DesignPointSearch.MostRegions;
        if (unexplainedShare > 0.002 && hasRoom)
        {
            List<MixturePart> added = Fit(sample, unexplained, GaussianComponent.Centred(sample.Dimension));
            fitted.AddRange(added.Select(part => part.Times(unexplainedShare)));

            // A new component may fit badly at first, so the broad one hands over only half of its share.
            broadShare -= unexplainedShare / 2;
        }

        // Where the ideal proposal lies at distance r, this scale puts the broad component's draws at that distance
        // too.
        double meanSquaredDistance = sample.Points.Select((point, i) => weights[i] * point.Dot(point)).Sum();
        double scale = Math.Sqrt(Math.Max(1, meanSquaredDistance / sample.Dimension));
        return GaussianMixture.Balanced(fitted, new(broadShare, GaussianComponent.Centred(sample.Dimension, scale)));
    }

    /// <summary>What becomes of one of the local components, given its new share: none, one or several.</summary>
    private IEnumerable<MixturePart> Refit(MixturePart part, double[] responsibilities, int components)
    {
        // It stays as it is if it has too few points to say better, unless they are all that there is to go by.
        bool hasFewPoints = responsibilities.Sum() < Math.Min(FewPoints, sample.Count / 2.0);
        bool matters = part.Share > NegligibleShare;
        bool sampleIsSmall = sample.Count < FewPoints * components;
        if (hasFewPoints && (matters || sampleIsSmall))
            return [part];
        if (!matters)
            return [];

        List<MixturePart> fitted = Fit(sample, responsibilities, part.Component);
        return fitted.Count == 0 ? [part] : fitted.Select(piece => piece.Times(part.Share));
    }

    /// <summary>
    /// The components for one group of points, with shares that add up to 1; none if it is all but empty.
    /// </summary>
    private List<MixturePart> Fit(WeightedSample all, double[] allResponsibilities, GaussianComponent before)
    {
        int[] members = [.. Enumerable.Range(0, all.Count).Where(i => allResponsibilities[i] > 0.01)];
        if (members.Length == 0)
            return [];

        WeightedSample group = all.Subset(members);
        double[] responsibilities = Array.ConvertAll(members, i => allResponsibilities[i]);
        double size = responsibilities.Sum();
        double wantedCount = Math.Min(Math.Max(40, 2 * before.Dimension), size / 3);
        double[] weights = group.Tempered(wantedCount, responsibilities);

        bool[]? sides = splitsLeft > 0
            ? TwoMeans.Split(group.Points, group.Tempered(Math.Min(16 * before.Dimension, size / 2), responsibilities))
            : null;
        if (sides is null)
        {
            GaussianComponent component = ComponentFit.Update(group.Points, weights, before, group.Steps);

            // Flattened weights would take many rounds to shrink a wide component, and one that is clear of the origin
            // needs no width to keep its hits.
            double[] untempered = group.Weights(1, responsibilities);
            bool wasMuchFlattened = untempered.Dot(untempered) * wantedCount > 3;
            bool isClearOfOrigin = component.Mean.Norm() > 1.5 * component.Scale.Max();
            return [new(1, wasMuchFlattened && isClearOfOrigin ? component.Narrowed() : component)];
        }

        splitsLeft--;
        return [.. Half(side: true), .. Half(side: false)];

        List<MixturePart> Half(bool side)
        {
            double share = weights.Where((_, i) => sides[i] == side).Sum();
            double[] onSide = [.. responsibilities.Select((chance, i) => sides[i] == side ? chance : 0)];
            return Fit(group, onSide, before).ConvertAll(part => part.Times(share));
        }
    }
}
