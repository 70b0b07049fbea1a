using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Compares what an answer gives on a worked example with what it should give. Nothing here is random.</summary>
internal static class ExampleCheck
{
    /// <summary>A master that gives five digits is always this close to the truth.</summary>
    private const double Share = 1e-4;

    /// <summary>The most numbers that a hint shows, and that are read beyond the expected ones.</summary>
    private const int Shown = 12;

    public static Verdict Judge(
        string what,
        Func<IEnumerable<double>> answer,
        double[] exact,
        string hint,
        (double[] Values, string Hint)[] mistakes)
    {
        int longest = mistakes.Select(mistake => mistake.Values.Length).Append(exact.Length).Max();
        return Verdict.Of(() =>
        {
            double[] given = [.. answer().Take(longest + Shown)];
            if (Agree(given, exact))
                return Verdict.Pass($"Right for {what}.");

            string? listed = mistakes.FirstOrDefault(mistake => Agree(given, mistake.Values)).Hint;
            string cause = listed ?? Slip(given, exact) ?? hint;
            return Verdict.Fail($"For {what}, you give {List(given)}, and it should be {List(exact)}. {cause}");
        });
    }

    private static string? Slip(double[] given, double[] exact)
    {
        if (given.Any(double.IsNaN))
            return "Look for 0 / 0, or for the root or the logarithm of a negative number.";
        return given.Length == exact.Length ? NumberMistakes.Find([.. given.Zip(exact)], Share) : null;
    }

    private static bool Agree(double[] given, double[] wanted)
    {
        // This leaves room for rounding where one of several numbers is zero.
        double floor = 1e-12 * wanted.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        bool Same(double value, double right) =>
            double.IsFinite(right) ? Math.Abs(value - right) <= Share * Math.Abs(right) + floor : value.Equals(right);
        return given.Length == wanted.Length && given.Zip(wanted, Same).All(same => same);
    }

    private static string List(double[] values)
    {
        string text = string.Join(", ", values.Take(Shown).Select(value => Text(value, 5)));
        return values.Length == 1 ? text : $"({text}{(values.Length > Shown ? ", …" : "")})";
    }
}
