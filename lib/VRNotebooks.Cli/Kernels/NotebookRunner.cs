using System.Globalization;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Kernels;

/// <summary>A notebook with fresh outputs.</summary>
/// <param name="Notebook">Cells after the one that stopped the run have no outputs.</param>
/// <param name="Failures">A report for each cell that failed, with the notebook, cell and line.</param>
/// <param name="IsComplete">The run reached the end.</param>
internal sealed record NotebookRun(Notebook Notebook, IReadOnlyList<string> Failures, bool IsComplete);

/// <summary>Runs whole notebooks, each from top to bottom in a kernel of its own.</summary>
/// <param name="kernel">The kernel to start.</param>
/// <param name="limits">What each cell may use.</param>
/// <param name="allowErrors">Go on after a cell that fails, as long as the kernel lives.</param>
internal sealed class NotebookRunner(KernelInstallation kernel, CellLimits limits, bool allowErrors = false)
{
    /// <summary>Told of each code cell as soon as it has run.</summary>
    public Action<Cell>? CellFinished { get; init; }

    /// <param name="notebook">The cells to run.</param>
    /// <param name="folder">The folder that their relative paths start from.</param>
    /// <param name="cancel">Ends the kernel.</param>
    public async Task<NotebookRun> RunAsync(Notebook notebook, string folder, CancellationToken cancel)
    {
        var start = kernel.StartInfo(folder);
        start.Environment["VRN_PARENT"] = Environment.ProcessId.ToString(CultureInfo.InvariantCulture);
        using var process = await KernelProcess.StartAsync(start, cancel);
        await process.RunAsync(new(Cell.CSharp, Resource.Text("no-keyboard.csx") + Resource.Text("watchdog.csx")), new(TimeSpan.FromMinutes(2)), cancel);

        var cells = notebook.Cells.Select(cell => cell with { Outputs = [], ExecutionCount = 0 }).ToList();
        var failures = new List<string>();
        for (int index = 0, count = 0; index < cells.Count; index++)
        {
            if (cells[index].IsMarkdown)
                continue;
            var result = await RunCellAsync(process, cells[index], cancel);
            cells[index] = cells[index] with { Outputs = result.Outputs, ExecutionCount = ++count };
            CellFinished?.Invoke(cells[index]);
            if (result.Failure is null)
                continue;
            failures.Add(Report(notebook, index, result.Failure));
            if (!allowErrors || !process.IsAlive)
                return new(notebook with { Cells = cells }, failures, IsComplete: false);
        }

        return new(notebook with { Cells = cells }, failures, IsComplete: true);
    }

    private async Task<CellResult> RunCellAsync(KernelProcess process, Cell cell, CancellationToken cancel)
    {
        // JavaScript is run by the editor and not by the kernel, so here it is left to the page.
        if (cell.Language == "javascript")
            return await process.RunAsync(new("html", $"<script>\n{cell.Source}\n</script>"), limits, cancel);

        var result = await process.RunAsync(cell, limits, cancel);
        if (!cell.IsUndeclared || result.Failure?.Message.Contains("NoSuitableKernel", StringComparison.Ordinal) != true)
            return result;
        var notice = $"This cell was not run: there is no kernel named \"{cell.Language}\".\n";
        return new([new StreamOutput(notice, IsError: true)], Failure: null, IsTruncated: false);
    }

    /// <summary>Starts with <c>file:line</c> where the line is known, which editors make a link.</summary>
    private static string Report(Notebook notebook, int index, CellFailure failure)
    {
        var cell = notebook.Cells[index];
        var file = cell.FirstLine is { } first ? $"{notebook.Name}:{first + (failure.Line ?? 1) - 1}" : notebook.Name;
        var lines = cell.Source.Split('\n');
        var source = lines[Math.Clamp((failure.Line ?? 1) - 1, 0, lines.Length - 1)].Trim();
        var place = failure.Line is { } line ? $"cell {index + 1}, line {line}" : $"cell {index + 1}";
        var more = failure.Line is null && lines.Length > 1 ? " ..." : "";
        return $"{file}: {place} failed.\n  > {source}{more}\n  {failure.Message.Replace("\n", "\n  ")}";
    }
}
