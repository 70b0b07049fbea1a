using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Notebooks;

// The keys, their order and the metadata are those that VS Code saves, so that opening a file there does not change it.
internal static partial class IpynbFormat
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        IndentSize = 1,
        NewLine = "\n",
        MaxDepth = 500,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    /// <summary>The same notebook always gives the same text, and a cell keeps its id until its own source changes.</summary>
    public static string Write(Notebook notebook)
    {
        var cells = new JsonArray();
        var copies = new Dictionary<string, int>();
        foreach (var cell in notebook.Cells)
        {
            var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(cell.Source)))[..8];
            var copy = copies[hash] = copies.GetValueOrDefault(hash) + 1;
            var id = copy == 1 ? hash : $"{hash}-{copy}";
            cells.Add(cell.IsMarkdown ? TextCell(cell, id) : CodeCell(cell, id));
        }

        var root = new JsonObject
        {
            ["cells"] = cells,
            ["metadata"] = Joined(JsonNode.Parse(Resource.Text("ipynb-metadata.json"))!.AsObject(), notebook.Metadata),
            ["nbformat"] = 4,
            ["nbformat_minor"] = 5,
        };
        return root.ToJsonString(Layout) + "\n";
    }

    private static JsonObject TextCell(Cell cell, string id)
    {
        var written = new JsonObject
        {
            ["cell_type"] = cell.IsRaw ? "raw" : "markdown",
            ["id"] = id,
            ["metadata"] = Joined([], cell.Metadata),
            ["source"] = Lines(cell.Source),
        };
        if (PastedPictures.UsedIn(cell) is { Count: > 0 } attachments)
            written.Insert(0, "attachments", attachments);
        return written;
    }

    private static JsonObject CodeCell(Cell cell, string id)
    {
        // Jupyter does not send a cell's metadata to the kernel, so other languages need their header.
        var header = $"#!{cell.Language}";
        var needsHeader = cell.Language != Cell.CSharp && !cell.Source.StartsWith(header, StringComparison.Ordinal);
        var kernel = new JsonObject
        {
            ["dotnet_interactive"] = new JsonObject { ["language"] = cell.Language },
            ["polyglot_notebook"] = new JsonObject { ["kernelName"] = cell.Language },
        };
        int? count = cell.ExecutionCount > 0 ? cell.ExecutionCount : null;
        return new()
        {
            ["cell_type"] = "code",
            ["execution_count"] = count,
            ["id"] = id,
            ["metadata"] = Joined(kernel, cell.Metadata),
            ["outputs"] = new JsonArray([.. cell.Outputs.Select(output => Written(output, count))]),
            ["source"] = Lines(needsHeader ? $"{header}\n{cell.Source}" : cell.Source),
        };
    }

    private static JsonObject Written(Output output, int? executionCount) => output switch
    {
        StreamOutput stream => new()
        {
            ["name"] = stream.IsError ? "stderr" : "stdout",
            ["output_type"] = "stream",
            ["text"] = Lines(stream.Text),
        },
        ErrorOutput error => new()
        {
            ["ename"] = "Error",
            ["evalue"] = error.Message,
            ["output_type"] = "error",
            ["traceback"] = new JsonArray([.. error.Message.Split('\n').Select(line => (JsonNode)line)]),
        },
        DisplayOutput { IsValue: true } value => new()
        {
            ["data"] = Forms(value),
            ["execution_count"] = executionCount,
            ["metadata"] = new JsonObject(),
            ["output_type"] = "execute_result",
        },
        _ => new() { ["data"] = Forms((DisplayOutput)output), ["metadata"] = new JsonObject(), ["output_type"] = "display_data" },
    };

    private static JsonObject Forms(DisplayOutput display)
    {
        var forms = new JsonObject();
        foreach (var (type, text) in display.Data.OrderBy(form => form.Key, StringComparer.Ordinal))
        {
            // VS Code takes a picture in a list of lines for text, and encodes it a second time.
            var isBase64 = type.StartsWith("image/", StringComparison.Ordinal) && type != "image/svg+xml";
            forms[type] = IsJson(type) ? JsonOrText(text) : isBase64 ? text : Lines(text);
        }

        return forms;
    }

    private static JsonObject Joined(JsonObject metadata, IReadOnlyDictionary<string, string>? usersOwn)
    {
        foreach (var (key, json) in usersOwn ?? new Dictionary<string, string>())
            metadata[key] = JsonOrText(json);
        return metadata;
    }

    private static JsonNode? JsonOrText(string text)
    {
        try
        {
            return JsonNode.Parse(text, documentOptions: new() { MaxDepth = Layout.MaxDepth - 10 });
        }
        catch (JsonException)
        {
            return text;
        }
    }

    private static JsonArray Lines(string text) => [.. Line().Matches(text).Select(line => (JsonNode)line.Value)];

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Line();
}
