using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;

namespace VRNotebooks.Tests.Architecture;

/// <summary>
/// Follows docs/architecture.md: adds the files that it shows to a copy of the library, and runs their tests.
/// </summary>
public partial class WalkTests
{
    [Fact]
    public void A_law_and_a_method_each_take_one_new_file_and_its_test()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/architecture.md")).ReplaceLineEndings("\n");
        (string Path, string Code)[] files =
            [.. NewFile().Matches(page).Select(block => (block.Groups["path"].Value, block.Groups["code"].Value))];
        Assert.Equal(["lib", "tests", "lib", "tests"], files.Select(file => file.Path.Split('/')[0]));
        Assert.All(files, file => Assert.False(File.Exists(Repository.PathOf(file.Path)), $"{file.Path} is not new."));

        CSharpCompilation library = ProjectSource.Library.Compilation;
        Assembly extended = Load(library.RemoveAllSyntaxTrees()
            .AddSyntaxTrees(library.SyntaxTrees.Select(WithRegexBodies))
            .AddSyntaxTrees(ProjectSource.Parse("", "global using Xunit;"))
            .AddSyntaxTrees(files.Select(file => ProjectSource.Parse(file.Path, file.Code))));

        MethodInfo[] tests = [.. extended.GetTypes().SelectMany(type => type.GetMethods()).Where(IsTest)];
        Assert.Equal(2, tests.DistinctBy(test => test.DeclaringType).Count());
        foreach (MethodInfo test in tests)
            test.CreateDelegate<Action>(Activator.CreateInstance(test.DeclaringType!))();

        static bool IsTest(MethodInfo method) => method.IsDefined(typeof(FactAttribute));
    }

    private static Assembly Load(CSharpCompilation compilation)
    {
        Assembly built = typeof(MonteCarlo).Assembly;
        IEnumerable<ResourceDescription> resources = built.GetManifestResourceNames()
            .Select(name => new ResourceDescription(name, () => built.GetManifestResourceStream(name)!, isPublic: true));

        using MemoryStream image = new();
        EmitResult result = compilation.Emit(image, manifestResources: resources);
        var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.True(result.Success, string.Join('\n', errors));
        image.Position = 0;
        return new AssemblyLoadContext("The extended library").LoadFromStream(image);
    }

    /// <summary>A real build has a generator write the bodies of the methods marked GeneratedRegex.</summary>
    private static SyntaxTree WithRegexBodies(SyntaxTree tree)
    {
        SyntaxNode root = tree.GetRoot();
        IEnumerable<MethodDeclarationSyntax> generated =
            from method in root.DescendantNodes().OfType<MethodDeclarationSyntax>()
            where method.AttributeLists is [{ Attributes: [var only] }] && only.Name.ToString() == "GeneratedRegex"
            select method;
        root = root.ReplaceNodes(generated, (method, _) => SyntaxFactory.ParseMemberDeclaration(
            $"private static Regex {method.Identifier}() => new{method.AttributeLists[0].Attributes[0].ArgumentList};")!);
        return tree.WithRootAndOptions(root, tree.Options);
    }

    /// <summary>A block of C# whose first line is a comment with its path.</summary>
    [GeneratedRegex("```csharp\n// (?<path>\\S+\\.cs)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex NewFile();
}
