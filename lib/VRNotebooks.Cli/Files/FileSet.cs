using System.Text;

namespace VRNotebooks.Cli.Files;

/// <summary>Files to be written together, by their paths within a folder, with forward slashes.</summary>
internal sealed class FileSet() : SortedDictionary<string, byte[]>(StringComparer.Ordinal)
{
    /// <summary>On Windows and macOS, paths that differ in case are one file; on macOS, also two spellings of an accent.</summary>
    public static IEqualityComparer<string> SameFile { get; } = EqualityComparer<string>.Create(
        (first, second) => string.Equals(first?.Normalize(), second?.Normalize(), StringComparison.OrdinalIgnoreCase),
        path => StringComparer.OrdinalIgnoreCase.GetHashCode(path.Normalize()));

    /// <summary>All that is under a folder, apart from the paths that <paramref name="include"/> turns down.</summary>
    public static FileSet Read(string folder, Func<string, bool>? include = null)
    {
        var files = new FileSet();
        foreach (var path in PathsUnder(folder).Where(include ?? (_ => true)))
            files[path] = SharedFile.ReadBytes(Path.Combine(folder, path));
        return files;
    }

    public static IEnumerable<string> PathsUnder(string folder) => Directory.Exists(folder)
        ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => RelativePath(folder, file)).Order(StringComparer.Ordinal)
        : [];

    public static string RelativePath(string folder, string path) => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    public void Add(string path, string text) => Add(path, Encoding.UTF8.GetBytes(text));

    /// <summary>Writes the files that differ. All are drafted before any is replaced, so a full disk or a locked file spoils none.</summary>
    /// <returns>The paths that changed.</returns>
    public List<string> WriteTo(string folder)
    {
        string Target(string path) => Path.GetFullPath(Path.Combine(folder, path));
        string Draft(string path) => $"{Target(path)}.{Environment.ProcessId}.draft";

        var changed = Keys.Where(path => !File.Exists(Target(path)) || !SharedFile.ReadBytes(Target(path)).AsSpan().SequenceEqual(this[path])).ToList();
        try
        {
            foreach (var path in changed)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Target(path))!);
                File.WriteAllBytes(Draft(path), this[path]);
            }

            foreach (var existing in changed.Select(Target).Where(File.Exists))
                SharedFile.RequireUnlocked(existing);
            foreach (var path in changed)
                File.Move(Draft(path), Target(path), overwrite: true);
            return changed;
        }
        finally
        {
            foreach (var draft in changed.Select(Draft).Where(File.Exists))
                File.Delete(draft);
        }
    }

    /// <summary>Makes a folder that the tool owns hold these files and no others, apart from a publisher's own, such as <c>.git</c> and <c>.nojekyll</c>.</summary>
    public void Replace(string folder)
    {
        WriteTo(folder);
        foreach (var stale in PathsUnder(folder).Where(path => !path.StartsWith('.')).Except(Keys, SameFile))
            File.Delete(Path.Combine(folder, stale));
    }
}
