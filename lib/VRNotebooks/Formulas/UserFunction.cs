namespace VRNotebooks;

/// <summary>
/// Watches a delegate of the user's for state. A few of a run's calls are noted, and made again after it: a function
/// without state gives the same values.
/// </summary>
internal sealed class UserFunction
{
    private const int MostNoted = 64;

    private readonly DelegateCode code;
    private Call?[]? noted;
    private uint notes;

    private UserFunction(Delegate function)
    {
        code = DelegateCode.Of(function);
        Captured = CapturedNumber.In(function, code);
    }

    public CapturedNumber[] Captured { get; }

    public bool DrawsRandomNumbers => code.DrawsRandomNumbers;

    /// <summary>A further call would move a generator on, or spoil a count or a log that is kept with care.</summary>
    public bool MayBeCalledAgain => !code.DrawsRandomNumbers && !code.GuardsAgainstThreads;

    /// <summary>Null for a function such as <see cref="Math.Sin"/>, which needs no watching.</summary>
    public static UserFunction? Of(Delegate function) => DelegateCode.IsUsers(function.Method) ? new(function) : null;

    /// <summary>The functions of the user's that the nodes call.</summary>
    public static IEnumerable<ScalarFunction> In(IEnumerable<RandomVariable> nodes) => nodes
        .Select(node => node.Detail)
        .OfType<ScalarFunction>()
        .Where(function => function.User is not null)
        .Distinct();

    /// <summary>A variable that the function reads may be changed between runs, so each run starts afresh.</summary>
    public void Forget() => noted = null;

    /// <summary>Threads may overwrite each other's notes, which does no harm: any few calls will do.</summary>
    /// <param name="arguments">Those of one call.</param>
    /// <param name="value">What it gave.</param>
    /// <param name="again">How to make that call again, if not through the function of the node.</param>
    public void Note(double[] arguments, double value, Func<double[], double>? again = null) =>
        (noted ??= new Call?[MostNoted])[notes++ % MostNoted] = new(arguments, value, again);

    /// <summary>Whether any noted call now gives another value.</summary>
    public bool ContradictsItself(Func<double[], double> invoke)
    {
        IEnumerable<Call> calls = Interlocked.Exchange(ref noted, null)?.OfType<Call>() ?? [];
        try
        {
            return MayBeCalledAgain && calls.Any(call => !Agree(call.Value, (call.Again ?? invoke)(call.Arguments)));
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // It gave a value for these arguments before: it has used something up, such as a queue.
            return true;
        }
    }

    /// <summary>A sum in another order may differ by rounding.</summary>
    private static bool Agree(double first, double second) =>
        first.Equals(second) || Math.Abs(first - second) <= 1e-9 * Math.Abs(first);

    private sealed record Call(double[] Arguments, double Value, Func<double[], double>? Again);
}
