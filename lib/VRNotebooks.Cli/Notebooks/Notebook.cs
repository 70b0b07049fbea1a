using System.Text.Json.Nodes;

namespace VRNotebooks.Cli.Notebooks;

/// <summary>A notebook's cells, whichever format they came from.</summary>
/// <param name="Name">What messages call it: usually its path.</param>
/// <param name="Cells">The cells in order; none is blank.</param>
internal sealed record Notebook(string Name, IReadOnlyList<Cell> Cells)
{
    /// <summary>What the reader had to assume about the file, for the user to know.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What an .ipynb says of itself, apart from its kernel: the JSON of each key.</summary>
    public IReadOnlyDictionary<string, string>? Metadata { get; init; }
}

/// <summary>One cell.</summary>
/// <param name="Language">The name of its kernel, or <see cref="Markdown"/>.</param>
/// <param name="Source">Its text, with LF line ends and no blank line at either end.</param>
internal sealed record Cell(string Language, string Source)
{
    public const string CSharp = "csharp";
    public const string Markdown = "markdown";

    /// <summary>The line of a .dib file on which the source starts, from 1; null in an .ipynb.</summary>
    public int? FirstLine { get; init; }

    /// <summary>Its place among the cells that were run, from 1; 0 if it was not run.</summary>
    public int ExecutionCount { get; init; }

    public IReadOnlyList<Output> Outputs { get; init; } = [];

    /// <summary>Pictures pasted into a Markdown cell of an .ipynb: by name, then by MIME type.</summary>
    public JsonObject? Attachments { get; init; }

    /// <summary>Its tags and other settings in an .ipynb: the JSON of each key.</summary>
    public IReadOnlyDictionary<string, string>? Metadata { get; init; }

    /// <summary>A raw cell of an .ipynb, which is otherwise treated as Markdown.</summary>
    public bool IsRaw { get; init; }

    /// <summary>Its header in a .dib names a kernel that the file does not declare.</summary>
    public bool IsUndeclared { get; init; }

    public bool IsMarkdown => Language == Markdown;
}
