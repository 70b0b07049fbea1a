using System.Security.Cryptography;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Kernels;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

/// <summary>A kernel for one student's code, in a folder of its own and within the room's limits.</summary>
internal sealed class StudentKernel(ExamRoom room, ExamPaper paper) : IDisposable
{
    private const int OutputCharacters = 100_000;
    private static readonly TimeSpan OwnCodeLimit = TimeSpan.FromMinutes(2);

    private readonly TemporaryFolder _folder = new();
    private readonly TaskCompletionSource _ended = new();
    private KernelProcess? _process;

    public async Task StartAsync(CancellationToken cancel)
    {
        var start = room.Prepare(_folder.Path);
        var starting = new TaskCompletionSource<Task<KernelProcess>>(TaskCreationOptions.RunContinuationsAsynchronously);

        // Linux ends a sandbox when the thread that started it ends, and a pool thread may end at any time.
        new Thread(() =>
        {
            starting.SetResult(KernelProcess.StartAsync(start, cancel));
            _ended.Task.Wait(CancellationToken.None);
        })
        { IsBackground = true }.Start();
        _process = await starting.Task.Unwrap();

        var watchdog = room.Sandbox is null ? Resource.Text("watchdog.csx") : "";
        var script = paper.GraderCode + Resource.Text("exam-start.csx") + Resource.Text("no-keyboard.csx") + watchdog;
        if (await RunAsync(new(Cell.CSharp, script), OwnCodeLimit, cancel) is { } mishap)
            throw new FailureException($"The kernel {mishap}");
    }

    public async Task<Mishap?> RunAsync(Cell cell, TimeSpan time, CancellationToken cancel) =>
        (await WatchAsync(cell, time, cancel)).Mishap;

    /// <summary>
    /// Runs a cell of checks with this seed. It is one cell for the kernel, since each costs a compilation.
    /// </summary>
    public async Task<CheckReport> CheckAsync(string checks, long seed, TimeSpan time, CancellationToken cancel)
    {
        // Nothing may come before a using line or a directive.
        var isPlain = !Directives.In(checks).Any()
            && CompiledCell.Parse(checks) is { Usings.Count: 0, ContainsDirectives: false };
        var opening = FormattableString.Invariant($"{paper.Grader}.Open({seed});");
        if (!isPlain && await RunAsync(new(Cell.CSharp, opening), room.Time, cancel) is { } unopened)
            return new([], unopened);

        var (lines, mishap) = await CollectAsync(isPlain ? opening + checks : checks, time, cancel);
        if (lines is not null || mishap is { IsFatal: true })
            return CheckReport.Parse(lines ?? [], mishap);

        // The cell stopped before its end, and the verdicts so far are still in the kernel.
        (lines, var later) = await CollectAsync("", room.Time, cancel);
        return CheckReport.Parse(lines ?? [],
            later ?? mishap ?? (lines is null ? new("gave the grader no verdict") : null));
    }

    public void Dispose()
    {
        _process?.Dispose();
        _ended.TrySetResult();
        _folder.Dispose();
    }

    private async Task<(string[]? Lines, Mishap? Mishap)> CollectAsync(string code, TimeSpan time, CancellationToken cancel)
    {
        var nonce = RandomNumberGenerator.GetHexString(24);
        var (outputs, mishap) =
            await WatchAsync(new(Cell.CSharp, $"{code}\n;{paper.Grader}.Collect(\"{nonce}\")"), time, cancel);
        var values = outputs.OfType<DisplayOutput>()
            .Where(output => output.IsValue)
            .SelectMany(output => output.Data.Values);
        var lines = values.Select(value => paper.Names.Plain(value).Split('\n', StringSplitOptions.RemoveEmptyEntries));
        return (lines.FirstOrDefault(value => value.FirstOrDefault() == nonce)?[1..], mishap);
    }

    private async Task<(IReadOnlyList<Output> Outputs, Mishap? Mishap)> WatchAsync(
        Cell cell, TimeSpan time, CancellationToken cancel)
    {
        var outOfMemory = new Mishap($"used more than the {room.Megabytes} MB of memory allowed", IsFatal: true);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var running = _process!.RunAsync(cell, new(time, OutputCharacters), stop.Token);
        while (await Task.WhenAny(running, Task.Delay(50, CancellationToken.None)) != running)
        {
            if (ProcessMemory.Of(_process.ProcessId) > (long)room.Megabytes << 20)
                await stop.CancelAsync();
        }

        if (stop.IsCancellationRequested && !cancel.IsCancellationRequested)
            return ([], outOfMemory);
        var result = await running;

        // Memory that was taken between two looks must not be charged to the next cell.
        if (ProcessMemory.Of(_process.ProcessId) > (long)room.Megabytes << 20)
            return ([], outOfMemory);
        return (result.Outputs, result.Failure switch
        {
            null => null,
            { Kind: FailureKind.Compilation } failure =>
                new("does not compile", paper.Names.Plain(failure.Message)) { IsCompileError = true },
            { Kind: FailureKind.TimeLimit } =>
                new(FormattableString.Invariant($"ran past the time limit of {room.Time.TotalSeconds} s"),
                    IsFatal: true)
                { IsTimeLimit = true },
            { Kind: FailureKind.KernelDied } failure when failure.Message.Contains("Stack overflow") =>
                new("overflowed the stack", IsFatal: true),
            { Kind: FailureKind.KernelDied } failure => new("ended the kernel", failure.Message, IsFatal: true),
            var failure when failure.Message.Contains(nameof(OutOfMemoryException)) => outOfMemory,
            var failure => new("threw an exception", paper.Names.Plain(failure.Message)),
        });
    }
}
