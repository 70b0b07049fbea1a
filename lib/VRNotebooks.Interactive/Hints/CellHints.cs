using System.Net;
using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Diagnostic = Microsoft.DotNet.Interactive.Diagnostic;

namespace VRNotebooks.Interactive;

/// <summary>Adds the hints to what a C# cell shows.</summary>
internal static class CellHints
{
    public static void AddTo(Kernel kernel)
    {
        if (kernel.KernelInfo.LanguageName != "C#")
            return;

        kernel.AddMiddleware(async (command, context, next) =>
        {
            if (command is not SubmitCode submitted)
            {
                await next(command, context);
                return;
            }

            foreach (string hint in LiteralHints.In(submitted.Code))
                Show(hint, context);
            using IDisposable watch = context.KernelEvents.Subscribe(new ErrorWatch(submitted, context));
            await next(command, context);
        });
    }

    private static void Show(string hint, KernelInvocationContext context)
    {
        string html = Asset.Fill("warning.html", ("subject", "Warning"), ("message", WebUtility.HtmlEncode(hint)));
        string styled = $"{html}<style>{Asset.Read("results.css")}</style>";
        FormattedValue[] forms = [new(HtmlFormatter.MimeType, styled), new(PlainTextFormatter.MimeType, $"Warning: {hint}")];
        context.Publish(new DisplayedValueProduced(hint, context.Command, forms));
    }

    /// <summary>
    /// The kernel publishes a cell's errors and then fails it, after which nothing more can be said. So this fails the
    /// cell first, with the hints. VS Code and Jupyter show the failure's message; the tool shows the last diagnostics.
    /// </summary>
    private sealed class ErrorWatch(SubmitCode submitted, KernelInvocationContext context) : IObserver<KernelEvent>
    {
        private readonly HashSet<string> _hints = [];

        public void OnNext(KernelEvent value)
        {
            if (value is not DiagnosticsProduced produced || !submitted.Equals(produced.Command) || _hints.Count > 0)
                return;

            Diagnostic[] amended = [.. produced.Diagnostics.Select(WithHint)];
            if (_hints.Count == 0)
                return;

            // Jupyter has printed the errors already.
            IEnumerable<string> errors = FrontEnd.IsJupyter ? [] : produced.FormattedDiagnostics.Select(error => error.Value);
            context.Publish(new DiagnosticsProduced(amended, [], context.Command));
            context.Fail(submitted, message: string.Join('\n', errors.Concat(_hints.Select(hint => $"Hint: {hint}"))));
        }

        public void OnCompleted()
        {
        }

        public void OnError(Exception error)
        {
        }

        private Diagnostic WithHint(Diagnostic found)
        {
            // Lines are counted in the whole cell, of which a magic command leaves the kernel only a part.
            string cell = (context.Command as SubmitCode ?? submitted).Code;
            string line = cell.Split('\n').ElementAtOrDefault(found.LinePositionSpan.Start.Line) ?? "";
            string? hint = found.Severity == DiagnosticSeverity.Error ? ErrorHints.For(found.Code, found.Message, line) : null;
            return hint is not null && _hints.Add(hint)
                ? new(found.LinePositionSpan, found.Severity, found.Code, $"{found.Message}\nHint: {hint}")
                : found;
        }
    }
}
