using System.Text;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Tests.Notebooks;

public class NotebookReaderTests
{
    private const string Meta = "#!meta\n\n{\"kernelInfo\":{\"defaultKernelName\":\"csharp\",\"items\":[{\"name\":\"csharp\"}]}}\n\n";
    private const string Body = "#!markdown\n\n# Año – café\n\n#!csharp\n\nvar x = 1;\n\nx + 1\n";
    private const string Cells = """
        "cells": [{"cell_type": "markdown", "metadata": {}, "source": ["# Año – café"]},
                  {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": null, "source": ["var x = 1;\n", "\n", "x + 1"]}]
        """;

    private static readonly (string, string)[] Expected = [("markdown", "# Año – café"), ("csharp", "var x = 1;\n\nx + 1")];

    public static TheoryData<string, bool> Encodings => new()
    {
        { "utf-8", false }, { "utf-8", true }, { "utf-16", true }, { "utf-16", false }, { "utf-16BE", true }, { "utf-16BE", false },
        { "utf-32", true }, { "windows-1252", false },
    };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_and_line_end_gives_the_same_cells(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        foreach (var (text, file) in new[] { (Meta + Body, "A.DIB"), ($"{{{Cells}}}", "A.IPYNB") })
        {
            foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
            {
                var notebook = NotebookReader.Parse([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(text.Replace("\n", lineEnd))], file);
                Assert.Equal(Expected, Sources(notebook));
                Assert.Equal(name == "windows-1252", notebook.Notes.Any(note => note.Contains("Windows-1252")));
            }
        }
    }

    [Theory]
    [InlineData("a.dib", Body)]
    [InlineData("a.dib", "#!md \n# Año – café\n \n#!C#\t\n  \nvar x = 1;\n\nx + 1\n\n#!csharp\n")]
    [InlineData("renamed.ipynb", Meta + Body)]
    [InlineData("renamed.dib", "{" + Cells + "}")]
    [InlineData("a.ipynb", "{\"metadata\": null, " + Cells + "}")]
    [InlineData("a.ipynb", """{"metadata": {"kernelspec": {"language": "python", "name": "python3"}, "language_info": {"name": "python"}},""" + Cells + "}")]
    [InlineData("a.ipynb", """{"metadata": {"kernelspec": {"language": "C#", "name": ".net-csharp"}}, "nbformat_minor": 2,""" + Cells + "}")]
    [InlineData("a.ipynb", """{"cells": [{"cell_type": "markdown", "source": "# Año – café"}, {"cell_type": "code", "source": "var x = 1;\r\n\r\nx + 1\r\n"}]}""")]
    [InlineData("a.ipynb", """{"cells": [{"cell_type": "raw", "source": "# Año – café"}, {"cell_type": "code", "source": "#!csharp\nvar x = 1;\n\nx + 1"}]}""")]
    public void Labels_and_layout_do_not_change_the_cells(string name, string text) => Assert.Equal(Expected, Sources(Parse(text, name)));

    [Theory]
    [InlineData("""{"metadata": {"kernelspec": {"language": "F#"}}, "cells": [{"cell_type": "code", "source": "1"}]}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": "1", "metadata": {"dotnet_interactive": {"language": "fsharp"}}}]}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": "1", "metadata": {"polyglot_notebook": {"kernelName": "fsharp"}}}]}""")]
    [InlineData("""{"cells": [{"cell_type": "code", "source": "#!f#\n1"}]}""")]
    [InlineData("#!F#\n1")]
    public void Each_way_of_saying_FSharp_is_understood(string text) => Assert.Equal([("fsharp", "1")], Sources(Parse(text, "a.ipynb")));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(" \n", "is empty")]
    [InlineData(Meta, "has no cells")]
    [InlineData("#!meta\n\n{\"kernelInfo\":{\"defau", "#!meta")]
    [InlineData("{\"cells\": [\n{\"cell_type\": \"co", "cut short: its JSON breaks at line 2")]
    [InlineData("{\"cells\": [\n<<<<<<< HEAD\n]}", "merge conflict")]
    [InlineData("<!DOCTYPE html><html></html>", "web page")]
    [InlineData("{\"worksheets\": []}", "nbformat 3")]
    [InlineData("{\"name\": 1}", "no list of cells")]
    [InlineData("{\"cells\": [1]}", "not in Jupyter's format")]
    [InlineData("PK\u0003\u0004\u0014\0\0\0", "not a text file")]
    [InlineData("Dear professor,", "not a notebook")]
    public void A_file_that_is_no_notebook_gets_one_message_with_its_name_and_the_cause(string text, string cause)
    {
        var message = Assert.Throws<InputException>(() => Parse(text, "ana.ipynb")).Message;
        Assert.StartsWith("ana.ipynb ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_cell_knows_its_line_in_the_file_even_when_its_text_repeats() =>
        Assert.Equal([7, 11, 16], Parse(Meta + "#!csharp\n\nx\ny\n#!csharp\n \nx\ny\n\n#!markdown\n\nx", "a.dib").Cells.Select(cell => cell.FirstLine!.Value));

    [Theory]
    [InlineData("#!markdown\n\nText.\n\n#!sql-marks\n\nSELECT 1\n\n#!csharp\n\n1", "markdown sql-marks csharp")]
    [InlineData("#!csharp\n\n1\n\n#!python\n\nprint(1)", "csharp python")]
    [InlineData("#!csharp\n\n1;\n\n#!time\n\n2", "csharp")]
    [InlineData("#!markdown\n\n```\n\n#!python\n\n```", "markdown")]
    public void The_header_of_an_undeclared_kernel_starts_a_cell(string text, string languages) =>
        Assert.Equal(languages.Split(' '), Parse(Meta + text, "a.dib").Cells.Select(cell => cell.Language));

    internal static Notebook Parse(string text, string name) => NotebookReader.Parse(Encoding.UTF8.GetBytes(text), name);

    internal static (string, string)[] Sources(Notebook notebook) => [.. notebook.Cells.Select(cell => (cell.Language, cell.Source))];
}
