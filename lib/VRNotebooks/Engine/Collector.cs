namespace VRNotebooks;

/// <summary>
/// Gathers from a pass what moments cannot tell. It sees each single evaluation of every output, unscaled, where a
/// tally sees only a pair's average.
/// </summary>
internal abstract class Collector
{
    /// <summary>Takes in a block's points and then their partners. It must leave the values as they are.</summary>
    public abstract void Add(in Block block, Columns values);

    /// <summary>Takes in the collector of the blocks that come right after this one's.</summary>
    public abstract void Merge(Collector later);
}
