namespace VRNotebooks;

/// <summary>Functions of single numbers that keep the digits which the runtime's own lose.</summary>
internal static class Doubles
{
    /// <summary>The distance from x to the next larger double in size.</summary>
    public static double Ulp(double x) => Math.BitIncrement(Math.Abs(x)) - Math.Abs(x);

    /// <summary>log(1 + x), with the rounding of the sum divided out (Kahan's method).</summary>
    public static double Log1P(double x)
    {
        double sum = 1 + x;
        return sum == 1 || double.IsPositiveInfinity(x) ? x : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>exp(x) - 1, likewise.</summary>
    public static double ExpM1(double x)
    {
        double power = Math.Exp(x);
        return power == 1 ? x : Math.Abs(x) > 0.5 ? power - 1 : (power - 1) * (x / Math.Log(power));
    }
}
