using System.Text;
using VRNotebooks.Cli.Files;
using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>Fills rosters in for the specimen exercise, which is out of 10.5, without running any code.</summary>
internal sealed class Gradebook : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public string? Column { get; set; }

    public bool Scale { get; set; }

    /// <summary>What the teacher has typed into who.csv.</summary>
    public Dictionary<string, string> Settled { get; } = [];

    public static Student Canvas(string name, string id) => new(name, id, Platform.Canvas);

    public static Student Moodle(string name, string id) => new(name, id, Platform.Moodle);

    public static string Text(FilledRoster filled) => Encoding.UTF8.GetString(filled.Bytes);

    /// <summary>The students of a download that has files at these paths.</summary>
    public static Download Download(IEnumerable<string> paths) => Cli.Homework.Download.Sort(
        [.. paths.Order(StringComparer.Ordinal).Select(path => new HandedInFile(path, () => Stream.Null))], Specimen.Master.Name);

    public FilledRoster Fill(string text, params (Student Student, decimal Mark)[] marks) => Fill(Encoding.UTF8.GetBytes(text), marks);

    public FilledRoster Fill(byte[] bytes, params (Student Student, decimal Mark)[] marks)
    {
        var roster = Roster.Read(new(Save("roster.csv", bytes), Column, Scale), Specimen.Master, [.. marks.Select(mark => mark.Student)]);
        return roster.Fill([.. marks.Select(mark => new Total(mark.Student, mark.Mark))], Settled);
    }

    /// <summary>The cells of the copy.</summary>
    public IReadOnlyList<List<string>> Rows(FilledRoster filled)
    {
        var path = Save(filled.FileName, filled.Bytes);
        return WorkbookTable.ReadAll(path)?[0].Rows ?? Sheet.Read(path, []).Rows;
    }

    public void Dispose() => _folder.Dispose();

    private string Save(string name, byte[] bytes)
    {
        var path = Path.Combine(_folder.Path, name);
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
