namespace VRNotebooks;

/// <summary>
/// A run of consecutive points, evaluated together. Their partners, if any, follow them in the buffer.
/// </summary>
/// <param name="Index">Its place among the design's blocks, which addresses its random numbers.</param>
/// <param name="Replicate">The replicate that it belongs to; 0 in a design without replicates.</param>
/// <param name="First">The place of its first point in the replicate.</param>
/// <param name="Points">How many points it has, not counting partners.</param>
internal readonly record struct Block(long Index, int Replicate, long First, int Points)
{
    /// <summary>
    /// Evaluations in a full block: several buffers fit the first-level cache. The numbers that a seed gives depend on
    /// it.
    /// </summary>
    public const int Size = 512;

    /// <summary>A buffer's length, with room for whole vectors past the end.</summary>
    public const int Stride = Size + 16;
}

/// <summary>A block's values, with one column an output.</summary>
internal readonly ref struct Columns(Span<double> data, int length)
{
    private readonly Span<double> data = data;

    public int Length { get; } = length;

    public Span<double> this[int column] => data.Slice(column * Block.Stride, Length);

    public Columns Slice(int start, int count) => new(data[start..], count);
}
