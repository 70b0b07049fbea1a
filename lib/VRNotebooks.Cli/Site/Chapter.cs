namespace VRNotebooks.Cli.Site;

/// <summary>A page of a book, before the contents are put around it.</summary>
/// <param name="File">Its path within the site.</param>
/// <param name="Article">What it says.</param>
internal sealed record Chapter(string File, Article Article)
{
    public string Address => AddressOf(File);

    /// <summary>A path within the site, as a link writes it.</summary>
    public static string AddressOf(string path) => string.Join('/', path.Split('/').Select(Uri.EscapeDataString));
}
