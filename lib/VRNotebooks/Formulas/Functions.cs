namespace VRNotebooks;

/// <summary>
/// The words that models and estimators are written in. Bring them in with <c>using static VRNotebooks.MonteCarlo;</c>.
/// </summary>
public static partial class MonteCarlo
{
    /// <summary>The square root.</summary>
    public static RandomVariable Sqrt(RandomVariable x) => RandomVariable.Apply(Operation.Sqrt, [x]);

    /// <summary>e to the power x.</summary>
    public static RandomVariable Exp(RandomVariable x) => RandomVariable.Apply(Operation.Exp, [x]);

    /// <summary>exp(x) - 1, accurate near 0.</summary>
    public static RandomVariable ExpM1(RandomVariable x) => RandomVariable.Apply(Operation.ExpM1, [x]);

    /// <summary>The natural logarithm.</summary>
    public static RandomVariable Log(RandomVariable x) => RandomVariable.Apply(Operation.Log, [x]);

    /// <summary>log(1 + x), accurate near 0.</summary>
    public static RandomVariable Log1P(RandomVariable x) => RandomVariable.Apply(Operation.Log1P, [x]);

    /// <summary>The logarithm to base 10.</summary>
    public static RandomVariable Log10(RandomVariable x) => Smooth<Powers.Log10>(nameof(Log10), x);

    /// <summary>The logarithm to base 2.</summary>
    public static RandomVariable Log2(RandomVariable x) => Smooth<Powers.Log2>(nameof(Log2), x);

    /// <summary>The cube root.</summary>
    public static RandomVariable Cbrt(RandomVariable x) => Smooth<Powers.Cbrt>(nameof(Cbrt), x);

    /// <summary>The sine.</summary>
    public static RandomVariable Sin(RandomVariable x) => RandomVariable.Apply(Operation.Sin, [x]);

    /// <summary>The cosine.</summary>
    public static RandomVariable Cos(RandomVariable x) => RandomVariable.Apply(Operation.Cos, [x]);

    /// <summary>The tangent.</summary>
    public static RandomVariable Tan(RandomVariable x) => Smooth<Trigonometry.Tan>(nameof(Tan), x, isMonotone: false);

    /// <summary>The inverse sine.</summary>
    public static RandomVariable Asin(RandomVariable x) => Smooth<Trigonometry.Asin>(nameof(Asin), x);

    /// <summary>The inverse cosine.</summary>
    public static RandomVariable Acos(RandomVariable x) => Smooth<Trigonometry.Acos>(nameof(Acos), x);

    /// <summary>The inverse tangent.</summary>
    public static RandomVariable Atan(RandomVariable x) => Smooth<Trigonometry.Atan>(nameof(Atan), x);

    /// <summary>The angle of the point (x, y).</summary>
    public static RandomVariable Atan2(RandomVariable y, RandomVariable x) =>
        new ScalarFunction(nameof(Atan2), VectorForms.OfPair<Trigonometry.Atan2>()).Of(y, x);

    /// <summary>The hyperbolic sine.</summary>
    public static RandomVariable Sinh(RandomVariable x) => Smooth<Hyperbolic.Sinh>(nameof(Sinh), x);

    /// <summary>The hyperbolic cosine.</summary>
    public static RandomVariable Cosh(RandomVariable x) => Smooth<Hyperbolic.Cosh>(nameof(Cosh), x);

    /// <summary>The hyperbolic tangent.</summary>
    public static RandomVariable Tanh(RandomVariable x) => Smooth<Hyperbolic.Tanh>(nameof(Tanh), x);

    /// <summary>The absolute value.</summary>
    public static RandomVariable Abs(RandomVariable x) => RandomVariable.Apply(Operation.Abs, [x]);

    /// <summary>-1, 0 or 1.</summary>
    public static RandomVariable Sign(RandomVariable x) => If(0 < x, 1, If(0 > x, -1, x));

    /// <summary>The largest whole number that is at most x.</summary>
    public static RandomVariable Floor(RandomVariable x) => RandomVariable.Apply(Operation.Floor, [x]);

    /// <summary>The smallest whole number that is at least x.</summary>
    public static RandomVariable Ceiling(RandomVariable x) => -Floor(-x);

    /// <summary>The nearest whole number; a half goes to the even one.</summary>
    public static RandomVariable Round(RandomVariable x) =>
        new ScalarFunction(nameof(Round), VectorForms.Of<Rounding.Round>()) { IsMonotone = true }.Of(x);

    /// <summary>The smaller of the two.</summary>
    public static RandomVariable Min(RandomVariable x, RandomVariable y) => RandomVariable.Apply(Operation.Min, [x, y]);

    /// <summary>The larger of the two.</summary>
    public static RandomVariable Max(RandomVariable x, RandomVariable y) => RandomVariable.Apply(Operation.Max, [x, y]);

    /// <summary>x, held between two bounds.</summary>
    public static RandomVariable Clamp(RandomVariable x, RandomVariable min, RandomVariable max) =>
        Min(Max(x, min), max);

    /// <summary>The standard normal distribution function.</summary>
    public static RandomVariable Phi(RandomVariable x) => RandomVariable.Apply(Operation.Phi, [x]);

    /// <summary>The inverse of the standard normal distribution function.</summary>
    public static RandomVariable NormalQuantile(RandomVariable probability) =>
        RandomVariable.Apply(Operation.NormalQuantile, [probability]);

    /// <summary>The sum of the terms; 0 if there are none.</summary>
    public static RandomVariable Sum(params IEnumerable<RandomVariable> terms) => Fold(terms, (x, y) => x + y, 0);

    /// <summary>The product of the factors; 1 if there are none.</summary>
    public static RandomVariable Product(params IEnumerable<RandomVariable> factors) =>
        Fold(factors, (x, y) => x * y, 1);

    /// <summary>The smallest of the values.</summary>
    public static RandomVariable Min(IEnumerable<RandomVariable> values) => Fold(values, Min, null);

    /// <summary>The largest of the values.</summary>
    public static RandomVariable Max(IEnumerable<RandomVariable> values) => Fold(values, Max, null);

    /// <summary>The standard normal distribution function, of a number.</summary>
    public static double Phi(double x) => Elementwise.Apply(Operation.Phi, x);

    /// <summary>The inverse of the standard normal distribution function, of a number.</summary>
    public static double NormalQuantile(double probability) => Elementwise.Apply(Operation.NormalQuantile, probability);

    /// <summary>The arithmetic mean of the values, as a variable: the average along a path, say.</summary>
    public static RandomVariable Average(params IEnumerable<RandomVariable> values)
    {
        RandomVariable[] terms = [.. LazySequence.Read(values)];
        return Fold(terms, (x, y) => x + y, null) / terms.Length;
    }

    /// <summary>
    /// Chooses by a condition. Both branches are computed, and a NaN in the one not taken does no harm.
    /// </summary>
    public static RandomVariable If(RandomVariable condition, RandomVariable then, RandomVariable otherwise) =>
        RandomVariable.Apply(Operation.If, [condition, then, otherwise]);

    /// <summary>x to the power y. Small whole powers and square roots are much the fastest.</summary>
    public static RandomVariable Pow(RandomVariable x, RandomVariable y) => y switch
    {
        { IsMarked: true } => AnyPower(x, y),
        { IsConstant: true, Number: 0.5 } => Sqrt(x),
        { IsConstant: true, Number: -0.5 } => 1 / Sqrt(x),
        { IsConstant: true, Number: 1 } => x,
        { IsConstant: true, Number: >= 2 and <= 16 and var power } when double.IsInteger(power) => WholePower(x, (int)power),
        { IsConstant: true, Number: >= -16 and <= -1 and var power } when double.IsInteger(power) => Pow(1 / x, -power),
        _ => AnyPower(x, y),
    };

    /// <summary>Any C# function of two variables. It is called from several threads at once.</summary>
    public static RandomVariable Map(RandomVariable x, RandomVariable y, Func<double, double, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new ScalarFunction(nameof(Map), function).Watching(function, x, y);
    }

    /// <summary>
    /// Any C# function of many variables. It is called from several threads at once, and must not keep its array.
    /// </summary>
    public static RandomVariable Map(IEnumerable<RandomVariable> variables, Func<double[], double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new ScalarFunction(nameof(Map), function).Watching(function, [.. LazySequence.Read(variables)]);
    }

    /// <summary>A product that is 0 where either factor is, even if the other is infinite or NaN.</summary>
    internal static RandomVariable Weigh(RandomVariable value, RandomVariable weight) =>
        RandomVariable.Apply(Operation.Weigh, [value, weight]);

    private static Func<RandomVariable, RandomVariable> AsFormula(Func<double, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return x => x.Map(function);
    }

    private static RandomVariable[] Several(int count, Func<RandomVariable> make)
    {
        Require.Between(count, 0, Limits.Inputs);
        return [.. Enumerable.Range(0, count).Select(_ => make())];
    }

    private static RandomVariable Smooth<TFunction>(string name, RandomVariable x, bool isMonotone = true)
        where TFunction : struct, IRestricted =>
        new ScalarFunction(name, VectorForms.Of<TFunction>(), ValueRange.Continuous) { IsMonotone = isMonotone }.Of(x);

    private static RandomVariable AnyPower(RandomVariable x, RandomVariable y) =>
        new ScalarFunction(nameof(Pow), VectorForms.Power, ValueRange.Continuous) { IsMonotone = true }.Of(x, y);

    private static RandomVariable WholePower(RandomVariable x, int power) =>
        power == 1 ? x : power % 2 == 0 ? WholePower(x * x, power / 2) : WholePower(x, power - 1) * x;

    private static RandomVariable Fold(
        IEnumerable<RandomVariable> values, Func<RandomVariable, RandomVariable, RandomVariable> combine, double? empty)
    {
        RandomVariable? result = null;
        foreach (RandomVariable value in LazySequence.Read(values))
            result = result is null ? value : combine(result, value);
        return result ?? empty
            ?? throw new ArgumentException("The sequence is empty: give at least one variable.", nameof(values));
    }
}
