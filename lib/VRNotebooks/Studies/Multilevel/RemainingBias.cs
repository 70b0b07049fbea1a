namespace VRNotebooks;

/// <summary>How fast some figures fall, in halvings for each level, with the standard error of that.</summary>
internal readonly record struct Rate(double Halvings, double Error)
{
    private const int MostLevels = 4;

    // Early levels stray from any one rate, by about this many halvings.
    private const double Straying = 0.1;

    /// <summary>By weighted least squares on the logarithms of the last few; NaN if there are not two.</summary>
    public static Rate Fit(IEnumerable<(int Level, double Size, double Error)> figures)
    {
        (double X, double Y, double Weight)[] points =
        [
            .. from figure in figures.Where(figure => figure.Size > 0).TakeLast(MostLevels)
               let noise = figure.Error / figure.Size / Math.Log(2)
               select ((double)figure.Level, Math.Log2(figure.Size), 1 / (noise * noise + Straying * Straying)),
        ];
        if (points.Length < 2)
            return new(double.NaN, double.NaN);

        double centre = points.Sum(point => point.Weight * point.X) / points.Sum(point => point.Weight);
        double squares = points.Sum(point => point.Weight * Math.Pow(point.X - centre, 2));
        double slope = points.Sum(point => point.Weight * (point.X - centre) * (point.Y - points[0].Y)) / squares;
        return new(-slope, 1 / Math.Sqrt(squares));
    }
}

/// <summary>
/// If the corrections' means fall by 2^α a level, all those beyond the last add up to the last over 2^α - 1. One mean
/// may be small by chance, or because the corrections change sign there. So each of the last three is carried forward
/// to the last level, and the largest counts.
/// </summary>
internal sealed class RemainingBias
{
    private const int LevelsCarried = 3;

    // A rate below this is believed only on good evidence, and one below the next is no convergence at all.
    private const double UsualLeastRate = 0.5, LeastRate = 0.15;

    private readonly LevelSample[] last;

    /// <param name="corrections">Levels 1 and up.</param>
    /// <param name="costRate">γ.</param>
    public RemainingBias(IReadOnlyList<LevelSample> corrections, double costRate)
    {
        last = [.. corrections.TakeLast(LevelsCarried)];
        Alpha = FitAlpha(corrections);

        // A fast fall is often a passing one, so the bias is never taken to fall faster than the cost grows.
        double most = Math.Max(1, costRate);
        bool isKnown = !double.IsNaN(Alpha.Halvings);
        double hopeful = isKnown ? Math.Min(Alpha.Halvings + 2 * Alpha.Error, most) : most;
        double least = hopeful < UsualLeastRate ? Alpha.Halvings : UsualLeastRate;
        double wary = isKnown ? Math.Clamp(Alpha.Halvings - Alpha.Error, least, most) : least;

        // Corrections that have stopped outright, as where a level is exact, show no rate and need none.
        if (Array.TrueForAll(last, level => level.Reach == 0 && level.Mean == 0))
            (hopeful, wary) = (most, most);

        Weakest = last.MaxBy(level => Carried(level, Size(level), Math.Max(wary, LeastRate)))!;
        Bound = Sum(Size, wary);
        Least = Sum(level => Math.Max(0, Math.Abs(level.Mean) - 2 * level.StandardError), hopeful);

        static double Size(LevelSample level) => Math.Max(Math.Abs(level.Mean), level.StandardError);
    }

    public Rate Alpha { get; }

    /// <summary>What the interval allows for; infinite if the corrections do not shrink.</summary>
    public double Bound { get; }

    /// <summary>What the bound would still be if all the noise were against it. More samples cannot bring it below this.</summary>
    public double Least { get; }

    /// <summary>The level on whose mean the bound rests.</summary>
    public LevelSample Weakest { get; }

    /// <summary>Last means that are lost in the noise show no rate, but they can prove a faster fall than the others.</summary>
    private static Rate FitAlpha(IReadOnlyList<LevelSample> corrections)
    {
        LevelSample[] clear = [.. corrections.Where(level => level.IsMeanClear)];
        var figures = clear.Select(level => (level.Level.Number, Math.Abs(level.Mean), level.StandardError));
        Rate rate = Rate.Fit(figures);
        if (clear.Length < 2)
            return rate;

        var ceilings = corrections.Where(level => level.Level.Number > clear[^1].Level.Number)
            .Select(level => (level.Level.Number, Math.Abs(level.Mean) + 2 * level.StandardError, level.StandardError));
        Rate withCeilings = Rate.Fit(figures.Concat(ceilings));
        return rate.Halvings < UsualLeastRate && withCeilings.Halvings > rate.Halvings ? withCeilings : rate;
    }

    private double Sum(Func<LevelSample, double> size, double rate)
    {
        double largest = last.Max(level => Carried(level, size(level), rate));
        return largest == 0 ? 0 : rate < LeastRate ? double.PositiveInfinity : largest / (Math.Pow(2, rate) - 1);
    }

    private double Carried(LevelSample level, double size, double rate) =>
        size * Math.Pow(2, -rate * (last[^1].Level.Number - level.Level.Number));
}
