namespace VRNotebooks.Tests;

/// <summary>A model with a known mean, and what a user would give each method for it.</summary>
/// <param name="Name">What tables call it.</param>
/// <param name="Plain">Its plain estimator.</param>
/// <param name="Exact">Its mean, from a closed form.</param>
/// <param name="Input">The input that is stratified, or drawn from the proposal.</param>
/// <param name="InputMean">That input's mean, by which it serves as the control.</param>
/// <param name="Proposal">A law that leans towards the values that matter.</param>
internal sealed record StudyModel(
    string Name, Estimator Plain, double Exact, RandomVariable Input, double InputMean, RandomVariable Proposal)
{
    /// <summary>The model's mean given the input, if it has other inputs and that mean is simple.</summary>
    public RandomVariable? GivenInput { get; init; }

    public bool IsSmoothAndBounded { get; init; }
}
