using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>What the status column of grades.csv says.</summary>
internal enum Status
{
    Graded,
    Unreadable,

    /// <summary>There is no file, but the teacher has typed something into the student's row.</summary>
    Absent,
}

/// <summary>One student's work.</summary>
/// <param name="Student">Whose it is.</param>
/// <param name="File">The name of the file that is marked.</param>
/// <param name="Sheet">The answers in it. If it could not be read there are none, and the note says why.</param>
/// <param name="Status">Whether there was a notebook to mark.</param>
internal sealed record Submission(Student Student, string File, AnswerSheet Sheet, Status Status)
{
    private const int MaxNotebooks = 20;

    /// <summary>How many different sets of answers were handed in. Of several, one may be a classmate's with a like name.</summary>
    public int Versions { get; init; }

    /// <summary>The teacher has looked at the code, and lets it run whatever it uses.</summary>
    public bool IsAllowed { get; init; }

    /// <summary>Reads a class's work, one submission a student, in the order of their names.</summary>
    /// <param name="master">The exercise.</param>
    /// <param name="path">A folder or a zip.</param>
    /// <param name="results">The folder of results, which is passed over if it lies among the submissions.</param>
    /// <param name="warnings">Receives the files that were passed over.</param>
    public static List<Submission> ReadAll(Master master, string path, string results, ICollection<string> warnings)
    {
        if (Directory.Exists(path))
        {
            var own = Path.GetRelativePath(path, results).Replace('\\', '/').TrimEnd('/') + "/";
            return ReadAll(master, path, [.. HandedInFile.InFolder(path).Where(file => !file.Path.StartsWith(own, StringComparison.Ordinal))], warnings);
        }

        if (!System.IO.File.Exists(path))
            throw new InputException($"{path} does not exist.");
        if (NotebookReader.IsNotebook(path))
            return ReadAll(master, path, [new(Path.GetFileName(path), () => System.IO.File.OpenRead(path))], warnings);
        using var stream = System.IO.File.OpenRead(path);
        using var zip = HandedInFile.OpenZip(stream, path);
        return ReadAll(master, path, HandedInFile.InZip(zip, path), warnings);
    }

    private static List<Submission> ReadAll(Master master, string path, List<HandedInFile> files, ICollection<string> warnings)
    {
        var wanted = files.ToLookup(file => IsWork(file) || FileOwners.FromPlatform(file) is not null);
        if (!files.Exists(IsWork))
            throw new InputException($"{path} holds no .dib or .ipynb file.");
        if (wanted[false].Select(file => file.Path).ToList() is { Count: > 0 } others)
            warnings.Add($"Passed over, since they are not notebooks: {string.Join(", ", others.Take(20))}{(others.Count > 20 ? " and more" : "")}.");
        return [.. FileOwners.Group([.. wanted[true]], master.Name).Select(own => Best(master, own.Key, [.. own], mayUnzip: true))
            .OrderBy(submission => Names.Key(submission.Student.Label), StringComparer.Ordinal).ThenBy(submission => submission.Student.Label, StringComparer.Ordinal)];
    }

    private static bool IsWork(HandedInFile file) => NotebookReader.IsNotebook(file.Path) || file.IsZip;

    /// <summary>Of several files, the one that answers the most parts; of those, the last.</summary>
    private static Submission Best(Master master, Student student, List<HandedInFile> files, bool mayUnzip)
    {
        var work = files.Where(file => IsWork(file) && (mayUnzip || !file.IsZip)).OrderBy(FileOwners.Upload).TakeLast(MaxNotebooks).ToList();
        if (work.Count == 0)
            return Unreadable(student, "", $"No .dib or .ipynb file was handed in{(files.Count > 0 ? $", only {files[0].Name}" : "")}.");
        var read = work.Select(file => (File: file, Work: Read(master, student, file))).Reverse().ToList();
        var (file, best) = read.MaxBy(entry => (entry.Work.Status == Status.Graded, entry.Work.Sheet.Answers.DistinctBy(answer => answer.Part).Count()));
        var versions = read.Select(entry => entry.Work.Sheet).Where(sheet => sheet.Answers.Count > 0).DistinctBy(sheet => sheet.Digest).Count();

        List<string> notes = [.. best.Sheet.Notes];
        if (work.Count > 1)
            notes.Add($"{work.Count} files were handed in. {file.Name} was marked: it is the last of those that answer the most parts.");
        if (FileOwners.IsLate(file))
            notes.Add("Canvas marks this submission as late. Nothing was taken off for that here.");
        return best with { Sheet = best.Sheet with { Notes = notes }, Versions = Math.Max(versions, best.Versions) };
    }

    private static Submission Read(Master master, Student student, HandedInFile file)
    {
        try
        {
            var bytes = file.ReadBytes();
            if (!file.IsZip)
                return new(student, file.Name, AnswerSheet.Read(master, NotebookReader.Parse(bytes, file.Name)), Status.Graded);
            using var zip = HandedInFile.OpenZip(new MemoryStream(bytes), file.Name);
            var inner = Best(master, student, HandedInFile.InZip(zip, file.Name), mayUnzip: false);
            return inner with { File = $"{file.Name}/{inner.File}" };
        }
        catch (InputException error)
        {
            return Unreadable(student, file.Name, error.Message);
        }
    }

    private static Submission Unreadable(Student student, string file, string cause) => new(student, file, new([], [cause]), Status.Unreadable);
}
