using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Notebooks;

/// <summary>Something that a cell showed.</summary>
internal abstract record Output;

/// <summary>Text written to the console.</summary>
internal sealed record StreamOutput(string Text, bool IsError = false) : Output;

/// <summary>A displayed object, in one form for each MIME type.</summary>
/// <param name="Data">The forms by MIME type; pictures are in base 64.</param>
/// <param name="IsValue">It is the value of the cell's last expression.</param>
internal sealed partial record DisplayOutput(IReadOnlyDictionary<string, string> Data, bool IsValue = false) : Output
{
    public string? Html => Data.GetValueOrDefault("text/html");

    /// <summary>It is no part of the cell's result: the library's progress bar, or a display that was cleared.</summary>
    public bool IsPassing => Data.Values.All(Blank().IsMatch) || (Html is not null && ProgressBar().IsMatch(Html));

    [GeneratedRegex(@"\A(\s|</?(div|span)( hidden)?>)*\z", RegexOptions.NonBacktracking)]
    private static partial Regex Blank();

    [GeneratedRegex(@"\A<div class=""vrn-progress""")]
    private static partial Regex ProgressBar();
}

/// <summary>Why the cell failed.</summary>
internal sealed record ErrorOutput(string Message) : Output;
