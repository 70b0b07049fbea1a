namespace VRNotebooks;

/// <summary>Where a density is first tried, when nothing is known of its place or its scale.</summary>
internal static class SurveyPoints
{
    /// <summary>No distance from an anchor is tried above 10 to this power, or below its reciprocal.</summary>
    public const int Decades = 305;

    public const double Nearest = 1e-305, Furthest = 1e305;

    /// <summary>The distance from an anchor at which its <see cref="PowerTail"/> takes over.</summary>
    public static double Gap(double anchor) => Math.Max(Nearest, 16 * Doubles.Ulp(anchor));

    /// <summary>
    /// Each power of ten from 0 and from either end. Unless the shape is simple, also the numbers of two or three digits,
    /// at which people put narrow peaks, and an even grid.
    /// </summary>
    public static List<double> Of(DensityShape shape)
    {
        List<double> points = [];
        double least = double.IsFinite(shape.Lower) ? shape.Lower + Gap(shape.Lower) : -Furthest;
        double most = double.IsFinite(shape.Upper) ? shape.Upper - Gap(shape.Upper) : Furthest;
        Add(least);
        Add(most);
        for (int decade = -Decades; decade <= Decades; decade++)
        {
            int digits = shape.IsSimple || Math.Abs(decade) > 10 ? 0 : decade is >= -1 and <= 3 ? 3 : 2;
            int first = digits == 3 ? 100 : digits == 2 ? 10 : 1, last = digits == 0 ? 1 : 10 * first - 1;
            double power = Math.Pow(10, decade);
            for (int number = first; number <= last; number++)
            {
                double distance = number * power / first;
                Add(distance);
                Add(-distance);
                Add(shape.Lower == 0 ? double.NaN : shape.Lower + distance);
                Add(shape.Upper == 0 ? double.NaN : shape.Upper - distance);
            }
        }

        int steps = shape.IsSimple ? 4 : 2000;
        for (int i = 1; i < steps; i++)
            Add(shape.Lower + (shape.Upper - shape.Lower) / steps * i);
        return points;

        void Add(double x)
        {
            if (x >= least && x <= most)
                points.Add(x);
        }
    }
}
