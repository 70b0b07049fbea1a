using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>An answer, read as the mean of f − c (g − centre).</summary>
/// <param name="Coefficient">Its c; NaN if the answer does not have that form with this control.</param>
/// <param name="Centre">What it takes for the mean of the control.</param>
/// <param name="PilotF">The values of f in the pilot.</param>
/// <param name="PilotG">The values of the control there.</param>
internal sealed record ControlFit(double Coefficient, double Centre, double[] PilotF, double[] PilotG)
{
    /// <summary>
    /// Draws part of the run again, leaving the pilot and so c alone. The estimate less the mean of f is then a straight
    /// line in the mean of g. Null if no part can be drawn again without the pilot.
    /// </summary>
    public static ControlFit? Of(Probe probe, Func<double, double> control, ControlLayout layout)
    {
        var first = probe.First;
        double[] pilot = layout.InPilot(first.Points);
        Replay[]? Redrawn(Func<long, bool> part)
        {
            Replay[] replays = [.. Enumerable.Range(1, 2).Select(stream => probe.Run(new() { Redrawn = part, OtherStream = stream }))];
            return replays.All(replay => layout.InPilot(replay.Points).SequenceEqual(pilot)) ? replays : null;
        }

        var others = Redrawn(draw => draw >= first.Draws * 0.6) ?? Redrawn(draw => draw < first.Draws * 0.4);
        if (others is null || layout.PilotIsFirst is null)
            return null;

        (double Control, double Correction) Means(Replay replay) => (
            layout.InMean(replay.Points).Average(control),
            replay.Estimate / probe.Setting.Length - layout.InMean(replay.Values).Average());
        var means = others.Append(first).Select(Means).ToList();
        var unknown = new ControlFit(double.NaN, double.NaN, layout.InPilot(first.Values), [.. pilot.Select(control)]);
        if (means.All(mean => Math.Abs(mean.Correction) <= 1e-10 * Math.Abs(first.Estimate)))
            return unknown with { Coefficient = 0 };

        // The room is far more than the rounding of single precision, and far less than what another control leaves.
        double room = 0.03 * Math.Sqrt(probe.Trial.Benchmark.PlainVariance) / probe.Setting.Length;
        return Line.Through(means, room) is { } line
            ? unknown with { Coefficient = -line.Slope, Centre = -line.Intercept / line.Slope }
            : unknown;
    }

    /// <summary>Whether c is a given formula of the pilot, with p or p − 1 as the divisor of each of its moments.</summary>
    public bool CoefficientIs(double formula)
    {
        double halfStep = Math.Sqrt(1 - 1.0 / PilotF.Length);
        return Enumerable.Range(-2, 5).Any(steps => Near(Coefficient, formula * Math.Pow(halfStep, steps), 1e-6));
    }
}
