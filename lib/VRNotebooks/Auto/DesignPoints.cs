namespace VRNotebooks;

/// <summary>
/// The most likely point of each region in which a branch is taken: the one nearest to the origin. It is found by
/// linearising the margins again and again, as in the first-order reliability method (Hasofer and Lind; Rackwitz and Fiessler).
/// </summary>
internal sealed class DesignPoints(Probe probe, long allowance)
{
    // The normal density underflows beyond this distance.
    private const double Furthest = 38;
    private const int MostSteps = 12, Patience = 12, FewBranches = 4, ApproachCost = 16;

    private readonly long limit = probe.Spent + allowance;
    private readonly BlindDescent blind = new(probe);

    public List<double[]> Found { get; } = [];

    private bool IsBlind => probe.Branches.Length == 0;

    private bool CanStep => probe.Spent + (IsBlind ? blind.StepCost : probe.Dimension) + ApproachCost <= limit && Found.Count < Mixture.MostBells;

    /// <summary>One descent from the origin for each branch, the nearest first.</summary>
    public void FromOrigin(IReadOnlyList<int[]> branches)
    {
        if (branches.Count == 0 || !CanStep)
            return;
        Reading origin = probe.Read(new double[probe.Dimension]);
        double[][] slopes = probe.Slopes(origin).Margins;
        var starts = branches.Select(branch => (Branch: branch, Aim: Aim(origin, slopes, branch))).Where(start => start.Aim is not null);
        foreach ((int[] branch, double[]? aim) in starts.OrderBy(start => Math.Round(start.Aim!.Norm(), 6)))
        {
            if (probe.Spent + ApproachCost <= limit && !IsKnown(aim!))
                Keep(Descend(branch, aim!, hasty: branches.Count > FewBranches));
        }
    }

    /// <summary>One margin can have several regions, so descents also start from hits that no region so far accounts for, and from the axes.</summary>
    public void FromHits(IEnumerable<Reading> readings)
    {
        // Without a margin, only an edge between the origin and a hit can be followed.
        if (IsBlind && (!CanStep || probe.Steps.Any(steps => steps is not null) || probe.Read(new double[probe.Dimension]).Value != 0))
            return;
        readings = readings.Where(reading => !IsBlind || reading.Value != 0);
        if (Found.Count > 0 && probe.Dimension <= Block.Size && probe.Spent + 8 * probe.Dimension <= limit)
        {
            double reach = 1.5 * Found.Min(point => point.Norm());
            readings = readings.Concat(probe.Read(Enumerable.Range(0, 2 * probe.Dimension).Select(i =>
                Enumerable.Range(0, probe.Dimension).Select(j => j != i / 2 ? 0 : i % 2 == 0 ? reach : -reach).ToArray())));
        }

        int failures = 0;
        foreach (Reading start in readings.OrderByDescending(reading => Math.Min(0, probe.Progress(reading))).ThenBy(reading => reading.Point.Norm()))
        {
            if (!CanStep || failures == Patience || (Found.Count > 0 && probe.Progress(start) < 0))
                return;
            if (Found.Exists(point => point.Dot(start.Point) >= 0.8 * point.Dot(point)))
                continue;
            failures = Keep(IsBlind ? blind.From(start.Point, () => CanStep, IsKnown) : Descend(probe.Nearest(start), start.Point, hasty: false)) ? 0 : failures + 1;
        }
    }

    private bool IsKnown(double[] point) => Found.Exists(known => known.DistanceTo(point) < 1);

    private bool Keep(double[]? point)
    {
        if (point is null || IsKnown(point))
            return false;
        Found.Add(point);
        return true;
    }

    /// <summary>A hasty descent takes an edge that is just where the slopes said for a plane, and saves the slopes that would confirm it.</summary>
    private double[]? Descend(int[] branch, double[] aim, bool hasty)
    {
        double[]? best = null;
        for (int step = 0; ; step++)
        {
            (Reading at, bool onEdge) = Approach(branch, aim);
            best = onEdge && !(best?.Norm() < at.Point.Norm()) ? at.Point : best;
            if (IsKnown(at.Point) || (hasty && step == 0 && onEdge && at.Point.DistanceTo(aim) < 0.02))
                return at.Point;
            if (step == MostSteps || !CanStep)
                return best;

            // A margin without a slope, such as a count, gives no design point.
            if (Aim(at, probe.Slopes(at).Margins, branch) is not { } next)
                return null;
            if (next.DistanceTo(at.Point) < 0.1)
                return next;

            // Full steps can circle a strongly curved edge for ever.
            aim = step < 3 ? next : next.Times(0.5).Add(0.5, at.Point);
        }
    }

    /// <summary>The edge of the branch on the ray through a point, if there is one: a linearised exponential misses it by far, either way.</summary>
    private (Reading At, bool OnEdge) Approach(int[] branch, double[] aim)
    {
        double length = aim.Norm();
        if (length == 0)
            return (probe.Read(aim), true);
        double low = 0, high = Math.Min(length + 0.01, Furthest);
        Reading first = At(high), inside = first;
        for (; !IsInside(inside); inside = At(high))
        {
            if (high == Furthest)
                return (first, false);
            (low, high) = (high, Math.Min(2 * high + 1, Furthest));
        }

        for (double next = Math.Max(0, high - 0.05); high - low > 0.06; next = (low + high) / 2)
        {
            Reading reading = At(next);
            (low, high, inside) = IsInside(reading) ? (low, next, reading) : (next, high, inside);
        }

        return (inside, true);

        Reading At(double radius) => probe.Read(aim.Times(radius / length));

        bool IsInside(Reading reading) => probe.Tightest(reading, branch).Size >= 0;
    }

    /// <summary>The point nearest to the origin at which all the linearised margins are met, by Hildreth's method.</summary>
    private static double[]? Aim(Reading at, double[][] slopes, int[] branch)
    {
        List<(double[] Normal, double Distance)> planes = [];
        foreach (int k in branch)
        {
            if (slopes[k].Unit() is { } normal)
                planes.Add((normal, normal.Dot(at.Point) - at.Margins[k] / normal.Dot(slopes[k])));
            else if (!(at.Margins[k] >= 0))
                return null;
        }

        double[] point = new double[at.Point.Length], multipliers = new double[planes.Count];
        for (int sweep = 0; sweep < (planes.Count == 1 ? 1 : 100); sweep++)
        {
            foreach ((int k, (double[] normal, double distance)) in planes.Index())
            {
                double change = Math.Max(-multipliers[k], distance - normal.Dot(point));
                multipliers[k] += change;
                point.Add(change, normal);
            }
        }

        return planes.Count > 0 && double.IsFinite(point.Norm()) ? point : null;
    }
}
