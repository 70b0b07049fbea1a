namespace VRNotebooks;

/// <summary>Makes up for the ways in which a right formula for a log density goes wrong in doubles.</summary>
internal static class Mending
{
    private const int FirstExtremeDecade = 30;

    /// <summary>The shape with its removable holes filled, and its power laws continued past an overflow.</summary>
    public static DensityShape Mended(this DensityShape shape)
    {
        Func<double, double> given = shape.Log;

        // As sin(x - 1) / (x - 1) has at 1.
        Func<double, double> log = x =>
            given(x) is var value && double.IsNaN(value) ? given(Math.BitIncrement(x)) : value;
        foreach (double limit in (double[])[SurveyPoints.Nearest, SurveyPoints.Furthest])
        {
            if (shape.Lower < limit && limit < shape.Upper)
                log = Continued(log, sign: 1, outwards: limit > 1);
            if (shape.Lower < -limit && -limit < shape.Upper)
                log = Continued(log, sign: -1, outwards: limit > 1);
        }

        return shape with
        {
            Log = log,
            Lower = shape.Lower < -SurveyPoints.Furthest / 10 ? double.NegativeInfinity : shape.Lower,
            Upper = shape.Upper > SurveyPoints.Furthest / 10 ? double.PositiveInfinity : shape.Upper,
        };
    }

    /// <summary>
    /// -log(1 + x²) is minus infinity from 1e154 on, where a probability of 1e-154 is left. A function that is a power
    /// law until it stops being finite, that far out or that near to 0, is taken to go on as one.
    /// </summary>
    private static Func<double, double> Continued(Func<double, double> log, int sign, bool outwards)
    {
        int last = SurveyPoints.Decades;
        while (last >= FirstExtremeDecade && !double.IsFinite(At(last)))
            last--;
        if (last is < FirstExtremeDecade or SurveyPoints.Decades)
            return log;

        int step = last / 8, start = last - 2 * step;
        double value = At(start), slope = (At(start + step) - value) / step;
        bool isPowerLaw = Math.Abs(At(start + 1) - value - slope) < 1e-9
            && Math.Abs(At(last - 1) - value - slope * (last - 1 - start)) < 1;
        if (!isPowerLaw)
            return log;

        double from = Place(start), logFrom = Math.Log(Math.Abs(from)), power = slope / Math.Log(10);
        return x => x * sign > 0 && outwards == Math.Abs(x) > Math.Abs(from)
            ? value + power * Math.Abs(Math.Log(Math.Abs(x)) - logFrom)
            : log(x);

        double Place(int decade) => sign * Math.Pow(10, outwards ? decade : -decade);

        double At(int decade) => log(Place(decade));
    }
}
