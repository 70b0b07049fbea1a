using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Names what is wrong with a sampler whose draws have failed.</summary>
/// <param name="sampler">The answer.</param>
/// <param name="law">The law of each coordinate.</param>
/// <param name="cuts">Its quantiles at equal steps of probability.</param>
/// <param name="seed">The seed of the check.</param>
internal sealed class SamplerMistakes(Func<Func<double>, double[]> sampler, SamplingLaw law, double[] cuts, long seed)
{
    private const int Draws = 10_000;

    /// <summary>Uniform numbers at which a formula is tried. Their mirror images are among them.</summary>
    private static readonly double[] Tried = [0.13, 0.38, 0.62, 0.87];

    public string? Find()
    {
        var source = new RandomSource(seed);
        double[][] points = [.. Enumerable.Range(0, Draws).Select(_ => sampler(source.Uniform).ToArray())];
        double[] first = [.. points.Select(point => point[0])];
        if (first.Any(double.IsNaN))
        {
            return "Your sampler returned NaN. Look for the root or the logarithm of a negative number, "
                + "and see that your distribution function ends at 1.";
        }

        if (CoordinateMistakes.Find(points) is { } coordinates)
            return coordinates;
        if (first.All(x => x == first[0]))
        {
            return $"Your sampler always returns {Text(first[0])}. Look for an integer division: in C#, 1 / 2 is 0, "
                + "so Pow(u, 1 / 2) is 1.";
        }

        return Follows(first) ? null : Transformed(first) ?? Formula();
    }

    /// <summary>Recognises the functions that are applied to a uniform number in place of the quantile function.</summary>
    private string? Formula()
    {
        if (Tried.Select(Repeating).ToArray() is var draws && draws.Any(draw => draw is null))
            return null;

        var cases = Tried.Zip(draws, (u, x) => (U: u, X: x!.Value)).ToList();
        bool Is(Func<double, double, bool> relation) =>
            cases.All(each => relation(each.U, each.X)) || cases.All(each => relation(1 - each.U, each.X));

        if (Is((u, x) => Near(law.Below(x), u)))
        {
            return "The formula is right for one uniform number, but every call of uniform() gives a new one. "
                + "Keep it in a variable.";
        }

        if (Is((u, x) => Near(x, u)))
        {
            return "Your sampler returns the uniform number as it is. "
                + "Pass it through the inverse of the distribution function.";
        }

        if (Is((u, x) => Near(x, law.Below(u))) || Is((u, x) => Near(x, 1 - law.Below(u))))
            return "You apply the distribution function F itself. Solve F(x) = u for x.";
        if (Is((u, x) => Near(x, law.Density(u))))
            return "You return the height of the density at a uniform number. Integrate the density, and invert that.";
        return Is((u, x) => Near(law.Formula(x), u))
            ? "You invert the density. Integrate it first, and invert the distribution function."
            : null;
    }

    /// <summary>A draw for which every uniform number is the same; null if the sampler keeps asking, as rejection may.</summary>
    private double? Repeating(double u)
    {
        int calls = 0;
        try
        {
            double[] point = sampler(() => ++calls > 1000 ? throw new OperationCanceledException() : u);
            return point.Length == 1 ? point[0] : null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>Recognises the right law, mirrored, folded or stretched.</summary>
    private string? Transformed(double[] draws)
    {
        if (Follows(draws.Select(x => law.Lower + law.Upper - x)))
            return "The draws follow the mirror image of the density: they crowd at the wrong end.";
        if (Follows(draws.Select(x => -x)))
            return "The draws have the right size and the wrong sign.";
        if (Follows(draws.Select(x => 2 * law.Upper - x)))
            return "The draws lie beyond the end of the range. If you solved a quadratic, take the other root.";
        if (law.Below(0) is > 0.1 and < 0.9 && (draws.All(x => x >= 0) || draws.All(x => x <= 0)))
            return "The draws all have one sign, and the law has both. If you do choose a sign, mind that in C# 1 / 2 is 0.";
        if (law.Below(0) is > 0.1 and < 0.9 && Follows(draws.SelectMany(x => new[] { x, -x })))
        {
            return "The sizes of the draws are right, but the sign and the size depend on each other. "
                + "Give each a random number of its own.";
        }

        double stretch = draws.Average(Math.Abs) / law.Mean(Math.Abs);
        return !Near(stretch, 1, 0.05) && Follows(draws.Select(x => x / stretch))
            ? $"The draws have the right shape, but are {Text(stretch, 2)} times as wide as they should be. "
                + "Look at the constant that scales them: is it there, and does it multiply or divide?"
            : null;
    }

    private bool Follows(IEnumerable<double> draws)
    {
        double[] all = [.. draws];
        double ShareBelow(double cut) => (double)all.Count(x => x <= cut) / all.Length;
        return cuts.Index().All(cut => Math.Abs(ShareBelow(cut.Item) - (cut.Index + 1.0) / (cuts.Length + 1)) < 0.025);
    }
}
