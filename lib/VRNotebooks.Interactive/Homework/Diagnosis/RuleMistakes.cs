using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Names what is wrong with a quadrature rule, from the points that it visits and the weight that it gives to each.</summary>
internal static class RuleMistakes
{
    private const double Rounding = 1e-9;

    private static readonly (double[] Weights, string Name)[] Rules =
    [
        ([1, 0], "the left sum"), ([0, 1], "the right sum"), ([0, 1, 0], "the midpoint rule"),
        ([1, 1], "the trapezoidal rule"), ([1, 4, 1], "Simpson's rule"),
    ];

    public static string? Find(Func<Func<double, double>, int, double> answer, double[] weights, int panels)
    {
        List<double> points = [];
        double given = answer(Recorded, panels);
        if (points.All(x => x is 0 or 1))
        {
            return "You evaluate f only at the ends. Look for an integer division: in C#, j / n and 1 / n are 0, "
                + "while 1.0 / n is not.";
        }

        if (given == 0)
            return "The result is 0. Look for an integer division: in C#, 1 / n is 0, while 1.0 / n is not.";
        if (points.Max() > 2)
            return "You evaluate f at the index of a point, far outside [0, 1]. Divide the index by n.";
        if (points.Any(x => x is < -Rounding or > 1 + Rounding))
            return "Your rule evaluates f outside [0, 1]. Look at the limits of the loop.";
        if (Rules.FirstOrDefault(rule => Near(given, Quadrature.Composite(Math.Exp, rule.Weights, panels), Rounding)).Name is { } other)
            return $"That is {other}, which is not the rule that the question asks for.";

        double steps = panels * (weights.Length - 1);
        if (points.Any(x => Math.Abs(x * steps - Math.Round(x * steps)) > 1e-6))
            return "Your points are not those of n equal panels. Each panel has the width 1 / n.";
        return Weights(answer, weights, panels);

        double Recorded(double x)
        {
            points.Add(x);
            return Math.Exp(x);
        }
    }

    private static string? Weights(Func<Func<double, double>, int, double> answer, double[] weights, int panels)
    {
        // A function that is 1 on one stretch and 0 elsewhere picks out the weight of that stretch, here in panel widths.
        (double Given, double Wanted) Weight(double from, double to)
        {
            double Spike(double x) => x > from - Rounding && x < to + Rounding ? 1 : 0;
            return (panels * answer(Spike, panels), panels * Quadrature.Composite(Spike, weights, panels));
        }

        var inside = Weight(0.25, 0.75);
        double factor = inside.Given / inside.Wanted;
        if (Near(factor, panels))
            return "The sum is not multiplied by the width of a panel.";
        if (!Near(factor, 1, 1e-6))
            return $"The inner points count {Text(factor)} times as much as they should. Look at what you divide the sum by.";

        var (first, last) = (Weight(0, 0), Weight(1, 1));
        if (first.Wanted > 0 && Near(last.Wanted, first.Wanted) && Near(last.Given, first.Given) && !Near(first.Given, first.Wanted))
        {
            return first.Given == 0
                ? "The inner points are right, but both ends are left out. If you do add them, mind that in C# 1 / 2 is 0."
                : "The inner points are right, "
                    + $"but both ends count {Text(first.Given / first.Wanted)} times as much as they should.";
        }

        string[] faults = [.. new[] { End(0), End(1) }.OfType<string>()];
        return faults.Length > 0 ? $"The inner points are right, but {string.Join(", and ", faults)}." : null;

        string? End(int end)
        {
            var (given, wanted) = Weight(end, end);
            if (Math.Abs(given - wanted) < 1e-6)
                return null;
            return given == 0 ? $"f({end}) is left out"
                : wanted == 0 ? $"f({end}) does not belong in the sum"
                : $"f({end}) counts {Text(given / wanted)} times as much as it should";
        }
    }
}
