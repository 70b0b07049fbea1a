namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Marks one submission. It follows the master: the template's own cells, the student's cells in place of each answer,
/// and the master's checks.
/// </summary>
internal sealed partial class Examination(ExamPaper paper, AnswerSheet sheet, ExamRoom room, long seed) : IDisposable
{
    private readonly Dictionary<Part, Attempt> _attempts =
        paper.Master.CheckedParts.ToDictionary(part => part, _ => new Attempt(room.Time));

    private readonly StudentSession _session = new(room, paper);
    private readonly StudentNames _names = new();
    private readonly List<string> _doubts = [];

    /// <summary>The teacher has read the code, and nothing in it is held.</summary>
    public bool IsAllowed { get; init; }

    /// <summary>The marks of the master's own solutions, which show where a verdict is due.</summary>
    public Marks? Proof { get; init; }

    public async Task<Marks> RunAsync(CancellationToken cancel)
    {
        // The first student's kernel starts while the master is compiled.
        await Task.WhenAll(_session.ReadyAsync(cancel), Task.Run(() => paper.Admission, cancel));

        Dictionary<string, PartResult> results = [];
        var code = paper.Master.Cells.Where(cell => cell.Visible is { IsMarkdown: false });
        foreach (var cell in code.TakeWhile(_ => results.Count < _attempts.Count))
        {
            var part = cell.Role is { } role ? paper.Master.Find(role.Part) : null;
            if (part is null)
                await RunGivenAsync(cell, cancel);
            else if (cell.Role!.Kind == MarkerKind.Answer)
                await RunAnswerAsync(part, cell, cancel);
            else
                results[part.Name] = await MarkAsync(part, cell, cancel);
        }

        return new(results, _session.Notes) { HitTimeLimit = _session.HitTimeLimit, Doubts = _doubts };
    }

    public void Dispose() => _session.Dispose();

    private async Task RunGivenAsync(MasterCell given, CancellationToken cancel)
    {
        var attempt = new Attempt(room.Time);
        foreach (var cell in paper.Pinned.For(given))
        {
            var compiled = await CompileAsync(cell, _attempts.Values, cancel);
            var mishap = await attempt.TimeAsync(time => _session.RunAsync(cell.Cell, compiled, time, cancel));
            if (mishap is null || cell.IsForTheStudent)
                continue;
            _session.Notes.Add($"The template's cell that starts \"{given.Visible!.Source.Split('\n')[0]}\" {mishap}");
            if (mishap.IsFatal || mishap.IsCompileError)
                return;
        }
    }

    /// <summary>
    /// Compiles the master's code after the student's, and holds some parts if the student's has crept into it.
    /// </summary>
    private async Task<CompiledCell> CompileAsync(PinnedCell cell, IEnumerable<Attempt> concerned, CancellationToken cancel)
    {
        await _session.ReadyAsync(cancel);
        var compiled = _session.Compile(cell.Cell, Author.Master);
        if (!IsAllowed && _session.HasRunStudentsCode && cell.Intruders(compiled).ToList() is { Count: > 0 } intruders)
        {
            var offence = $"The master's code would use the student's own {string.Join(", ", intruders)}, which no answer needs.";
            foreach (var attempt in concerned)
                attempt.Offences.Add(offence);
        }

        return compiled;
    }
}
