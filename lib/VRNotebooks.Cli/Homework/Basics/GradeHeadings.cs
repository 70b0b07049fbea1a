namespace VRNotebooks.Cli.Homework;

/// <summary>The columns that grades.csv has whatever the exercise, so that no part may be named like one.</summary>
internal static class GradeHeadings
{
    public const string Comment = "comment";

    /// <summary>Those to the left of the parts.</summary>
    public static IReadOnlyList<string> Leading { get; } = ["student", "total", "possible", "status"];

    public static IEnumerable<string> All => Leading.Append(Comment);

    public static bool Contains(string heading) => All.Contains(heading, StringComparer.OrdinalIgnoreCase);
}
