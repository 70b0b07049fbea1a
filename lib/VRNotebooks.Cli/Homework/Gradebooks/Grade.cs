namespace VRNotebooks.Cli.Homework;

/// <summary>What the teacher typed into a student's row of grades.csv.</summary>
/// <param name="Marks">By part: marks of written parts, and marks that overrule a check.</param>
/// <param name="Others">The comment, and cells of the teacher's own columns, by heading.</param>
internal sealed record HandEntries(IReadOnlyDictionary<string, decimal> Marks, IReadOnlyDictionary<string, string> Others)
{
    public static HandEntries None { get; } = new(new Dictionary<string, decimal>(), new Dictionary<string, string>());

    public bool IsEmpty => Marks.Count + Others.Count == 0;

    public string Comment => Others.GetValueOrDefault(GradeHeadings.Comment, "");

    /// <summary>Both rows as one; null if they disagree in a cell.</summary>
    public HandEntries? Merge(HandEntries other) =>
        Merge(Marks, other.Marks) is { } marks && Merge(Others, other.Others) is { } others ? new(marks, others) : null;

    private static Dictionary<string, T>? Merge<T>(IReadOnlyDictionary<string, T> one, IReadOnlyDictionary<string, T> other)
    {
        var cells = one.Union(other).ToList();
        return cells.DistinctBy(cell => cell.Key).Count() == cells.Count ? cells.ToDictionary() : null;
    }
}

/// <summary>A student's result: the checks' marks, and the teacher's on top of them.</summary>
internal sealed record Grade(Master Master, Submission Submission, Marks Marks, HandEntries ByHand)
{
    public string Label => Submission.Student.Label;

    public string StatusWord => HeldParts.Any() ? "held" : Submission.Status.ToString().ToLowerInvariant();

    /// <summary>Over the parts that have a check.</summary>
    public decimal Total => Master.CheckedParts.Sum(part => Mark(part) ?? 0);

    public decimal Possible => Master.CheckedParts.Sum(part => part.Points);

    /// <summary>The total, and the written parts marked so far.</summary>
    public decimal Overall => Master.Parts.Sum(part => Mark(part) ?? 0);

    public IEnumerable<string> Notes => Submission.Sheet.Notes.Concat(Marks.Notes);

    public IEnumerable<Part> AwaitingMarks => Master.WrittenParts.Where(part => Mark(part) is null && Submission.Sheet.For(part).Any());

    /// <summary>What the student wrote outside the answer cells, beside a part that has earned nothing and that the teacher has not marked.</summary>
    public IEnumerable<Aside> Asides => Submission.Sheet.Asides.Where(aside => aside.Parts.Select(name => Master.Find(name)!).Any(part =>
        !ByHand.Marks.ContainsKey(part.Name) && (part.IsWritten ? !Submission.Sheet.For(part).Any() : Mark(part) == 0)));

    /// <summary>The parts that were not run, and that the teacher has not marked by hand either.</summary>
    public IEnumerable<Part> HeldParts => Master.CheckedParts.Where(part => IsHeld(part) && Mark(part) is null);

    /// <summary>What the checks gave, by part; nothing where nothing was checked.</summary>
    public Dictionary<string, decimal> Automatic => Master.CheckedParts.Where(part => Submission.Status != Status.Absent && !IsHeld(part))
        .ToDictionary(part => part.Name, part => Marks.Parts[part.Name].Outcome == Outcome.Passed ? part.Points : 0);

    /// <summary>Null for a part that nobody has marked yet.</summary>
    public decimal? Mark(Part part) => ByHand.Marks.TryGetValue(part.Name, out var mark) || Automatic.TryGetValue(part.Name, out mark) ? mark : null;

    private bool IsHeld(Part part) => Marks.Parts[part.Name].Outcome == Outcome.Held;
}
