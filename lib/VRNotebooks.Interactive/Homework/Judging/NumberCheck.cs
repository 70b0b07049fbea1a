using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>
/// Judges numbers and formulas. A mistake that the master lists chooses the hint, never the verdict; it comes before
/// the slips that any number can suffer, and those come before the master's general hint.
/// </summary>
internal static class NumberCheck
{
    private const int Cases = 8;

    public static Verdict Rough(
        double answer, double lower, double upper, string hint, (double From, double To, string Hint)[] mistakes)
    {
        if (answer >= lower && answer <= upper)
            return Verdict.Plausible;

        string? listed = mistakes.FirstOrDefault(mistake => answer >= mistake.From && answer <= mistake.To).Hint;
        return Wrong(answer, NumberMistakes.Degenerate(answer) ?? listed ?? hint);
    }

    public static Verdict Exact(double answer, double exact, double tolerance, string hint, (double Value, string Hint)[] mistakes)
    {
        if (answer >= exact - tolerance && answer <= exact + tolerance)
            return Verdict.Pass("The number is right.");

        string? listed = mistakes
            .Where(mistake => Math.Abs(answer - mistake.Value) <= tolerance)
            .OrderBy(mistake => Math.Abs(answer - mistake.Value))
            .FirstOrDefault().Hint;
        string? rounded = hint.Length == 0 && IsRounded(answer, exact) ? "It is rounded too far: give more digits." : null;
        return Wrong(answer, listed ?? NumberMistakes.Find([(answer, exact)], 0.003) ?? rounded ?? hint);
    }

    public static Verdict Formula(
        Func<double, double> answer,
        Func<double, double> exact,
        (double From, double To) range,
        string hint,
        (Func<double, double> Formula, string Hint)[] mistakes,
        long seed)
    {
        var source = new RandomSource(seed);
        double[] points = [.. Enumerable.Range(0, Cases).Select(i => source.InPiece(i, Cases, range.From, range.To))];
        double[] right = [.. points.Select(exact)];
        if (!right.All(double.IsFinite))
            throw new ArgumentException("The exact formula must be finite over the whole range.", nameof(exact));

        // This leaves room for rounding where the formula passes through zero.
        double floor = 1e-12 * right.Max(Math.Abs);
        bool Agrees(double given, double wanted) => Math.Abs(given - wanted) <= 1e-6 * Math.Abs(wanted) + floor;
        return Verdict.Of(() =>
        {
            double[] given = [.. points.Select(answer)];
            int wrong = Enumerable.Range(0, Cases).FirstOrDefault(i => !Agrees(given[i], right[i]), -1);
            if (wrong < 0)
                return Verdict.Pass($"Right at {Cases} points of the range.");

            bool Is(Func<double, double> formula) => given.Zip(points.Select(formula), Agrees).All(same => same);
            string? listed = mistakes.FirstOrDefault(mistake => Is(mistake.Formula)).Hint;
            string cause = listed ?? NumberMistakes.Find([.. given.Zip(right)], 1e-6) ?? hint;
            return Verdict.Fail($"At {Text(points[wrong], 4)} your formula gives {Text(given[wrong], 6)}, "
                + $"which is not right. {cause}");
        });
    }

    private static Verdict Wrong(double answer, string hint) =>
        double.IsNaN(answer) ? Verdict.Unanswered : Verdict.Fail($"{Text(answer, 6)} is not right. {hint}");

    private static bool IsRounded(double answer, double exact) =>
        Enumerable.Range(1, 6).Any(decimals => Math.Round(exact, decimals) == answer);
}
