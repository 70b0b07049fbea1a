using System.Collections.Immutable;

namespace VRNotebooks;

public sealed partial class Estimator
{
    /// <summary>Subtracts c (X - mean) for a variable X of known mean. Call it again for more controls.</summary>
    /// <param name="control">X: a formula of the model's inputs that moves with the model.</param>
    /// <param name="mean">The exact mean of X.</param>
    /// <param name="coefficient">c. Without it, the best one is fitted on a discarded pilot of 1,000 draws.</param>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Console.WriteLine(Mean(Exp(u)).Control(u, mean: 0.5).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator Control(RandomVariable control, double mean, double? coefficient = null)
    {
        ArgumentNullException.ThrowIfNull(control);
        ControlVariates method = ControlVariates.In(Recipe);
        Require.That(method.Controls.Count < ControlVariates.MostControls, nameof(control),
            $"An estimator may have {ControlVariates.MostControls} controls. Add up those that belong together.");
        Require.That(coefficient is null || Recipe.Models.Length == 1, nameof(coefficient),
            $"Each of several means needs its own coefficient. Leave it out, and they are fitted.");
        Require.That(!control.IsConstant || Math.Abs(control.Number - mean) <= 1e-12 * Math.Abs(mean), nameof(mean),
            $"The control is the constant {control}, so its mean cannot be {mean}.");
        Require.Finite(mean);
        if (coefficient is { } given)
            Require.Finite(given, nameof(coefficient));

        return With(method with { Controls = method.Controls.Add(new(control, mean, coefficient)) });
    }

    /// <summary>
    /// Fits the controls on a discarded pilot of about this many evaluations, which keeps the estimate unbiased.
    /// </summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Console.WriteLine(Mean(Exp(u)).Control(u, mean: 0.5).FitOnPilot(200).Run(10_000, seed: 1));
    /// </code></example>
    public Estimator FitOnPilot(long evaluations)
    {
        Require.Between(evaluations, 2, Limits.Evaluations);
        return With(ControlVariates.In(Recipe).FittedOn(evaluations));
    }

    /// <summary>
    /// Fits the controls by regression on the run itself. No draw is discarded, at the price of a bias of order 1 / n.
    /// </summary>
    /// <example><code>
    /// RandomVariable u = Uniform();
    /// Estimator parabola = Mean(Exp(u)).Control(u, mean: 1 / 2.0).Control(u * u, mean: 1 / 3.0);
    /// Console.WriteLine(parabola.FitByRegression().Run(10_000, seed: 1));
    /// </code></example>
    public Estimator FitByRegression() => With(ControlVariates.In(Recipe).FittedOn(ControlVariates.NoPilot));
}

/// <summary>A variable of known mean, with its coefficient if the user gave one.</summary>
internal sealed record ControlVariate(RandomVariable Variable, double Mean, double? Coefficient)
{
    /// <summary>The name under which control j is sampled, less its mean.</summary>
    public static Output Centred(int j) => new("control", j);

    /// <summary>The coefficient before any fit. A given one is for the first term, which is the only model.</summary>
    public double GivenFor(int term) => term == 0 ? Coefficient ?? 0 : 0;
}

/// <summary>
/// Y - c (X - E X) has the mean of Y for any c, and the least variance, (1 - ρ²) Var Y, at c = Cov(X, Y) / Var X. With
/// several controls the best c is that of least squares. A pilot estimates it, so that the run stays unbiased.
/// </summary>
internal sealed record ControlVariates(ImmutableList<ControlVariate> Controls) : Method
{
    public const int MostControls = 200;

    /// <summary>The size of pilot which says to fit on the run itself.</summary>
    public const long NoPilot = 0;

    // Where the run cannot check the means, this part of its n is drawn aside for that.
    private const int AsideDivisor = 32;

    private static readonly Purpose FitPilot = new(1), AsideCheck = new(22);

    /// <summary>The size of the pilot that fits the coefficients; null if the user did not say.</summary>
    public long? PilotSize { get; init; }

    public override Stage Stage => Stage.Corrections;

    public override string? Name => Controls.Count switch { 0 => null, 1 => "control", _ => "controls" };

    public override IEnumerable<RandomVariable> Formulas => Controls.Select(control => control.Variable);

    public override bool Corrects => !Controls.IsEmpty;

    public bool NeedsFit => Controls.Exists(control => control.Coefficient is null);

    /// <summary>The coefficients, once a pilot or the run has found them.</summary>
    private ControlFit? Fit { get; init; }

    /// <summary>How the run samples the controls to check their means, once a pilot has fitted them.</summary>
    private RunCheck InRun { get; init; }

    /// <summary>What the pilot had against each control's mean.</summary>
    private EstimateWarning[] PilotDoubts { get; init; } = [];

    public static ControlVariates In(Recipe recipe) => recipe.Find<ControlVariates>() ?? new([]);

    public ControlVariates FittedOn(long pilotSize)
    {
        Require.That(PilotSize is null, null,
            $"The way to fit the controls is already chosen. Call one of FitOnPilot and FitByRegression, once.");
        return this with { PilotSize = pilotSize };
    }

    public override Method Restated(Func<RandomVariable, RandomVariable> image) =>
        this with { Controls = Controls.ConvertAll(control => control with { Variable = image(control.Variable) }) };

    /// <summary>
    /// Subtracts c (X - E X) from each term. Until c is fitted, X - E X is tallied too, for the fit. Afterwards it is
    /// sampled only to check its mean, and for several controls their whole correction serves, at the cost of one.
    /// </summary>
    public override Integrand Rewrite(Integrand integrand)
    {
        Require.That(!Controls.IsEmpty, null, $"There is no control to fit. Add one with Control.");
        NamedFormula[] centred = [.. Controls.Select((_, j) => Centred(j, integrand))];
        Integrand controlled = integrand with { Terms = [.. integrand.Terms.Select(Controlled)] };
        if (Fit is null)
            return controlled with { Companions = [.. integrand.Companions, .. centred] };

        IEnumerable<NamedFormula> checks = Controls.Count == 1
            ? centred
            : integrand.Terms.Select((term, k) => new NamedFormula(Correction(k), term.Formula - controlled.Terms[k].Formula));
        return InRun switch
        {
            RunCheck.Watched => controlled with { Watched = [.. integrand.Watched, .. checks] },
            RunCheck.Tallied => controlled with { Companions = [.. integrand.Companions, .. checks] },
            _ => controlled,
        };

        NamedFormula Controlled(NamedFormula term, int k)
        {
            RandomVariable y = term.Formula;
            for (int j = 0; j < Controls.Count; j++)
            {
                double c = Fit?.Coefficients[k][j] ?? Controls[j].GivenFor(k);
                if (c != 0)
                    y -= c * centred[j].Formula;
            }

            return term with { Formula = y };
        }
    }

    /// <summary>The pilot has the run's kind of design, since the best c depends on what a unit is.</summary>
    public override Method Pilot(Experiment experiment)
    {
        if (PilotSize == NoPilot || !NeedsFit)
            return this;

        Recipe recipe = experiment.Recipe;
        Layout layout = recipe.Scheme.LayPilot(PilotSize ?? Experiment.PilotSize, recipe.Pairing, Controls.Count);
        Observations pilot = experiment.Pilot(recipe, layout, FitPilot);
        RunCheck inRun = MeanCheck.For(recipe, layout.Design, experiment.Size);
        EstimateWarning[] doubts = [.. WrongMeans(pilot, layout.Design, recipe.Integrand)];
        if (inRun == RunCheck.None && doubts.Length == 0)
            doubts = [.. WrongMeansAside(experiment)];
        return this with { Fit = new(Controls, recipe.Integrand, pilot), InRun = inRun, PilotDoubts = doubts };
    }

    /// <summary>
    /// A control that shares no input with the model, even through other controls, is independent of it. That happens
    /// when the cell that makes an input is run again, and the model still has the old one.
    /// </summary>
    public override void Verify(Experiment experiment)
    {
        Recipe recipe = experiment.Given;
        if (recipe.Scheme.IsRecorded)
            return;

        HashSet<RandomVariable> linked = recipe.InputsThatMatter();
        List<RandomVariable> apart = [.. Formulas.Where(control => !control.IsConstant)];
        while (apart.FindIndex(control => linked.Overlaps(control.Inputs)) is >= 0 and var j)
        {
            linked.UnionWith(apart[j].Inputs);
            apart.RemoveAt(j);
        }

        if (apart is [var unrelated, ..])
        {
            string message = recipe.UnusedInput(unrelated.Inputs[0], "a control made from it gains nothing").Message;
            experiment.Warn(new EstimateWarning(WarningKind.UnrelatedControl, message));
        }
    }

    /// <summary>Without a pilot, the estimate is the intercept of a regression on the run itself.</summary>
    public override Outcome Finish(Outcome outcome)
    {
        if (Fit is not null)
            return outcome with { Warnings = [.. outcome.Warnings, .. WrongMeansAfterPilot(outcome)] };

        ControlFit fit = new(Controls, outcome.Integrand, outcome.Observations);
        Summary intercepts = fit.Intercepts();
        return outcome with
        {
            Recipe = outcome.Recipe.With(this with { Fit = fit }),
            Terms = intercepts,
            Means = intercepts,
            Warnings = [.. outcome.Warnings, .. WrongMeans(outcome.Observations, outcome.Design, outcome.Integrand)],
        };
    }

    public override string? Remedy(WarningKind kind, Recipe recipe) => kind == WarningKind.WorseThanPlain
        ? "Let the library fit the coefficients, on a larger pilot or by regression."
        : null;

    public override Estimate Report(Estimate estimate, Outcome outcome, int? model)
    {
        if (model is not { } k)
            return estimate;

        double[] coefficients = Fit!.Coefficients[k];
        if (outcome.Integrand.Denominator is { } denominator)
        {
            // A ratio A / B errs as A - (A / B) B does, so both of its terms have a part in its coefficient.
            double[] below = Fit.Coefficients[outcome.Observations.ColumnOf(denominator)];
            coefficients = [.. coefficients.Select((c, j) => c - outcome.Means.Means[k] * below[j])];
        }

        return estimate with { Coefficients = [.. coefficients], Correlation = k == 0 ? Fit.Correlation : null };
    }

    /// <summary>
    /// X - E X, whose mean is 0. Under weights, w X - E X follows w Y closely, while w (X - E X) would bring in all the
    /// noise of w. Only weights that are known up to a constant need the second form.
    /// </summary>
    private NamedFormula Centred(int j, Integrand integrand)
    {
        RandomVariable x = integrand.ImageOf(Controls[j].Variable);
        double mean = Controls[j].Mean;
        RandomVariable centred = integrand.Denominator is null
            ? integrand.Weighted(x) - mean
            : integrand.Weighted(x - mean);
        return new(ControlVariate.Centred(j), centred);
    }

    /// <summary>The name under which all that is taken off term k is sampled.</summary>
    private static Output Correction(int k) => new("correction", k);

    /// <summary>Needs every control among the outputs.</summary>
    private IEnumerable<EstimateWarning> WrongMeans(Observations seen, Design design, Integrand integrand)
    {
        double meanWeight = integrand.Denominator is { } denominator ? seen.MeanOf(denominator) : 1;
        foreach ((int j, ControlVariate control) in Controls.Index())
        {
            Output centred = ControlVariate.Centred(j);
            if (control.Variable.IsConstant || !MeanCheck.Fails(centred, seen, design, Math.Abs(control.Mean)))
                continue;

            double gap = MeanCheck.MeanOf(centred, seen, design) / meanWeight;
            yield return EstimateWarning.Of(WarningKind.ControlMean,
                $"Control {j + 1} averaged {Rounded.To(control.Mean + gap, Math.Abs(gap))}, too far from its stated mean "
                + $"{control.Mean:G10} for chance. A wrong mean biases the estimate: check it.");
        }
    }

    /// <summary>Samples the controls without the model. It is not charged, so it calls none of the user's functions.</summary>
    private IEnumerable<EstimateWarning> WrongMeansAside(Experiment experiment)
    {
        Recipe alone = experiment.Recipe.Keeping(method => method.Stage != Stage.Model).WithModels([0]);
        long size = experiment.Size / AsideDivisor;
        if (size <= Experiment.PilotSize || UserFunction.In(Formula.Nodes(alone.Formulas)).Any())
            return [];

        Layout layout = alone.Scheme.LayPilot(size, alone.Pairing, Controls.Count);
        return WrongMeans(experiment.SampleAside(alone, layout, AsideCheck), layout.Design, alone.Integrand);
    }

    /// <summary>The run sees far smaller mistakes than the pilot, unless it is the shorter of the two.</summary>
    private EstimateWarning[] WrongMeansAfterPilot(Outcome outcome)
    {
        Observations seen = outcome.Observations;
        if (Controls.Count == 1 && InRun != RunCheck.None)
            return [.. WrongMeans(seen, outcome.Design, outcome.Integrand).Concat(PilotDoubts).Take(1)];
        if (PilotDoubts.Length > 0 || InRun == RunCheck.None)
            return PilotDoubts;

        for (int k = 0; k < outcome.Integrand.Terms.Length; k++)
        {
            double ofControls = Controls.Select((control, j) => Math.Abs(Fit!.Coefficients[k][j] * control.Mean)).Sum();
            if (MeanCheck.Fails(Correction(k), seen, outcome.Design, ofControls + Math.Abs(outcome.Terms.Means[k])))
            {
                double shift = -MeanCheck.MeanOf(Correction(k), seen, outcome.Design);
                return [EstimateWarning.Of(WarningKind.ControlMean,
                    $"The controls moved the average by {shift:G2}, too much for chance, so a stated mean is wrong. That "
                    + $"biases the estimate: check them. With FitByRegression() the warning names the control.")];
            }
        }

        return [];
    }
}
