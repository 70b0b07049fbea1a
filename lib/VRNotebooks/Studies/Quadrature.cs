namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>The left Riemann sum over equal panels: a deterministic rule to compare with.</summary>
    public static double Riemann(Func<double, double> f, double a, double b, long panels) =>
        SumPanels(f, a, b, panels, trapezoid: false);

    /// <summary>The trapezoid rule over equal panels: a deterministic rule to compare with.</summary>
    public static double Trapezoid(Func<double, double> f, double a, double b, long panels) =>
        SumPanels(f, a, b, panels, trapezoid: true);

    private static double SumPanels(Func<double, double> f, double a, double b, long panels, bool trapezoid)
    {
        ArgumentNullException.ThrowIfNull(f);
        double range = Require.Finite(b) - Require.Finite(a);
        Require.Between(panels, 1, Limits.Evaluations);

        CompensatedSum sum = default;
        sum.Add(trapezoid ? (At(a) + At(b)) / 2 : At(a));
        for (long i = 1; i < panels; i++)
            sum.Add(At(a + range * i / panels));
        return sum.Value * range / panels;

        double At(double x)
        {
            double value = f(x);
            if (double.IsFinite(value))
                return value;

            string message = Invariant.Text(
                $"The function is {value} at {x}, which this rule evaluates. Integral never touches the ends.");
            throw new NotFiniteNumberException(message, value);
        }
    }
}
