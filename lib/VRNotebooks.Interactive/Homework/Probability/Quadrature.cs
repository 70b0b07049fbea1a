namespace VRNotebooks.Interactive;

/// <summary>
/// Adaptive Simpson integration. A closed rule always notices a jump between two of its nodes, which the open
/// Gauss rules of Math.NET can miss, and homework is full of indicators.
/// </summary>
internal static class Quadrature
{
    private const double Tolerance = 1e-12;
    private const int Depth = 40;

    /// <summary>Bounds the work on a function that is rounding noise alone, such as a linear one less its mirror image.</summary>
    private const int SplitsPerPanel = 500;

    /// <summary>The integral of a function that may be singular at either end.</summary>
    public static double Open(Func<double, double> g, double lower, double upper)
    {
        // The logistic substitution comes within exp(-30) of each end, and weighs the ends down.
        return Closed(Substituted, -30, 30, panels: 256);

        double Substituted(double t)
        {
            double odds = Math.Exp(t), share = odds / (1 + odds);
            return g(lower + (upper - lower) * share) * (upper - lower) * share / (1 + odds);
        }
    }

    /// <summary>A composite rule on [0, 1], from the relative weights of equally spaced points in one panel.</summary>
    public static double Composite(Func<double, double> g, double[] weights, int panels)
    {
        double Panel(int j) => weights.Select((weight, k) => weight * g((j + k / (weights.Length - 1.0)) / panels)).Sum();
        return Enumerable.Range(0, panels).Average(Panel) / weights.Sum();
    }

    /// <summary>The integral of a function that is finite on the closed interval.</summary>
    public static double Closed(Func<double, double> g, double lower, double upper, int panels)
    {
        double width = (upper - lower) / panels;
        var nodes = new double[2 * panels + 1];
        for (int i = 0; i < nodes.Length; i++)
            nodes[i] = g(Math.Min(lower + i * width / 2, upper));

        int splits = SplitsPerPanel * panels;
        double tolerance = Tolerance * nodes.Sum(Math.Abs) * width, sum = 0;
        for (int i = 0; i < panels; i++)
            sum += Refine(lower + i * width, width, nodes[2 * i], nodes[2 * i + 1], nodes[2 * i + 2], Depth);
        return sum;

        double Refine(double start, double span, double left, double middle, double right, int depth)
        {
            double first = g(start + span / 4), third = g(start + 3 * span / 4);
            double coarse = span / 6 * (left + 4 * middle + right);
            double fine = span / 12 * (left + 4 * first + 2 * middle + 4 * third + right);

            // The second term ends the descent where the first grid saw almost nothing of the function.
            return depth > 0 && Math.Abs(fine - coarse) > tolerance + 1e-9 * Math.Abs(fine) && --splits > 0
                ? Refine(start, span / 2, left, first, middle, depth - 1) + Refine(start + span / 2, span / 2, middle, third, right, depth - 1)
                : fine + (fine - coarse) / 15;
        }
    }
}
