using System.Globalization;

namespace VRNotebooks.Interactive.Tests.Homework.Exercises;

/// <summary>
/// The masters' own checks, on the answers in <c>Answers/</c>. Every answer has a grader's seed of its own. For a longer
/// study, set VRN_CHECK_SEEDS to the number of seeds for each.
/// </summary>
[Collection(GraderSlots.Collection)]
public class AttemptTests
{
    private static readonly int SeedsEach =
        int.Parse(Environment.GetEnvironmentVariable("VRN_CHECK_SEEDS") ?? "1", CultureInfo.InvariantCulture);

    public static TheoryData<string> Parts => [.. CompiledMaster.CheckedParts];

    [Theory]
    [MemberData(nameof(Parts))]
    public void Every_mistake_fails_with_a_hint_that_names_it_and_no_other(string part)
    {
        Attempt[] mistakes = [.. Attempt.All.Where(attempt => attempt.Part == part && attempt.Hint is not null)];
        Assert.True(mistakes.Length >= 4, $"Part {part} needs at least four mistakes.");

        var faults = Seeded(mistakes).Select(each => Misjudged(each.Attempt, each.Seed, mistakes)).OfType<string>().ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Theory]
    [MemberData(nameof(Parts))]
    public void Every_right_answer_passes(string part)
    {
        Attempt[] answers = [.. Attempt.All.Where(attempt => attempt.Part == part && attempt.Hint is null)];
        Assert.True(answers.Length >= 2, $"Part {part} needs at least two right answers.");

        // An estimator's hidden check is as slow as its visible one, and of the same kind, so it is left to the study.
        bool[] checks = SeedsEach == 1 && CompiledMaster.IsEstimator(part) ? [false] : [false, true];
        var faults = (
            from each in Seeded(answers)
            from hidden in checks
            from report in CompiledMaster.Reports(each.Attempt, hidden, each.Seed)
            where report.Word != "pass"
            select $"{each.Attempt}, seed {each.Seed}: {report.Hint}").ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [Fact]
    public void Every_answer_belongs_to_a_part() => Assert.Empty(Attempt.All.Select(attempt => attempt.Part).Except(CompiledMaster.CheckedParts));

    private static IEnumerable<(Attempt Attempt, long Seed)> Seeded(Attempt[] attempts) =>
        from round in Enumerable.Range(0, SeedsEach)
        from each in attempts.Index()
        select (each.Item, 1_000_000L * round + 1000 * CompiledMaster.CheckedParts.ToList().IndexOf(each.Item.Part) + each.Index);

    private static string? Misjudged(Attempt mistake, long seed, Attempt[] others)
    {
        string? Failure(bool hidden) => CompiledMaster.Reports(mistake, hidden, seed).FirstOrDefault(report => report.Word == "fail").Hint;

        string? visible = Failure(hidden: false);
        if (mistake.IsHidden && visible is not null)
            return $"{mistake}, seed {seed}: a visible check sees it. {visible}";
        if ((mistake.IsHidden ? Failure(hidden: true) : visible) is not { } hint)
            return $"{mistake}, seed {seed}: it passes.";
        if (!hint.Contains(mistake.Hint!, StringComparison.Ordinal))
            return $"{mistake}, seed {seed}: the hint lacks \"{mistake.Hint}\". {hint}";

        var other = others.FirstOrDefault(other => other.Hint != mistake.Hint && hint.Contains(other.Hint!, StringComparison.Ordinal));
        return other is null ? null : $"{mistake}, seed {seed}: the hint also names \"{other.Title}\". {hint}";
    }
}
