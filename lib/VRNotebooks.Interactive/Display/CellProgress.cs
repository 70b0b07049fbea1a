using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Html;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Formatting;

namespace VRNotebooks.Interactive;

/// <summary>Shows a cell's long runs in one bar, and lets the cell's stop button end the run.</summary>
/// <remarks>
/// An editor queues every update and shows them all before it shows that the cell has stopped. So updates grow rarer as
/// the cell runs on, and even a slow editor soon catches up.
/// </remarks>
internal sealed class CellProgress(KernelInvocationContext cell, TimeProvider clock) : IRunWatcher
{
    private const double ShortestGapSeconds = 1;
    private const double LongestGapSeconds = 5;

    private static readonly ConditionalWeakTable<KernelInvocationContext, CellProgress> OfCell = [];

    private readonly Lock _turn = new();
    private readonly long _start = clock.GetTimestamp();
    private double _nextUpdateSeconds;
    private DisplayedValue? _bar;
    private bool _isShowing;

    public CancellationToken Cancellation { get; } = cell.CancellationToken;

    private double Seconds => clock.GetElapsedTime(_start).TotalSeconds;

    /// <summary>None for work that a cell left running behind it.</summary>
    public static IRunWatcher? OfCurrentCell() =>
        KernelInvocationContext.Current is { } cell && (!cell.IsComplete || cell.CancellationToken.IsCancellationRequested)
            ? OfCell.GetValue(cell, running => new CellProgress(running, TimeProvider.System))
            : null;

    public void Report(long evaluations, long expected)
    {
        lock (_turn)
        {
            double seconds = Seconds;
            if (seconds < _nextUpdateSeconds || Cancellation.IsCancellationRequested)
                return;
            _nextUpdateSeconds = seconds + Math.Clamp(seconds / 3, ShortestGapSeconds, LongestGapSeconds);
            _isShowing = true;

            var bar = Bar(evaluations, Math.Max(evaluations, expected));
            if (_bar is null)
                _bar = cell.Display(bar, HtmlFormatter.MimeType);
            else
                _bar.Update(bar);
        }
    }

    /// <summary>An output cannot be taken back, and VS Code keeps a row even for an empty one. So a line replaces the bar.</summary>
    public void Dispose()
    {
        lock (_turn)
        {
            string seconds = Seconds.ToString("F1", CultureInfo.InvariantCulture);
            if (_isShowing)
                _bar?.Update(new HtmlString(Asset.Fill("progress-ended.html", ("seconds", seconds))));
            _isShowing = false;
        }
    }

    private static HtmlString Bar(long done, long total) => new(Asset.Fill(
        "progress.html",
        ("share", ((double)done / Math.Max(total, 1)).ToString("F3", CultureInfo.InvariantCulture)),
        ("done", Rounding.Count(done)),
        ("total", Rounding.Count(total))));
}
