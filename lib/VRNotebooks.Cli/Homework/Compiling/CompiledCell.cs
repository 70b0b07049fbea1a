using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace VRNotebooks.Cli.Homework;

/// <summary>Who wrote some code. The master's solutions stand in a student's place, and count as a student's.</summary>
internal enum Author
{
    Master,
    Student,
}

/// <summary>A cell as the kernel's compiler reads it, after the cells before it. Nothing is run.</summary>
internal sealed class CompiledCell
{
    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    private static readonly string[] KernelUsings =
        ["System", "System.Text", "System.Collections", "System.Collections.Generic", "System.Threading.Tasks",
            "System.Linq"];

    private readonly CompiledCell? _previous;
    private readonly CSharpCompilation _compilation;
    private readonly int _number;

    private CompiledCell(
        CompiledCell? previous, string code, Author author, CSharpCompilationOptions options,
        IEnumerable<MetadataReference> references)
    {
        (_previous, _number) = (previous, previous is null ? 0 : previous._number + 1);
        var tree = CSharpSyntaxTree.ParseText(code, Script, path: author.ToString());
        var name = FormattableString.Invariant($"Submission#{_number}");
        _compilation = CSharpCompilation.CreateScriptCompilation(name, tree, references, options.WithScriptClassName(name));

        // Given at creation, the previous cell would be compiled once more, and refused if it had errors.
        var chained = _compilation.ScriptCompilationInfo!.WithPreviousScriptCompilation(previous?._compilation);
        _compilation = _compilation.WithScriptCompilationInfo(chained);
        Model = _compilation.GetSemanticModel(tree);
        Root = tree.GetCompilationUnitRoot();
        Author = author;
    }

    public Author Author { get; }

    public SemanticModel Model { get; }

    public CompilationUnitSyntax Root { get; }

    public IReadOnlyList<Diagnostic> Errors =>
        field ??= [.. Model.GetDiagnostics().Where(found => found.Severity == DiagnosticSeverity.Error)];

    /// <summary>The variables, functions and types that it declares for later cells.</summary>
    public IEnumerable<ISymbol> Declared =>
        _compilation.ScriptClass!.GetMembers()
            .Where(member => member is { IsImplicitlyDeclared: false, CanBeReferencedByName: true });

    /// <summary>A kernel in which nothing has run yet.</summary>
    public static CompiledCell Start(CellReferences references)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            usings: KernelUsings,
            allowUnsafe: true,
            concurrentBuild: false,
            metadataReferenceResolver: references,
            assemblyIdentityComparer: DesktopAssemblyIdentityComparer.Default);
        return new(null, "using static Microsoft.DotNet.Interactive.Kernel;", Author.Master, options, references.Initial);
    }

    public static CompilationUnitSyntax Parse(string code) =>
        CSharpSyntaxTree.ParseText(code, Script).GetCompilationUnitRoot();

    public CompiledCell Then(string code, Author author) => new(this, code, author, _compilation.Options, []);

    /// <summary>What a name means; where the compiler could not choose among overloads, one of them.</summary>
    public ISymbol? SymbolOf(SyntaxNode node)
    {
        var found = Model.GetSymbolInfo(node);
        return found.Symbol ?? found.CandidateSymbols.FirstOrDefault();
    }

    /// <summary>This cell or an earlier one, whichever declares a symbol; null for a library's.</summary>
    public CompiledCell? Declaring(ISymbol symbol) =>
        symbol.Declaration()?.SourceTree == Root.SyntaxTree ? this : _previous?.Declaring(symbol);
}
