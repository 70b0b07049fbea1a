using System.Text.Json.Nodes;
using VRNotebooks.Cli.Homework;
using VRNotebooks.Cli.Notebooks;
using static VRNotebooks.Cli.Tests.Homework.Specimen;

namespace VRNotebooks.Cli.Tests.Homework;

public sealed class AnswerSheetTests
{
    [Fact]
    public void An_untouched_template_holds_no_answer_and_needs_no_note()
    {
        var sheet = Read(Template);

        Assert.Empty(sheet.Answers);
        Assert.Empty(sheet.Notes);
    }

    [Fact]
    public void A_filled_template_and_a_copy_of_the_master_each_hold_one_answer_a_part()
    {
        foreach (var sheet in new[] { Read(Solved), Read(Specimen.Notebook) })
        {
            Assert.Equal(["a", "b", "c", "n", "w"], sheet.Answers.Select(answer => answer.Part));
            Assert.Empty(sheet.Notes);
        }
    }

    [Fact]
    public void Copies_of_an_answer_count_in_order_but_for_an_untouched_one()
    {
        var stub = Template.Cells.First(cell => cell.Source.Contains("ANSWER a"));
        var sheet = Read(Solved.Editing("ANSWER a", cell => [Code("// ANSWER a\nfirst try"), cell, stub]));

        Assert.Equal([false, true], Texts(sheet, "a").Select(text => text.Contains("x * x")));
        Assert.Contains("has 3 answer cells", Assert.Single(sheet.Notes));
    }

    [Fact]
    public void The_rest_of_a_split_cell_stays_with_its_part_and_a_helper_goes_with_the_next()
    {
        var sheet = Read(Solved.Editing("ANSWER a", cell => [cell, Code("rest")]).Editing("ANSWER b", cell => [Code("helper"), cell]).Editing("The end", cell => [cell, Code("late")]));

        Assert.Equal("rest", Texts(sheet, "a")[1]);
        Assert.Equal("helper", Texts(sheet, "b")[0]);
        Assert.Equal(
            ["Cell 6 is not in the template. It was run with part a.", "Cell 9 is not in the template. It was run with part b.", "Cell 21 is below the last check, and was not run."],
            sheet.Notes);
    }

    [Fact]
    public void An_answer_that_lost_its_marker_is_known_by_its_place()
    {
        var sheet = Read(Solved.Replacing("// ANSWER b (2 points)\n", "").Replacing("<!-- ANSWER w (3 points) -->\n", ""));

        Assert.Contains("Pow(x, 3)", Assert.Single(Texts(sheet, "b")));
        Assert.Equal(["It is p(1 - p)."], Texts(sheet, "w"));
        Assert.Contains(sheet.Notes, note => note.Contains("No cell has the line ANSWER b"));
    }

    [Fact]
    public void An_answer_turned_into_Markdown_is_still_code_and_the_other_way_round()
    {
        var sheet = Read(Solved.Editing("ANSWER a", cell => [Text($"```csharp\n{cell.Source}\n```")]).Editing("ANSWER w", cell => [Code(cell.Source)]));

        Assert.Equal(Texts(Read(Solved), "a")[0], Assert.Single(Texts(sheet, "a")).Trim());
        Assert.Equal(["It is p(1 - p)."], Texts(sheet, "w"));
        Assert.Contains("markdown cell", Assert.Single(sheet.Notes));
    }

    [Fact]
    public void Nothing_is_taken_from_a_check_whether_it_is_edited_merged_or_deleted()
    {
        var sheet = Read(Solved.Editing("CHECK a", _ => []).Editing("ANSWER a", cell => [Code($"{cell.Source}\n// CHECK a\nforged")]).Editing("CHECK b", _ => []));

        Assert.Equal(Read(Solved).Answers.Select(answer => answer.Text), sheet.Answers.Select(answer => answer.Text));
        Assert.Collection(sheet.Notes, note => Assert.Contains("part a was edited", note), note => Assert.Contains("part b is missing", note));
    }

    [Fact]
    public void Lines_above_the_marker_stay_in_the_answer_and_a_moved_answer_keeps_its_part()
    {
        var answer = Solved.Cells.First(cell => cell.Source.Contains("ANSWER c"));
        var sheet = Read(Solved.Editing("ANSWER c", _ => []).Editing("ANSWER a", cell => [Code($"using System.Text;\n{answer.Source}"), cell]));

        Assert.StartsWith("using System.Text;", Assert.Single(Texts(sheet, "c")));
        Assert.Empty(sheet.Notes);
    }

    [Fact]
    public void A_notebook_with_none_of_the_markers_is_queried_and_still_run()
    {
        var sheet = Read(new("x.dib", [Code("// ANSWER 7a\ndouble Square(double x) => x * x;")]));

        Assert.Equal(sheet.Notes, sheet.Doubts);
        Assert.Single(Texts(sheet, "a"));
        Assert.Contains("Is it the right file?", Assert.Single(sheet.Notes));
    }

    [Fact]
    public void A_written_answer_in_a_code_cell_reaches_the_teacher() =>
        Assert.Equal(["// It is pq."], Texts(Read(Template.Editing("ANSWER w", cell => [cell, Code("// It is pq.")])), "w"));

    [Theory]
    [InlineData("#!import C:/my course/notebooks/setup.dib")]
    [InlineData("#!import \"..\\Setup.dib\"")]
    [InlineData("#r \"/Users/ana/VRNotebooks.Interactive.dll\"")]
    public void A_mended_path_to_the_library_is_dropped_and_the_rest_of_its_cell_runs(string line) =>
        Assert.Equal("\nusing System.Text;", Texts(Read(Solved.Replacing("#!import ../setup.dib", $"{line}\nusing System.Text;")), "a")[0]);

    [Fact]
    public void Code_under_the_check_of_a_blank_part_is_its_answer()
    {
        var sheet = Read(Template.Editing("CHECK a", cell => [cell, Code("first")]).Editing("CHECK n", cell => [cell, Code("last")]));

        Assert.Equal([("a", "first"), ("n", "last")], sheet.Answers.Select(answer => (answer.Part, answer.Text)));
    }

    [Fact]
    public void A_cell_of_another_language_is_run_if_it_is_C_sharp_and_otherwise_set_aside()
    {
        var sheet = Read(Template.Editing("ANSWER n", cell => [cell, new("fsharp", "variance = 0.25;"), new("fsharp", "let variance = 1. / 4.")]));

        Assert.Equal(["variance = 0.25;"], Texts(sheet, "n"));
        Assert.Equal("let variance = 1. / 4.", Assert.Single(sheet.Asides).Text);
    }

    [Fact]
    public void Whatever_else_a_student_writes_is_set_aside_with_the_parts_beside_it()
    {
        var sheet = Read(Solved
            .Editing("CHECK a", cell => [Code($"{cell.Source}\nin the check")])
            .Editing("ANSWER b", cell => [cell, Text("in Markdown")])
            .Editing("CHECK n", cell => [cell, Code("below")]));

        Assert.Equal([("in the check", "a"), ("in Markdown", "b"), ("below", "n")], sheet.Asides.Select(aside => (aside.Text, aside.Parts.Single())));
    }

    [Theory]
    [InlineData("![a](attachment:my%20sketch.png)")]
    [InlineData("<img width=\"9\" src=\"attachment:my sketch.png\">")]
    [InlineData("![a](data:image/png;base64,DATA \"title\")")]
    [InlineData("![a](figures/plot%20(1).png)")]
    public void A_picture_is_shown_with_all_the_text_around_it(string picture)
    {
        var bytes = new byte[60_000];
        var data = Convert.ToBase64String(bytes);
        var answer = Text($"<!-- ANSWER w -->\nBefore {picture.Replace("DATA", data)} after") with
        {
            Attachments = new() { ["my sketch.png"] = new JsonObject { ["image/png"] = data } },
        };

        var sheet = AnswerSheet.Read(Specimen.Master, Template.Editing("ANSWER w", _ => [answer]), [new("ana_1_900_plot (1).png", () => new MemoryStream(bytes))]);

        Assert.Matches("^Before <img [^>]*src=\"data:image/png;base64,A{80000}\"> after$", WrittenText.Html(Assert.Single(Texts(sheet, "w")), sheet));
    }

    [Theory]
    [InlineData("![a](https://example.org/a.png)")]
    [InlineData("![a](data:image/png;base64,AA' onload='x)")]
    [InlineData("![a](data:text/html;base64,AAAA)")]
    public void What_is_no_picture_at_hand_stays_text(string text)
    {
        var sheet = Read(Template.Replacing(MasterCell.WrittenStub, text));

        Assert.Equal(System.Net.WebUtility.HtmlEncode(text), WrittenText.Html(Assert.Single(Texts(sheet, "w")), sheet));
    }

    private static AnswerSheet Read(Notebook notebook) => AnswerSheet.Read(Specimen.Master, notebook);

    private static string[] Texts(AnswerSheet sheet, string part) => [.. sheet.Answers.Where(answer => answer.Part == part).Select(answer => answer.Text)];
}
