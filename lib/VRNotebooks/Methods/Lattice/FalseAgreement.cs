using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>
/// A shifted lattice moves as one rigid piece, and integrates straight lines exactly. So its replicates can agree far
/// more closely than they should, where only a few of the possible shifts would give another result.
/// </summary>
internal sealed class FalseAgreement(Diagnosis diagnosis)
{
    private const int MostEvents = 4;

    private readonly Outcome outcome = diagnosis.Outcome;

    /// <summary>The standard error of the sum of all the values, on the scale of which one value counts.</summary>
    private double ErrorOfSum => outcome.Means.Errors[diagnosis.Model] * diagnosis.Values.Count;

    private RandomVariable Model => outcome.Integrand.Models[diagnosis.Model];

    public static EstimateWarning Warning { get; } = new(WarningKind.FewDraws,
        "Every shift of the lattice met a jump or a kink of the model in the same way, so the standard error shows "
        + "nothing of it, and the interval may be too narrow. Try more replicates, another n, or Sobol points.");

    public bool IsSuspected() => IsExactBesideKink() || CountsAnEventAlike();

    /// <summary>The pieces are straight, and no point fell in the thin slice between a kink and its cell's edge.</summary>
    private bool IsExactBesideKink() =>
        outcome.Means.Errors[diagnosis.Model] < 1e-15 * (diagnosis.Values.Deviation + Math.Abs(diagnosis.Values.Mean))
        && Formula.Nodes([Model]).Exists(node => node.Operation is Operation.Min or Operation.Max or Operation.Abs);

    /// <summary>
    /// Whether an event of several inputs has the same number of points in every replicate. It is looked for only if
    /// the error is too small to hold a point that crossed. A jump along one input is allowed for in the interval.
    /// </summary>
    private bool CountsAnEventAlike()
    {
        if (ErrorOfSum > diagnosis.Values.Max - diagnosis.Values.Min || outcome.Integrand.Coordinates < 2)
            return false;

        List<RandomVariable> nodes = Formula.Nodes([Model]);
        return UserFunction.In(nodes).All(function => function.User!.MayBeCalledAgain)
            && nodes.Where(Formula.IsEvent).TakeLast(MostEvents).Any(node => node.Inputs.Count > 1 && IsCountedAlike(node));
    }

    private bool IsCountedAlike(RandomVariable @event)
    {
        Design design = outcome.Design;
        using Evaluator evaluator = new(outcome.Integrand.Compile([@event]), design, Streams.Of(outcome.Seed, Purpose.Run));
        double first = Hits(0);
        bool isSeenBothWays = first > 0 && first < design.Evaluations / design.Replicates;
        return isSeenBothWays && Enumerable.Range(1, design.Replicates - 1).All(replicate => Hits(replicate) == first);

        double Hits(int replicate)
        {
            long blocks = design.Blocks / design.Replicates;
            double hits = 0;
            for (long block = replicate * blocks; block < (replicate + 1) * blocks; block++)
                hits += TensorPrimitives.Sum<double>(evaluator.Evaluate(design.Locate(block))[0]);
            return hits;
        }
    }
}
