using VRNotebooks.Cli.Files;

namespace VRNotebooks.Cli.Tests.Files;

public sealed class FileSetTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    [Fact]
    public void A_locked_file_is_named_and_no_other_is_replaced()
    {
        new FileSet { { "a.csv", "old" }, { "b.csv", "old" } }.WriteTo(_folder.Path);
        using (File.Open(Path.Combine(_folder.Path, "b.csv"), FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            var error = Assert.Throws<IOException>(() => new FileSet { { "a.csv", "new" }, { "b.csv", "new" } }.WriteTo(_folder.Path));
            Assert.Contains("b.csv is in use", error.Message);
        }

        Assert.Equal(["old", "old"], Directory.GetFiles(_folder.Path).Select(File.ReadAllText));
    }

    [Fact]
    public void A_file_that_a_spreadsheet_has_open_can_be_read()
    {
        var path = Path.Combine(_folder.Path, "a.csv");
        File.WriteAllText(path, "marks");
        using var open = File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read);

        Assert.Equal("marks", TextFile.Read(path).Text);
    }

    [Fact]
    public void Case_and_the_spelling_of_an_accent_do_not_make_another_file() =>
        Assert.Single(new[] { "Zo\u00e9.html", "zoe\u0301.HTML" }.Distinct(FileSet.SameFile));

    public void Dispose() => _folder.Dispose();
}
