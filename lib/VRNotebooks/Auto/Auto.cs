namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Lets each run choose its own methods, on a discarded pilot of at most about n / 5 evaluations. The estimate's
    /// <see cref="Estimate.Advice"/> tells what was tried. Controls, a proposal or a conditional mean of your own are
    /// kept.
    /// </summary>
    /// <example><code>
    /// RandomVariable[] z = Normals(4);
    /// Estimate estimate = Mean(Sum(z) * z[0] > 20).Auto().Run(50_000, seed: 1);
    /// Console.WriteLine(estimate);
    /// Console.WriteLine(estimate.Advice);
    /// </code></example>
    public Estimator Auto() => With(new AutomaticChoice());
}

public static partial class MonteCarlo
{
    /// <summary><see cref="Estimator.Auto"/> on every level, each of which makes its own choice.</summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// RandomVariable Grown(int level) => Pow(1 + u / (1 &lt;&lt; level), 1 &lt;&lt; level);
    /// MultilevelEstimator growth = Multilevel(level => (Grown(level), level == 0 ? 0 : Grown(level - 1)));
    /// Console.WriteLine(growth.Auto().RunUntil(halfWidth: 0.001, seed: 1));
    /// </code></example>
    public static MultilevelEstimator Auto(this MultilevelEstimator estimator) => estimator.With(level => level.Auto());
}

/// <summary>
/// Searches for a good mix of methods before each run. None of the search's draws enters the estimate, so the choice
/// brings no bias, and the interval is that of the chosen mix.
/// </summary>
internal sealed record AutomaticChoice : Chooser
{
    public override string Name => "auto";

    public override bool MayConvergeFaster => true;

    public override void Check(Recipe recipe) => Require.That(recipe.Pairing is null && recipe.Scheme.Name is null, null,
        $"Auto chooses where the points go, so the estimator cannot be {recipe.Scheme.Name ?? "antithetic"} too. "
        + $"Leave one of the two out.");

    public override Recipe Choose(Recipe recipe, long n, Request request)
    {
        Estimator given = new(recipe.Keeping(method => method is not AutomaticChoice));
        long spent = 0;
        if (recipe.Find<TailMeasure>() is { } measure)
            (given, spent) = new LevelSearch(measure, given.Recipe, n, request).Run();

        Advice advice = new Search(given, n, request, spent).Run();
        return advice.Winner.Recipe.With(new Chosen(advice, given.Recipe));
    }

    /// <summary>Marks a run as one that was chosen, and charges it for the search.</summary>
    private sealed record Chosen(Advice Advice, Recipe Given) : Method
    {
        public override Stage Stage => Stage.Choice;

        public override string? Name => null;

        public override string Heading => "auto: ";

        /// <summary>A mix can make a model exact but for rounding, whose size the sample does not show.</summary>
        public override double Rounding(double sampledError) => sampledError > 0 ? Preintegration.Accuracy : 0;

        public override Estimate Report(Estimate estimate, Outcome outcome, int? model)
        {
            if (estimate.Warnings.Any(IsInfiniteVariance) && model is { } k && HasBoundedValues(outcome, k))
                estimate = estimate with { Warnings = [.. estimate.Warnings.Where(other => !IsInfiniteVariance(other))] };
            return estimate with { Advice = Advice, PilotEvaluations = estimate.PilotEvaluations + Advice.Evaluations };
        }

        private static bool IsInfiniteVariance(EstimateWarning warning) => warning.Kind == WarningKind.InfiniteVariance;

        /// <summary>
        /// A fitted proposal leaves nearly equal values, whose few stragglers can look like a heavy tail. They are not,
        /// if the weights are defended and the model's whole range is of the order of its mean.
        /// </summary>
        private bool HasBoundedValues(Outcome outcome, int model)
        {
            const double MostRange = 100;
            Enclosure bounds = Enclosure.Of(Given.Compiled.Routine, model, _ => new(0, 1));
            bool isDefended = outcome.Recipe.Find<ImportanceSampling>() is { DefensiveShare: > 0 };
            return isDefended && bounds.High - bounds.Low < MostRange * Math.Abs(outcome.Means.Means[model]);
        }
    }
}
