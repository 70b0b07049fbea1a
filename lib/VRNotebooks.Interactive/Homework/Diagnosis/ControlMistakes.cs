using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes with a control variate: in its pilot, its centring and its coefficient.</summary>
internal static class ControlMistakes
{
    private const string NoPilot =
        "There is no pilot: c is fitted on the very points that it corrects, which biases the estimate. "
            + "Fit it on points of its own.";

    private const string OtherControl =
        "Your estimate is not the mean of f − c (g − E g) with the g of the question. Look at the formula of your control.";

    /// <summary>For an answer that has failed.</summary>
    public static string? Find(IReadOnlyList<Probe> probes, ControlledSampling technique)
    {
        var probe = probes[0];
        if (ControlLayout.Of(probe) is not { } layout)
            return technique.NeedsPilot ? NoPilot : null;
        if ((Stray(probe, layout) ?? Scale(probe, layout, technique)) is { } first)
            return first;
        if (Fits(probes, technique, layout) is not { } fits)
            return null;
        if (fits.Any(fit => double.IsNaN(fit.Coefficient)))
            return OtherControl;

        return Unused(probe, fits, layout)
            ?? Centring(probe, fits, technique)
            ?? CoefficientMistakes.Known(fits, probe.Setting.Plain.Mean(technique.Control))
            ?? SmallPilot(layout, technique)
            ?? (layout.HasPilot ? CoefficientMistakes.Other(fits) : null)
            ?? ErrorMistakes.Find(probes, (each, replay) => Residuals(each, replay, technique, layout));
    }

    /// <summary>
    /// For an answer whose averages are fine: the mistakes that cost too little to show in them. Here a hint fails the
    /// answer, so one that cannot be read is given the benefit of the doubt.
    /// </summary>
    public static string? Hidden(IReadOnlyList<Probe> probes, ControlledSampling technique)
    {
        var probe = probes[0];
        bool repeatable = probe.Run(new()).Estimate == probe.First.Estimate;
        if (!repeatable)
            return null;
        if (ControlLayout.Of(probe) is not { } layout)
            return NoPilot;
        if (!layout.HasPilot && Stray(probe, layout) is { } stray)
            return stray;

        // The influences of a fit on the main sample can all be close to one over its size.
        var fits = Fits(probes, technique, layout);
        bool readable = fits is not null && !fits.Any(fit => double.IsNaN(fit.Coefficient));
        if (!readable && layout.Pilot < 0.01 * layout.Averaged)
            return NoPilot;
        if (fits is null)
            return null;
        return readable
            ? CoefficientMistakes.Known(fits, probe.Setting.Plain.Mean(technique.Control)) ?? SmallPilot(layout, technique)
            : OtherControl;
    }

    private static ControlFit[]? Fits(IReadOnlyList<Probe> probes, ControlledSampling technique, ControlLayout layout)
    {
        ControlFit[] fits = [.. probes.Select(probe => ControlFit.Of(probe, technique.Control, layout)).OfType<ControlFit>()];
        return fits.Length == probes.Count ? fits : null;
    }

    private static string? Stray(Probe probe, ControlLayout layout)
    {
        if (!probe.HasStrayDraw())
            return null;
        return !layout.HasPilot && probe.First.Draws < 1.9 * probe.First.Evaluations
            ? "Your pilot never calls f, so its c belongs to some other function. Use the f that you are handed there too."
            : "The control is taken at a different random point from f, so it cancels nothing. Draw a point once, "
                + "and use it for both.";
    }

    private static string? Scale(Probe probe, ControlLayout layout, ControlledSampling technique)
    {
        bool IsWholeRun(double count) =>
            Near(count, probe.Trial.Budget, 1e-3) || Near(count, probe.Trial.Budget - technique.Pilot, 1e-3);
        if (IsWholeRun(layout.Averaged / probe.Setting.Length) && !IsWholeRun(layout.Averaged))
            return AverageMistakes.NoJacobian;
        return layout.Averaged == 1 ? AverageMistakes.NotDivided : null;
    }

    private static string? SmallPilot(ControlLayout layout, ControlledSampling technique)
    {
        if (layout.HasPilot && layout.Pilot < technique.Pilot / 10)
            return $"Your pilot has only {layout.Pilot} points, and may have {Count(technique.Pilot)}.";
        return technique.NeedsPilot && !layout.HasPilot
            ? "The points that give c are averaged into the estimate too, which biases it. Once c is known, "
                + "use fresh points only."
            : null;
    }

    private static string? Unused(Probe probe, ControlFit[] fits, ControlLayout layout)
    {
        if (!fits.All(fit => fit.Coefficient == 0))
            return null;

        double[] values = layout.InMean(probe.Terms(probe.First));
        return probe.First.Error < 0.9 * values.StandardDeviation() / Math.Sqrt(values.Length)
            ? "The centring is wrong: less the mean of the same sample, the control adds up to 0 and changes nothing. "
                + "Use its exact mean."
            : "The control has no effect: your estimate is the plain mean of f. Is c zero, or is the control never subtracted?";
    }

    private static string? Centring(Probe probe, ControlFit[] fits, ControlledSampling technique)
    {
        var law = probe.Setting.Plain;
        double mean = law.Mean(technique.Control);
        double room = 1e-4 * Math.Sqrt(Cumulants.Of(technique.Control, law.Mean).Variance);
        bool Is(Func<ControlFit, double> centre) => fits.All(fit => Math.Abs(fit.Centre - centre(fit)) <= room);

        if (Is(_ => mean))
            return null;
        if (Is(fit => fit.PilotG.Mean()))
        {
            return "The centring is wrong: you subtract the pilot's mean of the control, "
                + "whose noise stays in the estimate. Use its exact mean.";
        }

        if (Is(_ => 0))
        {
            return "The control is not centred: subtract its exact mean. If you do, look for an integer division: in C#, "
                + "1 / 2 is 0.";
        }

        if (Is(fit => mean / fit.Coefficient) || Is(fit => -mean / fit.Coefficient))
            return "The control is multiplied by c, but its mean is not. Mind the brackets in c (g − E g).";
        return Is(_ => fits[0].Centre)
            ? $"The centring is wrong: you take the mean of the control to be {Place(fits[0].Centre, 3)}. "
                + "Work out its exact mean."
            : "What you subtract does not have mean zero. Centre the control on its exact mean, and then multiply by c.";
    }

    private static double[] Residuals(Probe probe, Replay replay, ControlledSampling technique, ControlLayout layout)
    {
        double mean = probe.Setting.Plain.Mean(technique.Control);
        double[] f = layout.InMean(probe.Terms(replay)), g = layout.InMean(replay.Points.Select(x => technique.Control(x) - mean));
        double c = (f.Mean() - replay.Estimate) / g.Mean();
        return [.. f.Zip(g, (value, control) => value - c * control)];
    }
}
