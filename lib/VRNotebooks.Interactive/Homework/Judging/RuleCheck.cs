namespace VRNotebooks.Interactive;

/// <summary>Compares a quadrature rule with the one that was asked for, on several integrands and numbers of panels.</summary>
internal static class RuleCheck
{
    private const int Cases = 8;
    private const double Rounding = 1e-9;

    public static Verdict Judge(Func<Func<double, double>, int, double> answer, double[] weights, long seed)
    {
        var source = new RandomSource(seed);
        return Verdict.Of(() =>
        {
            for (int i = 0; i < Cases; i++)
            {
                double rate = source.InPiece(i, Cases, 0.5, 3);
                int panels = (int)source.InPiece(i, Cases, 20, 100);
                if (Fault(answer, weights, rate, panels) is { } fault)
                    return fault;
            }

            return Verdict.Pass($"It matches the rule on {Cases} integrands, each with another n.");
        });
    }

    private static Verdict? Fault(Func<Func<double, double>, int, double> answer, double[] weights, double rate, int panels)
    {
        bool called = false, outside = false;
        double given = answer(Watched, panels), wanted = Quadrature.Composite(Integrand, weights, panels);
        if (!called)
        {
            return Verdict.Fail("Your function never calls f. The check varies the integrand, "
                + "so a value typed in will not do.");
        }

        if (!outside && Figures.Near(given, wanted, Rounding))
            return null;
        return Verdict.Fail($"With n = {panels} the result is not this rule's. Look at the first and last points, "
            + "and at their weights.")
            .Explained(() => RuleMistakes.Find(answer, weights, panels));

        // No symmetry and no zero at either end, so that no wrong weight can hide.
        double Integrand(double x) => Math.Exp(rate * x) + x * x;

        double Watched(double x)
        {
            called = true;
            outside |= x is < -Rounding or > 1 + Rounding;
            return Integrand(x);
        }
    }
}
