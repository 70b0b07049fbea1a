namespace VRNotebooks.Interactive;

/// <summary>The second and fourth cumulants of a variable. They add over independent terms.</summary>
internal readonly record struct Cumulants(double Variance, double Fourth)
{
    public double ExcessKurtosis => Fourth / Variance / Variance;

    /// <summary>The cumulants of y(X), where <paramref name="mean"/> takes expectations over X.</summary>
    public static Cumulants Of(Func<double, double> y, Func<Func<double, double>, double> mean)
    {
        double centre = mean(y);
        return FromCentralMoments(mean(x => Square(y(x) - centre)), mean(x => Square(Square(y(x) - centre))));

        static double Square(double x) => x * x;
    }

    /// <summary>The cumulants of a variable whose k-th moment about zero is given.</summary>
    public static Cumulants FromRawMoments(Func<int, double> moment)
    {
        double m1 = moment(1), m2 = moment(2), m3 = moment(3), m4 = moment(4);
        return FromCentralMoments(m2 - m1 * m1, m4 - 4 * m1 * m3 + 6 * m1 * m1 * m2 - 3 * Math.Pow(m1, 4));
    }

    public Cumulants Plus(Cumulants independent) => new(Variance + independent.Variance, Fourth + independent.Fourth);

    public Cumulants Times(double factor) => new(Variance * factor * factor, Fourth * Math.Pow(factor, 4));

    /// <summary>The cumulants of the mean of independent copies.</summary>
    public Cumulants Averaged(double copies) => new(Variance / copies, Fourth / Math.Pow(copies, 3));

    private static Cumulants FromCentralMoments(double second, double fourth) => new(second, fourth - 3 * second * second);
}
