using System.Net;
using Microsoft.CodeAnalysis;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;
using VRNotebooks.Cli.Site;

namespace VRNotebooks.Cli.Reference;

/// <summary>The site's API reference, made from the libraries' XML comments: an index, and a page for each public type.</summary>
internal sealed class ApiReference
{
    private const string Opening = "Every public type and member of the library, with its arguments and examples.";

    private readonly LibraryMetadata _library;
    private readonly CommentHtml _html;

    private ApiReference(LibraryMetadata library)
    {
        _library = library;
        _html = new(Mention);
    }

    /// <summary>The pages, the index first. There are none if the folder has no libraries with comments.</summary>
    public static List<Chapter> Of(string folder)
    {
        if (LibraryMetadata.In(folder) is not { } library)
            return [];
        var reference = new ApiReference(library);
        return [reference.Index(), .. library.Types.Select(reference.Page)];
    }

    private static string PageOf(INamedTypeSymbol type) => $"api-{type.MetadataName.Replace('`', '-')}.html";

    private static Heading HeadingOf(int level, string name) => new(level, name.Replace(' ', '-'), WebUtility.HtmlEncode(name), name);

    private Chapter Index()
    {
        var namespaces = _library.Types.GroupBy(type => type.ContainingNamespace.ToDisplayString()).Select(types => new
        {
            Heading = HeadingOf(2, types.Key),
            Types = types.Select(type => new
            {
                Name = Signature.NameOf(type),
                Page = PageOf(type),
                Summary = _html.Of(_library.CommentOf(type).Element("summary")),
            }),
        }).ToList();
        var body = Template.Fill("api-index.html", new { Opening, Namespaces = namespaces });
        return new("api-index.html", new(HeadingOf(1, "API reference"), body, [.. namespaces.Select(space => space.Heading)], Opening));
    }

    private Chapter Page(INamedTypeSymbol type)
    {
        var members = type.GetMembers().Where(_library.IsDocumented)
            .GroupBy(Signature.NameOf)
            .OrderBy(overloads => overloads.Key, StringComparer.OrdinalIgnoreCase)
            .Select(overloads => new { Heading = HeadingOf(2, overloads.Key), Overloads = overloads.Select(Entry) })
            .ToList();
        var title = HeadingOf(1, Signature.NameOf(type));
        var body = Template.Fill("api-type.html", new
        {
            Title = title.Text,
            Namespace = type.ContainingNamespace.ToDisplayString(),
            Entry = Entry(type),
            Members = members,
        });
        return new(PageOf(type), new(title, body, [.. members.Select(member => member.Heading)], Opening: ""));
    }

    private string Entry(ISymbol symbol)
    {
        var comment = _library.CommentOf(symbol);
        var parameterNames = symbol is IMethodSymbol method ? method.Parameters.Select(parameter => parameter.Name) : [];
        var parameters =
            from name in parameterNames
            join parameter in comment.Elements("param") on name equals (string?)parameter.Attribute("name")
            select new { Term = $"<code>{name}</code>", Text = _html.Of(parameter) };
        var results = comment.Elements("returns").Select(result => new { Term = "Returns", Text = _html.Of(result) });
        var exceptions = comment.Elements("exception")
            .Select(thrown => new { Term = $"Throws {Mention((string)thrown.Attribute("cref")!)}", Text = _html.Of(thrown) });

        // A record's constructor repeats the record's own comment, of which only the parameters are news.
        var repeatsItsType = symbol is IMethodSymbol { MethodKind: MethodKind.Constructor }
            && comment.Element("summary")?.Value == _library.CommentOf(symbol.ContainingType).Element("summary")?.Value;
        string[] parts = repeatsItsType ? [] : ["summary", "remarks"];
        return Template.Fill("api-entry.html", new
        {
            Signature = symbol is INamedTypeSymbol ? null : Highlighter.ToHtml(Signature.Of(symbol), Cell.CSharp),
            Paragraphs = parts.SelectMany(part => comment.Elements(part)).Select(_html.Of),
            Terms = parameters.Concat(results).Concat(exceptions).ToList(),
            Examples = comment.Elements("example").Select(_html.Of),
        });
    }

    /// <summary>A name that a comment mentions, as a link if the reference has it.</summary>
    private string Mention(string id)
    {
        var symbol = _library.Find(id);
        var name = symbol is null ? id[2..].Split('(')[0].Split('.')[^1] : Signature.NameOf(symbol);
        var code = $"<code>{WebUtility.HtmlEncode(name)}</code>";
        var type = symbol as INamedTypeSymbol ?? symbol?.ContainingType;
        if (symbol is null || type is null || !_library.IsDocumented(symbol) || !_library.Types.Contains(type, SymbolEqualityComparer.Default))
            return code;
        var fragment = symbol is INamedTypeSymbol ? "" : $"#{HeadingOf(2, name).Id}";
        return $"<a href=\"{PageOf(type)}{fragment}\">{code}</a>";
    }
}
