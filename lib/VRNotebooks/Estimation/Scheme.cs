namespace VRNotebooks;

/// <summary>
/// A method that places the points: a kind of design, before n is known. This one draws independently.
/// </summary>
internal record Scheme : Method
{
    public static Scheme Independent { get; } = new();

    public sealed override Stage Stage => Stage.Points;

    public override string? Name => null;

    /// <summary>The inputs that take the first coordinates.</summary>
    public RandomVariable[] Leading { get; init; } = [];

    public override IReadOnlyList<RandomVariable> NamedInputs => Leading;

    /// <summary>Whether its points are numbers that were drawn elsewhere, so that no more can be had.</summary>
    public virtual bool IsRecorded => false;

    /// <summary>Formulas by which its tally sorts the points. The tally gets them after its outputs.</summary>
    public virtual IEnumerable<RandomVariable> SortKeys => [];

    /// <summary>Refuses a model that needs more coordinates than its points have.</summary>
    public virtual void CheckDimension(int coordinates)
    {
    }

    /// <summary>The smallest layout with at least n evaluations and an error estimate.</summary>
    public virtual Layout Lay(long n, Pairing? pairing) => Layout.Independent(Math.Max(2, Points(n, pairing)), pairing);

    /// <summary>A layout of the same kind for a pilot of about n evaluations, with units enough for a fit.</summary>
    public virtual Layout LayPilot(long n, Pairing? pairing, int coefficients) =>
        Lay(Math.Max(n, 8 * (coefficients + 1)), pairing);

    /// <summary>A better layout, from a pilot of its own. The other methods' pilots have run by then.</summary>
    public virtual Layout Refine(Layout layout, long n, Experiment experiment) => layout;

    /// <summary>How many points make n evaluations.</summary>
    protected static long Points(long n, Pairing? pairing) => pairing is null ? n : Design.DivideUp(n, 2);
}
