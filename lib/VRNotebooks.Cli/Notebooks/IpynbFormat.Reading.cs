using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace VRNotebooks.Cli.Notebooks;

/// <summary>Jupyter's .ipynb format: any nbformat 4 is read, and 4.5 is written.</summary>
/// <remarks>.NET Interactive's own reader drops attachments, and refuses a notebook over one odd output.</remarks>
internal static partial class IpynbFormat
{
    private static readonly JsonDocumentOptions AnyDepth = new() { MaxDepth = 50_000 };

    /// <summary>Metadata that says which kernel ran the cells, and when. It is written afresh.</summary>
    private static readonly string[] KernelMetadata =
        ["kernelspec", "language_info", "polyglot_notebook", "dotnet_interactive", "vscode", "execution"];

    private static readonly string[][] LanguageOfNotebook =
    [
        ["polyglot_notebook", "kernelInfo", "defaultKernelName"], ["polyglot_notebook", "defaultKernelName"],
        ["dotnet_interactive", "defaultKernelName"], ["kernelspec", "language"], ["language_info", "name"],
    ];

    public static Notebook Parse(string text, string name)
    {
        using var document = ParseJson(text, name);
        var root = document.RootElement;
        if (At(root, "cells") is not { ValueKind: JsonValueKind.Array } cells)
        {
            throw new InputException(At(root, "worksheets").ValueKind == JsonValueKind.Undefined
                ? $"{name} is JSON but not a notebook: it has no list of cells."
                : $"{name} is in nbformat 3, from before 2015. Open it in Jupyter and save it again.");
        }

        // A label that is not a .NET language, such as Python, is an editor's default and means C#.
        var metadata = At(root, "metadata");
        var language = LanguageOfNotebook.Select(path => Languages.Find(Text(At(metadata, path))))
            .FirstOrDefault(found => found is not null) ?? Cell.CSharp;
        return new(name, [.. cells.EnumerateArray().Select(cell => ReadCell(cell, language, name))])
        {
            Metadata = UsersOwn(metadata),
        };
    }

    private static JsonDocument ParseJson(string text, string name)
    {
        // An output that was cut in the middle of an emoji holds half a character, which .NET refuses to read.
        text = Escape().Replace(text, escape => escape.Groups["half"].Success ? @"\ufffd" : escape.Value);
        try
        {
            return JsonDocument.Parse(text, AnyDepth);
        }
        catch (JsonException error)
        {
            throw new InputException(text.Contains("\n<<<<<<< ", StringComparison.Ordinal)
                ? $"{name} holds an unresolved merge conflict, at line {error.LineNumber + 1}."
                : $"{name} is damaged or was cut short: its JSON breaks at line {error.LineNumber + 1}.");
        }
    }

    private static Cell ReadCell(JsonElement cell, string defaultLanguage, string name)
    {
        if (Text(At(cell, "cell_type"))?.ToLowerInvariant() is not { } kind || Text(At(cell, "source")) is not { } source)
            throw new InputException($"{name} is damaged: it is JSON, but its cells are not in Jupyter's format.");
        var metadata = At(cell, "metadata");
        if (kind != "code")
        {
            return new(Cell.Markdown, source)
            {
                IsRaw = kind == "raw",
                Attachments = ReadAttachments(At(cell, "attachments")),
                Metadata = UsersOwn(metadata),
            };
        }

        var label = Text(At(metadata, "polyglot_notebook", "kernelName")) ?? Text(At(metadata, "dotnet_interactive", "language"));
        var language = label is "python" or ".NET" ? Cell.CSharp : Languages.Find(label) ?? label ?? defaultLanguage;
        var count = At(cell, "execution_count");
        return WithHeaderRead(language, source) with
        {
            ExecutionCount = count.ValueKind == JsonValueKind.Number && count.TryGetInt32(out var number) ? number : 0,
            Outputs = [.. Items(At(cell, "outputs")).Select(ReadOutput).OfType<Output>()],
            Metadata = UsersOwn(metadata),
        };
    }

    /// <summary>A first line such as <c>#!fsharp</c> outranks the cell's label.</summary>
    private static Cell WithHeaderRead(string label, string source)
    {
        if (source.Split('\n', 2) is not [['#', '!', .. var header], var rest])
            return new(label, source);
        var words = header.TrimEnd().Split(' ', 2);
        var language = Languages.Find(words[0]) ?? label;
        var isHeaderAlone = words is [var word] && (Languages.Find(word) ?? word) == language;
        return new(language, isHeaderAlone ? rest : source);
    }

    /// <summary>Null for an output of no known form. Outputs can be made again, so none is a reason to refuse a file.</summary>
    private static Output? ReadOutput(JsonElement output) => Text(At(output, "output_type")) switch
    {
        "stream" => new StreamOutput(Text(At(output, "text")) ?? "", IsError: Text(At(output, "name")) == "stderr"),
        "error" => new ErrorOutput(Text(At(output, "evalue")) ?? ""),
        "display_data" => new DisplayOutput(ReadForms(At(output, "data"))),
        "execute_result" => new DisplayOutput(ReadForms(At(output, "data")), IsValue: true),
        _ => null,
    };

    private static Dictionary<string, string> ReadForms(JsonElement bundle)
    {
        var forms = new Dictionary<string, string>();
        foreach (var form in Members(bundle))
        {
            if ((IsJson(form.Name) ? form.Value.GetRawText() : Text(form.Value)) is { } text)
                forms[form.Name] = text;
        }

        return forms;
    }

    private static JsonObject? ReadAttachments(JsonElement attachments)
    {
        var files = new JsonObject();
        foreach (var file in Members(attachments))
        {
            var forms = new JsonObject();
            foreach (var (type, data) in ReadForms(file.Value))
                forms[type] = data;
            files[file.Name] = forms;
        }

        return files.Count == 0 ? null : files;
    }

    private static Dictionary<string, string>? UsersOwn(JsonElement metadata)
    {
        var own = Members(metadata).ExceptBy(KernelMetadata, member => member.Name)
            .ToDictionary(member => member.Name, member => member.Value.GetRawText());
        return own.Count == 0 ? null : own;
    }

    /// <summary>An output of such a type is stored as JSON itself, and not as a text.</summary>
    private static bool IsJson(string mimeType) =>
        mimeType == "application/json" || mimeType.EndsWith("+json", StringComparison.Ordinal);

    /// <summary>The format allows a text as one string or as a list of lines. Anything else gives null.</summary>
    private static string? Text(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Array when Items(value).All(line => line.ValueKind == JsonValueKind.String) =>
            string.Concat(Items(value).Select(line => line.GetString())),
        _ => null,
    };

    private static JsonElement At(JsonElement value, params string[] path) => path.Aggregate(value, (parent, key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out var child) ? child : default);

    private static List<JsonElement> Items(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [];

    private static List<JsonProperty> Members(JsonElement value) =>
        value.ValueKind == JsonValueKind.Object ? [.. value.EnumerateObject()] : [];

    [GeneratedRegex(
        @"\\\\ | \\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2} | (?<half>\\ud[89a-f][0-9a-f]{2})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Escape();
}
