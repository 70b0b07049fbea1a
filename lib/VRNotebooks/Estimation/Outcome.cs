using System.Collections.Immutable;

namespace VRNotebooks;

/// <summary>All that one run found, and the estimates that follow from it.</summary>
/// <param name="Recipe">What was run, with what its pilots found.</param>
/// <param name="Design">Its points.</param>
/// <param name="Observations">The pass as it came.</param>
internal sealed record Outcome(Recipe Recipe, Design Design, Observations Observations)
{
    // No mean of doubles is known more closely than this part of its size.
    private const double LastDigit = 4e-16;

    // A model that lists inputs and has one value is a closed form, which loses a few digits more.
    private const double ClosedFormDigit = 1e-12;

    /// <summary>The integrand that was sampled.</summary>
    public Integrand Integrand { get; } = Recipe.Integrand;

    /// <summary>The means of the terms, with every correction taken off.</summary>
    public Summary Terms { get; init; } = Observations.Summary;

    /// <summary>
    /// The means of the models, in their order. They are the terms', unless those have a denominator.
    /// </summary>
    public Summary Means { get; init; } = Observations.Summary;

    public required long Seed { get; init; }

    public required long PilotEvaluations { get; init; }

    /// <summary>The warnings that hold for the whole run, whichever mean is asked for.</summary>
    public required ImmutableArray<EstimateWarning> Warnings { get; init; }

    /// <summary>
    /// A last look at the estimate of one model, or of a function of means if that is null, which may add warnings.
    /// </summary>
    public Func<Estimate, int?, Estimate> Review { get; init; } = (estimate, _) => estimate;

    /// <summary>The estimate that the recipe asks for.</summary>
    public Estimate ToEstimate(double confidence) =>
        Recipe.Function is { } function ? EstimateOf(function, confidence) : EstimateOf(0, confidence);

    public Estimate EstimateOf(int model, double confidence)
    {
        Diagnosis diagnosis = new(this, model);
        double value = diagnosis.CountedValue ?? Means.Means[model];
        Func<(double, double)>? exact = diagnosis.Interval(confidence);
        Estimate estimate = Describe(value, Means.Errors[model], confidence, diagnosis.Asymmetry(), exact);
        return Report(estimate with { Warnings = diagnosis.Warnings.AsReadOnly() }, model);
    }

    /// <summary>The estimate of a smooth function of the models' means.</summary>
    public Estimate EstimateOf(Func<double[], double> function, double confidence)
    {
        int count = Recipe.Models.Length;
        DeltaMethod delta = new(function, Means, count);

        Diagnosis[] diagnoses = [.. Enumerable.Range(0, count).Select(model => new Diagnosis(this, model))];
        List<EstimateWarning> warnings = [.. diagnoses.SelectMany(diagnosis => diagnosis.Warnings).Distinct()];
        if (!delta.IsLinearEnough)
            warnings.Add(DeltaMethod.Nonlinear());

        Asymmetry asymmetry = delta.Asymmetry(diagnoses.Select(diagnosis => diagnosis.Asymmetry()));
        Estimate estimate = Describe(delta.Value, delta.StandardError, confidence, asymmetry, interval: null);
        return Report(estimate with { Warnings = warnings.AsReadOnly() }, model: null);
    }

    /// <summary>The part of an estimate that rounding leaves in doubt, given the error that the sample shows.</summary>
    public double Rounding(double sampledError)
    {
        double rounding = sampledError > 0 ? LastDigit : 0;
        if (Recipe.Models.Any(model => model.IsFixed && !model.IsConstant))
            rounding = ClosedFormDigit;
        foreach (Method method in Recipe.Methods)
            rounding = Math.Max(rounding, method.Rounding(sampledError));
        return rounding;
    }

    private Estimate Describe(
        double value, double sampledError, double confidence, Asymmetry asymmetry, Func<(double, double)>? interval)
    {
        double error = Math.Max(sampledError, Rounding(sampledError) * Math.Abs(value));
        if (error > sampledError)
            asymmetry = asymmetry.InLargerErrors(sampledError / error);
        return new(value, error, Means.DegreesOfFreedom, confidence, interval, asymmetry)
        {
            Method = Recipe.Name,
            Evaluations = Design.Evaluations,
            PilotEvaluations = PilotEvaluations,
            KnownSeed = Recipe.Scheme.IsRecorded ? null : Seed,
        };
    }

    private Estimate Report(Estimate estimate, int? model)
    {
        foreach (Method method in Recipe.Methods)
            estimate = method.Report(estimate, this, model);
        return Review(estimate, model);
    }
}
