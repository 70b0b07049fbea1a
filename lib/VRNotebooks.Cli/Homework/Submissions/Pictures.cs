using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Homework;

/// <summary>The pictures in a notebook's written answers. Each is taken out of its text, and a short token marks its place.</summary>
/// <param name="beside">The student's other files, to which an answer may link.</param>
internal sealed partial class Pictures(IEnumerable<HandedInFile> beside)
{
    private const int MaxPictures = 20;

    private readonly Dictionary<string, string> _addresses = [];

    /// <summary>By token, the <c>data:</c> address of a picture. It holds nothing that could end an attribute of HTML.</summary>
    public IReadOnlyDictionary<string, string> Addresses => _addresses;

    [GeneratedRegex(@"\[picture [0-9a-f]{8}\]")]
    public static partial Regex Token();

    /// <summary>The text with a token for each picture that is at hand. One on the web stays as it was typed, and is never fetched.</summary>
    public string TakeFrom(string text) => Reference().Replace(text, reference =>
    {
        if (_addresses.Count == MaxPictures || Resolve(reference.Groups["address"].Value.Trim()) is not { } found)
            return reference.Value;
        var address = string.Concat(found.Where(letter => !char.IsWhiteSpace(letter)));
        if (!DataAddress().IsMatch(address))
            return reference.Value;
        var token = $"[picture {Json.Digest(address)[..8]}]";
        _addresses[token] = address;
        return token;
    });

    private string? Resolve(string address) => address.Split(':', 2) switch
    {
        ["data", _] => address,
        ["http" or "https", _] => null,
        _ => Linked(Uri.UnescapeDataString(address).Split('/', '\\')[^1]),
    };

    /// <summary>Platforms put their prefix before the file's name.</summary>
    private string? Linked(string name)
    {
        var type = Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".png" => "png",
            ".jpg" or ".jpeg" => "jpeg",
            ".gif" => "gif",
            ".webp" => "webp",
            ".svg" => "svg+xml",
            _ => null,
        };
        var file = beside.Where(file => $" {file.Name.Replace('_', ' ')}".EndsWith($" {name.Replace('_', ' ')}", StringComparison.OrdinalIgnoreCase))
            .MinBy(file => file.Name.Length);
        try
        {
            return type is null || file is null ? null : $"data:image/{type};base64,{Convert.ToBase64String(file.ReadBytes())}";
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>Markdown's form, whose address may hold "(1)" and be followed by a title, or HTML's.</summary>
    [GeneratedRegex("""
        !\[[^\]\n]{0,200}\]\( <?(?<address>(?>[^()<>"]+|\([0-9]+\))+)>? (\s*"[^"\n]{0,200}")? \)
        | <img\s[^<>]{0,200}?src=["'](?<address>(?>[^"'<>]+))["'][^<>]{0,200}>
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Reference();

    [GeneratedRegex(@"\Adata:image/[a-z+]+;base64,[A-Za-z0-9+/=]+\z")]
    private static partial Regex DataAddress();
}
