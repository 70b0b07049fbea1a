using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>Checks of arguments, with messages that read the same in every culture.</summary>
internal static class Require
{
    public static void That(
        [DoesNotReturnIf(false)] bool condition,
        string? parameter,
        [InterpolatedStringHandlerArgument(nameof(condition))] ref Complaint message)
    {
        if (!condition)
            throw new ArgumentException(message.Text.ToStringAndClear(), parameter);
    }

    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        That(double.IsFinite(value), name, $"{name} must be a finite number, but it is {value}.");
        return value;
    }

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        That(value > 0 && double.IsFinite(value), name, $"{name} must be positive and finite, but it is {value}.");
        return value;
    }

    public static long Between(
        long value, long least, long most, [CallerArgumentExpression(nameof(value))] string name = "")
    {
        That(value >= least && value <= most, name,
            $"{name} must be between {least:N0} and {most:N0}, but it is {value:N0}.");
        return value;
    }

    /// <summary>A count that was written as a number such as 1e6. Rounding, as in 1.1 * 1e5, is forgiven.</summary>
    public static long Whole<T>(T count, [CallerArgumentExpression(nameof(count))] string name = "")
        where T : IFloatingPoint<T>
    {
        double value = double.CreateChecked(count);
        double nearest = Math.Round(value);
        That(Math.Abs(value) <= Limits.Evaluations, name,
            $"{name} must be a count of at most {Limits.Evaluations:N0}, but it is {value}.");
        That(Math.Abs(value - nearest) <= Math.Min(1e-14 * Math.Abs(value), 1e-3), name,
            $"{name} is a count, so it must be a whole number, but it is {value}. Round it, as in Ceiling({name}).");
        return (long)nearest;
    }

    /// <summary>Probabilities that add up to 1 but for rounding, scaled so that they do.</summary>
    public static double[] Probabilities(
        IEnumerable<double> probabilities,
        bool zeroAllowed,
        [CallerArgumentExpression(nameof(probabilities))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(probabilities, name);
        double[] values = [.. probabilities];
        string allowed = zeroAllowed ? "at least 0" : "positive";
        foreach (double value in values)
            That(value > 0 || (zeroAllowed && value == 0), name, $"{name} must all be {allowed}, but one is {value}.");
        double total = values.Sum();
        That(Math.Abs(total - 1) < 1e-9, name,
            $"{name} must add up to 1, but they add up to {total}. Divide each by their sum.");
        return Array.ConvertAll(values, value => value / total);
    }

    /// <summary>A message that is only put together if the check fails.</summary>
    [InterpolatedStringHandler]
    internal ref struct Complaint
    {
        public DefaultInterpolatedStringHandler Text;

        public Complaint(int literalLength, int formattedCount, bool condition, out bool needed)
        {
            needed = !condition;
            Text = needed ? new(literalLength, formattedCount, CultureInfo.InvariantCulture) : default;
        }

        public void AppendLiteral(string value) => Text.AppendLiteral(value);

        public void AppendFormatted<T>(T value, string? format = null) => Text.AppendFormatted(value, format);
    }
}
