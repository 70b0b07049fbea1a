using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>A part of an exercise. A written one has no check, and is marked by hand.</summary>
internal sealed record Part(string Name, decimal Points, bool IsWritten);

/// <summary>The teacher's form of an exercise, with its solutions and hidden tests.</summary>
internal sealed class Master
{
    /// <exception cref="InputException">A marker is wrong; the message has its line.</exception>
    public Master(Notebook notebook)
    {
        Notebook = notebook;
        Cells = [.. Enumerable.Range(0, notebook.Cells.Count).Select(index => MasterCell.Parse(notebook, index))];
        Parts = ReadParts(Cells);
    }

    public Notebook Notebook { get; }

    /// <summary>The file's name without its extension, such as "exercise-1".</summary>
    public string Name => Path.GetFileNameWithoutExtension(Notebook.Name);

    public IReadOnlyList<MasterCell> Cells { get; }

    public IReadOnlyList<Part> Parts { get; }

    public IEnumerable<Part> CheckedParts => Parts.Where(part => !part.IsWritten);

    public IEnumerable<Part> WrittenParts => Parts.Where(part => part.IsWritten);

    /// <summary>Reads a master that the user named. One with nothing to hide is most likely a template, or has lost its markers.</summary>
    public static Master Read(string path, TextWriter progress)
    {
        var master = new Master(NotebookReader.Read(path));
        foreach (var note in master.Notebook.Notes)
            progress.WriteLine(note);
        return master.Cells.Any(cell => cell.Visible?.Source != cell.Original.Source) ? master
            : throw new InputException($"{path} is not a master: it has no BEGIN SOLUTION.");
    }

    /// <summary>The student's form: no solution, no hidden test, and no stored output, which could show either.</summary>
    public Notebook Template() => new($"{Course.Homework}/{Name}.dib", [.. Cells.Select(cell => cell.Visible).OfType<Cell>()]);

    public Part? Find(string name) => Find(Parts, name);

    private static Part? Find(IEnumerable<Part> parts, string name) =>
        parts.FirstOrDefault(part => part.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static List<Part> ReadParts(IReadOnlyList<MasterCell> cells)
    {
        List<Part> parts = [];
        Dictionary<Part, MasterCell> awaitingCheck = [];
        foreach (var cell in cells)
        {
            if (cell.Role is not { } role)
                continue;
            var part = Find(parts, role.Part);
            if (Fault(cell, role, part, part is not null && awaitingCheck.ContainsKey(part)) is { } fault)
                throw new InputException($"{cell.Place}: {fault}");
            if (part is not null)
            {
                awaitingCheck.Remove(part);
                continue;
            }

            parts.Add(part = new(role.Part, role.Points ?? 1, cell.Original.IsMarkdown));
            if (!part.IsWritten)
                awaitingCheck[part] = cell;
        }

        return awaitingCheck.Count == 0 ? parts
            : throw new InputException($"{awaitingCheck.First().Value.Place}: no cell below starts with // CHECK {awaitingCheck.First().Key.Name}.");
    }

    private static string? Fault(MasterCell cell, Marker role, Part? earlier, bool awaitsCheck) => role.Kind switch
    {
        _ when cell.Original.Language is not (Cell.CSharp or Cell.Markdown) => "answers and checks are C# or Markdown cells.",
        MarkerKind.Answer when earlier is not null => $"part {role.Part} already has an ANSWER cell.",
        MarkerKind.Answer when GradeHeadings.Contains(role.Part) => $"grades.csv has a column \"{role.Part}\" of its own. Give the part another name.",
        MarkerKind.Answer => null,
        _ when role.Points is not null => "points go on the part's ANSWER line.",
        _ when cell.Original.IsMarkdown => "a CHECK belongs in a code cell.",
        _ when earlier is null => $"no cell above starts with ANSWER {role.Part}.",
        _ when earlier.IsWritten => $"part {role.Part} is written in Markdown, so it is marked by hand and has no check.",
        _ when !awaitsCheck => $"part {role.Part} already has a CHECK cell.",
        _ => null,
    };
}
