using System.Collections.Immutable;
using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>The law that the inputs are really drawn from: a mixture of components, most often of one.</summary>
/// <param name="Inputs">The inputs that any component names, in a fixed order.</param>
/// <param name="Components">With shares that add up to 1.</param>
internal sealed record Proposal(ImmutableList<RandomVariable> Inputs, ImmutableList<Proposal.Component> Components)
{
    private const int MostComponents = 1000;

    /// <summary>Every input keeps its own law.</summary>
    public static Proposal None { get; } = new([], [Component.OwnLaws(share: 1)]);

    public bool IsMixture => Components.Count > 1;

    /// <summary>The product with a mixture over other inputs, as the user wrote it.</summary>
    public Proposal With(
        IReadOnlyList<RandomVariable> inputs, (double Share, IEnumerable<RandomVariable> Proposals)[] mixture)
    {
        double[] shares = Require.Probabilities(mixture.Select(part => part.Share), zeroAllowed: false, "The shares");
        Require.Between((long)shares.Length * Components.Count, 1, MostComponents, "The number of components");
        Law[][] laws = Array.ConvertAll(mixture, part => LawsFor(inputs, [.. part.Proposals]));

        IEnumerable<Component> products =
            from old in Components
            from k in Enumerable.Range(0, mixture.Length)
            select new Component(old.Share * shares[k], old.Laws.AddRange(inputs.Zip(laws[k], KeyValuePair.Create)));
        return new(Inputs.AddRange(inputs), [.. products]);
    }

    /// <summary>With the inputs' own law mixed in, which keeps every weight below 1 / share.</summary>
    public Proposal Defended(double share)
    {
        if (share == 0)
            return this;

        IEnumerable<Component> rest = Components.Select(part => part with { Share = part.Share * (1 - share) });
        return this with { Components = [Component.OwnLaws(share), .. rest] };
    }

    /// <summary>An input's value, given how to sample any law and a uniform that chooses the component.</summary>
    public RandomVariable Draw(RandomVariable input, Func<Law, RandomVariable> sample, RandomVariable chooser)
    {
        RandomVariable value = sample(Components[0].LawOf(input));
        double below = 0;
        for (int k = 1; k < Components.Count; k++)
        {
            below += Components[k - 1].Share;
            Law law = Components[k].LawOf(input);
            if (law != Components[k - 1].LawOf(input))
                value = If(chooser > below, sample(law), value);
        }

        return value;
    }

    /// <summary>
    /// The logarithm of target over proposal, f / g. In a mixture g is the whole mixture's density, whichever component
    /// drew the point: w = 1 / sum of share_k g_k / f.
    /// </summary>
    public RandomVariable LogWeight()
    {
        RandomVariable[] logRatios = [.. Components.Select(LogRatio)];
        RandomVariable logWeight = logRatios[0];
        if (IsMixture)
        {
            // The largest term is taken out of the sum, so that none overflows.
            RandomVariable least = Min(logRatios);
            logWeight = least - Log(Sum(logRatios.Select((logRatio, k) => Components[k].Share * Exp(least - logRatio))));
        }

        foreach (RandomVariable input in Inputs.Where(CanStray))
            logWeight = If(IsPossible(input), logWeight, double.NegativeInfinity);
        return logWeight;
    }

    /// <summary>Whether the proposal can draw a value that the input's own law cannot.</summary>
    public bool CanStray(RandomVariable input) =>
        Components.Exists(component => component.Laws.TryGetValue(input, out Law? law) && Exceeds(law, input.Law!));

    /// <summary>
    /// What the model sees of an input. An impossible value, whose weight is 0, becomes the median, so that no user's
    /// code meets it.
    /// </summary>
    public RandomVariable Guard(RandomVariable input) =>
        CanStray(input) ? If(IsPossible(input), input, input.Law!.Quantile(0.5)) : input;

    /// <summary>The probability, under the input's own law, of the values that no component draws.</summary>
    public double MissedMass(RandomVariable input) =>
        input.Law!.MassOutside([.. Components.Select(component => component.LawOf(input))]);

    private static Law[] LawsFor(IReadOnlyList<RandomVariable> inputs, RandomVariable[] proposals)
    {
        Require.That(proposals.Length == inputs.Count, nameof(proposals),
            $"There are {inputs.Count} inputs but {proposals.Length} proposals. Give one for each input.");
        return [.. inputs.Zip(proposals, CheckedLaw)];

        static Law CheckedLaw(RandomVariable input, RandomVariable proposal)
        {
            Law target = input.Law!;
            Law law = RandomVariable.LawOf(proposal, nameof(proposals));
            Require.That(target.HasDensity && law.HasDensity, nameof(proposals),
                $"A weight is a ratio of densities, and one of these laws has none. Give FromQuantile the density "
                + $"too.");
            Require.That(target.IsDiscrete == law.IsDiscrete, nameof(proposals),
                $"One of {input} and {proposal} is discrete and the other is not, so there is no weight between them. "
                + $"Use a proposal of the same kind.");
            Require.That(Overlaps(law, target), nameof(proposals),
                $"{proposal} never draws a value that {input} can take. Use a proposal that covers its support.");
            return law;
        }
    }

    private static bool Overlaps(Law law, Law target) =>
        target.IsDiscrete ? target.MassOutside([law]) < 1 : law.Lower < target.Upper && law.Upper > target.Lower;

    private static bool Exceeds(Law law, Law target) =>
        law.IsDiscrete ? law.MassOutside([target]) > 0 : law.Lower < target.Lower || law.Upper > target.Upper;

    private static RandomVariable IsPossible(RandomVariable input) =>
        input.Law!.IsDiscrete ? input.Law.LogDensity(input) > double.NegativeInfinity : input.Law.Contains(input);

    /// <summary>The logarithm of f / g_k for one component.</summary>
    private RandomVariable LogRatio(Component component)
    {
        IEnumerable<RandomVariable> changed = Inputs.Where(input => component.LawOf(input) != input.Law);
        return Sum(changed.Select(input => input.Law!.LogRatio(component.LawOf(input), input)));
    }

    /// <summary>One joint law of a mixture. The inputs that it does not name keep their own.</summary>
    internal sealed record Component(double Share, ImmutableDictionary<RandomVariable, Law> Laws)
    {
        public static Component OwnLaws(double share) => new(share, ImmutableDictionary<RandomVariable, Law>.Empty);

        public Law LawOf(RandomVariable input) => Laws.GetValueOrDefault(input) ?? input.Law!;
    }
}
