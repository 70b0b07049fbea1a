namespace VRNotebooks;

/// <summary>The law that a stream really draws from, whatever law the simulation asks of it.</summary>
internal sealed class StreamProposal(string stream, Law law)
{
    // A proposal must reach this far into both tails of the law that it stands in for.
    private const double FarTail = 1e-12;

    private readonly FormulaLaw proposal = new(RandomVariable.Input(law));

    /// <summary>
    /// A draw, and the logarithm of target over proposal there. A value that the target cannot take has the weight 0,
    /// and the simulation gets the target's own in its place.
    /// </summary>
    public (double Value, double LogRatio) Draw<TLaw>(TLaw target, double uniform) where TLaw : IScalarLaw
    {
        Require.That(target.IsDiscrete == law.IsDiscrete, null,
            $"The stream \"{stream}\" draws from a {(target.IsDiscrete ? "discrete" : "continuous")} law, and its "
            + $"proposal {law.Name} is not one, so there is no weight between them. Use a proposal of the same kind, "
            + $"and give each kind of draw a stream of its own.");
        double own = target.Quantile(uniform);
        RequireReach(own);

        double value = proposal.Quantile(uniform);
        double logDensity = target.LogDensity(value);
        return logDensity == double.NegativeInfinity ? (own, logDensity) : (value, logDensity - proposal.LogDensity(value));
    }

    public void RequireTails<TLaw>(TLaw target) where TLaw : IScalarLaw
    {
        if (target.IsDiscrete != law.IsDiscrete)
            return;
        RequireReach(target.Quantile(FarTail));
        RequireReach(target.Quantile(1 - FarTail));
    }

    /// <summary>No weight can make up for values that the proposal never draws.</summary>
    private void RequireReach(double value)
    {
        bool isReached = law.IsDiscrete
            ? proposal.LogDensity(value) > double.NegativeInfinity
            : value >= law.Lower && value <= law.Upper;
        Require.That(isReached, null,
            $"The stream \"{stream}\" can draw {value:G6}, and its proposal {law.Name} cannot, so the estimate would "
            + $"lack such runs. Use a proposal that covers every law which is drawn from that stream.");
    }
}
