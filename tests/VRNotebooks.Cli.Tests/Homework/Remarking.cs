using VRNotebooks.Cli.Homework;

namespace VRNotebooks.Cli.Tests.Homework;

/// <summary>All of <c>vrn grade</c> but the kernel: a part fails if its code says "return 0", and is held if it says "File".</summary>
internal static class Remarking
{
    /// <returns>The rows of grades.csv.</returns>
    public static string[] Remark(this Classroom room, string? roster = null, params string[] allowed)
    {
        var master = Specimen.Master;
        room.Warnings.Clear();
        var ledger = Ledger.Open(room.Results, master.Name, seed: 1);
        var submissions = room.Read();
        submissions = Allowance.Apply(submissions, allowed, ledger, new(ledger, submissions));
        if (roster is not null)
            File.WriteAllText(room.PathOf("roster.csv"), roster);
        var read = roster is null ? null : Roster.Read(new(room.PathOf("roster.csv")), master, [.. submissions.Select(work => work.Student)]);

        var marked = submissions.Select(work => (work, new Marks(master.CheckedParts.ToDictionary(part => part.Name, part => Result(work, part)), [])));
        new ResultsFolder(room.Results, master, ledger).Write([.. marked], read, room.Warnings);
        return File.ReadAllLines(room.GradesPath)[1..];
    }

    /// <summary>Types into a file of the results.</summary>
    public static void Retype(this Classroom room, string name, string text, string other)
    {
        Assert.Contains(text, room.Result(name));
        File.WriteAllText(Path.Combine(room.Results, name), room.Result(name).Replace(text, other));
    }

    private static PartResult Result(Submission work, Part part) => string.Concat(work.Sheet.For(part).Select(answer => answer.Text)) switch
    {
        "" => new(Outcome.Unanswered, []),
        var code when code.Contains("File") && !work.IsAllowed => new(Outcome.Held, []) { ForTeacher = ["Line 4: File.Exists(<path>)"] },
        var code => new(code.Contains("return 0") ? Outcome.Failed : Outcome.Passed, []),
    };
}
