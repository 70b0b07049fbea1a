using System.Text;

namespace VRNotebooks.Cli.Files;

/// <summary>A text file as people save it, decoded, with LF line ends.</summary>
/// <param name="Text">The text, without a byte-order mark.</param>
/// <param name="IsGuess">The bytes were not Unicode, and were read as Windows-1252.</param>
internal sealed record TextFile(string Text, bool IsGuess)
{
    // UTF-32 comes before UTF-16, whose mark is a prefix of its own.
    private static readonly Encoding[] Marked =
        [Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <exception cref="InputException">The file is missing, unreadable or not text.</exception>
    public static TextFile Read(string path) => Decode(ReadBytes(path), path);

    /// <exception cref="InputException">The bytes are not text; the message starts with <paramref name="name"/>.</exception>
    public static TextFile Decode(ReadOnlySpan<byte> bytes, string name)
    {
        var unicode = UnicodeEncodingOf(bytes);
        var text = (unicode ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
        if (text.Contains('\0') || text.StartsWith("%PDF-", StringComparison.Ordinal))
            throw new InputException($"{name} is not a text file.");

        // Not ReplaceLineEndings, which also takes form feeds and Unicode separators out of string literals.
        return new(text.TrimStart('\uFEFF').Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n'), unicode is null);
    }

    /// <exception cref="InputException">The file is missing or unreadable.</exception>
    public static byte[] ReadBytes(string path)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path} is a folder, not a file.");
        if (!File.Exists(path))
            throw new InputException($"{path} does not exist.");
        try
        {
            return SharedFile.ReadBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be read: {error.Message}");
        }
    }

    /// <summary>Null if the bytes are in some code page.</summary>
    public static Encoding? UnicodeEncodingOf(ReadOnlySpan<byte> bytes)
    {
        foreach (var encoding in Marked)
        {
            if (bytes.StartsWith(encoding.Preamble))
                return encoding;
        }

        return bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };
    }
}
