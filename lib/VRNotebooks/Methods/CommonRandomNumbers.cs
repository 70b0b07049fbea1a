namespace VRNotebooks;

public static partial class MonteCarlo
{
    /// <summary>The estimator of E[first] - E[second].</summary>
    /// <param name="first">One model.</param>
    /// <param name="second">The other.</param>
    /// <param name="common">
    /// With common random numbers the inputs that the models share stay shared, and their other inputs are paired off
    /// in order and driven by the same uniforms; simulations are paired off too, and their streams by name. Without,
    /// the second model gets fresh inputs throughout.
    /// </param>
    /// <example><code>
    /// RandomVariable slow = Exponential(rate: 1), fast = Exponential(rate: 1.1);
    /// Console.WriteLine(Difference(Min(slow, 2), Min(fast, 2)).Run(10_000, seed: 1));
    /// </code></example>
    public static Estimator Difference(RandomVariable first, RandomVariable second, bool common = true)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return common
            ? new(new Recipe([CommonRandomNumbers.Difference(first, second)], "common random numbers"))
            : new(new Recipe([first - second.IndependentCopy()], "independent runs"));
    }
}

/// <summary>
/// Var(A - B) = Var A + Var B - 2 Cov(A, B). Driving two like systems by the same uniforms makes the covariance large,
/// so that the luck of the draw cancels and their real difference is left. It only builds a model, to which any other
/// method can be added.
/// </summary>
internal static class CommonRandomNumbers
{
    public static RandomVariable Difference(RandomVariable first, RandomVariable second)
    {
        (first, second) = InStep(first, second);
        IEnumerable<RandomVariable> onlyInFirst = first.Inputs.Except(second.Inputs);
        IEnumerable<RandomVariable> onlyInSecond = second.Inputs.Except(first.Inputs);
        Dictionary<RandomVariable, RandomVariable> coupled = [];
        foreach ((RandomVariable one, RandomVariable other) in onlyInFirst.Zip(onlyInSecond))
        {
            if (one.Law == other.Law)
            {
                coupled[other] = one;
                continue;
            }

            // Quantiles of one uniform are as closely correlated as two laws can be.
            RandomVariable u = MonteCarlo.Uniform();
            coupled[one] = one.Law!.Quantile(u);
            coupled[other] = other.Law!.Quantile(u);
        }

        return Formula.Substitute([first - second], input => coupled.GetValueOrDefault(input) ?? input)[0];
    }

    /// <summary>Gives each simulation that only the second has the numbers of one that only the first has.</summary>
    private static (RandomVariable, RandomVariable) InStep(RandomVariable first, RandomVariable second)
    {
        List<SimulationCall> ofFirst = SimulationCall.In([first]), ofSecond = SimulationCall.In([second]);
        IEnumerable<SimulationCall> onlyInFirst = ofFirst.ExceptBy(ofSecond.Select(call => call.Key), call => call.Key);
        IEnumerable<SimulationCall> onlyInSecond = ofSecond.ExceptBy(ofFirst.Select(call => call.Key), call => call.Key);

        RandomVariable[] both = [first, second];
        foreach ((SimulationCall one, SimulationCall other) in onlyInFirst.Zip(onlyInSecond))
            both = one.ShareNumbers(other, both);
        return (both[0], both[1]);
    }
}
