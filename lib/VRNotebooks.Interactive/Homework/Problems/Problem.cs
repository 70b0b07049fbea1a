namespace VRNotebooks.Interactive;

/// <summary>
/// Makes the families of problems on which <see cref="Check"/> judges an estimator. A family has one parameter, which
/// the check varies, and asks for plain sampling until a method is named: <c>Problem.Integral(...).Antithetic()</c>.
/// </summary>
public static class Problem
{
    /// <summary>Integrals over an interval. The answer is handed uniform numbers on (0, 1).</summary>
    /// <param name="f">The integrand, as a function of the parameter and of x.</param>
    /// <param name="from">The least value of the parameter.</param>
    /// <param name="to">The greatest value of the parameter.</param>
    /// <param name="lower">The lower limit of integration.</param>
    /// <param name="upper">The upper limit of integration.</param>
    public static LineProblem Integral(Func<double, double, double> f, double from, double to, double lower = 0, double upper = 1) =>
        new(f, from, to, new SamplingLaw(_ => 1, lower, upper), normal: false, integral: true);

    /// <summary>Expectations of f(Z) for a standard normal Z. The answer is handed standard normal numbers.</summary>
    /// <param name="f">The function, of the parameter and of z.</param>
    /// <param name="from">The least value of the parameter.</param>
    /// <param name="to">The greatest value of the parameter.</param>
    public static LineProblem Normal(Func<double, double, double> f, double from, double to) =>
        new(f, from, to, new SamplingLaw(z => Math.Exp(-z * z / 2), -16, 16), normal: true, integral: false);

    /// <summary>
    /// Expectations of f(X), where X has a given density. The answer makes X from the numbers that it is handed.
    /// </summary>
    /// <param name="f">The function, of the parameter and of x.</param>
    /// <param name="from">The least value of the parameter.</param>
    /// <param name="to">The greatest value of the parameter.</param>
    /// <param name="density">The density of X, up to a constant.</param>
    /// <param name="lower">Where the density starts, or becomes negligible.</param>
    /// <param name="upper">Where it ends.</param>
    /// <param name="normal">Whether the answer is handed standard normal numbers, in place of uniform ones.</param>
    public static LineProblem Expectation(
        Func<double, double, double> f,
        double from,
        double to,
        Func<double, double> density,
        double lower,
        double upper,
        bool normal = false) => new(f, from, to, new SamplingLaw(density, lower, upper), normal, integral: false);

    /// <summary>
    /// Integrals of a product of one factor for each coordinate, over the cube [-1, 1]^d and zero outside it.
    /// The answer is handed uniform numbers on (0, 1).
    /// </summary>
    /// <param name="dimension">The number of coordinates.</param>
    /// <param name="factor">The factor, as a function of the parameter and of one coordinate.</param>
    /// <param name="from">The least value of the parameter.</param>
    /// <param name="to">The greatest value of the parameter.</param>
    public static CubeProblem Cube(int dimension, Func<double, double, double> factor, double from, double to)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 1);
        return new(dimension, Integral(factor, from, to, -1, 1));
    }
}

/// <summary>A family of problems, and the method by which an answer is to solve them.</summary>
/// <typeparam name="TPoint">What the integrand takes: a number, or an array of them.</typeparam>
public abstract class Problem<TPoint>
{
    private const int LargestBudget = 16_000;

    private protected Problem(double from, double to)
    {
        if (!(from <= to && double.IsFinite(to - from)))
            throw new ArgumentException("The parameter's range must be finite, with from <= to.", nameof(to));
        (From, To) = (from, to);
    }

    internal double From { get; }

    internal double To { get; }

    internal abstract Technique Technique { get; }

    internal virtual bool Paired => false;

    internal virtual bool DrawsNormals => false;

    /// <summary>The function that the answer is handed.</summary>
    internal abstract Func<TPoint, double> Integrand(double parameter);

    internal abstract Benchmark Benchmark(double parameter, int budget);

    internal abstract Setting Setting(double parameter);

    internal abstract void AddCoordinates(TPoint point, List<double> coordinates);

    /// <summary>
    /// Refuses a family that cannot be judged fairly. Only its ends are tried, so that whether it is refused does not
    /// hang on a student's seed.
    /// </summary>
    internal void Validate()
    {
        foreach (double parameter in (double[])[From, To])
            Calibrate(parameter, PassLimits.LeastBudget, LargestBudget);
    }

    /// <summary>The first budget, doubling from about <paramref name="least"/>, at which the limits hold.</summary>
    internal (int Budget, Benchmark Benchmark) Calibrate(double parameter, int least, int most = 16 * LargestBudget)
    {
        for (int budget = Technique.Budget(least); budget <= most; budget *= 2)
        {
            var benchmark = Benchmark(parameter, budget);
            if (!double.IsFinite(benchmark.Mean) || !double.IsFinite(benchmark.Error.Cumulants.Variance))
                throw Unfit("the integrand, or its variance, is not a finite number");
            if (Math.Sqrt(benchmark.Error.Cumulants.Variance) <= 1e-8 * Math.Abs(benchmark.Mean))
                throw Unfit("the method has almost no variance, so there is nothing to judge. Choose a less regular integrand");
            if (benchmark.Error.Cumulants.ExcessKurtosis <= PassLimits.ExcessKurtosis)
                return (budget, benchmark);
        }

        throw Unfit("rare large values rule the estimate, so a right answer could fail. Cap the integrand, or make the event less rare");

        ArgumentException Unfit(string cause) => new(FormattableString.Invariant($"This problem cannot be checked: at the parameter {parameter:G4}, {cause}."));
    }
}
