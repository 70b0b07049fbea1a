using static VRNotebooks.MonteCarlo;

namespace VRNotebooks;

/// <summary>
/// A law on too many whole numbers to list. Those near its two ends are listed. Each of the others, k, is the stretch
/// from k - 1/2 to k + 1/2 of a continuous law, whose density is chosen to give that stretch just k's probability.
/// </summary>
internal sealed record WideCountLaw : Law
{
    private const int MostListed = 100_000, ListedAtAnEnd = 1024;

    // A double holds no smaller share of the largest probability than e to this power.
    private const double Nothing = -750;

    // It has one more value, the first of the middle, which stands for them all.
    private readonly DiscreteLaw ends;
    private readonly TabledLaw middle;
    private readonly ScalarFunction logMass;
    private readonly double first, last, massBelow, massInMiddle, massAbove;

    private WideCountLaw(string name, LogMass counts, double least, double most, double top)
    {
        (Name, Counts, Lower, Upper) = (name, counts, least, most);
        (first, last) = (least + ListedAtAnEnd, most - ListedAtAnEnd);
        middle = new(name, new(Smoothed, first - 0.5, last + 0.5) { IsSimple = true }, formula: null);

        double[] values = [.. Run(least, ListedAtAnEnd + 1), .. Run(last + 1, ListedAtAnEnd)];
        double[] weights = Weights(counts, values, top);
        weights[ListedAtAnEnd] = Math.Exp(middle.LogIntegral - top);
        ends = new(name, values, weights);

        double total = weights.Sum(), logTotal = top + Math.Log(total);
        massBelow = weights[..ListedAtAnEnd].Sum() / total;
        massInMiddle = weights[ListedAtAnEnd] / total;
        massAbove = weights[^ListedAtAnEnd..].Sum() / total;
        logMass = new("LogDensity", (double k) => Takes(k) ? counts.Log(k) - logTotal : double.NegativeInfinity);
    }

    public override string Name { get; }

    public LogMass Counts { get; }

    public override double Lower { get; }

    public override double Upper { get; }

    public override bool IsDiscrete => true;

    /// <summary>The law as a list of its values if they are few enough, and otherwise as one of these.</summary>
    public static Law Of(string name, LogMass counts)
    {
        const double Countable = 1L << 51;
        double centre = Math.Clamp(Math.Round(counts.Centre), counts.Least, counts.Most);
        RequireCountable(centre);
        double top = Math.Max(counts.Log(centre), counts.Log(counts.Least));
        Require.That(double.IsFinite(top), null, $"{name} has no probability on any value. Check its parameters.");

        double least = centre - Reach(-1, centre - counts.Least), most = centre + Reach(1, counts.Most - centre);
        RequireCountable(most);
        if (most - least >= MostListed)
            return new WideCountLaw(name, counts, least, most, top);

        double[] values = Run(least, (int)(most - least) + 1);
        return new DiscreteLaw(name, values, Weights(counts, values, top)) { Counts = counts };

        // How many steps from the centre the probability lasts.
        double Reach(int direction, double room)
        {
            double Fall(double steps) => top - counts.Log(centre + direction * Math.Floor(steps));
            return Math.Ceiling(Bisection.FirstAtLeast(Fall, -Nothing, 0, Math.Min(room, Countable) + 1)) - 1;
        }

        void RequireCountable(double value) => Require.That(value < Countable, null,
            $"{name} takes values beyond {Countable:G3}, which are too large to count.");
    }

    public bool Takes(double value) => double.IsInteger(value) && value >= Lower && value <= Upper;

    public override RandomVariable Quantile(RandomVariable p) => Filled(ends.Quantile(p), p, 1 - p);

    public override RandomVariable UpperQuantile(RandomVariable q) => Filled(ends.UpperQuantile(q), 1 - q, q);

    public override RandomVariable Distribution(RandomVariable x) =>
        If(IsInMiddle(x), massBelow + massInMiddle * middle.Distribution(Floor(x) + 0.5), ends.Distribution(x));

    public override RandomVariable Survival(RandomVariable x) =>
        If(IsInMiddle(x), massAbove + massInMiddle * middle.Survival(Floor(x) + 0.5), ends.Survival(x));

    public override double MassOutside(IReadOnlyList<Law> proposals)
    {
        IEnumerable<(double From, double To)> runs = proposals.SelectMany(law => law is DiscreteLaw listed
            ? listed.Atoms.Where(atom => Takes(atom.Value)).Select(atom => (atom.Value, atom.Value))
            : [(law.Lower, law.Upper)]);
        double missed = 0, reached = Lower - 1;
        foreach ((double from, double to) in runs.Order().Append((Upper + 1, Upper + 1)))
        {
            missed += from - 1 > reached ? Between(reached, from - 1) : 0;
            reached = Math.Max(reached, to);
        }

        return missed > DiscreteLaw.LeastGap ? missed : 0;
    }

    protected override RandomVariable LogDensityInside(RandomVariable x) => logMass.Of(x);

    private static double[] Run(double start, int count) => [.. Enumerable.Range(0, count).Select(i => start + i)];

    private static double[] Weights(LogMass counts, double[] values, double top) =>
        Array.ConvertAll(values, k => Math.Exp(counts.Log(k) - top));

    private RandomVariable IsInMiddle(RandomVariable x) => x >= first & x < last;

    /// <summary>A value of the ends, with the one that stands for the middle replaced.</summary>
    private RandomVariable Filled(RandomVariable listed, RandomVariable below, RandomVariable above)
    {
        RandomVariable fromBelow = Clamp((below - massBelow) / massInMiddle, double.Epsilon, 1);
        RandomVariable fromAbove = Clamp((above - massAbove) / massInMiddle, double.Epsilon, 1);
        RandomVariable place = middle.Quantile(If(below < above, fromBelow, -fromAbove));
        return If(listed == first, Clamp(Ceiling(place - 0.5), first, last), listed);
    }

    /// <summary>
    /// The log density whose integral around each k is p(k): p - δ²p / 24 + 3 δ⁴p / 640, by Euler and Maclaurin's
    /// formula, with δ⁴p / p taken as the square of δ²p / p.
    /// </summary>
    private double Smoothed(double x)
    {
        double here = Counts.Log(x);
        double bend = Doubles.ExpM1(Counts.Log(x + 1) - here) + Doubles.ExpM1(Counts.Log(x - 1) - here);
        return here + Doubles.Log1P(bend * (3 * bend / 640 - 1.0 / 24));
    }
}
