using System.IO.Compression;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>Writes zips that are the same whenever their files are.</summary>
internal static class Archive
{
    /// <summary>A regular file that all may read and run, in the bits where a zip keeps a Unix mode.</summary>
    private const int Executable = unchecked((int)0x81ED_0000);

    private static readonly DateTimeOffset Date = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static byte[] Zip(FileSet files, params IReadOnlyList<string> scripts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, contents) in files)
            {
                var entry = zip.CreateEntry(path);
                entry.LastWriteTime = Date;
                if (scripts.Contains(path))
                    entry.ExternalAttributes = Executable;
                using var stream = entry.Open();
                stream.Write(contents);
            }
        }

        return bytes.ToArray();
    }
}
