using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Scripting;

namespace VRNotebooks.Tests.Architecture;

/// <summary>The examples in the library's XML comments, which the API reference and an editor's tips show.</summary>
public class ExampleTests
{
    private static readonly PublicMember[] Members =
        [.. ProjectSource.Library.Compilation.SyntaxTrees.SelectMany(MembersIn)];

    [Fact]
    public void Every_verb_of_a_method_has_an_example()
    {
        PublicMember[] verbs = Array.FindAll(Members, member => member.IsVerb);
        Assert.Contains(verbs, verb => verb.Name == nameof(Estimator.Antithetic));
        Assert.Contains(verbs, verb => verb.Name == nameof(Estimator.Auto));
        Assert.Empty(verbs.Where(verb => verb.Examples.Length == 0).Select(verb => verb.Place));
    }

    /// <summary>All are compiled as one script, since each compilation takes far longer than its run.</summary>
    [Fact]
    public async Task Every_example_uses_its_member_and_prints_a_result_with_no_warning()
    {
        var examples = Members.SelectMany(member => member.Examples, (member, code) => (member, code)).ToArray();
        Assert.NotEmpty(examples);

        IEnumerable<string> actions = examples.Select(example =>
            $"Console =>\n{{\n#line 1 \"the example at {example.member.Place}\"\n{example.code}\n}},\n");
        string script = $"new Action<System.IO.TextWriter>[] {{\n{string.Concat(actions)}}}";
        ScriptOptions options = ScriptOptions.Default
            .AddReferences(typeof(MonteCarlo).Assembly, typeof(Enumerable).Assembly)
            .AddImports("System", "System.Linq", "System.Math", "VRNotebooks", "VRNotebooks.MonteCarlo");
        Action<TextWriter>[] compiled = await CSharpScript.EvaluateAsync<Action<TextWriter>[]>(script, options);

        Assert.All(examples.Zip(compiled), pair =>
        {
            using StringWriter printed = new();
            pair.Second(printed);
            Assert.Contains(pair.First.member.Name, pair.First.code, StringComparison.Ordinal);
            Assert.Matches("[0-9]", printed.ToString());
            Assert.DoesNotContain("Warning:", printed.ToString(), StringComparison.Ordinal);
        });
    }

    private static IEnumerable<PublicMember> MembersIn(SyntaxTree tree)
    {
        SemanticModel model = ProjectSource.Library.Compilation.GetSemanticModel(tree);
        foreach (var declaration in tree.GetRoot().DescendantNodes().OfType<MemberDeclarationSyntax>())
        {
            if (model.GetDeclaredSymbol(declaration) is not { DeclaredAccessibility: Accessibility.Public } symbol)
                continue;

            XElement comment = XElement.Parse($"<all>{symbol.GetDocumentationCommentXml()}</all>");
            string[] examples = [.. comment.Descendants("example").Elements("code").Select(code => code.Value)];
            bool isVerb = symbol is IMethodSymbol { ContainingType.Name: nameof(Estimator) or nameof(MonteCarlo) }
                && tree.FilePath.Split('/')[0] is "Methods" or "Auto";
            int line = declaration.GetLocation().GetLineSpan().StartLinePosition.Line + 1;
            yield return new(symbol.Name, $"{tree.FilePath}:{line}", isVerb, examples);
        }
    }

    private sealed record PublicMember(string Name, string Place, bool IsVerb, string[] Examples);
}
