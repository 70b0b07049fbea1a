using System.Collections.Concurrent;

namespace VRNotebooks;

/// <summary>
/// The warnings that come from the user's formulas themselves, whatever methods sample them. An estimator keeps one
/// review, so that what does not depend on the seed is worked out once.
/// </summary>
internal sealed class Review
{
    // Stands for the first model less the second, among the models' numbers.
    private const int Gap = -1;

    private readonly EstimateWarning[] slips;
    private readonly ScalarFunction[] delegates;
    private readonly ConcurrentDictionary<int, (RandomVariable Model, Slivers Slivers)> searched = [];

    /// <param name="formulas">As the user wrote them.</param>
    public Review(IEnumerable<RandomVariable> formulas)
    {
        List<RandomVariable> nodes = Formula.Nodes(formulas);
        slips = Slips.In(nodes);
        delegates = [.. UserFunction.In(nodes)];
    }

    /// <summary>Makes a run, and has each of its estimates carry these warnings.</summary>
    public Outcome Of(Request request, Func<Outcome> run)
    {
        foreach (ScalarFunction function in delegates)
            function.User!.Forget();

        Outcome outcome = run();
        EstimateWarning[] causes = [.. slips, .. OverwrittenVariables().Take(1), .. State().Take(1)];
        return outcome with { Review = WithWarnings };

        Estimate WithWarnings(Estimate estimate, int? model)
        {
            bool hasFewHits = estimate.Warnings.Any(warning => warning.Kind is WarningKind.NoHits or WarningKind.FewHits);
            IEnumerable<int> models = model is { } only ? [only] : PartsOfFunction(outcome.Recipe);
            bool isSearched = !hasFewHits && causes.Length == 0 && !request.SkipsSlivers;
            bool missesSlivers = isSearched && models.Any(k => MissesSlivers(outcome, k));
            EstimateWarning[] first = missesSlivers ? [FewStraddled()] : causes;
            return first.Length == 0 ? estimate : estimate with { Warnings = [.. first, .. estimate.Warnings] };
        }
    }

    /// <summary>A function of two means that jump almost together is, near enough, one of their difference.</summary>
    private static IEnumerable<int> PartsOfFunction(Recipe recipe) =>
        recipe.Sampled.Length == 2 ? [0, 1, Gap] : Enumerable.Range(0, recipe.Sampled.Length);

    private static EstimateWarning FewStraddled() => new(WarningKind.FewHits,
        "The two sides of a difference jump, or bend sharply, at nearly the same place, and few draws or none fell "
        + "between the two. That sliver holds a part of the mean which the estimate and its error may both lack. "
        + "For a slope, mark the constant as a Parameter and use Derivative, which takes no step. Otherwise try a "
        + "larger step or a larger n, or smooth the jump first, with IntegrateOut or Conditional.");

    private static string Verb(ScalarFunction function) =>
        SimulationOutput.Of(function) is null ? nameof(MonteCarlo.Map) : nameof(MonteCarlo.Simulate);

    private static EstimateWarning KeepsState(ScalarFunction function, string ofMap, string ofSimulation)
    {
        const string Consequence =
            "It is called from several threads at once, so the estimate can be far off, and the seed does not fix it.";
        return new(WarningKind.KeepsState, SimulationOutput.Of(function) is null
            ? $"A C# function in the model keeps state: it {ofMap}. {Consequence} Pass each random number in as an "
                + "input, as in Map(x, Uniform(), (x, u) => ...), and keep counters and buffers inside the function."
            : $"A simulation keeps state: it {ofSimulation}. {Consequence} Take every number from the stream that it "
                + "is given, with random.Draw(law) for law.Sample(), and make its lists and counters inside the function.");
    }

    private IEnumerable<EstimateWarning> OverwrittenVariables() =>
        from function in delegates
        from number in function.User!.Captured
        where number.WasOverwritten
        select EstimateWarning.Of(WarningKind.KeepsState,
            $"A function given to {Verb(function)} uses the variable {number.Name}, which was {number.Then} at the time but "
            + $"is {number.Now} now. The function reads it during the run, so every {Verb(function)} made in a loop "
            + $"sees the last value. Copy it inside the loop, as in var own = {number.Name};, and use the copy.");

    private IEnumerable<EstimateWarning> State()
    {
        foreach (ScalarFunction function in delegates.Where(function => function.User!.DrawsRandomNumbers))
            yield return KeepsState(function, ofMap: "draws from a Random", ofSimulation: "uses a generator of its own");
        foreach (ScalarFunction function in delegates.Where(function => function.User!.ContradictsItself(function.Invoke)))
        {
            yield return KeepsState(function,
                ofMap: "gave two values for the same arguments", ofSimulation: "gave two results for the same numbers");
        }
    }

    /// <summary>Whether the slivers matter to the mean, and too few draws met them for the error to show it.</summary>
    private bool MissesSlivers(Outcome outcome, int model)
    {
        // The search gives the expected hits only to a factor of two or so.
        const double SurelyEnough = 60, Enough = 20;

        Slivers slivers = SliversOf(outcome.Recipe, model);
        if (slivers.Found.Length == 0)
            return false;

        // Under a proposal a sliver is higher by the weight, and rarer by the same factor.
        double[] weights = outcome.Integrand.Weight is { } weight ? slivers.ValuesOf(weight) : [.. slivers.Found.Select(_ => 1.0)];
        double mass = slivers.Found.Sum(sliver => sliver.Height * sliver.Probability);
        double height = slivers.Found.Zip(weights, (sliver, w) => w * sliver.Height * (sliver.Height * sliver.Probability / mass)).Sum();

        long n = outcome.Design.Evaluations;
        double error = ErrorOf(outcome.Means, model);
        double expectedHits = n * mass / height;
        double mostHitsSeen = Math.Pow(n * error / height, 2);
        return mass > error / 20 && expectedHits < SurelyEnough && mostHitsSeen < Enough;

        static double ErrorOf(Summary means, int model) => model == Gap
            ? means.Combine([1, -1, .. new double[means.Means.Length - 2]]).Errors[0]
            : means.Errors[model];
    }

    /// <summary>A choice of methods may restate the model for each run, and then it is searched again.</summary>
    private Slivers SliversOf(Recipe recipe, int model)
    {
        RandomVariable formula = recipe.Sampled[Math.Max(model, 0)];
        if (searched.TryGetValue(model, out var known) && known.Model.Equals(formula))
            return known.Slivers;

        Slivers slivers = new(model == Gap ? formula - recipe.Sampled[1] : formula);
        searched[model] = (formula, slivers);
        return slivers;
    }
}
