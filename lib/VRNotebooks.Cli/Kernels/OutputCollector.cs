using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive.Events;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Kernels;

/// <summary>Turns the events of one cell into the outputs worth storing, within a limit on their size.</summary>
internal sealed partial class OutputCollector(int limit)
{
    // Each output is charged for its own upkeep, so that a flood of empty ones is capped too.
    private const int Upkeep = 64;

    private readonly List<Entry> _entries = [];
    private readonly Dictionary<string, Entry> _displays = [];
    private long _used;
    private CellFailure? _compilerErrors;
    private CellFailure? _failure;

    public bool IsTruncated { get; set; }

    public void Add(KernelEvent happened)
    {
        switch (happened)
        {
            case DiagnosticsProduced produced:
                var errors = produced.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
                if (errors.Count > 0)
                {
                    var lines = errors.Select(error => string.Create(CultureInfo.InvariantCulture,
                        $"({error.LinePositionSpan.Start.Line + 1},{error.LinePositionSpan.Start.Character + 1}): error {error.Code}: {error.Message}"));
                    _compilerErrors = new(FailureKind.Compilation, Tidy(string.Join('\n', lines)), errors[0].LinePositionSpan.Start.Line + 1);
                }

                break;

            // A failed #!import reports an error in the other file's lines, and then success.
            case ErrorProduced error:
                _failure ??= new(_compilerErrors?.Kind ?? FailureKind.Exception, Tidy(error.Message));
                break;
            case CommandFailed failed:
                _failure ??= _compilerErrors ?? new(FailureKind.Exception, Tidy(failed.Message));
                break;
            case StandardOutputValueProduced or StandardErrorValueProduced:
                AddText(string.Concat(((DisplayEvent)happened).FormattedValues.Select(form => form.Value)), happened is StandardErrorValueProduced);
                break;
            case DisplayEvent display:
                AddDisplay(display);
                break;
        }
    }

    public void AddText(string text, bool isError)
    {
        if (IsTruncated || text.Length == 0)
            return;
        if (_entries is not [.., { Text: not null } last] || last.IsError != isError)
        {
            _entries.Add(last = new() { Text = new(), IsError = isError });
            _used += Upkeep;
        }

        var room = (int)Math.Clamp(limit - _used, 0, text.Length);
        last.Text!.Append(text, 0, room);
        _used += room;
        IsTruncated = room < text.Length;
    }

    /// <param name="ending">What ended the cell from outside, if anything did.</param>
    public CellResult Finish(CellFailure? ending = null)
    {
        var outputs = new List<Output>();
        foreach (var entry in _entries.Where(entry => !entry.IsTransient))
        {
            // Whether a progress bar came between two pieces of text must not show in what is stored.
            var text = entry.Text?.Replace("\r\n", "\n").ToString();
            if (text is not null && outputs is [.., StreamOutput previous] && previous.IsError == entry.IsError)
                outputs[^1] = previous with { Text = previous.Text + text };
            else
                outputs.Add(text is null ? entry.Display! : new StreamOutput(text, entry.IsError));
        }

        if (IsTruncated)
            outputs.Add(new StreamOutput(string.Create(CultureInfo.InvariantCulture, $"[Output past {limit:N0} characters was dropped.]\n"), IsError: true));
        var failure = ending ?? _failure;
        if (failure is not null)
            outputs.Add(new ErrorOutput(failure.Message));
        return new(outputs, failure, IsTruncated);
    }

    private void AddDisplay(DisplayEvent shown)
    {
        var forms = new Dictionary<string, string>();
        foreach (var form in shown.FormattedValues.Where(form => !form.SuppressDisplay))
            forms[form.MimeType] = form.Value?.Replace("\r\n", "\n") ?? "";

        // Updates to a value shown with display() carry a new id: they belong to the latest display.
        var entry = shown is DisplayedValueUpdated
            ? _displays.GetValueOrDefault(shown.ValueId) ?? _entries.LastOrDefault(entry => entry.Display is not null)
            : null;
        var growth = forms.Values.Sum(form => (long)form.Length) + Upkeep - (entry?.Size ?? 0);
        IsTruncated |= _used + growth > limit;
        if (IsTruncated || forms.Count == 0)
            return;

        if (entry is null)
            _entries.Add(entry = new());
        if (shown.ValueId is not null)
            _displays[shown.ValueId] = entry;
        _used += growth;
        entry.Size += growth;
        entry.Display = new(forms, IsValue: shown is ReturnValueProduced);
        entry.IsTransient = shown is not ReturnValueProduced && entry.Display.IsPassing;
    }

    /// <summary>A message without its stack trace, which holds this machine's paths and nothing of the cell's.</summary>
    private static string Tidy(string? message)
    {
        var text = StackFrame().Replace((message ?? "").Replace("\r\n", "\n"), "").Trim();
        return text.Length > 4000 ? text[..4000] + "..." : text;
    }

    [GeneratedRegex(@"\n(   at | *--- End of )[^\n]*")]
    private static partial Regex StackFrame();

    private sealed class Entry
    {
        public StringBuilder? Text { get; init; }

        public bool IsError { get; init; }

        public DisplayOutput? Display { get; set; }

        public long Size { get; set; }

        public bool IsTransient { get; set; }
    }
}
