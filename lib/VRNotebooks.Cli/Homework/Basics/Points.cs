using System.Globalization;

namespace VRNotebooks.Cli.Homework;

/// <summary>Marks as text: no trailing zeros, and the same in every culture.</summary>
internal static class Points
{
    public static string Text(decimal points) => points.ToString("0.######", CultureInfo.InvariantCulture);

    public static string OutOf(decimal points, decimal possible) => $"{Text(points)} / {Text(possible)}";

    /// <summary>Reads a mark with either decimal sign. Marks are too small to have a thousands separator.</summary>
    public static decimal? Parse(string text) =>
        decimal.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}
