using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>One draw of a loss, and what it counts for: 1, unless a proposal or an allocation weighs it.</summary>
internal readonly record struct WeightedDraw(double Loss, double Mass);

/// <summary>The draws whose losses lie in one range.</summary>
/// <param name="Low">The least of their losses.</param>
/// <param name="High">The greatest.</param>
/// <param name="Mass">The sum of what they count for.</param>
/// <param name="Draws">Their number.</param>
internal readonly record struct Band(double Low, double High, double Mass, long Draws)
{
    public static Band Empty => new(double.PositiveInfinity, double.NegativeInfinity, 0, 0);

    /// <summary>The mass of all the higher bands of a curve.</summary>
    public double MassAbove { get; init; }

    public long DrawsAbove { get; init; }

    /// <summary>Whether it is one value that was drawn several times.</summary>
    public bool IsAtom => Low == High && Draws > 1;

    [MethodImpl(Compiled.Inline)]
    public Band With(WeightedDraw draw) =>
        new(double.MinNative(Low, draw.Loss), double.MaxNative(High, draw.Loss), Mass + draw.Mass, Draws + 1);

    public Band With(in Band other) =>
        new(Math.Min(Low, other.Low), Math.Max(High, other.High), Mass + other.Mass, Draws + other.Draws);

    /// <summary>The part of it that is needed to bring the mass above it up to a given one.</summary>
    public double PartFor(double mass) => Math.Clamp((mass - MassAbove) / Mass, 0, 1);
}

/// <summary>
/// The mass of a run's draws above each level, as bands from the highest down. Where the single draws are at hand, a
/// band is split when it is looked at, as in quickselect. So every answer is exact, and little is ever sorted.
/// </summary>
internal sealed class TailCurve
{
    /// <summary>Masses that differ by less than this part are equal but for rounding.</summary>
    public const double Rounding = 1e-10;

    private const int PivotSample = 15;

    private readonly List<Band> bands = [];

    // A band's draws start at the place given by its DrawsAbove.
    private readonly WeightedDraw[]? draws;

    /// <summary>From bands that cannot be split, the highest first.</summary>
    public TailCurve(IEnumerable<Band> bands)
    {
        this.bands.AddRange(Stacked(bands, massAbove: 0, drawsAbove: 0));
        if (this.bands.Count == 0)
        {
            throw new NotFiniteNumberException(
                "Every weight was 0, so the draws have no quantile. Use a proposal that reaches the target's support.",
                double.NaN);
        }

        Mass = this.bands[^1].MassAbove + this.bands[^1].Mass;
    }

    /// <summary>From the first draws of an array, which it goes on to reorder.</summary>
    public TailCurve(WeightedDraw[] draws, int count)
        : this([Describe(draws.AsSpan(0, count))]) => this.draws = draws;

    /// <summary>That of all the draws.</summary>
    public double Mass { get; }

    /// <summary>The band in which the mass from the top first exceeds this one; the lowest, if it never does.</summary>
    public Band At(double mass)
    {
        while (true)
        {
            int place = LastWhere(band => band.MassAbove <= mass);
            if (!TrySplit(place, bands[place].PartFor(mass)))
                return bands[place];
        }
    }

    /// <summary>The level that has this mass above it.</summary>
    public double LevelAt(double mass)
    {
        Band band = At(mass);
        return band.High - band.PartFor(mass) * (band.High - band.Low);
    }

    /// <summary>How many of the highest draws make up this mass.</summary>
    public double DrawsAbove(double mass)
    {
        Band band = At(mass);
        return band.DrawsAbove + band.PartFor(mass) * band.Draws;
    }

    /// <summary>What one draw counts for near this mass. At an atom, the draws above it tell.</summary>
    public double MassOfDraw(double mass)
    {
        Band band = At(mass);
        return band is { IsAtom: true, DrawsAbove: > 0 } ? band.MassAbove / band.DrawsAbove : band.Mass / band.Draws;
    }

    /// <summary>The highest losses in rising order, where the draws count alike; null if they were not kept.</summary>
    public double[]? Highest(int count)
    {
        Band last = At(count);
        IEnumerable<WeightedDraw>? highest = draws?.Take((int)(last.DrawsAbove + last.Draws));
        return highest?.Select(draw => draw.Loss).Order().TakeLast(count).ToArray();
    }

    /// <summary>The mass strictly above a level that cuts no band.</summary>
    public double MassAbove(double level)
    {
        Band band = bands[LastWhere(band => band.High > level)];
        return band.High > level ? band.MassAbove + band.Mass : 0;
    }

    /// <summary>The sum of mass times (loss - level), from that level on to a given mass.</summary>
    public double Excess(double level, double mass)
    {
        double start = MassAbove(level);
        (double from, double to) = (Math.Min(start, mass), Math.Max(start, mass));
        double sum = 0;
        foreach (Band band in bands)
        {
            (double first, double last) = (band.PartFor(from), band.PartFor(to));
            double middle = band.High - (first + last) / 2 * (band.High - band.Low);
            if (last > first)
                sum += (last - first) * band.Mass * (middle - level);
        }

        return start < mass ? sum : -sum;
    }

    private static IEnumerable<Band> Stacked(IEnumerable<Band> bands, double massAbove, long drawsAbove)
    {
        foreach (Band band in bands.Where(band => band.Draws > 0))
        {
            yield return band with { MassAbove = massAbove, DrawsAbove = drawsAbove };
            massAbove += band.Mass;
            drawsAbove += band.Draws;
        }
    }

    [MethodImpl(Compiled.Kernel)]
    private static Band Describe(ReadOnlySpan<WeightedDraw> some)
    {
        (double low, double high, double mass, _) = Band.Empty;
        foreach (WeightedDraw draw in some)
            (low, high, mass) = (double.MinNative(low, draw.Loss), double.MaxNative(high, draw.Loss), mass + draw.Mass);
        return new(low, high, mass, some.Length);
    }

    /// <summary>Moves the draws above a level to the front, with no branch to mispredict, and counts them.</summary>
    [MethodImpl(Compiled.Kernel)]
    private static int MoveToFront(Span<WeightedDraw> some, double level)
    {
        int front = 0;
        for (int i = 0; i < some.Length; i++)
        {
            WeightedDraw draw = some[i];
            some[i] = some[front];
            some[front] = draw;
            front += draw.Loss > level ? 1 : 0;
        }

        return front;
    }

    /// <summary>The last band that meets a condition which, once false, stays false; the first, if none does.</summary>
    private int LastWhere(Func<Band, bool> holds)
    {
        (int low, int high) = (0, bands.Count - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = holds(bands[middle]) ? (middle, high) : (low, middle - 1);
        }

        return low;
    }

    /// <summary>Cuts a band of several values in two, at about this part of its draws from the top.</summary>
    private bool TrySplit(int place, double part)
    {
        Band band = bands[place];
        if (draws is null || band.Low == band.High)
            return false;

        Span<WeightedDraw> own = draws.AsSpan((int)band.DrawsAbove, (int)band.Draws);
        Span<double> sample = stackalloc double[Math.Min(PivotSample, own.Length)];
        Streams picks = new((ulong)own.Length);
        for (int i = 0; i < sample.Length; i++)
            sample[i] = -own[(int)(picks.Word(i) % (ulong)own.Length)].Loss;
        sample.Sort();

        // The cut leans to the middle, so that what is sought most often falls in the smaller piece.
        double pivot = -sample[(int)((0.1 + 0.8 * part) * sample.Length)];
        int above = MoveToFront(own, pivot == band.High ? Math.BitDecrement(pivot) : pivot);
        Band[] pieces = [Describe(own[..above]), Describe(own[above..])];
        bands.RemoveAt(place);
        bands.InsertRange(place, Stacked(pieces, band.MassAbove, band.DrawsAbove));
        return true;
    }
}
