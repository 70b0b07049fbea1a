using System.Globalization;
using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// An interpolated string whose numbers read the same in every culture. It may be several, joined by +.
/// </summary>
[InterpolatedStringHandler]
internal ref struct Invariant(int literalLength, int formattedCount)
{
    private DefaultInterpolatedStringHandler text = new(literalLength, formattedCount, CultureInfo.InvariantCulture);

    public static string Text(ref Invariant interpolated) => interpolated.text.ToStringAndClear();

    public void AppendLiteral(string value) => text.AppendLiteral(value);

    public void AppendFormatted<T>(T value, string? format = null) => text.AppendFormatted(value, format);
}
