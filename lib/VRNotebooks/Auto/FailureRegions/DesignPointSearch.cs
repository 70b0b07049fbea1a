namespace VRNotebooks;

/// <summary>
/// Finds the design point of each failure region: its likeliest point, which is the one nearest to the origin. The
/// margins are linearised again and again, as in the first-order reliability method (Hasofer and Lind; Rackwitz and
/// Fiessler).
/// </summary>
/// <param name="model">The model.</param>
/// <param name="allowance">The evaluations that all its searches may take.</param>
internal sealed class DesignPointSearch(StandardSpaceModel model, long allowance)
{
    public const int MostRegions = 64;

    // The normal density underflows beyond this distance.
    private const double Furthest = 38;

    private const int MostSteps = 12;
    private const int MostFailuresInARow = 12;
    private const int FewModes = 4;
    private const int LineSearchCost = 16;

    private readonly long limit = model.Spent + allowance;
    private readonly DerivativeFreeSearch derivativeFree = new(model);

    public List<double[]> Found { get; } = [];

    private long Allowance { get; } = allowance;

    /// <summary>One search from the origin for each mode, the nearest first.</summary>
    public void FromOrigin(IReadOnlyList<int[]> modes)
    {
        if (modes.Count == 0 || !CanStep())
            return;

        Evaluation origin = model.EvaluateOrigin();
        double[][] gradients = model.Gradients(origin).Margins;
        var starts =
            from mode in modes
            let target = LinearisedDesignPoint(origin, gradients, mode)
            where target is not null
            orderby Math.Round(target.Norm(), 6)
            select (mode, target);
        foreach ((int[] mode, double[] target) in starts)
        {
            if (CanAfford(LineSearchCost) && !IsKnown(target))
                Keep(Iterate(mode, target, trustPlanes: modes.Count > FewModes));
        }
    }

    /// <summary>
    /// A sum of long-tailed terms has a region for each term, near that term's axis. Taking the boundary on the axis
    /// for its design point costs a tenth of a search, so that a small allowance still finds them all.
    /// </summary>
    /// <param name="probability">About that of all the regions together.</param>
    public void FromAxes(double probability)
    {
        // Each axis is tried both ways, and a line search takes about eight evaluations.
        if (!model.HasModes || 10 * model.Dimension > Allowance)
            return;

        Evaluation[] ends = model.Evaluate(OnAxes(2 - MonteCarlo.NormalQuantile(probability)));
        foreach (Evaluation end in Array.FindAll(ends, end => model.Score(end) >= 0 && !IsAccountedFor(end.Point)))
        {
            if (Found.Count < MostRegions)
                Keep(LineSearch(model.NearestMode(end), end.Point).At.Point);
        }
    }

    /// <summary>
    /// One margin can have several regions, so searches also start from draws that no region so far accounts for, and
    /// from the axes.
    /// </summary>
    public void FromDraws(IEnumerable<Evaluation> draws)
    {
        if (!model.HasModes)
        {
            // Without a margin, only a boundary between the origin and a hit can be followed.
            if (!CanStep() || model.HasStepInputs || model.EvaluateOrigin().IsHit)
                return;
            draws = draws.Where(draw => draw.IsHit);
        }

        if (Found.Count > 0 && model.Dimension <= Block.Size && CanAfford(8 * model.Dimension))
            draws = draws.Concat(model.Evaluate(OnAxes(1.5 * Found.Min(point => point.Norm()))));

        // Hits come first, and of those the likeliest.
        var starts = draws.OrderByDescending(draw => Math.Min(0, model.Score(draw))).ThenBy(draw => draw.Point.Norm());
        int failures = 0;
        foreach (Evaluation start in starts)
        {
            bool onlyMissesAreLeft = Found.Count > 0 && model.Score(start) < 0;
            if (!CanStep() || failures == MostFailuresInARow || onlyMissesAreLeft)
                return;
            if (IsAccountedFor(start.Point))
                continue;

            double[]? point = model.HasModes
                ? Iterate(model.NearestMode(start), start.Point, trustPlanes: false)
                : derivativeFree.From(start.Point, CanStep, IsKnown);
            failures = Keep(point) ? 0 : failures + 1;
        }
    }

    /// <summary>The point nearest to the origin at which all the linearised margins are met, if there is one.</summary>
    private static double[]? LinearisedDesignPoint(Evaluation at, double[][] gradients, int[] mode)
    {
        // Each margin is met where normal . z is at least a distance.
        List<(double[] Normal, double Distance)> planes = [];
        foreach (int k in mode)
        {
            if (gradients[k].Unit() is { } normal)
                planes.Add((normal, normal.Dot(at.Point) - at.Margins[k] / normal.Dot(gradients[k])));
            else if (!(at.Margins[k] >= 0))
                return null;
        }

        // Hildreth's method: each plane's Lagrange multiplier in turn is set right, and kept from going negative.
        double[] point = new double[at.Point.Length];
        double[] multipliers = new double[planes.Count];
        int sweeps = planes.Count == 1 ? 1 : 100;
        for (int sweep = 0; sweep < sweeps; sweep++)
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

    /// <summary>
    /// Goes to the boundary, linearises there, and aims at the design point of that, until it stays put.
    /// </summary>
    /// <param name="mode">The failure mode.</param>
    /// <param name="target">The first point to aim at.</param>
    /// <param name="trustPlanes">
    /// Whether to take a boundary that is just where the gradients said for a plane, and save those that would confirm
    /// it.
    /// </param>
    private double[]? Iterate(int[] mode, double[] target, bool trustPlanes)
    {
        double[]? nearest = null;
        for (int step = 0; ; step++)
        {
            (Evaluation at, bool isOnBoundary) = LineSearch(mode, target);
            if (isOnBoundary && !(nearest?.Norm() < at.Point.Norm()))
                nearest = at.Point;

            bool looksPlane = step == 0 && isOnBoundary && at.Point.DistanceTo(target) < 0.02;
            if (IsKnown(at.Point) || (trustPlanes && looksPlane))
                return at.Point;
            if (step == MostSteps || !CanStep())
                return nearest;

            // A margin without a gradient, such as a count, gives no design point.
            if (LinearisedDesignPoint(at, model.Gradients(at).Margins, mode) is not { } next)
                return null;
            if (next.DistanceTo(at.Point) < 0.1)
                return next;

            // Full steps can circle a strongly curved boundary for ever, so later ones are halved.
            target = step < 3 ? next : next.Times(0.5).Add(0.5, at.Point);
        }
    }

    /// <summary>
    /// The mode's boundary on the ray through a point, if there is one. The point itself will not do: a linearised
    /// exponential misses the boundary by far, either way.
    /// </summary>
    private (Evaluation At, bool IsOnBoundary) LineSearch(int[] mode, double[] target)
    {
        double length = target.Norm();
        if (length == 0)
            return (model.Evaluate(target), true);

        // Go outwards until a point is inside the region.
        double low = 0;
        double high = Math.Min(length + 0.01, Furthest);
        Evaluation first = AtRadius(high);
        Evaluation inside = first;
        while (!IsInside(inside))
        {
            if (high == Furthest)
                return (first, false);
            (low, high) = (high, Math.Min(2 * high + 1, Furthest));
            inside = AtRadius(high);
        }

        // Then bisect. The first try is just short of that point, which is most often right.
        for (double radius = Math.Max(0, high - 0.05); high - low > 0.06; radius = (low + high) / 2)
        {
            Evaluation tried = AtRadius(radius);
            if (IsInside(tried))
                (high, inside) = (radius, tried);
            else
                low = radius;
        }

        return (inside, true);

        Evaluation AtRadius(double radius) => model.Evaluate(target.Times(radius / length));

        bool IsInside(Evaluation at) => model.SmallestMargin(at, mode).Size >= 0;
    }

    /// <summary>The two points at this distance on each axis.</summary>
    private IEnumerable<double[]> OnAxes(double distance) =>
        from axis in Enumerable.Range(0, model.Dimension)
        from step in new[] { distance, -distance }
        select StandardSpaceModel.Moved(new double[model.Dimension], axis, step);

    private bool CanAfford(long evaluations) => model.Spent + evaluations <= limit;

    private bool CanStep()
    {
        int stepCost = model.HasModes ? model.Dimension : derivativeFree.StepCost;
        return CanAfford(stepCost + LineSearchCost) && Found.Count < MostRegions;
    }

    private bool IsKnown(double[] point) => Found.Exists(known => known.DistanceTo(point) < 1);

    /// <summary>Whether the point lies beyond the tangent plane at a known design point, or nearly so.</summary>
    private bool IsAccountedFor(double[] point) => Found.Exists(known => known.Dot(point) >= 0.8 * known.Dot(known));

    private bool Keep(double[]? point)
    {
        if (point is null || IsKnown(point))
            return false;

        Found.Add(point);
        return true;
    }
}
