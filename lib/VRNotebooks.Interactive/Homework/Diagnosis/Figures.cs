using System.Globalization;

namespace VRNotebooks.Interactive;

/// <summary>How hints compare numbers, and write them alike in every culture.</summary>
internal static class Figures
{
    /// <summary>Whether two numbers differ by at most a given share of the second.</summary>
    public static bool Near(double value, double wanted, double share = 1e-4) => Math.Abs(value - wanted) <= share * Math.Abs(wanted);

    /// <summary>Whether all the numbers are the same, but for rounding.</summary>
    public static bool Constant(IEnumerable<double> values)
    {
        double[] all = [.. values];
        return all.All(value => Near(value, all[0], 1e-6));
    }

    public static string Text(double value, int digits = 3) => Math.Abs(value) is >= 100 and < 1e9 && digits <= 3
        ? Count(value)
        : (value + 0.0).ToString($"G{digits}", CultureInfo.InvariantCulture);

    /// <summary>A position on an axis, where rounding noise about 0 means 0.</summary>
    public static string Place(double value, int decimals = 2) => Text(Math.Round(value, decimals));

    public static string Count(double value) => value.ToString("N0", CultureInfo.InvariantCulture);
}
