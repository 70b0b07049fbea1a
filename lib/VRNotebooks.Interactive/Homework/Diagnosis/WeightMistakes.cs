using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes in the weights of importance sampling, once the points are known to be right.</summary>
internal static class WeightMistakes
{
    /// <summary>Tries the usual wrong weights on the answer's own points.</summary>
    public static string? Known(IReadOnlyList<Probe> probes)
    {
        var probe = probes[0];
        var setting = probe.Setting;
        double[] Ratios(Func<double, double> weight) =>
            [.. probe.Replays.Select(replay => replay.Estimate / probe.Weighted(replay, weight).Average())];

        if (Constant(Ratios(_ => 1)))
            return "The values have no weight. Points drawn from another density need one, to undo the change.";
        if (Ratios(x => 1 / setting.Weight(x)) is var inverse && Constant(inverse))
        {
            return !setting.IsIntegral && !Near(inverse[0], 1)
                ? "The weight grows where it should fall. Look at the sign of x in its exponent."
                : "The weight is upside down. The density that you draw from belongs in its denominator.";
        }

        if (probe.Replays.All(replay => Near(replay.Estimate, SelfNormalised(probe, replay))))
        {
            return "You divide by the sum of the weights. The densities are known in full here, "
                + "so divide by the number of draws.";
        }

        if (setting.IsIntegral)
            return null;

        if (Constant(Ratios(x => 1 / setting.Drawn.Density(x))))
            return "You divide by the new density, but leave out the old one. The weight is the ratio of the two.";
        double shift = setting.Drawn.Mean(x => x);
        return Ratios(x => setting.Weight(x - shift)).All(ratio => Near(ratio, 1))
            ? "The weight is taken at the normal number before it is shifted. Take it at the point where you evaluate f."
            : null;
    }

    /// <summary>For weights that are right up to a factor, which is given for each problem.</summary>
    public static string Factor(Probe probe, double[] factors)
    {
        // The size of such a factor would give away the constant, which may be the answer to another part.
        if (!Constant(factors))
        {
            return "The weights are off by a factor that changes with the parameter. "
                + "Look at the density's normalising constant.";
        }

        if (probe.Setting.Volume != 1 && Near(factors[0], probe.Setting.Volume))
        {
            return "You multiply by the size of the region as well. That factor is the weight of uniform points, "
                + "and yours replaces it.";
        }

        string advice = probe.DrawsNormals
            ? "Look at the constant in its exponent, and for an integer division: in C#, 1 / 2 is 0."
            : "Look at the density's normalising constant.";
        return $"Every weight is {Text(factors[0])} times what it should be. {advice}";
    }

    /// <summary>For weights that fit no known formula.</summary>
    public static string Other(Probe probe)
    {
        if (probe.HasStrayDraw())
            return "The weight is taken at a different random point from f. Draw a point once, keep it, and use it for both.";
        if (probe.Paired && Near(probe.Influence(0), probe.Influence(1)))
            return "Both points of a pair get the same weight. Each needs the weight of its own position.";
        return "Your points have the right law, but the formula of the weight is wrong. "
            + "Write out the density that you draw from, and compare.";
    }

    private static double SelfNormalised(Probe probe, Replay replay)
    {
        var points = replay.Points.Chunk(probe.Setting.Dimension);
        double total = points.Sum(point => point.Aggregate(1.0, (weight, x) => weight * probe.Setting.Weight(x)));
        return probe.Setting.Volume * probe.Terms(replay).Sum() / total;
    }
}
