namespace VRNotebooks.Cli.Homework;

internal enum Outcome
{
    Passed,
    Failed,
    FailedHidden,
    Error,
    Unanswered,

    /// <summary>The code uses more than answers need, and waits until the teacher has looked at it.</summary>
    Held,
}

/// <summary>How the checks of one part went.</summary>
/// <param name="Outcome">Only a pass earns the part's points.</param>
/// <param name="Messages">For the student: hints, and errors in the student's cells.</param>
internal sealed record PartResult(Outcome Outcome, IReadOnlyList<string> Messages)
{
    /// <summary>What the hidden tests said, which may quote them; or the lines for which the part is held.</summary>
    public IReadOnlyList<string> ForTeacher { get; init; } = [];

    /// <summary>Of a part that passed: its visible checks gave a verdict, and did more than not throw.</summary>
    public bool HasVisibleVerdict { get; init; }

    /// <summary>The same of its hidden checks.</summary>
    public bool HasHiddenVerdict { get; init; }
}

/// <summary>What running a submission showed.</summary>
/// <param name="Parts">A result for each part that has a check, by its name.</param>
/// <param name="Notes">What went wrong outside any part.</param>
internal sealed record Marks(IReadOnlyDictionary<string, PartResult> Parts, IReadOnlyList<string> Notes)
{
    /// <summary>Some code ran out of time, which a busy machine can also cause.</summary>
    public bool HitTimeLimit { get; init; }

    /// <summary>For the teacher: reasons to look at the code before trusting its mark.</summary>
    public IReadOnlyList<string> Doubts { get; init; } = [];

    public static Marks Blank(Master master) => new(master.CheckedParts.ToDictionary(part => part.Name, _ => new PartResult(Outcome.Unanswered, [])), []);
}
