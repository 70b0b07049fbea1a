using System.Text;
using VRNotebooks.Cli.Courses;
using VRNotebooks.Cli.Notebooks;

namespace VRNotebooks.Cli.Tests.Verification;

public class TableCommentTests
{
    private const string Csv = "id,method\nplain,plain\n\"a, b\",\"a, b\"\n";

    [Theory]
    [InlineData("<!-- TABLE pi -->", Csv)]
    [InlineData("<!-- TABLE pi pi/crude - -->", "id,method\npi/crude,plain\n\"a, b\",\"a, b\"\n")]
    [InlineData("<!--TABLE pi -\n pi/other-->\n", "id,method\nplain,plain\npi/other,\"a, b\"\n")]
    public void A_comment_names_the_next_table_of_estimates_and_its_rows(string comment, string stored) =>
        Assert.Equal([new("data/results/pi.csv", stored)], ResultTables.In([Lecture(comment, "x,y\n1,2\n", Csv)]).ToArray());

    [Theory]
    [InlineData("<!-- TABLE pi -->", "x,y\n1,2\n", "no table of estimates")]
    [InlineData("<!-- TABLE pi one -->", Csv, "has 2 rows, and its comment has 1 id")]
    [InlineData("<!-- TABLE pi - plain -->", Csv, "are called plain")]
    public void A_comment_that_does_not_fit_fails_a_run_but_not_the_reading_of_a_twin(string comment, string csv, string fault)
    {
        Assert.Contains(fault, Assert.Throws<FailureException>(() => ResultTables.In([Lecture(comment, csv)])).Message);
        Assert.Empty(ResultTables.InTwins([Lecture(comment, csv)]));
    }

    private static Notebook Lecture(string comment, params string[] tables) => new("a.dib",
    [
        new(Cell.Markdown, $"Text.\n\n{comment}"),
        .. tables.Select(csv => new Cell(Cell.CSharp, "")
        {
            Outputs = [TinyCourse.Html($"<a download=\"table.csv\" href=\"data:text/csv;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(csv))}\">CSV</a>")],
        }),
    ]);
}
