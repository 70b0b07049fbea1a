namespace VRNotebooks.Tests;

/// <summary>A method of the coverage study, with the settings that a user would leave it at.</summary>
/// <param name="Name">What tables call it.</param>
/// <param name="For">Its estimator for a model; null if it does not apply.</param>
internal sealed record StudyMethod(string Name, Func<StudyModel, Estimator?> For)
{
    private const int Strata = 20;

    public static StudyMethod[] Single { get; } =
    [
        new("Sobol", model => model.Plain.Sobol()),
        new("lattice", model => model.Plain.Lattice()),
        new("Latin hypercube", model => model.Plain.LatinHypercube()),
        new("optimal strata", model => model.Plain.Stratified(model.Input, Strata, Allocation.Optimal)),
        new("100 strata", model => model.Plain.Stratified(model.Input, 100)),
        new("Auto", model => model.Plain.Auto()),
        new("plain", model => model.Plain),
        new("antithetic", model => model.Plain.Antithetic()),
        new("control", Controlled),
        new("importance", Weighted),
        new("conditional", Conditioned),
        new("post-stratified", model => model.Plain.PostStratified(model.Input, Strata)),
    ];

    public static StudyMethod[] Variants { get; } =
    [
        new("20 strata", model => model.Plain.Stratified(model.Input, Strata)),
        new("regression", model => Controlled(model).FitByRegression()),
        new("self-normalised", model => Weighted(model).SelfNormalised()),
        new("antithetic + control", model => Controlled(model).Antithetic()),
        new("antithetic + strata", model => model.Plain.Stratified(model.Input, Strata).Antithetic()),
        new("antithetic + Sobol", model => model.Plain.Sobol().Antithetic()),
        new("control + optimal strata", model => Controlled(model).Stratified(model.Input, Strata, Allocation.Optimal)),
        new("control + Sobol", model => Controlled(model).Sobol()),
        new("regression + Latin hypercube", model => Controlled(model).FitByRegression().LatinHypercube()),
        new("importance + strata", model => Weighted(model).Stratified(model.Input, Strata)),
        new("importance + Sobol", model => Weighted(model).Sobol()),
        new("conditional + Sobol", model => Conditioned(model)?.Sobol()),
        new("antithetic + lattice", model => model.Plain.Lattice().Antithetic()),
        new("control + lattice", model => Controlled(model).Lattice()),
        new("importance + lattice", model => Weighted(model).Lattice()),
    ];

    private static Estimator Controlled(StudyModel model) => model.Plain.Control(model.Input, model.InputMean);

    private static Estimator Weighted(StudyModel model) => model.Plain.Importance(model.Input, model.Proposal);

    private static Estimator? Conditioned(StudyModel model) =>
        model.GivenInput is { } mean ? model.Plain.Conditional(mean) : null;
}
