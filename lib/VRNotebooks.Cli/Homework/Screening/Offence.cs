using Microsoft.CodeAnalysis.Text;

namespace VRNotebooks.Cli.Homework;

/// <summary>Something in a student's cell that answers do not need.</summary>
/// <param name="What">Words that complete "It ...", such as "uses System.AppContext.SetData".</param>
/// <param name="Line">Its line in the cell, from 1.</param>
/// <param name="Text">That line.</param>
internal sealed record Offence(string What, int Line, string Text)
{
    private const int MaxText = 300;

    public static Offence At(SourceText code, int position, string what)
    {
        var line = code.Lines.GetLineFromPosition(position);

        // Of a very long line, the piece that matters.
        var start = Math.Max(line.Start, Math.Min(position - MaxText / 3, line.End - MaxText));
        var shown = TextSpan.FromBounds(start, Math.Min(line.End, start + MaxText));
        return new(what, line.LineNumber + 1, Names.WellFormed(code.ToString(shown).Trim()));
    }
}
