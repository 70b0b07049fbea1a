namespace VRNotebooks;

/// <summary>Finds where a formula jumps along one coordinate, with the others held at their middle.</summary>
internal static class Jumps
{
    // The search gives up on a formula that seems to branch everywhere, as a function of the user's own does.
    private const int MostPieces = 32;

    /// <summary>Each jump's place, to within the resolution, and how much the formula rises there.</summary>
    public static IEnumerable<(double Place, double Rise)> Along(
        Routine routine, int output, int coordinate, double resolution)
    {
        List<double> starts = [0];
        double width = 1;
        while (width > resolution && starts.Count is > 0 and <= MostPieces)
        {
            width /= 2;
            IEnumerable<double> halves = starts.SelectMany(start => new[] { start, start + width });
            starts = [.. halves.Where(start => Over(start, start + width).MayBranch)];
        }

        if (starts.Count > MostPieces)
            return [];
        return starts
            .Select(start => (Place: start + width / 2, Rise: At(start + width) - At(start)))
            .Where(jump => double.IsFinite(jump.Rise));

        double At(double place) => Over(place, place).Low;

        Enclosure Over(double from, double to) =>
            Enclosure.Of(routine, output, axis => axis == coordinate ? new(from, to) : new(0.5, 0.5));
    }
}
