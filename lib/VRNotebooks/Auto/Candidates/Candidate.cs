using System.Numerics;

namespace VRNotebooks;

/// <summary>Where a candidate puts its points.</summary>
internal enum DesignKind
{
    Independent,
    Stratified,
    LatinHypercube,
    Sobol,
}

/// <summary>A mix of methods whose design is not yet fitted to a size.</summary>
internal sealed record Candidate(Plan Plan, DesignKind Design = DesignKind.Independent)
{
    /// <summary>What its variance is multiplied by before it is compared, for what a short trial cannot show.</summary>
    public double Penalty { get; init; } = 1;

    /// <summary>
    /// The mix with at least this many independent units, if n allows, and hardly more than n evaluations.
    /// </summary>
    public Plan AtSize(long n, int units)
    {
        // Fitting a control takes units too.
        units = Math.Max(units, 4 * ControlVariates.In(Plan.Recipe).Controls.Count);

        long points = Plan.Recipe.Pairing is null ? n : (n + 1) / 2;
        long pointsInUnit = Math.Clamp(points / units, 1, 1L << 30);
        return Design switch
        {
            DesignKind.Stratified => Plan.Stratified((int)pointsInUnit),
            DesignKind.LatinHypercube => Plan.LatinHypercube(Replicates(pointsInUnit)),
            DesignKind.Sobol => Plan.Sobol(Replicates(1L << BitOperations.Log2((ulong)pointsInUnit))),
            _ => Plan,
        };

        int Replicates(long size) => (int)((points + size - 1) / size);
    }
}
