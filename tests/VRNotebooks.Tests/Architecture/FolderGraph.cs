namespace VRNotebooks.Tests.Architecture;

/// <summary>
/// Which folders use which. At every depth, a folder's subfolders are compared with each other and with the files that
/// lie directly in it, each subfolder counting with all that it holds.
/// </summary>
internal sealed class FolderGraph(IEnumerable<Use> uses)
{
    private const int MostShown = 5;

    private readonly ILookup<(string From, string To), Use> arrows = uses
        .Where(use => Path.GetDirectoryName(use.File) != Path.GetDirectoryName(use.DeclaredIn))
        .ToLookup(Arrow);

    /// <summary>A description of each shortest cycle, with some of the uses that make each of its arrows.</summary>
    public IEnumerable<string> Cycles() => arrows
        .Select(arrow => ShortestPath(arrow.Key.To, arrow.Key.From))
        .OfType<string[]>()
        .DistinctBy(cycle => string.Join(' ', cycle.Order(StringComparer.Ordinal)))
        .Select(Describe);

    /// <summary>The two folders at the depth where the two paths part.</summary>
    private static (string From, string To) Arrow(Use use)
    {
        string[] from = use.File.Split('/')[..^1];
        string[] to = use.DeclaredIn.Split('/')[..^1];
        int shared = from.Zip(to).TakeWhile(pair => pair.First == pair.Second).Count();
        return (Part(from), Part(to));

        string Part(string[] folders) => string.Join('/', folders.Append("*.cs").Take(shared + 1));
    }

    private string[]? ShortestPath(string start, string end)
    {
        HashSet<string> reached = [start];
        Queue<string[]> paths = new([[start]]);
        while (paths.TryDequeue(out string[]? path))
        {
            if (path[^1] == end)
                return path;
            foreach (var arrow in arrows.Where(arrow => arrow.Key.From == path[^1] && reached.Add(arrow.Key.To)))
                paths.Enqueue([.. path, arrow.Key.To]);
        }

        return null;
    }

    private string Describe(string[] cycle)
    {
        string[] closed = [.. cycle, cycle[0]];
        IEnumerable<Use> shown = closed.Zip(closed.Skip(1))
            .SelectMany(arrow => arrows[arrow].DistinctBy(use => (use.File, use.DeclaredIn)).Take(MostShown));
        return string.Join(" -> ", closed) + string.Concat(shown.Select(use => $"\n    {use}"));
    }
}
