namespace VRNotebooks.Interactive;

/// <summary>A family of integrals in several variables. They are products, so their exact moments are those of one coordinate.</summary>
public sealed class CubeProblem : Problem<double[]>
{
    private readonly int dimension;
    private readonly LineProblem plain;
    private readonly LineProblem coordinate;

    internal CubeProblem(int dimension, LineProblem plain, LineProblem? coordinate = null)
        : base(plain.From, plain.To) => (this.dimension, this.plain, this.coordinate) = (dimension, plain, coordinate ?? plain);

    internal override Technique Technique => coordinate.Technique;

    /// <summary>Asks for importance sampling with independent coordinates.</summary>
    /// <param name="density">One coordinate's density up to a constant, as a function of the parameter and of x.</param>
    /// <param name="lower">Where that density starts, or becomes negligible.</param>
    /// <param name="upper">Where it ends.</param>
    public CubeProblem Importance(Func<double, double, double> density, double lower = -1, double upper = 1) =>
        new(dimension, plain, coordinate.Importance(density, lower, upper));

    internal override Func<double[], double> Integrand(double parameter)
    {
        var factor = plain.Integrand(parameter);
        return point =>
        {
            if (point?.Length != dimension)
                throw new ArgumentException(FormattableString.Invariant($"f takes a point with {dimension} coordinates."));

            double product = 1;
            foreach (double x in point)
            {
                if (Math.Abs(x) > 1)
                    return 0;
                product *= factor(x);
            }

            return product;
        };
    }

    internal override Setting Setting(double parameter) => coordinate.Setting(parameter) with { Dimension = dimension };

    internal override void AddCoordinates(double[] point, List<double> coordinates) => coordinates.AddRange(point);

    internal override Benchmark Benchmark(double parameter, int budget)
    {
        var uniform = plain.Unit(parameter);
        return new Benchmark(Math.Pow(uniform.Mean(), dimension), Error(uniform).Variance, new SoundError(Error(coordinate.Unit(parameter))));

        Cumulants Error(SamplingUnit unit) =>
            Cumulants.FromRawMoments(k => Math.Pow(unit.Law.Mean(x => Math.Pow(unit.Value(x), k)), dimension)).Averaged(budget);
    }
}
