using System.Collections.Immutable;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>
    /// Takes every draw of a simulation's stream from the law of <paramref name="proposal"/>, and weighs each run to
    /// make up for it.
    /// </summary>
    /// <param name="stream">The stream's name. The one that the simulation is given is called "main".</param>
    /// <param name="proposal">An input, whose law covers those that the simulation asks of this stream.</param>
    /// <example><code>
    /// RandomVariable reachesForty = Simulate(random =>
    /// {
    ///     int capital = 1;
    ///     while (capital is > 0 and &lt; 40)
    ///         capital += random.Bernoulli(0.3) ? 1 : -1;
    ///     return capital == 40;
    /// });
    /// Console.WriteLine(Mean(reachesForty).Importance("main", Bernoulli(0.7)).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Importance(string stream, RandomVariable proposal)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Law law = RandomVariable.LawOf(proposal, nameof(proposal));
        ImportanceSampling method = ImportanceSampling.In(Recipe);
        Require.That(law.HasDensity, nameof(proposal),
            $"A weight is a ratio of densities, and this proposal has none. Give FromQuantile the density too.");
        Require.That(!method.StreamProposals.ContainsKey(stream), nameof(stream),
            $"The stream \"{stream}\" already has a proposal. Give each stream one.");
        return With(method with { StreamProposals = method.StreamProposals.Add(stream, law) });
    }
}

// A run that ends after N draws has the weight f(X_1) ... f(X_N) / g(X_1) ... g(X_N), although N is random: whether it
// has ended depends only on the draws so far. The simulation adds up the logarithms, as one more output.
internal sealed partial record ImportanceSampling
{
    /// <summary>By the stream's name.</summary>
    public ImmutableDictionary<string, Law> StreamProposals { get; init; } = ImmutableDictionary<string, Law>.Empty;

    /// <summary>The models' simulations that use a stream with a proposal.</summary>
    private List<SimulationCall> Redirected(IEnumerable<RandomVariable> models) => StreamProposals.IsEmpty
        ? []
        : SimulationCall.In(models).FindAll(call => call.Simulation.Script.Streams.Overlaps(StreamProposals.Keys));

    private RandomVariable LogWeightOfStreams(Integrand integrand) =>
        Sum(Redirected(integrand.Models).Select(call => call.Output(call.Simulation.LogWeight)));

    /// <summary>Gives those simulations their proposals, in every formula that is compiled.</summary>
    private Integrand WithStreamProposals(Integrand integrand)
    {
        if (StreamProposals.IsEmpty)
            return integrand;

        Dictionary<(Simulation, RandomVariable Key), Simulation> changed = [];
        foreach (SimulationCall call in Redirected(integrand.Models))
            changed[(call.Simulation, call.Key)] = call.Simulation.With(StreamProposals);
        return integrand with { Amend = formulas => SimulationCall.Replace(formulas, Output) };

        RandomVariable? Output(SimulationCall call, int index) =>
            changed.TryGetValue((call.Simulation, call.Key), out Simulation? redirected)
                ? (call with { Simulation = redirected }).Output(index)
                : null;
    }

    private void CheckStreams(Recipe recipe)
    {
        if (StreamProposals.IsEmpty)
            return;

        string[] names = [.. SimulationCall.In(recipe.Sampled).SelectMany(call => call.Simulation.Script.Streams).Distinct()];
        Require.That(names.Length > 0, null,
            $"The model has no simulation that draws from a stream. To change an input's law, pass the input itself.");
        string? unknown = StreamProposals.Keys.Except(names).FirstOrDefault();
        Require.That(unknown is null, null,
            $"The model's streams are \"{string.Join("\", \"", names.Take(20))}\", and \"{unknown}\" is not among "
            + $"them. If few runs use it, ask for it in the first lines of the simulation.");
        Require.That(DefensiveShare == 0 || !Proposal.Inputs.IsEmpty, null,
            $"Defensive mixes in the inputs' own law, which it cannot do for a stream's proposal. Move the proposal "
            + $"nearer to the stream's own law instead.");
        Require.That(!Redirected(recipe.Sampled).Exists(call => SharesItsNumbers(call, recipe.Evaluated)), null,
            $"A stream's proposal gives each run of a simulation its own weight, which would be wrong for anything "
            + $"else that uses the same numbers: a second system with common random numbers, or a control made from "
            + $"its Inputs. Return the control from the simulation, or estimate each system by itself.");
    }

    private static bool SharesItsNumbers(SimulationCall call, RandomVariable[] formulas)
    {
        RandomVariable withoutThem = Sum([RandomVariable.Coordinate(0), .. call.Arguments]);
        RandomVariable[] rest = SimulationCall.Replace(formulas, (other, _) => other == call ? withoutThem : null);
        return Formula.InputsOf(rest).Intersect(Formula.InputsOf(call.Numbers)).Any();
    }
}
