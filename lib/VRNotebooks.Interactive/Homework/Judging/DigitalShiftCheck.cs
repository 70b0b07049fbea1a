using static VRNotebooks.Interactive.Figures;

namespace VRNotebooks.Interactive;

/// <summary>
/// Judges a digital shift. A few sets of points show whether each axis is moved as a whole by exclusive or; many shifts
/// of the origin show whether the digits that move it are fair and independent.
/// </summary>
internal static class DigitalShiftCheck
{
    private const int Sizes = 3;
    private const int Draws = 20_000;
    private const int Axes = 3;
    private const int FairDigits = 24;
    private const double Scale = 1L << 32;

    public static Verdict Judge(Func<uint[][], Func<double>, double[][]> answer, long seed)
    {
        var source = new RandomSource(seed);
        return Verdict.Of(() =>
        {
            for (int i = 0; i < Sizes; i++)
            {
                uint[] Point(int _) => [.. Enumerable.Range(0, 2 + i).Select(_ => Digits(source.Uniform()) & 0xFFF0_0000)];
                uint[][] net = [.. Enumerable.Range(0, 16 << i).Select(Point)];

                // An answer may shift the net in place.
                double[][] Shifted(Func<double> uniform) => answer([.. net.Select(point => point.ToArray())], uniform);
                double[][] points = Shifted(source.Uniform);
                string? fault = Designs.WrongShape(points, net.Length, 2 + i)
                    ?? Designs.Irreproducible(Shifted, seed)
                    ?? NotShifted(net, points);
                if (fault is not null)
                    return Verdict.Fail($"With {net.Length} points on {2 + i} axes: {fault}");
            }

            uint[] Shift(int _) => [.. answer([new uint[Axes]], source.Uniform)[0].Select(Digits)];
            return Unfair([.. Enumerable.Range(0, Draws).Select(Shift)]) is { } unfair
                ? Verdict.Fail(unfair)
                : Verdict.Pass($"Each axis moves as a whole, and in {Count(Draws)} shifts the digits are fair.");
        });
    }

    private static uint Digits(double x) => (uint)(x * Scale);

    private static string? NotShifted(uint[][] net, double[][] points)
    {
        double[] all = [.. points.SelectMany(point => point)];
        if (all.Max() > 2)
            return $"a coordinate is {Text(all.Max())}. Divide the digits by 2³², and mind that in C# 1 << 32 is 1.";
        if (!all.All(x => x is >= 0 and <= 1))
            return "some coordinates are outside (0, 1). All 32 digits stand after the binary point, and none is carried.";
        if (all.All(x => x == 0))
            return "every coordinate is 0. Look for an integer division.";

        bool Every(Func<int, int, bool> holds) =>
            points.Index().All(point => Enumerable.Range(0, point.Item.Length).All(axis => holds(point.Index, axis)));
        uint Moved(int i, int axis) => Digits(points[i][axis]);
        double Added(int i, int axis) => points[i][axis] - net[i][axis] / Scale;

        if (Every((i, axis) => Math.Abs((net[i][axis] ^ net[0][axis] ^ Moved(0, axis)) / Scale - points[i][axis]) < 1e-6))
            return null;
        if (Every((i, axis) => Math.Abs(Math.IEEERemainder(Added(i, axis) - Added(0, axis), 1)) < 1e-6))
            return "you add the shift, so digits are carried and the cells are cut. Use exclusive or.";
        if (Every((i, axis) => (Moved(i, axis) | net[i][axis]) == Moved(i, axis))
            || Every((i, axis) => (Moved(i, axis) | net[i][axis]) == net[i][axis]))
        {
            return "a digit can change in one direction only. Exclusive or is ^ in C#, not | or &.";
        }

        return "the points do not move together, so the net is lost. "
            + "Draw one shift for an axis, and use it for every point.";
    }

    private static string? Unfair(uint[][] shifts)
    {
        double limit = PassLimits.Proportion(Axes * FairDigits + Axes * 16, Draws);
        bool IsFair(Func<uint[], bool> happens, double chance) =>
            Math.Abs((double)shifts.Count(happens) / Draws - chance) <= limit;

        if (shifts.All(shift => shift.SequenceEqual(shifts[0])))
            return "The shift is the same every time. Scale the uniform number up before you make it a whole one.";

        for (int digit = 1; digit <= FairDigits; digit++)
        {
            uint mask = 1u << (32 - digit);
            if (!Enumerable.Range(0, Axes).All(axis => IsFair(shift => (shift[axis] & mask) != 0, 0.5)))
            {
                return digit == 1
                    ? "The first digit of the shift is not a fair coin. Its range is all of a uint, twice that of an int."
                    : $"Digit {digit} of the shift is not a fair coin, so a point is not uniform in its cell. Shift all 32.";
            }
        }

        bool Independent(int axis) => Enumerable.Range(0, 16)
            .All(cell => IsFair(shift => 4 * (shift[axis] >> 30) + (shift[(axis + 1) % Axes] >> 30) == cell, 1 / 16.0));
        return Enumerable.Range(0, Axes).All(Independent)
            ? null
            : "Two axes share a shift. Each needs a random number of its own.";
    }
}
