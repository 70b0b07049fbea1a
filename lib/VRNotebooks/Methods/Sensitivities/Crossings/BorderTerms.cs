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
        RandomVariable?[] terms = [.. Shares(border, gaps).Select(part => AtEnds(part.Solution, jump, part.Share))];
        return terms.Length == 0 || terms.Contains(null) ? null : Sum(terms!);
    }

    /// <summary>
    /// The lines that cross a border, and the share of it that each takes. The shares add up to 1 everywhere on it. One
    /// line usually takes it all, and there is none if some part would be left out.
    /// </summary>
    private List<(Solution Solution, RandomVariable Share)> Shares(Border border, RandomVariable[] gaps)
    {
        List<(Solution, RandomVariable)> shares = [];
        RandomVariable left = 1;
        using IEnumerator<Solution> solutions = Solutions(border, gaps).GetEnumerator();
        while (solutions.MoveNext())
        {
            // In a mixture, or a sum of capped claims, an input moves the gap on some draws only. The next takes the rest.
            Solution first = solutions.Current;
            RandomVariable[] idle = Array.ConvertAll(gaps, gap => (first.Line.Slopes[gap] ?? 0) == 0);
            if (work.Probe.Happens(gaps.Select((gap, k) => idle[k] & Slides(gap))))
            {
                if (gaps.Length == 1)
                {
                    shares.Add((first, left));
                    left &= idle[0];
                }

                continue;
            }

            if (!(first.IsCurved && gaps.Length == 1 && solutions.MoveNext()))
                return [.. shares, (first, left)];

            // Where a curved border runs along a line, the term has no bound. So each of two takes what it meets squarely.
            Solution second = solutions.Current;
            RandomVariable one = Squareness(first.Line), other = Squareness(second.Line);
            return [.. shares, (first, left * one / (one + other)), (second, left * other / (one + other))];
        }

        return work.Probe.Happens(left & Slides(gaps[0])) ? [] : shares;

        RandomVariable Slides(RandomVariable gap) => (work.ByChance[gap]! != 0) & (work.ByParameter[gap]! != 0);

        RandomVariable Squareness(Line line) => Pow(line.Deviation * (line.Slopes[gaps[0]] ?? 0), 2);
    }

    private IEnumerable<Solution> Solutions(Border border, RandomVariable[] gaps) =>
        from line in Lines.Across(gaps)
        let solver = new Solver(work, line.Variable)
        let set = solver.Solve(line.At(line.Variable)[border.Event])
        where set is not null && Lines.HasInfluence(line, gaps, work.Probe)
        select new Solution(line, set, solver.MetParabola);

    /// <summary>The terms of the two ends of the interval; null if another of the model's jumps lies on one.</summary>
    private RandomVariable? AtEnds(Solution solution, RandomVariable jump, RandomVariable share)
    {
        (Line line, SolutionSet set, _) = solution;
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
            RandomVariable flow = Weigh(onBorder[share], Weigh(density, sign * speed));
            var closed = OtherGaps(jump, line).Select(gap => Abs(onBorder[gap]) < Vanishing * Abs(gap));
            if (work.Probe.Happens(closed.Select(isClosed => isClosed & (flow != 0))))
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

    /// <summary>A C# function is spared values that its input cannot have, though they have no weight.</summary>
    private RandomVariable Within(Law law, RandomVariable end)
    {
        const double Furthest = 30;
        if (!nodes.Exists(Slopes.IsOpaque))
            return end;

        RandomVariable least = double.IsFinite(law.Lower) ? law.Lower : law.FromNormal(-Furthest);
        RandomVariable most = double.IsFinite(law.Upper) ? law.Upper : law.FromNormal(Furthest);
        return Clamp(end, least, most);
    }

    /// <summary>The values on a line at which an event holds.</summary>
    private sealed record Solution(Line Line, SolutionSet Set, bool IsCurved);
}
