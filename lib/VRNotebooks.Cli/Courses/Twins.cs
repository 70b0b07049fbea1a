using System.Text.RegularExpressions;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Courses;

/// <summary>Makes a lecture into its twin: the .ipynb for Jupyter and GitHub, which show a .dib only as raw text.</summary>
internal static partial class Twins
{
    /// <summary>The lecture, with its links to notebooks leading to their twins.</summary>
    public static Notebook Of(Notebook lecture, CourseRun run)
    {
        var twinned = run.Lectures.Concat(run.Templates).Select(notebook => notebook.Name).ToHashSet(FileSet.SameFile);
        var folder = Path.GetDirectoryName(run.Course.PathOf(lecture.Name))!;

        string Relinked(Match link)
        {
            if (link.Groups["stem"] is not { Success: true } stem)
                return link.Value;
            var target = Path.Combine(folder, Uri.UnescapeDataString(stem.Value).Replace('\0', ' ') + ".dib");
            return twinned.Contains(FileSet.RelativePath(run.Course.Root, target)) ? $"{stem}.ipynb" : link.Value;
        }

        return lecture with
        {
            Cells = [.. lecture.Cells.Select(cell => cell.IsMarkdown
                ? cell with { Source = CodeOrLink().Replace(cell.Source, Relinked) }
                : cell with { Outputs = [.. cell.Outputs.Select(AsDisplay)] })],
        };
    }

    /// <summary>VS Code saves a cell's value as an ordinary display, and would otherwise rewrite each one.</summary>
    private static Output AsDisplay(Output output) => output is DisplayOutput display ? display with { IsValue = false } : output;

    /// <summary>The address of an inline, reference or HTML link to a .dib. Code is matched only to be passed over.</summary>
    [GeneratedRegex("""
        (?<!`)(?<ticks>`+)(?!`)(?s:.+?)\k<ticks>
        | (?<=\]\(<? | ^\[[^\]\n]+\]:\ +<? | href=["'])(?<stem>[^\s"'<>():][^\n"'<>():]*?)\.(?i:dib)(?=[\s"'>)\#] | $)
        """, RegexOptions.Multiline | RegexOptions.IgnorePatternWhitespace | RegexOptions.CultureInvariant)]
    private static partial Regex CodeOrLink();
}
