using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// The lines that are worth trying for some obstacles, from the one that moves them most. The choice changes the
/// variance of a derivative, and never its mean.
/// </summary>
internal static class Lines
{
    private const int MostSampled = 64, FewestInputsTried = 4, MostWork = 50_000;

    // A line that moves an obstacle by less than this part of its spread would put the derivative in a few rare draws.
    private const double LeastInfluence = 0.005;

    public static IEnumerable<Line> Across(IReadOnlyList<RandomVariable> arguments)
    {
        List<RandomVariable> nodes = Formula.Nodes(arguments);
        List<RandomVariable> inputs = nodes.FindAll(node => node.Law is { IsDiscrete: false, HasDensity: true });
        if (inputs.Count <= 1)
            return inputs.Select(Line.Of);

        double[] gradient = CommonGradient(arguments, inputs);
        int affordable = Math.Max(FewestInputsTried, MostWork / nodes.Count);
        IEnumerable<double[]> axes = Enumerable.Range(0, inputs.Count)
            .OrderByDescending(j => Math.Abs(gradient[j]))
            .Take(affordable)
            .Union([0, 1, inputs.Count - 2, inputs.Count - 1])
            .Select(j => Enumerable.Range(0, inputs.Count).Select(k => k == j ? 1.0 : 0).ToArray());
        IEnumerable<double[]> slanted = Probe.Rises(OuterSums(nodes), inputs)
            .Prepend(gradient)
            .Select(direction => Unit([.. direction.Select((weight, j) => Line.IsNormal(inputs[j]) ? weight : 0)]))
            .Where(direction => direction.Count(weight => weight != 0) > 1);

        return slanted.Concat(axes)
            .OrderByDescending(direction => Math.Abs(direction.Dot(gradient)))
            .Select(direction => Line.Along([.. inputs.Zip(direction).Where(part => part.Second != 0)]));
    }

    /// <summary>Whether a line moves each argument by a fair part of its spread.</summary>
    public static bool HasInfluence(Line line, IReadOnlyList<RandomVariable> arguments, Probe probe)
    {
        double deviation = line.Deviation;
        double[][] values =
            probe.Usual([.. arguments.SelectMany(argument => new[] { argument, Abs(line.Slopes[argument] ?? 0) })]);
        return values.Chunk(2).All(pair =>
        {
            double median = Probe.Quantile(pair[0], 0.5);
            double spread = Probe.Quantile(pair[0].Select(value => Math.Abs(value - median)), 0.95);
            double slope = pair[1].Where(size => size > 0).DefaultIfEmpty(double.PositiveInfinity).Average();
            return !(slope * deviation < LeastInfluence * spread);
        });
    }

    /// <summary>The sum of the arguments' unit gradients, each turned to agree with those before it.</summary>
    private static double[] CommonGradient(IReadOnlyList<RandomVariable> arguments, List<RandomVariable> inputs)
    {
        int stride = (arguments.Count + MostSampled - 1) / MostSampled;
        double[] sum = new double[inputs.Count];
        foreach (double[] gradient in Probe.Rises([.. arguments.Where((_, k) => k % stride == 0)], inputs).Select(Unit))
            sum = sum.Add(gradient.Dot(sum) < 0 ? -1 : 1, gradient);
        return sum;
    }

    /// <summary>
    /// The first and the last linear formula of normal inputs that the model uses. Those of a path are its increments,
    /// whichever way it was constructed.
    /// </summary>
    private static RandomVariable[] OuterSums(List<RandomVariable> nodes)
    {
        NodeMap<bool> isLinear = new((node, operands) => node.IsConstant || node.Law is NormalLaw || node.Operation switch
        {
            Operation.Add => operands[0] && operands[1],
            Operation.Multiply => operands[0] && operands[1] && node.Operands.Any(operand => operand.IsConstant),
            Operation.Divide => operands[0] && node.Operands[1].IsConstant,
            _ => false,
        });
        IEnumerable<RandomVariable> used = nodes.Where(node => !isLinear[node]).SelectMany(node => node.Operands);
        RandomVariable[] sums = [.. used.Where(operand => !operand.IsConstant && isLinear[operand])];
        return [.. sums.Take(1).Union(sums.TakeLast(1))];
    }

    /// <summary>Of length 1, or else 0; and with 0 for any entry that is rounding or no number.</summary>
    private static double[] Unit(double[] vector)
    {
        double length = vector.Where(double.IsFinite).Aggregate(0.0, double.Hypot);
        return Array.ConvertAll(vector, entry =>
            double.IsFinite(entry) && Math.Abs(entry) > 1e-12 * length ? entry / length : 0);
    }
}
