using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;

namespace VRNotebooks.Interactive.Tests;

public class CellProgressTests
{
    private readonly SetClock _clock = new();

    [Fact]
    public async Task Progress_is_one_display_that_is_updated_and_then_says_how_long_it_took()
    {
        DisplayEvent[] shown = await RunCell(watcher =>
        {
            watcher.Report(250, 1000);
            _clock.Seconds += 1;
            watcher.Report(1200, 1000);
        });

        Assert.Single(shown.DistinctBy(display => display.ValueId));
        Assert.Collection(
            shown.Select(display => display.FormattedValues.Single().Value),
            html => Assert.Contains("value=\"0.250\"></progress> 250 of 1,000", html, StringComparison.Ordinal),
            html => Assert.Contains("1,200 of 1,200", html, StringComparison.Ordinal),
            html => Assert.Contains("Sampling ended after 1.0 s.", html, StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_editor_that_takes_two_seconds_over_an_update_has_caught_up_within_a_minute()
    {
        DisplayEvent[] shown = await RunCell(watcher =>
        {
            for (; _clock.Seconds < 60; _clock.Seconds += 0.25)
                watcher.Report(1, 2);
        });

        Assert.InRange(shown.Length, 10, 60 / 2);
    }

    [Fact]
    public async Task The_runs_of_one_cell_share_a_bar() =>
        Assert.Empty(await RunCell(_ => Assert.Same(CellProgress.OfCurrentCell(), CellProgress.OfCurrentCell())));

    [Fact]
    public async Task A_short_run_shows_nothing_and_can_be_cancelled() =>
        Assert.Empty(await RunCell(watcher => Assert.True(watcher.Cancellation.CanBeCanceled)));

    [Fact]
    public void Outside_a_cell_nothing_watches() => Assert.Null(CellProgress.OfCurrentCell());

    private async Task<DisplayEvent[]> RunCell(Action<IRunWatcher> run)
    {
        using var kernel = new WatchedKernel(run, _clock);
        KernelCommandResult result = await kernel.SendAsync(new SubmitCode("run"), TestContext.Current.CancellationToken);
        Assert.IsType<CommandSucceeded>(result.Events[^1]);
        return [.. result.Events.OfType<DisplayEvent>()];
    }

    private sealed class SetClock : TimeProvider
    {
        public double Seconds { get; set; }

        public override long GetTimestamp() => (long)(Seconds * TimestampFrequency);
    }

    private sealed class WatchedKernel(Action<IRunWatcher> run, TimeProvider clock) : Kernel("watched"), IKernelCommandHandler<SubmitCode>
    {
        Task IKernelCommandHandler<SubmitCode>.HandleAsync(SubmitCode command, KernelInvocationContext context)
        {
            using var watcher = new CellProgress(context, clock);
            run(watcher);
            return Task.CompletedTask;
        }
    }
}
