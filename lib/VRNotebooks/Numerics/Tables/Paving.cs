namespace VRNotebooks;

/// <summary>Covers a density's range with segments, halving each until a polynomial fits it to rounding.</summary>
internal sealed class Paving
{
    // A panel rises above its ends by at most e to this power, so a small tail keeps its relative accuracy.
    private const double MostRange = 4.5;
    private const int MostAttempts = 40_000;

    private readonly Survey survey;
    private readonly Func<double, double> log;
    private readonly List<Segment> segments = [];
    private int attempts;

    private Paving(Survey survey) => (this.survey, log) = (survey, survey.At);

    /// <summary>The segments in rising order. Between them the density is 0, or too small to keep.</summary>
    public static Segment[] Of(Survey survey)
    {
        (double lower, double upper) = (survey.Shape.Lower, survey.Shape.Upper);
        List<double> anchors = [lower, upper, .. survey.Poles];
        if (lower < -1e-300 && upper > 1e-300)
            anchors.Add(0);
        anchors.Sort();

        // From each anchor a ray runs either way: half-way to the next, or to infinity.
        List<Ray> rays = [];
        for (int i = 1; i < anchors.Count; i++)
        {
            double left = anchors[i - 1], right = anchors[i];
            if (double.IsFinite(left))
                rays.Add(new(left, left / 2 + right / 2));
            if (double.IsFinite(right))
                rays.Add(new(right, left / 2 + right / 2));
        }

        // The tails come first, since they show whether there is an integral at all.
        Paving paving = new(survey);
        rays.ForEach(paving.AddTails);
        Require.That(Math.Abs(survey.Floor) < 1e11, null,
            $"The log density is about {survey.Floor:G2} near {survey.Bulk:G6}, so rounding hides its shape. "
            + $"Leave out its constant part.");
        rays.ForEach(paving.AddPanels);
        paving.segments.Sort((first, second) => first.From.CompareTo(second.From));
        return [.. paving.segments];
    }

    private void AddTails(Ray ray)
    {
        if (PowerTail.Of(survey, ray.Anchor, ray.Near, ray.Anchor, Math.Abs(ray.Far - ray.Anchor)) is { } inner)
            segments.Add(inner);
        if (double.IsInfinity(ray.End) && PowerTail.Of(survey, ray.Anchor, ray.Far, ray.End, 0) is { } outer)
            segments.Add(outer);
    }

    private void AddPanels(Ray ray)
    {
        Stack<Gap> open = [];
        List<double> cuts = survey.Peaks.FindAll(peak => peak > ray.Near != peak > ray.Far);
        cuts.AddRange(ray.Near, ray.Far);
        cuts.Sort();
        for (int i = 1; i < cuts.Count; i++)
            open.Push(new(cuts[i - 1], cuts[i], Allowance: 1));

        while (open.TryPop(out Gap? gap))
        {
            Require.That(++attempts < MostAttempts, null,
                $"The density is too rough to tabulate near {gap.From:G6}: it has very many wiggles or jumps, or it is "
                + $"noisy. It must be smooth, but for some hundreds of kinks and jumps.");
            Pave(ray, gap, open);
        }
    }

    /// <summary>Drops a gap, covers it, or leaves its parts to be done.</summary>
    private void Pave(Ray ray, Gap gap, Stack<Gap> open)
    {
        (double from, double to) = (gap.From, gap.To);
        double atFrom = log(from), atTo = log(to), highest = Math.Max(atFrom, atTo);
        survey.Between(from, to, out ReadOnlySpan<double> places, out ReadOnlySpan<double> values);
        foreach (double value in values)
            highest = Math.Max(highest, value);
        if (highest + Math.Log(to - from) < survey.Floor)
            return;

        if (Math.BitIncrement(from) == to)
        {
            AddStep(ray, gap, Math.Min(atFrom, atTo), highest);
            return;
        }

        double span = Math.Log((to - ray.Anchor) / (from - ray.Anchor));
        bool isTried = Math.Abs(span) < 14 && Math.Abs(atTo - atFrom + span) < MostRange;
        Panel? panel = isTried ? ray.Fit(log, from, to) : null;
        if (panel is { Range: < MostRange })
        {
            // One value has more rounding error than a coefficient, which is an average.
            for (int i = 0; i < places.Length; i++)
                panel.Error = Math.Max(panel.Error, panel.Misfit(places[i], values[i]) / 8);
            if (panel.Error < gap.Allowance * (1e-14 + 5e-16 * Math.Abs(highest)) || IsNoise(ray, panel, highest))
            {
                segments.Add(panel);
                return;
            }
        }

        // Around a kink the panels shrink, and each may have a larger relative error than the last.
        double allowance = panel is { Range: < MostRange } ? 1.5 * gap.Allowance : gap.Allowance;
        bool mayJump = isTried || double.IsFinite(atFrom) != double.IsFinite(atTo);
        double? jump = mayJump ? Jump(ray, from, to) : null;
        if (jump is null && panel is { Range: < MostRange } && to - from < 1024 * Doubles.Ulp(to))
        {
            segments.Add(panel);
            return;
        }

        double cut = jump ?? ray.Middle(from, to), resume = jump is null ? cut : Math.BitIncrement(cut);
        open.Push(new(from, cut, allowance));
        open.Push(new(cut, resume, allowance));
        open.Push(new(resume, to, allowance));
    }

    /// <summary>Between neighbouring doubles the density is only known to lie between its two values.</summary>
    private void AddStep(Ray ray, Gap gap, double lowest, double highest)
    {
        if (double.IsNegativeInfinity(lowest))
            return;
        Panel step = ray.Fit(_ => lowest, gap.From, gap.To);
        step.Error = Math.Min(highest - lowest, 1);
        segments.Add(step);
    }

    /// <summary>
    /// Whether small parts of a panel fit no better than the whole. Rounding explains much noise only next to an anchor,
    /// as in 1 - cos(x), or in the logarithm of a number that is about to underflow.
    /// </summary>
    private bool IsNoise(Ray ray, Panel panel, double logDensity)
    {
        double width = panel.To - panel.From;
        bool isExplained = panel.Error < 1e-6 || logDensity is > -746 and < -700
            || Math.Abs(panel.To - ray.Anchor) < 1e-3 * Math.Abs(survey.Bulk - ray.Anchor);
        return isExplained && width > 1024 * Doubles.Ulp(panel.To) && IsAsBad(0.3) && IsAsBad(0.8);

        bool IsAsBad(double place) =>
            16 * ray.Fit(log, panel.From + width * place, panel.From + width * (place + 0.03)).Error > panel.Error;
    }

    /// <summary>The last double before a jump, found by following the half that changes more; null if that dwindles.</summary>
    private double? Jump(Ray ray, double from, double to)
    {
        double atFrom = log(from), atTo = log(to);
        double least = Math.Max(Change(atFrom, atTo) / 3, 1e-9 * (1 + Math.Abs(Math.Max(atFrom, atTo))));
        while (Change(atFrom, atTo) >= least)
        {
            if (Math.BitIncrement(from) == to)
                return from;
            double middle = ray.Middle(from, to), value = log(middle);
            if (Change(atFrom, value) > Change(value, atTo))
                (to, atTo) = (middle, value);
            else
                (from, atFrom) = (middle, value);
        }

        return null;

        static double Change(double first, double second) => first == second ? 0 : Math.Abs(first - second);
    }

    private sealed record Gap(double From, double To, double Allowance);

    /// <summary>The part of the range that is measured from one anchor, in one direction.</summary>
    private sealed record Ray(double Anchor, double End)
    {
        public double Near => Anchor + Math.CopySign(SurveyPoints.Gap(Anchor), End - Anchor);

        public double Far => Math.Clamp(End, -SurveyPoints.Furthest, SurveyPoints.Furthest);

        public Panel Fit(Func<double, double> log, double from, double to) =>
            End > Anchor ? new(log, Anchor, from, to) : new(log, Anchor, to, from);

        public double Middle(double from, double to)
        {
            double first = Math.Abs(from - Anchor), second = Math.Abs(to - Anchor);
            return Math.Max(first, second) < 4 * Math.Min(first, second)
                ? from + (to - from) / 2
                : Anchor + Math.CopySign(Math.Sqrt(first) * Math.Sqrt(second), End - Anchor);
        }
    }
}
