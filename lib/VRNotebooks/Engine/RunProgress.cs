namespace VRNotebooks;

/// <summary>
/// Follows one run, comparison or study. It is made, told of progress and disposed on the thread that asked for the
/// work.
/// </summary>
public interface IRunWatcher : IDisposable
{
    /// <summary>Ends the work early, with an <see cref="OperationCanceledException"/>.</summary>
    CancellationToken Cancellation { get; }

    /// <summary>Called a few times a second, once the work has taken half a second.</summary>
    /// <param name="evaluations">The evaluations made so far.</param>
    /// <param name="expected">The evaluations asked for; pilots can take the count past it.</param>
    void Report(long evaluations, long expected);
}

/// <summary>The hook through which a front end shows progress and cancels. It has no effect on any result.</summary>
public static class RunProgress
{
    /// <summary>Asked for a watcher at the start of each run, comparison or study.</summary>
    public static Func<IRunWatcher?>? Watcher { get; set; }
}
