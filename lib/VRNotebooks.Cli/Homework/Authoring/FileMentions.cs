using System.Net;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Homework;

internal enum MentionKind
{
    /// <summary>A picture, a link or the argument of a call that reads: there should be such a file.</summary>
    Needed,

    /// <summary>A notebook or a script that a cell runs.</summary>
    Imported,

    /// <summary>A string in code, which counts if there is such a file.</summary>
    Quoted,

    /// <summary>A word in prose or in a comment.</summary>
    Named,
}

/// <summary>A path that a cell gives. Each * in it stands for a piece that is worked out as the code runs.</summary>
internal sealed record Mention(string Path, MentionKind Kind);

/// <summary>
/// Finds the paths in a master's cells. It takes them in order, since a later one may use an earlier one's string.
/// </summary>
internal sealed partial class FileMentions
{
    private readonly Dictionary<string, string> _strings = [];

    /// <summary>The paths that the code writes. What lies there is the teacher's own output.</summary>
    public HashSet<string> Written { get; } = [];

    public List<Mention> In(Cell cell) => cell.Language switch
    {
        Cell.Markdown or "html" => [.. Links(cell.Source), .. Words(cell.Source)],
        Cell.CSharp => [.. InDirectives(cell.Source), .. InCode(cell.Source), .. Words(cell.Source)],
        _ => [.. QuotedText().Matches(cell.Source).Select(text => new Mention(text.Value, MentionKind.Quoted))],
    };

    private static IEnumerable<Mention> Links(string text)
    {
        var document = Markdown.Parse(text);
        var html = document.Descendants<HtmlInline>()
            .Select(tag => tag.Tag)
            .Concat(document.Descendants<HtmlBlock>().Select(block => block.Lines.ToString()));
        var attributes = html.SelectMany(tags => Address().Matches(tags))
            .Select(address => WebUtility.HtmlDecode(address.Groups["url"].Value));
        return
            from url in document.Descendants<LinkInline>().Select(link => link.Url ?? "").Concat(attributes)
            where !Elsewhere().IsMatch(url)
            let path = Uri.UnescapeDataString(url.Split('#', '?')[0])
            where path.Length > 0
            select new Mention(path, MentionKind.Needed);
    }

    private static IEnumerable<Mention> Words(string text) =>
        FileName().Matches(text).Select(word => new Mention(word.Value, MentionKind.Named));

    private static IEnumerable<Mention> InDirectives(string code) =>
        from line in Directives.In(code)
        let imported = Directives.Imported(line.Value)
        from path in imported is null ? FileName().Matches(line.Value).Select(word => word.Value) : [imported]
        select new Mention(path, imported is null ? MentionKind.Quoted : MentionKind.Imported);

    private static string NameOf(SyntaxNode? call) => call switch
    {
        InvocationExpressionSyntax invocation => invocation.Expression.ToString(),
        ObjectCreationExpressionSyntax creation => creation.Type.ToString(),
        _ => "",
    };

    private List<Mention> InCode(string code)
    {
        List<Mention> found = [];
        var root = CSharpSyntaxTree.ParseText(Directives.Without(code, _ => true), new(kind: SourceCodeKind.Script))
            .GetRoot();
        foreach (var text in root.DescendantNodes(node => TextOf(node) is null))
        {
            if (TextOf(text) is not { } path)
                continue;
            var call = text.Parent is ArgumentSyntax { Parent: ArgumentListSyntax list } first && list.Arguments[0] == first
                ? NameOf(list.Parent)
                : "";
            if (text.Parent is EqualsValueClauseSyntax { Parent: VariableDeclaratorSyntax variable })
                _strings[variable.Identifier.ValueText] = path;
            if (Writing().IsMatch(call))
                Written.Add(path);
            else if (Listing().IsMatch(call))
                found.Add(new($"{path}/{ListedPattern(text)}", MentionKind.Needed));
            else
                found.Add(new(path, Reading().IsMatch(call) ? MentionKind.Needed : MentionKind.Quoted));
        }

        return found;
    }

    private string ListedPattern(SyntaxNode folder) =>
        folder.Parent!.Parent is ArgumentListSyntax { Arguments: [_, var pattern, ..] }
            ? TextOf(pattern.Expression) ?? "*"
            : "*";

    /// <summary>The string that some code gives, as far as it can be told without running it; null if it is none.</summary>
    private string? TextOf(SyntaxNode node) => node switch
    {
        LiteralExpressionSyntax { Token.Value: string text } => text,
        IdentifierNameSyntax name => _strings.GetValueOrDefault(name.Identifier.ValueText),
        InterpolatedStringExpressionSyntax text when IsSimple(text) => string.Concat(text.Contents.Select(PieceOf)),
        BinaryExpressionSyntax sum when sum.IsKind(SyntaxKind.AddExpression) && IsSimple(sum) =>
            Joined("", [sum.Left, sum.Right]),
        InvocationExpressionSyntax call when Combining().IsMatch(NameOf(call)) =>
            Joined("/", call.ArgumentList.Arguments.Select(piece => piece.Expression)),
        _ => null,
    };

    /// <summary>A call within a longer string may itself read a file, and must be looked into.</summary>
    private static bool IsSimple(SyntaxNode node) => !node.DescendantNodes().OfType<ArgumentSyntax>().Any();

    private static bool IsCurrentFolder(SyntaxNode node) => node.ToString().Contains("CurrentDirectory");

    private string PieceOf(InterpolatedStringContentSyntax piece) => piece is InterpolationSyntax hole
        ? TextOf(hole.Expression) ?? "*"
        : ((InterpolatedStringTextSyntax)piece).TextToken.ValueText;

    private string? Joined(string separator, IEnumerable<ExpressionSyntax> pieces)
    {
        var texts = pieces.Select(piece => IsCurrentFolder(piece) ? "." : TextOf(piece)).ToList();
        return texts.TrueForAll(text => text is null) ? null : string.Join(separator, texts.Select(text => text ?? "*"));
    }

    [GeneratedRegex("""\b(src|href|data|poster)\s*=\s*("(?<url>[^"]*)"|'(?<url>[^']*)'|(?<url>[^\s>]+))""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Address();

    /// <summary>A scheme has at least two letters, which tells it from a drive.</summary>
    [GeneratedRegex(@"^([a-zA-Z][a-zA-Z0-9+.-]+:|//)")]
    private static partial Regex Elsewhere();

    [GeneratedRegex(@"(?<=`)[^`\n()""]+\.[A-Za-z]\w{0,7}(?=`)|(?<![\w./\\-])[\w./\\-]+\.[A-Za-z]\w{0,7}\b")]
    private static partial Regex FileName();

    [GeneratedRegex("""(?<=["'])[^"'\n]+(?=["'])""")]
    private static partial Regex QuotedText();

    [GeneratedRegex(@"\bPath\.(Combine|Join)$")]
    private static partial Regex Combining();

    [GeneratedRegex(@"\bFile\.(Read\w+|OpenText|OpenRead)$|\bStreamReader$")]
    private static partial Regex Reading();

    [GeneratedRegex(@"\bDirectory\.(Get|Enumerate)Files$")]
    private static partial Regex Listing();

    [GeneratedRegex(@"\bFile\.(Write|Append|Create|OpenWrite)\w*$|\bStreamWriter$|\.Save\w*$")]
    private static partial Regex Writing();
}
