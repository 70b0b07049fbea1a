using System.Numerics.Tensors;

namespace VRNotebooks;

/// <summary>
/// A proposal in the space of standard normals: a bell for each region that matters, and perhaps a broad one about the
/// origin, which catches what they miss.
/// </summary>
internal sealed class Mixture
{
    public const int MostBells = 64;

    private const int MostBySplitting = 24, FewPoints = 12;
    private const double LeastBroadShare = 0.0625, WidenedShare = 0.25, EvenShare = 0.25, Negligible = 1e-5;

    private readonly (double Share, Bell Bell)[] bells;
    private readonly (double Share, Bell Bell)? broad;

    // The place in bells of each part; the broad one comes after them.
    private readonly int[] owners;

    /// <summary>The shares are scaled to add up to 1.</summary>
    public Mixture(IEnumerable<(double Share, Bell Bell)> bells, (double Share, Bell Bell)? broad = null, bool widen = true)
    {
        (this.bells, this.broad) = ([.. bells], broad);
        List<(double Share, Bell Bell, int Owner)> parts = [];
        foreach ((int k, (double share, Bell bell)) in this.bells.Index())
            parts.AddRange(widen && bell.Widened is { } wide ? [(share * (1 - WidenedShare), bell, k), (share * WidenedShare, wide, k)] : [(share, bell, k)]);
        if (broad is { } last)
            parts.Add((last.Share, last.Bell, this.bells.Length));
        double total = parts.Sum(part => part.Share);
        (Parts, owners) = ([.. parts.Select(part => (part.Share / total, part.Bell))], [.. parts.Select(part => part.Owner)]);
    }

    /// <summary>Every component that is drawn from.</summary>
    public (double Share, Bell Bell)[] Parts { get; }

    public IReadOnlyList<(double Share, Bell Bell)> Bells => bells;

    /// <summary>Whether its bells hardly differ from the inputs' own law.</summary>
    public bool IsIdle => Array.TrueForAll(bells, one => one.Bell.Separation(new(new double[one.Bell.Mean.Length])) < 0.2);

    public Mixture WithoutBroad => bells.Length == 0 ? this : new(bells);

    /// <summary>With a quarter of the draws given to bells at these points.</summary>
    public Mixture With(IReadOnlyList<double[]> points) => new([.. bells, .. points.Select(point => (bells.Sum(one => one.Share) / 3 / points.Count, new Bell(point)))], broad);

    /// <summary>Bells about the origin with these scales, in equal shares.</summary>
    public static Mixture Centred(int dimension, params double[] scales) => new(scales.Select(scale => (1.0, new Bell(new double[dimension], scale))), widen: false);

    /// <summary>Turns standard normal points into draws, with each part given its share of them.</summary>
    public IEnumerable<double[]> Draw(double[][] normals)
    {
        double reached = Parts[0].Share;
        for (int i = 0, k = 0; i < normals.Length; i++)
        {
            while (k < Parts.Length - 1 && i + 0.382 > reached * normals.Length)
                reached += Parts[++k].Share;
            yield return Parts[k].Bell.Draw(normals[i]);
        }
    }

    /// <summary>The logarithm of the standard density over this one.</summary>
    public double LogWeight(double[] point) => -Memberships(point, new double[bells.Length + 1]);

    /// <summary>One step of expectation-maximisation on a cloud. A bell that spans two regions is split, and points that only the broad one explains get a new bell.</summary>
    public Mixture Refit(Cloud cloud, bool grow)
    {
        int dimension = cloud.Points[0].Length;
        double[][] memberships = Vectors.Transposed([.. cloud.Points.Select(point =>
        {
            double[] row = new double[bells.Length + 1];
            Memberships(point, row);
            return row;
        })]);
        double[] weights = cloud.Tempered(Math.Min(30, cloud.Count / 3.0)), shares = Array.ConvertAll(memberships, weights.Dot);
        List<(double Share, Bell Bell)> fitted = [];
        int room = grow ? MostBySplitting - bells.Length : 0;
        for (int k = 0; k < bells.Length; k++)
        {
            // A bell stays as it is if it has too few points to say better, unless they are all that there is to go by.
            if (memberships[k].Sum() < Math.Min(FewPoints, cloud.Count / 2.0) && (shares[k] > Negligible || cloud.Count < FewPoints * bells.Length))
                fitted.Add((shares[k], bells[k].Bell));
            else if (shares[k] > Negligible)
                fitted.AddRange(Fit(cloud, memberships[k], bells[k].Bell, ref room).DefaultIfEmpty((1, bells[k].Bell)).Select(part => (part.Item1 * shares[k], part.Item2)));
        }

        double[] strays = Array.ConvertAll(memberships[^1], membership => membership > 0.5 ? 1.0 : 0);
        if (weights.Dot(strays) is > 0.002 and var lost && (grow || fitted.Count == 0) && fitted.Count < MostBells)
        {
            // A new bell may fit badly at first, so the broad one hands over only half of its share.
            fitted.AddRange(Fit(cloud, strays, new(new double[dimension]), ref room).Select(part => (part.Share * lost, part.Bell)));
            shares[^1] -= lost / 2;
        }

        // Where the ideal proposal lies at distance r, this scale puts the broad bell's draws at that distance too.
        double scale = Math.Sqrt(Math.Max(1, cloud.Points.Select((point, i) => weights[i] * point.Dot(point)).Sum() / dimension));
        return Balanced(fitted, (shares[^1], new(new double[dimension], scale)));
    }

    /// <summary>The proposal in other coordinates, which may be fewer, fitted to the same cloud there. Steps need the axes to stay unturned.</summary>
    public Mixture Restated(Cloud cloud, Func<double[], double[]> coordinates)
    {
        Steps?[] steps = Array.ConvertAll(coordinates([.. cloud.Steps.Select((one, j) => one is null ? 0 : j + 1.0)]), place => place == 0 ? null : cloud.Steps[(int)place - 1]);
        Mixture moved = new(
            bells.Select(one => (one.Share, new Bell(coordinates(one.Bell.Mean), Array.ConvertAll(steps, step => step is null ? Typical(one.Bell) : 1), steps))),
            broad is var (share, bell) ? (share, new(new double[steps.Length], Typical(bell))) : null);
        Mixture fitted = moved.Refit(new(Array.ConvertAll(cloud.Points, point => coordinates(point)), cloud.LogWeights, steps), grow: false);
        return new(fitted.bells, (fitted.broad!.Value.Share, moved.broad!.Value.Bell));

        static double Typical(Bell old) => old.Scale.Order().ElementAt(old.Scale.Length / 2);
    }

    /// <summary>Joins bells that nearly coincide, and evens out the shares, since too small a share costs far more than too large a one.</summary>
    public static Mixture Balanced(IEnumerable<(double Share, Bell Bell)> bells, (double Share, Bell Bell) broad)
    {
        List<(double Share, Bell Bell)> distinct = [];
        foreach ((double share, Bell bell) in bells.OrderByDescending(one => (float)one.Share))
        {
            if (distinct.FindIndex(one => one.Bell.Separation(bell) < 2) is >= 0 and var k)
                distinct[k] = (distinct[k].Share + share, distinct[k].Bell);
            else
                distinct.Add((share, bell));
        }

        // Where many regions were found, more are likely.
        double total = distinct.Sum(one => one.Share), broadShare = Math.Clamp(broad.Share, LeastBroadShare * (distinct.Count > 4 ? 4 : 1), 0.9);
        return new(distinct.Select(one => ((1 - broadShare) * ((1 - EvenShare) * one.Share / total + EvenShare / distinct.Count), one.Bell)), (broadShare, broad.Bell));
    }

    /// <summary>The bells for one group of points, with shares that add up to 1; none if it has no point to speak of.</summary>
    private static List<(double Share, Bell Bell)> Fit(Cloud cloud, double[] memberships, Bell before, ref int room)
    {
        int[] members = [.. Enumerable.Range(0, cloud.Count).Where(i => memberships[i] > 0.01)];
        if (members.Length == 0)
            return [];
        (cloud, memberships) = (cloud.Subset(members), Array.ConvertAll(members, i => memberships[i]));
        double wanted = Math.Min(Math.Max(40, 2 * before.Mean.Length), memberships.Sum() / 3);
        double[] weights = cloud.Tempered(wanted, memberships), own = cloud.Weights(1, memberships);
        if (room <= 0 || Cleft(cloud.Points, cloud.Tempered(Math.Min(16 * before.Mean.Length, memberships.Sum() / 2), memberships)) is not { } sides)
        {
            // Flattened weights would take many rounds to shrink a wide bell, and one that is clear of the origin needs no width to keep its hits.
            Bell bell = Bell.Fit(cloud.Points, weights, before, cloud.Steps);
            bool hurry = own.Dot(own) * wanted > 3 && bell.Mean.Norm() > 1.5 * bell.Scale.Max();
            return [(1, hurry ? new(bell.Mean, Array.ConvertAll(bell.Scale, scale => Math.Min(scale, 1)), bell.Steps) : bell)];
        }

        room--;
        List<(double Share, Bell Bell)> halves = [];
        foreach (bool side in (ReadOnlySpan<bool>)[true, false])
        {
            double share = weights.Where((_, i) => sides[i] == side).Sum();
            halves.AddRange(Fit(cloud, [.. memberships.Select((membership, i) => sides[i] == side ? membership : 0)], before, ref room).Select(part => (share * part.Share, part.Bell)));
        }

        return halves;
    }

    /// <summary>
    /// The side of each point, if the points spread much further along one axis than one bell and chance explain. A few
    /// points in many dimensions must also spread further along it than along the others.
    /// </summary>
    private static bool[]? Cleft(double[][] points, double[] weights)
    {
        int dimension = points[0].Length;
        double count = 1 / weights.Dot(weights);
        if (count < 12)
            return null;
        double[] mean = Vectors.Combination(points, weights);
        double usual = count > 8 * dimension || dimension <= 4 ? 1 : Math.Max(1, Bell.Variances(points, weights, mean).Min());
        double[][] gaps = Array.ConvertAll(points, point => point.Minus(mean));
        if (Vectors.Principal(gaps, weights) is not var (axis, variance) || !(variance > 1.7 * usual * Math.Pow(1 + Math.Sqrt(dimension / count), 2)))
            return null;

        // Lloyd's steps move the cut from the middle of a region to a gap between regions.
        bool[] sides = Array.ConvertAll(gaps, gap => gap.Dot(axis) > 0);
        for (int step = 0; step < 4; step++)
        {
            double[] one = Centre(true), other = Centre(false);
            sides = Array.ConvertAll(gaps, gap => gap.DistanceTo(one) < gap.DistanceTo(other));
        }

        return sides.Distinct().Count() == 2 ? sides : null;

        double[] Centre(bool side) => weights.Select((weight, i) => sides[i] == side ? weight : 0).ToArray() is var part ? Vectors.Combination(gaps, part).Times(1 / part.Sum()) : [];
    }

    /// <summary>Writes the chance that each bell drew the point, and returns the logarithm of this density over the standard one.</summary>
    private double Memberships(double[] point, double[] memberships)
    {
        double[] squares = new double[point.Length];
        TensorPrimitives.Multiply<double>(point, point, squares);
        Span<double> logs = stackalloc double[Parts.Length];
        for (int k = 0; k < logs.Length; k++)
            logs[k] = Parts[k].Bell.LogRatio(point, squares);
        double largest = TensorPrimitives.Max<double>(logs), total = 0;
        for (int k = 0; k < logs.Length; k++)
        {
            double part = Parts[k].Share * Math.Exp(logs[k] - largest);
            memberships[owners[k]] += part;
            total += part;
        }

        TensorPrimitives.Divide<double>(memberships, total, memberships);
        return largest + Math.Log(total);
    }
}
