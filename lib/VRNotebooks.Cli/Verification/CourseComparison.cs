using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Verification;

/// <summary>Compares a fresh run of a course with the files that it keeps.</summary>
internal sealed class CourseComparison
{
    private readonly Course _course;

    public CourseComparison(CourseRun run)
    {
        _course = run.Course;
        var twins = new List<Notebook>();
        foreach (var lecture in run.Lectures)
        {
            var path = TrackedFiles.TwinOf(lecture);
            if (ReadNotebook(path) is not { } stored)
                continue;
            twins.Add(stored);
            Report(path, NotebookComparison.Differences(Twins.Of(stored with { Name = lecture.Name }, run), Twins.Of(lecture, run)));
        }

        // A template is stored without outputs. Any that it has gained only show that someone ran it.
        foreach (var template in run.Templates)
        {
            foreach (var path in (string[])[TrackedFiles.TwinOf(template), template.Name])
            {
                if (ReadNotebook(path) is { } stored && NotebookComparison.SourceDifference(stored, template) is { } difference)
                    Report(path, [difference]);
            }
        }

        var (tables, inTwins) = (run.Tables, ResultTables.InTwins(twins));
        foreach (var (path, csv) in tables)
        {
            if (Read(path, () => TextFile.Read(_course.PathOf(path))) is not { } stored)
                continue;

            // A twin that holds the very table just made shows that this processor rounds as the stored one did.
            var roundsAlike = inTwins.GetValueOrDefault(path) == csv;
            foreach (var (text, isRounding) in TableComparison.Differences(stored.Text, csv))
                (isRounding && !roundsAlike ? Roundings : Differences).Add($"{path}: {text}");
        }

        foreach (var path in TrackedFiles.Unclaimed(_course, Course.Results, ".csv", tables.Keys))
            Report(path, ["no notebook makes this table"]);
    }

    /// <summary>A line for each, starting with the file.</summary>
    public List<string> Differences { get; } = [];

    /// <summary>Figures of tables that moved by one in their last digit, which is no failure.</summary>
    public List<string> Roundings { get; } = [];

    private Notebook? ReadNotebook(string path) => Read(path, () => NotebookReader.Read(_course.PathOf(path), path));

    private T? Read<T>(string path, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException error)
        {
            Differences.Add(File.Exists(_course.PathOf(path)) ? error.Message : $"{path}: it is missing");
            return null;
        }
    }

    private void Report(string path, IEnumerable<string> differences) => Differences.AddRange(differences.Select(difference => $"{path}: {difference}"));
}
