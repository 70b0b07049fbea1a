namespace VRNotebooks.Interactive;

/// <summary>A family of problems in one variable. Each method returns a new family.</summary>
public sealed class LineProblem : Problem<double>
{
    private readonly Func<double, double, double> target;
    private readonly SamplingLaw law;
    private readonly bool integral;
    private Func<double, double, double> handed;
    private Technique technique = new PlainSampling();
    private bool paired;

    internal LineProblem(Func<double, double, double> f, double from, double to, SamplingLaw law, bool normal, bool integral)
        : base(from, to)
    {
        ArgumentNullException.ThrowIfNull(f);
        (target, handed, this.law, DrawsNormals, this.integral) = (f, f, law, normal, integral);
    }

    internal override Technique Technique => technique;

    internal override bool Paired => paired;

    internal override bool DrawsNormals { get; }

    /// <summary>Asks for antithetic pairs: alone, under a symmetric proposal, or within strata.</summary>
    public LineProblem Antithetic() => With(copy => copy.paired = true);

    /// <summary>Asks for the share of random points in a box that fall under the curve.</summary>
    /// <param name="height">The height of the box. The integrand must lie between 0 and this.</param>
    public LineProblem HitOrMiss(double height) => Using(new HitOrMissSampling(height));

    /// <summary>Asks for a control variate, with the best coefficient estimated from a pilot or from the main sample.</summary>
    /// <param name="control">The control, as a function of x. Its mean is found by quadrature.</param>
    /// <param name="pilot">The evaluations that the answer may spend beyond its budget.</param>
    public LineProblem Control(Func<double, double> control, int pilot = 1000)
    {
        ArgumentNullException.ThrowIfNull(control);
        ArgumentOutOfRangeException.ThrowIfLessThan(pilot, 100);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(pilot, 4000);
        return Using(new ControlledSampling(control, pilot));
    }

    /// <summary>
    /// After <see cref="Control"/>, insists that the coefficient is a pilot's covariance over its variance, and that the
    /// pilot's points stay out of the mean. Other ways can be too close to that for averages to tell them apart.
    /// </summary>
    public LineProblem FromPilot() => technique is ControlledSampling control
        ? With(copy => copy.technique = new ControlledSampling(control.Control, control.Pilot) { NeedsPilot = true })
        : throw new ArgumentException("FromPilot follows Control: only a control variate has a pilot.");

    /// <summary>Asks for importance sampling.</summary>
    /// <param name="density">The proposal's density up to a constant, as a function of the parameter and of x.</param>
    /// <param name="lower">Where the proposal starts, if not where the problem does.</param>
    /// <param name="upper">Where the proposal ends, if not where the problem does.</param>
    public LineProblem Importance(Func<double, double, double> density, double? lower = null, double? upper = null)
    {
        ArgumentNullException.ThrowIfNull(density);
        return Using(new ImportanceSampling(parameter => new SamplingLaw(x => density(parameter, x), lower ?? law.Lower, upper ?? law.Upper)));
    }

    /// <summary>Asks for independent sweeps that share the budget, each with one point (or pair) in every one of its equal strata.</summary>
    /// <param name="sweeps">The number of sweeps, whose spread gives the standard error.</param>
    public LineProblem Stratified(int sweeps)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sweeps, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sweeps, 500);
        return integral
            ? Using(new StratifiedSweeps(sweeps))
            : throw new ArgumentException("Strata need uniform numbers: write the problem with Problem.Integral.");
    }

    /// <summary>
    /// Asks for the chance that a second, independent input exceeds f, with that input integrated out: the answer
    /// averages its upper tail at the values of f.
    /// </summary>
    /// <param name="density">The second input's density, up to a constant.</param>
    /// <param name="lower">Where that density starts, or becomes negligible.</param>
    /// <param name="upper">Where it ends.</param>
    public LineProblem Conditional(Func<double, double> density, double lower, double upper) => integral
        ? throw new ArgumentException(
            "Conditioning needs a law for the input that is kept: use Problem.Normal or Problem.Expectation.")
        : Using(new ConditionalSampling(new SamplingLaw(density, lower, upper)));

    /// <summary>
    /// Hands the answer another function, whose mean differs from the wanted one by an amount that the student is to
    /// work out, as a put's does from a call's.
    /// </summary>
    /// <param name="f">The function that is sampled, of the parameter and of x.</param>
    public LineProblem Through(Func<double, double, double> f)
    {
        ArgumentNullException.ThrowIfNull(f);
        return With(copy => copy.handed = f);
    }

    internal override Func<double, double> Integrand(double parameter) => x => handed(parameter, x);

    internal override Benchmark Benchmark(double parameter, int budget)
    {
        var (mean, variance) = technique.Plain(PlainUnit(target, parameter));
        return new Benchmark(mean, variance / budget, technique.Error(PlainUnit(handed, parameter), paired, budget));
    }

    internal override Setting Setting(double parameter)
    {
        var plain = PlainUnit(handed, parameter);
        double offset = handed == target ? 0 : PlainUnit(target, parameter).Mean() - plain.Mean();
        return new(Dimension: 1, law, Unit(parameter).Law, plain.Length, offset) { IsIntegral = integral };
    }

    internal override void AddCoordinates(double point, List<double> coordinates) => coordinates.Add(point);

    /// <summary>One draw of the method, as a function of x, and the law of x.</summary>
    internal SamplingUnit Unit(double parameter) => technique.Unit(PlainUnit(handed, parameter));

    private SamplingUnit PlainUnit(Func<double, double, double> f, double parameter)
    {
        double length = integral ? law.Upper - law.Lower : 1;
        return new SamplingUnit(x => length * f(parameter, x), law, parameter, length);
    }

    private LineProblem Using(Technique method) => technique is PlainSampling
        ? With(copy => copy.technique = method)
        : throw new ArgumentException("A problem takes one of HitOrMiss, Control, Importance, Stratified and Conditional.");

    private LineProblem With(Action<LineProblem> change)
    {
        var copy = (LineProblem)MemberwiseClone();
        change(copy);
        if (copy.technique is ConditionalSampling && copy.handed != target)
            throw new ArgumentException("Conditional cannot be combined with Through.");
        return copy.paired && copy.technique is HitOrMissSampling or ControlledSampling or ConditionalSampling
            ? throw new ArgumentException("Antithetic pairs can be checked alone, with Importance or with Stratified.")
            : copy;
    }
}
