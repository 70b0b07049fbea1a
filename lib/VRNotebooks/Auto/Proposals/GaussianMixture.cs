using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>A component, and its share of a mixture's draws.</summary>
internal readonly record struct MixturePart(double Share, GaussianComponent Component)
{
    public MixturePart Times(double factor) => this with { Share = Share * factor };
}

/// <summary>
/// A proposal in the standard normal space: a local component for each region that matters, and perhaps a broad one
/// about the origin, which catches what they miss.
/// </summary>
internal sealed class GaussianMixture
{
    // A narrow component alone could give weights without a variance, so a widened copy takes this part of its share.
    private const double WidenedShare = 0.25;

    // In a balanced mixture the local components share this part of their draws equally.
    private const double EqualShare = 0.25;

    private const double LeastBroadShare = 0.0625;

    // For each of the drawn parts, the place of its local component. The broad one comes after those.
    private readonly int[] owners;

    /// <summary>The shares need not add up to 1.</summary>
    public GaussianMixture(IEnumerable<MixturePart> local, MixturePart? broad = null, bool widen = true)
    {
        Local = [.. local];
        Broad = broad;

        List<(MixturePart Part, int Owner)> drawn = [];
        foreach ((int k, MixturePart part) in Local.Index())
        {
            if (widen && part.Component.Widened() is { } wide)
                drawn.AddRange((part.Times(1 - WidenedShare), k), (new(part.Share * WidenedShare, wide), k));
            else
                drawn.Add((part, k));
        }

        if (broad is { } last)
            drawn.Add((last, Local.Length));

        double total = drawn.Sum(one => one.Part.Share);
        Parts = [.. drawn.Select(one => one.Part with { Share = one.Part.Share / total })];
        owners = [.. drawn.Select(one => one.Owner)];
    }

    public MixturePart[] Local { get; }

    public MixturePart? Broad { get; }

    /// <summary>Every component that is drawn from, widened copies included, with shares that add up to 1.</summary>
    public MixturePart[] Parts { get; }

    /// <summary>Whether its local components hardly differ from the inputs' own law.</summary>
    public bool IsNearlyStandard =>
        Local.All(part => part.Component.Separation(GaussianComponent.Centred(part.Component.Dimension)) < 0.2);

    /// <summary>Components about the origin with these scales, in equal shares.</summary>
    public static GaussianMixture Centred(int dimension, params double[] scales) =>
        new(scales.Select(scale => new MixturePart(1, GaussianComponent.Centred(dimension, scale))), widen: false);

    /// <summary>
    /// Merges components that nearly coincide, and evens out the shares, since too small a share costs far more than
    /// too large a one.
    /// </summary>
    public static GaussianMixture Balanced(IEnumerable<MixturePart> local, MixturePart broad)
    {
        // Shares that differ only by rounding keep their order.
        List<MixturePart> distinct = [];
        foreach (MixturePart part in local.OrderByDescending(part => (float)part.Share))
        {
            int twin = distinct.FindIndex(kept => kept.Component.Separation(part.Component) < 2);
            if (twin >= 0)
                distinct[twin] = distinct[twin] with { Share = distinct[twin].Share + part.Share };
            else
                distinct.Add(part);
        }

        // Where many regions were found, more are likely.
        double broadShare = Math.Clamp(broad.Share, LeastBroadShare * (distinct.Count > 4 ? 4 : 1), 0.9);
        double total = distinct.Sum(part => part.Share);
        return new(distinct.Select(Evened), broad with { Share = broadShare });

        MixturePart Evened(MixturePart part)
        {
            double amongLocal = (1 - EqualShare) * part.Share / total + EqualShare / distinct.Count;
            return part with { Share = (1 - broadShare) * amongLocal };
        }
    }

    public GaussianMixture WithoutBroad() => Local.Length == 0 ? this : new(Local);

    /// <summary>With a quarter of the local draws given to new components at these points.</summary>
    public GaussianMixture WithComponentsAt(IReadOnlyList<double[]> points)
    {
        double each = Local.Sum(part => part.Share) / 3 / points.Count;
        return new([.. Local, .. points.Select(point => new MixturePart(each, new(point)))], Broad);
    }

    /// <summary>Turns standard normal points into draws, with each part given its share of them.</summary>
    public IEnumerable<double[]> Draw(double[][] normals)
    {
        // The offset is no simple fraction, so that no share ends just on a point, where rounding would decide.
        const double Offset = 0.382;
        int k = 0;
        double shareSoFar = Parts[0].Share;
        for (int i = 0; i < normals.Length; i++)
        {
            while (k < Parts.Length - 1 && i + Offset > shareSoFar * normals.Length)
                shareSoFar += Parts[++k].Share;
            yield return Parts[k].Component.Draw(normals[i]);
        }
    }

    /// <summary>The logarithm of the standard density over this one.</summary>
    public double LogWeight(double[] point) => -Evaluate(point).LogRatio;

    /// <summary>The chance that each local component drew the point, and last that the broad one did.</summary>
    public double[] Responsibilities(double[] point) => Evaluate(point).Responsibilities;

    private (double LogRatio, double[] Responsibilities) Evaluate(double[] point)
    {
        double[] squares = new double[point.Length];
        TensorPrimitives.Multiply<double>(point, point, squares);
        Span<double> logRatios = stackalloc double[Parts.Length];
        for (int k = 0; k < Parts.Length; k++)
            logRatios[k] = Parts[k].Component.LogRatio(point, squares);

        // The largest term is taken out of the sum, so that none overflows.
        double largest = TensorPrimitives.Max<double>(logRatios);
        double[] responsibilities = new double[Local.Length + 1];
        double total = 0;
        for (int k = 0; k < Parts.Length; k++)
        {
            double density = Parts[k].Share * Math.Exp(logRatios[k] - largest);
            responsibilities[owners[k]] += density;
            total += density;
        }

        TensorPrimitives.Divide<double>(responsibilities, total, responsibilities);
        return (largest + Math.Log(total), responsibilities);
    }
}
