using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>Mistakes in how an answer spreads its points over strata and sweeps.</summary>
internal static class StrataMistakes
{
    public static string? Find(Probe probe, int sweeps) =>
        Gaps(probe, sweeps) ?? SharedNumbers(probe, sweeps) ?? Pairs(probe, sweeps) ?? Allocation(probe, sweeps);

    /// <summary>Names a number of strata or of sweeps other than the question's.</summary>
    public static string? Allocation(Probe probe, int sweeps)
    {
        var (replay, law) = (probe.First, probe.Setting.Plain);
        int pieces = new PointSet(replay.Points).Strata(law.Lower, law.Upper);
        if (pieces < 4 && replay.Evaluations > probe.Trial.Budget)
            return null;
        if (pieces < 4)
            return "Your points are not stratified: some strata get more of them than others.";

        // A mirrored pair puts one point in each half of its stratum.
        int strata = probe.Paired ? pieces / 2 : pieces;
        int found = replay.Evaluations / pieces, wanted = Strata(probe, sweeps);
        return strata == wanted && found == sweeps
            ? null
            : $"You share out the budget as {Count(found)} × {Count(strata)} (sweeps × strata), "
                + $"but with n = {Count(probe.Trial.Budget)} "
                + $"the question asks for {sweeps} × {Count(wanted)}."
                + (probe.Paired ? " Each stratum of a sweep takes two evaluations." : "");
    }

    /// <summary>The mean of each sweep, taking a stratum's points to belong to the sweeps in the order of their visits.</summary>
    public static double[] SweepMeans(Probe probe, Replay replay, int sweeps)
    {
        double[] terms = probe.Terms(replay), means = new double[sweeps];
        int strata = Strata(probe, sweeps), each = probe.Paired ? 2 : 1;
        var visits = new int[strata];
        for (int i = 0; i < terms.Length; i++)
        {
            int stratum = Math.Min((int)Position(probe, replay.Points[i], strata), strata - 1);
            means[visits[stratum]++ / each % sweeps] += terms[i] / (strata * each);
        }

        return means;
    }

    private static int Strata(Probe probe, int sweeps) => probe.Trial.Budget / sweeps / (probe.Paired ? 2 : 1);

    /// <summary>Where a point lies, counted in strata from the lower end.</summary>
    private static double Position(Probe probe, double x, int strata) =>
        (x - probe.Setting.Plain.Lower) / (probe.Setting.Plain.Upper - probe.Setting.Plain.Lower) * strata;

    private static string? Gaps(Probe probe, int sweeps)
    {
        int strata = Strata(probe, sweeps);
        double[] points = [.. probe.Replays.SelectMany(replay => replay.Points)];
        double first = Position(probe, points.Min(), strata), last = Position(probe, points.Max(), strata);
        if (last <= 1)
            return "All your points fall in the first stratum. Look for an integer division: in C#, j / k is 0 while j < k.";
        if (last - first < 0.9 * strata)
        {
            return $"Your points cover only [{Place(points.Min())}, {Place(points.Max())}]. "
                + "The width of a stratum must match their number.";
        }

        if (first >= 1)
            return "No point falls in the first stratum. Look at where your loop starts.";
        return last <= strata - 1 ? "No point falls in the last stratum. Look at where your loop ends." : null;
    }

    private static string? SharedNumbers(Probe probe, int sweeps)
    {
        var replay = probe.First;
        if (sweeps > 2 && Near(new PointSet(replay.Points).Repeats, sweeps, 0.05))
            return "Every sweep visits the same points. Draw new random numbers for each sweep.";
        return replay.Draws <= sweeps
            ? "The strata of a sweep share one random number. Each needs its own."
            : null;
    }

    private static string? Pairs(Probe probe, int sweeps)
    {
        if (!probe.Paired)
            return null;

        var law = probe.Setting.Plain;
        var points = new PointSet(probe.First.Points);
        if (points.IsClosedUnder(x => law.Lower + law.Upper - x))
            return "You mirror each point in the whole interval. Mirror it within its own stratum.";

        int found = points.Strata(law.Lower, law.Upper) / 2;
        return AreMirroredIn(Strata(probe, sweeps)) || AreMirroredIn(found) ? null : PairMistakes.Unpaired(probe, points);

        bool AreMirroredIn(int strata) => strata > 0 && points.IsClosedUnder(x =>
        {
            double position = Position(probe, x, strata);
            return law.Lower + (law.Upper - law.Lower) * (2 * Math.Floor(position) + 1 - position) / strata;
        });
    }
}
