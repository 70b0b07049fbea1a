using System.Runtime.InteropServices;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace VRNotebooks.Cli.Reference;

/// <summary>The public names of a course's compiled libraries, with their XML comments. No code of theirs is loaded.</summary>
internal sealed class LibraryMetadata
{
    private static readonly string[] Libraries = ["VRNotebooks", "VRNotebooks.Interactive"];

    private readonly CSharpCompilation _compilation;
    private readonly Dictionary<string, XElement> _comments = [];

    private LibraryMetadata(string folder)
    {
        var runtime = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "System.Runtime.dll");
        var assemblies = Directory.GetFiles(folder, "*.dll").Append(runtime).Append(typeof(object).Assembly.Location);
        _compilation = CSharpCompilation.Create(null, references: assemblies.Select(path => MetadataReference.CreateFromFile(path)));
        foreach (var member in Libraries.SelectMany(library => XDocument.Load(CommentsOf(library, folder)).Descendants("member")))
            _comments.TryAdd((string)member.Attribute("name")!, member);

        Types = [.. _compilation.SourceModule.ReferencedAssemblySymbols
            .Where(assembly => Libraries.Contains(assembly.Name))
            .SelectMany(assembly => TypesIn(assembly.GlobalNamespace))
            .Where(IsDocumented)
            .OrderBy(type => type.ContainingAssembly.Name, StringComparer.Ordinal)
            .ThenBy(type => type.MetadataName, StringComparer.Ordinal)];
    }

    public IReadOnlyList<INamedTypeSymbol> Types { get; }

    /// <summary>Null if the folder has no libraries with comments.</summary>
    public static LibraryMetadata? In(string folder) =>
        Libraries.All(library => File.Exists(CommentsOf(library, folder))) ? new(folder) : null;

    /// <summary>What the compiler adds to a record has no comment, and so is left out.</summary>
    public bool IsDocumented(ISymbol symbol) =>
        symbol.DeclaredAccessibility == Accessibility.Public && CommentOf(symbol).Element("summary") is not null;

    /// <summary>A symbol's own comment, and from the one that it inherits whatever it does not say itself.</summary>
    public XElement CommentOf(ISymbol symbol)
    {
        var comment = new XElement(CommentOf(symbol.GetDocumentationCommentId()));
        var inherited = CommentOf((string?)comment.Element("inheritdoc")?.Attribute("cref"));
        comment.Add(inherited.Elements().ExceptBy(comment.Elements().Select(Subject), Subject).ToList());
        return comment;
    }

    public ISymbol? Find(string id) => DocumentationCommentId.GetFirstSymbolForDeclarationId(id, _compilation);

    private static string CommentsOf(string library, string folder) => Path.Combine(folder, $"{library}.xml");

    private static (XName, string?) Subject(XElement part) => (part.Name, (string?)part.Attribute("name"));

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceSymbol space) =>
        space.GetTypeMembers().Concat(space.GetNamespaceMembers().SelectMany(TypesIn));

    private XElement CommentOf(string? id) => _comments.GetValueOrDefault(id ?? "") ?? new("member");
}
