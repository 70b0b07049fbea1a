using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace VRNotebooks.Tests;

public partial class ManualTests
{
    /// <summary>A page's C# blocks run in order, as notebook cells do. What one prints must be the text block after it.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/library.md")]
    [InlineData("docs/laws.md")]
    [InlineData("docs/methods.md")]
    [InlineData("docs/paths.md")]
    [InlineData("docs/simulations.md")]
    [InlineData("docs/sensitivities.md")]
    [InlineData("docs/running.md")]
    [InlineData("docs/quantiles.md")]
    [InlineData("docs/warnings.md")]
    [InlineData("docs/auto.md")]
    public async Task The_snippets_run_and_print_what_the_page_shows(string page)
    {
        ScriptOptions options = ScriptOptions.Default
            .AddReferences(typeof(MonteCarlo).Assembly, typeof(Enumerable).Assembly)
            .AddImports("System", "System.Linq", "System.Math", "VRNotebooks", "VRNotebooks.MonteCarlo");
        using StringWriter printed = new();
        ScriptState state = await CSharpScript.RunAsync("", options, new Globals(printed));
        MatchCollection snippets = Snippet().Matches(await File.ReadAllTextAsync(Repository.PathOf(page)));
        Assert.NotEmpty(snippets);
        foreach (Match snippet in snippets)
        {
            printed.GetStringBuilder().Clear();
            state = await state.ContinueWithAsync(snippet.Groups["code"].Value);
            string output = printed.ToString().ReplaceLineEndings("\n");
            Assert.True(snippet.Groups["output"].Value == output, $"{page} should show:\n{output}<end>");
        }
    }

    [GeneratedRegex("```csharp\n(?<code>.*?)```\n(\n```text\n(?<output>.*?)```)?", RegexOptions.Singleline)]
    private static partial Regex Snippet();

    /// <summary>Stands in for the console, which other tests share.</summary>
    public sealed record Globals(TextWriter Console);
}
