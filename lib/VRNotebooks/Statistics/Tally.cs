using System.Runtime.CompilerServices;

namespace VRNotebooks;

/// <summary>Gathers a design's points, with one value for a pair, into estimates and their errors.</summary>
internal abstract class Tally
{
    /// <summary>Takes in the next block.</summary>
    /// <param name="block">Where its points lie.</param>
    /// <param name="values">A column for each output.</param>
    /// <param name="known">Each column's moments, if they have been taken already; otherwise empty.</param>
    public abstract void Add(in Block block, Columns values, ReadOnlySpan<Moments> known = default);

    /// <summary>Takes in the tally of the blocks that come right after this one's.</summary>
    public abstract void Merge(Tally later);

    public abstract Summary Finish();
}

internal sealed class IndependentTally(int outputs) : Tally
{
    private readonly JointMoments moments = new(outputs);

    [MethodImpl(Compiled.Kernel)]
    public override void Add(in Block block, Columns values, ReadOnlySpan<Moments> known) => moments.Add(values, known);

    public override void Merge(Tally later) => moments.Merge(((IndependentTally)later).moments);

    public override Summary Finish() => moments.Summarise();
}

/// <summary>
/// Points in consecutive groups. Only the groups cut by the ends of this tally's blocks stay in memory.
/// </summary>
internal abstract class GroupTally(int outputs) : Tally
{
    private readonly List<(int Group, JointMoments Moments)> open = [];
    private JointMoments? spare;

    public override void Merge(Tally later)
    {
        foreach ((int group, JointMoments moments) in ((GroupTally)later).open)
        {
            Open(group).Merge(moments);
            CloseIfWhole();
        }
    }

    protected abstract long Size(int group);

    protected abstract void Close(int group, JointMoments moments);

    [MethodImpl(Compiled.Kernel)]
    protected void AddTo(int group, Columns values, ReadOnlySpan<Moments> known)
    {
        Open(group).Add(values, known);
        CloseIfWhole();
    }

    private JointMoments Open(int group)
    {
        if (open.Count == 0 || open[^1].Group != group)
        {
            open.Add((group, spare ?? new(outputs)));
            spare = null;
        }

        return open[^1].Moments;
    }

    private void CloseIfWhole()
    {
        (int group, JointMoments moments) = open[^1];
        if (moments.Count < Size(group))
            return;
        Close(group, moments);
        open.RemoveAt(open.Count - 1);
        (spare = moments).Clear();
    }
}

/// <summary>Each replicate's mean is one independent observation.</summary>
internal sealed class ReplicateTally(int outputs, long pointsInReplicate) : GroupTally(outputs)
{
    private readonly JointMoments replicates = new(outputs);

    [MethodImpl(Compiled.Kernel)]
    public override void Add(in Block block, Columns values, ReadOnlySpan<Moments> known) =>
        AddTo(block.Replicate, values, known);

    public override void Merge(Tally later)
    {
        base.Merge(later);
        replicates.Merge(((ReplicateTally)later).replicates);
    }

    public override Summary Finish() => replicates.Summarise();

    protected override long Size(int group) => pointsInReplicate;

    protected override void Close(int group, JointMoments moments) => replicates.Add(moments.Means);
}
