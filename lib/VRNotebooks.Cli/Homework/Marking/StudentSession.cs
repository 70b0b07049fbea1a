using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>
/// The cells that have run for one student, in a kernel and in the compiler's view of it. The two always agree, so the screen
/// reads a cell as the kernel will. When some code ends the kernel, a new one catches up on all the rest.
/// </summary>
internal sealed class StudentSession(ExamRoom room, ExamPaper paper) : IDisposable
{
    private readonly List<(Cell Cell, Author Author)> _survivors = [];
    private StudentKernel? _kernel;

    /// <summary>What the next cell sees, once <see cref="ReadyAsync"/> has returned.</summary>
    public CompiledCell Scope { get; private set; } = paper.Start;

    public bool HasRunStudentsCode => _survivors.Exists(survivor => survivor.Author == Author.Student);

    public bool HitTimeLimit { get; private set; }

    /// <summary>What went wrong outside any part.</summary>
    public List<string> Notes { get; } = [];

    public async Task ReadyAsync(CancellationToken cancel)
    {
        while (_kernel is null)
        {
            (_kernel, Scope) = (new(room, paper), paper.Start);
            await _kernel.StartAsync(cancel);
            await CatchUpAsync(cancel);
        }
    }

    /// <param name="cell">The code.</param>
    /// <param name="compiled">That code, compiled after <see cref="Scope"/>.</param>
    /// <param name="time">How long it may take.</param>
    /// <param name="cancel">Ends the kernel.</param>
    public async Task<Mishap?> RunAsync(Cell cell, CompiledCell compiled, TimeSpan time, CancellationToken cancel)
    {
        var mishap = await _kernel!.RunAsync(cell, time, cancel);
        if (Survives(mishap))
            Keep(cell, compiled);
        return mishap;
    }

    public async Task<CheckReport> CheckAsync(
        Cell checks, CompiledCell compiled, long seed, TimeSpan time, CancellationToken cancel)
    {
        var report = await _kernel!.CheckAsync(checks.Source, seed, time, cancel);

        // Checks are worth running again only for what they declare.
        if (Survives(report.Mishap) && (compiled.Declared.Any() || compiled.Root.Usings.Any()))
            Keep(checks, compiled);
        return report;
    }

    public CompiledCell Compile(Cell cell, Author author) =>
        Scope.Then(cell.Language == Cell.CSharp ? Directives.Masked(cell.Source) : "", author);

    public void Dispose() => _kernel?.Dispose();

    private void Keep(Cell cell, CompiledCell compiled)
    {
        _survivors.Add((cell, compiled.Author));
        Scope = compiled;
    }

    private async Task CatchUpAsync(CancellationToken cancel)
    {
        for (var at = 0; _kernel is not null && at < _survivors.Count; at++)
        {
            var (cell, author) = _survivors[at];
            var mishap = await _kernel.RunAsync(cell, room.Time, cancel);
            if (Survives(mishap))
            {
                Scope = Compile(cell, author);
                continue;
            }

            // The later cells were screened with this one in place. Dropping them also bounds the time that a
            // submission can take.
            Notes.Add($"When the cells were run again in a new kernel, one {mishap!.Cause}. Your cells from there on were left out.");
            var given = _survivors[(at + 1)..].FindAll(survivor => survivor.Author == Author.Master);
            _survivors.RemoveRange(at, _survivors.Count - at);
            _survivors.AddRange(given);
            at--;
        }
    }

    /// <summary>
    /// Whether the kernel holds what a cell declared, which it does after an exception. A dead kernel is discarded.
    /// </summary>
    private bool Survives(Mishap? mishap)
    {
        if (mishap is not { IsFatal: true })
            return mishap is not { IsCompileError: true };
        HitTimeLimit |= mishap.IsTimeLimit;
        _kernel?.Dispose();
        _kernel = null;
        return false;
    }
}
