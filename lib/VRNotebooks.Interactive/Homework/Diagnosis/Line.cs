namespace VRNotebooks.Interactive;

/// <summary>An exact straight-line relation between two quantities, seen over several runs.</summary>
internal readonly record struct Line(double Slope, double Intercept)
{
    /// <summary>The line through all the points, or null if there is none.</summary>
    /// <param name="points">Three or more.</param>
    /// <param name="room">How far a point may be from the line, beyond rounding.</param>
    public static Line? Through(IEnumerable<(double X, double Y)> points, double room = 0)
    {
        var all = points.ToList();
        var (left, right) = (all.MinBy(point => point.X), all.MaxBy(point => point.X));
        double slope = (right.Y - left.Y) / (right.X - left.X);
        room += 1e-4 * Math.Abs(right.Y - left.Y) + 1e-12 * Math.Abs(left.Y);
        bool straight = all.All(point => Math.Abs(left.Y + slope * (point.X - left.X) - point.Y) <= room);
        return straight ? new(slope, left.Y - slope * left.X) : null;
    }
}
