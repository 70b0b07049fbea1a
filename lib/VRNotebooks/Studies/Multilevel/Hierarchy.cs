namespace VRNotebooks;

/// <summary>The levels as the user describes them. Each run makes its own, since the function may read variables.</summary>
/// <param name="Describe">A level's two approximations, and its own methods.</param>
/// <param name="GivenCost">The cost of a sample on a level; null if it is to be counted.</param>
/// <param name="Methods">The methods that every level gets.</param>
internal sealed record Hierarchy(
    Func<int, (RandomVariable Fine, RandomVariable Coarse, Func<Estimator, Estimator> Methods)> Describe,
    Func<int, double>? GivenCost,
    Func<Estimator, Estimator> Methods)
{
    // A simulation's draw, with the arithmetic that goes with it, counts as this many operations.
    private const int OperationsOfDraw = 5;

    /// <summary>The level after the given one, or level 0.</summary>
    public Level After(Level? previous)
    {
        int number = previous is null ? 0 : previous.Number + 1;
        var (fine, coarse, ownMethods) = Describe(number);
        Require.That(fine is not null && coarse is not null && ownMethods is not null, null,
            $"Level {number} has a null in it. Give a variable for both fine and coarse; coarse is 0 on level 0.");
        Require.That(number > 0 || IsZero(coarse), null,
            $"Level 0 has no level before it, so its coarse must be 0, but it is not. Write level == 0 ? 0 : coarse.");

        coarse = number == 0 ? 0 : coarse;
        RandomVariable correction = number == 0 ? fine : fine - coarse;
        List<RandomVariable> nodes = Formula.Nodes([correction]);
        return new(number, fine, coarse, WithMethods(correction, ownMethods, number), Cost(number, nodes, previous), nodes.Count);
    }

    /// <summary>A simulation's output can be known to be 0 only by drawing it.</summary>
    private static bool IsZero(RandomVariable variable) => variable.IsConstant
        ? variable.Number == 0
        : MonteCarlo.Mean(variable).Draw(LevelSample.FirstSize, seed: 0).Values.All(value => value == 0);

    private Estimator WithMethods(RandomVariable correction, Func<Estimator, Estimator> ownMethods, int number)
    {
        try
        {
            Estimator estimator = Methods(ownMethods(MonteCarlo.Mean(correction)));
            Require.That(estimator?.Recipe is { Function: null } recipe && recipe.Find<Functional>() is null, null,
                $"The corrections add up as means only. Add methods to the estimator that is given, and return it.");
            return estimator;
        }
        catch (ArgumentException refusal)
        {
            throw new ArgumentException(Invariant.Text($"On level {number}: {refusal.Message}"), refusal);
        }
    }

    /// <summary>No clock is read, so that a seed always gives the same samples.</summary>
    private double Cost(int number, List<RandomVariable> nodes, Level? previous)
    {
        if (GivenCost is not null)
            return Require.Positive(GivenCost(number), Invariant.Text($"The cost of level {number}"));

        double draws = nodes.Select(SimulationCall.Of).OfType<SimulationCall>().Distinct()
            .Sum(call => call.Simulation.Script.MeanDraws);
        double counted = Math.Max(1, nodes.Count(node => !node.IsConstant)) + OperationsOfDraw * draws;
        bool hidesWork = UserFunction.In(nodes).Any();
        return hidesWork && previous is not null ? Math.Max(counted, 2 * previous.Work) : counted;
    }
}

/// <summary>One term of the telescoping sum.</summary>
/// <param name="Number">0 for the coarsest.</param>
/// <param name="Fine">Its own approximation.</param>
/// <param name="Coarse">That of the level before, from the same inputs.</param>
/// <param name="Correction">The estimator of their difference's mean.</param>
/// <param name="Work">The cost of one evaluation, in a unit that all the levels share.</param>
/// <param name="Nodes">The size of its formula.</param>
internal sealed record Level(
    int Number, RandomVariable Fine, RandomVariable Coarse, Estimator Correction, double Work, int Nodes);
