namespace VRNotebooks;

/// <summary>A jump or a kink so far out that no trial will meet it, in a model that is not rare as a whole.</summary>
/// <param name="Point">A typical point inside the region.</param>
/// <param name="Deviation">The root of its part in the model's variance.</param>
internal sealed record RemoteRegion(double[] Point, double Deviation)
{
    private const int MostKept = 8;

    // A trial of a few thousand draws does not get this far from the origin.
    private const double Far = 3.5;

    /// <summary>
    /// The largest of those at the design points. Sizes that differ only by rounding keep their order.
    /// </summary>
    public static RemoteRegion[] Among(IEnumerable<double[]> designPoints, StandardSpaceModel model) =>
    [
        .. designPoints
            .Where(point => point.Norm() > Far)
            .Select(point => Measure(point, model))
            .Where(region => region.Deviation > 0)
            .OrderByDescending(region => (float)region.Deviation)
            .Take(MostKept),
    ];

    /// <summary>The mean of a normal tail lies about 1 / distance beyond its boundary, which is one step.</summary>
    public static double[] Beyond(double[] designPoint, double steps) =>
        designPoint.Times(1 + steps / Math.Max(1, designPoint.Dot(designPoint)));

    /// <summary>A second difference across the boundary measures its jump or its kink.</summary>
    private static RemoteRegion Measure(double[] designPoint, StandardSpaceModel model)
    {
        Evaluation[] across = model.Evaluate([Beyond(designPoint, -1), designPoint, Beyond(designPoint, 1)]);
        double jump = Math.Abs(across[0].Value - 2 * across[1].Value + across[2].Value);
        double probability = MonteCarlo.Phi(-designPoint.Norm());
        return new(across[2].Point, jump * Math.Sqrt(probability));
    }
}
