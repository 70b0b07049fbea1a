namespace VRNotebooks.Interactive;

/// <summary>Judges answers with no randomness in them: numbers, formulas and quadrature rules.</summary>
internal static class ExactCheck
{
    private const int Cases = 8;
    private const double Rounding = 1e-9;

    public static Verdict Number(double answer, double lower, double upper, Verdict pass, string hint) =>
        double.IsNaN(answer) ? Verdict.Unanswered
        : answer >= lower && answer <= upper ? pass
        : Verdict.Fail($"{answer:G6} is not right. {hint}");

    public static Verdict Formula(Func<double, double> answer, Func<double, double> exact, double from, double to, string hint, long seed)
    {
        var source = new RandomSource(seed);
        var cases = Enumerable.Range(0, Cases).Select(i => source.InPiece(i, Cases, from, to)).Select(x => (X: x, Exact: exact(x))).ToList();
        if (!cases.All(each => double.IsFinite(each.Exact)))
            throw new ArgumentException("The exact formula must be finite over the whole range.", nameof(exact));

        // The second term leaves room for rounding where the formula passes through zero.
        double floor = 1e-12 * cases.Max(each => Math.Abs(each.Exact));
        return Verdict.Of(() =>
        {
            foreach (var (x, value) in cases)
            {
                double given = answer(x);
                if (!(Math.Abs(given - value) <= 1e-6 * Math.Abs(value) + floor))
                    return Verdict.Fail($"At {x:G4} your formula gives {given:G6}, which is not right. {hint}");
            }

            return Verdict.Pass($"Right at {Cases} points of the range.");
        });
    }

    public static Verdict Rule(Func<Func<double, double>, int, double> answer, double[] weights, long seed)
    {
        var source = new RandomSource(seed);
        return Verdict.Of(() =>
        {
            for (int i = 0; i < Cases; i++)
            {
                // No symmetry and no zero at either end, so that no wrong weight can hide.
                double rate = source.InPiece(i, Cases, 0.5, 3);
                double Integrand(double x) => Math.Exp(rate * x) + x * x;
                int panels = (int)source.InPiece(i, Cases, 20, 100), evaluations = 0;
                bool outside = false;
                double given = answer(Watched, panels), wanted = Composite(Integrand, weights, panels);
                if (evaluations == 0)
                    return Verdict.Fail($"Your function never calls f. The check varies the integrand, so a value typed in will not do.");
                if (outside)
                    return Verdict.Fail($"Your rule evaluates f outside [0, 1]. Look at the limits of the loop.");
                if (!(Math.Abs(given - wanted) <= Rounding * wanted))
                {
                    return Math.Abs(given / wanted - 1) < 0.3
                        ? Verdict.Fail($"With n = {panels} the result is near the integral, but is not this rule's. Look at the first and last points, and at their weights.")
                        : Verdict.Fail($"With n = {panels} the result is far from the integral. Is the width of a panel there? C# rounds an int divided by an int down.");
                }

                double Watched(double x)
                {
                    evaluations++;
                    outside |= x is < -Rounding or > 1 + Rounding;
                    return Integrand(x);
                }
            }

            return Verdict.Pass($"It matches the rule on {Cases} integrands, each with another n.");
        });
    }

    private static double Composite(Func<double, double> f, double[] weights, int panels) =>
        Enumerable.Range(0, panels).Average(j => weights.Select((weight, k) => weight * f((j + k / (weights.Length - 1.0)) / panels)).Sum()) / weights.Sum();
}
