using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>What is known of a delegate's values.</summary>
internal enum ValueRange
{
    /// <summary>Nothing: it may jump.</summary>
    Unknown,
    Continuous,
    ZeroOrOne,
}

/// <summary>
/// A delegate of one, two or an array of numbers, or a <see cref="BlockFunction"/>, as a node of a formula.
/// </summary>
internal sealed record ScalarFunction(string Name, Delegate Body, ValueRange Range = ValueRange.Unknown)
{
    /// <summary>The watch on the delegate, if the user wrote it.</summary>
    public UserFunction? User { get; init; }

    /// <summary>Whether it is monotone in its first argument on either side of 0, so that its values can be bounded.</summary>
    public bool IsMonotone { get; init; }

    public RandomVariable Of(params RandomVariable[] arguments) => RandomVariable.Apply(Operation.Map, arguments, this);

    /// <summary>The same where the body is, or calls, a delegate that was handed in.</summary>
    public RandomVariable Watching(Delegate given, params RandomVariable[] arguments) =>
        Array.TrueForAll(arguments, argument => argument is { IsConstant: true })
            ? Of(arguments)
            : (this with { User = UserFunction.Of(given) }).Of(arguments);

    public double Invoke(double[] arguments) => Body switch
    {
        BlockFunction vectorised => vectorised.At(arguments),
        Func<double, double> one => one(arguments[0]),
        Func<double, double, double> two => two(arguments[0], arguments[1]),
        _ => ((Func<double[], double>)Body)(arguments),
    };

    /// <summary>Calls the delegate exactly once for each of the block's points.</summary>
    [MethodImpl(Compiled.Kernel)]
    public unsafe void Apply(ReadOnlySpan<Operand> operands, double* target, int count)
    {
        Fill(operands, target, count);
        if (User is null)
            return;

        int middle = count / 2;
        double[] arguments = new double[operands.Length];
        for (int k = 0; k < arguments.Length; k++)
            arguments[k] = operands[k][middle];
        User.Note(arguments, target[middle]);
    }

    [MethodImpl(Compiled.Kernel)]
    private unsafe void Fill(ReadOnlySpan<Operand> operands, double* target, int count)
    {
        if (Body is BlockFunction vectorised)
        {
            vectorised(operands, target, count);
            return;
        }

        if (Body is Func<double, double> one)
        {
            Operand x = operands[0];
            for (int i = 0; i < count; i++)
                target[i] = one(x[i]);
            return;
        }

        if (Body is Func<double, double, double> two)
        {
            Operand x = operands[0], y = operands[1];
            for (int i = 0; i < count; i++)
                target[i] = two(x[i], y[i]);
            return;
        }

        Func<double[], double> many = (Func<double[], double>)Body;
        double[] arguments = new double[operands.Length];
        for (int i = 0; i < count; i++)
        {
            for (int k = 0; k < arguments.Length; k++)
                arguments[k] = operands[k][i];
            target[i] = many(arguments);
        }
    }
}
