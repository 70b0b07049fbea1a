using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.DotNet.Interactive.Documents;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Notebooks;

/// <summary>The .dib format: plain text, in which a line such as <c>#!csharp</c> starts each cell.</summary>
internal static partial class DibFormat
{
    /// <summary>The kernel's commands that take no argument, and so look like a cell's header.</summary>
    private static readonly string[] MagicCommands =
        ["meta", "about", "import", "log", "lsmagic", "set", "share", "connect", "time", "who", "whos"];

    public static Notebook Parse(string text, string name)
    {
        // The parser takes "#!csharp " for code, and a header with no cell after it for a cell.
        text = CellHeader().Replace(text, "$1");
        var document = ParseDocument(text, [], name);

        // It would also run the cell of a kernel that it does not know together with the cell above.
        var undeclared = document.Elements.SelectMany(element => HeadersWithin(element.Contents)).Distinct().ToList();
        if (undeclared.Count > 0)
            document = ParseDocument(text, undeclared, name);

        var cells = new List<Cell>();
        var (position, line) = (0, 0);
        text = $"\n{text}\n";
        foreach (var element in document.Elements)
        {
            var start = Math.Max(position, text.IndexOf($"\n{element.Contents}\n", position, StringComparison.Ordinal));
            line += text.AsSpan(position..start).Count('\n');
            cells.Add(new(Languages.Find(element.KernelName) ?? element.KernelName!, element.Contents)
            {
                FirstLine = line + 1,
                IsUndeclared = undeclared.Contains(element.KernelName!),
            });
            position = Math.Min(text.Length, start + 1 + element.Contents.Length);
            line += text.AsSpan(start..position).Count('\n');
        }

        return new(name, cells);
    }

    /// <summary>The notebook as Polyglot Notebooks saves it after a run, so that running it there does not change it.</summary>
    public static string Write(Notebook notebook)
    {
        var kernelInfo = JsonNode.Parse(Resource.Text("dib-meta.json"))!;
        var kernels = kernelInfo["items"]!.AsArray();
        var declared = kernels.Select(kernel => (string)kernel!["name"]!).Append(Cell.Markdown).ToList();
        foreach (var language in notebook.Cells.Select(cell => cell.Language).Except(declared))
            kernels.Add(new JsonObject { ["name"] = language });

        var document = new InteractiveDocument { Metadata = { ["kernelInfo"] = kernelInfo } };
        foreach (var cell in notebook.Cells)
            document.Add(new(PastedPictures.Inlined(cell), cell.Language));
        return document.ToCodeSubmissionContent();
    }

    private static IEnumerable<string> HeadersWithin(string cell) => FenceOrHeader().Matches(cell)
        .Select(match => match.Groups["kernel"].Value)
        .Where(kernel => kernel.Length > 0 && !MagicCommands.Contains(kernel));

    private static InteractiveDocument ParseDocument(string text, List<string> otherKernels, string name)
    {
        try
        {
            var kernels = Languages.Kernels(Cell.CSharp);
            kernels.AddRange(otherKernels.Select(kernel => new KernelInfo(kernel)));
            return CodeSubmission.Parse(text + "\n#!csharp", kernels);
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException or NullReferenceException)
        {
            throw new InputException($"{name} has a damaged #!meta section, or was cut short in it. The section can simply be deleted.");
        }
    }

    [GeneratedRegex(@"^(#![\w#-]+)[^\S\n]+$", RegexOptions.Multiline)]
    private static partial Regex CellHeader();

    /// <summary>A header stands between blank lines. Fenced code is matched only to be passed over.</summary>
    [GeneratedRegex(@"^```(?s:.*?)^```|(?<=\n\n)#!(?<kernel>[A-Za-z][\w-]*)(?=\n\n)", RegexOptions.Multiline)]
    private static partial Regex FenceOrHeader();
}
