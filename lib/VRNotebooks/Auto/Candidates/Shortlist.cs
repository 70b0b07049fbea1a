namespace VRNotebooks;

/// <summary>The mixes of methods that are worth a trial, from the simplest to the most elaborate.</summary>
/// <param name="plain">The user's estimator, with its inputs in the order of their influence if that is known.</param>
/// <param name="budget">The evaluations of the whole search.</param>
internal sealed class Shortlist(Plan plain, long budget)
{
    // A smaller budget goes wholly to the mixes with Sobol points, which nearly always win.
    private const long BudgetForAll = 5000;

    // A short trial flatters every design against Sobol points, whose gain grows with n, and a proposal against none.
    private const double PenaltyWithoutSobol = 10;
    private const double PenaltyWithWeights = 1.5;

    private const int MostInputsToIntegrate = 4;

    /// <summary>The most even design that has coordinates enough, with one to spare for a mixture.</summary>
    public DesignKind EvenDesign { get; } =
        Formula.InputsOf(plain.Recipe.Formulas).Count < SobolAxis.Count ? DesignKind.Sobol : DesignKind.LatinHypercube;

    /// <summary>The pilot of a winner with controls, which the search must leave room for.</summary>
    public long ControlPilot => Math.Min(Experiment.PilotSize, budget / 16);

    /// <summary>The mixes that need no look inside the model.</summary>
    public List<Candidate> WithoutFindings() => [.. SimpleDesigns(includePlain: true), new(plain, EvenDesign)];

    public List<Candidate> From(Findings findings)
    {
        if (findings.Subspace is not { } subspace)
            return [new(plain)];

        // The forms of the model: as it is, with an input integrated out, with its axes turned, and with both.
        bool mayIntegrate = Findings.MayIntegrate(plain.Recipe);
        Plan? turned = Turned(plain, subspace);
        Plan? integrated = mayIntegrate ? IntegratedOverOneInput() : null;
        Plan? both = mayIntegrate ? turned?.IntegrateOut(turned.Normals[0]) : null;
        if (both is null && integrated is not null)
            both = Turned(integrated, subspace);
        Plan[] forms = [.. new[] { plain, integrated, turned, both }.OfType<Plan>()];

        if (findings.IsRare)
            return [.. Weighted(forms, findings).DefaultIfEmpty(new(plain))];

        IEnumerable<Plan> firstAndLast = new[] { plain, forms[^1] }.Distinct();
        List<Candidate> even = [.. forms.Select(WithEvenPoints), .. Weighted(firstAndLast, findings)];
        if (budget < BudgetForAll && EvenDesign == DesignKind.Sobol)
            return even;

        IEnumerable<Candidate> simple = SimpleDesigns(includePlain: findings.PlainDeviation is null);
        return [.. simple, .. AlongLeadingDirection(turned), .. even];
    }

    private static Plan? Turned(Plan plan, ActiveSubspace subspace)
    {
        double[][] directions = subspace.Directions(plan.Places());
        return directions.Length > 0 ? plan.ThroughNormals(directions) : null;
    }

    /// <summary>Over the most influential input that has a closed form.</summary>
    private Plan? IntegratedOverOneInput() =>
        plain.Order.Take(MostInputsToIntegrate).Select(plain.IntegrateOut).FirstOrDefault(plan => plan is not null);

    /// <summary>Plain sampling is among them only if the others' gains cannot be measured without it.</summary>
    private IEnumerable<Candidate> SimpleDesigns(bool includePlain)
    {
        if (includePlain)
            yield return WithoutSobol(plain, DesignKind.Independent);
        yield return WithoutSobol(plain.Antithetic(), DesignKind.Independent);
        if (EvenDesign == DesignKind.Sobol)
            yield return WithoutSobol(plain, DesignKind.LatinHypercube);
    }

    /// <summary>Controls, and strata, on the direction that matters most.</summary>
    private IEnumerable<Candidate> AlongLeadingDirection(Plan? turned)
    {
        Plan inNormals = turned ?? plain.ThroughNormals();
        bool mayControl = !plain.Recipe.IsCorrected && plain.Recipe.Find<TailMeasure>() is null;
        if (mayControl && inNormals.Used.Contains(inNormals.Normals[0]))
            yield return WithoutSobol(inNormals.Controls(ControlPilot), DesignKind.Independent);
        yield return WithoutSobol(turned ?? plain, DesignKind.Stratified);
    }

    private Candidate WithoutSobol(Plan plan, DesignKind design) =>
        new(plan, design) { Penalty = EvenDesign == DesignKind.Sobol ? PenaltyWithoutSobol : 1 };

    /// <summary>A form with no input left has no points to spread.</summary>
    private Candidate WithEvenPoints(Plan form) => form.Used.Count == 0 ? new(form) : new(form, EvenDesign);

    private IEnumerable<Candidate> Weighted(IEnumerable<Plan> forms, Findings findings) =>
        findings.Proposal is { } proposal
            ? forms.Select(form => Weighted(form, proposal, findings)).OfType<Candidate>()
            : [];

    /// <summary>One form of the model under the fitted proposal; null if that does not suit it.</summary>
    private Candidate? Weighted(Plan form, FittedProposal proposal, Findings findings)
    {
        if (form.Used.Count == 0)
            return new(form);

        bool isTurned = form.Recipe.Find<ChangeOfVariables>() is { IsTurned: true };
        if (isTurned && findings.Model.HasStepInputs)
            return null;

        Plan inNormals = form.Normals.Length > 0 ? form : form.ThroughNormals();
        GaussianMixture mixture = inNormals.Restate(proposal);
        if (mixture.IsNearlyStandard && !findings.IsRare)
            return null;

        // Integrating out can leave nothing rare, and then nothing to weigh.
        bool isIntegrated = form.Recipe.Find<Preintegration>() is not null;
        if (mixture.IsNearlyStandard && isIntegrated && !findings.Model.HidesSteps)
            return new(form, EvenDesign);

        // The broad component guards against a missed region. It would also go where the model is not finite.
        if (!findings.IsRare || findings.Model.MetBadValue)
            mixture = mixture.WithoutBroad();
        Plan? weighted = inNormals.Importance(mixture, findings.Offset);
        return weighted is null ? null : new(weighted, EvenDesign) { Penalty = PenaltyWithWeights };
    }
}
