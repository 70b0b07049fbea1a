using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VRNotebooks;

/// <summary>
/// A rule that gives each point a partner. The two are evaluated together, and count as their average.
/// </summary>
internal abstract class Pairing
{
    /// <summary>Writes one coordinate of the partners, from that of the points.</summary>
    public abstract unsafe void WritePartners(double* uniforms, double* partners, int count);
}

/// <summary>
/// Where the points of one run go in the unit cube. Unless it is overridden, each is drawn independently.
/// </summary>
internal abstract unsafe class Design(long pointsInReplicate, int replicates, Pairing? pairing)
{
    private readonly long blocksInReplicate = DivideUp(pointsInReplicate, pairing is null ? Block.Size : Block.Size / 2);

    public long PointsInReplicate { get; } = pointsInReplicate;

    public int Replicates { get; } = replicates;

    public Pairing? Pairing { get; } = pairing;

    /// <summary>Whether each point comes with a partner.</summary>
    public bool IsPaired => Pairing is not null;

    public int EvaluationsAPoint { get; } = pairing is null ? 1 : 2;

    public long Evaluations => PointsInReplicate * Replicates * EvaluationsAPoint;

    public long Blocks => blocksInReplicate * Replicates;

    /// <summary>Whether the evaluations are independent and alike.</summary>
    public virtual bool EvaluationsAreUnits => false;

    /// <summary>Whether the evaluations, taken together, have the inputs' own law.</summary>
    public virtual bool IsRepresentative => true;

    /// <summary>The evaluations in each cell, if the design cuts an axis into like cells; otherwise 0.</summary>
    public virtual long DrawsInCell => 0;

    /// <summary>The equal parts of a cell that every unit fills alike. A mirrored pair has a point in each half.</summary>
    public virtual int PartsOfCell => EvaluationsAPoint;

    /// <summary>Whether its cells lie in mirrored pairs, so that a point in the first has its image in the last.</summary>
    public virtual bool MirrorsWholeAxis => false;

    /// <summary>Whether a straight line has no error on it, so that a smooth model's comes from the end cells alone.</summary>
    public virtual bool CancelsSlopes => false;

    protected int PointsInBlock => IsPaired ? Block.Size / 2 : Block.Size;

    public static long DivideUp(long dividend, long divisor) => (dividend + divisor - 1) / divisor;

    /// <summary>The stream from which one coordinate of a block's points is drawn.</summary>
    [MethodImpl(Compiled.Inline)]
    public static Streams StreamOf(Streams streams, int coordinate, in Block block) =>
        streams.Branch(coordinate).Branch(block.Index);

    [MethodImpl(Compiled.Kernel)]
    public Block Locate(long index)
    {
        (long replicate, long place) = Replicates == 1 ? (0, index) : Math.DivRem(index, blocksInReplicate);
        long first = place * PointsInBlock;
        return new(index, (int)replicate, first, (int)Math.Min(PointsInBlock, PointsInReplicate - first));
    }

    /// <summary>Writes one coordinate of the block's points, and then of their partners.</summary>
    [MethodImpl(Compiled.Kernel)]
    public virtual void Fill(Streams streams, int coordinate, in Block block, double* target)
    {
        Xoshiro.Fill(StreamOf(streams, coordinate, block), target, block.Points);
        AddPartners(target, block.Points);
    }

    /// <summary>
    /// Multiplies a number for each of the block's evaluations by what that one counts for, if all do not count alike.
    /// Over the whole design these factors average 1.
    /// </summary>
    public virtual void Weigh(in Block block, Span<double> numbers)
    {
    }

    [MethodImpl(Compiled.Inline)]
    protected void AddPartners(double* points, int count) => Pairing?.WritePartners(points, points + count, count);

    /// <summary>Moves uniforms into their cells, of which there are <paramref name="total"/> of equal width.</summary>
    [MethodImpl(Compiled.Inline)]
    protected static void Place(double* uniforms, uint* cells, long total, int count)
    {
        if (Vector512.IsHardwareAccelerated)
            Place<WideLanes>(uniforms, cells, total, count);
        else
            Place<NativeLanes>(uniforms, cells, total, count);
    }

    [MethodImpl(Compiled.Kernel)]
    private static void Place<T>(double* uniforms, uint* cells, long total, int count) where T : struct, ILanes<T>
    {
        T two52 = T.All(4503599627370496.0), width = T.All(1.0 / total);
        for (nint i = 0; i < count; i += T.Count)
        {
            // As the low bits of 2^52, an integer is a double. Adding 1 rounds to the uniforms' own grid.
            T cell = (T.LoadBits(cells + i) | two52) - two52;
            T plusOne = T.MultiplyAdd(cell + T.Load(uniforms + i), width, T.All(1));
            T belowTwo = T.Min(plusOne, T.All(2 - 2 * UnitInterval.Smallest));
            T.Store(belowTwo - T.All(1 - UnitInterval.Smallest), uniforms + i);
        }
    }
}

/// <summary>Independent points, or independent pairs.</summary>
internal sealed class IndependentDesign(long points, Pairing? pairing = null) : Design(points, 1, pairing)
{
    public override bool EvaluationsAreUnits => !IsPaired;
}

/// <summary>
/// Numbers that were drawn elsewhere, a column for each coordinate, in the arrangement of another design. Partners
/// stand in the second half of a column.
/// </summary>
internal sealed unsafe class RecordedDesign(Design like, double[][] columns)
    : Design(like.PointsInReplicate, 1, like.Pairing)
{
    /// <summary>Single points.</summary>
    public RecordedDesign(double[][] columns)
        : this(new IndependentDesign(columns[0].Length), columns)
    {
    }

    public override bool EvaluationsAreUnits => like.EvaluationsAreUnits;

    public override bool IsRepresentative => like.IsRepresentative;

    public override void Fill(Streams streams, int coordinate, in Block block, double* target)
    {
        for (int half = 0; half < EvaluationsAPoint; half++)
        {
            int start = (int)(half * PointsInReplicate + block.First);
            columns[coordinate].AsSpan(start, block.Points).CopyTo(new(target + half * block.Points, block.Points));
        }
    }
}
