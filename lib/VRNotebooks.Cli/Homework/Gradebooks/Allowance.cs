namespace VRNotebooks.Cli.Homework;

/// <summary>The teacher's leave for held code to run. It covers the answers that the teacher read, and no later ones.</summary>
internal static class Allowance
{
    /// <summary>Marks as allowed those who are named now, and those allowed before whose answers are the same.</summary>
    /// <exception cref="InputException">A name fits no student, or several.</exception>
    public static List<Submission> Apply(List<Submission> submissions, IEnumerable<string> names, Ledger ledger, Labels labels)
    {
        string[] current = [.. submissions.Select(submission => submission.Student.Label)];
        HashSet<string> named = [.. names.Select(name => LabelOf(name, current))];
        var before = ledger.Students.Where(last => last.Value.IsAllowed).Select(last => (labels.Now(last.Key), last.Value.Answers)).ToHashSet();

        bool IsAllowed(Submission submission) =>
            named.Contains(submission.Student.Label) || before.Contains((submission.Student.Label, submission.Sheet.Digest));

        return [.. submissions.Select(submission => submission with { IsAllowed = IsAllowed(submission) })];
    }

    /// <summary>The flag to paste into a shell. Students choose their files' names, so it holds nothing that a shell acts on.</summary>
    public static string Flag(string label) => $"--allow \"{Spoken(label)}\"";

    /// <summary>"part 1a", or "parts 1a, 1b".</summary>
    public static string Parts(Grade grade)
    {
        string[] names = [.. grade.HeldParts.Select(part => part.Name)];
        return $"{(names.Length == 1 ? "part" : "parts")} {string.Join(", ", names)}";
    }

    private static string Spoken(string label) =>
        string.Concat(label.Select((letter, at) => char.IsLetterOrDigit(letter) || (at > 0 && " .-".Contains(letter)) ? letter : '_'));

    private static string LabelOf(string name, string[] labels)
    {
        Func<string, bool>[] tests =
        [
            label => label == name,
            label => Spoken(label) == name,
            label => Names.Key(label) == Names.Key(name),
        ];
        return tests.Select(test => labels.Where(test).ToList()).FirstOrDefault(found => found.Count > 0) switch
        {
            [var only] => only,
            null => throw new InputException(
                $"--allow: no student is called \"{name}\". Give the name as it stands in {GradeTable.FileName}."),
            var several => throw new InputException(
                $"--allow: \"{name}\" could be {Names.Printable(string.Join(" or ", several))}. Give the name exactly."),
        };
    }
}
