namespace VRNotebooks.Cli.Homework;

/// <summary>What the status column of grades.csv says, unless the code is held.</summary>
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
    private const int MaxListed = 20;

    /// <summary>How many different sets of answers were handed in. Of several, one may be a classmate's with a like name.</summary>
    public int Versions { get; init; }

    /// <summary>The paths of all the student's files, within the class's folder or zip.</summary>
    public IReadOnlyList<string> Paths { get; init; } = [];

    /// <summary>The teacher has looked at the code, and lets it run whatever it uses.</summary>
    public bool IsAllowed { get; init; }

    /// <summary>Reads a class's work, one submission a student, in the order of their names.</summary>
    /// <param name="master">The exercise.</param>
    /// <param name="path">A folder, a zip or one notebook.</param>
    /// <param name="results">The folder of results, which is passed over if it lies among the submissions.</param>
    /// <param name="warnings">Receives the files that were passed over.</param>
    /// <param name="progress">Is told which form the files' names were found to have.</param>
    public static List<Submission> ReadAll(Master master, string path, string results, ICollection<string> warnings, TextWriter? progress = null)
    {
        if (Directory.Exists(path))
        {
            var own = Path.GetRelativePath(path, results).Replace('\\', '/').TrimEnd('/') + "/";
            return Read([.. HandedInFile.InFolder(path).Where(file => !file.Path.StartsWith(own, StringComparison.Ordinal))]);
        }

        if (!System.IO.File.Exists(path))
            throw new InputException($"{path} does not exist.");
        if (new HandedInFile(Path.GetFileName(path), () => System.IO.File.OpenRead(path)) is { IsNotebook: true } notebook)
            return Read([notebook]);
        using var stream = System.IO.File.OpenRead(path);
        using var zip = HandedInFile.OpenZip(stream, path);
        return Read(HandedInFile.InZip(zip, path));

        List<Submission> Read(List<HandedInFile> files)
        {
            if (!files.Exists(file => file.IsWork))
                throw new InputException($"{path} holds no .dib or .ipynb file.");
            var download = Download.Sort(files, master.Name);
            progress?.WriteLine($"Read {path} as {download.Form}.");
            if (download.PassedOver.Count > 0)
            {
                var listed = string.Join(", ", download.PassedOver.Take(MaxListed).Select(file => file.Path));
                warnings.Add($"Passed over, since they are not notebooks: {listed}{(download.PassedOver.Count > MaxListed ? " and more" : "")}.");
            }

            return
            [
                .. download.Students.Select(own => new StudentFiles(master, own.Key, [.. own]).Choose())
                    .OrderBy(submission => Names.Key(submission.Student.Label), StringComparer.Ordinal)
                    .ThenBy(submission => submission.Student.Label, StringComparer.Ordinal),
            ];
        }
    }
}
