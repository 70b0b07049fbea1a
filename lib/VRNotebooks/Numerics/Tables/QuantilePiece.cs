namespace VRNotebooks;

/// <summary>
/// The quantile over a range of keys. With y a polynomial of key - Key that has no constant term, it is Origin + y if
/// Distance is 0, and otherwise Origin + Distance (exp(y) - 1), which follows a power law over any number of decades.
/// </summary>
internal sealed record QuantilePiece(double Key, double Origin, double Distance, double[] Coefficients)
{
    public const int Degree = 7;

    /// <summary>The even points are interpolated, and the odd ones between them test the fit.</summary>
    private const int Points = 2 * Degree + 1;

    private const double Tolerance = 1e-12;

    /// <summary>A piece that is right to the tolerance between two keys, if there is one.</summary>
    public static QuantilePiece? Between(Cumulative law, double from, double to)
    {
        double[] keys = new double[Points];
        Located[] points = new Located[Points];
        for (int j = 0; j < Points; j++)
        {
            keys[j] = j == Points - 1 ? to : from + (to - from) * (1 - Math.Cos(Math.PI * j / (Points - 1))) / 2;
            points[j] = law.Quantile(keys[j]);
        }

        // So narrow a piece holds a jump over a gap in the support, or the step to infinity.
        if (points[0].X == points[^1].X || to - from < 1e-15 * (1 + Math.Abs(from)))
            return new(from, points[Degree].X, 0, new double[Degree]);

        QuantilePiece plain = Through(keys, points, anchor: null);
        if (plain.Fits(keys, points))
            return plain;

        // The exponential costs time, so it is kept for the tails and for steep parts.
        double anchor = points[Degree].Anchor;
        double steepness = Math.Abs(Math.Log((points[^1].X - anchor) / (points[0].X - anchor))) / (to - from);
        if (!(Math.Abs(keys[Degree]) > QuantileTable.Centre ? steepness >= 0 : steepness > 4))
            return null;
        QuantilePiece logarithmic = Through(keys, points, anchor);
        return logarithmic.Fits(keys, points) ? logarithmic : null;
    }

    /// <summary>It starts from the end that is nearer to the anchor, or to 0, so that nothing cancels.</summary>
    private static QuantilePiece Through(double[] keys, Located[] points, double? anchor)
    {
        double centre = anchor ?? 0;
        int first = Math.Abs(points[0].X - centre) <= Math.Abs(points[^1].X - centre) ? 0 : Points - 1;
        double origin = points[first].X, distance = origin - anchor ?? 0;
        double[] t = new double[Degree + 1], y = new double[Degree + 1];
        for (int j = 0; j <= Degree; j++)
        {
            int point = Math.Abs(first - 2 * j);
            double rise = points[point].X - origin;
            (t[j], y[j]) = (keys[point] - keys[first], distance == 0 ? rise : Doubles.Log1P(rise / distance));
        }

        // Newton's divided differences, and then his form multiplied out.
        for (int order = 1; order <= Degree; order++)
        {
            for (int j = Degree; j >= order; j--)
                y[j] = (y[j] - y[j - 1]) / (t[j] - t[j - order]);
        }

        for (int node = Degree - 1; node > 0; node--)
        {
            for (int j = node; j < Degree; j++)
                y[j] -= t[node] * y[j + 1];
        }

        return new(keys[first], origin, distance, y[1..]);
    }

    /// <summary>The error must be small beside the value, and beside the local spread too, if that is narrower.</summary>
    private bool Fits(double[] keys, Located[] points)
    {
        for (int j = 0; j < Points; j++)
        {
            double t = keys[j] - Key, y = 0;
            for (int power = Degree - 1; power >= 0; power--)
                y = (y + Coefficients[power]) * t;
            double x = Origin + (Distance == 0 ? y : Distance * Doubles.ExpM1(y));

            Located exact = points[j];
            double wanted = Tolerance * Math.Min(Math.Abs(exact.X), 10 * exact.Slope);
            double unavoidable = exact.Blur + 4 * Doubles.Ulp(exact.X) + 1e-320;
            if (!(Math.Abs(x - exact.X) <= wanted + unavoidable && (Distance == 0 || y < 700)))
                return false;
        }

        return true;
    }
}
