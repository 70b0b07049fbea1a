using System.Globalization;

namespace VRNotebooks;

/// <summary>Numbers as text, with the digits that their error supports, and the same in every culture.</summary>
public static class Rounded
{
    /// <summary>A number to the place of its error's second digit; to 12 digits if the error is 0.</summary>
    public static string To(double value, double error)
    {
        if (!(error > 0 && double.IsFinite(error) && double.IsFinite(value)))
            return Significant(value, 12);
        // The powers of ten of the last and the first digit to show.
        int last = Exponent(error, 2) - 1;
        int first = value == 0 ? last : Math.Max(last, Exponent(value, 15));
        last = Math.Max(last, first - 15);
        if (first is >= -4 and < 12 && last <= 0)
        {
            string text = value.ToString("F" + -last, CultureInfo.InvariantCulture);
            bool isZero = text.Trim('-', '0', '.').Length == 0;
            return isZero ? text.TrimStart('-') : text;
        }

        return Math.Abs(value) < Math.Pow(10, last) / 2 ? "0" : Digits(value, first - last + 1);
    }

    /// <summary>A number to at most this many significant digits.</summary>
    public static string Significant(double value, int digits = 4)
    {
        Require.Between(digits, 1, 17);
        string[] parts = Digits(value, digits).Split('e');
        parts[0] = parts[0].Contains('.') ? parts[0].TrimEnd('0').TrimEnd('.') : parts[0];
        return string.Join('e', parts);
    }

    /// <summary>The estimate's value.</summary>
    public static string Value(Estimate estimate) => To(estimate.Value, Precision(estimate));

    /// <summary>The estimate's interval, in brackets.</summary>
    public static string Interval(Estimate estimate) =>
        $"[{To(estimate.Lower, Precision(estimate))}, {To(estimate.Upper, Precision(estimate))}]";

    /// <summary>An error, to two digits.</summary>
    public static string Error(double error) => Digits(error, 2);

    internal static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>
    /// The size of the last digit worth showing; an interval may have a width where the standard error is 0.
    /// </summary>
    internal static double Precision(Estimate estimate) =>
        estimate.StandardError > 0 ? estimate.StandardError : estimate.HalfWidth / 2;

    /// <summary>Exactly this many significant digits; with an exponent below 1e-4 and from 1e6 on.</summary>
    internal static string Digits(double value, int digits)
    {
        if (value == 0 || !double.IsFinite(value))
            return value == 0 ? "0" : double.IsNaN(value) ? "NaN" : value > 0 ? "inf" : "-inf";
        string scientific = Scientific(value, digits);
        int exponent = Exponent(value, digits);
        if (exponent < -4 || exponent >= Math.Max(6, digits))
            return scientific;

        int decimals = Math.Max(0, digits - 1 - exponent);
        return double.Parse(scientific, CultureInfo.InvariantCulture).ToString("F" + decimals, CultureInfo.InvariantCulture);
    }

    private static string Scientific(double value, int digits)
    {
        string[] parts = value.ToString("e" + (digits - 1), CultureInfo.InvariantCulture).Split('e');
        return Invariant.Text($"{parts[0]}e{int.Parse(parts[1], CultureInfo.InvariantCulture)}");
    }

    /// <summary>The power of ten of the first digit, after rounding.</summary>
    private static int Exponent(double value, int digits) =>
        int.Parse(Scientific(value, digits).Split('e')[1], CultureInfo.InvariantCulture);
}
