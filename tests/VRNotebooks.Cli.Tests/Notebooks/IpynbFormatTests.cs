using System.Text.Json.Nodes;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Tests.Notebooks;

public class IpynbFormatTests
{
    [Fact]
    public void Cell_ids_are_valid_and_distinct_and_survive_an_insertion()
    {
        Cell[] cells = [new("csharp", "1"), new("markdown", "Text"), new("csharp", "1")];
        var ids = Ids(cells);

        Assert.Equal(3, ids.Distinct().Count());
        Assert.All(ids, id => Assert.Matches("^[a-zA-Z0-9_-]{1,64}$", id));
        Assert.Equal(ids, Ids([new("csharp", "2"), .. cells])[1..]);
    }

    [Fact]
    public void Outputs_come_back_as_they_were_written()
    {
        Output[] outputs =
        [
            new StreamOutput("a\n  b\n"), new StreamOutput("c", IsError: true), new ErrorOutput("d\ne"),
            new DisplayOutput(new Dictionary<string, string> { ["text/html"] = "<b>\nf</b>", ["image/png"] = "AAAA" }, IsValue: true),
        ];
        var text = IpynbFormat.Write(new("a", [new("fsharp", "1") { Outputs = outputs, ExecutionCount = 1 }]));
        var cell = Assert.Single(NotebookReaderTests.Parse(text, "a.ipynb").Cells);

        Assert.Equal(("fsharp", "1", 1), (cell.Language, cell.Source, cell.ExecutionCount));
        Assert.Equal(outputs[..3], cell.Outputs.Take(3));
        Assert.Equivalent(outputs[3], cell.Outputs[3], strict: true);
    }

    [Theory]
    [InlineData("""{"output_type": "unknown", "data": {"text/plain": "4"}}""")]
    [InlineData("""{"output_type": "stream", "name": "stdout", "text": ["cut \ud83d\n", "\\ud83d \udc00"]}""")]
    [InlineData("""{"output_type": "display_data", "data": {"application/json": DEEP, "text/plain": 4}}""")]
    [InlineData("""{"output_type": "error", "evalue": null, "traceback": 1}, null, 3""")]
    public void An_odd_output_does_not_make_a_notebook_unreadable(string outputs)
    {
        outputs = outputs.Replace("DEEP", new string('[', 3000) + new string(']', 3000));
        var notebook = Parse($$"""{"cells": [{"cell_type": "code", "source": "x // \ud83d\ude00", "outputs": [{{outputs}}]}]}""");

        Assert.Equal("x // 😀", Assert.Single(Parse(IpynbFormat.Write(notebook)).Cells).Source);
    }

    [Theory]
    [InlineData("a.png", "a.png", "\"AAAA\"")]
    [InlineData("my sketch (é).png", "my%20sketch%20(%C3%A9).png", "\"AAAA\"")]
    [InlineData("a.png", "a.png", """["AA\n", "AA"]""")]
    public void A_pasted_picture_reaches_both_formats_and_goes_with_its_text(string name, string address, string data)
    {
        var notebook = Parse($$"""
            {"cells": [{"cell_type": "markdown", "source": "![](attachment:{{address}})",
                        "attachments": {"{{name}}": {"image/png": {{data}} } } }]}
            """);

        Assert.Contains("![](data:image/png;base64,AAAA)", DibFormat.Write(Parse(IpynbFormat.Write(notebook))));
        Assert.DoesNotContain("image/png", IpynbFormat.Write(new("a", [notebook.Cells[0] with { Source = $"![](attachment:{address}-1)" }])));
    }

    [Fact]
    public void Raw_cells_tags_and_the_notebooks_own_metadata_are_kept()
    {
        var written = JsonNode.Parse(IpynbFormat.Write(Parse("""
            {"metadata": {"title": "T"}, "cells": [{"cell_type": "raw", "source": "r", "metadata": {"tags": ["hide"]}}]}
            """)))!;

        Assert.Equal("T", (string?)written["metadata"]!["title"]);
        Assert.Equal("raw", (string?)written["cells"]![0]!["cell_type"]);
        Assert.Equal("hide", (string?)written["cells"]![0]!["metadata"]!["tags"]![0]);
    }

    [Fact]
    public void JSON_is_stored_as_JSON_and_a_picture_as_one_string()
    {
        var output = new DisplayOutput(new Dictionary<string, string> { ["application/json"] = "[1,2,3]", ["image/png"] = "AAAA" });
        var written = JsonNode.Parse(IpynbFormat.Write(new("a", [new("csharp", "1") { Outputs = [output] }])))!;

        Assert.Equal("""{"application/json":[1,2,3],"image/png":"AAAA"}""", written["cells"]![0]!["outputs"]![0]!["data"]!.ToJsonString());
    }

    private static Notebook Parse(string text) => NotebookReaderTests.Parse(text, "a.ipynb");

    private static string[] Ids(Cell[] cells) =>
        [.. JsonNode.Parse(IpynbFormat.Write(new("a", cells)))!["cells"]!.AsArray().Select(cell => (string)cell!["id"]!)];
}
