using System.Text.Json;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// Marks a class, several students at a time. Each result is kept as it comes, so no work is ever done twice.
/// </summary>
/// <param name="master">The exercise.</param>
/// <param name="room">The conditions.</param>
/// <param name="seed">The batch's private seed.</param>
/// <param name="cache">The folder that keeps the results.</param>
internal sealed class Batch(Master master, ExamRoom room, long seed, string cache)
{
    private readonly Lock _writing = new();
    private readonly Lazy<ExamPaper> _paper = new(() => new(master, room));
    private Marks? _proof;

    /// <summary>All that a mark depends on, but for the answers.</summary>
    private readonly string _conditions = Json.Digest(new
    {
        Master = master.Notebook.Cells.Where(cell => !cell.IsMarkdown).Select(cell => cell.Source),
        Kit = StudentKit.Digest(room.Kit),
        Tool = typeof(Batch).Assembly.ManifestModule.ModuleVersionId,
        IsSandboxed = room.Sandbox is not null,
        room.Time,
        room.Megabytes,
        seed,
    });

    /// <summary>A broken check, set-up or limit would otherwise give the whole class a zero.</summary>
    /// <exception cref="FailureException">The master's own solutions do not get full marks.</exception>
    public async Task ProveMasterAsync(CancellationToken cancel)
    {
        var sheet = AnswerSheet.Read(master, master.Notebook);
        var marks = _proof = (await MarkAsync(sheet, isAllowed: true, cancel)).Marks;
        string[] faults =
        [
            .. marks.Notes,
            .. marks.Parts.Where(part => part.Value.Outcome != Outcome.Passed)
                .Select(part => $"Part {part.Key}: {string.Join(' ', part.Value.Messages.Concat(part.Value.ForTeacher).DefaultIfEmpty("not answered."))}"),
        ];
        if (faults.Length == 0)
            return;
        File.Delete(RecordOf(sheet, isAllowed: true));
        faults = [.. new ExerciseFiles(master).Warnings, .. faults];
        throw new FailureException($"{master.Notebook.Name} does not get full marks itself with the seed {seed}, so nobody was marked.\n{string.Join('\n', faults)}");
    }

    public async Task<Marks[]> MarkAllAsync(
        IReadOnlyList<Submission> submissions, TextWriter progress, CancellationToken cancel)
    {
        var all = new Marks[submissions.Count];
        var fitInMemory = (int)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20) / room.Megabytes;
        var atOnce = Math.Clamp(fitInMemory - 1, 1, Environment.ProcessorCount);
        var options = new ParallelOptions { MaxDegreeOfParallelism = atOnce, CancellationToken = cancel };
        var done = 0;
        await Parallel.ForAsync(0, all.Length, options, async (index, stop) =>
        {
            var submission = submissions[index];
            (all[index], var isEarlier) = await MarkAsync(submission.Sheet, submission.IsAllowed, stop);
            var parts = all[index].Parts.Values.ToList();
            var passed = parts.Count(part => part.Outcome == Outcome.Passed);
            var heldFor = parts.Where(part => part.Outcome == Outcome.Held).SelectMany(part => part.ForTeacher).Distinct();
            var news = submission.Status == Status.Unreadable
                ? "unreadable"
                : $"{passed} of {parts.Count} checked parts pass";
            var when = isEarlier ? " (marked before)" : "";
            lock (_writing)
            {
                progress.WriteLine(Names.Printable($"[{++done}/{all.Length}] {submission.Student.Label}: {news}{when}"));
                foreach (var line in heldFor)
                    progress.WriteLine(Names.Printable($"    held: {line}"));
            }
        });
        if (_paper.IsValueCreated && _paper.Value.Pinned.Obstacle is { } obstacle)
            progress.WriteLine($"Warning: the master's names could not be pinned, so students can change its variables. {obstacle}");
        return all;
    }

    private async Task<(Marks Marks, bool IsEarlier)> MarkAsync(AnswerSheet sheet, bool isAllowed, CancellationToken cancel)
    {
        if (!Code(sheet).Any())
            return (Marks.Blank(master), false);
        var record = RecordOf(sheet, isAllowed);
        if (Recorded(record) is { } earlier)
            return (earlier, true);

        Marks marks;
        using (var examination = new Examination(_paper.Value, sheet, room, seed) { IsAllowed = isAllowed, Proof = _proof })
            marks = await examination.RunAsync(cancel);

        // Ctrl+C reaches the kernel too, and that is not the student's crash.
        cancel.ThrowIfCancellationRequested();
        lock (_writing)
            new FileSet { { record, Json.Bytes(marks) } }.WriteTo(".");
        return (marks, false);
    }

    private static Marks? Recorded(string record)
    {
        try
        {
            return File.Exists(record) ? Json.Read<Marks>(record) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private IEnumerable<Answer> Code(AnswerSheet sheet) => master.CheckedParts.SelectMany(sheet.For);

    private string RecordOf(AnswerSheet sheet, bool isAllowed) =>
        Path.Combine(cache, Json.Digest(new { _conditions, isAllowed, Code = Code(sheet) }) + ".json");
}
