using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>A cell of a master, taken apart at its markers.</summary>
/// <param name="Original">The cell as the teacher wrote it.</param>
/// <param name="Place">Where it starts, for messages.</param>
/// <param name="Role">The ANSWER or CHECK on its first line, if there is one.</param>
/// <param name="Visible">What a student gets in its place; null if nothing is left.</param>
/// <param name="HiddenTests">Its hidden regions, joined.</param>
internal sealed record MasterCell(Cell Original, string Place, Marker? Role, Cell? Visible, string HiddenTests)
{
    public const string WrittenStub = "*Your answer here.*";

    /// <exception cref="InputException">A marker is misspelt, misplaced or unpaired.</exception>
    public static MasterCell Parse(Notebook master, int index)
    {
        var cell = master.Cells[index];
        string Place(int line) => cell.FirstLine is { } first ? $"{master.Name}, line {first + line}" : $"{master.Name}, cell {index + 1}, line {line + 1}";
        InputException Error(int line, string message) => new($"{Place(line)}: {message}");

        var lines = cell.Source.Split('\n');
        List<string> visible = [], hidden = [];
        Marker? role = null;
        (MarkerKind Kind, int Line)? open = null;
        var hasSolution = false;
        foreach (var (at, line) in lines.Index())
        {
            var marker = Marker.Parse(line);
            switch (marker?.Kind)
            {
                case null when Marker.IsAttempt(line):
                    throw Error(at, $"\"{line.Trim()}\" is not a marker. A marker is a // or <!-- --> comment alone on its line: "
                        + "ANSWER 1a (2 points), CHECK 1a, BEGIN SOLUTION, END SOLUTION, BEGIN HIDDEN TESTS or END HIDDEN TESTS.");
                case null when open is null:
                    visible.Add(line);
                    break;
                case null when open?.Kind == MarkerKind.BeginHidden:
                    hidden.Add(line);
                    break;
                case MarkerKind.Answer or MarkerKind.Check:
                    role = at == 0 ? marker : throw Error(at, $"\"{line.Trim()}\" must be the first line of its cell.");
                    visible.Add(line);
                    break;
                case MarkerKind.BeginSolution or MarkerKind.BeginHidden when open is { } outer:
                    throw Error(at, $"a region begins while the one above it, \"{lines[outer.Line].Trim()}\", is still open.");
                case MarkerKind.BeginHidden when !cell.IsMarkdown && role?.Kind != MarkerKind.Check:
                    throw Error(at, "these hidden tests would never run. Start their cell with // CHECK and the name of a part.");
                case MarkerKind.BeginHidden:
                    open = (marker.Kind, at);
                    break;
                case MarkerKind.BeginSolution:
                    open = (marker.Kind, at);
                    hasSolution = true;
                    visible.AddRange(Stub(cell, role, line[..^line.TrimStart().Length]));
                    break;
                case MarkerKind.EndSolution or MarkerKind.EndHidden:
                    var begin = marker.Kind == MarkerKind.EndSolution ? MarkerKind.BeginSolution : MarkerKind.BeginHidden;
                    open = open?.Kind == begin ? null : throw Error(at, $"\"{line.Trim()}\" has no matching BEGIN above it in its cell.");
                    break;
            }
        }

        if (open is { } unclosed)
            throw Error(unclosed.Line, $"\"{lines[unclosed.Line].Trim()}\" has no matching END in its cell.");
        if (role?.Kind == MarkerKind.Answer && !hasSolution)
            throw Error(0, $"the answer to {role.Part} has no BEGIN SOLUTION, so students would get it whole. If this is a template, give its master instead.");

        var source = string.Join('\n', visible.SkipWhile(string.IsNullOrWhiteSpace)).TrimEnd();

        // Of the attachments, only those that this text still shows are ever written.
        var shown = new Cell(cell.Language, source)
        {
            Attachments = cell.Attachments,
            IsRaw = cell.IsRaw,
            IsUndeclared = cell.IsUndeclared,
        };
        return new(cell, Place(0), role, source.Length == 0 ? null : shown, string.Join('\n', hidden).Trim());
    }

    /// <summary>An indented region is a function's body, which compiles only if it returns or throws.</summary>
    private static string[] Stub(Cell cell, Marker? role, string indent) => (cell.IsMarkdown, role?.Kind == MarkerKind.Answer, indent) switch
    {
        (true, true, _) => [WrittenStub],
        (false, true, "") => ["// YOUR CODE HERE"],
        (false, _, not "") => [$"{indent}// YOUR CODE HERE", $"{indent}throw new NotImplementedException();"],
        _ => [],
    };
}
