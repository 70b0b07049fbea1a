using System.Text;
using VRNotebooks.Cli.Homework;
using static VRNotebooks.Cli.Tests.Homework.Gradebook;

namespace VRNotebooks.Cli.Tests.Homework;

public sealed class RosterTests : IDisposable
{
    private readonly Gradebook _book = new();

    public void Dispose() => _book.Dispose();

    [Fact]
    public void A_Canvas_export_gets_its_own_column_filled_and_keeps_its_other_rows()
    {
        const string Export = """
            Student,ID,SIS Login ID,Exercise 1 (70),Exercise 9 (71),Exercise 90 (72)
            ,,,,Manual Posting,
                Points Possible,,,10.00,10.00,10.00
            "García, Ana",123,ag,7.00,ANA,
            "Li, Bo",45,bl1,7.00,EX,
            "Li, Bo",46,bl2,,BO,

            """;

        var filled = _book.Fill(Export.Replace("ANA", "").Replace("BO", "1"), (Canvas("garciaana", "123"), 7.5m), (Canvas("libo", "46") with { Label = "libo 46" }, 3), (Canvas("nobody", "7"), 1));

        Assert.Equal(Export.Replace("ANA", "7.5").Replace("BO", "3"), Text(filled));
        Assert.Equal(["Li, Bo 45 bl1"], filled.Missing);
        Assert.StartsWith("nobody: no row", Assert.Single(filled.Unmatched).Text);
    }

    [Fact]
    public void A_Moodle_worksheet_is_matched_by_its_participants()
    {
        const string Worksheet = "Identifier,Full name,Grade,Maximum Grade\nParticipant 71,Ana García,{0},\"10,00\"\nParticipant 72,,{1},\"10,00\"\n";

        var filled = _book.Fill(Worksheet.Replace("{0}", "").Replace("{1}", ""), (Moodle("Ana García", "71"), 7.5m), (Moodle("Participant", "72"), 2));

        Assert.Equal(Worksheet.Replace("{0}", "\"7,5\"").Replace("{1}", "2"), Text(filled));
    }

    [Theory]
    [InlineData("Ana María García")]
    [InlineData("GARCIA_ana-maria")]
    [InlineData("amgarcia")]
    [InlineData("AMGarcia@example.edu")]
    [InlineData("0012345")]
    [InlineData("exercise-9_amgarcia")]
    [InlineData("12345 garcia ana maria")]
    public void A_file_may_be_named_by_name_address_or_number(string name) => Assert.EndsWith(
        "exercise-9\nAna María,García,12345,amgarcia@example.edu,5\nBo,Li,9,bo@example.edu,\n",
        Text(_book.Fill("First name,Last name,Number,Email\nAna María,García,12345,amgarcia@example.edu\nBo,Li,9,bo@example.edu\n", (new(name), 5))));

    [Fact]
    public void Rows_of_units_and_totals_are_not_missing_students() =>
        Assert.Equal(["Cy Wu 12"], _book.Fill("Name,ID,Quiz\n,,points\nBo Li,11,7\nCy Wu,12,8\nTotal,,15\n", (new("Bo Li"), 1)).Missing);

    [Theory]
    [InlineData(1250, "Łukasz Żółć")]
    [InlineData(1251, "Иван Петров")]
    [InlineData(1253, "Νίκος Παππάς")]
    [InlineData(1254, "Şule Işık")]
    [InlineData(932, "山田 太郎")]
    [InlineData(936, "王 小明")]
    [InlineData(10000, "José Muñoz")]
    [InlineData(850, "José Muñoz")]
    public void A_code_page_is_known_by_the_names_that_it_spells(int page, string name)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page)!;

        var filled = _book.Fill(encoding.GetBytes($"Name;ID\r\n{name};1\r\n"), (new(name), 1.5m));

        Assert.Equal(encoding.GetBytes($"Name;ID;exercise-9\r\n{name};1;1,5\r\n"), filled.Bytes);
    }

    [Fact]
    public void However_a_roster_is_saved_it_comes_back_the_same_but_for_the_marks()
    {
        var random = new Random(1);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        for (var trial = 0; trial < 1000; trial++)
        {
            var (separator, sign, end) = (Any(",", ";", "\t"), Any(",", "."), Any("\n", "\r\n", "\r"));
            var encoding = Any(Encoding.UTF8, new UTF8Encoding(false), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);
            var recase = Any<Func<string, string>>(text => text, text => text.ToUpperInvariant(), text => text.ToLowerInvariant());
            List<string[]> rows =
            [
                ["Student", "ID", "Quiz", "Exercise 9"], ["García, Ana", "0123", $"8{sign}5", "{ana}"], ["Müller, Jörg", "124", "7", "{jörg}"], ["Wu, Cy", "125", "", ""],
            ];
            int[] order = [0, 1, 2, 3];
            random.Shuffle(order);
            rows = [.. rows.Select(row => order.Select(at => row[at].StartsWith('{') ? row[at] : recase(row[at])).ToArray())];
            for (var blanks = random.Next(3); blanks > 0; blanks--)
                rows.Insert(random.Next(rows.Count + 1), Any<string[]>([""], ["", "", "", ""]));
            rows.InsertRange(0, Any<string[][]>([], [["Simulation, autumn"]], [["Student list", "", "", ""], [""]], [["Course:", "Simulation", "2026", ""]]));
            var declaration = Any("", $"sep={separator}{end}");

            byte[] Saved(string ana, string jörg) => [.. encoding.GetPreamble(), .. encoding.GetBytes(declaration + string.Concat(rows.Select(row => string.Join(separator,
                row.Select(cell => cell.Replace("{ana}", ana).Replace("{jörg}", jörg)).Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell)) + end)))];
            var filled = _book.Fill(Saved("", ""), (new("Ana García"), 6.5m), (Canvas("mullerjorg", "124"), 4));

            Assert.Equal(encoding.GetString(Saved($"6{sign}5", "4")), encoding.GetString(filled.Bytes));
            Assert.Contains("Wu, Cy", Assert.Single(filled.Missing), StringComparison.OrdinalIgnoreCase);
        }
    }

    [Fact]
    public void A_damaged_roster_gives_a_message_or_the_mark_in_the_right_row()
    {
        var random = new Random(2);
        var filledIn = 0;
        for (var trial = 0; trial < 2000; trial++)
        {
            List<byte> bytes = [.. "Name;ID;Note\r\n\"García, Ana\";123;\r\nBo Li;124;\r\nCy Wu;125;\r\n"u8];
            for (var slips = random.Next(1, 4); slips > 0; slips--)
            {
                if (random.Next(2) == 0)
                    bytes.RemoveAt(random.Next(bytes.Count));
                else
                    bytes.Insert(random.Next(bytes.Count), random.Next(2) == 0 ? "\";,\r\n\t\0"u8[random.Next(7)] : (byte)random.Next(256));
            }

            try
            {
                var marked = _book.Rows(_book.Fill([.. bytes], (Canvas("Bo Li", "124"), 77))).Where(row => row.Contains("77")).ToList();
                Assert.All(marked, row => Assert.Matches("boli|124", Names.Key(string.Concat(row))));
                filledIn += marked.Count;
            }
            catch (InputException error)
            {
                Assert.Contains("roster.csv", error.Message);
            }
        }

        Assert.NotEqual(0, filledIn);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("PK\u0003\u0004", "is not an Excel workbook")]
    [InlineData("Name,ID\n", "lists no student")]
    [InlineData("Bo Li,1\nCy Wu,2\n", "row 1: Bo Li stands where the header should be")]
    [InlineData("Name,ID\n\"Bo Li,1\nCy Wu,2\n", "row 2: a quotation mark is never closed")]
    [InlineData("Name,ID\nCy Wu,2\nLi, Bo,1\n", "row 3: it has more cells than the header")]
    [InlineData("Name,Exercise 9 (1),Exercise 9 (2)\nBo Li,,\n", "Choose with --column")]
    public void A_roster_that_cannot_be_used_says_why(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => _book.Fill(text, (new("Bo Li"), 1))).Message);

    [Fact]
    public void One_damaged_byte_does_not_turn_UTF8_into_a_code_page() => Assert.Contains("line 3: the file is UTF-8", Assert.Throws<InputException>(
        () => _book.Fill([.. "Name,ID\nJosé,1\nRen"u8, 0xE9, .. ",2\n"u8], (new("José"), 1))).Message);

    [Theory]
    [InlineData("Name,Grade,HW 2", "hw2", "Bo Li,9,1")]
    [InlineData("Name,Grade,HW 2", null, "Bo Li,9,,1")]
    [InlineData("Name,Quiz on Exercise 9 (54),Exercise 9 (55)", null, "Bo Li,9,1")]
    [InlineData("Name,Quiz on Exercise 9 (54),Homework one (55)", "homework one", "Bo Li,9,1")]
    [InlineData("Name,Exercise 9.1,Assignment: Exercise 09 (Real)", null, "Bo Li,9,1")]
    [InlineData("Name,Exercise 9 [Total Pts: 6 Score] |44,Total", null, "Bo Li,1,")]
    public void The_column_is_the_one_asked_for_or_the_one_called_just_like_the_exercise(string header, string? column, string row)
    {
        _book.Column = column;

        Assert.EndsWith($"\n{row}\n", Text(_book.Fill($"{header}\nBo Li,9,\n", (new("Bo Li"), 1))));
    }

    [Theory]
    [InlineData("Name,Quiz on Exercise 9 (54),Other", null)]
    [InlineData("Name,Other,Exercise 9 resit", null)]
    [InlineData("Name,HW 2 quiz,Other", "HW 2")]
    [InlineData("Name,Quiz Points Grade,End-of-Line Indicator", null)]
    [InlineData("Name,Quiz,Other", "Name")]
    public void A_column_that_may_be_for_something_else_is_not_written_into(string header, string? column)
    {
        _book.Column = column;

        Assert.Contains("--column", Assert.Throws<InputException>(() => _book.Fill($"{header}\nBo Li,9,\n", (new("Bo Li"), 1))).Message);
    }

    [Fact]
    public void A_mark_replaces_only_a_mark_or_a_placeholder_and_each_replaced_one_is_listed()
    {
        const string Export = "Identifier,Name,Grade\nParticipant 1,Ana,EX\nParticipant 2,Bo,{0}\nParticipant 3,Cy,7.00\nParticipant 4,Di,{1}\nParticipant 5,Ed,=1+1\n";
        string[] names = ["Ana", "Bo", "Cy", "Di", "Ed"];

        var filled = _book.Fill(Export.Replace("{0}", "88.00").Replace("{1}", "Needs Grading"), [.. names.Select(name => (new Student(name), 7m))]);

        Assert.Equal(Export.Replace("{0}", "7").Replace("{1}", "7"), Text(filled));
        Assert.Equal(["Participant 2 Bo: 88.00 is now 7"], filled.Replaced);
        Assert.Collection(filled.NotEntered, line => Assert.Contains("\"EX\"", line), line => Assert.Contains("a formula", line));
    }

    [Theory]
    [InlineData("Student,Exercise 9 (55)\n    Points Possible,30.00\nBo Li,{0}\n")]
    [InlineData("Identifier,Name,Grade,Maximum grade\nParticipant 1,Bo Li,{0},30.00\n")]
    [InlineData("Name,Exercise 9 [Total Pts: 30 Score] |44\nBo Li,{0}\n")]
    [InlineData("Name,Exercise 9 Points Grade <Numeric MaxPoints:30 Weight:5>\nBo Li,{0}\n")]
    [InlineData("Name,Exercise 9 (out of 30)\nBo Li,{0}\n")]
    [InlineData("Name,Exercise 9（out of 30）\nBo Li,{0}\n")]
    [InlineData("Name,Exercise 9 /30\nBo Li,{0}\n")]
    public void A_different_maximum_is_named_and_can_be_converted_to(string export)
    {
        var plain = _book.Fill(export.Replace("{0}", ""), (new("Bo Li"), 1));
        _book.Scale = true;
        var scaled = _book.Fill(export.Replace("{0}", ""), (new("Bo Li"), 1));

        Assert.Equal(export.Replace("{0}", "1"), Text(plain));
        Assert.Matches(@"(?s)out of 10\.5.*out of 30.*--scale", Assert.Single(plain.Remarks));
        Assert.Equal(export.Replace("{0}", "2.86"), Text(scaled));
    }

    [Fact]
    public void Nothing_is_scaled_to_a_maximum_that_the_roster_does_not_give()
    {
        _book.Scale = true;

        Assert.Contains("does not say", Assert.Throws<InputException>(() => _book.Fill("Name,Exercise 9 (55)\nBo Li,\n", (new("Bo Li"), 1))).Message);
    }

    [Theory]
    [InlineData("\"Name\",Exercise 9,Comment\r\n\"Bo Li\",{0},\"- tidy\"\n=1+1,,+ good\r\n@Cy,,\"two\nlines\"")]
    [InlineData("Comment;Name;Exercise 9\n\"a;\"\"b\"\"\nc\";Bo Li;\"{0}\"\n\n\n")]
    [InlineData("Height,Name,Exercise 9\n5'11\", Bo Li ,{0}")]
    [InlineData("Name, Note, Exercise 9\nBo Li, \"a, b\",{0}\nCy Wu , \"c\" , \n")]
    public void Every_other_byte_stays(string export) =>
        Assert.Equal(export.Replace("{0}", "4"), Text(_book.Fill(export.Replace("{0}", ""), (new("Bo Li"), 4))));
}
