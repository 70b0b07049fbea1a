using static System.Math;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks.Tests;

/// <summary>The coverage study's simulations of random length. Strata are on a model's first draw.</summary>
internal static class StudySimulations
{
    private const string Kind = "simulations";

    public static IEnumerable<StudyRow> All =>
        from model in Models()
        from method in Methods(model)
        where method.Estimator is not null
        select StudyRow.Of(Kind, model.Name, method.Name, model.Exact, method.Estimator);

    private static Model[] Models()
    {
        (RandomVariable size, RandomVariable tries) = Simulate(Systems.HalfNormal);
        (RandomVariable wait, RandomVariable work) = Systems.Queue(customer: 8, 0.8, 1);
        (RandomVariable total, RandomVariable count) = Systems.Claims(rate: 3);
        (RandomVariable waited, RandomVariable customers, RandomVariable luck) = Systems.Cycle(load: 0.5);
        Estimator saving = Difference(wait, Systems.Queue(customer: 8, 0.8, 1.1).Wait);
        return
        [
            new("rejection loop", Mean(size), Sqrt(2 / PI), (tries, Sqrt(2 * E / PI))),
            new("eighth wait in a queue", Mean(wait), Systems.MeanWait(8, 0.8, 1), (work, 7), ("services", Exponential(0.8))),
            new("compound sum", Mean(total), 3, (count, 3), ("sizes", Exponential(0.8))) { Conditional = count },
            new("compound sum above 9", Mean(total > 9), Systems.ClaimsAbove(3, 9), (total, 3), ("sizes", Exponential(0.6))),
            new("regenerative ratio", Ratio(waited, customers), 1, (luck, 0), ("services", Exponential(0.85))),
            new("difference of queues", saving, Systems.MeanWait(8, 0.8, 1) - Systems.MeanWait(8, 0.8, 1.1), (work, 7)),
        ];
    }

    private static (string Name, Estimator? Estimator)[] Methods(Model model)
    {
        Estimator plain = model.Plain;
        Estimator controlled = plain.Control(model.Control.Output, model.Control.Mean);
        return
        [
            ("plain", plain),
            ("antithetic", plain.Antithetic()),
            ("control", controlled),
            ("importance", model.Proposal is var (stream, law) ? plain.Importance(stream, law) : null),
            ("conditional", model.Conditional is { } mean ? plain.Conditional(mean) : null),
            ("100 strata", plain.Stratified(plain.Inputs[0], 100)),
            ("optimal strata", plain.Stratified(plain.Inputs[0], 20, Allocation.Optimal)),
            ("post-stratified", plain.PostStratified(plain.Inputs[0], 20)),
            ("Latin hypercube", plain.LatinHypercube()),
            ("Sobol", plain.Sobol()),
            ("lattice", plain.Lattice()),
            ("Auto", plain.Auto()),
        ];
    }

    private sealed record Model(
        string Name,
        Estimator Plain,
        double Exact,
        (RandomVariable Output, double Mean) Control,
        (string Stream, RandomVariable Law)? Proposal = null)
    {
        public RandomVariable? Conditional { get; init; }
    }
}
