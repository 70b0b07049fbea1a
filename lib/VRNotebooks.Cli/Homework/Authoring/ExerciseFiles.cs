using System.IO.Enumeration;
using System.Text;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// The figures, data and scripts that a master uses, by their paths in a handout. Students get those that the template
/// uses. What only a solution or a hidden check uses goes to the grader alone.
/// </summary>
internal sealed class ExerciseFiles
{
    private const int MaxPath = 260;

    private static readonly string[] DataExtensions = [".csv", ".tsv", ".txt", ".dat", ".json"];

    private readonly string _folder;
    private readonly FileMentions _mentions = new();
    private readonly List<string> _warnings = [];
    private readonly HashSet<string> _imported = [];

    public ExerciseFiles(Master master)
    {
        _folder = Path.GetDirectoryName(Path.GetFullPath(master.Notebook.Name))!;
        var mentions = master.Cells.SelectMany(MentionsIn).ToList();
        var uses =
            from entry in mentions
            where !_mentions.Written.Contains(entry.Mention.Path)
            from file in Find(entry.Mention, entry.Cell)
            select new Use(file.Path, file.Source, entry.Mention, entry.Cell, entry.IsVisible);

        // Spellings that differ in case alone are one file on Windows and macOS. A path's spelling outranks a word's.
        var byFile = uses.OrderBy(use => use.Mention.Kind == MentionKind.Named)
            .GroupBy(use => use.Path, StringComparer.OrdinalIgnoreCase);
        foreach (var file in byFile)
            Add(file.Key, [.. file]);
    }

    public FileSet ForStudents { get; } = [];

    /// <summary>The students' files, and those of the solutions and the hidden checks.</summary>
    public FileSet ForGrading { get; } = [];

    /// <summary>For the teacher: the files that are missing, or that students may need and do not get.</summary>
    public IEnumerable<string> Warnings => _warnings.Distinct();

    /// <summary>
    /// A pattern must name its folder, or its files' start and extension. "*.csv" could sweep up the gradebook.
    /// </summary>
    private static bool IsSpecific(string pattern)
    {
        var name = Path.GetFileName(pattern);
        var folder = pattern[..^name.Length];
        var hasOwnFolder = folder.Trim('.', '/').Length > 0;
        var hasOwnName = !name.StartsWith('*') && Path.HasExtension(name) && !Path.GetExtension(name).Contains('*');
        return !folder.Contains('*') && (hasOwnFolder || hasOwnName);
    }

    private static bool IsData(string path) =>
        DataExtensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    private static bool HoldsSolutions(byte[] bytes) =>
        ((Encoding[])[Encoding.UTF8, Encoding.Unicode]).Any(encoding => Marker.IsInText(encoding.GetString(bytes)));

    private IEnumerable<(Mention Mention, MasterCell Cell, bool IsVisible)> MentionsIn(MasterCell cell)
    {
        var visible = cell.Visible is null ? [] : WithImports(cell.Visible).ToList();
        var hidden = cell.Visible?.Source == cell.Original.Source ? [] : WithImports(cell.Original).Except(visible);
        return [.. visible.Select(mention => (mention, cell, true)), .. hidden.Select(mention => (mention, cell, false))];
    }

    private List<Mention> WithImports(Cell cell)
    {
        var mentions = _mentions.In(cell);
        foreach (var import in mentions.FindAll(mention => mention.Kind == MentionKind.Imported))
        {
            var source = Path.Combine(_folder, import.Path.Replace('\\', '/'));
            if (KitPath.Of(import.Path) is not { } path || path == Course.Setup || !File.Exists(source)
                || !_imported.Add(path))
                continue;
            mentions.AddRange(ImportedFile.Cells(source, TextFile.ReadBytes(source)).Where(inner => !inner.IsMarkdown)
                .SelectMany(WithImports));
            _imported.Remove(path);
        }

        return mentions;
    }

    /// <summary>The files that a mention stands for: where each goes in the handout, and where it is now.</summary>
    private List<(string Path, string Source)> Find(Mention mention, MasterCell cell)
    {
        var written = mention.Path.Replace('\\', '/');
        var isDue = mention.Kind is MentionKind.Needed or MentionKind.Imported;
        var isAnotherPage = mention.Kind != MentionKind.Imported && NotebookReader.IsNotebook(written);
        var path = KitPath.Of(written);
        if (isAnotherPage || path == Course.Setup
            || path?.StartsWith($"{Course.Library}/", StringComparison.Ordinal) is true)
            return [];
        if (written.Length is 0 or > MaxPath || written.Any(char.IsControl))
            return [];

        var isPattern = written.Contains('*');
        var obstacle = path is null ? "lies outside the course. Put it beside the master, and give a relative path."
            : isPattern && !IsSpecific(written) ? "could be any file. Name each in a cell, or give them a folder."
            : null;
        if (obstacle is not null)
        {
            if (isDue)
                _warnings.Add($"{cell.Place}: {mention.Path} {obstacle}");
            return [];
        }

        var found = Matching(written);
        var expected = Path.GetFullPath(Path.Combine(_folder, written));
        var looksLikeData = mention.Kind == MentionKind.Quoted && IsData(written) && !isPattern && !written.Contains(' ')
            && Path.GetFileName(written)[0] != '.';
        if (found.Count == 0 && (isDue || looksLikeData) && !Directory.Exists(expected))
            _warnings.Add($"{cell.Place}: {mention.Path} is missing. It was looked for at {expected}.");
        return found.ConvertAll(relative => (isPattern ? KitPath.Of(relative)! : path!, Path.Combine(_folder, relative)));
    }

    /// <summary>Blind to letter case and to how accents are encoded, as the teacher's own computer may be.</summary>
    private List<string> Matching(string pattern)
    {
        List<string> found = ["."];
        foreach (var step in pattern.Split('/', StringSplitOptions.RemoveEmptyEntries))
            found = [.. found.SelectMany(folder => Entries(folder, step).Select(name => $"{folder}/{name}"))];
        return found.FindAll(path => File.Exists(Path.Combine(_folder, path)));
    }

    private IEnumerable<string> Entries(string relative, string step)
    {
        var folder = Path.Combine(_folder, relative);
        if (!step.Contains('*') && Path.Exists(Path.Combine(folder, step)))
            return [step];
        var names = Directory.Exists(folder)
            ? Directory.GetFileSystemEntries(folder).Select(entry => Path.GetFileName(entry))
            : [];
        var wanted = Names.WellFormed(step).Normalize();
        var matching = names.Where(name => name[0] != '.' && !NotebookReader.IsNotebook(name)
            && FileSystemName.MatchesSimpleExpression(wanted, Names.WellFormed(name).Normalize()));
        return matching.Order(StringComparer.Ordinal).Take(step.Contains('*') ? int.MaxValue : 1);
    }

    private void Add(string path, List<Use> uses)
    {
        var inCode = uses.FindAll(use => use.Mention.Kind != MentionKind.Named && !use.Cell.Original.IsMarkdown);
        var isForSolutions = inCode.Exists(use => !use.IsVisible && use.Cell.Role?.Kind == MarkerKind.Answer);
        var isSecret = uses.Exists(use => !use.IsVisible && use.Mention.Kind != MentionKind.Named);

        // A pattern or a word in the template does not give away a file that the hidden code asks for, unless the
        // answers need it.
        var isShown = uses.Exists(use => use.IsVisible && use.Mention switch
        {
            { Kind: MentionKind.Named } => isForSolutions || (!isSecret && IsData(path)),
            var mention => !mention.Path.Contains('*') || isForSolutions || !isSecret,
        });
        var isRun = inCode.Exists(use => use.IsVisible || use.Cell.Role is not null);
        if (!isShown && !isRun)
            return;

        var bytes = TextFile.ReadBytes(uses[0].Source);
        ForGrading[path] = bytes;
        var (place, name) = (uses[0].Cell.Place, uses[0].Mention.Path);
        if (isShown && HoldsSolutions(bytes))
            _warnings.Add($"{place}: {name} has a solution or a hidden test in it, so students do not get it.");
        else if (isShown)
            ForStudents[path] = bytes;
        else if (isForSolutions)
            _warnings.Add($"{place}: only a solution uses {name}. If students need it, name it in a cell that they see.");
    }

    private sealed record Use(string Path, string Source, Mention Mention, MasterCell Cell, bool IsVisible);
}
