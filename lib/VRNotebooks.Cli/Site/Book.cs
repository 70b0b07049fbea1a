using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Site;

/// <summary>Notebooks that stand together in a book's contents, each named by its path from the book's root.</summary>
internal sealed record BookPart(string Title, IReadOnlyList<Notebook> Chapters);

/// <summary>A site that opens from disk: a front page, a page a notebook, the reference, and whatever those link to.</summary>
internal sealed class Book
{
    private const string Front = "index.html";
    private const string Manual = "docs/README.md";

    private readonly string _root;
    private readonly Katex _katex;
    private readonly HashSet<string> _pages = new([Front], FileSet.SameFile);
    private readonly Queue<string> _linkedDocuments = new();
    private readonly Chapter _cover;
    private readonly List<Part> _parts;

    /// <param name="root">The folder that notebooks' names and links are within.</param>
    /// <param name="front">The title and introduction.</param>
    /// <param name="parts">The chapters, in reading order.</param>
    /// <param name="katex">What typesets the maths.</param>
    /// <param name="api">The pages of the API reference, its index first.</param>
    public Book(string root, Notebook front, IReadOnlyList<BookPart> parts, Katex katex, IReadOnlyList<Chapter>? api = null)
    {
        (_root, _katex) = (root, katex);
        foreach (var notebook in parts.SelectMany(part => part.Chapters))
        {
            if (!_pages.Add(PageOf(notebook.Name)))
                throw new InputException($"{notebook.Name} would be the site's second {PageOf(notebook.Name)}. Rename it.");
        }

        api ??= [];
        Chapter[] manual = File.Exists(Path.Combine(root, Manual)) && _pages.Add(DocumentPageOf(Manual)) ? [Document(Manual)] : [];
        _cover = Render(front, Front);
        _parts = [.. parts.Select(Render), new("Reference", [.. manual, .. api.Take(1)])];
        _parts.RemoveAll(part => part.Chapters.Count == 0);

        List<Chapter> order = [_cover, .. _parts.SelectMany(part => part.Chapters)];
        foreach (var (index, chapter) in order.Index())
            Write(chapter, previous: order.ElementAtOrDefault(index - 1), next: order.ElementAtOrDefault(index + 1));
        foreach (var chapter in api.Skip(1))
            Write(chapter, previous: null, next: null);
        while (_linkedDocuments.TryDequeue(out var path))
            Write(Document(path), previous: null, next: null);
    }

    public FileSet Files { get; } = new();

    /// <summary>A line for each link from a notebook to a file that does not exist.</summary>
    public List<string> BrokenLinks { get; } = [];

    private static string PageOf(string notebook) => Path.GetFileNameWithoutExtension(notebook) + ".html";

    private static string DocumentPageOf(string path) => path.Replace('/', '-') + ".html";

    private static bool IsSource(string path) => NotebookReader.HasExtension(path, ".cs");

    private void Write(Chapter chapter, Chapter? previous, Chapter? next)
    {
        var listed = _parts.SelectMany(part => part.Chapters).Append(_cover).ToList();
        var model = new
        {
            Cover = _cover,
            Parts = listed.Contains(chapter) ? _parts : [.. _parts, new("This page", [chapter])],
            Current = chapter,
            Previous = previous,
            Next = next,
        };
        var page = new Page(chapter.Article.Title.Text, Template.Fill("chapter.html", model))
        {
            Navigation = Template.Fill("navigation.html", model),
            Maths = listed.Append(chapter).Any(shown => shown.Article.HasMaths) ? _katex : null,
        };
        Files[chapter.File] = System.Text.Encoding.UTF8.GetBytes(page.ToHtml((name, read) => Place($"assets/{name}", read)));
    }

    private Part Render(BookPart part) => new(part.Title, [.. part.Chapters.Select(notebook => Render(notebook, PageOf(notebook.Name)))]);

    private Chapter Document(string path) => Render(
        IsSource(path) ? SourceListing.Of(_root, path) : new(path, [new(Cell.Markdown, TextFile.Read(Path.Combine(_root, path)).Text)]),
        DocumentPageOf(path));

    private Chapter Render(Notebook notebook, string file)
    {
        var folder = Path.GetDirectoryName(Path.Combine(_root, notebook.Name))!;
        var article = Article.Of(notebook, url => Resolve(url, folder, notebook.Name));
        foreach (var script in article.ChartScripts.Where(script => File.Exists(Path.Combine(folder, script))))
            Place(script, () => File.ReadAllBytes(Path.Combine(folder, script)));
        return new(file, article);
    }

    /// <summary>A notebook is only ever linked as its page, never copied, so a link cannot carry a master into the students' site.</summary>
    private string? Resolve(string url, string folder, string source)
    {
        var end = url.AsSpan().IndexOfAny('#', '?') is >= 0 and var found ? found : url.Length;
        var fragment = url[end..];
        var target = Path.GetFullPath(Path.Combine(folder, Uri.UnescapeDataString(url[..end]).Replace('\0', ' ')));
        var path = FileSet.RelativePath(_root, target);
        if (NotebookReader.IsNotebook(path) && _pages.Contains(PageOf(path)))
            return Chapter.AddressOf(PageOf(path)) + fragment;
        if (!Path.Exists(target) && NotebookReader.IsNotebook(source))
            BrokenLinks.Add($"{source} links to {url}, which does not exist.");
        if (!File.Exists(target) || NotebookReader.IsNotebook(path) || path.StartsWith('.') || Path.IsPathRooted(path))
            return null;
        if (!NotebookReader.HasExtension(path, ".md") && !IsSource(path))
            return Place($"files/{path}", () => File.ReadAllBytes(target));
        if (_pages.Add(DocumentPageOf(path)))
            _linkedDocuments.Enqueue(path);
        return Chapter.AddressOf(DocumentPageOf(path)) + fragment;
    }

    private string Place(string path, Func<byte[]> read)
    {
        if (!Files.ContainsKey(path))
            Files[path] = read();
        return Chapter.AddressOf(path);
    }

    private sealed record Part(string Title, List<Chapter> Chapters);
}
