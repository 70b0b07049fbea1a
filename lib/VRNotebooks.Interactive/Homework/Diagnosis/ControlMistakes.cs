using MathNet.Numerics.Statistics;
using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes with a control variate: in its pilot, its coefficient and its centring.</summary>
internal static class ControlMistakes
{
    /// <summary>Fewer evaluations than this, left out of the mean, are no pilot.</summary>
    private const int LeastPilot = 5;

    private const string NoPilot =
        "There is no pilot: c is fitted on the very points that it corrects, which biases the estimate. Fit it on points of its own.";

    private const string Reused =
        "The points that give c are averaged into the estimate too, which biases it. Once c is known, use fresh points only.";

    /// <summary>For an answer that has failed.</summary>
    public static string? Find(IReadOnlyList<Probe> probes, ControlledSampling technique)
    {
        var probe = probes[0];
        if (probe.HasStrayDraw())
            return "The control is taken at a different random point from f, so it cancels nothing. Draw a point once, and use it for both.";
        if (ControlFit.Averaged(probe) is not { } averaged)
            return technique.NeedsPilot ? NoPilot : null;
        if (probe.Setting.Length != 1 && IsWholeRun(averaged / probe.Setting.Length) && !IsWholeRun(averaged))
            return AverageMistakes.NoJacobian;
        if (averaged == 1)
            return "The estimate is a sum, not a mean. Divide it by the number of its terms.";

        int pilot = probe.First.Evaluations - averaged;
        if (Fits(probes, technique, Math.Max(pilot, 0)) is not { } fits)
            return "Your estimate is not the mean of f − c (g − E g) with the control g of the question. Look at the control, and at the brackets.";

        string? mistake = Unused(probe, fits, pilot) ?? Centring(probe, fits, technique) ?? Coefficient(probe, fits, technique);
        if (mistake is null && pilot < LeastPilot)
            return technique.NeedsPilot ? Reused : null;
        if (mistake is null && pilot < technique.Pilot / 10)
            return $"Your pilot has only {pilot} points, so c is too noisy.";
        return mistake ?? Unexplained(fits) ?? ErrorMistakes.Find(probes, (each, replay) => Residuals(each, replay, technique, pilot));

        bool IsWholeRun(double count) => Near(count, probe.Trial.Budget, 1e-3) || Near(count, probe.Trial.Budget - technique.Pilot, 1e-3);
    }

    /// <summary>
    /// For an answer whose averages are fine: the mistakes that cost too little to show in them. Each is recognised
    /// exactly, so that no right answer is failed by chance.
    /// </summary>
    public static string? Hidden(IReadOnlyList<Probe> probes, ControlledSampling technique)
    {
        var probe = probes[0];
        bool repeatable = probe.Run(new()).Estimate == probe.First.Estimate;
        if (!repeatable)
            return null;
        if (ControlFit.Averaged(probe) is not { } averaged)
            return NoPilot;

        // The influences of a fit on the main sample can all be close to one over its size.
        int pilot = probe.First.Evaluations - averaged;
        var fits = Fits(probes, technique, Math.Max(pilot, 0));
        if (fits is null)
            return Math.Abs(pilot) < 0.01 * averaged ? NoPilot : null;
        return Coefficient(probe, fits, technique) ?? (pilot < LeastPilot ? Reused : null);
    }

    private static ControlFit[]? Fits(IReadOnlyList<Probe> probes, ControlledSampling technique, int pilot)
    {
        ControlFit[] fits = [.. probes.Select(probe => ControlFit.Of(probe, technique.Control, pilot)).OfType<ControlFit>()];
        return fits.Length == probes.Count ? fits : null;
    }

    private static string? Unused(Probe probe, ControlFit[] fits, int pilot)
    {
        if (!fits.All(fit => fit.Coefficient == 0))
            return null;

        double[] values = [.. probe.Terms(probe.First).Skip(pilot)];
        return probe.First.Error < 0.9 * values.StandardDeviation() / Math.Sqrt(values.Length)
            ? "The centring is wrong: less the mean of the same sample, the control adds up to 0 and changes nothing. Use its exact mean."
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
            return "The centring is wrong: you subtract the pilot's mean of the control, whose noise stays in the estimate. Use its exact mean.";
        if (Is(_ => 0))
            return "The control is not centred: subtract its exact mean. If you do, look for an integer division: in C#, 1 / 2 is 0.";
        if (Is(fit => mean / fit.Coefficient))
            return "The control is multiplied by c, but its mean is not. Mind the brackets in c (g − E g).";
        return Is(_ => fits[0].Centre)
            ? $"The centring is wrong: you take the mean of the control to be {Place(fits[0].Centre, 3)}. Work out its exact mean."
            : "What you subtract does not have mean zero. Centre the control on its exact mean, and then multiply by c.";
    }

    private static string? Coefficient(Probe probe, ControlFit[] fits, ControlledSampling technique)
    {
        if (Constant(fits.Select(fit => fit.Coefficient)))
            return $"Your c is {Text(fits[0].Coefficient)} for every f. Estimate it from a pilot, for the f that you are handed.";
        if (fits[0].PilotF.Length < LeastPilot)
            return null;

        double mean = probe.Setting.Plain.Mean(technique.Control);
        bool Is(Func<double[], double[], double> formula) => fits.All(fit => fit.CoefficientIs(formula(fit.PilotF, fit.PilotG)));
        static double Product(double[] f, double[] g) => f.Zip(g, (x, y) => x * y).Average();

        if (Is((f, g) => f.Covariance(g) / g.Variance()))
            return null;
        if (Is((f, g) => f.Covariance(g)) || Is((f, g) => Product(f, g) - f.Mean() * mean))
            return "Your c is the covariance alone, not divided by the variance of the control. Estimate both from the pilot.";
        if (Is((f, g) => -f.Covariance(g) / g.Variance()))
            return "The sign of c is wrong for the way you apply it, so the control adds to the noise.";
        if (Is((f, g) => f.Covariance(g) / f.Variance()))
            return "You divide the covariance by the variance of f. It should be that of the control.";
        if (Is((f, g) => f.Covariance(g) / g.StandardDeviation()))
            return "You divide the covariance by the control's standard deviation, not by its variance.";
        if (Is((f, g) => Correlation.Pearson(f, g)))
            return "Your c is the correlation. Divide the covariance by the control's variance, and by nothing of f.";
        if (Is((f, g) => g.Variance() / f.Covariance(g)))
            return "Your c is upside down: the covariance belongs on top.";
        return Is((f, g) => Product(f, g) / g.Variance()) || Is((f, g) => Product(f, g) / Product(g, g))
            ? "Your c uses the mean of f times g. A covariance is that, less the product of the two means."
            : null;
    }

    private static string? Unexplained(ControlFit[] fits)
    {
        double ratio = fits.Average(fit => fit.Coefficient * fit.PilotG.Variance() / fit.PilotF.Covariance(fit.PilotG));
        return Near(ratio, 1, 0.15)
            ? null
            : $"Your c is about {Text(ratio, 2)} times the best one. It should be the covariance of f and g over the variance of g.";
    }

    private static double[] Residuals(Probe probe, Replay replay, ControlledSampling technique, int pilot)
    {
        double mean = probe.Setting.Plain.Mean(technique.Control);
        double[] f = [.. probe.Terms(replay).Skip(pilot)], g = [.. replay.Points.Skip(pilot).Select(x => technique.Control(x) - mean)];
        double c = (f.Mean() - replay.Estimate) / g.Mean();
        return [.. f.Zip(g, (value, control) => value - c * control)];
    }
}
