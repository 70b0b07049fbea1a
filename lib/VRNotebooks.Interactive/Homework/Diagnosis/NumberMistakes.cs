namespace VRNotebooks.Interactive;

/// <summary>The slips that turn any right number into a wrong one.</summary>
internal static class NumberMistakes
{
    private static readonly (Func<double, double> Slip, string Hint)[] Slips =
    [
        (exact => -exact, "Its sign is wrong."),
        (exact => 1 / exact, "It is upside down."),
        (exact => exact * exact, "It is the square of the answer: a root is missing."),
        (Math.Sqrt, "It is the square root of the answer."),
        (exact => 2 * exact, "It is too large by a factor of 2."),
        (exact => exact / 2, "It is too small by a factor of 2."),
    ];

    /// <summary>The hint for a number that is wrong in a way that needs no exact value to see.</summary>
    public static string? Degenerate(double given) => given == 0 || double.IsInfinity(given)
        ? "Look for an integer division: in C#, 1 / 2 is 0, while 1.0 / 2 is 0.5."
        : null;

    /// <summary>The slip that explains every case, if there is one.</summary>
    /// <param name="cases">What the student gave, and what is right.</param>
    /// <param name="share">How closely a slip must fit, as a share of its value.</param>
    public static string? Find(IReadOnlyList<(double Given, double Exact)> cases, double share)
    {
        if (cases.All(each => Degenerate(each.Given) is not null))
            return Degenerate(cases[0].Given);
        return Slips.FirstOrDefault(slip => cases.All(each => Fits(each.Given, slip.Slip(each.Exact)))).Hint;

        bool Fits(double given, double slipped) => double.IsFinite(slipped) && Figures.Near(given, slipped, share);
    }
}
