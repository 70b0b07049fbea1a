namespace VRNotebooks.Cli.Homework;

/// <summary>What a cell of checks reported.</summary>
/// <param name="Verdicts">Each is "pass" or <see cref="Silent"/>, or "fail" or "unanswered" and then a hint.</param>
/// <param name="Mishap">Null if the cell ran to its end.</param>
internal sealed record CheckReport(IReadOnlyList<string> Verdicts, Mishap? Mishap)
{
    /// <summary>Stands for the verdict of a check that gave none.</summary>
    public const string Silent = "silent";

    public const string NoVerdict = "The check gave no verdict, and only a pass earns points.";

    private const string Judged = "judged";
    private const string Refused = "refused ";

    /// <summary>One of the master's own checks gave a verdict, and not only one that the student's code called.</summary>
    public bool IsJudged { get; init; }

    /// <summary>The paths that the student's code has tried to read since the last report, and was not let.</summary>
    public IReadOnlyList<string> RefusedFiles { get; init; } = [];

    public Outcome Outcome =>
        Verdicts.Any(verdict => verdict.StartsWith("unanswered", StringComparison.Ordinal)) ? Outcome.Unanswered
        : Mishap is not null ? Outcome.Error
        : Verdicts.All(verdict => verdict == "pass") ? Outcome.Passed : Outcome.Failed;

    /// <summary>The hints of the checks that failed, and what stopped the cell.</summary>
    public IEnumerable<string> Causes =>
        Verdicts.Select(verdict => verdict.Split(' ', 2)).Where(words => words is ["fail", _]).Select(words => words[1])
            .Concat(Verdicts.Contains(Silent) ? [NoVerdict] : [])
            .Concat(Mishap is { } mishap ? [$"Run on your answer, the check {mishap}"] : []);

    /// <summary>Reads the lines that <c>grader.csx</c> has collected.</summary>
    public static CheckReport Parse(IEnumerable<string> lines, Mishap? mishap)
    {
        var isRefusal = lines.ToLookup(line => line.StartsWith(Refused, StringComparison.Ordinal));
        return new([.. isRefusal[false].Where(line => line != Judged)], mishap)
        {
            IsJudged = isRefusal[false].Contains(Judged),
            RefusedFiles = [.. isRefusal[true].Select(line => line[Refused.Length..])],
        };
    }
}
