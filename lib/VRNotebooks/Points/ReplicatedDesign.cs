using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>
/// Independent replicates of m points, with one point in each of the m cells of every axis, at a uniform place inside
/// it. Such designs differ only in which point gets which cell.
/// </summary>
internal abstract unsafe class ReplicatedDesign(long points, int replicates, Pairing? pairing)
    : Design(points, replicates, pairing)
{
    public override long DrawsInCell => Evaluations / PointsInReplicate;

    public override bool MirrorsWholeAxis => IsPaired;

    [MethodImpl(Compiled.Kernel)]
    public override void Fill(Streams streams, int coordinate, in Block block, double* target)
    {
        uint* cells = stackalloc uint[Block.Stride + 16];
        Streams axis = streams.Branch(coordinate);
        Xoshiro.Fill(axis.Branch(block.Index), target, block.Points);
        AssignCells(axis.Branch(~block.Replicate), coordinate, block, cells);
        Place(target, cells, PointsInReplicate, block.Points);
        AddPartners(target, block.Points);
    }

    /// <summary>
    /// Writes each point's cell, by a permutation that the key chooses for this axis of this replicate.
    /// </summary>
    protected abstract void AssignCells(Streams key, int coordinate, in Block block, uint* cells);
}
