namespace VRNotebooks;

/// <summary>
/// A first look at a density over its whole range: where its peaks and poles are, roughly how large its integral is, and
/// whether it is a number wherever that matters. Between neighbouring points it is taken to have no further peak.
/// </summary>
internal sealed class Survey
{
    // The logarithms of two shares of the integral: one that no double can hold, and one that no run will draw.
    private const double Nothing = -800, Faded = -30;
    private const int MostPeaks = 1000;

    // The logarithm of a rough integral.
    private readonly double logScale = double.NegativeInfinity;
    private double[] places = [], values = [];

    private Survey(DensityShape shape)
    {
        Shape = shape;
        Add(SurveyPoints.Of(shape));
        Add(ClimbPeaks());

        int heaviest = 0;
        for (int i = 1; i < places.Length; i++)
        {
            if (LeastLogMass(i) > logScale)
                (logScale, heaviest) = (LeastLogMass(i), i);
        }

        double sum = 0;
        for (int i = 1; i < places.Length; i++)
            sum += Math.Exp(LeastLogMass(i) - logScale);
        logScale += sum > 0 ? Math.Log(sum) : 0;
        Bulk = places[heaviest];
        RequireNumbers(heaviest, step: -1);
        RequireNumbers(heaviest, step: 1);
        Require.That(double.IsFinite(logScale), null,
            $"The density is 0 at all the places that were tried, or all but a few. If it is narrow, give a range "
            + $"close around it, and compute its logarithm directly and not as Log(density), which underflows.");
        for (int i = 0; i < values.Length; i++)
            values[i] = Usable(i);
    }

    public DensityShape Shape { get; }

    public List<double> Peaks { get; } = [];

    public List<double> Poles { get; } = [];

    /// <summary>A place around which much of the integral lies.</summary>
    public double Bulk { get; }

    /// <summary>The logarithm of an integral that is too small to keep.</summary>
    public double Floor => logScale + Nothing;

    /// <summary>The survey of the part of the range in which the density is not 0.</summary>
    public static Survey Of(DensityShape shape)
    {
        double least = 64 * SurveyPoints.Gap(Math.Min(Math.Abs(shape.Lower), Math.Abs(shape.Upper)));
        Require.That(!(shape.Upper - shape.Lower < least), null,
            $"The range from {shape.Lower} to {shape.Upper} holds too few doubles. Shift the variable nearer to 0.");

        Survey survey = new(shape.Mended());
        (double lower, double upper) = (survey.End(step: 1), survey.End(step: -1));
        bool isTight = lower == survey.Shape.Lower && upper == survey.Shape.Upper;
        return isTight ? survey : new(survey.Shape.Within(lower, upper));
    }

    /// <summary>Whether an integral, by its logarithm, is too small a share for any run to draw.</summary>
    public bool IsFaded(double logMass) => logMass < logScale + Faded;

    /// <summary>The log density. Where it has faded away, what is not a number counts as a density of 0.</summary>
    public double At(double x)
    {
        double value = Shape.Log(x);
        if (value < double.PositiveInfinity)
            return value;

        int after = Math.Clamp(FirstAbove(x), 1, places.Length - 1);
        double logMass = Math.Max(values[after - 1], values[after]) + Math.Log(places[after] - places[after - 1]);
        return IsFaded(logMass) ? double.NegativeInfinity : throw NotANumber(x, value);
    }

    /// <summary>The points that lie above one place and not above another.</summary>
    public void Between(double from, double to, out ReadOnlySpan<double> x, out ReadOnlySpan<double> logDensities)
    {
        int first = FirstAbove(from), count = FirstAbove(to) - first;
        x = places.AsSpan(first, count);
        logDensities = values.AsSpan(first, count);
    }

    private static ArgumentException NotANumber(double x, double value) => new(Invariant.Text(
        $"The log density is {value} at {x:G6}. Inside the range it must be a number, or minus infinity where the "
        + $"density is 0. Check the range and that the integral is finite, and look for an overflow."));

    private int FirstAbove(double x) => Array.BinarySearch(places, x) is var i && i >= 0 ? i + 1 : ~i;

    private double Usable(int i) => values[i] < double.PositiveInfinity ? values[i] : double.NegativeInfinity;

    /// <summary>A bound below the integral from the point before.</summary>
    private double LeastLogMass(int i) => Math.Min(Usable(i - 1), Usable(i)) + Math.Log(places[i] - places[i - 1]);

    /// <summary>Merges further points into those that are in order already.</summary>
    private void Add(List<double> points)
    {
        points.Sort();
        List<double> x = [], logs = [];
        for (int old = 0, next = 0; old < places.Length || next < points.Count;)
        {
            bool isOld = next == points.Count || (old < places.Length && places[old] <= points[next]);
            double place = isOld ? places[old++] : points[next++];
            if (x.Count > 0 && x[^1] == place)
                continue;
            x.Add(place);
            logs.Add(isOld ? values[old - 1] : Shape.Log(place));
        }

        (places, values) = (x.ToArray(), logs.ToArray());
    }

    /// <summary>Finds the top of each rise and fall that is more than rounding, and gives points that close in on it.</summary>
    private List<double> ClimbPeaks()
    {
        List<double> points = [];
        for (int i = 1, top = 0; i < places.Length && Peaks.Count < MostPeaks; i++)
        {
            // A single infinite value is a pole. Several together are an overflow.
            bool isPole = double.IsPositiveInfinity(values[i]) && !double.IsPositiveInfinity(values[i - 1])
                && i + 1 < values.Length && !double.IsPositiveInfinity(values[i + 1]);
            if (isPole)
                Note(places[i], points);

            double foot = Usable(top) - 1e-9 * (1 + Math.Abs(Usable(top)));
            if (Usable(i) < foot)
            {
                int before = top;
                while (before >= 0 && Usable(before) >= foot && Usable(before) <= Usable(top))
                    before--;
                if (before >= 0 && Usable(before) < foot)
                    Note(Climb(places[before], places[top], places[i]), points);
                top = i;
            }
            else if (Usable(i) > Usable(top))
            {
                top = i;
            }
        }

        return points;
    }

    /// <summary>Golden-section search.</summary>
    private double Climb(double left, double best, double right)
    {
        double height = Shape.Log(best);
        for (int round = 0; round < 200 && height < double.PositiveInfinity; round++)
        {
            double x = best + 0.382 * ((right - best > best - left ? right : left) - best);
            if (x == best)
                break;
            double value = Shape.Log(x);
            if (value > height)
                (left, best, right, height) = x > best ? (best, x, right, value) : (left, x, best, value);
            else
                (left, right) = x > best ? (left, x) : (x, right);
        }

        return best;
    }

    private void Note(double peak, List<double> points)
    {
        double gap = 4 * SurveyPoints.Gap(peak);
        if (Math.Abs(peak) < 1e-300 || peak - 16 * gap < Shape.Lower || peak + 16 * gap > Shape.Upper)
            return;

        // Beside a pole each doubling of the distance lowers the logarithm by the same amount.
        double drop = Shoulder(gap) - Shoulder(2 * gap), next = Shoulder(2 * gap) - Shoulder(4 * gap);
        bool isPole = double.IsPositiveInfinity(Shape.Log(peak))
            || (drop > 1e-3 && Math.Abs(next / drop - 1) < 0.05 && Shape.Log(peak) > Shoulder(gap) + 5 * drop);
        if (isPole && !Poles.Exists(pole => Math.Abs(pole - peak) < 16 * gap))
            Poles.Add(peak);
        Peaks.Add(peak);
        points.Add(peak);
        for (double distance = gap; distance < Math.Abs(peak) / 10; distance *= 10)
        {
            points.Add(peak - distance > Shape.Lower + gap ? peak - distance : peak);
            points.Add(peak + distance < Shape.Upper - gap ? peak + distance : peak);
        }

        double Shoulder(double distance) => Math.Max(Shape.Log(peak - distance), Shape.Log(peak + distance));
    }

    /// <summary>
    /// Far out, a sound formula may subtract one infinity from another. That is forgiven once the density has faded,
    /// but not on the other side of 0, where it shows a range that is too wide.
    /// </summary>
    private void RequireNumbers(int start, int step)
    {
        bool hasFaded = false;
        for (int i = start, lastFinite = start; i >= 0 && i < places.Length; i += step)
        {
            double size = Math.Abs(places[i]);
            if (double.IsFinite(values[i]))
            {
                (hasFaded, lastFinite) = (IsFaded(values[i] + Math.Log(size)), i);
            }
            else if (double.IsNegativeInfinity(values[i]))
            {
                hasFaded |= size is < 1e-30 or > 1e30;
            }
            else if (!Poles.Contains(places[i]))
            {
                bool isAcross = size > 1e-30 && places[i] > 0 != places[lastFinite] > 0;
                if (!hasFaded || isAcross)
                    throw NotANumber(places[i], values[i]);
            }
        }
    }

    /// <summary>The lower end for a step of 1, or the upper for -1: the given one, unless the density stops short.</summary>
    private double End(int step)
    {
        double given = step > 0 ? Shape.Lower : Shape.Upper;
        int first = step > 0 ? 0 : places.Length - 1, inside = first;
        while (double.IsNegativeInfinity(values[inside]))
            inside += step;
        if (inside == first)
            return given;

        double within = step * Bisection.FirstAtLeast(
            x => double.IsFinite(Shape.Log(step * x)) ? 1 : 0, 1, step * places[inside - step], step * places[inside]);
        if (Math.Abs(within) < 1e-300)
            return 0;

        // An underflow is no end, nor is a difference that is rounded to 0 next to the given one.
        bool isRounding = Shape.Log(within) < Math.Max(-700, logScale - 300)
            || Math.Abs(within - given) < 1e-6 * Math.Abs(Bulk - given);
        return isRounding ? given : step * Math.BitDecrement(step * within);
    }
}
