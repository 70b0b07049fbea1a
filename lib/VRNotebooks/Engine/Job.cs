using System.Diagnostics;

namespace VRNotebooks;

/// <summary>What all the passes of one call share: threads, cancellation and the count of work done.</summary>
internal sealed class Job : IDisposable
{
    private readonly IRunWatcher? watcher = RunProgress.Watcher?.Invoke();
    private readonly int owner = Environment.CurrentManagedThreadId;
    private readonly CancellationToken cancellation, watcherCancellation;
    private long done;
    private long nextReport = Stopwatch.GetTimestamp() + Stopwatch.Frequency / 2;

    public Job(long expected, int? threads = null, CancellationToken cancellation = default)
    {
        if (threads is { } count)
            Require.Between(count, 1, Limits.Threads, nameof(threads));
        Threads = threads ?? Environment.ProcessorCount;
        Expected = expected;
        this.cancellation = cancellation;
        watcherCancellation = watcher?.Cancellation ?? default;
    }

    public int Threads { get; }

    public long Expected { get; set; }

    /// <summary>The job of several runs of n evaluations each.</summary>
    public static Job OfRuns(int runs, long n) => new((long)Math.Min((double)runs * n, Limits.Evaluations));

    public void Advance(long evaluations)
    {
        cancellation.ThrowIfCancellationRequested();
        if (watcher is null)
            return;

        watcherCancellation.ThrowIfCancellationRequested();
        long total = Interlocked.Add(ref done, evaluations);
        if (Environment.CurrentManagedThreadId == owner && Stopwatch.GetTimestamp() is var now && now >= nextReport)
        {
            nextReport = now + Stopwatch.Frequency / 4;
            watcher.Report(total, Expected);
        }
    }

    /// <summary>
    /// Runs the body on the calling thread and on others, and throws the first failure as it was thrown.
    /// </summary>
    public static void Spread(int threads, Action body)
    {
        Task[] others = new Task[threads - 1];
        for (int i = 0; i < others.Length; i++)
            others[i] = Task.Run(body);
        try
        {
            body();
        }
        finally
        {
            // Waiting on each by itself lets this thread run one that the pool has not started.
            foreach (Task other in others)
                other.GetAwaiter().GetResult();
        }
    }

    public void Dispose() => watcher?.Dispose();
}
