using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VRNotebooks.Tests.Architecture;

/// <summary>One file's use of something that is declared in another. Paths start at the project and use /.</summary>
internal sealed record Use(string File, int Line, string Name, string DeclaredIn)
{
    public override string ToString() => $"{File}:{Line} uses {Name} of {DeclaredIn}";
}

/// <summary>A project's source files as the compiler understands them.</summary>
internal sealed class ProjectSource
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    private readonly Lazy<Use[]> uses;

    /// <summary>
    /// It is compiled against the assemblies that these tests have. Names from other packages stay unknown, which does
    /// not hide what the project's own names mean.
    /// </summary>
    public ProjectSource(string name, IEnumerable<(string Path, string Code)> files)
    {
        string tests = typeof(ProjectSource).Assembly.GetName().Name!;
        IEnumerable<MetadataReference> references =
            from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            let assembly = Path.GetFileNameWithoutExtension(path)
            where assembly != name && assembly != tests
            select MetadataReference.CreateFromFile(path);

        // The build checks for nulls. Doing so again here would take far longer than all the rest.
        CSharpCompilationOptions options = new(
            OutputKind.DynamicallyLinkedLibrary,
            allowUnsafe: true,
            nullableContextOptions: NullableContextOptions.Annotations);
        SyntaxTree[] trees = [.. files.Select(file => Parse(file.Path, file.Code)), Parse("", ImplicitUsings)];

        Compilation = CSharpCompilation.Create(name, trees, references, options);
        uses = new(() => [.. trees.Where(tree => !IsEntryPoint(tree)).SelectMany(UsesIn)]);
    }

    public static ProjectSource Library { get; } = Read("VRNotebooks");

    public CSharpCompilation Compilation { get; }

    /// <summary>Every use across files. A name in a comment is no use.</summary>
    public IReadOnlyList<Use> Uses => uses.Value;

    /// <summary>One of the projects under lib/.</summary>
    public static ProjectSource Read(string name)
    {
        string folder = Repository.PathOf(Path.Combine("lib", name));
        return new(name,
            from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(folder, file).Replace('\\', '/')
            where path.Split('/')[0] is not ("bin" or "obj")
            orderby path
            select (path, File.ReadAllText(file)));
    }

    public static SyntaxTree Parse(string path, string code) => CSharpSyntaxTree.ParseText(code, path: path);

    /// <summary>
    /// Nothing can use a program's top-level statements, so they are above every folder, wherever they lie.
    /// </summary>
    private static bool IsEntryPoint(SyntaxTree tree) =>
        tree.GetCompilationUnitRoot().Members is [GlobalStatementSyntax, ..] members
        && members.All(member => member is GlobalStatementSyntax);

    /// <summary>
    /// A member belongs to the file that declares it, and a partial type to the file that has its name. A static class
    /// is only a place to keep members, so it belongs nowhere.
    /// </summary>
    private static string? FileOf(ISymbol symbol)
    {
        symbol = symbol is IMethodSymbol { ReducedFrom: { } extension } ? extension : symbol;
        symbol = symbol.IsImplicitlyDeclared && symbol.ContainingType is { } type ? type : symbol;
        if (symbol is INamespaceSymbol or INamedTypeSymbol { IsStatic: true })
            return null;

        string[] files = [.. symbol.OriginalDefinition.DeclaringSyntaxReferences.Select(at => at.SyntaxTree.FilePath)];
        string? namesake = Array.Find(files, file => Path.GetFileNameWithoutExtension(file) == symbol.Name);
        return namesake ?? files.FirstOrDefault();
    }

    private IEnumerable<Use> UsesIn(SyntaxTree tree)
    {
        SemanticModel model = Compilation.GetSemanticModel(tree);
        foreach (SyntaxNode node in tree.GetRoot().DescendantNodes())
        {
            if (node is not (SimpleNameSyntax or BaseObjectCreationExpressionSyntax or ElementAccessExpressionSyntax))
                continue;

            // A call with an argument of an unknown type has only candidates.
            SymbolInfo info = model.GetSymbolInfo(node);
            ISymbol? symbol = info.Symbol ?? info.CandidateSymbols.FirstOrDefault();
            if (symbol is null || FileOf(symbol) is not { } file || file == tree.FilePath)
                continue;

            int line = node.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
            string name = symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);
            yield return new(tree.FilePath, line, name, file);
        }
    }
}
