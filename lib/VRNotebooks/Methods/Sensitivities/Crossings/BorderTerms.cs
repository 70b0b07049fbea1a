using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// What the pathwise derivative lacks where the model jumps. Given all the inputs but t, let an event hold for t below
/// b(θ). As θ moves, probability crosses the border at the rate p(b) b'(θ), and each draw that crosses changes by the
/// jump. So, by Leibniz's rule, the term is p(b) b'(θ) times the jump at t = b. No draw has to come near the border,
/// since t is integrated out.
/// </summary>
internal sealed class BorderTerms(Workspace work, RandomVariable y)
{
    private const int FewCopies = 4;

    // A gap that is this much smaller on a border than off it is 0 there.
    private const double Vanishing = 1e-11;

    private readonly List<RandomVariable> nodes = Formula.Nodes([y]);

    /// <summary>The sum of the terms; null if some border cannot be solved for, or there are too many.</summary>
    /// <param name="comparisons">All those that move.</param>
    /// <param name="mostNodes">A limit on the size of the model's copies, if there are more than a few.</param>
    public RandomVariable? Across(List<RandomVariable> comparisons, int mostNodes)
    {
        Queue<Border> open = new(Border.Group(y, comparisons, work.Shared));
        List<RandomVariable> terms = [];
        while (open.TryDequeue(out Border? border))
        {
            long copies = terms.Count + open.Count + 1;
            if (copies > FewCopies && copies * nodes.Count > mostNodes)
                return null;

            if (TermOf(border) is { } term)
                terms.Add(term);
            else if (border.Comparisons.Count > 1)
                Border.Singly(border.Comparisons, work.Shared).ForEach(open.Enqueue);
            else
                return null;
        }

        return Sum(terms);
    }

    private RandomVariable? TermOf(Border border)
    {
        RandomVariable[] gaps = [.. border.Comparisons.Select(work.Shared.Gap)];
        RandomVariable jump = border.JumpOf(y);

        // In a mixture, or a sum of capped claims, an input moves the gap on some draws only. The next takes the rest.
        RandomVariable left = 1;
        List<RandomVariable> terms = [];
        foreach (Line line in Lines.Across(gaps))
        {
            if (new Solver(work, line.Variable).Solve(line.At(line.Variable)[border.Event]) is not { } set)
                continue;

            RandomVariable[] idle = Array.ConvertAll(gaps, gap => (line.Slopes[gap] ?? 0) == 0);
            bool isEnough = !work.Probe.Happens(gaps.Select((gap, k) => idle[k] & Slides(gap)));
            if (!(isEnough || gaps.Length == 1) || !Lines.HasInfluence(line, gaps, work.Probe))
                continue;

            if (AtEnds(line, set, jump, left) is not { } term)
                return null;
            terms.Add(term);
            if (isEnough)
                return Sum(terms);
            left &= idle[0];
        }

        return terms.Count == 0 || work.Probe.Happens(left & Slides(gaps[0])) ? null : Sum(terms);

        RandomVariable Slides(RandomVariable gap) => (work.ByChance[gap]! != 0) & (work.ByParameter[gap]! != 0);
    }

    /// <summary>The terms of the two ends of the interval; null if another of the model's jumps lies on one.</summary>
    private RandomVariable? AtEnds(Line line, SolutionSet set, RandomVariable jump, RandomVariable draws)
    {
        (Interval interval, int outwards) = set.Holds is { } holds ? (holds, 1) : (set.Fails!, -1);
        RandomVariable isOpen = interval is { Low: { } low, High: { } high } ? low < high : 1;

        List<RandomVariable> terms = [];
        foreach ((RandomVariable? end, int sign) in new[] { (interval.Low, -outwards), (interval.High, outwards) })
        {
            if (end is null || work.ByParameter[end] is not { } speed)
                continue;

            RandomVariable density = If(isOpen, line.Density(end), 0);
            work.RequireNoCorner(density);

            NodeMap<RandomVariable> onBorder = line.At(Within(line.Law, end));
            RandomVariable flow = If(onBorder[draws], Weigh(density, sign * speed), 0);
            if (work.Probe.Happens(OtherGaps(jump, line).Select(gap => (flow != 0) & (Abs(onBorder[gap]) < Vanishing * Abs(gap)))))
                return null;
            terms.Add(Weigh(flow, onBorder[jump]));
        }

        return Sum(terms);
    }

    private static IEnumerable<RandomVariable> OtherGaps(RandomVariable jump, Line line) =>
        from node in Formula.Nodes([jump])
        where !Workspace.IsKink(node) && node.Operands.Any(line.Slopes.Moves)
        let sides = Workspace.Sides(node)
        where sides is not null
        select sides.Value.Left - sides.Value.Right;

    /// <summary>A C# function is not called with a value that its input cannot have, even though that has no weight.</summary>
    private RandomVariable Within(Law law, RandomVariable end)
    {
        const double Furthest = 30;
        if (!nodes.Exists(Slopes.IsOpaque))
            return end;

        RandomVariable least = double.IsFinite(law.Lower) ? law.Lower : law.FromNormal(-Furthest);
        RandomVariable most = double.IsFinite(law.Upper) ? law.Upper : law.FromNormal(Furthest);
        return Clamp(end, least, most);
    }
}
