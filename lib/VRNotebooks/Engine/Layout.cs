namespace VRNotebooks;

/// <summary>A design, and the tally that knows which of its points make one independent unit.</summary>
/// <param name="Design">Where the points go.</param>
/// <param name="NewTally">An empty tally for a number of columns.</param>
internal sealed record Layout(Design Design, Func<int, Tally> NewTally)
{
    /// <summary>An empty collector, if the pass is to gather more than moments.</summary>
    public Func<Collector>? NewCollector { get; init; }

    /// <summary>Each point, or each pair, is a unit.</summary>
    public static Layout Independent(long points, Pairing? pairing = null) =>
        new(new IndependentDesign(points, pairing), outputs => new IndependentTally(outputs));

    /// <summary>Each replicate is a unit.</summary>
    public static Layout Replicated(Design design) =>
        new(design, outputs => new ReplicateTally(outputs, design.PointsInReplicate));
}
