using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>
/// Mistakes in turning the values of f into conditional probabilities, once the points are known to be right.
/// </summary>
internal static class ConditionalMistakes
{
    public static string? Find(IReadOnlyList<Probe> probes, ConditionalSampling method)
    {
        Replay[] replays = [.. probes.SelectMany(probe => probe.Replays)];
        bool Is(Func<List<double>, double> estimate) =>
            replays.All(replay => Near(replay.Estimate, estimate(replay.Values), 1e-3));

        if (Is(values => values.Average(method.Tail)))
            return ErrorMistakes.Find(probes, (_, replay) => [.. replay.Values.Select(method.Tail)]);
        if (replays.All(replay => Math.Abs(Math.IEEERemainder(replay.Estimate * replay.Evaluations, 1)) < 1e-6))
            return "You count hits, which is plain sampling. Do not draw the other input: average its exact probability.";
        if (Is(values => 1 - values.Average(method.Tail)))
            return "That is the chance of the complement. Take the upper tail, beyond the value of f.";
        if (Is(values => 2 * values.Average(method.Tail)))
            return "That counts both tails. Only the upper one is wanted.";
        if (Is(values => values.Average(method.Noise.Density)))
            return "You average the height of the density at f. Take the area beyond it.";
        if (Is(values => values.Average()))
            return "You average f itself. Turn each value into a probability first.";
        if (Is(values => values.Sum(method.Tail)))
            return AverageMistakes.NotDivided;
        return Is(values => method.Tail(values.Average()))
            ? "You take the probability at the mean of f. Take it at each value, and average afterwards."
            : null;
    }
}
