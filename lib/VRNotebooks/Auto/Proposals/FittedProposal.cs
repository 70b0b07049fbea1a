namespace VRNotebooks;

/// <summary>A fitted proposal, and what its last draws showed of the model.</summary>
internal sealed class FittedProposal
{
    /// <param name="mixture">The proposal.</param>
    /// <param name="sample">The hits that it was fitted to.</param>
    /// <param name="draws">All the draws that those were among.</param>
    /// <param name="remoteRegions">The regions that those draws cannot have reached.</param>
    public FittedProposal(
        GaussianMixture mixture, WeightedSample sample, Evaluation[] draws, RemoteRegion[] remoteRegions)
    {
        Mixture = mixture;
        Sample = sample;
        RemoteRegions = remoteRegions;

        // E|Y|, with the largest weight taken out of the sum so that none underflows.
        double largest = sample.LogWeights.Max();
        double meanSize = Math.Exp(largest) * sample.LogWeights.Sum(log => Math.Exp(log - largest)) / draws.Length;

        // The weights are in proportion to |Y|, so these are E[Y²] / (E|Y|)² and E[Y] / E|Y|.
        double[] weights = sample.Weights();
        double[] values = [.. draws.Where(draw => draw.IsHit).Select(draw => draw.Value)];
        Rarity = values.Select((value, i) => weights[i] * Math.Abs(value)).Sum() / meanSize;
        double relativeMean = values.Select((value, i) => weights[i] * Math.Sign(value)).Sum();
        PlainDeviation = meanSize * Math.Sqrt(Math.Max(0, Rarity - relativeMean * relativeMean));
    }

    public GaussianMixture Mixture { get; }

    public WeightedSample Sample { get; }

    public RemoteRegion[] RemoteRegions { get; }

    /// <summary>How many plain draws it takes to get one that matters: for an event, 1 over its probability.</summary>
    public double Rarity { get; }

    /// <summary>The standard deviation of one plain draw.</summary>
    public double PlainDeviation { get; }

    /// <summary>
    /// The proposal in other coordinates, which may be fewer, fitted to the same sample there and with a component for
    /// each remote region. Step inputs need the axes to stay unturned.
    /// </summary>
    public GaussianMixture InCoordinates(Func<double[], double[]> coordinates)
    {
        StepInput?[] steps = StepsIn(coordinates);
        MixturePart? movedBroad = Mixture.Broad is { } broad ? MovedBroad(broad) : null;
        GaussianMixture moved = new(Mixture.Local.Select(MovedLocal), movedBroad);
        WeightedSample sample = new([.. Sample.Points.Select(coordinates)], Sample.LogWeights, steps);
        GaussianMixture refitted = ExpectationMaximisation.Step(moved, sample, mayGrow: false);

        // The broad component takes its new share, but keeps its width.
        GaussianMixture result = new(refitted.Local, moved.Broad!.Value with { Share = refitted.Broad!.Value.Share });
        return result.WithComponentsAt([.. RemoteRegions.Select(region => coordinates(region.Point))]);

        MixturePart MovedLocal(MixturePart part)
        {
            double scale = part.Component.MedianScale;
            double[] scales = Array.ConvertAll(steps, step => step is null ? scale : 1);
            return part with { Component = new(coordinates(part.Component.Mean), scales, steps) };
        }

        MixturePart MovedBroad(MixturePart part) =>
            part with { Component = GaussianComponent.Centred(steps.Length, part.Component.MedianScale) };
    }

    /// <summary>
    /// Finds where each step input goes, by sending a point that holds its number through the change.
    /// </summary>
    private StepInput?[] StepsIn(Func<double[], double[]> coordinates)
    {
        double[] numbers = [.. Sample.Steps.Select((step, j) => step is null ? 0 : j + 1.0)];
        return Array.ConvertAll(coordinates(numbers), number => number == 0 ? null : Sample.Steps[(int)number - 1]);
    }
}
