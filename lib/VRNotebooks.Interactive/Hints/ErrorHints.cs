using System.Text.RegularExpressions;

namespace VRNotebooks.Interactive;

/// <summary>What to write instead, for the compiler's errors that come from taking a random variable for a number.</summary>
/// <remarks>The compiler's words depend on the user's language. Its codes, and the names of types, do not.</remarks>
internal static partial class ErrorHints
{
    private const string Choice = "A comparison of random variables is neither true nor false until it is drawn, so if, "
        + "while and ?: cannot test it. Write If(condition, then, otherwise), as in If(x > 0, x, 0). For a loop, take a "
        + "fixed number of steps, each with an If, or write it in plain C# inside Simulate(random => { ... }).";

    private const string Logic = "Join events with & and |, not && and ||, as in (x > 0) & (x < 1).";

    private const string PlainCondition = "An event cannot be joined with a bool. Test the bool first, or turn it into a "
        + "number, as in (x > 0) & (flag ? 1 : 0).";

    private const string Power = "C# has no operator for powers. Write Pow(x, 2), or x * x.";

    private const string Number = "A random variable is a formula, and has no single value. Declare what holds it as "
        + "RandomVariable, as in RandomVariable total = 0; to pass it to a function of numbers, write x.Map(f); and "
        + "for its mean, write Mean(x).Run(n).";

    private const string Sequence = "For a sequence of random variables, write Sum(variables), Average(variables), "
        + "Max(variables) or Min(variables), as in Sum(z.Select(x => x * x)).";

    private const string Count = "A number such as 1e4 is a double, and a whole number is needed here. Write 10_000, or (int)1e4.";

    private static readonly HashSet<string> LibraryFunctions = [.. typeof(MonteCarlo).GetMethods().Select(method => method.Name)];

    /// <summary>The hint for one error, or null if there is none.</summary>
    /// <param name="code">Such as CS0029.</param>
    /// <param name="message">The compiler's.</param>
    /// <param name="line">The line of the cell on which the error starts.</param>
    public static string? For(string code, string message, string line)
    {
        bool ofVariable = Names(nameof(RandomVariable));
        return code switch
        {
            "CS0218" when ofVariable => Logic,
            "CS0019" when ofVariable && (Names("&&") || Names("||")) => Names("bool") ? $"{Logic} {PlainCondition}" : Logic,
            "CS0019" when ofVariable && Names("bool") => PlainCondition,
            "CS0019" when Names("^") && (ofVariable || Names("double")) => Power,
            "CS0193" or "CS0214" when line.Contains("**", StringComparison.Ordinal) => Power,
            "CS0019" when Names(nameof(Estimator)) || Names(nameof(Estimate)) =>
                "Means are combined by Difference(a, b), Ratio(a, b) or Means(a, b).Function(m => ...), which keep the "
                + "error. For the bare number, write Mean(x).Run(n).Value.",
            "CS0029" or "CS0266" or "CS1503" when ofVariable && Names("bool") && !Names("Func<") =>
                IsPredicate().IsMatch(line) ? "To count events, add them up, as in Sum(z.Select(x => x > 0)). "
                    + "Max of them is the event that any happens, and Min that all do."
                : message.IndexOf("bool", StringComparison.Ordinal) < message.IndexOf(nameof(RandomVariable), StringComparison.Ordinal)
                    ? "A bool is not a random variable. Compare random variables, as in Mean(Uniform() < 0.3), and not numbers."
                    : Choice,
            "CS1503" when ofVariable && MathCall(line) is { } name =>
                $"Math.{name} takes numbers. For a random variable leave out \"Math.\", and write {name}(...).",
            "CS1929" or "CS0029" or "CS0266" or "CS1503" or "CS1061" when ofVariable && SequenceCall().IsMatch(line) => Sequence,
            "CS1503" when ofVariable && Names("[]") && line.Contains("Mean(", StringComparison.Ordinal) =>
                "Mean takes one random variable. For the average of several, write Mean(Average(variables)).",
            "CS1503" when ofVariable && LawCall().IsMatch(line) =>
                "A law's parameters are numbers. Build the variable from a standard input, as in mu + sigma * Normal(), "
                + "Exponential() / rate, a + (b - a) * Uniform() or Uniform() < p.",
            "CS0029" or "CS0030" or "CS0266" or "CS1503" when ofVariable && NumberType().IsMatch(message) => Number,
            "CS1501" when Names("Max") || Names("Min") => "For more than two values, put them in brackets: Max([a, b, c]).",
            "CS1501" or "CS7036" when Names("Normal") || Names("Uniform") =>
                "A law makes one input, and takes no sample size: Normal(mean, sd), Uniform(a, b). The size goes to Run(n). "
                + "For several inputs, write Normals(count) or Uniforms(count).",
            "CS1503" or "CS0266" when Names("double") && (Names("int") || Names("long")) && Scientific().IsMatch(line) => Count,
            _ => null,
        };

        bool Names(string word) => message.Contains(word, StringComparison.Ordinal);
    }

    private static string? MathCall(string line) =>
        MathFunction().Matches(line).Select(call => call.Groups[1].Value).FirstOrDefault(LibraryFunctions.Contains);

    [GeneratedRegex(@"\bMath\.(\w+)\s*\(")]
    private static partial Regex MathFunction();

    [GeneratedRegex(@"\.(Sum|Average|Mean|Max|Min)\s*\(")]
    private static partial Regex SequenceCall();

    [GeneratedRegex(@"\.(Count|Any|All|Where)\s*\(")]
    private static partial Regex IsPredicate();

    [GeneratedRegex(@"\b(Normal|LogNormal|Uniform|Exponential|Bernoulli|Cauchy|Laplace)\s*\(\s*[^)\s]")]
    private static partial Regex LawCall();

    [GeneratedRegex(@"\b(double|float|decimal|int|long|byte)\b")]
    private static partial Regex NumberType();

    [GeneratedRegex(@"\b\d+(\.\d+)?[eE]\+?\d+\b")]
    private static partial Regex Scientific();
}
