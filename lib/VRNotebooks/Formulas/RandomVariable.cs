namespace VRNotebooks;

/// <summary>
/// A formula over random inputs. It holds no numbers and never changes: an <see cref="Estimator"/> samples it.
/// Numbers convert to it, and a comparison is a variable that is 1 where it holds and 0 elsewhere.
/// </summary>
public sealed partial class RandomVariable : IComparable
{
    private static long created;
    private IReadOnlyList<RandomVariable>? inputs;

    private RandomVariable(Operation operation, RandomVariable[] operands, double number = 0, object? detail = null)
    {
        Operation = operation;
        Operands = operands;
        Number = number;
        Detail = detail;
        IsFixed = operation == Operation.If && operands[0].IsConstant
            ? operands[operands[0].Number != 0 ? 1 : 2].IsFixed
            : IsConstant || (operands.Length > 0 && Array.TrueForAll(operands, operand => operand.IsFixed));
    }

    /// <summary>
    /// The independent inputs that this formula depends on, in the order in which they first appear in it.
    /// Those of a Brownian path come in their order of importance, and take turns with the others.
    /// </summary>
    public IReadOnlyList<RandomVariable> Inputs => inputs ??= Formula.InputsOf([this]).AsReadOnly();

    internal Operation Operation { get; }

    internal RandomVariable[] Operands { get; }

    /// <summary>A constant's value, or a coordinate's index.</summary>
    internal double Number { get; }

    /// <summary>
    /// An input's <see cref="VRNotebooks.Law"/>, a map's <see cref="ScalarFunction"/>, or a
    /// <see cref="WrittenComparison"/>.
    /// </summary>
    internal object? Detail { get; }

    /// <summary>For an input made by reading a query again, the one that its first reading made.</summary>
    internal RandomVariable? Twin { get; set; }

    /// <summary>For an input of a path, its place in the order of importance.</summary>
    internal int? Rank { get; private init; }

    internal static long LatestSerial => Interlocked.Read(ref created);

    /// <summary>Grows with the time of creation, so a node's is above its operands'.</summary>
    internal long Serial { get; } = Interlocked.Increment(ref created);

    internal bool IsConstant => Operation == Operation.Constant;

    /// <summary>Whether it has one value only, though it may list inputs, as an exact derivative does.</summary>
    internal bool IsFixed { get; }

    internal Law? Law => Detail as Law;

    /// <summary>
    /// This variable put through any C# function. Slower than a formula, and called from several threads at once, so
    /// it must keep no state and draw no random numbers.
    /// </summary>
    public RandomVariable Map(Func<double, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        return new ScalarFunction("Map", function).Watching(function, this);
    }

    /// <summary>The 0/1 variable of any C# condition on this variable.</summary>
    public RandomVariable Map(Func<double, bool> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        ScalarFunction indicator = new("Map", (double x) => condition(x) ? 1.0 : 0.0, ValueRange.ZeroOrOne);
        return indicator.Watching(condition, this);
    }

    /// <summary>
    /// An input's density at <paramref name="x"/>; for a discrete input, the probability of that value.
    /// </summary>
    public double Density(double x) => Math.Exp(LawOf(this, null).LogDensity(x).Number);

    /// <summary>The probability that an input is at most <paramref name="x"/>.</summary>
    public double Distribution(double x) => LawOf(this, null).Distribution(x).Number;

    /// <summary>The value below which an input falls with the given probability.</summary>
    public double Quantile(double probability)
    {
        Require.That(probability is >= 0 and <= 1, nameof(probability),
            $"A probability lies between 0 and 1, but this is {probability}.");
        Law law = LawOf(this, null);
        return probability == 0 ? law.Lower : probability == 1 ? law.Upper : law.Quantile(probability).Number;
    }

    /// <summary>The same formula over fresh inputs with the same laws.</summary>
    public RandomVariable IndependentCopy() =>
        Formula.Substitute([this], input => Input(LawOf(input, null), input.Rank))[0];

    /// <summary>The formula as text, cut short where it is long.</summary>
    public override string ToString() => FormulaText.Of(this);

    /// <summary>Whether this is the very same variable. The operator == makes a 0/1 variable instead.</summary>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => Serial.GetHashCode();

    /// <summary>Always refuses. It is here so that LINQ's Max, Min and OrderBy say what to write instead.</summary>
    int IComparable.CompareTo(object? obj) => throw new ArgumentException(
        "Random variables have no order until they are drawn, so .Max(), .Min() and sorting do not work on them. "
        + "Write Max(variables) or Min(variables). To sort the drawn values, use Map, as in "
        + "Map(variables, x => x.Order().ElementAt(1)).");

    internal static RandomVariable Input(Law law, int? rank = null) =>
        new(Operation.Input, [], detail: law) { Rank = rank };

    internal static RandomVariable Coordinate(int index) => new(Operation.Coordinate, [], index);

    /// <summary>A new node, or its value if the operands are constants.</summary>
    internal static RandomVariable Apply(Operation operation, RandomVariable[] operands, object? detail = null)
    {
        bool constant = true;
        foreach (RandomVariable operand in operands)
        {
            if (operand is null)
                throw new ArgumentNullException(nameof(operands), "A variable in this formula is null.");
            constant &= operand.IsConstant;
        }

        if (operation == Operation.If && operands[0] is { IsConstant: true, IsMarked: false })
            return operands[operands[0].Number != 0 ? 1 : 2];
        if (!constant)
            return new(operation, operands, detail: detail);

        double[] numbers = Array.ConvertAll(operands, operand => operand.Number);
        double value = (detail as ScalarFunction)?.Invoke(numbers)
            ?? Elementwise.Apply(operation, numbers[0], numbers.ElementAtOrDefault(1), numbers.ElementAtOrDefault(2));
        bool isMarked = Array.Exists(operands, operand => operand.IsMarked);
        return isMarked ? Marked(value, origin: new(operation, operands, detail: detail)) : value;
    }

    /// <summary>The law of a variable that has to be an input.</summary>
    internal static Law LawOf(RandomVariable variable, string? parameter)
    {
        ArgumentNullException.ThrowIfNull(variable, parameter);
        return variable.Law ?? throw new ArgumentException(
            $"{variable} is a formula, not an input. Use a variable just as Uniform(), Normal() or another law made it; "
            + "a formula's Inputs lists them.",
            parameter);
    }
}
