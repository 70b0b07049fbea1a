using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Which evaluations of an answer are its pilot, and which it averages.</summary>
/// <param name="Averaged">How many values the estimate is the mean of.</param>
/// <param name="Pilot">How many are left over.</param>
/// <param name="PilotIsFirst">Whether those come first or last; null if they are mixed with the others.</param>
internal sealed record ControlLayout(int Averaged, int Pilot, bool? PilotIsFirst)
{
    /// <summary>Fewer evaluations than this, left out of the mean, are no pilot.</summary>
    private const int LeastPilot = 5;

    public bool HasPilot => Pilot >= LeastPilot;

    /// <summary>
    /// The values in a mean all have the same influence: the length of the range over their number. Null if no influence
    /// is common, as when every value also helps to fit c.
    /// </summary>
    public static ControlLayout? Of(Probe probe)
    {
        // Multiples of the golden ratio spread evenly, and fall into step with no loop.
        int total = probe.First.Evaluations;
        var tried = Enumerable.Range(1, 13).Select(i => (int)(i * 0.6180339887 % 1 * total)).Append(0).Append(total - 1);
        var influences = tried.Select(index => (Index: index, Size: probe.Influence(index))).ToList();
        int Shared(double size) => size > 0 ? influences.Count(other => Near(other.Size, size)) : 0;

        double common = influences.Select(each => each.Size).MaxBy(Shared);
        if (Shared(common) < 6)
            return null;

        int averaged = (int)Math.Round(Math.Min(probe.Setting.Length / common, int.MaxValue)), pilot = Math.Max(total - averaged, 0);
        bool Holds(Func<int, bool> isAveraged) => influences.All(each => Near(each.Size, common) == isAveraged(each.Index));
        if (pilot < LeastPilot || Holds(index => index >= pilot))
            return new(averaged, pilot, PilotIsFirst: true);
        return new(averaged, pilot, Holds(index => index < averaged) ? false : null);
    }

    public double[] InPilot(IEnumerable<double> all) => [.. PilotIsFirst == false ? all.TakeLast(Pilot) : all.Take(Pilot)];

    public double[] InMean(IEnumerable<double> all) => [.. PilotIsFirst == false ? all.SkipLast(Pilot) : all.Skip(Pilot)];
}
