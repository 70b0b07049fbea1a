using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Site;

namespace VRNotebooks.Cli.Courses;

/// <summary>How the site groups a course's notebooks: <c>contents.txt</c> has a <c># Title</c> line for each part, and its files below.</summary>
internal sealed class Contents
{
    private const string Source = "notebooks/contents.txt";
    private const string OtherLectures = "lectures/*", OtherExercises = "exercises/*";

    private readonly List<(string Title, List<string> Entries)> _parts = [];

    public Contents(Course course)
    {
        var text = File.Exists(course.PathOf(Source)) ? TextFile.Read(course.PathOf(Source)).Text : "";
        foreach (var line in text.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.StartsWith('#'))
                _parts.Add((line.TrimStart('#', ' '), []));
            else if (_parts.Count > 0)
                _parts[^1].Entries.Add(line.Replace('\\', '/'));
            else
                throw new InputException($"{Source} must start with the title of a part, such as \"# Lectures\", and starts with \"{line}\".");
        }

        // No notebook is left off the site, whatever the file says.
        if (!Lists(OtherExercises))
            _parts.Insert(Lists(OtherLectures) ? _parts.Count : 0, ("Exercises", [OtherExercises]));
        if (!Lists(OtherLectures))
            _parts.Insert(0, ("Lectures", [OtherLectures]));
    }

    /// <summary>Puts each notebook in the first part that lists it. An entry with no notebook is passed over.</summary>
    /// <param name="lectures">The lectures, in the order of their names.</param>
    /// <param name="exercises">The masters or their templates, likewise.</param>
    /// <param name="suffix">What to add to the title of a part that has an exercise.</param>
    public List<BookPart> Arrange(IReadOnlyList<Notebook> lectures, IReadOnlyList<Notebook> exercises, string suffix = "")
    {
        var byEntry = lectures.Select(notebook => (Entry: EntryOf(notebook, OtherLectures), notebook))
            .Concat(exercises.Select(notebook => (Entry: EntryOf(notebook, OtherExercises), notebook)))
            .ToLookup(pair => pair.Entry, pair => pair.notebook, StringComparer.OrdinalIgnoreCase);
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return _parts.ConvertAll(part =>
        {
            List<Notebook> chapters = [.. part.Entries.Where(seen.Add).SelectMany(entry => byEntry[entry])];
            return new BookPart(part.Title + (chapters.Exists(exercises.Contains) ? suffix : ""), chapters);
        });
    }

    private string EntryOf(Notebook notebook, string others) =>
        others.Replace("*", Path.GetFileName(notebook.Name)) is var own && Lists(own) ? own : others;

    private bool Lists(string entry) => _parts.Exists(part => part.Entries.Contains(entry, StringComparer.OrdinalIgnoreCase));
}
