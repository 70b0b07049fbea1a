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
internal sealed record Candidate(Plan Plan, DesignKind DesignKind)
{
    /// <summary>What its variance is multiplied by before it is compared, for what a short trial cannot show.</summary>
    public double Handicap { get; init; } = 1;

    /// <summary>The mix with at least this many independent units, if n allows, and hardly more than n evaluations.</summary>
    public Plan At(long n, int units)
    {
        long points = Plan.Estimator.Recipe.Pairing is not null ? Design.DivideUp(n, 2) : n, each = Math.Clamp(points / units, 1, 1L << 30);
        return DesignKind switch
        {
            DesignKind.Stratified => Plan.Stratified((int)each),
            DesignKind.LatinHypercube => Plan.LatinHypercube((int)Design.DivideUp(points, each)),
            DesignKind.Sobol => Plan.Sobol((int)Design.DivideUp(points, 1L << BitOperations.Log2((ulong)each))),
            _ => Plan,
        };
    }
}
