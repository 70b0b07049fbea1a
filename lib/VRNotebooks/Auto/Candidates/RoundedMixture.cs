using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>A fitted mixture as the arguments that a user would write, with few digits.</summary>
internal sealed class RoundedMixture
{
    public RoundedMixture(GaussianMixture mixture)
    {
        WrittenLaw[][] laws = Array.ConvertAll(mixture.Parts, part => Laws(part.Component));
        ChangedAxes = [.. Enumerable.Range(0, laws[0].Length).Where(IsChanged)];
        WrittenLaw[][] changed = Array.ConvertAll(laws, all => Array.ConvertAll(ChangedAxes, j => all[j]));

        double[] shares = RoundedShares(Array.ConvertAll(mixture.Parts, part => part.Share));
        Components = [.. changed.Select((part, k) => (shares[k], part.Select(law => law.Proposal)))];

        string[] lists = Array.ConvertAll(changed, part => CodeText.List(part.Select(law => law.Code)));
        IEnumerable<string> withShares = lists.Select((list, k) => Invariant.Text($"({shares[k]:R}, {list})"));
        Code = lists.Length == 1 ? lists[0] : string.Join(", ", withShares);

        bool IsChanged(int axis) => Array.Exists(laws, part => part[axis].Proposal.Law != NormalLaw.Standard);
    }

    /// <summary>The axes on which some component is not the standard normal law.</summary>
    public int[] ChangedAxes { get; }

    /// <summary>Each component's share, and its proposals for those axes.</summary>
    public (double Share, IEnumerable<RandomVariable> Proposals)[] Components { get; }

    /// <summary>The same as C#. One component is written without its share.</summary>
    public string Code { get; }

    private static WrittenLaw[] Laws(GaussianComponent component)
    {
        // Small shifts are left out if together they would change the variance by under 5%.
        const double Small = 0.1;
        double effect = component.Mean.Where(mean => Math.Abs(mean) < Small).Sum(mean => mean * mean);
        double leastShift = effect < 0.05 ? Small : 0;

        return [.. component.PieceShares.Select((shares, j) => shares is null
            ? RoundedNormal(component.Mean[j], component.Scale[j], leastShift)
            : RoundedStepped(component.Steps[j]!.Cuts, shares))];
    }

    private static WrittenLaw RoundedNormal(double mean, double scale, double leastShift)
    {
        // The decimals go to a hundredth of the scale. Adding 0 turns -0 into 0.
        int decimals = Math.Clamp(2 - (int)Math.Round(Math.Log10(scale)), 2, 15);
        mean = Math.Abs(mean) < leastShift * Math.Min(1, scale) ? 0 : Math.Round(mean, decimals) + 0.0;
        scale = Math.Round(scale, decimals);
        string code = (mean, scale) == (0, 1) ? "Normal()" : Invariant.Text($"Normal({mean:R}, {scale:R})");
        return new(Normal(mean, scale), code);
    }

    private static WrittenLaw RoundedStepped(double[] cuts, double[] exactShares)
    {
        double[] shares = RoundedShares(exactShares);
        return new(SteppedNormal(cuts, shares), $"SteppedNormal({CodeText.List(cuts)}, {CodeText.List(shares)})");
    }

    /// <summary>
    /// Positive shares with four decimals. The largest takes up the rounding, so that they add up to 1.
    /// </summary>
    private static double[] RoundedShares(double[] exact)
    {
        double[] shares = Array.ConvertAll(exact, share => Math.Max(1e-4, Math.Round(share, 4)));
        int largest = Array.IndexOf(shares, shares.Max());
        shares[largest] = Math.Round(shares[largest] + 1 - shares.Sum(), 4);
        return shares;
    }

    private sealed record WrittenLaw(RandomVariable Proposal, string Code);
}
