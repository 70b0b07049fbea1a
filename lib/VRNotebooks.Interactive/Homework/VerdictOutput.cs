using System.Net;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace VRNotebooks.Interactive;

/// <summary>A verdict as a cell's output. The editor ticks every cell that ran, so the verdict has to speak for itself.</summary>
internal static class VerdictOutput
{
    public static void Show(Verdict verdict)
    {
        if (KernelInvocationContext.Current is not { } context)
        {
            Console.WriteLine(Text(verdict));
            return;
        }

        FormattedValue[] forms = [new("text/html", Html(verdict)), new("text/plain", Text(verdict))];
        context.Publish(new DisplayedValueProduced(Text(verdict), context.Command, forms));
    }

    public static string Text(Verdict verdict) => $"{Look(verdict.Outcome).Heading}. {verdict.Hint}";

    public static string Html(Verdict verdict)
    {
        var (state, heading) = Look(verdict.Outcome);
        return Asset.Fill(
            "check.html",
            ("state", state),
            ("heading", heading),
            ("hint", WebUtility.HtmlEncode(verdict.Hint)),
            ("style", Asset.Read("check.css")));
    }

    private static (string State, string Heading) Look(Outcome outcome) => outcome switch
    {
        Outcome.Pass => ("pass", "✓ Passed"),
        Outcome.Plausible => ("plausible", "? Plausible, not confirmed"),
        Outcome.Fail => ("fail", "✗ Not right yet"),
        _ => ("unanswered", "○ Not answered"),
    };
}
