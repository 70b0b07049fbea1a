namespace VRNotebooks;

/// <summary>The words for a derivative that could not be found: the cause, and what to write.</summary>
internal static class Refusal
{
    private const string Otherwise = "Or take a difference with common random numbers, as in "
        + "Difference(Y(x + h) / (2 * h), Y(x - h) / (2 * h)), with a step h that many draws straddle.";

    public static ArgumentException Of(List<Obstacle> obstacles, string parameter)
    {
        Obstacle worst = obstacles.MaxBy(obstacle => obstacle.Trouble)!;
        RandomVariable node = worst.Node.Unfolded;
        int jumps = obstacles.Count(obstacle => obstacle.Trouble == Trouble.Crossing);
        string others = jumps > 1 ? Invariant.Text($"; and {jumps - 1:N0} more") : "";
        string cause = worst.Trouble switch
        {
            Trouble.Opaque when node.HidesParameters =>
                $"This formula came from {Elementary.NameOf(node)}, which took the parameter as a number. Differentiate "
                + "the formula as it was first written, and apply methods to the result.",
            Trouble.Opaque when SimulationOutput.Of(node.Detail) is not null =>
                "The parameter goes into a simulation, whose C# cannot be looked into and may jump. Write the model as "
                + "a formula with a fixed number of steps.",
            Trouble.Opaque =>
                $"The parameter moves an argument of {Elementary.NameOf(node)}, which cannot be looked into and may jump, "
                + "and no input can be moved so as to hold all its arguments fixed. Write that function as a formula, "
                + "with If, Max and comparisons.",
            Trouble.Pole =>
                $"The parameter moves the place where {node} is infinite or undefined, which can hide a jump or a "
                + "derivative with no mean. Keep the argument inside its domain, as in Sqrt(Max(x, 0)), "
                + "Log(Max(x, 1e-3)) or 1 / Max(x, 1e-3).",
            Trouble.Stairs =>
                $"The parameter moves the steps of {node}, and no input can be moved so as to hold them and the model's "
                + "other jumps fixed. Write the steps that matter as comparisons, as in (x >= 1) + (x >= 2).",
            Trouble.Plateau =>
                $"The two sides of {node} are equal on a whole region, whose border moves with the parameter. Compare "
                + "what is inside the Max or Min, as in x > 0 for Max(x, 0) > 0.",
            _ =>
                $"The parameter moves the jump of {node}{others}. Either a comparison could not be solved for any input "
                + "that has a density, or two jump at the same place, or there are too many. Nor can an input be moved "
                + "so as to hold them all fixed. Write each comparison once, and linear in such an input, or replace it "
                + "by its conditional probability.",
        };
        return new($"{cause} {Otherwise}", parameter);
    }
}
