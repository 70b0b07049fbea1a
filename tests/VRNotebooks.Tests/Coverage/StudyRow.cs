namespace VRNotebooks.Tests;

/// <summary>One way to estimate one known quantity, which the coverage study runs at each n.</summary>
/// <param name="Kind">What sort of quantity it is, such as "quantiles".</param>
/// <param name="Model">What tables call the quantity.</param>
/// <param name="Method">What they call the way.</param>
/// <param name="Exact">The quantity's value.</param>
/// <param name="Runs">The estimates of <see cref="StudyCell.Seeds"/> runs, given n and a seed for them all.</param>
internal sealed record StudyRow(
    string Kind, string Model, string Method, double Exact, Func<long, long, IReadOnlyList<Estimate>> Runs)
{
    public const string Means = "means of formulas";

    public static StudyRow Of(string kind, string model, string method, double exact, Estimator estimator) =>
        new(kind, model, method, exact, (n, seed) => estimator.Repeat(StudyCell.Seeds, n, seed).Estimates);

    /// <summary>A row for each method and each model that it applies to.</summary>
    public static IEnumerable<StudyRow> Of(string kind, StudyModel[] models, StudyMethod[] methods) =>
        from method in methods
        from model in models
        let estimator = method.For(model)
        where estimator is not null
        select Of(kind, model.Name, method.Name, model.Exact, estimator);
}
