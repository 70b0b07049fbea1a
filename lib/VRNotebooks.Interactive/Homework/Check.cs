using System.Diagnostics.CodeAnalysis;
using System.Numerics;

namespace VRNotebooks.Interactive;

/// <summary>
/// Homework checks. Each shows a verdict with a hint, and reports it to <c>vrn grade</c> when that is running. A wrong
/// or missing answer never throws; a check that is itself ill-posed throws an <see cref="ArgumentException"/>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0027", Justification = "Each longer overload only adds a params array, so no call is ambiguous.")]
public static class Check
{
    /// <summary>Judges an estimator on its bias, its standard error, its variance and its budget.</summary>
    /// <typeparam name="TPoint">What the integrand takes.</typeparam>
    /// <param name="answer">From the integrand, a budget of evaluations and a source of random numbers, to an estimate and its standard error.</param>
    /// <param name="problem">The problems to try, and the method that was asked for.</param>
    public static void Estimator<TPoint>(Func<Func<TPoint, double>, int, Func<double>, (double, double)> answer, Problem<TPoint> problem)
    {
        ArgumentNullException.ThrowIfNull(answer);
        Estimator((f, _, n, draw) => answer(f, n, draw), problem);
    }

    /// <summary>Judges an estimator that is also handed the family's parameter, such as a strike, after the integrand.</summary>
    /// <inheritdoc cref="Estimator{TPoint}(Func{Func{TPoint, double}, int, Func{double}, ValueTuple{double, double}}, Problem{TPoint})"/>
    public static void Estimator<TPoint>(Func<Func<TPoint, double>, double, int, Func<double>, (double, double)> answer, Problem<TPoint> problem)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(problem);
        Grader.Deliver(seed => EstimatorCheck.Judge(answer.Invoke, problem, seed));
    }

    /// <summary>Judges whether a sampler's draws have a given density.</summary>
    /// <param name="answer">From a source of uniform numbers to one draw.</param>
    /// <param name="density">The density, up to a constant.</param>
    /// <param name="lower">Where the density starts, or becomes negligible.</param>
    /// <param name="upper">Where it ends.</param>
    public static void Sampler(Func<Func<double>, double> answer, Func<double, double> density, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(answer);
        Sampler(uniform => [answer(uniform)], 1, density, lower, upper);
    }

    /// <summary>Judges whether a sampler's points have independent coordinates, each with a given density.</summary>
    /// <param name="answer">From a source of uniform numbers to one point.</param>
    /// <param name="dimension">The number of coordinates.</param>
    /// <param name="density">One coordinate's density, up to a constant.</param>
    /// <param name="lower">Where the density starts, or becomes negligible.</param>
    /// <param name="upper">Where it ends.</param>
    public static void Sampler(Func<Func<double>, double[]> answer, int dimension, Func<double, double> density, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 1);
        Grader.Deliver(seed => SamplerCheck.Judge(answer, dimension, new SamplingLaw(density, lower, upper), seed));
    }

    /// <summary>
    /// Judges a maker of Latin hypercubes: one point in each stratum of each axis, fair shuffles, and uniform places.
    /// </summary>
    /// <param name="answer">
    /// From the number of points, the number of axes and a source of uniform numbers, to the points.
    /// </param>
    public static void LatinHypercube(Func<int, int, Func<double>, double[][]> answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        Grader.Deliver(seed => HypercubeCheck.Judge(answer, seed));
    }

    /// <summary>
    /// Judges a digital shift: one uniform number for each axis, combined with every point by exclusive or.
    /// </summary>
    /// <param name="answer">
    /// From points with 32 binary digits a coordinate and a source of uniform numbers, to points in the unit cube.
    /// </param>
    public static void DigitalShift(Func<uint[][], Func<double>, double[][]> answer)
    {
        ArgumentNullException.ThrowIfNull(answer);
        Grader.Deliver(seed => DigitalShiftCheck.Judge(answer, seed));
    }

    /// <summary>
    /// Judges an estimate of the mean of one system less that of another, and its standard error from sample
    /// variances.
    /// </summary>
    /// <typeparam name="TInput">What a system is run on, such as a day's customers.</typeparam>
    /// <param name="answer">
    /// From the two systems, a maker of inputs and the number of runs of each, to an estimate and its standard error.
    /// </param>
    /// <param name="common">Whether the systems are to be run on the same inputs, or on separate ones.</param>
    /// <param name="draw">From a source of uniform numbers to one input.</param>
    /// <param name="first">One system. The two outputs must tell any two inputs apart, so counts will not do.</param>
    /// <param name="second">The system that is subtracted.</param>
    public static void Difference<TInput>(
        Func<Func<TInput, double>, Func<TInput, double>, Func<TInput>, int, (double, double)> answer,
        bool common,
        Func<Func<double>, TInput> draw,
        Func<TInput, double> first,
        Func<TInput, double> second)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(draw);
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        Grader.Deliver(seed => new DifferenceCheck<TInput>(draw, first, second).Judge(answer, common, seed));
    }

    /// <summary>
    /// Judges a function on one worked example, to four digits. A student can read the example and type its result in,
    /// so add a hidden check on other inputs.
    /// </summary>
    /// <param name="what">
    /// Names the example in the verdict: "For <paramref name="what"/>, you give 2, and it should be 3."
    /// </param>
    /// <param name="answer">Calls the student's function on the example.</param>
    /// <param name="exact">What it should give, to five digits or more.</param>
    /// <param name="hint">What to say of any other wrong result.</param>
    /// <param name="mistakes">Wrong results, each with its hint.</param>
    public static void Example(
        string what, Func<double> answer, double exact, string hint, params (double Value, string Hint)[] mistakes)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(mistakes);
        (double[], string)[] listed = [.. mistakes.Select(each => (new[] { each.Value }, each.Hint))];
        Example<double>(what, () => [answer()], [exact], hint, listed);
    }

    /// <summary>Judges a function that gives two numbers on one worked example.</summary>
    /// <inheritdoc cref="Example(string, Func{double}, double, string, ValueTuple{double, string}[])"/>
    public static void Example(
        string what,
        Func<(double, double)> answer,
        (double, double) exact,
        string hint,
        params ((double, double) Values, string Hint)[] mistakes)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(mistakes);
        Example(what, () => Both(answer()), Both(exact), hint, [.. mistakes.Select(each => (Both(each.Values), each.Hint))]);

        static double[] Both((double First, double Second) pair) => [pair.First, pair.Second];
    }

    /// <summary>Judges a function that gives a list of numbers on one worked example.</summary>
    /// <typeparam name="TNumber">Any type of number.</typeparam>
    /// <inheritdoc cref="Example(string, Func{double}, double, string, ValueTuple{double, string}[])"/>
    public static void Example<TNumber>(
        string what,
        Func<IEnumerable<TNumber>> answer,
        double[] exact,
        string hint,
        params (double[] Values, string Hint)[] mistakes)
        where TNumber : INumberBase<TNumber>
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(exact);
        ArgumentNullException.ThrowIfNull(mistakes);
        if (!exact.All(double.IsFinite))
            throw new ArgumentException("The example's result must be finite.", nameof(exact));
        Grader.Deliver(_ => ExampleCheck.Judge(what, () => answer().Select(double.CreateChecked), exact, hint, mistakes));
    }

    /// <summary>Judges a composite quadrature rule on [0, 1].</summary>
    /// <param name="answer">From the integrand and the number of panels to the rule's value.</param>
    /// <param name="weights">
    /// The relative weights of equally spaced points in one panel, ends included: [1, 0] for the left sum, [1, 1] for
    /// the trapezoid, [0, 1, 0] for the midpoint, [1, 4, 1] for Simpson.
    /// </param>
    public static void Rule(Func<Func<double, double>, int, double> answer, double[] weights)
    {
        ArgumentNullException.ThrowIfNull(answer);
        if (weights is not { Length: >= 2 } || !(weights.Sum() is > 0 and < double.PositiveInfinity))
            throw new ArgumentException("A rule needs a weight for each end of the panel at least, and a positive sum.", nameof(weights));
        Grader.Deliver(seed => RuleCheck.Judge(answer, [.. weights], seed));
    }

    /// <summary>Judges a formula against the exact one, to six digits. It shows the answer, so it belongs among the hidden tests.</summary>
    /// <param name="answer">The student's function.</param>
    /// <param name="exact">The right one.</param>
    /// <param name="from">The least argument to try.</param>
    /// <param name="to">The greatest.</param>
    /// <param name="hint">What to tell a student who is wrong.</param>
    public static void Formula(Func<double, double> answer, Func<double, double> exact, double from, double to, string hint = "") =>
        Formula(answer, exact, from, to, hint, []);

    /// <summary>Judges a formula against the exact one, with a hint of its own for each known wrong formula.</summary>
    /// <param name="answer">The student's function.</param>
    /// <param name="exact">The right one.</param>
    /// <param name="from">The least argument to try.</param>
    /// <param name="to">The greatest.</param>
    /// <param name="hint">What to say of any other wrong formula.</param>
    /// <param name="mistakes">Wrong formulas, each with its hint.</param>
    public static void Formula(
        Func<double, double> answer,
        Func<double, double> exact,
        double from,
        double to,
        string hint,
        params (Func<double, double> Formula, string Hint)[] mistakes)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(exact);
        ArgumentNullException.ThrowIfNull(mistakes);
        Grader.Deliver(seed => NumberCheck.Formula(answer, exact, (from, to), hint, mistakes, seed));
    }

    /// <summary>Judges a number. It shows the answer, so it belongs among the hidden tests.</summary>
    /// <param name="answer">Gives the student's number, or NaN while there is none.</param>
    /// <param name="exact">The right number.</param>
    /// <param name="tolerance">The greatest difference that passes.</param>
    /// <param name="hint">What to tell a student who is wrong.</param>
    public static void Number(Func<double> answer, double exact, double tolerance, string hint = "") =>
        Number(answer, exact, tolerance, hint, []);

    /// <summary>Judges a number, with a hint of its own for each known wrong value.</summary>
    /// <param name="answer">Gives the student's number, or NaN while there is none.</param>
    /// <param name="exact">The right number.</param>
    /// <param name="tolerance">The greatest difference that passes, or that counts as one of the mistakes.</param>
    /// <param name="hint">What to say of any other wrong number.</param>
    /// <param name="mistakes">Wrong values, each with its hint.</param>
    public static void Number(Func<double> answer, double exact, double tolerance, string hint, params (double Value, string Hint)[] mistakes)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(mistakes);
        RequireRange(exact - tolerance, exact + tolerance);
        Grader.Deliver(_ => Verdict.Of(() => NumberCheck.Exact(answer(), exact, tolerance, hint, mistakes)));
    }

    /// <summary>
    /// Tells a student whether a number is of the right size, without showing the answer. A number in the range is shown
    /// as plausible, not as passed.
    /// </summary>
    /// <param name="answer">Gives the student's number, or NaN while there is none.</param>
    /// <param name="lower">The least value that is plausible.</param>
    /// <param name="upper">The greatest.</param>
    /// <param name="hint">What to tell a student who is wrong.</param>
    public static void Plausible(Func<double> answer, double lower, double upper, string hint = "") =>
        Plausible(answer, lower, upper, hint, []);

    /// <summary>Tells a student whether a number is of the right size, with a hint of its own for each known wrong size.</summary>
    /// <param name="answer">Gives the student's number, or NaN while there is none.</param>
    /// <param name="lower">The least value that is plausible.</param>
    /// <param name="upper">The greatest.</param>
    /// <param name="hint">What to say of any other wrong number.</param>
    /// <param name="mistakes">
    /// Ranges outside the plausible one, each with its hint. Keep them wide: students can read them, and an exact wrong
    /// value with its cause gives the right one away.
    /// </param>
    public static void Plausible(
        Func<double> answer, double lower, double upper, string hint, params (double From, double To, string Hint)[] mistakes)
    {
        ArgumentNullException.ThrowIfNull(answer);
        ArgumentNullException.ThrowIfNull(mistakes);
        RequireRange(lower, upper);
        if (mistakes.Any(mistake => !(mistake.From <= mistake.To) || (mistake.From < upper && mistake.To > lower)))
            throw new ArgumentException("Each mistake needs a range with From <= To, outside the plausible one.", nameof(mistakes));
        Grader.Deliver(_ => Verdict.Of(() => NumberCheck.Rough(answer(), lower, upper, hint, mistakes)));
    }

    private static void RequireRange(double lower, double upper)
    {
        if (!(lower <= upper))
            throw new ArgumentException("No number can pass this check: its range is empty, or its tolerance is negative.");
    }
}
