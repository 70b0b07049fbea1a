namespace VRNotebooks.Cli.Homework;

/// <summary>Files that no platform named. A folder names its student, and a file outside any such folder names its own.</summary>
internal static class OwnNames
{
    public static List<Upload> Read(IReadOnlyList<HandedInFile> files, FileWords words)
    {
        var work = files.Where(file => file.IsWork).ToList();
        if (work.Count == 0)
            return [];

        // Zipping a folder puts it around everything.
        var wrapper = Enumerable.Range(0, work.Min(file => file.Folders.Length))
            .TakeWhile(depth => work.TrueForAll(file => file.Folders[depth] == work[0].Folders[depth]))
            .Count();
        var around = work[0].Folders[..wrapper];
        return [.. Within([.. files.Where(file => file.Folders.AsSpan().StartsWith(around))], wrapper, words)];
    }

    /// <summary>The students in a folder that holds several.</summary>
    /// <param name="files">All that is below the folder.</param>
    /// <param name="depth">How many steps of their paths lead to it.</param>
    /// <param name="words">Tells a name from what anyone might call a file.</param>
    private static IEnumerable<Upload> Within(List<HandedInFile> files, int depth, FileWords words)
    {
        var loose = Loose(files.Where(file => file.IsWork && file.Folders.Length == depth), words).ToList();
        var folders = files.Where(file => file.Folders.Length > depth)
            .GroupBy(file => file.Folders[depth])
            .Where(folder => folder.Any(file => file.IsWork))
            .ToList();
        var contents = folders.ToDictionary(folder => folder.Key, folder => Contents(folder, depth + 1, words));

        // Students' own folders hold few notebooks, and mostly under the same names.
        string[] all = [.. contents.Values.SelectMany(names => names)];
        var areSections = contents.Values.All(names => names.Length >= 3) && !all.Contains("") && all.Distinct().Count() == all.Length;

        return loose.Concat(folders.SelectMany(folder =>
            areSections || (words.IsCollection(folder.Key, contents[folder.Key].Length) && !contents[folder.Key].Contains(""))
                ? Within([.. folder], depth + 1, words)
                : folder.Select(file => new Upload(file, new(Names.Composed(folder.Key))))));
    }

    /// <summary>What is personal in the name of each thing in a folder; empty for a name such as "final".</summary>
    private static string[] Contents(IEnumerable<HandedInFile> files, int depth, FileWords words) =>
    [
        .. files.Where(file => file.IsWork)
            .Select(file => file.Folders.Length > depth ? file.Folders[depth] : file.Stem)
            .Select(words.Personal)
            .Distinct(),
    ];

    private static IEnumerable<Upload> Loose(IEnumerable<HandedInFile> files, FileWords words)
    {
        // "ana (1)" is Ana's second copy, but "exercise (1)" may be anybody's first.
        string Owner(HandedInFile file) => words.IsFiller(file.Stem) ? Folder(file) ?? file.Stem : FileWords.WithoutVersion(file.Stem);
        string? Folder(HandedInFile file) => file.Folders.LastOrDefault(folder => !words.IsFiller(folder) && !words.IsCollection(folder, 2));

        foreach (var own in files.GroupBy(file => Names.Composed(Owner(file))))
        {
            var stems = own.Select(file => file.Stem).Distinct().ToList();
            var name = stems is [var only] && !words.IsFiller(only) ? Names.Composed(only) : own.Key;
            foreach (var file in own)
                yield return new(file, new(name) { Folder = Folder(file) });
        }
    }
}
