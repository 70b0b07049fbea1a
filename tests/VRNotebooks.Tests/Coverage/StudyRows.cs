namespace VRNotebooks.Tests;

/// <summary>All the rows of the coverage study.</summary>
internal static class StudyRows
{
    // A million evaluations a seed take seconds a cell, so they are spent on the single methods and on these models.
    private static readonly string[] ModelsOfLongRuns =
    [
        "call", "exp(Z)", "U + V < 0.2", "jump at 0.37", "exp(U)", "call far out of the money", "put",
        "-exp(1.2 Z)", "asset or nothing", "layer of exp(Z) from 3 to 8", "stop-loss of X₁ + X₂ at 5", "Z beyond ±2.2",
    ];

    /// <summary>Those that run at n = 1,024 and 10,000.</summary>
    public static IEnumerable<StudyRow> Short =>
    [
        .. StudyRow.Of(StudyRow.Means, Models, [.. StudyMethod.Single, .. StudyMethod.Variants]),
        .. StudyQuantiles.All,
        .. StudySimulations.All,
        .. PathModels.Rows,
        .. StudySensitivities.All,
    ];

    /// <summary>Those that also run at n = 10⁶.</summary>
    public static IEnumerable<StudyRow> Long => StudyRow.Of(
        StudyRow.Means, [.. Models.Where(model => ModelsOfLongRuns.Contains(model.Name))], StudyMethod.Single);

    private static StudyModel[] Models => [.. StudyModels.Development, .. StudyModels.HeldOut];
}
