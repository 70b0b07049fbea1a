using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>An answer read as the mean of f − c (g − centre) over its last points, with the earlier ones as its pilot.</summary>
/// <param name="Coefficient">Its c.</param>
/// <param name="Centre">What it takes for the mean of the control.</param>
/// <param name="PilotF">The values of f in the pilot.</param>
/// <param name="PilotG">The values of the control there.</param>
internal sealed record ControlFit(double Coefficient, double Centre, double[] PilotF, double[] PilotG)
{
    /// <summary>
    /// How many values the answer averages: each of them has the same influence, the length over their number. Null if no
    /// influence is common, as when every value helps to fit c.
    /// </summary>
    public static int? Averaged(Probe probe)
    {
        // Multiples of the golden ratio spread evenly, and fall into step with no loop.
        var spread = Enumerable.Range(1, 15).Select(i => (int)(i * 0.6180339887 % 1 * probe.First.Evaluations));
        double[] influences = [.. spread.Select(probe.Influence).Where(influence => influence > 0)];
        int Shared(double influence) => influences.Count(other => Near(other, influence));

        double common = influences.DefaultIfEmpty().MaxBy(Shared);
        return Shared(common) >= 6 ? (int)Math.Round(Math.Min(probe.Setting.Length / common, int.MaxValue)) : null;
    }

    /// <summary>
    /// Draws the end of the run again, which leaves the pilot and so c alone. The estimate less the mean of f is then a
    /// straight line in the mean of g. Null if it is not.
    /// </summary>
    public static ControlFit? Of(Probe probe, Func<double, double> control, int pilot)
    {
        var first = probe.First;
        long kept = first.Draws * 3 / 4;
        var redrawn = Enumerable.Range(1, 2).Select(stream => probe.Run(new() { Redrawn = index => index >= kept, OtherStream = stream }));
        var means = redrawn.Append(first).Select(replay =>
        {
            double f = replay.Values.Skip(pilot).Mean(), g = replay.Points.Skip(pilot).Select(control).Mean();
            return (g, replay.Estimate / probe.Setting.Length - f);
        }).ToList();

        double[] pilotF = [.. first.Values.Take(pilot)], pilotG = [.. first.Points.Take(pilot).Select(control)];
        if (means.All(mean => Math.Abs(mean.Item2) <= 1e-10 * Math.Abs(first.Estimate)))
            return new(0, double.NaN, pilotF, pilotG);
        return Line.Through(means) is { } line ? new(-line.Slope, -line.Intercept / line.Slope, pilotF, pilotG) : null;
    }

    /// <summary>Whether c is a given formula of the pilot, with p or p − 1 as the divisor of each of its moments.</summary>
    public bool CoefficientIs(double formula)
    {
        double halfStep = Math.Sqrt(1 - 1.0 / PilotF.Length);
        return Enumerable.Range(-2, 5).Any(steps => Near(Coefficient, formula * Math.Pow(halfStep, steps), 1e-6));
    }
}
