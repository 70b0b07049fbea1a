namespace VRNotebooks;

/// <summary>A segment on which the density is a polynomial of the logarithmic distance, scaled to [-1, 1].</summary>
internal sealed class Panel : Segment
{
    private readonly double near, distance, span, logNear, total;
    private readonly double[] series, integral;

    /// <summary>Fits the density between two places, of which the first is the nearer to the anchor.</summary>
    public Panel(Func<double, double> logDensity, double anchor, double near, double far) : base(anchor, near, far)
    {
        (this.near, distance, logNear) = (near, near - anchor, logDensity(near));
        span = Doubles.Log1P((far - near) / distance);

        // The closest nodes are a 160th of the span apart, and must be several doubles apart.
        bool isCramped = Math.Abs(distance) * span < 700 * Doubles.Ulp(Math.Max(Math.Abs(near), Math.Abs(far)));
        Span<double> heights = stackalloc double[Chebyshev.Degree + 1];
        if (isCramped)
            Join(Height(far, logDensity(far)), heights);
        else
            Sample(logDensity, far, heights);

        double most = 0;
        foreach (double height in heights)
            most = Math.Max(most, height);
        Range = Math.Log(most / Math.Min(heights[0], heights[^1]));
        series = Chebyshev.Through(heights);
        integral = Chebyshev.Integral(series);
        total = Chebyshev.At(integral, 1);
        LogMass = logNear + Math.Log(Math.Abs(distance)) + Math.Log(total * span / 2);

        double middle = PlaceOf(0);
        Error = isCramped
            ? Misfit(middle, logDensity(middle))
            : Math.Max(Math.Abs(series[^1]), Math.Max(Math.Abs(series[^2]), Math.Abs(series[^3]))) / Math.Abs(series[0]);
    }

    /// <summary>The logarithm of the ratio of its largest height to that at its lower end.</summary>
    public double Range { get; }

    /// <summary>How far the polynomial is from a value of the density, relative to its mean.</summary>
    public double Misfit(double x, double logDensity) =>
        Math.Abs((Chebyshev.At(series, Scaled(x)) - Height(x, logDensity)) / series[0]);

    public override double LogDensity(double x) =>
        logNear + Math.Log(Math.Max(Chebyshev.At(series, Scaled(x)), 0) * (distance / (x - Anchor)));

    public override double Share(double x, bool below)
    {
        double inner = x == near ? 0 : Math.Clamp(Chebyshev.At(integral, Scaled(x)) / total, 0, 1);
        return below == distance > 0 ? inner : 1 - inner;
    }

    /// <summary>Newton's method, kept inside a bracket. It starts where an exponential density would put it.</summary>
    public override Located Locate(double share, bool below)
    {
        double inner = below == distance > 0 ? share : 1 - share;
        double rate = 2 * series[1] / series[0] + 1e-9;
        double low = -1, high = 1, height = 1;
        double t = Math.Clamp(2 * Math.Log(1 + inner * (Math.Exp(rate) - 1)) / rate - 1, low, high);
        for (int round = 0; round < 60; round++)
        {
            double excess = Chebyshev.At(integral, t) - inner * total;
            (low, high) = excess < 0 ? (t, high) : (low, t);
            height = Chebyshev.At(series, t);
            double step = excess / height;
            if (Math.Abs(step) < 1e-9)
            {
                t -= step;
                break;
            }

            t = t - step > low && t - step < high ? t - step : (low + high) / 2;
        }

        double x = Math.Clamp(PlaceOf(t), From, To), slope = Math.Abs((x - Anchor) * (span / 2 * total / height));
        return new(x, slope, (1e-15 + Error) * slope, Anchor);
    }

    private double PlaceOf(double t) => near + distance * Doubles.ExpM1(span * (t + 1) / 2);

    private double Scaled(double x) => 2 * Doubles.Log1P((x - near) / distance) / span - 1;

    /// <summary>The density of the logarithmic distance, relative to that at the near end.</summary>
    private double Height(double x, double logDensity) => Math.Exp(logDensity - logNear) * (1 + (x - near) / distance);

    /// <summary>A node is rounded to a double, which matters where the panel is narrow and far from 0.</summary>
    private void Sample(Func<double, double> logDensity, double far, Span<double> heights)
    {
        Span<double> places = stackalloc double[heights.Length];
        bool areMoved = false;
        for (int j = 0; j < heights.Length; j++)
        {
            double node = Chebyshev.Node(j), x = j == Chebyshev.Degree ? far : PlaceOf(node);
            (places[j], heights[j]) = (Scaled(x), Height(x, logDensity(x)));
            areMoved |= Math.Abs(places[j] - node) > 1e-15;
        }

        if (areMoved)
            Chebyshev.MoveToNodes(places, heights);
    }

    /// <summary>The power law through the two ends.</summary>
    private static void Join(double farHeight, Span<double> heights)
    {
        for (int j = 0; j < heights.Length; j++)
            heights[j] = Math.Pow(farHeight, (Chebyshev.Node(j) + 1) / 2);
    }
}
