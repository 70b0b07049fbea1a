namespace VRNotebooks;

/// <summary>A fitted proposal and the evidence for it.</summary>
/// <param name="Mixture">The proposal.</param>
/// <param name="Cloud">The last draws that it was fitted to.</param>
/// <param name="Deviation">The standard deviation of plain sampling, as those draws show it.</param>
/// <param name="Rarity">How many plain draws it takes to get one that matters: for an event, 1 over its probability.</param>
internal sealed record FittedProposal(Mixture Mixture, Cloud Cloud, double Deviation, double Rarity)
{
    /// <summary>Where a model that is not rare as a whole has a jump or a kink that no trial will meet, each with the root of its part in the variance.</summary>
    public (double[] Point, double Deviation)[] Hidden { get; init; } = [];
}

/// <summary>
/// Rubinstein's cross-entropy method: draw from a proposal, weigh the draws by the model, refit the proposal to them,
/// and go round again. It starts from the design points where the margins give some, and else from draws at many scales.
/// </summary>
internal static class CrossEntropy
{
    private const int EnoughHits = 20, Trusted = 10, MostHidden = 8;

    // A branch that plain draws take less often than this is looked for.
    private const double Seldom = 0.01;

    // A trial of a few thousand draws does not get this far from the origin.
    private const double Far = 3.5;

    // A region is left out if its mass is below exp(-this) times the largest.
    private const double Faint = 14;

    /// <summary>Null if the model never left its usual value, or if the fit did not settle.</summary>
    public static FittedProposal? Fit(Probe probe, Reading[] survey, long allowance)
    {
        long limit = probe.Spent + allowance;
        int dimension = probe.Dimension, batch = (int)Math.Clamp(allowance / 12, Math.Min(allowance / 5, 400), Math.Max(400, survey.Length));
        Cloud cloud = Cloud.Of(probe, survey, Mixture.Centred(dimension, 1), reading => reading.Value);
        bool rare = cloud.EffectiveCount < Math.Max(EnoughHits, 0.02 * survey.Length);

        DesignPoints regions = new(probe, allowance / (rare ? 3 : 12));
        regions.FromOrigin([.. probe.Branches.Where(branch => survey.Count(reading => probe.Tightest(reading, branch).Size > 0) < Seldom * survey.Length)]);
        Mixture mixture = rare ? new([], (1, new(new double[dimension]))) : Mixture.Centred(dimension, 1);
        if (rare)
        {
            Mixture scales = Mixture.Centred(dimension, 0.25, 0.5, 1.3, 1.6, 2, 2.5, 3.2, 4.5, 7, 12);
            Reading[] scan = probe.Read(scales.Draw(probe.Normals(batch)));
            regions.FromHits(scan);
            Cloud scanned = Cloud.Of(probe, scan, scales, reading => reading.Value);
            cloud = cloud.EffectiveCount >= EnoughHits ? cloud : new([.. cloud.Points, .. scanned.Points], [.. cloud.LogWeights, .. scanned.LogWeights], probe.Steps);
        }

        var hidden = rare ? [] : Hidden(probe, regions.Found);

        // A rare region that holds the origin is a narrow one, and the hits say more about it than its design point does.
        List<double[]> starts = regions.Found.FindAll(point => point.Norm() > 0 || cloud.Count < EnoughHits);
        mixture = (rare ? Start(probe, starts) : null) ?? (cloud.Count > 0 ? mixture.Refit(cloud, grow: true) : mixture);
        FittedProposal? fitted = null;
        for (int settled = 0; probe.Spent + batch <= limit && settled < (rare ? 2 : 1);)
        {
            Reading[] draws = probe.Read(mixture.Draw(probe.Normals(batch)));
            cloud = Cloud.Of(probe, draws, mixture, reading => reading.Value);
            Mixture source = mixture;
            if (cloud.Count < Math.Min(EnoughHits, batch / 10) && Elite(probe, draws, source) is { } elite)
            {
                mixture = source.Refit(elite, grow: true);
            }
            else if (cloud.Count > 0)
            {
                mixture = source.Refit(cloud, grow: true);
                bool steady = !rare || (cloud.EffectiveCount < 1.3 * fitted?.Cloud.EffectiveCount && cloud.EffectiveCount > Math.Min(10 * dimension, batch / 10.0));
                settled = steady ? settled + 1 : 0;
                fitted = Describe(mixture, cloud, draws) with { Hidden = hidden };
            }
        }

        if (fitted is not null && Diverges(fitted.Cloud))
            return null;

        // A proposal that rests on a few weights would give a narrow interval about a wrong value.
        return regions.Found.Count > 0 || fitted?.Cloud.EffectiveCount >= Trusted ? fitted : null;
    }

    /// <summary>
    /// Mass that stretches from near the origin to the end of a double's range is a mean that does not exist. Weights
    /// would turn it into a finite number with a small error, where a run without them warns.
    /// </summary>
    private static bool Diverges(Cloud cloud)
    {
        double[] weights = cloud.Weights(1), reach = Array.ConvertAll(cloud.Points, point => point.Max(Math.Abs));
        return weights.Where((_, i) => reach[i] < 10).Sum() > 0.01 && weights.Where((_, i) => reach[i] > 25).Sum() > 0.01;
    }

    /// <summary>A bell at each design point that matters.</summary>
    private static Mixture? Start(Probe probe, List<double[]> designPoints)
    {
        if (designPoints.Count == 0)
            return null;
        Reading[] inside = probe.Read(designPoints.Select(point => Beyond(point, 1)));
        double size = inside.Max(reading => Math.Abs(reading.Value)) is > 0 and var most ? most : 1;
        double[] logMasses = [.. inside.Zip(designPoints, (reading, point) => Math.Log(reading.Value == 0 ? size : Math.Abs(reading.Value)) - point.Dot(point) / 2)];
        double largest = logMasses.Max(), radius = inside[Array.IndexOf(logMasses, largest)].Point.Norm();
        return Mixture.Balanced(
            from start in inside.Zip(logMasses)
            where start.Second > largest - Faint
            select (Math.Exp(start.Second - largest), new Bell(Array.ConvertAll(start.First.Point, x => Math.Round(x, 6)), steps: probe.Steps)),
            (0.2, new(new double[probe.Dimension], Math.Sqrt(1 + radius * radius / probe.Dimension))));
    }

    /// <summary>A second difference across each far edge measures its jump or its kink.</summary>
    private static (double[] Point, double Deviation)[] Hidden(Probe probe, List<double[]> designPoints) =>
    [
        .. (from point in designPoints
            where point.Norm() > Far
            let across = probe.Read([Beyond(point, -1), point, Beyond(point, 1)])
            let deviation = Math.Abs(across[0].Value - 2 * across[1].Value + across[2].Value) * Math.Sqrt(MonteCarlo.Phi(-point.Norm()))
            where deviation > 0
            orderby (float)deviation descending
            select (across[2].Point, deviation)).Take(MostHidden),
    ];

    /// <summary>The mean of a normal tail lies about 1 / distance beyond its edge, which is one step.</summary>
    private static double[] Beyond(double[] edge, double steps) => edge.Times(1 + steps / Math.Max(1, edge.Dot(edge)));

    /// <summary>Short of hits, the tenth of the draws that came nearest stand in for them. Null if the margins tell no draw from another.</summary>
    private static Cloud? Elite(Probe probe, Reading[] draws, Mixture source)
    {
        double[] progress = [.. draws.Select(probe.Progress).Order()];
        double level = progress[progress.Length * 9 / 10];
        if (level == progress[progress.Length / 2])
            level = Array.Find(progress, value => value > level) is var next && progress[^1] > level ? next : double.NaN;
        return double.IsNaN(level) ? null : Cloud.Of(probe, draws, source, reading => probe.Progress(reading) >= level ? 1 : 0);
    }

    private static FittedProposal Describe(Mixture mixture, Cloud cloud, Reading[] draws)
    {
        double[] values = [.. draws.Select(draw => draw.Value).Where(value => value != 0)], weights = cloud.Weights(1);
        double largest = cloud.LogWeights.Max(), size = Math.Exp(largest) * cloud.LogWeights.Sum(log => Math.Exp(log - largest)) / draws.Length;
        double rarity = values.Select((value, i) => weights[i] * Math.Abs(value)).Sum() / size, balance = values.Select((value, i) => weights[i] * Math.Sign(value)).Sum();
        return new(mixture, cloud, size * Math.Sqrt(Math.Max(0, rarity - balance * balance)), rarity);
    }
}
