using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>A file in the folder or zip of submissions. A zip is read in memory and never unpacked, so it writes nowhere.</summary>
/// <param name="path">Its path below that folder or zip, with forward slashes.</param>
/// <param name="open">Opens it for reading.</param>
internal sealed partial class HandedInFile(string path, Func<Stream> open)
{
    public const int MaxMegabytes = 25;
    private const int MaxFiles = 20_000;
    private const long MaxUnpacked = 4L << 30;

    private bool? _isNotebook;

    public string Path => path;

    /// <summary>When it was last saved, as far as the folder or the zip knows.</summary>
    public DateTime Saved { get; init; }

    public string[] Folders { get; } = path.Split('/')[..^1];

    public string Name => Path[(Path.LastIndexOf('/') + 1)..];

    /// <summary>The name without its extension, or without both if a browser added one.</summary>
    public string Stem => Extensions().Replace(Name, "");

    public bool IsZip => NotebookReader.HasExtension(Path, ".zip");

    /// <summary>By its extension, or else by how it starts.</summary>
    public bool IsNotebook => _isNotebook ??= NotebookReader.IsNotebook(Path) || (!IsZip && StartsLikeNotebook());

    /// <summary>Whether it could hold answers.</summary>
    public bool IsWork => IsZip || IsNotebook;

    /// <summary>Links are passed over: one could lead to the master or to a classmate's work.</summary>
    public static List<HandedInFile> InFolder(string folder)
    {
        var files = new System.IO.Enumeration.FileSystemEnumerable<string>(folder, (ref entry) => entry.ToFullPath(), new() { RecurseSubdirectories = true, AttributesToSkip = 0 })
        {
            ShouldIncludePredicate = (ref entry) => !entry.IsDirectory,
            ShouldRecursePredicate = (ref entry) => entry.ToFileSystemInfo().LinkTarget is null,
        };
        HandedInFile Found(string file) =>
            new(FileSet.RelativePath(folder, file).Replace('\\', '/'), () => OpenPlain(file)) { Saved = File.GetLastWriteTimeUtc(file) };

        return Listed(folder, files.Select(Found));
    }

    /// <summary>The archive must stay open for as long as its files are read.</summary>
    public static List<HandedInFile> InZip(ZipArchive zip, string name)
    {
        if (zip.Entries.Sum(entry => (decimal)entry.Length) > MaxUnpacked)
            throw new InputException($"{name} would unpack to more than {MaxUnpacked >> 30} GB.");
        var files = zip.Entries.Select(entry => new HandedInFile(Tidy(entry.FullName), entry.Open) { Saved = entry.LastWriteTime.UtcDateTime });
        return Listed(name, files.Where(file => file.Name.Length > 0));
    }

    /// <summary>Opens a zip. Names that are not UTF-8 are read in the code page that the format prescribes.</summary>
    public static ZipArchive OpenZip(Stream stream, string name)
    {
        try
        {
            var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            var isUtf8 = !zip.Entries.Any(entry => entry.FullName.Contains('\uFFFD'));
            return isUtf8 ? zip : new(stream, ZipArchiveMode.Read, leaveOpen: true, CodePagesEncodingProvider.Instance.GetEncoding(437));
        }
        catch (Exception error) when (error is InvalidDataException or IOException)
        {
            throw new InputException($"{name} is not a zip, or was cut short.");
        }
    }

    /// <summary>The match in the outermost step of the path that has one.</summary>
    public Match FirstMatch(Regex pattern) =>
        Folders.Append(Name).Select(step => pattern.Match(step)).FirstOrDefault(match => match.Success, Match.Empty);

    /// <exception cref="InputException">It is too large or cannot be read.</exception>
    public byte[] ReadBytes()
    {
        try
        {
            using var stream = open();
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            for (int read; (read = stream.Read(block)) > 0;)
            {
                bytes.Write(block, 0, read);
                if (bytes.Length > MaxMegabytes << 20)
                    throw new InputException($"{Name} is larger than {MaxMegabytes} MB. Clear its outputs and hand it in again.");
            }

            return bytes.ToArray();
        }
        catch (Exception error) when (IsReadError(error))
        {
            throw new InputException($"{Name} cannot be read: it is damaged, locked or protected by a password.");
        }
    }

    private bool StartsLikeNotebook()
    {
        try
        {
            using var reader = new StreamReader(open());
            var start = new char[4096];
            return NotebookStart().IsMatch(start.AsSpan(0, reader.ReadBlock(start)));
        }
        catch (Exception error) when (error is InputException || IsReadError(error))
        {
            return false;
        }
    }

    private static bool IsReadError(Exception error) =>
        error is InvalidDataException or IOException or UnauthorizedAccessException or NotSupportedException;

    /// <summary>Opening a pipe would wait for ever; like an empty file, it has no length.</summary>
    private static Stream OpenPlain(string path) => new FileInfo(path) switch
    {
        { LinkTarget: not null } link => throw new InputException($"{link.Name} is a link, and links are not followed."),
        { Length: 0 } => Stream.Null,
        var file => file.OpenRead(),
    };

    private static string Tidy(string entry) => string.Join('/', entry.Split('/', '\\').SkipWhile(step => step is "" or "." or "..").Where(step => step is not ("." or "..")));

    private static List<HandedInFile> Listed(string name, IEnumerable<HandedInFile> files)
    {
        var all = files.Take(MaxFiles + 1).ToList();
        return all.Count > MaxFiles ? throw new InputException($"{name} holds more than {MaxFiles} files.")
            : [.. all.Where(file => !IsClutter(file)).OrderBy(file => file.Path, StringComparer.Ordinal)];
    }

    /// <summary>What editors and systems leave behind, and the handout's own files when all of it is handed back.</summary>
    private static bool IsClutter(HandedInFile file) =>
        file.Path.Split('/').Any(step => step is ['.', ..] or "__MACOSX" or "artifacts") || NotebookReader.HasExtension(file.Name, ".js")
        || file.Name is "setup.dib" or "README.md" or "THIRD-PARTY-NOTICES.md" or "kernel.json" or "Thumbs.db" or "desktop.ini";

    [GeneratedRegex(@"(\.(dib|ipynb)( ?\([0-9]+\))?)?\.[a-z]{1,5}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Extensions();

    [GeneratedRegex("""\A\s*(#!(meta|markdown|csharp)\b|\{(?s:.*)"(cell_type|nbformat|kernelspec)"\s*:)""")]
    private static partial Regex NotebookStart();
}
