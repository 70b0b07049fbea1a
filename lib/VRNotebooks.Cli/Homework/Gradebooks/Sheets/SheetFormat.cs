using System.Text;

namespace VRNotebooks.Cli.Homework;

/// <summary>How a spreadsheet was saved as text, so that it can be written back the same way.</summary>
/// <param name="Encoding">Unicode in some form, or a code page.</param>
/// <param name="IsMarked">Whether the file starts with a byte-order mark.</param>
/// <param name="Separator">What stands between two cells.</param>
/// <param name="DecimalComma">Whether one and a half is written 1,5.</param>
/// <param name="NewLine">What ends a row.</param>
internal sealed record SheetFormat(Encoding Encoding, bool IsMarked, string Separator, bool DecimalComma, string NewLine)
{
    public static SheetFormat Standard { get; } = new(Encoding.UTF8, IsMarked: false, ",", DecimalComma: false, "\n");

    public string Number(decimal value) => Points.Text(value).Replace('.', DecimalComma ? ',' : '.');

    public byte[] Bytes(string text) => [.. IsMarked ? Encoding.GetPreamble() : [], .. Encoding.GetBytes(text)];
}
